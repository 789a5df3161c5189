#pragma once

#include <functional>
#include <memory>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/blame.hpp"
#include "emuvolt/case/detail/effect.hpp"
#include "emuvolt/case/detail/model.hpp"
#include "emuvolt/homogeneous/mass_action.hpp"
#include "emuvolt/homogeneous/phase_transfer.hpp"
#include "emuvolt/simulator.hpp"
#include "emuvolt/space/paper_grid.hpp"
#include "emuvolt/stepper/crank_nicolson.hpp"

namespace emuvolt {
namespace detail {

using AnySimulator = std::function<Result(const Waveform&, const Options&)>;

template <class Concrete>
AnySimulator erased(Concrete simulator) {
  return [simulator = std::move(simulator)](const Waveform& program, const Options& options) {
    return simulator.run(program, options);
  };
}

template <class Profile>
AnySimulator with_paper_method(const CaseDocument& document, const Model& model, const Profile& profile) {
  const PaperGrid grid{.potential_step = document.number("numerics.potential_step"),
                       .lambda = document.number("numerics.lambda")};
  const MassAction<> chemistry{reactions_of(document)};
  if (chemistry.reactions.empty())
    return erased(Simulator{model, profile, PhaseTransfer{}, MixedKinetics{}, CrankNicolson{}, grid});
  return erased(Simulator{model, profile, chemistry, MixedKinetics{}, CrankNicolson{}, grid});
}

/// Common mechanisms get a block size that is fixed at compile time, which is faster.
template <class Profile>
AnySimulator with_block_size(const CaseDocument& document, const Model& model, const Profile& profile) {
  if (document.text_or("numerics.method", "") == "paper") return with_paper_method(document, model, profile);
  const std::vector<Reaction> reactions = reactions_of(document);
  if (reactions.empty()) return erased(Simulator{model, profile});
  const int size = coupled_species(model, reactions);
  if (size == 1) return erased(Simulator{model, profile, MassAction<1>{reactions}});
  if (size == 2) return erased(Simulator{model, profile, MassAction<2>{reactions}});
  if (size == 3) return erased(Simulator{model, profile, MassAction<3>{reactions}});
  if constexpr (std::is_same_v<Profile, OnePhase>) {
    if (size == 4) return erased(Simulator{model, profile, MassAction<4>{reactions}});
  }
  return erased(Simulator{model, profile, MassAction<>{reactions}});
}

inline AnySimulator simulator_of(const CaseDocument& document) {
  refuse_ignored_keys(document, false);
  const Model model = model_of(document);
  return std::visit([&](const auto& profile) { return with_block_size(document, model, profile); },
                    profile_of(document));
}

}  // namespace detail

/// The Simulator that a Case describes, with its policies chosen at run time. See Case::simulator().
class CaseSimulator {
 public:
  /// @cond
  explicit CaseSimulator(const detail::CaseDocument& document)
      : document_(std::make_shared<const detail::CaseDocument>(document)),
        simulator_(detail::blaming(document, [&] { return detail::simulator_of(document); })) {}
  /// @endcond

  /// As Simulator::run(). The case's own tolerance is in Case::options().
  template <Program Technique>
  Result run(const Technique& program, const Options& options = {}) const {
    const Waveform& waveform = program.waveform();
    return detail::blaming(*document_, [&] { return simulator_(waveform, options); });
  }

 private:
  std::shared_ptr<const detail::CaseDocument> document_;
  detail::AnySimulator simulator_;
};

}  // namespace emuvolt
