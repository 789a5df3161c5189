#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/native/mpr.hpp"
#include "emuvolt/measured/detail/native/session.hpp"
#include "emuvolt/measured/detail/native/workbook.hpp"
#include "emuvolt/measured/detail/read_text.hpp"
#include "emuvolt/measured/native.hpp"

namespace emuvolt {

EMUVOLT_API Measurement parse_native(std::string_view contents, const ReadOptions& options, const std::string& name) {
  namespace measured = detail::measured;
  measured::validate(contents, options, name);
  measured::Report report(name);
  if (measured::is_zip(contents)) return measured::read_workbook(contents, options, report);
  measured::refuse_sheet(options, report);
  if (measured::is_mpr(contents)) return measured::read_mpr(contents, options, report);
  if (measured::is_session(contents)) return measured::read_session(contents, options, report);
  return measured::read_encoded_text(contents, options, name, true);
}

EMUVOLT_API Measurement read_native(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_native(detail::read_bytes(path), options, path_to_utf8(path));
}

}  // namespace emuvolt
