#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "emuvolt/io/decode.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt {

/// Reads the contents of a potentiostat's text export or of a plain table, in any usual encoding. `name` stands for
/// the file in messages. Throws FileError if the contents cannot be read, and ParameterError for a bad option.
Measurement parse_measurement(std::string_view contents, const ReadOptions& options = {},
                              const std::string& name = "text");

/// Reads a file of at most 256 MB; see parse_measurement.
inline Measurement read_measurement(const std::filesystem::path& path, const ReadOptions& options = {}) {
  return parse_measurement(detail::read_bytes(path), options, path.string());
}

}  // namespace emuvolt
