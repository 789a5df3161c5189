#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/guess_columns.hpp"
#include "emuvolt/measured/detail/impedance_units.hpp"

namespace emuvolt::detail::measured {

/// The spectra that the names tell of: several if they stand side by side. Real and imaginary parts are preferred to
/// a modulus and a phase.
inline std::vector<CurveColumns> named_spectra(const Names& names) {
  const Indices frequencies = columns_of(names, Part::frequency);
  Indices reals = columns_of(names, Part::real);
  Indices imaginaries = columns_of(names, Part::imaginary);
  if (reals.empty() || imaginaries.empty()) {
    reals = columns_of(names, Part::modulus);
    imaginaries = columns_of(names, Part::phase);
  }
  std::vector<CurveColumns> curves;
  for (std::size_t k = 0; k < std::min(reals.size(), imaginaries.size()); ++k) {
    if (frequencies.size() != 1 && k >= frequencies.size()) break;
    curves.push_back(
        {.frequency = frequencies[std::min(k, frequencies.size() - 1)], .real = reals[k], .imaginary = imaginaries[k]});
  }
  return curves;
}

inline bool is_zero(std::string_view cell) { return parse_number(cell).value_or(Number{.value = 1}).value == 0; }

/// Text counts too, so that a spectrum with faulty cells is refused and not read as something else.
inline bool is_reading(std::string_view cell) { return !is_zero(cell) && !is_missing(cell); }

/// The columns of the record's spectrum; empty if it is none. Programs also write these columns with zeros in them.
inline std::optional<CurveColumns> spectrum_columns(const Table& table, const Layout& layout,
                                                    const ReadOptions& options, Report& report) {
  const bool curve_wanted = (options.technique && options.technique != Technique::impedance) ||
                            !options.potential_column.empty() || !options.current_column.empty();
  const bool said = layout.technique == Technique::impedance || options.technique == Technique::impedance;
  if (layout.direct_rows) return std::nullopt;
  if (!layout.curves.empty())
    return layout.curves[0].frequency == none ? std::nullopt : std::optional(layout.curves[0]);
  if (const std::vector<CurveColumns> named = named_spectra(table.names); !named.empty()) {
    const CurveColumns& spectrum = named[0];
    if (table.any_cell(spectrum.frequency, is_reading)) return spectrum;
    if (!table.any_cell(spectrum.frequency, is_zero) && table.any_cell(spectrum.real, is_reading)) return spectrum;
    if (has_role(table.names, Role::potential) && !said) return std::nullopt;
  }
  if (curve_wanted) return std::nullopt;
  const auto guess = layout.recognised || names_impedance(table.names) ? std::nullopt : guess_spectrum(table);
  if (!guess && (said || names_impedance(table.names))) {
    report.fail(table.names_line(),
                "a spectrum needs frequencies above 0, with real and imaginary parts or with "
                "moduli and phases, named such as f/Hz, Z'/ohm and Z''/ohm; " +
                    names_text(table));
  }
  if (!guess) return std::nullopt;
  report.note(DiagnosticCode::assumed,
              "No column is named, and " + column_text(table, guess->frequency) +
                  " has the shape of frequencies; the other two were assumed to be the real and the imaginary part. "
                  "Set `potential_column` and `current_column` if this is no spectrum.");
  return guess;
}

/// A new spectrum starts where the frequency turns back. Frequencies in no order are one spectrum.
inline std::vector<int> number_spectra(const std::vector<double>& frequency) {
  std::vector<int> numbers(frequency.size(), 1);
  int direction = 0;
  for (std::size_t i = 1; i < frequency.size(); ++i) {
    const int step = frequency[i] > frequency[i - 1] ? 1 : frequency[i] < frequency[i - 1] ? -1 : 0;
    const bool turns = step * direction < 0;
    numbers[i] = numbers[i - 1] + (turns ? 1 : 0);
    direction = turns ? 0 : direction == 0 ? step : direction;
  }
  if (3 * static_cast<std::size_t>(numbers.back()) > frequency.size()) numbers.assign(frequency.size(), 1);
  return numbers;
}

inline void keep_one_spectrum(Rows& rows, std::vector<int>& numbers, int wanted, const Report& report) {
  const auto [first, end] = std::equal_range(numbers.begin(), numbers.end(), wanted);
  if (first == end) {
    report.fail(
        0, "`spectrum` is " + std::to_string(wanted) + ", but they run from 1 to " + std::to_string(numbers.back()));
  }
  for (std::vector<double>* values : {&rows.frequency, &rows.real, &rows.imaginary, &rows.potential}) {
    if (values->empty()) continue;
    *values =
        std::vector<double>(values->begin() + (first - numbers.begin()), values->begin() + (end - numbers.begin()));
  }
  rows.count = rows.frequency.size();
  numbers.assign(rows.count, 1);
}

/// The median of the rows' potentials, unless they differ by more than a held one would.
inline std::optional<double> held_potential(std::vector<double> potential, std::string_view name) {
  const auto unit = find_unit(words_of(name), Role::potential);
  std::erase_if(potential, [](double value) { return std::isnan(value); });
  if (!unit || potential.empty()) return std::nullopt;
  std::sort(potential.begin(), potential.end());
  const std::size_t cut = potential.size() / 10;
  if (unit->scale * (potential[potential.size() - 1 - cut] - potential[cut]) > 0.01) return std::nullopt;
  return unit->scale * potential[potential.size() / 2];
}

/// Electrodes are capacitive at most frequencies, so the opposite points to a column that is negated without saying so.
inline void note_inductive(const Spectrum& spectrum, Report& report) {
  const auto count = static_cast<std::size_t>(std::count_if(spectrum.impedance.begin(), spectrum.impedance.end(),
                                                            [](std::complex<double> z) { return z.imag() > 0; }));
  if (2 * count <= spectrum.impedance.size()) return;
  report.note(DiagnosticCode::suspect_data, "The imaginary part is positive, as an inductor's is, on " +
                                                std::to_string(count) + " of " +
                                                std::to_string(spectrum.impedance.size()) +
                                                " rows. If the file has the other sign, set `imaginary`.");
}

inline Measurement read_spectrum(const Table& table, CurveColumns curve, const Layout& layout,
                                 const ReadOptions& options, Report& report) {
  if (options.technique && options.technique != Technique::impedance) {
    report.fail(table.names_line(), "`technique` is " + std::string(technique_name(*options.technique)) +
                                        ", but the rows are those of a spectrum");
  }
  if (options.scan_rate || options.sign || !(options.potential_column + options.current_column).empty()) {
    report.note(DiagnosticCode::unused_option,
                "This is a spectrum, so what was set for its potential or its current was not used.");
  }
  const Indices potentials = columns_called(table, "vdc|ewe|ecell|e|potential|potential dc|held at", Role::potential);
  if (!potentials.empty()) curve.potential = potentials.front();
  const ChosenColumns columns{.curves = {curve}, .flags = flags_column(table, layout), .ragged = layout.ragged};
  Rows rows = std::move(RowReader(table, columns, options, report).read().front());
  if (rows.count == 0) report.fail(table.names_line(), "no row has both a frequency and an impedance");

  Measurement data{.cycle = number_spectra(rows.frequency), .technique = Technique::impedance};
  if (options.spectrum) keep_one_spectrum(rows, data.cycle, *options.spectrum, report);
  if (data.cycle.back() > 1) {
    report.note(DiagnosticCode::assumed,
                std::to_string(data.cycle.back()) +
                    " spectra follow one another, and all were read; set `spectrum` to read one.");
  }
  data.spectrum = ImpedanceConverter{table, layout, options, report}.convert(rows, curve);
  if (!options.imaginary && (!layout.recognised || layout.imaginary)) note_inductive(data.spectrum, report);
  data.settings.potential = held_potential(std::move(rows.potential), name_at(table, curve.potential));
  if (curve.potential == none) data.settings.potential = layout.settings.potential;
  data.quiet_time = layout.quiet_time;
  return data;
}

}  // namespace emuvolt::detail::measured
