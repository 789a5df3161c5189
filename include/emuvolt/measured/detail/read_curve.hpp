#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/measured/detail/choose_columns.hpp"
#include "emuvolt/measured/detail/column_units.hpp"
#include "emuvolt/measured/detail/cycles.hpp"
#include "emuvolt/measured/detail/rows.hpp"
#include "emuvolt/measured/detail/sign.hpp"
#include "emuvolt/measured/detail/technique_by_rows.hpp"
#include "emuvolt/measured/detail/times.hpp"

// Every record but a spectrum.
namespace emuvolt::detail::measured {

/// A scan rate with its unit that a plain table gives above its names, or in the first row of a column.
inline std::optional<double> rate_beside_table(const Layout& layout, const Table& table, Report& report) {
  const Lines above = layout.parts.front().before(table.parts.front());
  for (const std::string_view key : {"scan rate", "scan_rate", "scanrate", "sweep rate"}) {
    const Line line = above.from_key(key).first();
    const auto rate = line.number == table.names_line() ? std::nullopt : setting_rate(above, key, std::nullopt);
    if (!rate) continue;
    report.note(DiagnosticCode::assumed,
                "The scan rate of " + rate_text(*rate) + " was taken from line " + std::to_string(line.number) + ".");
    return rate;
  }
  for (const std::size_t column : likeliest_columns(table, Role::scan_rate)) {
    const auto number = parse_number(cell_at(split_cells(table.first_row().text, table.separator), column));
    const auto unit = find_unit(words_of(table.names[column]), Role::scan_rate);
    if (!number || !unit || !(number->value > 1 / largest_reading && number->value < largest_reading)) continue;
    report.note(DiagnosticCode::assumed, "The scan rate of " + rate_text(number->value * unit->scale) +
                                             " was taken from " + column_text(table, column) + ".");
    return number->value * unit->scale;
  }
  return std::nullopt;
}

/// The curves one after another in SI, each as one cycle.
inline Measurement join_curves(std::vector<Rows>& curves, const ChosenColumns& columns, const UnitConverter& units) {
  const auto append = [](std::vector<double>& to, const std::vector<double>& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  Measurement data;
  for (std::size_t k = 0; k < curves.size(); ++k) {
    Rows& rows = curves[k];
    if (rows.count == 0) continue;
    units.convert(rows.potential, columns.curves[k].potential, Role::potential);
    units.convert(rows.current, columns.curves[k].current, Role::current);
    const bool timed = std::any_of(rows.time.begin(), rows.time.end(), [](double time) { return !std::isnan(time); });
    if (timed && !rows.clock) units.convert(rows.time, columns.curves[k].time, Role::time);
    append(data.time, rows.time);
    append(data.potential, rows.potential);
    append(data.current, rows.current);
    data.cycle.resize(data.cycle.size() + rows.count, data.cycle.empty() ? 1 : data.cycle.back() + 1);
  }
  return data;
}

/// The user's word, else the file's, else that of its columns, else what the rows show.
inline Technique settle_technique(const Measurement& data, const Table& table, const Layout& layout,
                                  const ReadOptions& options, Report& report) {
  if (options.technique) return *options.technique;
  const bool net_current = has_pulse_columns(table.names);
  const bool named = layout.technique && layout.technique != Technique::impedance;
  if (named && (is_pulsed(*layout.technique) || !net_current)) return *layout.technique;
  if (net_current) return Technique::pulses;
  const Technique technique = technique_by_rows(data);
  if (technique != Technique::sweeps) {
    report.note(DiagnosticCode::assumed, "The file does not name its technique; its rows look like " +
                                             std::string(technique_name(technique)) + ". Set `technique` for another.");
  }
  return technique;
}

/// Those that count for the sign and the cycles: the drift of a held potential makes none.
inline std::vector<Sweep> sweeps_of(const Measurement& data) {
  if (traits_of(data.technique).scans) return find_sweeps(data.potential);
  const bool held = data.technique == Technique::steps &&
                    (potential_levels(data.potential).size() == 1 || spread_of(data.potential) < 10 * held_within);
  if (held || data.technique == Technique::open_circuit) return {};
  return find_sweeps(data.potential, std::max(held_within, default_hysteresis(data.potential)));
}

inline void note_missing_sweeps(const Layout& layout, std::size_t found, Report& report) {
  if (!(layout.planned_sweeps > static_cast<double>(found))) return;
  report.note(DiagnosticCode::suspect_data, "The header plans " + number_text(*layout.planned_sweeps) +
                                                " sweeps, but the data hold " + std::to_string(found) +
                                                ": the run was stopped, or only its last sweeps were saved.");
}

/// Programs export a channel that was not recorded as zeros. A step may well be to 0 V, but not all of them.
inline void note_zero_potentials(const Measurement& data, Report& report) {
  const std::vector<double>& potential = data.potential;
  const auto zeros = static_cast<std::size_t>(std::count(potential.begin(), potential.end(), 0.0));
  if (zeros < 3 || 10 * zeros < (data.technique == Technique::steps ? 8 : 3) * potential.size()) return;
  report.note(DiagnosticCode::suspect_data,
              "The potential is exactly zero on " + std::to_string(zeros) + " of " + std::to_string(potential.size()) +
                  " rows, so it may not have been recorded; if another column has it, set `potential_column`.");
}

inline void note_what_is_lacking(const Measurement& data, Report& report) {
  if (!data.potential.empty() && (!data.current.empty() || data.technique == Technique::open_circuit)) return;
  const std::string lacking = role_name(data.potential.empty() ? Role::potential : Role::current);
  report.note(DiagnosticCode::suspect_data,
              "The rows have no " + lacking + "; if a column holds it, set `" + lacking + "_column`.");
}

/// The header's step tells the program, so rows that lie further apart were thinned.
inline void note_thinned_rows(const Measurement& data, Report& report) {
  if (!data.settings.step || data.potential.size() < 3) return;
  std::vector<double> steps;
  for (std::size_t i = 1; i < data.potential.size(); ++i)
    steps.push_back(std::abs(data.potential[i] - data.potential[i - 1]));
  const double usual = median_of(std::move(steps));
  if (usual < 1.5 * *data.settings.step) return;
  report.note(DiagnosticCode::suspect_data, "The rows lie " + number_text(1e3 * usual, 3) +
                                                " mV apart, although the file states steps of " +
                                                number_text(1e3 * *data.settings.step, 3) + " mV.");
}

/// Those of the file's settings that the technique uses, and that can be right.
inline TechniqueSettings settings_for(Technique technique, const TechniqueSettings& stated) {
  TechniqueSettings settings;
  for (const Setting& setting : all_settings) {
    const std::optional<double>& value = stated.*setting.member;
    if (!value || !is_one_of(setting.key, traits_of(technique).settings)) continue;
    if (setting.is_potential()) {
      settings.*setting.member = value;
    } else if (std::abs(*value) > 1 / largest_reading) {
      settings.*setting.member = std::abs(*value);
    }
  }
  return settings;
}

inline void settle_times(Measurement& data, const std::vector<Sweep>& sweeps, const Table& table, const Layout& layout,
                         const ReadOptions& options, Report& report) {
  if (data.potential.empty() || !traits_of(data.technique).scans) {
    if (data.time.empty()) report.note(DiagnosticCode::suspect_data, "The file has no times.");
    if (options.scan_rate)
      report.note(DiagnosticCode::unused_option, "The potential is not scanned, so `scan_rate` was not used.");
    return;
  }
  data.scan_rate = layout.scan_rate;
  if (!data.scan_rate && data.time.empty()) data.scan_rate = rate_beside_table(layout, table, report);
  settle_scan_times(data, sweeps, options.scan_rate, report);
}

inline Measurement read_curve(const Table& table, const Layout& layout, const ReadOptions& options, Report& report) {
  const ChosenColumns columns = choose_columns(table, layout, options, report);
  std::vector<Rows> curves = RowReader(table, columns, options, report).read();
  Measurement data = join_curves(curves, columns, {table, layout, options, report});
  if (data.cycle.empty()) report.fail(table.names_line(), "no row has both a potential and a current");
  mend_times(data.time, curves.front().clock, report);
  if (data.time.empty() && (data.potential.empty() || data.current.empty())) {
    report.fail(table.names_line(), "the rows have no times, and only a potential or a current; " + names_text(table));
  }

  data.technique = settle_technique(data, table, layout, options, report);
  data.settings = settings_for(data.technique, layout.settings);
  if (!data.potential.empty()) data.settings.potential.reset();
  data.pulsed = is_pulsed(data.technique);
  if (data.pulsed) report.note(DiagnosticCode::assumed, "The rows come from a pulse technique, not from a sweep.");
  data.quiet_time = layout.quiet_time;
  note_what_is_lacking(data, report);
  note_zero_potentials(data, report);
  note_thinned_rows(data, report);

  const std::vector<Sweep> sweeps = sweeps_of(data);
  if (traits_of(data.technique).scans) note_missing_sweeps(layout, sweeps.size(), report);
  settle_times(data, sweeps, table, layout, options, report);
  settle_sign(data, sweeps, layout.anodic_positive, options.sign, report);
  if (curves.size() > 1) return data;
  if (std::vector<int> written = cycles_from_column(curves.front().cycle, report); !written.empty()) {
    data.cycle = std::move(written);
  } else if (!sweeps.empty() && data.technique != Technique::current_steps) {
    data.cycle = cycles_from_potential(data.potential, sweeps);
  }
  return data;
}

}  // namespace emuvolt::detail::measured
