#pragma once

#include <cstddef>
#include <exception>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/descent.hpp"
#include "emuvolt/fit/detail/probe.hpp"
#include "emuvolt/fit/detail/starts.hpp"
#include "emuvolt/fit/detail/uncertainty.hpp"

namespace emuvolt::detail::fitting {

/// A minimum, and what the data say around it. Positions and errors are in the axes' units.
struct Survey {
  Minimum minimum;
  std::vector<CurveNoise> noise;
  double variance = 0;  ///< The rise in cost at one standard error, with correlation allowed for.
  Uncertainty errors;
  VectorXd low;  ///< The 95% intervals.
  VectorXd high;
  Probe best_probe;
};

/// Where one start ended.
struct Ending {
  VectorXd position;
  double cost = infinite;
};

/// Everything a search found.
struct Findings {
  Survey best;
  std::vector<Ending> endings;  ///< One for each start.
};

/// Descents from the guess and from other starts, and the survey of the best.
class Search {
 public:
  Search(Objective& objective, const FitOptions& options) : objective_(objective), options_(options) {}

  /// Throws what the simulator threw if the guess itself fails.
  Findings run() {
    const Point guess = objective_.at(VectorXd::Zero(objective_.size()));
    if (guess.failure) std::rethrow_exception(guess.failure);
    Findings findings{settle(from_guess(guess)), {}};
    Minimum best = findings.best.minimum;
    findings.endings.push_back({best.point.position, best.point.cost});

    for (const VectorXd& position : random_starts(objective_, options_.starts - 1, options_.seed)) {
      if (cancelled_) break;
      progress_ = {.start = progress_.start + 1};
      Minimum other = descend(objective_.at(position));
      findings.endings.push_back({other.point.position, other.point.cost});
      if (improves(other, best)) best = std::move(other);
    }
    if (best.point.cost < findings.best.minimum.point.cost) findings.best = settle(std::move(best));
    if (cancelled_) findings.best.minimum.stop = FitStop::cancelled;
    return findings;
  }

 private:
  Minimum descend(Point start) {
    if (start.failure) return {std::move(start), FitStop::simulation_failed, 0, {}};
    return Descent(objective_, std::move(start)).run(options_.max_iterations, [this](double cost) {
      progress_.relative_rms = objective_.relative_rms(cost);
      cancelled_ = cancelled_ || (options_.observer && !options_.observer(progress_));
      ++progress_.iteration;
      return !cancelled_;
    });
  }

  /// Among fits that are as good as each other, the one from the user's guess stays.
  bool improves(const Minimum& other, const Minimum& best) const {
    return other.point.cost < best.point.cost - objective_.variance(best.point.cost);
  }

  /// If the residuals are more than noise, the guess may have led to a false minimum, and a second attempt is made.
  Minimum from_guess(const Point& guess) {
    Minimum first = descend(guess);
    if (cancelled_ || !is_correlated(noise_at(objective_, first.point))) return first;
    Point aligned = with_waves_aligned(objective_, guess);
    if ((aligned.position - guess.position).norm() < 1) return first;
    Minimum second = descend(std::move(aligned));
    return improves(second, first) ? second : first;
  }

  /// Surveys a minimum, and descends again while the survey's probes find better ground.
  Survey settle(Minimum minimum) {
    constexpr int most_escapes = 4;
    for (int escapes = 0;; ++escapes) {
      Survey result = survey(std::move(minimum));
      const double cost = result.minimum.point.cost;
      const bool is_promising = result.best_probe.best_cost < 0.99 * cost - 4 * objective_.variance(cost);
      if (!is_promising || escapes == most_escapes) return result;
      minimum = descend(objective_.at(result.best_probe.best_position));
      if (!improves(minimum, result.minimum)) return result;
      minimum.iterations += result.minimum.iterations;
    }
  }

  Survey survey(Minimum minimum) {
    const Linearization linear = linearize(objective_, minimum.point, Differences::central);
    Survey result;
    result.noise = noise_at(objective_, minimum.point);
    result.variance = widened_variance(objective_, result.noise);
    result.errors = uncertainty(objective_, linear.jacobian, result.noise);
    result.low = minimum.point.position - result.errors.half_width;
    result.high = minimum.point.position + result.errors.half_width;
    const bool is_cut_short = cancelled_ || minimum.stop == FitStop::iteration_limit;
    Prober prober(objective_, linear, result.variance);
    for (Index i = 0; i < objective_.size(); ++i) {
      if (result.errors.half_width[i] <= 1) continue;
      for (const double direction : {-1.0, 1.0}) {
        const Probe probe = is_cut_short ? Probe{direction * infinite, {}} : prober.walk(i, direction);
        (direction < 0 ? result.low : result.high)[i] = probe.limit;
        if (probe.best_cost < result.best_probe.best_cost) result.best_probe = probe;
      }
    }
    result.minimum = std::move(minimum);
    return result;
  }

  Objective& objective_;
  const FitOptions& options_;
  FitProgress progress_{.start = 1};
  bool cancelled_ = false;
};

}  // namespace emuvolt::detail::fitting
