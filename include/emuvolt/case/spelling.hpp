#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/case/detail/spelling.hpp"

namespace emuvolt {

/// A key as messages and results spell it: without blanks around it, and without the quotes that TOML needs around
/// some species' names. Two texts name the same key if this gives the same for both.
inline std::string canonical_key(std::string_view key) { return detail::plain_key(key); }

/// The candidate that a user who typed `word` most likely meant, for "did you mean ...?". Empty if none is close.
inline std::string closest_word(std::string_view word, const std::vector<std::string>& candidates) {
  return detail::likely_meant(word, candidates);
}

}  // namespace emuvolt
