#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "emuvolt/case/detail/equations.hpp"
#include "emuvolt/fit/detail/problem/plan.hpp"

namespace emuvolt::detail::fitting {

/// The sizes of an experiment, from which an addition gets a start at which it changes the curves, but not wholly.
struct Scales {
  double duration = 1;       ///< s, of a typical curve.
  double resistance = 1e3;   ///< Ω, across which the largest current would drop 0.1 V.
  double concentration = 1;  ///< mol/m³, the largest in the bulk.
  double diffusion = 1e-9;   ///< m²/s.

  double length() const { return std::sqrt(diffusion * duration); }
};

/// The species that diffuse and take part in an electron transfer.
inline std::vector<std::string> active_species(const CaseDocument& document) {
  std::vector<std::string> active;
  for (const std::string& table : document.entries_of("electron_transfer")) {
    const Equation equation = document.equation(table);
    for (const auto* side : {&equation.left, &equation.right}) {
      for (const std::string& name : *side) {
        const bool diffuses = document.tables.contains("species." + name) && !is_buffered(document, name);
        if (diffuses && std::ranges::count(active, name) == 0) active.push_back(name);
      }
    }
  }
  return active;
}

/// s. A spectrum counts as ten periods of its middle frequency.
inline double duration_of(const Measurement& measurement) {
  const std::vector<double>& frequency = measurement.spectrum.frequency;
  if (!frequency.empty()) return 10 / std::sqrt(frequency.front() * frequency.back());
  const bool has_times = !measurement.time.empty() && measurement.time.back() > measurement.time.front();
  const int cycles = measurement.cycle.empty() ? 1 : measurement.cycle.back();
  return has_times ? (measurement.time.back() - measurement.time.front()) / cycles : Scales{}.duration;
}

inline Scales scales_of(const Plan& plan) {
  Scales scales;
  double current = 0;
  for (const FitData& data : plan.data) {
    scales.duration *= std::pow(duration_of(data.measurement), 1 / static_cast<double>(plan.data.size()));
    for (const double one : data.measurement.current) current = std::max(current, std::abs(one));
  }
  if (current > 0) scales.resistance = 0.1 / current;
  const Case start = plan.start_case(0);
  double concentration = 0;
  for (const std::string& name : active_species(document_of(start))) {
    if (start.get("species." + name + ".concentration") <= concentration) continue;
    concentration = scales.concentration = start.get("species." + name + ".concentration");
    scales.diffusion = start.get("species." + name + ".diffusion.water");
  }
  return scales;
}

}  // namespace emuvolt::detail::fitting
