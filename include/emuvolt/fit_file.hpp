#pragma once

/// @file
/// Fit files: read_fit_file() and FitFile. This header needs toml++.

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/case_file.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit.hpp"
#include "emuvolt/fit/problem.hpp"
#include "emuvolt/measured.hpp"

namespace emuvolt {
namespace detail::fitting {
struct LoadedFile;
}

/// A FitProblem from a fit file.
///
///     FitFile file = read_fit_file("emulsion.toml");
///     file.guess().set("medium.midpoint", "5 um");
///     const FitResult result = file.fit(file.options());
class FitFile : public FitProblem {
 public:
  /// @cond
  EMUVOLT_API explicit FitFile(detail::fitting::LoadedFile loaded);
  /// @endcond

  /// The fit file's text as it was read, in UTF-8. Changes to guess() are not in it.
  const std::string& text() const { return text_; }

  /// The fit file's name, then those of the other files it read.
  std::vector<std::string> files() const {
    std::vector<std::string> names = guess().files();
    names.insert(names.end(), measured_files_.begin(), measured_files_.end());
    return names;
  }

 private:
  std::string text_;
  std::vector<std::string> measured_files_;
};

/// Reads a fit file, and with `read` the measured files that it names. Pass read_native(), from measured/native.hpp,
/// if they may be native files or workbooks. Throws FileError.
EMUVOLT_API FitFile read_fit_file(const std::filesystem::path& path, RecordReader read);

/// Reads a fit file and the measured text files that it names. Throws FileError.
inline FitFile read_fit_file(const std::filesystem::path& path) { return read_fit_file(path, read_record); }

/// The same without the disk, from the file's content and the `files` that it names. `name` stands in messages. It need
/// have no [[fit.parameter]].
EMUVOLT_API FitFile parse_fit_file(std::string_view text, std::string name, NamedFiles files,
                                   RecordParser parse = parse_record);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit_file.ipp"
#endif
