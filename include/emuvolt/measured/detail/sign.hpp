#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include "emuvolt/measured/detail/report.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::measured {

/// The currents without their 2% extremes on either side, so that an overload or a switch-on spike has no say.
inline std::vector<double> without_extremes(std::vector<double> current) {
  std::vector<double> sorted = current;
  std::sort(sorted.begin(), sorted.end());
  const std::size_t cut = sorted.size() / 50;
  for (double& value : current) value = std::clamp(value, sorted[cut], sorted[sorted.size() - 1 - cut]);
  return current;
}

inline double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

inline double correlation(const std::vector<double>& x, const std::vector<double>& y) {
  const double mean_x = mean_of(x);
  const double mean_y = mean_of(y);
  double xy = 0;
  double xx = 0;
  double yy = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    xy += (x[i] - mean_x) * (y[i] - mean_y);
    xx += (x[i] - mean_x) * (x[i] - mean_x);
    yy += (y[i] - mean_y) * (y[i] - mean_y);
  }
  return xx * yy > 0 ? xy / std::sqrt(xx * yy) : 0;
}

/// How far the rising sweeps' current lies above the falling sweeps', over the range of the current. This is the
/// closed integral of I dE, taken only where both pass, so that an unfinished cycle does not upset it.
inline std::optional<double> loop_opening(const std::vector<double>& potential, const std::vector<double>& current,
                                          const std::vector<Sweep>& sweeps) {
  constexpr std::size_t bins = 32;
  std::array<std::array<double, 2>, bins> sum{};
  std::array<std::array<double, 2>, bins> count{};
  const double lowest = *std::min_element(potential.begin(), potential.end());
  const double range = spread_of(potential);
  for (const Sweep& sweep : sweeps) {
    for (std::size_t i = sweep.first + 1; i < sweep.last; ++i) {
      const std::size_t bin = std::min(static_cast<std::size_t>((potential[i] - lowest) / range * bins), bins - 1);
      sum[bin][sweep.rising ? 1 : 0] += current[i];
      count[bin][sweep.rising ? 1 : 0] += 1;
    }
  }
  std::vector<double> gaps;
  for (std::size_t bin = 0; bin < bins; ++bin) {
    if (count[bin][0] * count[bin][1] > 0) gaps.push_back(sum[bin][1] / count[bin][1] - sum[bin][0] / count[bin][0]);
  }
  if (gaps.size() < 3) return std::nullopt;
  return mean_of(gaps) / spread_of(current);
}

/// Above 0 if the curve looks oxidation positive, below 0 if not; under 0.05 in size it does not tell. Two things hold
/// for a passive cell: the loop runs clockwise, and the current rises with the potential. The second decides for
/// resistors and steady-state waves, which have no loop.
inline double sign_by_shape(const Measurement& data, const std::vector<Sweep>& sweeps) {
  const std::vector<double> current = without_extremes(data.current);
  if (spread_of(current) == 0) return 0;
  const double slope = correlation(data.potential, current);
  if (const auto loop = loop_opening(data.potential, current, sweeps)) return *loop + slope / 4;
  // On one sweep the current also falls after a peak, so the slope counts only if the sweep drives that current.
  const bool driven = (mean_of(current) > 0) == sweeps.front().rising;
  return driven == (slope > 0) ? slope / 4 : 0;
}

/// Likewise, for a pulse technique's net current, which has the sign of the scan direction, and for a held current,
/// which drives the potential its own way. Most rows must agree, or most of the current.
inline double sign_by_direction(const Measurement& data, const std::vector<Sweep>& sweeps) {
  const std::vector<double> current = without_extremes(data.current);
  double votes = 0;
  double agreeing = 0;
  double whole = 0;
  for (const Sweep& sweep : sweeps) {
    for (std::size_t i = sweep.first + 1; i <= sweep.last; ++i) {
      const double along = sweep.rising ? current[i] : -current[i];
      votes += along > 0 ? 1 : along < 0 ? -1 : 0;
      agreeing += along;
      whole += std::abs(along);
    }
  }
  votes /= static_cast<double>(current.size() - 1);
  if (std::abs(votes) >= 0.5) return votes;
  return std::abs(agreeing) > 0.8 * whole ? agreeing / whole : 0;
}

inline double sign_evidence(const Measurement& data, const std::vector<Sweep>& sweeps) {
  if (sweeps.empty() || data.technique == Technique::open_circuit || data.technique == Technique::other) return 0;
  return data.pulsed || data.technique == Technique::current_steps ? sign_by_direction(data, sweeps)
                                                                   : sign_by_shape(data, sweeps);
}

/// Makes the currents oxidation positive: by the user's word, else by the format's, else by the curve.
inline void settle_sign(Measurement& data, const std::vector<Sweep>& sweeps, bool format_is_anodic_positive,
                        std::optional<SignConvention> sign, Report& report) {
  if (std::all_of(data.current.begin(), data.current.end(), [](double current) { return current == 0; })) return;
  const std::string witness = data.pulsed ? "The direction of the scan" : "The curve";
  const double evidence = sign ? 0 : sign_evidence(data, sweeps);
  if (!sign && format_is_anodic_positive) {
    if (evidence < -0.15 &&
        data.technique != Technique::current_steps) {  // a potential may also relax against the current
      report.note(DiagnosticCode::suspect_data,
                  "This format counts oxidation as positive, but the curve suggests otherwise; if so, set `sign`.");
    }
  } else if (!sign && std::abs(evidence) < 0.05) {
    report.note(DiagnosticCode::assumed,
                "Neither the format nor the curve tells the sign of the current; oxidation was assumed positive. "
                "Set `sign` if it is not.");
  } else if (!sign && evidence > 0) {
    report.note(DiagnosticCode::assumed,
                witness + " shows that the file counts oxidation as positive; `sign` overrides this.");
  } else if (!sign) {
    report.note(DiagnosticCode::assumed,
                witness +
                    " shows that the file counts reduction as positive, so the currents were negated; "
                    "`sign` overrides this.");
    sign = SignConvention::cathodic_positive;
  }
  if (sign != SignConvention::cathodic_positive) return;
  for (double& current : data.current) current = 0.0 - current;  // unlike -current, never -0
}

}  // namespace emuvolt::detail::measured
