#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/io/detail/decode.hpp"
#include "emuvolt/io/detail/words.hpp"

namespace emuvolt::detail::measured {

inline constexpr std::size_t none = std::string_view::npos;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }
inline bool is_control(char c) {
  return (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n') || c == '\x7F';
}
inline char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

inline std::string lower(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower_letter);
  return result;
}

/// Whether a line starts with a lower-case key, in any letter case and after any indent, quote or comment sign.
inline bool begins(std::string_view line, std::string_view key) {
  return lower(trim(line, " \t\"#%").substr(0, key.size())) == key;
}

/// Whether a line holds a lower-case key, in any letter case.
inline bool holds(std::string_view line, std::string_view key) { return lower(line).find(key) != none; }

/// The pieces between any of the given characters, without the empty ones.
inline std::vector<std::string> pieces(std::string_view text, std::string_view separators) {
  std::vector<std::string> result;
  for (std::size_t at = text.find_first_not_of(separators); at != none; at = text.find_first_not_of(separators, at)) {
    result.emplace_back(text.substr(at, text.find_first_of(separators, at) - at));
    at += result.back().size();
  }
  return result;
}

/// A file's words in quotes for a message: short, and without characters that a terminal would act on.
inline std::string excerpt(std::string_view text) {
  TextBuilder shown(text.size());
  text = trim(text);
  for (int count = 0; count < 60 && !text.empty(); ++count) {
    const char32_t code = take_character(text);
    shown.add(code == U'\t' ? U' ' : code < 0x20 || (code >= 0x7F && code < 0xA0) ? U'?' : code);
  }
  return '"' + std::move(shown).finish() + (text.empty() ? "\"" : "...\"");
}

/// `1 "disk", 2 "ring"`.
inline std::string numbered(const std::vector<std::string>& names) {
  constexpr std::size_t most_shown = 10;
  std::string text;
  for (std::size_t i = 0; i < std::min(names.size(), most_shown); ++i) {
    text += (i > 0 ? ", " : "") + std::to_string(i + 1) + " " + excerpt(names[i]);
  }
  return names.size() > most_shown ? text + " and so on to " + std::to_string(names.size()) : text;
}

/// One spelling for what keyboards and word processors write in several ways.
inline char32_t plain_character(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFEE0;                           // full-width forms
  if (code == 0x2212 || (code >= 0x2010 && code <= 0x2014)) return U'-';                // minus sign and dashes
  if (code == 0xA0 || code == 0x2009 || code == 0x202F || code == 0x3000) return U' ';  // fixed spaces
  if (code == 0x3BC || code == 0x39C) return 0xB5;                                      // Greek mu, as the micro sign
  return code;
}

/// Decoded text with plain_character applied, and without the zeros that pad a file after a crash.
inline std::string plain_text(std::string text) {
  text.erase(text.find_last_not_of('\0') + 1);
  if (std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; })) return text;
  TextBuilder plain(text.size());
  for (std::string_view rest = text; !rest.empty();) plain.add(plain_character(take_character(rest)));
  return std::move(plain).finish();
}

struct Line {
  std::string_view text{};
  std::size_t number = 0;  ///< In the file, from 1.
  bool ended = true;       ///< False for a last line that no line end follows.
};

/// Successive lines of a file, which must outlive them. Empty lines, and those of separators alone, are passed over.
class Lines {
 public:
  Lines() = default;
  explicit Lines(std::string_view text, std::size_t first_number = 1) : text_(text), number_(first_number) {}

  /// Removes the first line and returns it.
  std::optional<Line> take() {
    while (!text_.empty()) {
      const std::size_t end = text_.find('\n');
      const Line line{text_.substr(0, end), number_++, end != none};
      text_.remove_prefix(line.text.size() + (line.ended ? 1 : 0));
      if (line.text.find_first_not_of(" \t,;|\"") != none) return line;
    }
    return std::nullopt;
  }

  /// The first line; its text is empty if there is none.
  Line first() const { return Lines(*this).take().value_or(Line{}); }
  bool empty() const { return first().text.empty(); }

  Lines without_first() const {
    Lines rest = *this;
    rest.take();
    return rest;
  }

  /// From the first line whose text passes the test; empty if none does.
  template <class Test>
  Lines from(Test test) const {
    Lines rest = *this;
    for (Lines here = rest; const auto line = rest.take(); here = rest) {
      if (test(line->text)) return here;
    }
    return rest;
  }

  /// From the first line that begins with a lower-case key.
  Lines from_key(std::string_view key) const {
    return from([key](std::string_view line) { return begins(line, key); });
  }

  /// The lines that come before `rest`, which is a later part of these.
  Lines before(const Lines& rest) const {
    return Lines(text_.substr(0, static_cast<std::size_t>(rest.text_.data() - text_.data())), number_);
  }

  /// At most the first `count` lines.
  Lines head(std::size_t count) const {
    return before(from([&count](std::string_view) { return count-- == 0; }));
  }

 private:
  std::string_view text_;
  std::size_t number_ = 1;
};

}  // namespace emuvolt::detail::measured
