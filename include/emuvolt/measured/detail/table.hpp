#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/column_names.hpp"
#include "emuvolt/measured/detail/impedance_names.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"

namespace emuvolt::detail::measured {

/// A table whose separator, names and first row are known.
struct Table {
  char separator = ',';
  Names names{};               ///< Empty if the columns have none.
  std::vector<Line> header{};  ///< The lines that gave the names; they may come again among the rows.
  std::vector<Lines> parts{};  ///< The rows.

  Line first_row() const {
    return parts.front().from([this](std::string_view line) { return is_row(line, separator); }).first();
  }
  std::size_t names_line() const { return header.empty() ? 0 : header.front().number; }

  /// Whether the cell of some row in that column passes the test.
  template <class Test>
  bool any_cell(std::size_t column, Test test) const {
    const auto passes = [&](std::string_view line) {
      return test(cell_at(split_cells(line, separator), column)) && is_row(line, separator);
    };
    return std::any_of(parts.begin(), parts.end(), [&](const Lines& rows) { return !rows.from(passes).empty(); });
  }
};

/// A cell of the line as a name. Cells have lost their quotes, but the one that ends Z" belongs to the name.
inline std::string name_in(std::string_view line, std::string_view cell) {
  if (cell.empty() || lower_letter(cell.back()) != 'z') return std::string(cell);
  const auto start = static_cast<std::size_t>(cell.data() - line.data());
  const bool quoted = start > 0 && line[start - 1] == '"';
  const bool primed = line.substr(start + cell.size()).starts_with(quoted ? "\"\"" : "\"");
  return std::string(cell) + (primed ? "\"" : "");
}

/// Names between spaces hold spaces too. Wide gaps part them if that gives one for each column; else a unit joins the
/// word before it.
inline Names split_spaced_names(std::string_view line, std::size_t width) {
  std::string gaps(line);
  for (std::size_t at = gaps.find("  "); at != none; at = gaps.find("  ", at)) gaps[at] = '\t';
  Names names;
  for (const std::string& piece : pieces(gaps, "\t")) {
    if (!trim(piece).empty()) names.push_back(name_in(piece, trim(piece, " \"")));
  }
  if (names.size() == width) return names;
  names.clear();
  bool unfinished = false;
  bool bracketed = false;
  for (const std::string_view word : split_cells(line, ' ')) {
    if (!names.empty() && (unfinished || word.find_first_of("([/") == 0)) {
      names.back() += " " + std::string(word);
    } else {
      names.push_back(name_in(line, word));
    }
    if (const std::size_t at = word.find_last_of("()[]"); at != none) bracketed = word[at] == '(' || word[at] == '[';
    unfinished = bracketed || word.ends_with('/') || word.ends_with(',');
  }
  return names;
}

inline Names split_names(std::string_view line, char separator, std::size_t width) {
  if (line.starts_with("# ") || line.starts_with("% ")) line.remove_prefix(2);
  if (separator == ' ') return split_spaced_names(line, width);
  const Cells cells = split_cells(line, separator);
  Names names;
  for (std::size_t i = 0, count = filled_width(cells); i < count; ++i) names.push_back(name_in(line, cells[i]));
  return names;
}

inline bool has_role(const Names& names, Role role) {
  return std::any_of(names.begin(), names.end(), [role](const auto& name) { return meaning_of(name).role == role; });
}

inline bool names_voltammogram_or_spectrum(const Names& names) {
  return (has_role(names, Role::potential) && has_role(names, Role::current)) || names_impedance(names);
}

/// Also a time with only a potential or only a current.
inline bool names_any_record(const Names& names) {
  return names_voltammogram_or_spectrum(names) ||
         (has_role(names, Role::time) && (has_role(names, Role::potential) || has_role(names, Role::current)));
}

using NamesTest = bool (*)(const Names&);

/// The names on a line, if they pass the test. They may be parted in another way than the rows, but then there must be
/// one for each column, or a title such as "Current against potential" would pass.
inline std::optional<Names> telling_names(std::string_view line, char separator, std::size_t width,
                                          NamesTest tell = names_any_record) {
  const auto parted_by = [&](char c) -> std::optional<Names> {
    Names names = split_names(line, c, width);
    const bool one_unnamed = names.size() + 1 == width && std::all_of(names.begin(), names.end(), claims_unit);
    if (names.size() != width && !one_unnamed && (c != separator || c == ' ')) return std::nullopt;
    if (std::any_of(names.begin(), names.end(), is_number)) return std::nullopt;
    if (!tell(names)) return std::nullopt;
    return names;
  };
  auto names = parted_by(separator);
  for (const char c : separators) {
    if (!names && c != separator) names = parted_by(c);
  }
  return names;
}

/// Whether the names are units alone, as in "s, V vs. Ref., mA".
inline bool is_units_row(const Names& names) {
  const auto has_unit = [&names](Role role) {
    return std::any_of(names.begin(), names.end(), [role](const std::string& name) {
      const auto unit = find_unit(words_of(name), role);
      return unit && unit->word == 0;
    });
  };
  const auto is_one_word = [](const std::string& name) { return words_of(name).size() < 2; };
  const bool timed = has_unit(Role::time) && std::all_of(names.begin(), names.end(), is_one_word);
  return (has_unit(Role::potential) && has_unit(Role::current)) || are_impedance_units(names) ||
         (timed && (has_unit(Role::potential) || has_unit(Role::current)));
}

/// Takes a line for the names, or for the units of the names above it.
inline void adopt_names(Table& table, const Line& line, Names names, bool follows_names) {
  if (!follows_names || !is_units_row(names)) {
    table.names = std::move(names);
    table.header = {line};
    return;
  }
  for (std::size_t i = 0; i < std::min(names.size(), table.names.size()); ++i) {
    if (!names[i].empty()) table.names[i] += " (" + std::string(trim(names[i], "()[]")) + ")";
  }
  table.header.push_back(line);
}

/// The number of columns in most of the first rows.
inline std::size_t usual_width(Lines lines, char separator) {
  std::vector<std::size_t> widths;
  while (const auto line = widths.size() < 200 ? lines.take() : std::nullopt) {
    if (is_row(line->text, separator)) widths.push_back(filled_width(split_cells(line->text, separator)));
  }
  std::sort(widths.begin(), widths.end());
  return widths.empty() ? 0 : widths[(widths.size() - 1) / 2];
}

/// Looks for the last line whose names pass the test before rows follow.
inline bool find_names(Table& table, std::size_t width, NamesTest tell, Report& report) {
  Lines rest = table.parts.front();
  LineTally rows_above;
  std::size_t previous = 0;
  for (int rows = 0; rows < 1000;) {
    const auto line = rest.take();
    if (!line) break;
    if (is_row(line->text, table.separator)) {
      if (!table.header.empty()) break;
      rows_above.add(line->number);
      ++rows;
    } else {
      const bool follows_names = table.header.size() == 1 && table.names_line() == previous;
      auto names = telling_names(line->text, table.separator, width, tell);
      if (!names && follows_names) names = telling_names(line->text, table.separator, width, is_units_row);
      if (names) adopt_names(table, *line, std::move(*names), follows_names);
      if (names) table.parts.front() = rest;
    }
    previous = line->number;
  }
  if (table.header.empty()) return false;
  if (!rows_above.empty())
    report.note(DiagnosticCode::left_out, "Left out " + rows_above.text() + ", with numbers above the columns' names.");
  return true;
}

/// Without telling names the table starts at its first row, and the line above names the columns if it can.
inline void start_at_first_row(Table& table, std::size_t width, Report& report) {
  const Lines all = table.parts.front();
  table.parts.front() = all.from([&](std::string_view line) {
    const Cells cells = split_cells(line, table.separator);
    return is_row(line, table.separator) && (is_number(cells.front()) || filled_width(cells) == width);
  });
  LineTally titles;
  for (Lines above = all.before(table.parts.front()); const auto line = above.take();) {
    Names names = above.empty() ? split_names(line->text, table.separator, width) : Names{};
    if (names.size() >= width && std::none_of(names.begin(), names.end(), is_number)) {
      adopt_names(table, *line, std::move(names), false);
    } else {
      titles.add(line->number);
    }
  }
  if (!titles.empty())
    report.note(DiagnosticCode::left_out, "Left out " + titles.text() + ", above the first row of numbers.");
}

/// Rows that are wider than the names can put every name on the wrong column.
inline void check_width(Table& table, std::size_t width, Report& report) {
  if (table.names.empty() || width <= table.names.size()) return;
  const Line row = table.first_row();
  if (table.separator == ',' && row.text.find('.') == none) {
    report.fail(row.number,
                "the row has more cells than there are names: commas seem to be both the separator and the "
                "decimal mark; export the table with tabs or semicolons");
  }
  if (width == table.names.size() + 1 && row.text.starts_with('"') && !row.text.ends_with('"')) {
    table.names.insert(table.names.begin(), "row");  // R writes row labels without a name
    return;
  }
  report.note(DiagnosticCode::suspect_data, "The rows have " + std::to_string(width) + " columns but there are " +
                                                std::to_string(table.names.size()) +
                                                " names, which were taken for the first columns.");
}

inline Table find_table(const Layout& layout, Report& report) {
  Table table{.names = layout.names, .parts = layout.parts};
  const Lines start = table.parts.empty() ? Lines{} : table.parts.front();
  const auto separator = detect_separator(start);
  if (!separator) {
    const Line line = start.from(has_digit).first();
    report.fail(line.number, "no rows of data: a row needs two plain numbers, such as a potential and a current" +
                                 (line.text.empty() ? "" : ", unlike " + excerpt(line.text)));
  }
  table.separator = *separator;
  const std::size_t width = usual_width(start, table.separator);
  const bool named = !table.names.empty() || find_names(table, width, names_voltammogram_or_spectrum, report) ||
                     find_names(table, width, names_any_record, report);
  if (!named) start_at_first_row(table, width, report);
  check_width(table, width, report);
  return table;
}

}  // namespace emuvolt::detail::measured
