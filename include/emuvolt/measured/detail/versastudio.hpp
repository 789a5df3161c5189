#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/pulses.hpp"
#include "emuvolt/measured/detail/report.hpp"

namespace emuvolt::detail::measured {

/// The contents of every block whose tag starts with a lower-case key. An aborted file may not close the last.
inline std::vector<Lines> tagged_blocks(Lines file, std::string_view key) {
  std::vector<Lines> blocks;
  while (!(file = file.from_key(key)).empty()) {
    const Lines contents = file.without_first();
    file = contents.from_key("<");
    blocks.push_back(contents.before(file));
  }
  return blocks;
}

inline bool is_voltammetry_action(std::string_view name) { return begins(name, "cyclic voltammetry"); }

/// Keeps the rows of the voltammetry, where the file holds other actions too. Each kind of action has its own number
/// in the column ActionId, and they first appear in the order of `kinds`.
inline void keep_voltammetry(Layout& layout, const std::vector<std::string_view>& kinds, Report& report) {
  const auto column =
      static_cast<std::size_t>(std::find(layout.names.begin(), layout.names.end(), "ActionId") - layout.names.begin());
  const auto id_of = [column](std::string_view row) { return cell_at(split_cells(row, ','), column); };
  std::vector<std::string_view> ids;
  std::vector<Lines> kept;
  for (Lines rows : layout.parts) {
    while (!rows.empty() && ids.size() <= kinds.size()) {
      const std::string_view id = id_of(rows.first().text);
      const Lines rest = rows.from([&](std::string_view row) { return id_of(row) != id && !id_of(row).empty(); });
      const auto kind = static_cast<std::size_t>(std::find(ids.begin(), ids.end(), id) - ids.begin());
      if (kind == ids.size()) ids.push_back(id);
      if (kind < kinds.size() && is_voltammetry_action(kinds[kind])) kept.push_back(rows.before(rest));
      rows = rest;
    }
  }
  if (ids.size() != kinds.size() || kept.empty()) {
    return report.note("The file lists several actions, whose rows could not be told apart; all rows were read.");
  }
  layout.parts = kept;
  for (const std::string_view kind : kinds) {
    if (!is_voltammetry_action(kind)) report.note("Left out the rows of the action " + excerpt(kind) + ".");
  }
}

inline std::optional<Layout> describe_versastudio(const Lines& file, Report& report) {
  if (!begins(file.first().text, "<application>")) return std::nullopt;
  Layout layout{.format = "VersaStudio", .preferred_potential = "e(v)", .anodic_positive = true};
  std::string_view first_definition;
  for (const Lines& segment : tagged_blocks(file, "<segment")) {
    const std::string_view definition = setting_text(segment, "definition");
    const Lines rows = segment.from_key("definition").without_first();
    if (rows.empty()) continue;
    if (layout.parts.empty()) first_definition = definition;
    if (definition != first_definition)
      report.fail(rows.first().number, "this segment has other columns than the first");
    layout.parts.push_back(rows);
  }
  for (const std::string_view name : split_cells(first_definition, ',')) {
    layout.names.emplace_back(name == "Segment #" ? "cycle" : name);
  }
  std::vector<std::string_view> kinds;
  for (const Lines& action : tagged_blocks(file, "<action")) {
    const std::string_view name = setting_text(action, "name=");
    if (is_voltammetry_action(name) && !layout.scan_rate) layout.scan_rate = setting_rate(action, "scan rate", 1.0);
    const bool has_rows = name != "Common" && !begins(name, "loop") && setting_number(action, "segments=") != 0.0;
    if (has_rows && kinds.size() < 100 && std::find(kinds.begin(), kinds.end(), name) == kinds.end())
      kinds.push_back(name);
  }
  if (std::none_of(kinds.begin(), kinds.end(), is_voltammetry_action)) {
    const auto pulses = std::find_if(kinds.begin(), kinds.end(), is_pulse_technique);
    if (pulses != kinds.end()) layout.technique = *pulses;
  }
  if (!std::all_of(kinds.begin(), kinds.end(), is_voltammetry_action) && kinds.size() > 1) {
    keep_voltammetry(layout, kinds, report);
  }
  return layout;
}

}  // namespace emuvolt::detail::measured
