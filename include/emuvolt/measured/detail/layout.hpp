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
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

/// The names that a format gives its columns, without their units. Each is words as words_of() makes them, and several
/// are parted by bars, the best first.
struct FormatNames {
  std::string_view time{};
  std::string_view potential{};
  std::string_view current{};
  bool only = false;  ///< No other column can have these roles, whatever it is called.
};

/// The columns of one curve, from 0; `none` where there is no such column.
struct CurveColumns {
  std::size_t potential = none;
  std::size_t current = none;
  std::size_t time = none;
  std::size_t frequency = none;
  std::size_t real = none;       ///< Or the modulus.
  std::size_t imaginary = none;  ///< Or the phase.
};

/// What a format's description finds of one record. The table reader does the rest.
struct Layout {
  std::string format{};
  std::string title{};                   ///< Tells the record from the others in its file.
  std::optional<Technique> technique{};  ///< As the file names it.
  std::vector<Lines> parts{};            ///< Where the table is; the first part may start with titles and names.
  std::vector<std::string> names{};      ///< The columns' names, if no line of the table gives them.
  FormatNames columns{};
  std::vector<CurveColumns> curves{};        ///< Where other records have columns in the same table.
  bool ragged = false;                       ///< Those may have more rows.
  bool recognised = true;                    ///< Not a plain table, so no column is guessed by its shape.
  bool anodic_positive = false;              ///< The format fixes the sign.
  std::optional<ImaginarySign> imaginary{};  ///< The format fixes it, whatever the column's name.
  bool impedance_times_area = false;         ///< In Ω cm², whatever the column's name.
  bool direct_rows = false;                  ///< Of a table with frequencies, the rows that have none.
  std::optional<double> scan_rate{};         ///< V/s
  std::optional<double> quiet_time{};        ///< s
  std::optional<double> area{};              ///< m², by which the instrument divided the current.
  std::optional<double> planned_sweeps{};
  TechniqueSettings settings{};
  std::vector<Diagnostic> notes{};  ///< For the user, if this record is read.
};

/// A file's records, the default first. Empty if a description does not recognise the file.
using Layouts = std::vector<Layout>;

/// Bounds the time and the memory that a list of records can take.
inline constexpr std::size_t most_records = 1000;

/// The table from its line of names on, if that was found; else the table reader searches the whole file.
inline Lines or_whole(const Lines& table, const Lines& file) { return table.empty() ? file : table; }

inline bool near_top(const Lines& file, std::string_view key) { return !file.head(40).from_key(key).empty(); }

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
