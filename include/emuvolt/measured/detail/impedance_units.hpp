#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/measured/detail/rows.hpp"

namespace emuvolt::detail::measured {

/// Brings the columns of a spectrum to Hz and Ω, with the true sign.
struct ImpedanceConverter {
  const Table& table;
  const Layout& layout;
  const ReadOptions& options;
  Report& report;

  Spectrum convert(const Rows& rows, const CurveColumns& curve) const {
    const bool polar = part_name(name_at(table, curve.imaginary)).part == Part::phase;
    const double hertz = scale(curve.frequency, "Hz", 1);
    const double first = ohms(curve.real) * (part_name(name_at(table, curve.real)).negated ? -1 : 1);
    const double second = (polar ? scale(curve.imaginary, "degrees", std::numbers::pi / 180) : ohms(curve.imaginary)) *
                          (is_negated(curve.imaginary) ? -1 : 1);
    Spectrum spectrum;
    for (std::size_t i = 0; i < rows.count; ++i) {
      const double a = first * rows.real[i];
      const double b = second * rows.imaginary[i];
      spectrum.frequency.push_back(hertz * rows.frequency[i]);
      spectrum.impedance.emplace_back(polar ? a * std::cos(b) : a, polar ? a * std::sin(b) : b);
      if (!(spectrum.frequency.back() > 0) || !std::isfinite(std::abs(spectrum.impedance.back()))) {
        report.fail(0, "data row " + std::to_string(i + 1) + " of the spectrum is beyond the range of numbers");
      }
    }
    return spectrum;
  }

 private:
  bool is_negated(std::size_t column) const {
    if (options.imaginary) return options.imaginary == ImaginarySign::negated;
    const bool by_name = part_name(name_at(table, column)).negated;
    if (by_name || layout.imaginary != ImaginarySign::negated) return by_name;
    report.note(DiagnosticCode::assumed,
                "In this format " + column_text(table, column) + " holds minus the imaginary part; see `imaginary`.");
    return true;
  }

  double scale(std::size_t column, const std::string& usual_unit, double usual_scale) const {
    const PartName name = part_name(name_at(table, column));
    if (name.scale) return *name.scale;
    if (name.has_unit) {
      report.fail(table.names_line(), "the unit of " + column_text(table, column) +
                                          " is not understood; write it as Hz, kHz, Ohm, kOhm, MOhm, mOhm or deg");
    }
    if (!layout.recognised)
      report.note(DiagnosticCode::assumed, "Where the spectrum has no unit, " + usual_unit + " were assumed.");
    return usual_scale;
  }

  double ohms(std::size_t column) const {
    std::optional<double> unit_area = part_name(name_at(table, column)).area;
    if (!unit_area && layout.impedance_times_area) unit_area = 1e-4;
    if (!unit_area) {
      if (options.area)
        report.note(DiagnosticCode::unused_option,
                    "The file holds impedances that are not multiplied by an area, so `area` was not used.");
      return scale(column, "ohms", 1);
    }
    const double area = options.area.value_or(layout.area.value_or(*unit_area));
    if (!options.area) {
      report.note(DiagnosticCode::assumed, "The file holds impedances times an area. They were divided by " +
                                               std::string(layout.area ? "its" : "an assumed") + " area of " +
                                               number_text(area * 1e4) + " cm2; set `area` for another.");
    }
    return scale(column, "ohms", 1) * *unit_area / area;
  }
};

}  // namespace emuvolt::detail::measured
