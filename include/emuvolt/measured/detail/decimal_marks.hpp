#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

/// Settles numbers such as 1,234 by what the table's other numbers show.
class DecimalMarks {
 public:
  DecimalMarks(const Table& table, std::optional<DecimalMark> given, Report& report) : table_(table), report_(report) {
    if (!given) return;
    use_of('.') = *given == DecimalMark::point ? Use::decimal : Use::thousands;
    use_of(',') = *given == DecimalMark::comma ? Use::decimal : Use::thousands;
  }

  double value(const Number& number, std::string_view cell, std::size_t line) {
    if (!number.ambiguous) return number.value;
    std::optional<Use>& use = use_of(number.mark);
    if (!use) use = survey(number.mark);
    if (*use == Use::unclear) {
      report_.fail(line, excerpt(cell) + " has another decimal mark than the rest of the table, or a thousands mark; " +
                             "correct it, or set `decimal_mark`");
    }
    return *use == Use::thousands ? std::round(number.value * 1000) : number.value;
  }

 private:
  enum class Use { decimal, thousands, unclear };

  std::optional<Use>& use_of(char mark) { return uses_[mark == '.' ? 0 : 1]; }

  Use survey(char mark) const {
    bool other_is_decimal = false;
    for (Lines lines : table_.parts) {
      while (const auto line = lines.take()) {
        for (const std::string_view cell : split_cells(line->text, table_.separator)) {
          const auto number = parse_number(cell);
          if (!number || number->mark == 0 || number->ambiguous) continue;
          if (number->mark == mark) return Use::decimal;
          if (number->grouped) return Use::thousands;
          other_is_decimal = true;
        }
      }
    }
    if (other_is_decimal) return Use::unclear;
    if (mark == ',') report_.note("Commas were taken for decimal marks, not thousands marks; see `decimal_mark`.");
    return Use::decimal;
  }

  const Table& table_;
  Report& report_;
  std::array<std::optional<Use>, 2> uses_{};
};

}  // namespace emuvolt::detail::measured
