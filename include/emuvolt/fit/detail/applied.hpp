#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/fit/parameter.hpp"
#include "emuvolt/impedance.hpp"
#include "emuvolt/program/current_steps.hpp"
#include "emuvolt/program/pulses.hpp"
#include "emuvolt/program/tabulated.hpp"

namespace emuvolt::detail::fitting {

/// Current steps that are sampled when the instrument sampled them, evenly or not.
struct TimedCurrents {
  double start = 0;
  std::vector<double> currents;
  std::vector<double> ends;          ///< Of each step, from the start of the first.
  std::vector<double> sample_times;  ///< Ascending, above 0, and up to the last end.

  Waveform waveform() const {
    const auto steps = std::make_shared<const TimedCurrents>(*this);
    return Waveform({.start_potential = start,
                     .segments = currents.size(),
                     .segment = [steps](std::size_t index) { return steps->segment(index); },
                     .rows = sample_times.size()});
  }

  Segment segment(std::size_t index) const {
    const double begin = index == 0 ? 0 : ends[index - 1];
    const auto first = std::upper_bound(sample_times.begin(), sample_times.end(), begin);
    const auto last = std::upper_bound(first, sample_times.end(), ends[index]);
    return {.start_time = begin,
            .duration = ends[index] - begin,
            .current = currents[index],
            .samples = static_cast<std::size_t>(last - first),
            .listed_sample_times = sample_times.data() + (first - sample_times.begin())};
  }
};

/// What the instrument did. A spectrum's potential is NaN at open circuit, which moves with the parameters.
using Applied = std::variant<TabulatedProgram, SquareWave, DifferentialPulse, TimedCurrents, Impedance>;

/// What a simulated instrument reads.
struct Readings {
  /// Currents; potentials under current control; of a spectrum, the real parts and then the imaginary ones.
  std::vector<double> values;
  std::shared_ptr<const Grid> grid{};
  std::vector<Diagnostic> warnings{};
  std::size_t steps = 0;
};

/// Simulates one curve, counted from 0, at the given values.
using Simulate = std::function<Readings(const ParameterValues&, std::size_t, const Applied&, const Options&)>;

[[noreturn]] inline void refuse_simulator(const std::string& lack) {
  throw InputError("this technique needs a Simulator, or something else that " + lack);
}

template <class AnySimulator, Program Technique>
Readings readings_of(const AnySimulator& simulator, const Technique& program, const Options& options) {
  if constexpr (requires { simulator.run(program, options); }) {
    Result result = simulator.run(program, options);
    return {std::move(result.current_controlled ? result.potential : result.current), std::move(result.grid),
            diagnostics_for(result.warnings, result.diagnostics), result.effort.steps};
  } else {
    refuse_simulator("runs any program and not only a TabulatedProgram");
  }
}

/// A spectrum has no grid to freeze. It is cheap, so a tighter tolerance keeps its differences clean instead.
template <class AnySimulator>
Readings readings_of(const AnySimulator& simulator, Impedance program, const Options& options) {
  if constexpr (requires { simulator.problem(); }) {
    if (std::isnan(program.potential)) program.potential = simulator.open_circuit_potential();
    ImpedanceResult result = run_impedance(simulator, program, std::max(options.tolerance / 10, tightest_tolerance));
    Readings readings{.values = {}, .warnings = std::move(result.diagnostics)};
    for (const auto& impedance : result.spectrum.impedance) readings.values.push_back(impedance.real());
    for (const auto& impedance : result.spectrum.impedance) readings.values.push_back(impedance.imag());
    return readings;
  } else {
    refuse_simulator("run_impedance() takes");
  }
}

template <class AnySimulator>
Readings apply_to(const AnySimulator& simulator, const Applied& applied, const Options& options) {
  return std::visit([&](const auto& program) { return readings_of(simulator, program, options); }, applied);
}

}  // namespace emuvolt::detail::fitting
