#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/case/detail/source.hpp"
#include "emuvolt/case/detail/spelling.hpp"
#include "emuvolt/io/path.hpp"
#include "emuvolt/io/quantity.hpp"

namespace emuvolt::detail {

inline constexpr std::size_t largest_table_file = 8 * megabyte;

/// Reads the two columns of a tabulated profile or program. Their headings give the units, as in `x (nm)`, `x / nm` or
/// `x_nm`, and the units tell which column is which.
class TwoColumnReader {
 public:
  /// `owner` names the file at `path`.
  TwoColumnReader(const Source& owner, const std::filesystem::path& path, std::array<Dimension, 2> dimensions)
      : source_(text_at(owner, path), path_to_utf8(path)), dimensions_(dimensions) {}

  std::array<std::vector<double>, 2> read() {
    std::string_view rest = source_.text();
    for (std::size_t line = 1; !rest.empty(); ++line) {
      const std::string_view row = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(row.size() + 1, rest.size()));
      read_line(trim(row, " \t,;"), line);
    }
    if (columns_[0].empty()) source_.fail(0, "expected rows of numbers under " + wanted_headings());
    return columns_;
  }

 private:
  struct Place {
    std::size_t index = 0;
    std::string unit{};
  };

  static std::string text_at(const Source& owner, const std::filesystem::path& path) {
    const std::string* held = owner.held(path);
    if (held == nullptr) return read_text_file(path, largest_table_file);
    if (held->size() > largest_table_file) refuse_large_file(path_to_utf8(path), largest_table_file);
    return decode_text(*held);
  }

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
        cells.emplace_back(trim(piece, " \"#"));
      }
    }
    return cells;
  }

  /// The unit at the end of a heading, if it suits the dimension. Within one dimension, capitals cannot mislead.
  static std::optional<std::string> unit_in(const std::string& heading, Dimension dimension) {
    const std::size_t mark = heading.find_last_of("([/_ ");
    const std::string unit(trim(mark == std::string::npos ? heading : heading.substr(mark + 1), " )]"));
    for (const std::string& spelling : {unit, plain_spelling(unit)}) {
      const std::optional<Unit> found = parse_unit(keyboard_spelling(spelling));
      if (found && measures(*found, si_unit(dimension))) return spelling;
    }
    return std::nullopt;
  }

  /// The only column that suits, leaving out one that is taken. A fraction has no unit to be known by.
  static std::optional<Place> find_column(const std::vector<std::string>& headings, Dimension dimension,
                                          std::size_t taken) {
    std::vector<Place> found;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      const std::optional<std::string> unit = unit_in(headings[i], dimension);
      const bool is_oil = headings.size() == 2 || plain_spelling(headings[i]).find("oil") != std::string::npos;
      if (i != taken && (dimension == Dimension::none ? is_oil : unit.has_value()))
        found.push_back({i, unit.value_or("")});
    }
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
  }

  void read_headings(std::string_view row) {
    const std::size_t mark = std::min(row.find_first_of("\t;"), row.size());
    const char separator = mark < row.size() ? row[mark] : row.find(',') != std::string_view::npos ? ',' : ' ';
    const std::vector<std::string> headings = cells_of(trim(row, "# "), separator);
    const std::optional<Place> first = find_column(headings, dimensions_[0], headings.size());
    const std::optional<Place> second = first ? find_column(headings, dimensions_[1], first->index) : std::nullopt;
    if (!first || !second) return;
    separator_ = separator;
    width_ = headings.size();
    places_ = {*first, *second};
  }

  void read_line(std::string_view row, std::size_t line) {
    if (width_ == 0 && !is_numbers(row)) return read_headings(row);
    if (row.empty() || row.starts_with('#')) return;
    if (width_ == 0) source_.fail(line, "the numbers must follow " + wanted_headings());
    const std::vector<std::string> cells = cells_of(row, separator_);
    if (cells.size() != width_) {
      source_.fail(line, "expected " + std::to_string(width_) + " values, separated as the headings are");
    }
    for (const std::size_t column : {0U, 1U}) {
      std::string cell = cells[places_[column].index];
      if (separator_ == ';') std::replace(cell.begin(), cell.end(), ',', '.');  // That is why it has semicolons.
      const auto value = [&] { return parse_quantity(cell + " " + places_[column].unit, dimensions_[column]); };
      columns_[column].push_back(located(source_, line, value));
    }
  }

  std::string wanted_headings() const {
    return std::string("headings with units, one for each quantity, such as ") +
           (dimensions_[0] == Dimension::length ? "distance_nm,oil_fraction" : "time_s,potential_V");
  }

  Source source_;
  std::array<Dimension, 2> dimensions_;
  char separator_ = ',';
  std::size_t width_ = 0;  // 0 until the headings are found.
  std::array<Place, 2> places_{};
  std::array<std::vector<double>, 2> columns_{};
};

}  // namespace emuvolt::detail
