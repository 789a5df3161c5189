#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/columns.hpp"
#include "emuvolt/measured/detail/decimal_marks.hpp"

namespace emuvolt::detail::measured {

inline constexpr double absent = std::numeric_limits<double>::quiet_NaN();

/// One curve's rows, in the file's units. Times and cycles are `absent` where a row has none.
struct Rows {
  std::vector<double> time{};
  std::vector<double> potential{};
  std::vector<double> current{};
  std::vector<double> cycle{};  ///< Empty if the file has no such column, or it does not line up with the rows.
  bool clock = false;           ///< The times were written as h:mm:ss, and are in seconds.
};

/// Reads the rows of a table. Every line is read, told of in a note, or refused; only repeated headers pass in silence.
class RowReader {
 public:
  RowReader(const Table& table, const Columns& columns, const ReadOptions& options, Report& report)
      : table_(table),
        columns_(columns),
        report_(report),
        marks_(table, options.decimal_mark, report),
        model_(split_cells(table.first_row().text, table.separator)),
        width_(std::max(filled_width(model_), table.names.size())),
        curves_(columns.curves.size()) {}

  std::vector<Rows> read() && {
    for (Lines lines : table_.parts) {
      while (const auto line = lines.take()) read_line(*line, lines);
    }
    if (!text_.empty()) report_.note("Left out " + text_.text() + ", with text such as " + first_text_ + ".");
    if (!incomplete_.empty()) report_.note("Left out " + incomplete_.text() + ", without a potential or a current.");
    if (!short_.empty()) report_.note("Left out " + short_.text() + ", cut short.");
    if (!cycles_line_up_) curves_.front().cycle.clear();
    return std::move(curves_);
  }

 private:
  void read_line(const Line& line, const Lines& following) {
    Cells cells = split_cells(line.text, table_.separator);
    if (is_text(line, cells)) return pass_text(line, cells);
    check_not_too_wide(line, cells);
    if (lacks_cells(cells, following) || (!line.ended && ends_in_broken_number(line, cells))) {
      return short_.add(line.number);
    }
    for (std::size_t k = 0; k < curves_.size(); ++k) {
      const Curve& curve = columns_.curves[k];
      const bool own_potential = curve.potential != columns_.curves.front().potential;
      if (k > 0 && curve.current >= cells.size() && !(own_potential && curve.potential < cells.size())) break;
      read_row(line, cells, curve, curves_[k]);
    }
    previous_ = std::move(cells);
  }

  /// A comment, a line without numbers, or one that a word leads where rows have a number, as a row of totals.
  bool is_text(const Line& line, const Cells& cells) const {
    if (is_comment(line.text)) return true;
    const std::string_view first = cells.front();
    if (is_number(first)) return false;
    if (is_one_of(lower(trim(first, ":")), "total sum mean average")) return true;
    if (is_number(cell_at(model_, 0)) && !has_digit(first) && !is_missing(first)) return true;
    return count_numbers(cells) == 0;
  }

  void pass_text(const Line& line, const Cells& cells) {
    const auto repeats = [&](const Line& header) { return trim(header.text) == trim(line.text); };
    if (std::any_of(table_.header.begin(), table_.header.end(), repeats)) return;
    if (begins(line.text, "segment ") && trim(line.text, " \t,;").ends_with(':')) return;
    if (!previous_.empty() && !is_comment(line.text) && voltammetry_names(line.text, table_.separator, width_)) {
      report_.fail(line.number, "another table starts here, with other columns; save each table in a file of its own");
    }
    const std::string_view first = cells.front();
    const bool starts_as_number = first.find_first_not_of("+-.") == first.find_first_of("0123456789");
    if (has_digit(first) && starts_as_number && line.ended && is_any_row(line.text)) {
      report_.fail(line.number, excerpt(line.text) + " has another separator than the rows around it");
    }
    if (text_.empty()) first_text_ = excerpt(line.text);
    text_.add(line.number);
  }

  /// More numbers than columns means two rows run together, or a stray separator that moves the cells after it.
  void check_not_too_wide(const Line& line, const Cells& cells) const {
    if (cells.size() > width_ &&
        std::any_of(cells.begin() + static_cast<std::ptrdiff_t>(width_), cells.end(), is_number)) {
      report_.fail(line.number, "the row has " + std::to_string(filled_width(cells)) + " cells, but the table has " +
                                    std::to_string(width_) + " columns: " + excerpt(line.text));
    }
  }

  /// A row that lacks a number which the rows on both sides have: nothing tells which of its cells is gone.
  bool lacks_cells(const Cells& cells, const Lines& following) const {
    if (curves_.size() > 1) return false;
    const auto is_wider = [&](const Cells& other) { return is_number(cell_at(other, cells.size())); };
    if (previous_.empty() || !is_wider(previous_)) return false;
    if (following.empty()) return curves_.front().current.size() > 1;  // the first row may hold settings too
    return is_wider(split_cells(following.first().text, table_.separator));
  }

  /// A file that stops within a number can leave a valid one: 1.5e-06 becomes 1.5.
  bool ends_in_broken_number(const Line& line, const Cells& cells) {
    const std::string_view cell = cells.back();
    const std::string_view above = cell_at(previous_, cells.size() - 1);
    if (cell.empty() || !is_number(above)) return false;
    const auto number = parse_number(cell);
    if (!number) return cell.find_first_not_of("0123456789.,eE+-") == none;
    const auto exponent_length = [](std::string_view text) {
      return text.size() - std::min(text.find_first_of("eE"), text.size());
    };
    const bool lost_exponent = exponent_length(cell) < exponent_length(above);
    for (std::size_t k = 0; lost_exponent && k < curves_.size(); ++k) {
      if (columns_.curves[k].current != cells.size() - 1) continue;
      const auto dwarfed = [&](double value) { return 10 * std::abs(value) < std::abs(number->value); };
      if (std::all_of(curves_[k].current.begin(), curves_[k].current.end(), dwarfed)) return true;
    }
    if (cell.size() + 2 < above.size()) {
      report_.note("The file stops without a line end, and " + excerpt(cell) + " on line " +
                   std::to_string(line.number) + " may be cut short.");
    }
    return false;
  }

  void read_row(const Line& line, const Cells& cells, const Curve& curve, Rows& rows) {
    const double potential = number_at(line, cells, curve.potential);
    const double current = number_at(line, cells, curve.current);
    const auto cycle = parse_number(cell_at(cells, columns_.cycle));
    if (std::isnan(potential) || std::isnan(current)) {
      const bool blank = cell_at(cells, curve.potential).empty() && cell_at(cells, curve.current).empty();
      if (blank && cycle) cycles_line_up_ = false;
      if (!blank || curves_.size() == 1) incomplete_.add(line.number);  // blanks pad a shorter curve beside a longer
      return;
    }
    rows.potential.push_back(potential);
    rows.current.push_back(current);
    if (columns_.cycle != none) rows.cycle.push_back(cycle ? cycle->value : absent);
    if (curve.time == none) return;
    const auto clock = parse_clock(cell_at(cells, curve.time));
    rows.clock = rows.clock || clock.has_value();
    rows.time.push_back(clock ? *clock : number_at(line, cells, curve.time));
  }

  double number_at(const Line& line, const Cells& cells, std::size_t column) {
    const std::string_view cell = cell_at(cells, column);
    if (const auto number = parse_number(cell)) {
      return std::abs(number->value) < largest_reading ? marks_.value(*number, cell, line.number) : absent;
    }
    if (is_missing(cell)) return absent;
    report_.fail(line.number, excerpt(cell) + " in " + column_text(table_, column) + " is not a number");
  }

  const Table& table_;
  const Columns& columns_;
  Report& report_;
  DecimalMarks marks_;
  Cells model_;
  std::size_t width_;
  std::vector<Rows> curves_;
  Cells previous_;
  bool cycles_line_up_ = true;
  LineTally text_;
  LineTally incomplete_;
  LineTally short_;
  std::string first_text_;
};

}  // namespace emuvolt::detail::measured
