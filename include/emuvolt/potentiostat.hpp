#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/program/current_steps.hpp"
#include "emuvolt/simulator.hpp"

namespace emuvolt {

class CaseSimulator;

namespace detail {
class DrivenCell;
}

/// How a Potentiostat starts.
struct PotentiostatOptions {
  double start = required;               ///< V before the first step, with the solution at rest.
  double tolerance = default_tolerance;  ///< As in Options, relative to the largest |current| so far.
  double expected_duration = 0;          ///< s. A hint that spares a real-time loop the pause of a new mesh.
};

/// A virtual instrument: apply this potential for this long, and get the current; or the reverse.
///
///     Potentiostat cell{simulator, {.start = 0.3}};
///     const double current = cell.hold(-0.3, 0.01).current;
///
/// The future is unknown, so the mesh may prove too short or too coarse. It then makes a better one and goes through
/// the steps again; for that it keeps 32 bytes a step, for up to #max_samples steps. A call that throws changes
/// nothing.
class Potentiostat {
 public:
  /// Throws ParameterError for a bad option.
  template <class Profile, class Homogeneous, class Electrode, class Stepper>
  Potentiostat(const Simulator<Profile, Homogeneous, Electrode, Stepper>& simulator, const PotentiostatOptions& options)
      : Potentiostat(simulator.problem(), simulator.engine(), options) {}

  /// With the cell of a case file; see Case::simulator().
  Potentiostat(const std::same_as<CaseSimulator> auto& simulator, const PotentiostatOptions& options)
      : Potentiostat(simulator.problem(), simulator.engine(), options) {}

  /// Jumps to a potential in V, stays for a duration in s, and reads the current. The sample's spans are valid
  /// until the next call. Throws ParameterError or SolverError.
  EMUVOLT_API Sample hold(double potential, double duration);

  /// The same, but goes to the potential in a straight line.
  EMUVOLT_API Sample ramp(double potential, double duration);

  /// Imposes a current in A for a duration in s, and reads the potential. If that reaches `until` first, the step ends
  /// there, as in CurrentStep. Throws CurrentError if the cell cannot sustain the current.
  EMUVOLT_API Sample pass(double current, double duration, std::optional<double> until = {});

  /// The same at open circuit.
  Sample rest(double duration, std::optional<double> until = {}) { return pass(0, duration, until); }

  /// Seconds since the start.
  EMUVOLT_API double time() const;

  /// The potential now applied or last measured, in V.
  EMUVOLT_API double potential() const;

  /// What the simulator has to say of the model. Show them.
  EMUVOLT_API const std::vector<std::string>& warnings() const;

  /// The same, each with its code.
  EMUVOLT_API const std::vector<Diagnostic>& diagnostics() const;

 private:
  EMUVOLT_API Potentiostat(std::shared_ptr<const detail::Problem> problem, const detail::Engine& engine,
                           const PotentiostatOptions& options);

  std::unique_ptr<detail::DrivenCell, void (*)(detail::DrivenCell*)> cell_;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/potentiostat.ipp"
#endif
