#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/detail/technique_names.hpp"

namespace emuvolt::detail::measured {

/// A pulse technique's tables have the mean of the two potentials and the difference of the two currents.
inline constexpr FormatNames gamry_names{.time = "t|time", .potential = "vstep|vf", .current = "idif|im", .only = true};

inline bool is_gamry_tag(std::string_view line) { return line.front() >= 'A' && line.front() <= 'Z'; }

/// What a table holds, such as CURVE for CURVE3, or ZCURVE. Empty if the line starts no table of measured rows.
inline std::string gamry_table_kind(std::string_view line) {
  const std::size_t table = is_gamry_tag(line) ? line.find("TABLE") : none;
  if (table == none) return "";
  const std::string_view tag = trim(line.substr(0, table), " \t,;0123456789");
  return tag.find("CURVE") == none || tag.find('\t') != none || tag == "FRACURVE" ? "" : std::string(tag);
}

inline bool starts_gamry_table(std::string_view line) { return !gamry_table_kind(line).empty(); }

/// Unlike a key, a tag cannot be a line of the indented notes.
inline Lines gamry_setting(const Lines& header, std::string_view tag) {
  return header
      .from([tag](std::string_view line) { return line.starts_with(tag) && line.find_first_of("\t,; ") == tag.size(); })
      .head(1);
}

/// The settings stand before the first table that is not of the open circuit.
inline Layout gamry_header(const Lines& file) {
  const Lines header = file.before(
      file.from([](std::string_view line) { return starts_gamry_table(line) && !line.starts_with("OCV"); }));
  const auto number = [&](std::string_view tag, double scale = 1) {
    const auto value = first_number(gamry_setting(header, tag).first().text);
    return value ? std::optional(*value * scale) : std::nullopt;
  };
  const bool start_is_relative = holds(gamry_setting(header, "VINIT").first().text, "\tt\t");
  Layout layout{.format = "Gamry",
                .technique = technique_called(gamry_setting(header, "TAG").first().text),
                .columns = gamry_names,
                .anodic_positive = number("CONVENTION").value_or(1) == 1,
                .scan_rate = setting_rate(gamry_setting(header, "SCANRATE"), "scanrate", 1e-3),
                .quiet_time = setting_time(gamry_setting(header, "EQDELAY"), "eqdelay"),
                .settings = {.start = start_is_relative ? std::nullopt : number("VINIT"),
                             .step = number("STEPSIZE", 1e-3),
                             .amplitude = number("PULSESIZE", 1e-3),
                             .frequency = number("FREQUENCY"),
                             .pulse_duration = number("PULSEON"),
                             .period = number("SAMPLETIME")}};
  if (!layout.technique && number("CTRLMODE") == 0.0) layout.technique = Technique::current_steps;
  if (!gamry_setting(file, "EXPERIMENTABORTED").empty())
    layout.notes.push_back({DiagnosticCode::suspect_data, "The run was aborted."});
  return layout;
}

/// Takes the line of names and the line of units off a table.
inline Names take_gamry_names(Lines& table) {
  const char separator = detect_separator(table.head(4)).value_or('\t');
  Names names;
  for (int i = 0; i < 2 && !table.empty() && count_numbers(split_cells(table.first().text, separator)) == 0; ++i) {
    const Names cells = split_names(table.first().text, separator, 0);
    if (i == 0) names = cells;
    for (std::size_t k = 0; i == 1 && k < std::min(cells.size(), names.size()); ++k) {
      if (!cells[k].empty() && !cells[k].starts_with('#')) names[k] += " (" + cells[k] + ")";
    }
    table = table.without_first();
  }
  return names;
}

/// Later tables may differ from the first after the column Over, and what stands there then goes unnamed.
inline bool merge_gamry_names(Names& names, const Names& later) {
  if (later.empty() || later == names) return true;
  const auto common = std::mismatch(names.begin(), names.end(), later.begin(), later.end()).first;
  if (std::none_of(names.begin(), common, [](const std::string& name) { return begins(name, "over"); })) return false;
  std::fill(common, names.end(), "");
  names.resize(std::max(names.size(), later.size()));
  return true;
}

/// Tables of one kind follow one another in time. Those of different kinds are separate records.
inline Layout gamry_record(Layout layout, const std::string& kind) {
  const bool ring = holds(kind, "detector") || holds(kind, "ring") || holds(kind, "collector");
  const bool disk = holds(kind, "generator") || holds(kind, "disk");
  layout.title = ring ? "ring" : disk ? "disk" : kind == "ZCURVE" ? "spectrum" : kind == "CURVE" ? "curve" : kind;
  if (ring || (kind != "ZCURVE" && layout.technique == Technique::impedance)) layout.technique.reset();
  if (kind != "OCVCURVE") return layout;
  return {.format = layout.format,
          .title = "open circuit",
          .technique = Technique::open_circuit,
          .columns = gamry_names,
          .notes = layout.notes};
}

/// The default is the spectrum or the disk, and never the open circuit that comes before a run.
inline int gamry_rank(const Layout& layout) {
  return layout.title == "open circuit"             ? 3
         : layout.title == "ring"                   ? 2
         : layout.technique == Technique::impedance ? 0
                                                    : 1;
}

inline Layouts describe_gamry(const Lines& file, Report& report) {
  if (!begins(file.first().text, "explain") || !near_top(file, "tag")) return {};
  const Layout header = gamry_header(file);
  Layouts layouts;
  std::vector<std::string> kinds;
  LineTally strays;
  for (Lines rest = file; !(rest = rest.from(starts_gamry_table)).empty() && kinds.size() <= most_records;) {
    const Line start = rest.first();
    const std::string kind = gamry_table_kind(start.text);
    Lines table = rest.without_first();
    rest = table.from(is_gamry_tag);
    table = table.before(rest);
    const Lines stray =
        rest.before(rest.from([](std::string_view line) { return is_gamry_tag(line) && holds(line, "table"); }))
            .from([](std::string_view line) { return !is_gamry_tag(line) && is_row(line, '\t'); });
    if (!stray.empty()) strays.add(stray.first().number);
    if (table.from(is_any_row).empty()) continue;
    const Names names = take_gamry_names(table);
    const auto index = static_cast<std::size_t>(std::find(kinds.begin(), kinds.end(), kind) - kinds.begin());
    if (index == kinds.size()) {
      kinds.push_back(kind);
      layouts.push_back(gamry_record(header, kind));
      layouts.back().names = names;
    }
    if (!merge_gamry_names(layouts[index].names, names)) {
      report.fail(start.number, "this table has other columns than the first of its kind");
    }
    layouts[index].parts.push_back(table);
  }
  if (!strays.empty())
    report.note(DiagnosticCode::left_out, "Left out rows that are in no CURVE table, from " + strays.text() + " on.");
  if (layouts.empty()) report.fail(0, "this Gamry file has no CURVE table with rows, so it holds no record");
  std::ranges::stable_sort(layouts, {}, gamry_rank);
  return layouts;
}

}  // namespace emuvolt::detail::measured
