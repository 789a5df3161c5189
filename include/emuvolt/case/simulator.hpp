#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/simulator.hpp"

namespace emuvolt {

/// The oil fraction, from 0 to 1, at a distance in metres.
using ProfileFunction = std::function<double(double)>;

namespace detail {
struct CaseDocument;
}

/// The Simulator that a Case describes, with its policies chosen at run time. See Case::simulator().
class CaseSimulator {
 public:
  /// @cond
  EMUVOLT_API explicit CaseSimulator(const detail::CaseDocument& document, const ProfileFunction& profile = {});
  /// @endcond

  /// As Simulator::run(). The case's own tolerance is in Case::options().
  template <Program Technique>
  Result run(const Technique& program, const Options& options = {}) const {
    return run_waveform(program.waveform(), options);
  }

  /// As Simulator::open_circuit_potential().
  double open_circuit_potential() const { return detail::open_circuit_potential(problem_, engine_); }

  /// @cond
  const std::shared_ptr<const detail::Problem>& problem() const { return problem_; }
  const detail::Engine& engine() const { return engine_; }
  /// @endcond

 private:
  EMUVOLT_API Result run_waveform(const Waveform& waveform, const Options& options) const;

  std::shared_ptr<const detail::CaseDocument> document_;
  std::shared_ptr<const detail::Problem> problem_;
  detail::Engine engine_;
  std::optional<PaperGrid> paper_grid_;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/case/simulator.ipp"
#endif
