#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/curve.hpp"
#include "emuvolt/fit/detail/search.hpp"
#include "emuvolt/fit/detail/warnings.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::fitting {

/// A first cycle begins at rest and ends on the tail of its last wave. A later one begins on that tail, so that the
/// record's start stands above the model's by the tail's height, both from zero and from where the cycle ends.
inline bool looks_like_later_cycle(const Curve& curve, const Eigen::VectorXd& simulated) {
  constexpr std::size_t early = 2;  // A row clear of the corner at the start.
  const std::size_t rows = curve.rows_of_doubtful_cycle;
  if (rows < 8 * early) return false;
  const std::size_t last = rows - 2;
  const auto model = [&](std::size_t row) { return simulated[static_cast<Eigen::Index>(row)]; };
  const auto miss = [&](std::size_t row) { return curve.measured[row] - model(row); };

  // The charging current is the model's current at the start, and turns with the sweep.
  const bool turns =
      (curve.potential[early] > curve.potential[0]) != (curve.potential[last] > curve.potential[last - early]);
  const double tail = model(last) + (turns ? model(early) : -model(early));
  if (std::abs(tail) < std::max(6 * potential_noise(curve.measured), 0.02 * curve.largest_current)) return false;
  const auto begins_on_tail = [&](std::size_t row) {
    return miss(row) / tail > 0.5 && (miss(row) - miss(last)) / tail > 0.5;
  };
  return begins_on_tail(0) || begins_on_tail(early);
}

inline double information_criterion(double relative_rms, double points, double unknowns) {
  constexpr double rounding = 1e-16;
  return 2 * points * std::log(std::max(relative_rms, rounding)) + unknowns * std::log(points);
}

inline FittedCurve fitted_curve(const Curve& curve, const CurveRun& run, const CurveNoise& noise) {
  const VectorXd baseline = curve.baseline(run.simulated);
  FittedCurve fitted{.name = curve.name,
                     .potential = curve.potential,
                     .measured = curve.measured,
                     .baseline = {baseline.begin(), baseline.end()},
                     .counted = std::vector<bool>(curve.time.size()),
                     .largest_current = curve.largest_current,
                     .relative_rms = run.residual.norm() / std::sqrt(static_cast<double>(curve.points())),
                     .correlation_length = noise.correlation_length,
                     .quantity = curve.quantity(),
                     .scale = curve.scale,
                     .frequency = curve.frequency,
                     .imposed_current = curve.imposed};
  for (std::size_t row = 0; row < curve.time.size(); ++row) {
    fitted.time.push_back(curve.time[row] - curve.time.front());
    fitted.model.push_back(run.simulated[static_cast<Index>(row)] + fitted.baseline[row]);
    fitted.residual.push_back(curve.measured[row] - fitted.model.back());
  }
  for (const std::size_t row : curve.counted) fitted.counted[row] = true;
  return fitted;
}

inline FittedParameter fitted_parameter(const Objective& objective, const Survey& best, Index i) {
  const ParameterAxis& axis = objective.axis(i);
  const double position = best.minimum.point.position[i];
  const double low = best.low[i];
  const double high = best.high[i];
  return {.name = objective.parameter(i).name,
          .unit = objective.parameter(i).unit,
          .start = objective.parameter(i).start,
          .value = axis.value(position),
          .standard_error = best.errors.standard_error[i] * axis.slope(position),
          .widened_error = best.errors.widened_error[i] * axis.slope(position),
          .low = axis.limit(low),
          .high = axis.limit(high),
          .undetermined = best.undetermined[i] || (low <= axis.lower() && high >= axis.upper()),
          .on_bound = position <= axis.lower() || position >= axis.upper(),
          .display_unit = objective.parameter(i).display_unit,
          .hangs_on_baseline = best.hanging.contains(i)};
}

inline void warn_of_parameters(const Objective& objective, FitResult& result) {
  for (std::size_t i = 0; i < result.parameters.size(); ++i) {
    const FittedParameter& parameter = result.parameters[i];
    const ParameterAxis& axis = objective.axis(static_cast<Index>(i));
    const double min = axis.limit(-infinite);
    if (parameter.undetermined) {
      const bool has_high = parameter.high < axis.limit(infinite);
      add_warning(result, {DiagnosticCode::undetermined, undetermined_warning(result, i, parameter.low > min, has_high),
                           parameter.name});
    }
    if (!parameter.on_bound) continue;
    const bool is_stated = parameter.value == min || parameter.value == axis.limit(infinite);
    if (is_stated)
      add_warning(result, {DiagnosticCode::on_bound, bound_warning(parameter, parameter.value == min), parameter.name});
    if (!is_stated) add_warning(result, {DiagnosticCode::unphysical_value, runaway_warning(parameter), parameter.name});
  }
}

inline void warn_of_baseline(const Objective& objective, const Survey& best, FitResult& result) {
  for (const auto& hanging : best.hanging) {
    const Index i = hanging.first;
    FittedParameter moved = result.parameters[static_cast<std::size_t>(i)];
    moved.value = objective.axis(i).value(hanging.second.position[i]);
    add_warning(result, {DiagnosticCode::hangs_on_baseline,
                         baseline_warning(moved, static_cast<std::size_t>(hanging.second.terms)), moved.name});
  }
}

inline void warn_of_later_cycles(const Objective& objective, const Point& point, FitResult& result) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < point.runs.size(); ++i) {
    const Curve& curve = objective.curves()[i];
    if (looks_like_later_cycle(curve, point.runs[i].simulated)) names.push_back(curve.name);
  }
  if (!names.empty())
    add_warning(result, {DiagnosticCode::later_cycle, later_cycle_warning(listed(names)), "cycles_before"});
}

inline void warn_of_starts(const Findings& findings, FitResult& result) {
  const double as_good = findings.best.minimum.point.cost + interval_rise * findings.best.variance;
  const auto is_best = [&](const Place& ending) { return ending.cost < as_good; };
  if (findings.endings.size() > 1 && std::count_if(findings.endings.begin(), findings.endings.end(), is_best) <= 1) {
    add_warning(result,
                {DiagnosticCode::lone_start, "Only one of the " + std::to_string(findings.endings.size()) +
                                                 " starts led to this fit, so more starts may find a better one."});
  }
}

/// Curves often draw the same warning, each with its own figures. The one with the largest stands for all.
inline std::vector<Diagnostic> simulators_warnings(const Point& point) {
  std::vector<Diagnostic> kept;
  for (const CurveRun& run : point.runs) {
    const auto of_earlier_curves = std::ssize(kept);
    for (const Diagnostic& warning : run.warnings) {
      const auto end = kept.begin() + of_earlier_curves;
      const auto same = std::find_if(kept.begin(), end, [&](const Diagnostic& other) {
        return warning.size > 0 && other.size > 0 && other.code == warning.code && other.key == warning.key;
      });
      if (same == end) {
        kept.push_back(warning);
      } else if (warning.size > same->size) {
        *same = warning;
      }
    }
  }
  return kept;
}

inline void warn_of_curves(const Objective& objective, const Point& point, FitResult& result) {
  const auto add_once = [&](const std::vector<Diagnostic>& warnings) {
    for (const Diagnostic& warning : warnings) {
      if (std::count(result.warnings.begin(), result.warnings.end(), warning.text) == 0) add_warning(result, warning);
    }
  };
  for (const Curve& curve : objective.curves()) add_once(curve.warnings);
  add_once(simulators_warnings(point));
}

/// From the search's positions to the user's values.
inline FitResult report(const Objective& objective, const Findings& findings) {
  const Survey& best = findings.best;
  const Point& point = best.minimum.point;
  FitResult result{.converged = best.minimum.stop == FitStop::minimum,
                   .stop = best.minimum.stop,
                   .relative_rms = objective.relative_rms(point.cost),
                   .points = static_cast<std::size_t>(objective.points()),
                   .unknowns = static_cast<std::size_t>(objective.unknowns()),
                   .correlated_residuals = is_correlated(best.noise),
                   .iterations = best.minimum.iterations,
                   .simulations = objective.simulations(),
                   .tolerance = objective.tolerance()};
  result.information_criterion = information_criterion(result.relative_rms, static_cast<double>(result.points),
                                                       static_cast<double>(result.unknowns));
  for (Index i = 0; i < objective.size(); ++i) {
    result.parameters.push_back(fitted_parameter(objective, best, i));
    const VectorXd row = best.errors.correlation.row(i);
    result.correlation.emplace_back(row.begin(), row.end());
  }
  for (std::size_t i = 0; i < point.runs.size(); ++i) {
    result.curves.push_back(fitted_curve(objective.curves()[i], point.runs[i], best.noise[i]));
  }
  warn_of_whole_fit(best.minimum.failure_message, result);
  warn_of_later_cycles(objective, point, result);
  warn_of_parameters(objective, result);
  warn_of_baseline(objective, best, result);
  warn_of_starts(findings, result);
  warn_of_curves(objective, point, result);
  return result;
}

}  // namespace emuvolt::detail::fitting
