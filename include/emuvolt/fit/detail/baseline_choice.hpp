#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/jacobian.hpp"
#include "emuvolt/fit/detail/step.hpp"
#include "emuvolt/fit/detail/technique/rows.hpp"

// A real background has no known shape, so a value is only as sure as it is under every baseline that could be meant.
namespace emuvolt::detail::fitting {

/// Where the fit would end if the curves had another baseline.
struct OtherBaseline {
  Index terms = 0;  ///< Its coefficients: none, a constant, a line or a parabola.
  VectorXd position;
};

/// Takes out of some columns, over the rows of each curve of currents, what a baseline of so many terms explains.
/// Returns how many more coefficients that takes than the chosen baselines, and whether it drops any of theirs.
inline std::pair<Index, bool> remove_baselines(const Objective& objective, Index terms, MatrixXd& columns) {
  Index added = 0;
  bool drops_any = false;
  for (std::size_t i = 0; i < objective.curves().size(); ++i) {
    const Curve& curve = objective.curves()[i];
    if (curve.quantity() != FittedQuantity::current) continue;
    const MatrixXd all = polynomial_terms(terms, curve);
    auto rows = columns.middleRows(objective.rows_of(i).first(), curve.points());
    for (const auto& term : all.colwise()) {
      const VectorXd shape = term(curve.counted);
      for (auto column : rows.colwise()) column -= shape.dot(column) * shape;
    }
    added += std::max<Index>(all.cols() - curve.baseline_terms.cols(), 0);
    drops_any = drops_any || all.cols() < curve.baseline_terms.cols();
  }
  return {added, drops_any};
}

/// The slopes at the minimum may not hold over a long step, so one simulation at its end corrects it. `jacobian` and
/// `start_cost` are under the other baseline.
inline void correct_by_simulation(Objective& objective, const MatrixXd& jacobian, double start_cost, double damping,
                                  OtherBaseline& rival) {
  const Point there = objective.at(rival.position);
  if (there.failure) return;
  MatrixXd residual = there.miss;
  remove_baselines(objective, rival.terms, residual);
  if (residual.squaredNorm() > start_cost) return;
  const LocalModel model(objective, rival.position, jacobian, residual.col(0));
  rival.position = moved(objective, rival.position, model.damped_step(damping));
}

/// A richer baseline is a rival only if it explains more than noise would let it. A plainer one is only if the chosen
/// one leaves a misfit too, and at least half as large.
inline std::optional<OtherBaseline> rival_baseline(Objective& objective, const Linearization& linear, Index terms,
                                                   bool leaves_misfit) {
  const Point& point = linear.point;
  MatrixXd columns(objective.points(), objective.size() + 1);
  columns << linear.jacobian_of_miss, point.miss;
  const auto [added, drops_any] = remove_baselines(objective, terms, columns);
  const MatrixXd jacobian = columns.leftCols(objective.size());
  const VectorXd residual = columns.rightCols(1);
  const double variance = objective.variance(point.cost);
  const LocalModel model(objective, point.position, jacobian, residual);
  const VectorXd step = model.damped_step(variance);
  const double cost = residual.squaredNorm() - model.gain(step);

  const auto freedom = static_cast<double>(added);
  const double by_chance = freedom + 4 * std::sqrt(2 * freedom) + 4;  // χ², about once in two thousand.
  const bool is_rival =
      drops_any ? leaves_misfit && cost < 4 * point.cost : added > 0 && point.cost - cost > by_chance * variance;
  if (!is_rival) return std::nullopt;
  OtherBaseline rival{terms, moved(objective, point.position, step)};
  if (step.norm() > 0.1) correct_by_simulation(objective, jacobian, residual.squaredNorm(), variance, rival);
  return rival;
}

/// Of those that a user can choose, and a parabola where the richest of them was chosen.
inline std::vector<OtherBaseline> rival_baselines(Objective& objective, const Linearization& linear,
                                                  bool leaves_misfit) {
  std::vector<OtherBaseline> rivals;
  if (objective.size() == 0 || !linear.failure_message.empty()) return rivals;
  Index richest = 2;
  for (const Curve& curve : objective.curves()) richest = std::max(richest, curve.baseline_terms.cols() + 1);
  for (Index terms = 0; terms <= richest; ++terms) {
    if (auto rival = rival_baseline(objective, linear, terms, leaves_misfit)) rivals.push_back(std::move(*rival));
  }
  return rivals;
}

}  // namespace emuvolt::detail::fitting
