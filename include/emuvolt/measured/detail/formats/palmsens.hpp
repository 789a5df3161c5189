#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/detail/technique_names.hpp"

namespace emuvolt::detail::measured {

inline bool is_palmsens_spectrum_names(std::string_view line) {
  return holds(line, "freq / hz") && (holds(line, "' / ohm") || holds(line, "neg. phase"));
}

/// Spectra follow one another, each under its own title lines.
inline void add_palmsens_spectra(Layouts& layouts, Lines rest) {
  const auto is_heading = [](std::string_view line) {
    return begins(line, "measurement:") || begins(line, "file date:") || begins(line, "date and time") ||
           begins(line, "notes:") || begins(line, "cdc") || holds(line, " freqs") || is_palmsens_spectrum_names(line);
  };
  for (int number = 1; !(rest = rest.from(is_palmsens_spectrum_names)).empty() && layouts.size() <= most_records;
       ++number) {
    const Lines table = rest;
    rest = table.without_first().from(is_heading);
    layouts.push_back({.format = "PalmSens",
                       .title = "spectrum " + std::to_string(number),
                       .technique = Technique::impedance,
                       .parts = {table.before(rest)},
                       .imaginary = ImaginarySign::negated});
  }
}

/// A title without its scan's number, which all the curves of one run share.
inline std::string run_title(std::string_view title) {
  return std::string(trim(title.substr(0, lower(title).rfind("scan "))));
}

/// In "Square Wave Voltammetry: SWV i vs E" the user may have changed what stands before the colon.
inline std::optional<Technique> palmsens_technique(std::string_view title) {
  auto technique = technique_called(title.substr(title.rfind(':') + 1));
  if (!technique) technique = technique_called(title);
  return technique == Technique::impedance ? std::nullopt : technique;
}

/// The pair of columns that starts at one, by their units.
inline CurveColumns palmsens_pair(const Names& units, std::size_t first) {
  CurveColumns curve;
  for (const std::size_t column : {first + 1, first}) {
    const Role role = meaning_of(units[column]).role;
    if (role == Role::time) curve.time = column;
    if (role == Role::potential) curve.potential = column;
    if (role == Role::current) curve.current = column;
  }
  return curve;
}

/// Each curve is a pair of columns. Successive scans of one run make one record.
inline void add_palmsens_curves(Layouts& layouts, const Lines& file) {
  const Lines dates = file.from_key("date and time measurement");
  const char separator = detect_separator(or_whole(dates, file)).value_or(',');
  const auto is_units = [separator](std::string_view line) { return is_units_row(split_names(line, separator, 0)); };
  const Lines table = dates.empty() ? file.from(is_units) : dates.without_first();
  const Layout common{.format = "PalmSens", .parts = {or_whole(table, file)}, .anodic_positive = true};
  std::string_view title_line;
  for (Lines above = file.before(dates.empty() ? table : dates); const auto line = above.take();)
    title_line = line->text;
  const Cells titles = split_cells(title_line, separator);
  const Names units = split_names(table.first().text, separator, 0);
  std::string_view first_title;
  for (std::size_t column = 0; column + 1 < units.size() && layouts.size() <= most_records; column += 2) {
    const CurveColumns curve = palmsens_pair(units, column);
    if (curve.potential == none && curve.current == none) continue;
    const std::string_view title = cell_at(titles, column);
    const bool scan = curve.potential != none && curve.current != none;
    const bool goes_on = scan && !layouts.empty() && layouts.back().curves[0].time == none && title != first_title &&
                         layouts.back().curves[0].potential != none && layouts.back().curves[0].current != none &&
                         run_title(title) == layouts.back().title;
    if (!goes_on) {
      layouts.push_back(common);
      layouts.back().title = run_title(title);
      layouts.back().technique = palmsens_technique(title);
      layouts.back().ragged = units.size() > 2;
      layouts.back().columns.only = true;
      first_title = title;
    }
    layouts.back().curves.push_back(curve);
  }
  if (layouts.empty()) layouts.push_back(common);
}

/// The notes are free text and may be stale, so no setting is taken from them.
inline Layouts describe_palmsens(const Lines& file, Report&) {
  const bool dated = begins(file.first().text, "date and time:") || begins(file.first().text, "file date:");
  const Lines spectra = (dated ? file : file.head(10)).from(is_palmsens_spectrum_names);
  if (!dated && spectra.empty()) return {};
  Layouts layouts;
  const Lines curves = file.before(spectra);
  if (spectra.empty() || !curves.from_key("date and time measurement").from(is_any_row).empty()) {
    add_palmsens_curves(layouts, curves);
  }
  if (!spectra.empty()) add_palmsens_spectra(layouts, file);
  return layouts;
}

}  // namespace emuvolt::detail::measured
