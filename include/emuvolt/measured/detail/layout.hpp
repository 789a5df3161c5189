#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/column_names.hpp"
#include "emuvolt/measured/detail/numbers.hpp"
#include "emuvolt/measured/detail/text.hpp"

namespace emuvolt::detail::measured {

/// What a vendor's description finds in a file. The table reader does the rest.
struct Layout {
  std::string format{};
  std::string_view technique{};            ///< As the header names it.
  std::vector<Lines> parts{};              ///< Where the table is; the first part may start with titles and names.
  std::vector<std::string> names{};        ///< The columns' names, if no line of the table gives them.
  std::string_view preferred_potential{};  ///< In lower case, the start of the name to take among several.
  std::vector<std::string> titles{};       ///< Of the curves stored side by side, by column.
  bool anodic_positive = false;            ///< The format fixes the sign.
  std::optional<double> scan_rate{};       ///< V/s
  std::optional<double> quiet_time{};      ///< s
  std::optional<double> area{};            ///< m², by which the instrument divided the current.
  std::optional<double> planned_sweeps{};
};

/// What follows a lower-case key and its `:` or `=` on a line that begins with the key.
inline std::string_view value_text(std::string_view line, std::string_view key) {
  line = trim(line, " \t\"#%");
  line.remove_prefix(std::min(key.size(), line.size()));
  const bool key_has_sign = key.ends_with(':') || key.ends_with('=');
  return trim(key_has_sign ? line : line.substr(line.find_first_of(":=") + 1));
}

/// The value of the first setting with a key; empty if there is none.
inline std::string_view setting_text(const Lines& header, std::string_view key) {
  return value_text(header.from_key(key).first().text, key);
}

/// The first number in a text, with either decimal mark.
inline std::optional<double> first_number(std::string_view text) {
  std::size_t start = text.find_first_of("0123456789");
  if (start == none) return std::nullopt;
  while (start > 0 && (text[start - 1] == '-' || text[start - 1] == '.')) --start;
  const auto number =
      parse_number(trim(text.substr(start, text.find_first_not_of("0123456789.,eE+-", start) - start), ","));
  if (!number || std::abs(number->value) > largest_reading) return std::nullopt;
  return number->value;
}

inline std::optional<double> setting_number(const Lines& header, std::string_view key) {
  return first_number(setting_text(header, key));
}

/// A time or a scan rate in SI. Its unit may stand before or after the number; `usual_scale` applies without one.
inline std::optional<double> setting_quantity(const Lines& header, std::string_view key, Role role,
                                              std::optional<double> usual_scale) {
  const std::string_view line = header.from_key(key).first().text;
  const auto number = first_number(value_text(line, key));
  std::string letters(line);
  std::replace_if(letters.begin(), letters.end(), is_digit, ' ');  // parts 50mV/s
  const auto unit = find_unit(words_of(letters), role);
  if (!number || *number < 0 || (!unit && !usual_scale)) return std::nullopt;
  return *number * (unit ? unit->scale : *usual_scale);
}

inline std::optional<double> setting_rate(const Lines& header, std::string_view key,
                                          std::optional<double> usual_scale) {
  const auto rate = setting_quantity(header, key, Role::scan_rate, usual_scale);
  return rate > 1 / largest_reading ? rate : std::nullopt;
}

inline std::optional<double> setting_time(const Lines& header, std::string_view key) {
  return setting_quantity(header, key, Role::time, 1.0);
}

}  // namespace emuvolt::detail::measured
