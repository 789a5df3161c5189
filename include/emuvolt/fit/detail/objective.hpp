#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/batch.hpp"
#include "emuvolt/fit/detail/axis.hpp"
#include "emuvolt/fit/detail/technique/prepare.hpp"
#include "emuvolt/fit/options.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt::detail::fitting {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// What a fit keeps of one simulation.
struct CurveRun {
  VectorXd simulated;  ///< For each row of the curve.
  VectorXd residual;
  std::shared_ptr<const Grid> grid;
  std::vector<Diagnostic> warnings;
  std::size_t steps = 0;
};

/// Every curve, simulated at one position.
struct Point {
  VectorXd position;
  VectorXd anchor;  ///< Where the meshes and steps were chosen.
  std::vector<CurveRun> runs;
  VectorXd residual;       ///< Of each curve in turn.
  VectorXd miss;           ///< The same before any baseline is taken out.
  double cost = infinite;  ///< The sum of the squared residuals; infinite after a failure.
  std::exception_ptr failure;
  std::string failure_message;
};

/// The least-squares problem: from positions to residuals.
class Objective {
 public:
  Objective(Simulate simulate, std::span<const FitParameter> parameters, std::span<const FitData> data,
            const FitOptions& options)
      : simulate_(std::move(simulate)),
        parameters_(parameters),
        axes_(parameters.begin(), parameters.end()),
        tolerance_(options.tolerance),
        jobs_(options.jobs),
        unknowns_(size()) {
    for (const FitData& one : data) {
      curves_.push_back(prepare_curve(one, curves_.size()));
      offsets_.push_back(points_);
      points_ += curves_.back().points();
      unknowns_ += curves_.back().baseline_terms.cols();
    }
    if (points_ <= unknowns_) {
      throw InputError(std::to_string(points_) + " rows count, too few for " + std::to_string(unknowns_) + " unknowns");
    }
  }

  Index size() const { return static_cast<Index>(axes_.size()); }
  Index points() const { return points_; }
  Index unknowns() const { return unknowns_; }
  double tolerance() const { return tolerance_; }
  std::size_t simulations() const { return simulations_; }
  const ParameterAxis& axis(Index i) const { return axes_[static_cast<std::size_t>(i)]; }
  const FitParameter& parameter(Index i) const { return parameters_[static_cast<std::size_t>(i)]; }
  const std::vector<Curve>& curves() const { return curves_; }
  auto rows_of(std::size_t curve) const { return Eigen::seqN(offsets_[curve], curves_[curve].points()); }
  double relative_rms(double cost) const { return std::sqrt(cost / static_cast<double>(points_)); }

  /// The simulator's own error is typically a tenth of its tolerance. It does not average out, so over many points it
  /// weighs as much as noise of this variance; no fit can claim to see below it.
  double least_variance(Index points) const { return static_cast<double>(points) * 0.01 * tolerance_ * tolerance_; }

  /// Of one residual, if a cost is all noise. The cost rises by this much at one standard error from the minimum.
  double variance(double cost) const {
    return std::max(cost / static_cast<double>(points_ - unknowns_), least_variance(points_));
  }

  /// On meshes and steps of their own, or else on those of `frozen`. Every curve at every position runs in parallel.
  std::vector<Point> at_each(const std::vector<VectorXd>& positions, const Point* frozen = nullptr) {
    const std::size_t count = curves_.size();
    const auto run = [&](std::size_t task) { return run_curve(positions[task / count], task % count, frozen); };
    auto outcomes = run_batch(positions.size() * count, run, jobs_);
    simulations_ += outcomes.size();
    std::vector<Point> points(positions.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i].position = positions[i];
      points[i].anchor = frozen ? frozen->anchor : positions[i];
      collect(std::span(outcomes).subspan(i * count, count), points[i]);
      if (step_limits_.empty() && !points[i].failure) limit_steps(points[i]);
    }
    if (after_simulations_) after_simulations_();
    return points;
  }

  /// For showing progress. It is called on the caller's thread.
  void call_after_simulations(std::function<void()> listener) { after_simulations_ = std::move(listener); }

  Point at(const VectorXd& position, const Point* frozen = nullptr) {
    return std::move(at_each({position}, frozen).front());
  }

 private:
  /// Absurd values can take the solver minutes to give up on. What costs far more than the first point that could be
  /// simulated is given up sooner. Steps, unlike seconds, give the same fit on every machine.
  void limit_steps(const Point& first) {
    for (const CurveRun& run : first.runs) step_limits_.push_back(30 * run.steps + 5000);
  }

  CurveRun run_curve(const VectorXd& position, std::size_t index, const Point* frozen) const {
    std::vector<double> values(axes_.size());
    for (Index i = 0; i < size(); ++i) values[static_cast<std::size_t>(i)] = axis(i).value(position[i]);
    const Curve& curve = curves_[index];
    // The tolerance of a potential is relative to 1 V, and not to the curve's own scale.
    const double share = curve.quantity() == FittedQuantity::potential ? std::clamp(curve.scale.front(), 0.1, 1.0) : 1;
    const Options options{.tolerance = std::max(share * tolerance_, tightest_tolerance),
                          .keep_grid = !frozen,
                          .grid = frozen ? frozen->runs[index].grid : nullptr,
                          .max_steps = step_limits_.empty() ? 0 : step_limits_[index]};
    Readings readings = simulate_({parameters_, std::move(values)}, index, curve.applied, options);
    if (readings.values.size() != std::ranges::max(curve.sample) + 1) {
      throw SolverError(curve.name + ": the simulator did not return one row for each sample time");
    }
    const Eigen::Map<const VectorXd> samples(readings.values.data(), static_cast<Index>(readings.values.size()));
    CurveRun run{
        samples(curve.sample), {}, frozen ? options.grid : readings.grid, std::move(readings.warnings), readings.steps};
    run.residual = curve.residual(run.simulated);
    if (!std::isfinite(run.residual.squaredNorm())) throw SolverError(curve.name + ": the current is not finite");
    return run;
  }

  /// Only the library's errors mean that values cannot be simulated. Any other is a fault, and ends the fit.
  void collect(std::span<Outcome<CurveRun>> outcomes, Point& point) const {
    point.residual.resize(points_);
    point.miss.resize(points_);
    for (std::size_t curve = 0; curve < outcomes.size(); ++curve) {
      try {
        point.runs.push_back(std::move(outcomes[curve].value()));
      } catch (const Error& error) {
        point.failure = std::current_exception();
        point.failure_message = error.what();
        return;
      }
      point.residual(rows_of(curve)) = point.runs.back().residual;
      point.miss(rows_of(curve)) = curves_[curve].miss(point.runs.back().simulated);
    }
    point.cost = point.residual.squaredNorm();
  }

  Simulate simulate_;
  std::span<const FitParameter> parameters_;
  std::vector<ParameterAxis> axes_;
  std::vector<Curve> curves_;
  std::vector<Index> offsets_;
  std::vector<std::size_t> step_limits_;  ///< For each curve.
  double tolerance_;
  std::size_t jobs_;
  Index points_ = 0;
  Index unknowns_;
  std::size_t simulations_ = 0;
  std::function<void()> after_simulations_;
};

}  // namespace emuvolt::detail::fitting
