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
#include "emuvolt/measured/detail/technique_names.hpp"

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

/// The record of one action, as yet with the rows of all.
inline Layout action_record(Layout layout, const Lines& action) {
  const auto volts = [&](std::string_view key) {
    const auto value = setting_number(action, key);
    const bool milli = holds(action.from_key(key).first().text, "(mv)");
    return value && milli ? std::optional(*value * 1e-3) : value;
  };
  layout.title = setting_text(action, "name=");
  layout.technique = technique_called(layout.title);
  layout.scan_rate = setting_rate(action, "scan rate", 1.0);
  layout.settings = {.step = volts("step height"),
                     .amplitude = volts("pulse height"),
                     .frequency = setting_number(action, "frequency (hz)"),
                     .pulse_duration = setting_time(action, "pulse width"),
                     .period = setting_time(action, "step width")};
  if (layout.technique == Technique::impedance) {
    layout.notes.push_back(
        {DiagnosticCode::assumed,
         "VersaStudio stores impedances without its calibration; its own export has them calibrated."});
  }
  return layout;
}

/// Gives each action its own rows. Each kind of action has its own number in the column ActionId, and they first
/// appear in the order of `actions`. False if they cannot be told apart so.
inline bool share_rows(const Layout& whole, Layouts& actions) {
  const auto column =
      static_cast<std::size_t>(std::find(whole.names.begin(), whole.names.end(), "ActionId") - whole.names.begin());
  const auto id_of = [column](std::string_view row) { return cell_at(split_cells(row, ','), column); };
  std::vector<std::string_view> ids;
  for (Layout& action : actions) action.parts.clear();
  for (Lines rows : whole.parts) {
    while (!rows.empty()) {
      const std::string_view id = id_of(rows.first().text);
      const Lines rest = rows.from([&](std::string_view row) { return id_of(row) != id && !id_of(row).empty(); });
      const auto kind = static_cast<std::size_t>(std::find(ids.begin(), ids.end(), id) - ids.begin());
      if (kind == actions.size()) return false;
      if (kind == ids.size()) ids.push_back(id);
      actions[kind].parts.push_back(rows.before(rest));
      rows = rest;
    }
  }
  return ids.size() == actions.size();
}

/// The default is cyclic voltammetry, else a spectrum, and never the open circuit that comes before a run.
inline int action_rank(const Layout& action) {
  if (begins(action.title, "cyclic voltammetry")) return 0;
  return action.technique == Technique::impedance ? 1 : action.technique == Technique::open_circuit ? 3 : 2;
}

inline Layout versastudio_table(const Lines& file, const Report& report) {
  Layout layout{.format = "VersaStudio",
                .columns = {.time = "elapsed time", .potential = "e", .current = "i", .only = true},
                .anodic_positive = true};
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
  return layout;
}

inline Layouts describe_versastudio(const Lines& file, Report& report) {
  if (!begins(file.first().text, "<application>")) return {};
  Layout whole = versastudio_table(file, report);
  Layouts actions;
  for (const Lines& action : tagged_blocks(file, "<action")) {
    const std::string_view name = setting_text(action, "name=");
    const bool has_rows = name != "Common" && !begins(name, "loop") && setting_number(action, "segments=") != 0.0;
    const bool is_new = std::ranges::find(actions, name, &Layout::title) == actions.end();
    if (has_rows && is_new && actions.size() < 100) actions.push_back(action_record(whole, action));
  }
  if (actions.size() < 2) return actions.empty() ? Layouts{whole} : actions;
  const bool shared = share_rows(whole, actions);
  std::ranges::stable_sort(actions, {}, action_rank);
  if (shared) return actions;
  if (actions.front().technique && is_pulsed(*actions.front().technique)) whole.technique = actions.front().technique;
  whole.scan_rate = actions.front().scan_rate;
  report.note(DiagnosticCode::suspect_data,
              "The file lists several actions, whose rows could not be told apart; all rows were read.");
  return {whole};
}

}  // namespace emuvolt::detail::measured
