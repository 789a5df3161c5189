#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <numbers>
#include <string>
#include <vector>

#include "emuvolt/emuvolt.hpp"
#include "support/compare.hpp"
#include "support/electrode_cases.hpp"
#include "support/emulsion_cases.hpp"
#include "support/one_phase_cases.hpp"
#include "support/random_electrodes.hpp"
#include "support/reference.hpp"

using namespace emuvolt;
using namespace support;

inline constexpr double pi = std::numbers::pi;
inline constexpr double thermal = thermal_voltage(298.15);

/// Those of one_step().
inline constexpr double diffusion = 1e-5_cm2_per_s;
inline constexpr double charge_density = faraday_constant * 0.0707_cm2 * 1_mM;  ///< F A c.

inline Model nernstian_model() { return one_step("", infinite).model; }

/// A + e = B, Nernstian, with one reaction and a third species C.
inline Simulator<OnePhase, MassAction<>> reacting(const Reaction& reaction, double concentration_of_c = 0) {
  Model model = nernstian_model();
  model.species.push_back(solute("C", concentration_of_c));
  return Simulator{model, OnePhase{}, MassAction<>{{reaction}}};
}

/// With the solver of processors that lack wide vectors, whose block size is never fixed.
inline Result run_on_narrow_vectors(const auto& simulator, const Waveform& waveform, const Options& options = {}) {
  const detail::SolverFactory narrow = [](const auto& space, const auto& layout, int shifts,
                                          int slots) -> std::unique_ptr<detail::ShiftedSolver> {
    return std::make_unique<detail::LaneSolver<Eigen::Dynamic, true, detail::NarrowVectors>>(space, layout, shifts,
                                                                                             slots);
  };
  return detail::run_on_mesh(simulator.problem(), {detail::make_radau_method<RadauIIA<>::stages>, narrow}, waveform,
                             options);
}

/// The largest error of the current after t = 0, over the largest exact one.
inline double error_against(const Result& result, const std::function<double(double)>& exact) {
  std::vector<double> wanted;
  for (const double time : result.time) wanted.push_back(time > 0 ? exact(time) : 0);
  return largest_difference(result.current, wanted) / largest(wanted);
}

inline double relative_miss(double found, double right) { return std::abs(found / right - 1); }

inline bool mentions(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

inline bool warns_of(const Result& result, const std::string& part) {
  return std::any_of(result.warnings.begin(), result.warnings.end(),
                     [&](const std::string& text) { return mentions(text, part); });
}

/// Simpson's rule.
inline double integral(const std::function<double(double)>& function, double from, double to, int halves) {
  const double width = (to - from) / (2 * halves);
  double sum = function(from) + function(to);
  for (int i = 1; i < 2 * halves; ++i) sum += (i % 2 == 1 ? 4 : 2) * function(from + i * width);
  return sum * width / 3;
}

/// The message of the ParameterError that an action throws; empty if it throws none.
inline std::string complaint_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const ParameterError& error) {
    return error.what();
  }
  return "";
}
