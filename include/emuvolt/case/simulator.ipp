#pragma once

#include <memory>
#include <utility>
#include <variant>

#include "emuvolt/case/detail/blame.hpp"
#include "emuvolt/case/detail/effect.hpp"
#include "emuvolt/case/detail/model.hpp"
#include "emuvolt/case/simulator.hpp"
#include "emuvolt/homogeneous/mass_action.hpp"

namespace emuvolt {
namespace detail {

/// With `own_profile` in place of the case's, unless it is empty.
inline std::shared_ptr<const Problem> problem_of(const CaseDocument& document, const ProfileFunction& own_profile) {
  refuse_ignored_keys(document, false);
  Model model = model_of(document);
  const MassAction<> chemistry{reactions_of(document, false)};
  const SurfaceChemistry<> surface = surface_of(document);
  if (own_profile && !document.tables.contains("medium"))
    throw InputError("a profile needs an emulsion, but the case has no [medium]");
  const auto erase = [](const auto& profile) { return erase_profile(profile); };
  return make_problem(std::move(model), own_profile ? erase(own_profile) : std::visit(erase, profile_of(document)),
                      medium_chemistry(chemistry), erase_electrode(surface));
}

}  // namespace detail

EMUVOLT_API CaseSimulator::CaseSimulator(const detail::CaseDocument& document, const ProfileFunction& profile)
    : document_(std::make_shared<const detail::CaseDocument>(document)),
      problem_(detail::blaming(document, [&] { return detail::problem_of(document, profile); })) {
  if (document.text_or("numerics.method", "") == "paper")
    paper_grid_ = PaperGrid{document.number("numerics.potential_step"), document.number("numerics.lambda")};
  engine_ = paper_grid_ ? detail::make_engine<Eigen::Dynamic>(CrankNicolson{})
                        : detail::make_engine<Eigen::Dynamic>(RadauIIA<>{});
}

EMUVOLT_API Result CaseSimulator::run_waveform(const Waveform& waveform, const Options& options) const {
  Result result = detail::blaming(*document_, [&] {
    detail::validate_options(options, waveform);
    return paper_grid_ ? detail::run_on_paper_grid(problem_, engine_, *paper_grid_, waveform, options)
                       : detail::run_on_mesh(problem_, engine_, waveform, options);
  });
  detail::locate(*document_, result.diagnostics);
  return result;
}

}  // namespace emuvolt
