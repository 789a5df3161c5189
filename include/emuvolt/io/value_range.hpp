#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/io/quantity.hpp"

namespace emuvolt {

/// Empty unless the whole text is a whole number from 1 to `most`.
inline std::optional<std::size_t> parse_count(std::string_view text, std::size_t most) {
  std::size_t count = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), count).ptr;
  return end == text.data() + text.size() && count >= 1 && count <= most ? std::optional(count) : std::nullopt;
}

/// Values given as FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C, each with its unit.
class ValueRange {
 public:
  /// Throws ParameterError with `name` if the text is not that, or asks for more than `most` values.
  ValueRange(std::string_view text, Dimension dimension, const std::string& name, std::size_t most) {
    const auto mistake = [&](const std::string& rule) { return ParameterError(name, detail::in_quotes(text), rule); };
    const std::vector<std::string> parts = detail::pieces_of(text, ':');
    if (parts.size() == 1) {
      for (const std::string& value : detail::pieces_of(text, ','))
        given_.push_back(parse_quantity(value, dimension, name));
      count_ = given_.size();
      return;
    }
    logarithmic_ = parts.size() == 4 && parts[3] == "log";
    if (parts.size() != 3 && !logarithmic_) throw mistake("expected FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C");
    given_ = {parse_quantity(parts[0], dimension, name), parse_quantity(parts[1], dimension, name)};
    count_ = parse_count(parts[2], most).value_or(0);
    if (count_ == 0) throw mistake("COUNT must be a whole number from 1 to " + std::to_string(most));
    if (logarithmic_ && !(std::min(given_[0], given_[1]) > 0 || std::max(given_[0], given_[1]) < 0)) {
      throw mistake("a log range cannot reach or cross zero");
    }
    if (count_ == 1) given_.pop_back();
  }

  /// How many values there are.
  std::size_t size() const { return count_; }

  /// In SI.
  double operator[](std::size_t index) const {
    if (given_.size() == count_) return given_[index];
    const double from = given_.front();
    const double to = given_.back();
    if (index == 0 || index + 1 == count_) return index == 0 ? from : to;
    const double share = static_cast<double>(index) / static_cast<double>(count_ - 1);
    if (logarithmic_) {
      return as_written(
          std::copysign(std::exp(std::lerp(std::log(std::abs(from)), std::log(std::abs(to)), share)), from));
    }
    const double value = std::lerp(from, to, share);
    return std::abs(value) < 1e-14 * std::abs(to - from) ? 0 : as_written(value);
  }

 private:
  /// To the digits that a CSV cell has, so that a row states exactly what was run.
  static double as_written(double value) { return detail::rounded(value, 12); }

  std::vector<double> given_;  // All the values, or the two ends.
  std::size_t count_ = 0;
  bool logarithmic_ = false;
};

}  // namespace emuvolt
