#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/measured/detail/columns.hpp"
#include "emuvolt/measured/detail/guess_columns.hpp"

// The user's word comes first, then the format's names, then what any name means. Shapes count in plain tables only.
namespace emuvolt::detail::measured {

/// Each potential with the current that follows it, or with the one before it if the table starts with a current.
/// Empty unless that makes several curves.
inline std::vector<CurveColumns> side_by_side(const Indices& potentials, const Indices& currents,
                                              const Indices& times) {
  if (potentials.size() < 2 || currents.size() < 2) return {};
  const bool current_first = currents.front() < potentials.front();
  const bool own_times = times.size() == potentials.size() && times.front() < potentials[1];
  std::vector<CurveColumns> curves;
  for (std::size_t k = 0; k < potentials.size(); ++k) {
    const std::size_t low = current_first ? (k == 0 ? 0 : potentials[k - 1]) : potentials[k];
    const std::size_t high = current_first ? potentials[k] : (k + 1 < potentials.size() ? potentials[k + 1] : none);
    const auto current = std::lower_bound(currents.begin(), currents.end(), low);
    if (current == currents.end() || *current > high) continue;
    curves.push_back({potentials[k], *current, own_times ? times[k] : none});
  }
  return curves.size() > 1 ? curves : std::vector<CurveColumns>{};
}

/// The curves of a table with one potential and a current for each scan, as in "E (V), Scan 1 (A), Scan 2 (A)".
inline std::vector<CurveColumns> scans_at_one_potential(const Table& table, const Indices& potentials,
                                                        const Indices& currents) {
  if (potentials.size() != 1 || currents.size() < 2) return {};
  std::vector<CurveColumns> curves;
  for (const std::size_t current : currents) {
    const std::string& name = table.names[current];
    if (!has_digit(name) || (!holds(name, "scan") && !holds(name, "cycle"))) return {};
    curves.push_back({potentials.front(), current, none});
  }
  return curves;
}

inline void note_side_by_side(const std::vector<CurveColumns>& curves, Report& report) {
  report.note(DiagnosticCode::assumed,
              std::to_string(curves.size()) +
                  " curves stand side by side and were read as cycles. Set `current_column` to read one alone.");
}

/// The first of the likeliest columns, with a note unless its name leaves no doubt.
inline std::size_t first_column(const Table& table, const Layout& layout, Role role, const Indices& likeliest,
                                Report& report) {
  if (likeliest.empty()) return none;
  const std::string& name = table.names[likeliest.front()];
  // A second current is worth a note even if its name is longer; instruments store many kinds of potential.
  const auto is_rival = [role](const std::string& other) {
    const Meaning meaning = meaning_of(other);
    return role == Role::current && meaning.role == role && meaning.doubt < doubt_of_unit_alone;
  };
  const bool doubtful = std::count_if(table.names.begin(), table.names.end(), is_rival) > 1 ||
                        meaning_of(name).doubt == doubt_of_unit_alone;
  const bool by_format = !columns_by_format(table, layout.columns, role).empty();
  if (likeliest.size() > 1 || (doubtful && !by_format) || begins(name, "control")) {
    report.note(DiagnosticCode::assumed, "The " + role_name(role) + " was taken from " +
                                             column_text(table, likeliest.front()) + "; set `" + role_name(role) +
                                             "_column` for another.");
  }
  return likeliest.front();
}

/// A record with times may lack its potential or its current, but not both.
inline void require_enough_columns(const Table& table, const CurveColumns& curve, const Report& report) {
  const bool transient = curve.time != none && curve.potential != curve.current;
  if (!transient && (curve.potential == none || curve.current == none)) {
    const std::string role = role_name(curve.potential == none ? Role::potential : Role::current);
    report.fail(table.names_line(), "no column of " + role + "s was found: " + names_text(table) +
                                        "; if there is one, set `" + role + "_column` to its name or number");
  }
  const bool time_is_shared = curve.time != none && (curve.time == curve.potential || curve.time == curve.current);
  if (curve.potential == curve.current || time_is_shared) {
    report.fail(table.names_line(), "one column cannot be two of time, potential and current; " + names_text(table));
  }
}

/// In a plain table, guesses what is still unknown, and says so. A column without a number is no column.
inline CurveColumns complete_curve(const Table& table, const Layout& layout, const CurveColumns& known,
                                   Report& report) {
  const bool complete = known.potential != none && known.current != none;
  CurveColumns curve = complete || layout.recognised ? known : guess_columns(table, known);
  const auto tell = [&](Role role, std::size_t before, std::size_t column) {
    if (column == before) return;
    report.note(DiagnosticCode::assumed, "No column is named as the " + role_name(role) + "; " +
                                             column_text(table, column) + " was assumed from its shape. Set `" +
                                             role_name(role) + "_column` for another.");
  };
  tell(Role::potential, known.potential, curve.potential);
  tell(Role::current, known.current, curve.current);
  tell(Role::time, known.time, curve.time);
  require_enough_columns(table, curve, report);
  if (curve.time == none || curve.potential == none || curve.current == none) return curve;
  const auto is_filled = [](std::string_view cell) { return !is_missing(cell); };
  if (!table.any_cell(curve.potential, is_filled)) {
    curve.potential = none;
  } else if (!table.any_cell(curve.current, is_filled)) {
    curve.current = none;
  }
  return curve;
}

/// Gives the user's columns the other columns of the curve that they belong to.
inline CurveColumns with_partners(CurveColumns chosen, const std::vector<CurveColumns>& curves) {
  const auto same = [](std::size_t a, std::size_t b) { return a == b && a != none; };
  for (const CurveColumns& curve : curves) {
    if (!same(curve.potential, chosen.potential) && !same(curve.current, chosen.current)) continue;
    if (chosen.potential == none) chosen.potential = curve.potential;
    if (chosen.current == none) chosen.current = curve.current;
    if (chosen.time == none) chosen.time = curve.time;
  }
  return chosen;
}

inline CurveColumns chosen_curve(const Table& table, const ReadOptions& options, const Report& report) {
  const auto chosen = [&](Role role, const std::string& choice) {
    return choice.empty() ? none : chosen_column(table, role, choice, report);
  };
  return {chosen(Role::potential, options.potential_column), chosen(Role::current, options.current_column),
          chosen(Role::time, options.time_column)};
}

inline std::vector<CurveColumns> choose_curves(const Table& table, const Layout& layout, CurveColumns curve,
                                               Report& report) {
  const Indices potentials = columns_for(table, layout.columns, Role::potential);
  const Indices currents = columns_for(table, layout.columns, Role::current);
  const Indices times = columns_for(table, layout.columns, Role::time);
  std::vector<CurveColumns> curves = layout.curves.empty() ? side_by_side(potentials, currents, times) : layout.curves;
  if (curves.empty() && times.empty()) curves = scans_at_one_potential(table, potentials, currents);
  if (!curves.empty() && curve.potential == none && curve.current == none && curve.time == none) {
    if (curves.size() > 1) note_side_by_side(curves, report);
    if (layout.curves.empty() && currents.size() > curves.size()) {
      report.note(DiagnosticCode::left_out, "Left out the current columns that have no potential column of their own.");
    }
    for (const CurveColumns& one : curves) require_enough_columns(table, one, report);
    return curves;
  }
  curve = with_partners(curve, curves);
  const auto named = [&](Role role, Indices likeliest) {
    std::erase_if(likeliest,
                  [&](std::size_t i) { return i == curve.potential || i == curve.current || i == curve.time; });
    return first_column(table, layout, role, likeliest, report);
  };
  if (curve.potential == none) curve.potential = named(Role::potential, potentials);
  if (curve.current == none) curve.current = named(Role::current, currents);
  if (curve.time == none) curve.time = named(Role::time, times);
  return {complete_curve(table, layout, curve, report)};
}

inline ChosenColumns choose_columns(const Table& table, const Layout& layout, const ReadOptions& options,
                                    Report& report) {
  const Indices cycles = likeliest_columns(table, Role::cycle);
  return {.curves = choose_curves(table, layout, chosen_curve(table, options, report), report),
          .cycle = cycles.empty() ? none : cycles.front(),
          .flags = flags_column(table, layout),
          .no_frequency = layout.direct_rows ? frequency_column(table.names) : none,
          .ragged = layout.ragged};
}

}  // namespace emuvolt::detail::measured
