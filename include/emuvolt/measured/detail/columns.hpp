#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/guess_columns.hpp"
#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

using Indices = std::vector<std::size_t>;

/// The columns to read.
struct Columns {
  std::vector<Curve> curves{};  ///< Several where scans stand side by side.
  std::size_t cycle = none;
};

/// The start of the options' names for a time, a potential or a current.
inline std::string role_name(Role role) {
  return role == Role::time ? "time" : role == Role::potential ? "potential" : "current";
}

inline std::string_view name_at(const Table& table, std::size_t column) {
  return column < table.names.size() ? std::string_view(table.names[column]) : "";
}

inline std::string column_text(const Table& table, std::size_t column) {
  const std::string_view name = name_at(table, column);
  return "column " + std::to_string(column + 1) + (name.empty() ? "" : " (" + excerpt(name) + ")");
}

inline std::string names_text(const Table& table) {
  std::string text;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.names.size(), 20); ++i) {
    text += (i == 0 ? "the columns are " : ", ") + excerpt(table.names[i]);
  }
  return text.empty() ? "the columns have no names" : text;
}

/// The columns in a role that are equally likely to be meant.
inline Indices likeliest_columns(const Table& table, Role role, std::string_view preferred = {}) {
  Indices best;
  int least = doubt_of_unit_alone;
  for (std::size_t i = 0; i < table.names.size(); ++i) {
    Meaning meaning = meaning_of(table.names[i]);
    if (meaning.role != role) continue;
    if (!preferred.empty() && begins(table.names[i], preferred)) meaning.doubt = -1;
    if (holds(table.names[i], "we(2)")) meaning.doubt += 1;  // a second working electrode
    if (meaning.doubt < least) best.clear();
    least = std::min(least, meaning.doubt);
    if (meaning.doubt == least) best.push_back(i);
  }
  return best;
}

/// The column that an option gives by its name or number.
inline std::size_t chosen_column(const Table& table, Role role, const std::string& choice, const Report& report) {
  const std::size_t width = std::max(table.names.size(), split_cells(table.first_row().text, table.separator).size());
  const Words wanted = words_of(plain_text(choice));
  for (std::size_t i = 0; i < width; ++i) {
    if (choice == std::to_string(i + 1) || (!wanted.empty() && wanted == words_of(name_at(table, i)))) return i;
  }
  report.fail(table.names_line(), "`" + role_name(role) + "_column` is " + excerpt(choice) +
                                      ", which is neither a name nor a number from 1 to " + std::to_string(width) +
                                      "; " + names_text(table));
}

/// Each potential with the current that follows it, or with the one before it if the table starts with a current.
/// Empty unless that makes several curves.
inline std::vector<Curve> side_by_side(const Indices& potentials, const Indices& currents, const Indices& times) {
  if (potentials.size() < 2 || currents.size() < 2) return {};
  const bool current_first = currents.front() < potentials.front();
  const bool own_times = times.size() == potentials.size() && times.front() < potentials[1];
  std::vector<Curve> curves;
  for (std::size_t k = 0; k < potentials.size(); ++k) {
    const std::size_t low = current_first ? (k == 0 ? 0 : potentials[k - 1]) : potentials[k];
    const std::size_t high = current_first ? potentials[k] : (k + 1 < potentials.size() ? potentials[k + 1] : none);
    const auto current = std::lower_bound(currents.begin(), currents.end(), low);
    if (current == currents.end() || *current > high) continue;
    curves.push_back({potentials[k], *current, own_times ? times[k] : none});
  }
  return curves.size() > 1 ? curves : std::vector<Curve>{};
}

/// The curves of a table with one potential and a current for each scan, as in "E (V), Scan 1 (A), Scan 2 (A)".
inline std::vector<Curve> scans_at_one_potential(const Table& table, const Indices& potentials,
                                                 const Indices& currents) {
  if (potentials.size() != 1 || currents.size() < 2) return {};
  std::vector<Curve> curves;
  for (const std::size_t current : currents) {
    const std::string& name = table.names[current];
    if (!has_digit(name) || (!holds(name, "scan") && !holds(name, "cycle"))) return {};
    curves.push_back({potentials.front(), current, none});
  }
  return curves;
}

/// Curves are successive scans if their titles differ only in the scan's number.
inline void note_side_by_side(const std::vector<Curve>& curves, const Table& table, const Layout& layout,
                              Report& report) {
  const auto title = [&](const Curve& curve) {
    return curve.potential < layout.titles.size() ? layout.titles[curve.potential] : std::string();
  };
  const auto run = [&](const Curve& curve) {
    return lower(title(curve)).substr(0, lower(title(curve)).rfind("scan "));
  };
  const bool one_run = std::all_of(curves.begin(), curves.end(), [&](const Curve& curve) {
    const bool repeated = &curve != &curves.front() && title(curve) == title(curves.front());
    return layout.titles.empty() || (run(curve) == run(curves.front()) && !repeated);
  });
  std::string text = std::to_string(curves.size()) + " curves stand side by side and were read as cycles.";
  if (!one_run) {
    text += " By their titles they are separate runs:";
    for (std::size_t k = 0; k < std::min<std::size_t>(curves.size(), 8); ++k) {
      text += ' ';
      text += excerpt(title(curves[k])) + " in column " + std::to_string(curves[k].current + 1) + ";";
    }
    text.back() = '.';
  }
  report.note(text + " Set `current_column` to read one alone.");
  if (likeliest_columns(table, Role::current).size() > curves.size()) {
    report.note("Left out the current columns that have no potential column of their own.");
  }
}

/// The first of the likeliest columns, with a note unless its name leaves no doubt.
inline std::size_t first_column(const Table& table, Role role, const Indices& likeliest, Report& report) {
  if (likeliest.empty()) return none;
  const std::string& name = table.names[likeliest.front()];
  // A second current is worth a note even if its name is longer; instruments store many kinds of potential.
  const auto is_rival = [role](const std::string& other) {
    const Meaning meaning = meaning_of(other);
    return role == Role::current && meaning.role == role && meaning.doubt < doubt_of_unit_alone;
  };
  const bool rivals = likeliest.size() > 1 || std::count_if(table.names.begin(), table.names.end(), is_rival) > 1;
  if (rivals || meaning_of(name).doubt == doubt_of_unit_alone) {
    report.note("The " + role_name(role) + " was taken from " + column_text(table, likeliest.front()) + "; set `" +
                role_name(role) + "_column` for another.");
  }
  return likeliest.front();
}

/// Guesses what is still unknown, and says so.
inline Curve complete_curve(const Table& table, const Curve& known, Report& report) {
  const Curve curve = known.potential == none || known.current == none ? guess_columns(table, known) : known;
  const auto tell = [&](Role role, std::size_t before, std::size_t column) {
    const std::string option = "`" + role_name(role) + "_column`";
    if (column == none && role != Role::time) {
      report.fail(table.names_line(), "no column of " + role_name(role) + "s was found: " + names_text(table) +
                                          "; if there is one, set " + option + " to its name or number");
    }
    if (column == before) return;
    report.note("No column is named as the " + role_name(role) + "; " + column_text(table, column) +
                " was assumed. Set " + option + " for another.");
  };
  tell(Role::potential, known.potential, curve.potential);
  tell(Role::current, known.current, curve.current);
  tell(Role::time, known.time, curve.time);
  if (curve.potential == curve.current || curve.time == curve.potential || curve.time == curve.current) {
    report.fail(table.names_line(), "one column cannot be two of time, potential and current; " + names_text(table));
  }
  return curve;
}

inline Columns choose_columns(const Table& table, const Layout& layout, const ReadOptions& options, Report& report) {
  const Indices potentials = likeliest_columns(table, Role::potential, layout.preferred_potential);
  const Indices currents = likeliest_columns(table, Role::current);
  const Indices times = likeliest_columns(table, Role::time);
  const auto chosen = [&](Role role, const std::string& choice) {
    return choice.empty() ? none : chosen_column(table, role, choice, report);
  };
  Curve curve{chosen(Role::potential, options.potential_column), chosen(Role::current, options.current_column),
              chosen(Role::time, options.time_column)};

  std::vector<Curve> curves = side_by_side(potentials, currents, times);
  if (curves.empty() && times.empty()) curves = scans_at_one_potential(table, potentials, currents);
  if (!curves.empty() && curve.potential == none && curve.current == none && curve.time == none) {
    note_side_by_side(curves, table, layout, report);
    return {.curves = curves};
  }
  for (const Curve& pair : curves) {
    if (pair.potential != curve.potential && pair.current != curve.current) continue;
    if (curve.potential == none) curve.potential = pair.potential;
    if (curve.current == none) curve.current = pair.current;
    if (curve.time == none) curve.time = pair.time;
  }
  const auto named = [&](Role role, Indices likeliest) {
    std::erase_if(likeliest,
                  [&](std::size_t i) { return i == curve.potential || i == curve.current || i == curve.time; });
    return likeliest.empty() ? none : first_column(table, role, likeliest, report);
  };
  if (curve.potential == none) curve.potential = named(Role::potential, potentials);
  if (curve.current == none) {
    Indices after = currents;  // beside a curve of current against time, the potential's own current follows it
    std::erase_if(after, [&](std::size_t i) { return i < curve.potential; });
    curve.current = named(Role::current, layout.titles.empty() || after.empty() ? currents : after);
  }
  if (curve.time == none && layout.titles.empty()) curve.time = named(Role::time, times);
  const Indices cycles = likeliest_columns(table, Role::cycle);
  return {.curves = {complete_curve(table, curve, report)}, .cycle = cycles.empty() ? none : cycles.front()};
}

}  // namespace emuvolt::detail::measured
