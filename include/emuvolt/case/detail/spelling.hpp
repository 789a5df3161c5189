#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/io/detail/words.hpp"

namespace emuvolt::detail {

/// A key may quote a species' name, as TOML must.
inline std::string plain_key(std::string_view key) {
  std::string plain(trim(key));
  std::erase(plain, '"');
  return plain;
}

/// Lower case, with `_` for a space or hyphen.
inline std::string plain_spelling(std::string_view word) {
  std::string plain = shortened(word);
  for (char& letter : plain) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (letter == ' ' || letter == '-') letter = '_';
  }
  return plain;
}

/// How many letters must be added, dropped, changed or swapped with a neighbour.
inline std::size_t typing_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

/// The candidate that `word` is a slip for, or is a part or an extension of; empty if there is none.
inline std::string likely_meant(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string typed = plain_spelling(word);
  const std::size_t slips = typed.size() / 3;
  std::string best;
  std::size_t best_distance = slips + 2;
  for (const std::string& candidate : candidates) {
    const std::string plain = plain_spelling(candidate);
    const bool overlaps = std::min(typed.size(), plain.size()) >= 3 &&
                          (plain.find(typed) != std::string::npos || typed.find(plain) != std::string::npos);
    std::size_t distance = typing_distance(typed, plain);
    if (distance > slips) distance = slips + (overlaps ? 1 : 2);
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

/// The end of a message: a suggestion, or nothing.
inline std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string meant = likely_meant(word, candidates);
  return meant.empty() ? "" : "; did you mean " + meant + "?";
}

/// The end of a message: a suggestion, or else all there is to choose from.
inline std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string close = did_you_mean(word, candidates);
  return close.empty() && !candidates.empty() ? "; expected " + alternatives(candidates) : close;
}

inline std::string choice_of(std::string_view text, const std::vector<std::string>& choices, const std::string& key) {
  if (std::find(choices.begin(), choices.end(), text) != choices.end()) return std::string(text);
  throw ParameterError(key, in_quotes(text), "expected " + alternatives(choices) + did_you_mean(text, choices));
}

/// What a message shows in place of a value that does not matter.
inline constexpr std::string_view any_value = "...";

/// For a mistake in the key itself, whatever its value.
[[noreturn]] inline void refuse_key(std::string_view key, const std::string& problem,
                                    DiagnosticCode code = DiagnosticCode::bad_key) {
  throw ParameterError(shortened(key, 120), std::string(any_value), problem, code);
}

}  // namespace emuvolt::detail
