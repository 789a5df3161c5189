#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/quick_fit.hpp"
#include "emuvolt/fit/detail/report.hpp"

namespace emuvolt::detail::fitting {

inline void add_curve(const VectorXd& residual, double correlation_length, Misfit& misfit) {
  const double squares = residual.squaredNorm();
  misfit.points += static_cast<double>(residual.size());
  misfit.squares += squares;
  misfit.widened_squares += squares * correlation_length;
  if (correlation_length > 1) misfit.smooth_squares += squares * (1 - noise_share(residual));
}

inline Misfit misfit_of(const Objective& objective, const Point& point) {
  Misfit misfit{.unknowns = static_cast<std::size_t>(objective.unknowns()), .resolution = objective.tolerance()};
  for (const CurveRun& run : point.runs) {
    add_curve(run.residual, curve_noise(objective, run.residual).correlation_length, misfit);
  }
  return misfit;
}

EMUVOLT_API Misfit misfit_of(const FitResult& result) {
  Misfit misfit{.unknowns = result.unknowns, .resolution = result.tolerance};
  for (const FittedCurve& curve : result.curves) {
    std::vector<double> counted;
    for (std::size_t row = 0; row < std::min(curve.counted.size(), curve.residual.size()); ++row) {
      if (curve.counted[row])
        counted.push_back(curve.residual[row] / (row < curve.scale.size() ? curve.scale[row] : 1));
    }
    const Eigen::Map<const VectorXd> residual(counted.data(), static_cast<Index>(counted.size()));
    const double length = curve.relative_rms * std::sqrt(static_cast<double>(counted.size()));
    add_curve(length * residual.normalized(), curve.correlation_length, misfit);
  }
  return misfit;
}

struct QuickFit::Work {
  Objective objective;
  Point point{};
  std::optional<MatrixXd> slopes{};  ///< At the point, once a larger model has asked for them.
};

EMUVOLT_API QuickFit::QuickFit(Simulate simulate, const std::vector<FitParameter>& parameters,
                               const std::vector<FitData>& data, const FitOptions& options)
    : work_(std::make_unique<Work>(Work{{std::move(simulate), parameters, data, options}})) {
  work_->point = work_->objective.at(VectorXd::Zero(work_->objective.size()));
}

EMUVOLT_API QuickFit::~QuickFit() = default;

EMUVOLT_API std::optional<std::string> QuickFit::failure() const {
  return work_->point.failure ? std::optional(work_->point.failure_message) : std::nullopt;
}

EMUVOLT_API std::size_t QuickFit::simulations() const { return work_->objective.simulations(); }
EMUVOLT_API double QuickFit::squares() const { return work_->point.cost; }
EMUVOLT_API Misfit QuickFit::misfit() const { return misfit_of(work_->objective, work_->point); }

EMUVOLT_API std::vector<double> QuickFit::values() const {
  std::vector<double> found;
  for (Index i = 0; i < work_->objective.size(); ++i)
    found.push_back(work_->objective.axis(i).value(work_->point.position[i]));
  return found;
}

EMUVOLT_API Misfit QuickFit::promise(QuickFit& smaller) {
  Work& lender = *smaller.work_;
  if (!lender.slopes) lender.slopes = linearize(lender.objective, lender.point, Differences::forward).jacobian;
  const MatrixXd& borrowed = *lender.slopes;
  Objective& objective = work_->objective;
  constexpr double reach = 3;
  const Index old = borrowed.cols();
  std::vector<VectorXd> positions;
  for (Index i = old; i < objective.size(); ++i) positions.push_back(nudged(objective, work_->point.position, i, 0.05));
  const std::vector<Point> around = objective.at_each(positions, &work_->point);
  MatrixXd jacobian = MatrixXd::Zero(objective.points(), objective.size());
  jacobian.leftCols(old) = borrowed;
  for (Index i = old; i < objective.size(); ++i) {
    const Point& ahead = around[static_cast<std::size_t>(i - old)];
    if (const VectorXd column = slope_through(work_->point, ahead, ahead, i); column.size() > 0)
      jacobian.col(i) = column;
  }
  const LocalModel model(objective, work_->point.position, jacobian, work_->point.residual);
  Misfit promised = misfit();
  if (objective.size() > 0) promised.squares -= model.gain(model.step_within(reach));
  return promised;
}

EMUVOLT_API bool QuickFit::descend(const Patience& patience, const std::function<bool(double)>& may_go_on) {
  Objective& objective = work_->objective;
  work_->slopes.reset();
  std::vector<double> costs;
  Minimum minimum = Descent(objective, std::move(work_->point)).run(patience.max_iterations, [&](double cost) {
    costs.push_back(cost);
    return may_go_on(objective.relative_rms(cost)) && !patience.has_run_out(costs, objective.variance(cost));
  });
  work_->point = std::move(minimum.point);
  return minimum.stop != FitStop::iteration_limit;
}

EMUVOLT_API FitResult QuickFit::finish(std::size_t max_iterations) {
  Objective& objective = work_->objective;
  Minimum minimum = Descent(objective, work_->point).run(max_iterations, [](double) { return true; });
  return report(objective, {survey_minimum(objective, std::move(minimum)), {}});
}

}  // namespace emuvolt::detail::fitting
