#pragma once

#include <toml++/toml.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

#include "emuvolt/case/detail/source.hpp"

namespace emuvolt::detail {

/// Refuses the broken TOML that toml++ 3.3 does not survive: it overflows the stack on long dotted keys, and has
/// undefined behaviour on some letters outside one-line strings, on broken times, on `[}` and on a header without a
/// name.
class TomlScreen {
 public:
  explicit TomlScreen(const Source& source) : source_(&source), text_(source.text()) {}

  void check() {
    while (at_ < text_.size()) {
      const char character = text_[at_];
      if (character == '#') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (character == '"' || character == '\'') {
        skip_string(character);
        value_is_next_ = false;
      } else if (value_is_next_ && std::string_view("[{]}, \t\n").find(character) == std::string_view::npos) {
        skip_bare_value();
      } else {
        check_structure(character);
        ++at_;
      }
    }
  }

 private:
  static constexpr std::size_t deepest = 16;

  void skip_string(char quote) {
    const std::string three(3, quote);
    const bool multiline = text_.substr(at_).starts_with(three);
    const std::string_view end = std::string_view(three).substr(multiline ? 0 : 2);
    for (at_ += end.size(); at_ < text_.size() && !text_.substr(at_).starts_with(end); ++at_) {
      if (!multiline && text_[at_] == '\n') fail("a closing quote is missing");
      if (text_[at_] == '\\' && quote == '"') skip_escape();
      if (multiline) require_ascii();
    }
    at_ += end.size();
    while (multiline && at_ < text_.size() && text_[at_] == quote) ++at_;
  }

  /// toml++ reads a number up to a blank or a closing mark, whatever stands in it.
  void skip_bare_value() {
    const std::size_t end = std::min(text_.find_first_of("]},# \t\n", at_), text_.size());
    for (; at_ < end; ++at_) {
      require_ascii();
      if (text_[at_] == '"' || text_[at_] == '\'') fail("an opening quote is missing");
      if (text_[at_] == ':') fail("no key takes a date or a time of day; a duration is written as \"90 s\"");
    }
    value_is_next_ = false;
  }

  void skip_escape() {
    if (at_ + 1 < text_.size()) ++at_;
    require_ascii();
  }

  void check_structure(char character) {
    require_ascii();
    if (character == '.') ++dots_;
    if (character == '=' || character == ',' || character == '\n') dots_ = 0;
    if (character == '=') in_value_ = true;
    if (character == '\n' && open_.empty()) in_value_ = false;
    if (character == '[' && !in_value_) require_header_name();
    if (character == '[' || character == '{') open_ += character == '[' ? ']' : '}';
    if (character == ']' || character == '}') {
      if (!open_.ends_with(character)) fail(std::string("this ") + character + " closes nothing");
      open_.pop_back();
    }
    if (character == '=' || character == '{' || character == '}' || character == ']') value_is_next_ = character == '=';
    if (character == '[' || character == ',') value_is_next_ = in_value_ && open_.ends_with(']');
    if (dots_ > deepest || open_.size() > deepest) fail("this is nested more deeply than any key");
  }

  void require_header_name() const {
    const std::size_t start = at_ + (open_.empty() && text_.substr(at_).starts_with("[[") ? 2 : 1);
    const std::size_t name = text_.find_first_not_of(" \t", start);
    const char first = name == std::string_view::npos ? '\n' : text_[name];
    const bool letter = (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z');
    if (!letter && std::string_view("0123456789_-\"'").find(first) == std::string_view::npos) {
      fail("expected a table's name after [");
    }
  }

  void require_ascii() const {
    if (static_cast<unsigned char>(text_[at_]) < 0x80) return;
    std::string_view rest = text_.substr(at_);
    if (take_character(rest) == U'\u00a0') fail("this line has a no-break space; type a plain one in its place");
    fail("the character \"" + std::string(text_.substr(at_, text_.size() - at_ - rest.size())) +
         "\" can only stand between straight quotes, as in \"3 \u00b5m\"; elsewhere, type plain quotes, spaces and "
         "minus signs");
  }

  [[noreturn]] void fail(const std::string& problem) const {
    const std::string_view before = text_.substr(0, at_);
    source_->fail(1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')), problem);
  }

  const Source* source_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t dots_ = 0;
  bool in_value_ = false;  // Right of the = that starts a statement.
  bool value_is_next_ = false;
  std::string open_;  // The closing brackets still to come.
};

/// What usually lies behind a complaint of the TOML parser.
inline std::string toml_hint(std::string_view complaint) {
  const auto says = [&](std::string_view words) { return complaint.find(words) != std::string_view::npos; };
  if (says("redefine")) return "; give each key and table once";
  if (says("escape sequence") || says("unicode scalar")) return "; write a path with / or in single quotes";
  if (says("header") || says("expected '='")) return "";
  return "; words and quantities go in quotes, as in \"10 mV/s\", and plain numbers have a decimal point";
}

// Otherwise toml::parse() returns its error, and the result still converts to a table.
static_assert(std::is_same_v<toml::parse_result, toml::table>, "emuvolt needs toml++ with TOML_EXCEPTIONS on");

inline toml::table parse_toml(const Source& source) {
  TomlScreen(source).check();
  try {
    return toml::parse(source.text());
  } catch (const toml::parse_error& error) {
    const std::string complaint(error.description());
    source.fail(error.source().begin.line, "not valid TOML (" + complaint + ")" + toml_hint(complaint));
  }
}

}  // namespace emuvolt::detail
