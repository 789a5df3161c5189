#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/numbers.hpp"
#include "emuvolt/measured/detail/text.hpp"

namespace emuvolt::detail::measured {

using Cells = std::vector<std::string_view>;

/// In order of preference. The space stands for any run of spaces and tabs.
inline constexpr std::array separators{'\t', ';', ',', '|', ' '};

/// Cells beyond these stay joined to the last, which bounds the memory that one line can take.
inline constexpr std::size_t most_cells = 100'000;

/// Where the first cell ends; a separator in quotes does not end it.
inline std::size_t end_of_cell(std::string_view line, char separator) {
  std::size_t start = std::min(line.find_first_not_of(' '), line.size());
  if (line.substr(start).starts_with('"')) {
    std::size_t close = line.find('"', start + 1);
    while (close != none && line.substr(close).starts_with("\"\"")) close = line.find('"', close + 2);
    if (close != none) start = close;
  }
  return separator == ' ' ? line.find_first_of(" \t", start) : line.find(separator, start);
}

/// The cells of a line, without padding and quotes. Only spaces merge: other separators can enclose an empty cell.
inline Cells split_cells(std::string_view line, char separator) {
  // A spreadsheet that took each line for one cell saves the whole line in quotes.
  if (line.size() > 1 && line.front() == '"' && line.find('"', 1) == line.size() - 1) line = trim(line, "\"");
  Cells cells;
  cells.reserve(8);
  while (true) {
    if (separator == ' ') line = trim(line);
    const std::size_t end = cells.size() < most_cells ? end_of_cell(line, separator) : none;
    cells.push_back(trim(line.substr(0, end), " \t\""));
    if (end == none) return cells;
    line.remove_prefix(end + 1);
  }
}

/// The cell in a column, or an empty one beyond the end of the row.
inline std::string_view cell_at(const Cells& cells, std::size_t column) {
  return column < cells.size() ? cells[column] : std::string_view{};
}

inline std::size_t count_numbers(const Cells& cells) {
  return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_number));
}

/// How many cells there are up to the last that is not empty.
inline std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

inline bool is_comment(std::string_view line) {
  line = trim(line);
  return line.starts_with('%') || line.starts_with("//") ||
         (line.starts_with('#') && !line.starts_with("#N/A") && line.find('!') == none);
}

/// Whether a line can be a row of data: that takes two numbers.
inline bool is_row(std::string_view line, char separator) {
  return !is_comment(line) && count_numbers(split_cells(line, separator)) >= 2;
}

inline bool is_any_row(std::string_view line) {
  return std::any_of(separators.begin(), separators.end(), [line](char c) { return is_row(line, c); });
}

/// The separator that leaves the most characters in numbers, over the first rows. Counting characters keeps decimal
/// commas from passing for separators. Empty if no line is a row.
inline std::optional<char> detect_separator(Lines lines) {
  std::array<std::size_t, separators.size()> scores{};
  for (int rows = 0; rows < 200;) {
    const auto line = lines.take();
    if (!line) break;
    if (!is_any_row(line->text)) continue;
    ++rows;
    for (std::size_t i = 0; i < separators.size(); ++i) {
      const Cells cells = split_cells(line->text, separators[i]);
      if (count_numbers(cells) < 2) continue;
      // Spaces also split cells such as "10 µA", so they must win by a margin.
      const std::size_t weight = separators[i] == ' ' ? 2 : 3;
      for (const std::string_view cell : cells) scores[i] += is_number(cell) ? weight * cell.size() : 0;
    }
  }
  const auto best = std::max_element(scores.begin(), scores.end());
  if (*best == 0) return std::nullopt;
  return separators[static_cast<std::size_t>(best - scores.begin())];
}

}  // namespace emuvolt::detail::measured
