#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"

namespace emuvolt::detail::measured {

inline Layout ivium_record(const Lines& header, const Report& report) {
  const std::string_view method = setting_text(header, "method=");
  if (begins(method, "impedance")) {
    return {.format = "Ivium",
            .title = "spectrum",
            .technique = Technique::impedance,
            .names = {"Z' (ohm)", "Z'' (ohm)", "f (Hz)"}};
  }
  if (!method.empty() && !begins(method, "cyclicvoltammetry") && !begins(method, "linearsweep")) {
    report.fail(
        header.from_key("method=").first().number,
        "the columns of the method " + excerpt(method) + " are not known; export the data as text with their names");
  }
  const bool relative = begins(setting_text(header, "apply wrt ocp="), "true");
  return {.format = "Ivium",
          .title = "sweeps",
          .technique = Technique::sweeps,
          .names = {"E (V)", "I (A)", "E measured (V)"},
          .columns = {.potential = relative ? "e measured" : "e"},
          .scan_rate = setting_rate(header, "scanrate=", 1.0)};
}

/// A set of runs repeats the header and the table. Successive ones of one method make one record.
inline Layouts describe_ivium(const Lines& file, Report& report) {
  const auto is_start = [](std::string_view line) { return line.find("primary_data") != none; };
  Layouts layouts;
  LineTally breaks;
  LineTally shortened;
  for (Lines rest = file, start; !(start = rest.from(is_start)).empty() && layouts.size() <= most_records;) {
    const Lines header = rest.before(start);
    const Lines count = start.without_first().without_first();  // after that of the columns
    const Lines rows = count.without_first();
    rest = rows.from([](std::string_view line) { return !is_row(line, ' '); });
    const Layout record = ivium_record(header, report);
    if (layouts.empty() || (record.title != layouts.back().title && !header.from_key("method=").empty())) {
      layouts.push_back(record);
    }
    layouts.back().parts.push_back(rows.before(rest));
    if (!rest.without_first().head(1).from(is_any_row).empty()) breaks.add(rest.first().number);
    double found = 0;
    for (Lines table = rows.before(rest); table.take();) ++found;
    if (first_number(count.first().text) > found) shortened.add(count.first().number);
  }
  if (!breaks.empty())
    report.note(DiagnosticCode::left_out,
                "The table breaks off at " + breaks.text() + "; the rows after it were left out.");
  if (!shortened.empty())
    report.note(DiagnosticCode::suspect_data,
                "The table has fewer rows than it announces on " + shortened.text() + ".");
  return layouts;
}

}  // namespace emuvolt::detail::measured
