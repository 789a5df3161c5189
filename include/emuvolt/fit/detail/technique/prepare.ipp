#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/technique/current_steps.hpp"
#include "emuvolt/fit/detail/technique/prepare.hpp"
#include "emuvolt/fit/detail/technique/pulses.hpp"
#include "emuvolt/fit/detail/technique/rows.hpp"
#include "emuvolt/fit/detail/technique/sweeps.hpp"

namespace emuvolt::detail::fitting {

/// Of successive spectra, the chosen one or all.
inline Spectrum chosen_spectrum(const FitData& data) {
  const Spectrum& all = data.measurement.spectrum;
  require_impedance_for_each_frequency(all);
  if (all.frequency.size() < 3) throw InputError("a spectrum needs at least 3 frequencies");
  if (data.cycle) require_cycle(data.measurement, *data.cycle, all.frequency.size());
  Spectrum chosen;
  for (std::size_t i = 0; i < all.frequency.size(); ++i) {
    if (data.cycle && data.measurement.cycle[i] != *data.cycle) continue;
    require_between("the frequency of row " + std::to_string(i + 1), all.frequency[i], 1e-6, 1e9);
    require_positive("|Z| of row " + std::to_string(i + 1), std::abs(all.impedance[i]));
    chosen.frequency.push_back(all.frequency[i]);
    chosen.impedance.push_back(all.impedance[i]);
  }
  return chosen;
}

inline Impedance spectrum_program(const Measurement& measurement, const Spectrum& spectrum) {
  const std::optional<double>& potential = measurement.settings.potential;
  const double hold = measurement.quiet_time.value_or(0);
  if (potential && hold == 0) {
    throw InputError("the spectrum was taken at " + number_text(*potential, 4) +
                     " V, but for how long that was held before is not known: give program.hold, or "
                     "program.potential = \"open-circuit\" if the cell was at rest");
  }
  return {.potential = potential.value_or(required), .hold = hold, .listed_frequencies = spectrum.frequency};
}

/// Its rows are the real parts and then the imaginary ones, each over that frequency's |Z|.
inline void prepare_spectrum(const FitData& data, Curve& curve) {
  const Spectrum spectrum = chosen_spectrum(data);
  const Impedance program = spectrum_program(data.measurement, spectrum);
  const std::vector<double> simulated = ascending_once_each(spectrum.frequency);
  for (const bool imaginary : {false, true}) {
    for (std::size_t i = 0; i < spectrum.frequency.size(); ++i) {
      const auto place = std::lower_bound(simulated.begin(), simulated.end(), spectrum.frequency[i]);
      curve.counted.push_back(curve.measured.size());
      curve.sample.push_back(static_cast<std::size_t>(place - simulated.begin()) + (imaginary ? simulated.size() : 0));
      curve.frequency.push_back(spectrum.frequency[i]);
      curve.measured.push_back(imaginary ? spectrum.impedance[i].imag() : spectrum.impedance[i].real());
      curve.scale.push_back(std::abs(spectrum.impedance[i]));
    }
  }
  curve.time.resize(curve.measured.size());
  curve.potential.assign(curve.measured.size(), data.measurement.settings.potential.value_or(0));
  curve.applied = program;
}

inline void refuse_unused_members(const FitData& data, Technique technique) {
  const auto refuse_if = [&](bool given, const std::string& member) {
    if (given && !has_use_for(technique, member))
      throw InputError(member + " does not apply to " + std::string(technique_name(technique)));
  };
  refuse_if(data.window.low != -infinite || data.window.high != infinite, "window");
  refuse_if(data.baseline != Baseline::none, "baseline");
  refuse_if(data.blank.has_value(), "blank");
  refuse_if(data.cycles_before.value_or(0) != 0, "cycles_before");
}

EMUVOLT_API Curve prepare_curve(const FitData& data, std::size_t index) {
  Curve curve;
  curve.name = data.name.empty() ? "curve " + std::to_string(index + 1) : data.name;
  curve.technique = technique_of(data.measurement);
  try {
    if (const std::string problem = why_unfit(curve.technique); !problem.empty()) throw InputError(problem);
    refuse_unused_members(data, curve.technique);
    if (curve.technique == Technique::impedance) {
      prepare_spectrum(data, curve);
    } else if (curve.technique == Technique::current_steps) {
      prepare_current_steps(data, curve);
    } else if (is_pulsed(curve.technique)) {
      prepare_pulses(data, curve);
    } else {
      prepare_sweeps(data, curve);
    }
  } catch (const InputError& error) {
    throw InputError(curve.name + ": " + error.what());
  }
  return curve;
}

}  // namespace emuvolt::detail::fitting
