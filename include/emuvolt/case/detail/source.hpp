#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "emuvolt/error.hpp"
#include "emuvolt/io/detail/decode.hpp"
#include "emuvolt/io/detail/words.hpp"
#include "emuvolt/io/named_files.hpp"
#include "emuvolt/io/path.hpp"

namespace emuvolt::detail {

inline constexpr std::size_t largest_case_file = 16 * megabyte;

/// The text of a file, kept so that an error can show the offending line, and the way to the files that it names.
class Source {
 public:
  /// Those files are on the disk, unless `files` is given.
  Source(std::string text, std::string name, std::optional<NamedFiles> files = {})
      : text_(std::move(text)), name_(std::move(name)), files_(std::move(files)) {}

  const std::string& text() const { return text_; }
  const std::string& name() const { return name_; }

  /// A path that the file gives relative to itself.
  std::filesystem::path resolve(std::string_view path) const {
    return path_from_utf8(name_).parent_path() / path_from_utf8(path);
  }

  /// Throws ParameterError about `key`, whose value is `given`, unless there is a file at the path.
  void require_file(const std::filesystem::path& path, const std::string& key, const std::string& given) const {
    std::error_code ignored;
    if (files_ ? held(path) != nullptr : std::filesystem::exists(path, ignored)) return;
    throw ParameterError(key, in_quotes(given), "there is no file " + path_to_utf8(path), DiagnosticCode::missing_file);
  }

  /// The contents of a file that is held in memory, or null.
  const std::string* held(const std::filesystem::path& path) const {
    if (!files_) return nullptr;
    for (const auto& [name, contents] : *files_) {
      if (resolve(name).lexically_normal() == path.lexically_normal()) return &contents;
    }
    return nullptr;
  }

  /// `line` counts from 1; 0 is the whole file.
  [[noreturn]] void fail(std::size_t line, const std::string& problem, DiagnosticCode code = DiagnosticCode::bad_file,
                         const std::string& key = "") const {
    const std::string shown = line > 0 ? shortened(line_text(line), 120) : "";
    throw FileError(name_, line, shown.empty() ? problem : problem + "\n  " + std::to_string(line) + " | " + shown,
                    code, key);
  }

  [[noreturn]] void fail(std::size_t line, const ParameterError& error) const {
    fail(line, error.what(), error.code(), error.name());
  }

 private:
  std::string_view line_text(std::size_t line) const {
    std::string_view rest = text_;
    for (; line > 1 && !rest.empty(); --line) rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    return rest.substr(0, rest.find('\n'));
  }

  std::string text_;
  std::string name_;
  std::optional<NamedFiles> files_;
};

inline std::shared_ptr<const Source> make_source(std::string_view bytes, std::string name,
                                                 std::optional<NamedFiles> files = {}) {
  if (bytes.size() > largest_case_file) refuse_large_file(name, largest_case_file);
  return std::make_shared<const Source>(decode_text(bytes), std::move(name), std::move(files));
}

inline std::shared_ptr<const Source> read_source(const std::filesystem::path& path) {
  return make_source(read_bytes(path, largest_case_file), path_to_utf8(path));
}

/// Runs `action`, and blames a ParameterError on a line. Line 0 is a value that did not come from the file.
template <class Action>
auto located(const Source& source, std::size_t line, const Action& action) {
  try {
    return action();
  } catch (const ParameterError& error) {
    if (line == 0) throw;
    source.fail(line, error);
  }
}

}  // namespace emuvolt::detail
