#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/detail/versastudio.hpp"

// Each description recognises its vendor's files by content, and says where the table is and what the header states.
namespace emuvolt::detail::measured {

inline bool near_top(const Lines& file, std::string_view key) { return !file.head(40).from_key(key).empty(); }

/// The table from its line of names on, if that was found; else the table reader searches the whole file.
inline Lines or_whole(const Lines& table, const Lines& file) { return table.empty() ? file : table; }

inline void note_rests(const Lines& table, Report& report) {
  if (!begins(table.first().text, "mode\t")) return;
  LineTally rests;
  for (Lines rows = table; const auto row = rows.take();) {
    if (row->text.starts_with("3\t")) rests.add(row->number);
  }
  if (!rests.empty()) report.note("The cell rests at open circuit on " + rests.text() + "; these rows were kept.");
}

/// The names are found by content: the header may be absent, and its count of lines is wrong once it was edited.
inline std::optional<Layout> describe_biologic(const Lines& file, Report& report) {
  const auto is_names = [](std::string_view line) {
    return (holds(line, "ewe/v") || holds(line, "<ewe>/v")) && (holds(line, "<i>/") || holds(line, "i/ma"));
  };
  const bool has_header = begins(file.first().text, "ec-lab ascii") || begins(file.first().text, "bt-lab ascii");
  if (!has_header && !is_names(file.first().text)) return std::nullopt;
  const Lines table = file.from(is_names);
  const Lines header = file.before(table);
  const auto unit = find_unit(words_of(setting_text(header, "de/dt unit")), Role::scan_rate);
  note_rests(table, report);
  return Layout{.format = "BioLogic",
                .technique = header.without_first().without_first().first().text,
                .parts = {or_whole(table, file)},
                .anodic_positive = true,
                .scan_rate = setting_rate(header, "de/dt", unit ? std::optional(unit->scale) : std::nullopt)};
}

inline std::optional<Layout> describe_gamry(const Lines& file, Report& report) {
  if (!begins(file.first().text, "explain") || !near_top(file, "tag")) return std::nullopt;
  const auto is_tag = [](std::string_view line) { return line.front() >= 'A' && line.front() <= 'Z'; };
  const auto is_curve = [](std::string_view line) { return line.starts_with("CURVE") && holds(line, "table"); };
  const Lines header = file.before(file.from(is_curve));
  const auto tagged = [&](std::string_view tag) {  // unlike a key, a tag cannot be a line of the indented notes
    return header.from([tag](std::string_view line) { return line.starts_with(tag); }).head(1);
  };
  Layout layout{.format = "Gamry",
                .technique = tagged("TAG").first().text,
                .anodic_positive = setting_number(tagged("CONVENTION"), "convention").value_or(1) == 1,
                .scan_rate = setting_rate(tagged("SCANRATE"), "scanrate", 1e-3),
                .quiet_time = setting_time(tagged("EQDELAY"), "eqdelay")};
  LineTally strays;
  for (Lines rest = file; !(rest = rest.from(is_curve)).empty();) {
    const Lines table = rest.without_first();
    rest = table.from(is_tag);
    if (!table.before(rest).from(is_any_row).empty()) layout.parts.push_back(table.before(rest));
    const Lines stray = rest.before(rest.from(is_curve)).from([&](std::string_view line) {
      return !is_tag(line) && is_row(line, '\t');
    });
    if (!stray.empty()) strays.add(stray.first().number);
  }
  if (!strays.empty()) report.note("Left out rows that are in no CURVE table, from " + strays.text() + " on.");
  if (layout.parts.empty()) report.fail(0, "this Gamry file has no CURVE table with rows, so it holds no voltammogram");
  if (!file.from([](std::string_view line) { return line.starts_with("EXPERIMENTABORTED"); }).empty()) {
    report.note("The run was aborted.");
  }
  return layout;
}

inline std::optional<Layout> describe_ch_instruments(const Lines& file, Report&) {
  if (!near_top(file, "instrument model") && !near_top(file, "init e (v)")) return std::nullopt;
  const Lines table = file.from_key("potential/v");
  const Lines header = file.before(table);
  return Layout{
      .format = "CH Instruments",
      .technique = header.head(2).from([](std::string_view line) { return holds(line, "voltammetry"); }).first().text,
      .parts = {or_whole(table, file)},
      .scan_rate = setting_rate(header, "scan rate", 1.0),
      .quiet_time = setting_time(header, "quiet time"),
      .planned_sweeps = setting_number(header, "segment =")};
}

/// The applied potential is preferred, as the measured one may be absent.
inline std::optional<Layout> describe_nova(const Lines& file, Report&) {
  if (file.head(10).from([](std::string_view line) { return holds(line, "we(1)."); }).empty()) return std::nullopt;
  return Layout{.format = "NOVA", .parts = {file}, .preferred_potential = "potential applied", .anodic_positive = true};
}

/// The notes are free text and may be stale, so no scan rate is taken from them.
inline std::optional<Layout> describe_palmsens(const Lines& file, Report&) {
  if (!begins(file.first().text, "date and time:")) return std::nullopt;
  const Lines dates = file.from_key("date and time measurement");
  Layout layout{.format = "PalmSens", .parts = {or_whole(dates.without_first(), file)}, .anodic_positive = true};
  std::string_view titles;
  for (Lines above = file.before(dates); const auto line = dates.empty() ? std::nullopt : above.take();)
    titles = line->text;
  for (const std::string_view title : split_cells(titles, detect_separator(layout.parts.front()).value_or(','))) {
    layout.titles.emplace_back(title);
  }
  return layout;
}

inline std::optional<Layout> describe_corrware(const Lines& file, Report&) {
  if (!begins(file.first().text, "corrw")) return std::nullopt;
  const Lines end = file.from_key("end comments");
  const Lines header = file.before(end);
  const auto area = setting_number(header, "surface area");
  Layout layout{.format = "CorrWare",
                .parts = {end.without_first()},
                .anodic_positive = setting_number(header, "polarity:").value_or(0) == 0 &&
                                   setting_number(header, "polarityi:").value_or(0) == 0,
                .scan_rate = setting_rate(header, "scan rate", 1e-3),
                .area = area > 0.0 ? std::optional(*area * 1e-4) : std::nullopt};
  std::string_view names;
  for (Lines above = header; const auto line = above.take();) names = line->text;
  layout.names = voltammetry_names(trim(names), '\t', usual_width(end, ' ')).value_or(Names{});
  return layout;
}

inline std::optional<Layout> describe_digisim(const Lines& file, Report&) {
  if (!begins(file.first().text, "source program:")) return std::nullopt;
  const Lines count = file.from_key("number of e(v)");
  return Layout{.format = "DigiSim",
                .parts = {count.without_first()},
                .names = {"E (V)", "I (A)"},
                .scan_rate = setting_rate(file.before(count), "v (v/s)", 1.0)};
}

inline std::optional<Layout> describe_ivium(const Lines& file, Report& report) {
  const auto is_start = [](std::string_view line) { return line.find("primary_data") != none; };
  if (file.from(is_start).empty()) return std::nullopt;
  Layout layout{.format = "Ivium", .names = {"E (V)", "I (A)", "E measured (V)"}};
  LineTally breaks;
  for (Lines rest = file, start; !(start = rest.from(is_start)).empty();) {
    const Lines header = rest.before(start);
    const Lines rows = start.without_first().without_first().without_first();  // the counts of columns and rows
    rest = rows.from([](std::string_view line) { return !is_row(line, ' '); });
    const std::string_view method = setting_text(header, "method=");
    if (!method.empty() && !begins(method, "cyclicvoltammetry") && !begins(method, "linearsweep")) {
      report.fail(header.from_key("method=").first().number, "the method " + excerpt(method) + " is no voltammetry");
    }
    if (!layout.scan_rate) layout.scan_rate = setting_rate(header, "scanrate=", 1.0);
    if (begins(setting_text(header, "apply wrt ocp="), "true")) layout.preferred_potential = "e measured";
    layout.parts.push_back(rows.before(rest));
    if (!rest.without_first().head(1).from(is_any_row).empty()) breaks.add(rest.first().number);
  }
  if (!breaks.empty()) report.note("The table breaks off at " + breaks.text() + "; the rows after it were left out.");
  return layout;
}

/// Older files have no line of names.
inline std::optional<Layout> describe_basi(const Lines& file, Report&) {
  if (!near_top(file, "experiment type") || !near_top(file, "initial potential")) return std::nullopt;
  const Lines named = file.from_key("potential/v");
  const Lines rows = file.from([](std::string_view line) { return line.find(':') == none && is_any_row(line); });
  return Layout{.format = "BASi",
                .technique = setting_text(file, "experiment type"),
                .parts = {named.empty() ? rows : named},
                .names = named.empty() ? Names{"E (V)", "I (A)"} : Names{},
                .scan_rate = setting_rate(file.before(rows), "scan rate", 1e-3),
                .quiet_time = setting_time(file.before(rows), "quiet time")};
}

inline Layout describe(const Lines& file, Report& report) {
  constexpr std::array descriptions{describe_biologic, describe_gamry,    describe_versastudio, describe_corrware,
                                    describe_digisim,  describe_palmsens, describe_basi,        describe_ch_instruments,
                                    describe_nova,     describe_ivium};
  for (const auto description : descriptions) {
    if (auto layout = description(file, report)) return *layout;
  }
  return {.format = "plain table", .parts = {file}};
}

}  // namespace emuvolt::detail::measured
