#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/case/source.hpp"
#include "emuvolt/io/quantity.hpp"

namespace emuvolt::detail {

inline constexpr std::size_t largest_table_file = 8 * megabyte;

/// Reads the two columns of a tabulated profile or program. Their headings give the units, as in `x (nm)`, `x / nm` or
/// `x_nm`, and the units tell which column is which.
class TwoColumnReader {
 public:
  TwoColumnReader(const std::filesystem::path& path, std::array<Dimension, 2> dimensions)
      : source_(read_text_file(path, largest_table_file), path.string()), dimensions_(dimensions) {}

  std::array<std::vector<double>, 2> read() {
    std::string_view rest = source_.text();
    for (std::size_t line = 1; !rest.empty(); ++line) {
      const std::string_view row = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(row.size() + 1, rest.size()));
      read_line(without_margins(row, " \t,;"), line);
    }
    if (columns_[0].empty()) source_.fail(0, "expected rows of numbers under " + wanted_headings());
    return columns_;
  }

 private:
  static bool is_numbers(std::string_view row) {
    return row.find_first_not_of("0123456789+-.,;eE\" \t") == std::string_view::npos &&
           row.find_first_of(",; \t") != std::string_view::npos;
  }

  /// Spaces separate only where nothing else does, and not a unit from its heading.
  static std::vector<std::string> cells_of(std::string_view row, char separator) {
    std::vector<std::string> cells;
    for (const std::string& piece : pieces_of(row, separator)) {
      if (separator == ' ' && piece.empty()) continue;
      if (separator == ' ' && !cells.empty() && (piece.find_first_of("([/") == 0 || cells.back().ends_with('/'))) {
        cells.back() += piece;
      } else {
        cells.emplace_back(without_margins(piece, " \"#"));
      }
    }
    return cells;
  }

  /// Empty for a plain number whose heading names no unit.
  static std::optional<std::string> unit_in(const std::string& heading, Dimension dimension) {
    const std::size_t mark = heading.find_last_of("([/_ ");
    const std::string unit(mark == std::string::npos ? "" : without_margins(heading.substr(mark + 1), " )]"));
    const std::optional<Unit> found = parse_unit(keyboard_spelling(unit));
    if (found && measures(*found, si_unit(dimension))) return unit;
    return dimension == Dimension::none ? std::optional<std::string>("") : std::nullopt;
  }

  void read_headings(std::string_view row) {
    const std::size_t mark = std::min(row.find_first_of("\t;"), row.size());
    const char separator = mark < row.size() ? row[mark] : row.find(',') != std::string_view::npos ? ',' : ' ';
    const std::vector<std::string> cells = cells_of(without_margins(row, "# "), separator);
    if (cells.size() != 2) return;
    for (const std::size_t first : {0U, 1U}) {
      const auto first_unit = unit_in(cells[first], dimensions_[0]);
      const auto second_unit = unit_in(cells[1 - first], dimensions_[1]);
      if (!first_unit || !second_unit) continue;
      separator_ = separator;
      first_ = first;
      units_ = {*first_unit, *second_unit};
      return;
    }
  }

  void read_line(std::string_view row, std::size_t line) {
    if (separator_ == 0 && !is_numbers(row)) return read_headings(row);
    if (row.empty() || row.starts_with('#')) return;
    if (separator_ == 0) source_.fail(line, "the numbers must follow " + wanted_headings());
    const std::vector<std::string> cells = cells_of(row, separator_);
    if (cells.size() != 2) source_.fail(line, "expected two numbers, separated as the headings are");
    for (const std::size_t column : {0U, 1U}) {
      std::string cell = cells[column == 0 ? first_ : 1 - first_];
      if (separator_ == ';') std::replace(cell.begin(), cell.end(), ',', '.');  // That is why it has semicolons.
      const auto value = [&] { return parse_quantity(cell + " " + units_[column], dimensions_[column]); };
      columns_[column].push_back(located(source_, line, value));
    }
  }

  std::string wanted_headings() const {
    return std::string("two headings with units, such as ") +
           (dimensions_[0] == Dimension::length ? "distance_nm,oil_fraction" : "time_s,potential_V");
  }

  Source source_;
  std::array<Dimension, 2> dimensions_;
  char separator_ = 0;  // 0 until headings are found.
  std::size_t first_ = 0;
  std::array<std::string, 2> units_{};
  std::array<std::vector<double>, 2> columns_{};
};

}  // namespace emuvolt::detail
