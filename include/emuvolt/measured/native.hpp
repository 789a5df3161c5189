#pragma once

/// @file
/// Reads what instruments save without an export: BioLogic `.mpr`, PalmSens `.pssession`, and `.xlsx` workbooks.
/// Needs the headers of nlohmann/json and of Boost, and nothing to link.

#include <filesystem>
#include <string>
#include <string_view>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/path.hpp"
#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/csv.hpp"
#include "emuvolt/measured/read.hpp"
#include "emuvolt/measured/summary.hpp"
#include "emuvolt/measured/sweeps.hpp"

#ifdef EMUVOLT_COMPILED_WITHOUT_JSON
#error \
    "emuvolt::compiled was built without nlohmann/json or Boost, which this header needs: install them, and build it again"
#endif

namespace emuvolt {

/// As parse_record(), for a native file, a workbook or text, whichever the contents are. A file that is cut short or
/// corrupt is a FileError, and so is a workbook that unpacks to more than 256 MB.
EMUVOLT_API Measurement parse_native(std::string_view contents, const ReadOptions& options = {},
                                     const std::string& name = "file");

/// Reads a file of at most 256 MB; see parse_native().
EMUVOLT_API Measurement read_native(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/measured/native.ipp"
#endif
