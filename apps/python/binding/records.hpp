#pragma once

/// What each of the library's plain types is called in Python, member by member.

#include <string>
#include <tuple>
#include <utility>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/fit/draft.hpp"
#include "emuvolt/fit/problem.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt::python {

template <class T>
struct Of {};

// A list of these is a dict in Python.
inline const std::string& key_of(const PartialCurrent& part) { return part.name; }
inline const std::string& key_of(const SurfaceAmount& surface) { return surface.species; }
inline const std::string& key_of(const FittedParameter& parameter) { return parameter.name; }

/// A class of the package, whose constructor takes each field by its name.
template <class... Fields>
struct Record {
  const char* module;
  const char* name;
  std::tuple<Fields...> fields;
};

template <class... Fields>
constexpr Record<Fields...> record(const char* module, const char* name, Fields... fields) {
  return {module, name, {fields...}};
}

// A field is its name in Python, and the way to its member.
#define FIELD_AT(name, member) \
  std::pair(                   \
      #name, [](auto& whole) -> auto& { return whole.member; })
#define FIELD(name) FIELD_AT(name, name)
#define RECORD(Type, module, ...) \
  constexpr auto record_of(Of<Type>) { return record("emuvolt." #module, #Type, __VA_ARGS__); }

RECORD(Diagnostic, _errors, FIELD(code), FIELD(text), FIELD(key), FIELD(file), FIELD(line), FIELD(size))
RECORD(KeyRule, _keys, FIELD(table), FIELD(field), FIELD(kind), FIELD(meaning),
       std::pair("unit", [](const KeyRule& rule) { return si_unit(rule.dimension); }), FIELD_AT(min, bounds.min),
       FIELD_AT(max, bounds.max), FIELD_AT(excludes_min, bounds.excludes_min), FIELD_AT(default, fallback),
       FIELD(choices), FIELD(only_with), FIELD(of_film))

RECORD(PartialCurrent, _result, FIELD(name), FIELD(reactant), FIELD(product), FIELD(phase), FIELD(current),
       FIELD(charge))
RECORD(SurfaceAmount, _result, FIELD(species), FIELD(solid), FIELD(amount), FIELD(change))
RECORD(Effort, _result, FIELD(nodes), FIELD(steps), FIELD(factorizations))
RECORD(Peak, _result, FIELD(time), FIELD(potential), FIELD(current), FIELD(sweep), FIELD(anodic))
RECORD(Result, _result, FIELD(time), FIELD(potential), FIELD(current), FIELD(forward), FIELD(reverse),
       FIELD(partial_currents), FIELD(chi), FIELD(surface_amounts), FIELD(current_controlled), FIELD(step_ends),
       FIELD(profiles), FIELD(error_estimate), FIELD(mass_balance), FIELD(amount_change), FIELD(effort),
       FIELD(warnings), FIELD(diagnostics))
RECORD(ImpedanceResult, _result, FIELD_AT(frequency, spectrum.frequency), FIELD_AT(impedance, spectrum.impedance),
       FIELD(potential), FIELD(current), FIELD(error_estimate), FIELD(warnings), FIELD(diagnostics))
RECORD(Spectrum, _result, FIELD(frequency), FIELD(impedance))

RECORD(ConcentrationProfile, _profiles, FIELD(species), FIELD(phase), FIELD(concentration), FIELD(map))
RECORD(Profiles, _profiles, FIELD(time), FIELD(potential), FIELD(distance), FIELD(oil_fraction), FIELD(species),
       FIELD(disk_radius), FIELD(map_radius), FIELD(map_distance))

RECORD(RunProgress, _solving, FIELD_AT(pass_number, pass), FIELD(share))
RECORD(Sample, _potentiostat, FIELD(time), FIELD(potential), FIELD(current), FIELD(partial_currents),
       FIELD(surface_amounts))

RECORD(TechniqueSettings, _measurement, FIELD(start), FIELD(step), FIELD(amplitude), FIELD(frequency),
       FIELD(pulse_duration), FIELD(period), FIELD(potential))
RECORD(Measurement, _measurement, FIELD(time), FIELD(potential), FIELD(current), FIELD(cycle),
       FIELD_AT(frequency, spectrum.frequency), FIELD_AT(impedance, spectrum.impedance), FIELD(technique),
       FIELD(settings), FIELD(scan_rate), FIELD(quiet_time), FIELD(format), FIELD(notes),
       FIELD_AT(records, records.names), FIELD_AT(sheets, sheets.names), FIELD(diagnostics))
RECORD(ReadOptions, _reading, FIELD(scan_rate), FIELD(sign), FIELD(decimal_mark), FIELD(time_column),
       FIELD(potential_column), FIELD(current_column), FIELD(time_unit), FIELD(potential_unit), FIELD(current_unit),
       FIELD(area), FIELD(technique), FIELD(imaginary), FIELD(record), FIELD(sheet), FIELD(spectrum))

RECORD(Draft, _reading, FIELD(text), FIELD(notes))

// These three are only read, from any object that has their fields.
RECORD(FitOptions, _fit, FIELD(starts), FIELD(seed), FIELD(max_iterations), FIELD(jobs))
RECORD(FreeKey, _fit, FIELD(key), FIELD(also), FIELD(min), FIELD(max))
RECORD(FitData, _fit, FIELD(name), FIELD_AT(low, window.low), FIELD_AT(high, window.high), FIELD(cycle),
       FIELD(baseline), FIELD(cycles_before))

RECORD(FitProgress, _fit, FIELD(start), FIELD(iteration), FIELD(relative_rms), FIELD(simulations), FIELD(model))
RECORD(DisplayUnit, _fit_result, FIELD(name), FIELD(size), FIELD(zero))
RECORD(FittedParameter, _fit_result, FIELD(name), FIELD(unit), FIELD(start), FIELD(value), FIELD(standard_error),
       FIELD(widened_error), FIELD(low), FIELD(high), FIELD(undetermined), FIELD(on_bound), FIELD(hangs_on_baseline),
       FIELD(display_unit))
RECORD(FittedCurve, _fit_result, FIELD(name), FIELD(quantity), FIELD(time), FIELD(potential), FIELD(frequency),
       FIELD(imposed_current), FIELD(measured), FIELD(model), FIELD(baseline), FIELD(residual), FIELD(scale),
       FIELD(counted), FIELD(largest_current), FIELD(relative_rms), FIELD(correlation_length))
RECORD(FitResult, _fit_result, FIELD(parameters), FIELD(correlation), FIELD(curves), FIELD(converged), FIELD(stop),
       FIELD(relative_rms), FIELD(points), FIELD(unknowns), FIELD(information_criterion), FIELD(correlated_residuals),
       FIELD(warnings), FIELD(iterations), FIELD(simulations), FIELD(tolerance), FIELD(diagnostics))

RECORD(RankedModel, _comparison, FIELD(name), FIELD(has_film), FIELD(additions), FIELD(relative_rms), FIELD(unknowns),
       FIELD(behind), FIELD(explains_data))
RECORD(Suggestion, _comparison, FIELD(technique), FIELD(scan_rate), FIELD(frequency), FIELD(duration),
       FIELD_AT(from_potential, from), FIELD_AT(to_potential, to), FIELD(difference))
RECORD(Ranking, _comparison, FIELD(models), FIELD(best), FIELD(suggestion), FIELD(untried))
RECORD(FilmComparison, _comparison, FIELD(verdict), FIELD(conclusion), FIELD(film), FIELD(uniform), FIELD(evidence),
       FIELD(lead), FIELD(ranking))
RECORD(ModelComparison, _comparison, FIELD(conclusion), FIELD(fit), FIELD(ranking))

RECORD(Series, _drawing, FIELD(name), FIELD(x), FIELD(y), FIELD(color), FIELD(stroke), FIELD(width))
RECORD(Axis, _drawing, FIELD(label), FIELD(unit), FIELD(logarithmic), FIELD(min), FIELD(max))
RECORD(Panel, _drawing, FIELD(title), FIELD(x), FIELD(y), FIELD(series), FIELD(height), FIELD(equal_axes))

#undef RECORD
#undef FIELD
#undef FIELD_AT

}  // namespace emuvolt::python
