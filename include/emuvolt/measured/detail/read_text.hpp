#pragma once

#include <array>
#include <string>
#include <string_view>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/io/detail/decode.hpp"
#include "emuvolt/measured/detail/binary.hpp"
#include "emuvolt/measured/detail/formats/biologic.hpp"
#include "emuvolt/measured/detail/formats/ch_instruments.hpp"
#include "emuvolt/measured/detail/formats/emuvolt_csv.hpp"
#include "emuvolt/measured/detail/formats/gamry.hpp"
#include "emuvolt/measured/detail/formats/ivium.hpp"
#include "emuvolt/measured/detail/formats/palmsens.hpp"
#include "emuvolt/measured/detail/formats/simple.hpp"
#include "emuvolt/measured/detail/formats/versastudio.hpp"
#include "emuvolt/measured/detail/formats/zplot.hpp"
#include "emuvolt/measured/detail/records.hpp"

namespace emuvolt::detail::measured {

inline Layouts describe(const Lines& file, Report& report) {
  constexpr std::array descriptions{
      describe_emuvolt_csv, describe_biologic, describe_gamry,    describe_versastudio, describe_corrware,
      describe_zplot,       describe_digisim,  describe_palmsens, describe_basi,        describe_ch_instruments,
      describe_nova,        describe_ivium,    describe_princeton};
  for (const auto description : descriptions) {
    if (Layouts layouts = description(file, report); !layouts.empty()) return layouts;
  }
  return {{.format = "plain table", .parts = {file}, .recognised = false}};
}

inline void validate(std::string_view contents, const ReadOptions& options, const std::string& name) {
  if (options.scan_rate) require_positive("scan_rate", *options.scan_rate);
  if (options.area) require_positive("area", *options.area);
  if (options.area) require_between("area", *options.area, 0, 1e6);
  if (options.spectrum) require_positive("spectrum", *options.spectrum);
  for (const Role role : {Role::time, Role::potential, Role::current}) given_unit(options, role);
  if (contents.size() > largest_file) refuse_large_file(name, largest_file);
}

inline void refuse_sheet(const ReadOptions& options, const Report& report) {
  if (!options.sheet.empty()) report.fail(0, "`sheet` is " + excerpt(options.sheet) + ", but this is no workbook");
}

inline Measurement read_text(std::string_view text, const ReadOptions& options, Report& report) {
  const Lines file(text);
  if (file.empty()) report.fail(0, "the file is empty");
  return read_chosen_record(describe(file, report), options, report);
}

inline Measurement read_encoded_text(std::string_view contents, const ReadOptions& options, const std::string& name,
                                     bool native) {
  Report report(name);
  const std::string text = plain_text(decode_text(contents));
  refuse_binary(contents, text, name, native, report);
  refuse_sheet(options, report);
  return read_text(text, options, report);
}

}  // namespace emuvolt::detail::measured
