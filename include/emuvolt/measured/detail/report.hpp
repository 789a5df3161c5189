#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

/// What reading one file has to tell the user. Messages name a member of ReadOptions in backticks.
class Report {
 public:
  explicit Report(std::string file) : file_(std::move(file)) {}

  [[noreturn]] void fail(std::size_t line, const std::string& problem) const {
    throw FileError(file_, line, problem + context_, DiagnosticCode::bad_file, first_option(problem));
  }

  /// Adds to any later failure what else the user could choose.
  void add_context(const std::string& remark) { context_ += " (" + remark + ")"; }

  void note(DiagnosticCode code, const std::string& sentence) {
    const auto same = [&](const Diagnostic& other) { return other.text == sentence; };
    if (std::none_of(notes_.begin(), notes_.end(), same))
      notes_.push_back({code, sentence, first_option(sentence), file_});
  }

  const std::vector<Diagnostic>& notes() const { return notes_; }

  void add_notes_to(Measurement& data) const {
    for (const Diagnostic& note : notes_) {
      data.notes.push_back(note.text);
      data.diagnostics.push_back(note);
    }
  }

 private:
  static std::string first_option(const std::string& message) {
    std::string first;
    with_option_names(message, [&](const std::string& option) {
      if (first.empty()) first = option;
      return option;
    });
    return first;
  }

  std::string file_;
  std::string context_;
  std::vector<Diagnostic> notes_;
};

/// Lines that share a fate, so that one note tells of them all.
class LineTally {
 public:
  void add(std::size_t line) {
    if (line == last_) return;
    last_ = line;
    if (++count_ <= shown) listed_ += (count_ > 1 ? ", " : "") + std::to_string(line);
  }

  bool empty() const { return count_ == 0; }

  /// "line 4", "lines 4, 9" or "12 lines (4, 9, 10, 11, 12, ...)".
  std::string text() const {
    if (count_ > shown) return std::to_string(count_) + " lines (" + listed_ + ", ...)";
    return (count_ == 1 ? "line " : "lines ") + listed_;
  }

 private:
  static constexpr std::size_t shown = 5;
  std::string listed_;
  std::size_t count_ = 0;
  std::size_t last_ = 0;
};

}  // namespace emuvolt::detail::measured
