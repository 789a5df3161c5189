#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

/// Settles numbers such as 1,234 by what the other numbers show: those of the same column, else those of the table.
class DecimalMarks {
 public:
  DecimalMarks(const Table& table, std::optional<DecimalMark> given, Report& report)
      : table_(table), report_(report), given_(given) {}

  double value(const Number& number, std::string_view cell, std::size_t line, std::size_t column) {
    if (!number.ambiguous) return number.value;
    const bool decimal =
        given_ ? (*given_ == DecimalMark::point) == (number.mark == '.') : is_decimal(number.mark, cell, line, column);
    return decimal ? number.value : std::round(number.value * 1000);
  }

 private:
  /// What the numbers that can mean only one thing show of one mark.
  struct Evidence {
    bool decimal = false;
    bool thousands = false;
    bool other_is_decimal = false;

    bool any() const { return decimal || other_is_decimal; }
  };

  /// Of the point and of the comma.
  using BothMarks = std::array<Evidence, 2>;

  static std::size_t index_of(char mark) { return mark == '.' ? 0 : 1; }

  static void add(BothMarks& evidence, const Number& number) {
    Evidence& other = evidence[index_of(other_mark(number.mark))];
    evidence[index_of(number.mark)].decimal = true;
    other.other_is_decimal = true;
    other.thousands = other.thousands || number.grouped;
  }

  bool is_decimal(char mark, std::string_view cell, std::size_t line, std::size_t column) {
    if (!surveyed_) survey();
    const bool own = column < columns_.size() && columns_[column][index_of(mark)].any();
    const Evidence& evidence = (own ? columns_[column] : whole_)[index_of(mark)];
    const Evidence& overall = whole_[index_of(mark)];
    if (evidence.decimal && !evidence.other_is_decimal) return true;
    if (!evidence.decimal && (evidence.thousands || (overall.thousands && !overall.decimal))) return false;
    if (evidence.any()) {
      report_.fail(line, excerpt(cell) + " has another decimal mark than the rest of the table, or a thousands mark; " +
                             "correct it, or set `decimal_mark`");
    }
    if (mark == ',' && !std::exchange(told_, true)) {
      report_.note(DiagnosticCode::assumed,
                   "Commas were taken for decimal marks, not thousands marks; see `decimal_mark`.");
    }
    return true;
  }

  /// The first rows are enough if they show anything.
  void survey() {
    constexpr std::size_t enough_rows = 2000;
    surveyed_ = true;
    std::size_t rows = 0;
    for (Lines lines : table_.parts) {
      while (const auto line = ++rows <= enough_rows || !whole_[0].any() ? lines.take() : std::nullopt) {
        const Cells cells = is_comment(line->text) ? Cells{} : split_cells(line->text, table_.separator);
        columns_.resize(std::max(columns_.size(), cells.size()));
        for (std::size_t i = 0; i < cells.size(); ++i) {
          const auto number = parse_number(cells[i]);
          if (!number || number->mark == 0 || number->ambiguous) continue;
          add(columns_[i], *number);
          add(whole_, *number);
        }
      }
    }
  }

  const Table& table_;
  Report& report_;
  std::optional<DecimalMark> given_;
  std::vector<BothMarks> columns_;
  BothMarks whole_{};
  bool surveyed_ = false;
  bool told_ = false;
};

}  // namespace emuvolt::detail::measured
