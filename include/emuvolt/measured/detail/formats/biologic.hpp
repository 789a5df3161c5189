#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/detail/technique_names.hpp"

namespace emuvolt::detail::measured {

/// The set-points stand in where nothing was measured. `control/V/mA` never does, as its unit changes with the mode.
inline constexpr FormatNames biologic_names{
    .time = "time|t", .potential = "e step|ewe|ecell|e|control", .current = "i delta|i|control", .only = true};

/// The column `mode` leads the rows: 1 is current control, 2 potential control and 3 rest.
inline void read_modes(Layout& layout, const Lines& rows) {
  LineTally rests;
  std::array<bool, 3> seen{};
  for (Lines rest = rows; const auto row = rest.take();) {
    const std::string_view text = trim(row->text, " \"");
    if (text.size() < 2 || text[0] < '1' || text[0] > '3' || is_digit(text[1])) continue;
    seen.at(static_cast<std::size_t>(text[0] - '1')) = true;
    if (text[0] == '3') rests.add(row->number);
  }
  const auto [by_current, by_potential, resting] = seen;
  if (!layout.technique && by_current) layout.technique = Technique::current_steps;
  if (!layout.technique && resting && !by_potential) layout.technique = Technique::open_circuit;
  if (resting && layout.technique != Technique::open_circuit) {
    layout.notes.push_back({DiagnosticCode::suspect_data,
                            "The cell rests at open circuit on " + rests.text() + "; these rows were kept."});
  }
  if (by_current && by_potential)
    layout.notes.push_back(
        {DiagnosticCode::suspect_data, "The current is set on some rows, and the potential on others."});
}

inline bool is_biologic_names(std::string_view line) {
  const auto has = [text = lower(line)](std::string_view name) { return text.find(name) != none; };
  const bool own = has("ewe/v") || has("<ewe>/v") || has("ecell/v") || has("<i>/");
  const int kinds = static_cast<int>(has("ewe/v") || has("<ewe>/v") || has("ecell/v")) +
                    static_cast<int>(has("<i>/") || has("i/ma")) + static_cast<int>(has("time/s"));
  return (own && kinds > 1) || (has("freq/hz") && has("re(z)/"));
}

/// The names are found by content: the header may be absent, and its count of lines is wrong once it was edited.
inline Layouts describe_biologic(const Lines& file, Report&) {
  const bool has_header = begins(file.first().text, "ec-lab ascii") || begins(file.first().text, "bt-lab ascii");
  if (!has_header && !is_biologic_names(file.first().text)) return {};
  const Lines table = file.from(is_biologic_names);
  const Lines header = file.before(table);
  const auto unit = find_unit(words_of(setting_text(header, "de/dt unit")), Role::scan_rate);
  Layout layout{.format = "BioLogic",
                .technique = technique_called(header.without_first().without_first().first().text),
                .parts = {or_whole(table, file)},
                .columns = biologic_names,
                .anodic_positive = true,
                .scan_rate = setting_rate(header, "de/dt", unit ? std::optional(unit->scale) : std::nullopt)};
  if (begins(table.first().text, "mode")) read_modes(layout, table.without_first());
  return {layout};
}

}  // namespace emuvolt::detail::measured
