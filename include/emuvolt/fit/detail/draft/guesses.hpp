#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "emuvolt/fit/detail/draft/files.hpp"

// From what the curves show to the starting values of a fit.
namespace emuvolt::detail::drafting {

struct DraftElectrode {
  ElectrodeShape shape = ElectrodeShape::flat;
  double area = 0;
  double radius = 0;
};

struct StepGuess {
  SeenStep seen{};
  double diffusion = 0;  ///< That its height alone would give.
  double formal_potential = 0;
  double rate_constant = 0;
  bool may_be_slow = false;  ///< Enough for its shape to show alpha.
  double decay_rate = 0;     ///< Of its product, in 1/s, if too little of that returns.
};

struct Guesses {
  std::string source{};  ///< The file that the waves were read from.
  DraftElectrode electrode{};
  std::vector<StepGuess> steps{};
  double diffusion = 0;
  double product_concentration = 0;  ///< Of the first step, where the record starts on its wave.
  double resistance = 0;
  double capacitance = 0;
  bool capacitance_was_seen = false;
  bool has_sweeps = false;  ///< Net currents alone say too little of the resistance and the capacitance.
};

inline DraftElectrode electrode_of(const DraftOptions& options) {
  if (options.area.has_value() == options.radius.has_value())
    throw InputError("the electrode's size must be given once: as its area, or as its radius or diameter");
  require_positive(options.area ? "area" : "radius", options.area.value_or(options.radius.value_or(0)));
  const double disks = options.shape == ElectrodeShape::sphere       ? 4
                       : options.shape == ElectrodeShape::hemisphere ? 2
                                                                     : 1;
  const double radius = options.radius.value_or(std::sqrt(options.area.value_or(0) / (disks * std::numbers::pi)));
  return {options.shape, options.area.value_or(disks * std::numbers::pi * radius * radius), radius};
}

/// The height over F A c is √D. A small electrode adds the semi-integral of its steady current, about D / r.
inline double diffusion_from(const Wave& wave, const DraftElectrode& electrode, double concentration) {
  const double height = wave.height / (faraday_constant * electrode.area * concentration);
  const double edge = electrode.shape == ElectrodeShape::planar
                          ? 0
                          : 2 * std::sqrt(wave.duration / std::numbers::pi) / electrode.radius;
  return std::pow(2 * height / (1 + std::sqrt(1 + 4 * edge * height)), 2);
}

inline bool show_same_steps(const DraftFile& one, const DraftFile& other) {
  return std::ranges::equal(one.reading.steps, other.reading.steps, {}, &SeenStep::oxidises, &SeenStep::oxidises);
}

/// Of the files that show the usual waves the fastest, in which kinetics and resistance show most.
inline const DraftFile& most_telling(const std::vector<DraftFile>& files) {
  const auto merit = [&](const DraftFile& file) {
    const std::size_t waves = file.reading.steps.size();
    const auto agrees = [&](const DraftFile& other) { return show_same_steps(file, other); };
    return std::tuple(waves > 0, std::ranges::count_if(files, agrees), waves, file.reading.scan_rate);
  };
  const DraftFile& best = *std::ranges::max_element(files, {}, merit);
  if (!best.reading.steps.empty()) return best;
  throw InputError("no wave was found in " + (files.size() == 1 ? best.curve.name : "any of the files") +
                       "; see whether there is one, and whether oxidation is positive",
                   DiagnosticCode::no_wave);
}

/// In the semi-integral, a reversible wave lies at one potential both ways.
inline double separation(const SeenStep& step) {
  if (!step.back) return 0;
  return std::max((step.oxidises ? 1 : -1) * (step.forward.potential - step.back->potential), 0.0);
}

inline double current_swing(const SeenStep& step) {
  return step.forward.current + (step.back ? step.back->current : 0);
}

/// One curve cannot tell resistance from slow kinetics, so each gets half of the blame. The resistance gets no more
/// than a poor electrolyte would explain.
inline double resistance_from(const std::vector<SeenStep>& steps, double radius) {
  constexpr double poor_resistivity = 10;  // Ω m.
  constexpr double least_drop = 0.002;     // V.
  double resistance = poor_resistivity / (4 * radius);
  for (const SeenStep& step : steps)
    resistance = std::min(resistance, std::max(separation(step) / 2, least_drop) / current_swing(step));
  return resistance;
}

/// The separation is about 4 RT/F asinh(0.37 √(D F v / RT) / k0), which vanishes for a fast transfer and follows
/// Tafel's lines for a slow one. A wave with no return gets a separation that is enough to hide one.
inline StepGuess step_guess(const SeenStep& seen, const Guesses& cell, double time_scale, double thermal) {
  constexpr double hiding = 0.4;
  constexpr double least = 0.005;
  const double kinetic =
      seen.lacks_return ? hiding : std::max(separation(seen) - cell.resistance * current_swing(seen), least);
  const double back =
      seen.forward.potential - (seen.oxidises ? 1 : -1) * (seen.lacks_return ? hiding : separation(seen));
  return {.seen = seen,
          .formal_potential = (seen.forward.potential + back) / 2,
          .rate_constant = 0.37 * std::sqrt(cell.diffusion / time_scale) / std::sinh(kinetic / (4 * thermal)),
          .may_be_slow = !seen.back || separation(seen) > thermal / 2};
}

/// The edge adds about 1.6 √(D t) / r to a peak, where t is RT / F v.
inline bool edge_matters(const DraftFile& file, const Guesses& guesses, double thermal) {
  const double rate = spread_of(file.curve.potential) / (file.curve.time.back() - file.curve.time.front());
  const double time = thermal / (file.reading.scan_rate > 0 ? file.reading.scan_rate : rate);
  return std::sqrt(guesses.diffusion * time) > 0.05 * guesses.electrode.radius;
}

/// A return wave brings the semi-integral down by all that it rose, unless the product reacts or escapes from a small
/// electrode. A transfer too slow to return fits with a reaction too. The curve that loses most tells.
inline double decay_rate(const std::vector<DraftFile>& files, const DraftFile& source, const Guesses& guesses,
                         std::size_t index, double thermal) {
  constexpr double usual_excursion = 0.3;  // V beyond the wave and back.
  double least_share = 0.75;
  double rate = 0;
  for (const DraftFile& file : files) {
    if (!show_same_steps(file, source) || edge_matters(file, guesses, thermal)) continue;
    if (file.reading.steps[index].share_returned >= least_share) continue;
    least_share = file.reading.steps[index].share_returned;
    rate = (1 / least_share - 1) * file.reading.scan_rate / usual_excursion;
  }
  return rate;
}

/// Only the last product of a chain is blamed, as its loss weakens every return wave. One that is in solution is
/// stable.
inline bool product_may_decay(const Guesses& guesses, std::size_t index) {
  const std::vector<StepGuess>& steps = guesses.steps;
  if (index == 0 && guesses.product_concentration > 0) return false;
  return index + 1 == steps.size() || steps[index + 1].seen.oxidises != steps[index].seen.oxidises;
}

inline Guesses guesses_from(const std::vector<DraftFile>& files, const DraftOptions& options) {
  constexpr double usual_capacitance = 0.2;  // F/m².
  const double thermal = thermal_voltage(options.temperature);
  const DraftFile& source = most_telling(files);
  const CurveReading& reading = source.reading;
  Guesses guesses{.source = source.name, .electrode = electrode_of(options)};
  const SeenStep& first = reading.steps.front();
  // Nernst's equation, if it is the first step that the record starts on.
  const double beyond_middle = (first.oxidises ? 1 : -1) * (source.curve.potential[0] - first.forward.middle);
  if (reading.opening == Opening::with_both_forms && std::abs(beyond_middle) < on_wave)
    guesses.product_concentration = options.concentration * std::exp(beyond_middle / thermal);
  const auto diffusion = [&](const SeenStep& step) {
    return diffusion_from(step.forward, guesses.electrode, options.concentration + guesses.product_concentration);
  };
  guesses.diffusion = diffusion(first);
  if (!std::isnormal(guesses.diffusion))
    throw InputError("no diffusion coefficient suits the wave; check the concentration and the electrode's size");
  guesses.resistance = resistance_from(reading.steps, guesses.electrode.radius);
  guesses.capacitance = reading.capacitance.value_or(usual_capacitance * guesses.electrode.area);
  guesses.capacitance_was_seen = reading.capacitance.has_value();
  guesses.has_sweeps = std::ranges::any_of(files, [](const DraftFile& file) { return file.reading.scan_rate > 0; });
  for (const SeenStep& step : reading.steps) {
    const double time_scale = reading.scan_rate > 0 ? thermal / reading.scan_rate : step.forward.duration;
    guesses.steps.push_back(step_guess(step, guesses, time_scale, thermal));
    guesses.steps.back().diffusion = diffusion(step);
  }
  for (std::size_t i = 0; i < guesses.steps.size(); ++i) {
    if (product_may_decay(guesses, i)) guesses.steps[i].decay_rate = decay_rate(files, source, guesses, i, thermal);
  }
  const auto shows_edge = [&](const DraftFile& file) { return edge_matters(file, guesses, thermal); };
  if (options.shape == ElectrodeShape::flat)
    guesses.electrode.shape = std::ranges::any_of(files, shows_edge) ? ElectrodeShape::disk : ElectrodeShape::planar;
  return guesses;
}

}  // namespace emuvolt::detail::drafting
