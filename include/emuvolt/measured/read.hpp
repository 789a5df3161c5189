#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/path.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt {

/// Reads one record of any technique from the contents of a potentiostat's text export or of a plain table, in any
/// usual encoding. `name` stands for the file in messages. Throws FileError if the contents cannot be read, and
/// ParameterError for a bad option. For files that are not text, see parse_native().
EMUVOLT_API Measurement parse_record(std::string_view contents, const ReadOptions& options = {},
                                     const std::string& name = "text");

/// Reads a file of at most 256 MB; see parse_record().
EMUVOLT_API Measurement read_record(const std::filesystem::path& path, const ReadOptions& options = {});

/// A function that reads one record from a file: read_record(), or read_native().
using RecordReader = Measurement (*)(const std::filesystem::path&, const ReadOptions&);

/// The same from a file's contents: parse_record(), or parse_native().
using RecordParser = Measurement (*)(std::string_view, const ReadOptions&, const std::string&);

/// Gives rows from your own arrays what reading them from a file would: times from the scan rate if they have none, and
/// cycles from the potentials or frequencies unless they have several. Throws InputError if the arrays differ in
/// length.
EMUVOLT_API Measurement completed(Measurement data);

/// As parse_record(), but every row has a potential and a current: any other record is a FileError.
EMUVOLT_API Measurement parse_measurement(std::string_view contents, const ReadOptions& options = {},
                                          const std::string& name = "text");

/// Reads a file of at most 256 MB; see parse_measurement().
EMUVOLT_API Measurement read_measurement(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/measured/read.ipp"
#endif
