#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/detail/trim.hpp"

namespace emuvolt::detail {

/// The pieces between separators, without the blanks around them. An empty text has one empty piece.
inline std::vector<std::string> pieces_of(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    pieces.emplace_back(trim(text.substr(begin, end - begin)));
    begin = end + 1;
  }
  return pieces;
}

/// Whether `word` is among the space-separated `words`.
inline bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::string_view next = words.substr(0, words.find(' '));
    if (next == word) return true;
    words.remove_prefix(std::min(next.size() + 1, words.size()));
  }
  return false;
}

/// "a, b and c".
inline std::string listed(const std::vector<std::string>& words, std::string_view last_joint = " and ") {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? last_joint : ", ";
    text += words[i];
  }
  return text;
}

/// "a, b or c".
inline std::string alternatives(const std::vector<std::string>& words) { return listed(words, " or "); }

/// At most `longest` bytes of UTF-8, and "..." if there were more.
inline std::string shortened(std::string_view text, std::size_t longest = 60) {
  if (text.size() <= longest) return std::string(text);
  while (longest > 0 && (static_cast<unsigned char>(text[longest]) & 0xC0U) == 0x80U) --longest;
  return std::string(text.substr(0, longest)) + "...";
}

/// A user's text, for a message.
inline std::string in_quotes(std::string_view text) { return '"' + shortened(text) + '"'; }

}  // namespace emuvolt::detail
