#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace emuvolt::detail {

/// Typeset signs, spaces and superscripts as a keyboard would give them: `cm² s⁻¹` becomes `cm^2 s^-1`.
inline std::string keyboard_spelling(std::string_view text) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  static constexpr std::array<Spelling, 33> spellings{{
      {"\u2212", "-"},   {"\u2013", "-"},   {"\u2010", "-"},   {"\u2011", "-"},        {"\u00a0", " "},
      {"\u2009", " "},   {"\u202f", " "},   {"\t", " "},       {"\u00b5", "u"},        {"\u03bc", "u"},
      {"\u03a9", "ohm"}, {"\u2126", "ohm"}, {"\u00b0", "deg"}, {"\u00ba", "deg"},      {"\u2103", "degC"},
      {"\u00b7", "*"},   {"\u22c5", "*"},   {"\u00d7", "*"},   {"\u00c5", "angstrom"}, {"\u212b", "angstrom"},
      {"**", "^"},       {"\u207b", "^-"},  {"\u207a", "^+"},  {"\u2070", "^0"},       {"\u00b9", "^1"},
      {"\u00b2", "^2"},  {"\u00b3", "^3"},  {"\u2074", "^4"},  {"\u2075", "^5"},       {"\u2076", "^6"},
      {"\u2077", "^7"},  {"\u2078", "^8"},  {"\u2079", "^9"},
  }};
  std::string plain;
  bool raised = false;
  while (!text.empty()) {
    const auto found = std::find_if(spellings.begin(), spellings.end(),
                                    [&](const Spelling& spelling) { return text.starts_with(spelling.first); });
    const auto [from, to] = found != spellings.end() ? *found : Spelling{text.substr(0, 1), text.substr(0, 1)};
    const bool superscript = to.size() == 2 && to.front() == '^';
    plain += to.substr(superscript && raised ? 1 : 0);
    raised = superscript;
    text.remove_prefix(from.size());
  }
  return plain;
}

/// Takes pieces off the front of a text. Copy it to look ahead.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }

  bool take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  std::string_view take_any(std::string_view characters) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(characters));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_digits() { return take_any("0123456789"); }
  std::string_view take_letters() { return take_any("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ%"); }
  void skip_spaces() { take_any(" "); }

  /// A signed whole number of up to four digits, or nothing taken.
  std::optional<int> take_integer() {
    Scanner ahead = *this;
    const bool negative = !ahead.take("+") && ahead.take("-");
    const std::string_view digits = ahead.take_digits();
    if (digits.empty() || digits.size() > 4) return std::nullopt;
    int value = 0;
    for (const char digit : digits) value = 10 * value + (digit - '0');
    *this = ahead;
    return negative ? -value : value;
  }

  /// `2`, `-1`, `^-1`, `^(-1)` or `^{-1}`, or nothing taken.
  std::optional<int> take_power() {
    Scanner ahead = *this;
    std::string_view closing;
    if (ahead.take("^")) closing = ahead.take("(") ? ")" : ahead.take("{") ? "}" : "";
    const std::optional<int> power = ahead.take_integer();
    if (!power || !ahead.take(closing)) return std::nullopt;
    *this = ahead;
    return power;
  }

 private:
  std::string_view rest_;
};

}  // namespace emuvolt::detail
