#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/detail/columns.hpp"

namespace emuvolt::detail::measured {

inline const std::string& unit_option(const ReadOptions& options, Role role) {
  return role == Role::time        ? options.time_unit
         : role == Role::potential ? options.potential_unit
                                   : options.current_unit;
}

/// The unit that the user gave, which a factor may lead; empty if none was given.
inline std::optional<ColumnUnit> given_unit(const ReadOptions& options, Role role) {
  const std::string& given = unit_option(options, role);
  if (given.empty()) return std::nullopt;
  const std::string name = role_name(role) + "_unit";
  const auto scale_of = [&name](const std::string& text, Dimension dimension) {
    const double scale = parse_quantity(text.find_first_of("0123456789") == 0 ? text : "1 " + text, dimension, name);
    require_between(name, scale, 1 / largest_reading, largest_reading);
    return scale;
  };
  if (role != Role::current)
    return ColumnUnit{scale_of(given, role == Role::time ? Dimension::time : Dimension::potential)};
  const std::size_t slash = given.find('/');
  const double area = slash == none ? 1 : scale_of(given.substr(slash + 1), Dimension::area);
  return ColumnUnit{scale_of(given.substr(0, slash), Dimension::current) / area, slash != none};
}

/// For a column that states no unit: SI, but for potentials that no cell would stand in volts.
inline ColumnUnit assumed_unit(Role role, const std::vector<double>& values, Report& report) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  const bool millivolts = role == Role::potential && largest > 20;
  const std::string unit = role == Role::time ? "s" : role == Role::current ? "A" : millivolts ? "mV" : "V";
  const std::string doubt = role == Role::current && largest > 0.1 ? ", which makes it very large" : "";
  report.note(DiagnosticCode::assumed, "The " + role_name(role) + " has no unit; " + unit + " was assumed" + doubt +
                                           ". Set `" + role_name(role) + "_unit` for another.");
  return {.scale = millivolts ? 1e-3 : 1};
}

/// Finds the factors that bring a table's columns to SI.
struct UnitConverter {
  const Table& table;
  const Layout& layout;
  const ReadOptions& options;
  Report& report;

  void convert(std::vector<double>& values, std::size_t column, Role role) const {
    if (column == none) return;
    auto unit = given_unit(options, role);
    if (!unit) unit = stated_unit(column, role);
    if (!unit) unit = assumed_unit(role, values, report);
    if (role == Role::current && !unit->per_area && options.area) {
      report.note(DiagnosticCode::unused_option,
                  "The file holds currents, not current densities, so `area` was not used.");
    }
    const double scale = unit->scale * (unit->per_area ? area(column) : 1);
    for (double& value : values) value *= scale;
    if (role == Role::potential) check_potentials(values, column);
  }

 private:
  void check_potentials(const std::vector<double>& volts, std::size_t column) const {
    const auto wild = std::find_if(volts.begin(), volts.end(), [](double value) { return std::abs(value) > 50; });
    if (wild == volts.end()) return;
    report.fail(0, column_text(table, column) + " reaches " + number_text(*wild) +
                       " V, but potentials must be from -50 to 50 V; check it, or set `potential_unit`");
  }

  std::optional<ColumnUnit> stated_unit(std::size_t column, Role role) const {
    const std::string_view name = name_at(table, column);
    const Words words = words_of(name);
    auto unit = find_unit(words, role);
    if (unit && unit->word == 0 && words[0] == "v" && claims_unit(name)) unit.reset();  // in "V (kV)" it is the symbol
    const bool density = holds(name, "density") && !(unit && unit->per_area);
    const bool arbitrary = holds(name, "a.u");
    if (has_factor(name, unit) || density || arbitrary || (!unit && claims_unit(name))) {
      report.fail(table.names_line(), "the unit of " + column_text(table, column) + " is not understood as one of " +
                                          role_name(role) + "; set `" + role_name(role) + "_unit`");
    }
    return unit;
  }

  double area(std::size_t column) const {
    if (options.area) return *options.area;
    if (!layout.area) {
      report.fail(
          table.names_line(),
          column_text(table, column) + " is a current density; set `area` to the area that the current was divided by");
    }
    report.note(DiagnosticCode::assumed, "The current density was multiplied by the file's area of " +
                                             number_text(*layout.area * 1e4) + " cm2; set `area` for another.");
    return *layout.area;
  }
};

}  // namespace emuvolt::detail::measured
