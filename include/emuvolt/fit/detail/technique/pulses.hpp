#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/fit/detail/technique/earlier_rows.hpp"
#include "emuvolt/fit/detail/technique/rows.hpp"

// Square-wave and differential pulse voltammetry: each row has the base potential and the net current of one period.
namespace emuvolt::detail::fitting {

/// The straight line on which the rows' potentials lie.
struct Scan {
  std::vector<double> place;  ///< Of each row: 0, 1, 2, ..., with a gap where rows are missing.
  double first = 0;           ///< V at place 0.
  double stride = 0;          ///< V from one place to the next, with its sign.
};

/// Only a few gaps are missing rows. Many are the rounding of the numbers.
inline std::vector<double> places_of(const std::vector<double>& clock) {
  const double usual = usual_change(clock);
  std::vector<double> places{0};
  std::size_t gaps = 0;
  for (std::size_t i = 1; i < clock.size(); ++i) {
    const double strides = usual > 0 ? std::abs(clock[i] - clock[i - 1]) / usual : 1;
    gaps += strides > 1.75 ? 1 : 0;
    places.push_back(places.back() + (strides > 1.75 ? std::round(strides) : 1));
  }
  for (std::size_t i = 0; 10 * gaps > clock.size() && i < clock.size(); ++i) places[i] = static_cast<double>(i);
  return places;
}

/// By medians, since the first rows of a measured potential are often far off. Empty if there is no such line.
inline std::optional<Scan> find_scan(const Measurement& rows) {
  const std::vector<double>& potential = rows.potential;
  if (potential.size() < 2) return std::nullopt;
  Scan scan{places_of(rows.time.size() == potential.size() ? rows.time : potential)};
  const auto median_over = [](std::size_t count, const auto& value_at) {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = value_at(i);
    return median_of(std::move(values));
  };
  const std::size_t half = potential.size() / 2;
  scan.stride = median_over(half, [&](std::size_t i) {
    return (potential[i + half] - potential[i]) / (scan.place[i + half] - scan.place[i]);
  });
  const auto first_by = [&](std::size_t i) { return potential[i] - scan.place[i] * scan.stride; };
  scan.first = median_over(potential.size(), first_by);
  std::size_t astray = 0;
  for (std::size_t i = 0; i < potential.size(); ++i)
    astray += std::abs(first_by(i) - scan.first) > std::max(0.75 * std::abs(scan.stride), 2e-3) ? 1 : 0;
  const bool is_straight = scan.stride != 0 && astray <= 1 + potential.size() / 50;
  return is_straight && find_sweeps(potential, 0.25 * spread_of(potential)).size() == 1 ? std::optional(scan)
                                                                                        : std::nullopt;
}

inline double stated(const std::optional<double>& setting, const std::string& key, const Curve& curve) {
  if (!setting) {
    throw InputError("a " + std::string(technique_name(curve.technique)) + " record needs its " + key +
                     ", which the file does not state: give program." + key +
                     " in the fit file, or add it to the data as a column");
  }
  require_positive("program." + key, *setting);
  return *setting;
}

/// How many periods lie between neighbouring rows: more than one if the rows were thinned.
inline double periods_per_place(const Scan& scan, const TechniqueSettings& settings) {
  if (!settings.step) return 1;
  require_positive("program.step", *settings.step);
  const double ratio = std::abs(scan.stride) / *settings.step;
  if (std::round(ratio) >= 1 && std::abs(ratio / std::round(ratio) - 1) < 0.1) return std::round(ratio);
  throw InputError("the rows lie " + number_text(1e3 * std::abs(scan.stride), 3) +
                   " mV apart, which is no multiple of the step of " + number_text(1e3 * *settings.step, 3) + " mV");
}

/// As stated, else from the rows' times. `periods` lie between the first row and the last.
inline double pulse_period(const Measurement& rows, double periods, Curve& curve) {
  const bool is_square = curve.technique == Technique::square_wave;
  const std::string key = is_square ? "frequency" : "period";
  const std::optional<double>& setting = is_square ? rows.settings.frequency : rows.settings.period;
  const double timed = rows.time.empty() ? 0 : (rows.time.back() - rows.time.front()) / periods;
  if (!setting && timed > 0) return timed;
  const double period = is_square ? 1 / stated(setting, key, curve) : stated(setting, key, curve);
  if (timed > 0 && std::abs(timed / period - 1) > 0.05) {
    curve.warnings.push_back({DiagnosticCode::uncertain_program,
                              "The times of " + curve.name + " give a period of " + number_text(timed, 3) +
                                  " s, but its " + key + " gives " + number_text(period, 3) +
                                  " s, which was used. If rows were left out, give program.step."});
  }
  return period;
}

inline void subtract_pulse_blank(const Measurement& blank, const Measurement& rows, const Scan& scan, Curve& curve) {
  validate_rows(blank);
  for (const measured::Setting& setting : measured::all_settings) {
    const std::optional<double>& ours = rows.settings.*setting.member;
    const std::optional<double>& theirs = blank.settings.*setting.member;
    if (setting.is_potential() || !ours || !theirs || std::abs(*theirs / *ours - 1) < 0.01) continue;
    throw InputError("the blank's " + std::string(setting.name) + " differs: both need the same program");
  }
  const std::optional<Scan> other = find_scan(blank);
  for (std::size_t i = 0; i < curve.measured.size(); ++i) {
    const double place = other ? (curve.potential[i] - other->first) / other->stride : 0;
    if (!other || other->stride * scan.stride < 0 || place < -1.5 || place > other->place.back() + 1.5)
      throw InputError("the blank does not scan the same potentials the same way: both need the same program");
    curve.measured[i] -= on_polyline(other->place, blank.current, place);
  }
}

inline void prepare_pulses(const FitData& data, Curve& curve) {
  validate_rows(data.measurement);
  if (data.cycle.value_or(1) != 1) throw InputError("of a pulse technique, only the first scan can be fitted");
  const Measurement rows = up_to_cycle(data.measurement, data.cycle);
  const std::optional<Scan> scan = find_scan(rows);
  if (!scan) throw InputError("the rows of a pulse technique must scan one way in even steps, but these do not");
  const TechniqueSettings& settings = rows.settings;
  const double apart = periods_per_place(*scan, settings);
  const double step = scan->stride / apart;
  const double leading = std::max(std::round((scan->first - settings.start.value_or(scan->first)) / step), 1.0);
  const double periods = leading + apart * scan->place.back();
  checked_sample_count(periods, "program.step", std::abs(step));
  const double period = pulse_period(rows, periods - leading, curve);
  const double amplitude = stated(settings.amplitude, "amplitude", curve);
  const double quiet_time = rows.quiet_time.value_or(0);
  // Rounded for the fitted case, and half a step longer so that no rounding loses the last period.
  const double start = std::round((scan->first - leading * step) * 1e9) / 1e9;
  const double end = start + (periods + 0.5) * step;
  if (curve.technique == Technique::square_wave) {
    curve.applied = SquareWave{start, end, std::abs(step), amplitude, 1 / period, quiet_time};
  } else {
    const double pulse = stated(settings.pulse_duration, "pulse_duration", curve);
    if (period <= pulse) refuse("program.period", period, "must be longer than pulse_duration");
    curve.applied = DifferentialPulse{start, end, std::abs(step), amplitude, pulse, period, quiet_time};
  }
  for (const double place : scan->place) {
    const double number = leading + apart * place;
    curve.time.push_back(quiet_time + number * period);
    curve.potential.push_back(start + number * step);
    curve.sample.push_back(static_cast<std::size_t>(number) - 1);
  }
  curve.measured = rows.current;
  if (data.blank) subtract_pulse_blank(*data.blank, rows, *scan, curve);
  choose_counted_rows(data, {}, curve);
  set_scale_and_baseline(data.baseline, curve);
}

}  // namespace emuvolt::detail::fitting
