#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/io/detail/words.hpp"
#include "emuvolt/measured/detail/technique_by_rows.hpp"
#include "emuvolt/measured/summary.hpp"

namespace emuvolt {
namespace detail::measured {

inline std::string counted(std::size_t count, const std::string& one, const std::string& several) {
  return std::to_string(count) + " " + (count == 1 ? one : several);
}

inline std::string quantity_text(double value, std::string_view unit) {
  return number_text(rounded(value, 4), 9) + " " + std::string(unit);
}

/// " at 0.4 V and 0 V"; empty unless the values rest on a few levels.
inline std::string levels_text(const std::vector<double>& levels, std::string_view unit) {
  std::vector<std::string> texts;
  if (levels.empty() || levels.size() > 4) return "";
  texts.reserve(levels.size());
  for (const double level : levels) texts.push_back(quantity_text(level, unit));
  return " at " + listed(texts);
}

inline std::string rows_text(const Measurement& data) {
  const auto cycles = static_cast<std::size_t>(data.cycle.empty() ? 1 : data.cycle.back());
  const std::vector<double>& frequency = data.spectrum.frequency;
  if (!frequency.empty()) {
    const auto [low, high] = std::minmax_element(frequency.begin(), frequency.end());
    return counted(frequency.size(), "row", "rows") + " in " + counted(cycles, "spectrum", "spectra") + " from " +
           quantity_text(*low, "Hz") + " to " + quantity_text(*high, "Hz");
  }
  std::string text = counted(std::max(data.potential.size(), data.current.size()), "row", "rows") + " in " +
                     counted(cycles, "cycle", "cycles");
  if (data.scan_rate && !data.pulsed) return text + " at " + quantity_text(*data.scan_rate, "V/s");
  if (data.technique == Technique::steps) text += levels_text(potential_levels(data.potential), "V");
  if (data.technique == Technique::current_steps) text += levels_text(current_levels(data.current), "A");
  return data.time.empty() ? text : text + " over " + quantity_text(data.time.back(), "s");
}

}  // namespace detail::measured

EMUVOLT_API std::string summary_line(const Measurement& data) {
  namespace measured = detail::measured;
  std::string text =
      data.format + ": " + std::string(technique_name(data.technique)) + ", " + measured::rows_text(data);
  std::string_view joint = "; ";
  const auto add = [&](std::string_view name, double value, std::string_view unit) {
    text.append(joint).append(name).append(" ").append(measured::quantity_text(value, unit));
    joint = ", ";
  };
  for (const measured::Setting& setting : measured::all_settings) {
    if (const auto& value = data.settings.*setting.member) add(setting.name, *value, setting.unit);
  }
  if (data.quiet_time > 0.0) add("quiet time", data.quiet_time.value_or(0), "s");
  return text;
}

}  // namespace emuvolt
