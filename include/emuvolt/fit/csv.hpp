#pragma once

#include <cstddef>
#include <ostream>

#include "emuvolt/fit/result.hpp"
#include "emuvolt/io/csv.hpp"

namespace emuvolt {
namespace detail::fitting {

inline void write_rows(std::ostream& stream, const FitResult& result, const FitResult* uniform) {
  CsvWriter csv(stream);
  csv.text("curve").text("time_s").text("potential_V").text("measured_A").text("model_A").text("baseline_A");
  csv.text("residual_A").text("counted");
  if (uniform != nullptr) csv.text("uniform_model_A");
  csv.end_row();
  for (std::size_t index = 0; index < result.curves.size(); ++index) {
    const FittedCurve& curve = result.curves[index];
    for (std::size_t row = 0; row < curve.time.size(); ++row) {
      csv.number(static_cast<double>(index + 1)).number(curve.time[row]).number(curve.potential[row]);
      csv.number(curve.measured[row]).number(curve.model[row]).number(curve.baseline[row]);
      csv.number(curve.residual[row]).number(curve.counted[row] ? 1 : 0);
      if (uniform != nullptr) csv.number(uniform->curves.at(index).model.at(row));
      csv.end_row();
    }
  }
}

}  // namespace detail::fitting

/// Writes `curve,time_s,potential_V,measured_A,model_A,baseline_A,residual_A,counted` for each row of each curve.
/// Curves are numbered from 1, and `counted` is 0 or 1.
inline void write_csv(std::ostream& stream, const FitResult& result) {
  detail::fitting::write_rows(stream, result, nullptr);
}

/// Writes the fit with the film, and `uniform_model_A` as a last column.
inline void write_csv(std::ostream& stream, const FilmComparison& comparison) {
  detail::fitting::write_rows(stream, comparison.film, &comparison.uniform);
}

}  // namespace emuvolt
