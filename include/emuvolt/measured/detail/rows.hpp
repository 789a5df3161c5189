#pragma once

#include <algorithm>
#include <array>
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

/// One curve's rows, in the file's units. Times, cycles and a spectrum's potentials are `absent` where a row has none.
struct Rows {
  std::vector<double> time{};
  std::vector<double> potential{};
  std::vector<double> current{};
  std::vector<double> frequency{};
  std::vector<double> real{};
  std::vector<double> imaginary{};
  std::vector<double> cycle{};  ///< Empty if the file has no such column, or it does not line up with the rows.
  bool clock = false;           ///< The times were written as h:mm:ss, and are in seconds.
  std::size_t count = 0;
};

/// A column that every row of a curve must fill, and where its values go.
struct RowField {
  std::size_t column;
  std::vector<double> Rows::*values;
};

inline std::vector<RowField> fields_of(const CurveColumns& curve) {
  if (curve.frequency != none) {
    return {{curve.frequency, &Rows::frequency}, {curve.real, &Rows::real}, {curve.imaginary, &Rows::imaginary}};
  }
  std::vector<RowField> fields{{curve.potential, &Rows::potential}, {curve.current, &Rows::current}};
  std::erase_if(fields, [](const RowField& field) { return field.column == none; });
  return fields;
}

/// Gamry writes a dot for each limit that was kept. Its `a` is an auxiliary input, which is over when nothing is on it.
inline bool is_raised(std::string_view flag) {
  if (const auto number = parse_number(flag)) return number->value != 0;
  return flag.find_first_not_of(".a") != none && !is_one_of(lower(flag), "no none false ok");
}

/// Reads the rows of a table. Every line is read, told of in a note, or refused; only repeated headers pass in silence.
class RowReader {
 public:
  RowReader(const Table& table, const ChosenColumns& columns, const ReadOptions& options, Report& report)
      : table_(table),
        columns_(columns),
        report_(report),
        marks_(table, options.decimal_mark, report),
        model_(split_cells(table.first_row().text, table.separator)),
        width_(std::max(filled_width(model_), table.names.size())),
        curves_(columns.curves.size()) {
    for (const CurveColumns& curve : columns.curves) fields_.push_back(fields_of(curve));
  }

  std::vector<Rows> read() && {
    for (Lines lines : table_.parts) {
      while (const auto line = lines.take()) read_line(*line, lines);
    }
    if (!text_.empty())
      report_.note(DiagnosticCode::left_out, "Left out " + text_.text() + ", with text such as " + first_text_ + ".");
    const std::string needed = is_spectrum() ? "a frequency or an impedance" : "a potential or a current";
    if (!incomplete_.empty())
      report_.note(DiagnosticCode::left_out, "Left out " + incomplete_.text() + ", without " + needed + ".");
    if (!direct_.empty())
      report_.note(DiagnosticCode::left_out, "Left out " + direct_.text() + ", measured at no frequency.");
    if (!flagged_.empty()) {
      report_.note(DiagnosticCode::overload, "The instrument flags an overload or an error on " + flagged_.text() +
                                                 ", in " + column_text(table_, columns_.flags) +
                                                 "; these rows were kept, but may be wrong.");
    }
    if (!short_.empty()) report_.note(DiagnosticCode::left_out, "Left out " + short_.text() + ", cut short.");
    if (!cycles_line_up_) curves_.front().cycle.clear();
    return std::move(curves_);
  }

 private:
  bool is_spectrum() const { return columns_.curves.front().frequency != none; }

  void read_line(const Line& line, const Lines& following) {
    Cells cells = split_cells(line.text, table_.separator);
    if (is_text(line, cells)) return pass_text(line, cells);
    check_not_too_wide(line, cells);
    if (lacks_cells(cells, following) || (!line.ended && ends_in_broken_number(line, cells))) {
      return short_.add(line.number);
    }
    const bool alternating = columns_.no_frequency != none && number_at(line, cells, columns_.no_frequency) > 0;
    for (std::size_t k = 0; k < curves_.size() && !alternating; ++k) {
      const std::size_t first = fields_[k].front().column;
      const bool own_first = first != fields_.front().front().column;
      if (k > 0 && fields_[k].back().column >= cells.size() && !(own_first && first < cells.size())) break;
      read_row(line, cells, k);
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
    if (!previous_.empty() && !is_comment(line.text) && telling_names(line.text, table_.separator, width_)) {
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
    if (curves_.size() > 1 || columns_.ragged) return false;
    const auto is_wider = [&](const Cells& other) { return is_number(cell_at(other, cells.size())); };
    if (previous_.empty() || !is_wider(previous_)) return false;
    if (following.empty()) return curves_.front().count > 1;  // the first row may hold settings too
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
      for (const RowField& field : fields_[k]) {
        if (field.column != cells.size() - 1) continue;
        const std::vector<double>& values = curves_[k].*field.values;
        const auto dwarfed = [&](double value) { return 10 * std::abs(value) < std::abs(number->value); };
        if (std::all_of(values.begin(), values.end(), dwarfed)) return true;
      }
    }
    if (cell.size() + 2 < above.size() || (lost_exponent && is_spectrum())) {
      report_.note(DiagnosticCode::suspect_data, "The file stops without a line end, and " + excerpt(cell) +
                                                     " on line " + std::to_string(line.number) + " may be cut short.");
    }
    return false;
  }

  void read_row(const Line& line, const Cells& cells, std::size_t k) {
    const CurveColumns& curve = columns_.curves[k];
    const std::vector<RowField>& fields = fields_[k];
    Rows& rows = curves_[k];
    std::array<double, 3> values{};
    for (std::size_t i = 0; i < fields.size(); ++i) values.at(i) = number_at(line, cells, fields[i].column);
    const auto cycle = parse_number(cell_at(cells, columns_.cycle));
    if (std::isnan(values[0] + values[1] + values[2])) {
      const auto is_blank = [&](const RowField& field) { return cell_at(cells, field.column).empty(); };
      const bool blank = std::all_of(fields.begin(), fields.end(), is_blank);
      if (blank && cycle) cycles_line_up_ = false;
      const bool padding = blank && (curves_.size() > 1 || columns_.ragged);  // of a shorter curve beside a longer
      if (!padding) incomplete_.add(line.number);
      return;
    }
    if (is_spectrum() && values[0] == 0) return direct_.add(line.number);
    if (is_spectrum() && values[0] < 0) {
      report_.fail(line.number, "the frequency in " + column_text(table_, curve.frequency) + " is negative");
    }
    ++rows.count;
    for (std::size_t i = 0; i < fields.size(); ++i) (rows.*fields[i].values).push_back(values.at(i));
    if (is_spectrum() && curve.potential != none) rows.potential.push_back(number_at(line, cells, curve.potential));
    if (is_raised(cell_at(cells, columns_.flags))) flagged_.add(line.number);
    if (columns_.cycle != none) rows.cycle.push_back(cycle ? cycle->value : absent);
    if (curve.time == none) return;
    const auto clock = parse_clock(cell_at(cells, curve.time));
    rows.clock = rows.clock || clock.has_value();
    rows.time.push_back(clock ? *clock : number_at(line, cells, curve.time));
  }

  double number_at(const Line& line, const Cells& cells, std::size_t column) {
    const std::string_view cell = cell_at(cells, column);
    if (const auto number = parse_number(cell)) {
      return std::abs(number->value) < largest_reading ? marks_.value(*number, cell, line.number, column) : absent;
    }
    if (is_missing(cell)) return absent;
    report_.fail(line.number, excerpt(cell) + " in " + column_text(table_, column) + " is not a number");
  }

  const Table& table_;
  const ChosenColumns& columns_;
  Report& report_;
  DecimalMarks marks_;
  Cells model_;
  std::size_t width_;
  std::vector<Rows> curves_;
  std::vector<std::vector<RowField>> fields_;  ///< For each curve.
  Cells previous_;
  bool cycles_line_up_ = true;
  LineTally text_;
  LineTally incomplete_;
  LineTally short_;
  LineTally direct_;
  LineTally flagged_;
  std::string first_text_;
};

}  // namespace emuvolt::detail::measured
