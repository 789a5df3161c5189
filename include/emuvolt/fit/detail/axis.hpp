#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/fit/parameter.hpp"

namespace emuvolt::detail::fitting {

/// One parameter as the search sees it. A position is measured from the guess, in units that change a curve about
/// equally much: a factor of 2, 50 mV, 0.2 of a fraction, or 0.5 of another number. Every length in the search is in
/// these units.
class ParameterAxis {
 public:
  explicit ParameterAxis(const FitParameter& parameter)
      : kind_(parameter.kind),
        start_(parameter.start),
        min_(may_be_negative() ? parameter.min : std::max(parameter.min, 0.0)),
        max_(kind_ == ParameterKind::fraction ? std::min(parameter.max, 1.0) : parameter.max),
        least_(min_),
        most_(max_) {
    const std::string& name = parameter.name;
    require_finite(name, start_);
    if (kind_ == ParameterKind::fraction) require_fraction(name, start_);
    if (kind_ == ParameterKind::magnitude && start_ <= 0) {
      refuse(name, start_, "a magnitude is varied by factors, so its starting guess must be positive");
    }
    if (!(min_ < max_)) {
      refuse(name, start_, "its min, " + number_text(min_) + ", must be below its max, " + number_text(max_));
    }
    if (start_ < min_ || start_ > max_) {
      refuse(name, start_, "the starting guess must be from " + number_text(min_) + " to " + number_text(max_));
    }
    bounds_ = {position(min_), position(max_)};
    if (kind_ == ParameterKind::magnitude) keep_physical(parameter.physical);
    lower_ = position(least_);
    upper_ = position(most_);
  }

  ParameterKind kind() const { return kind_; }
  double lower() const { return lower_; }
  double upper() const { return upper_; }
  /// The positions of the bounds proper, which lie further out where only the physical range limits the search.
  std::pair<double, double> bounds() const { return bounds_; }
  double clamp(double position) const { return std::clamp(position, lower_, upper_); }

  double position(double value) const {
    return kind_ == ParameterKind::magnitude ? std::log2(value / start_) : (value - start_) / linear_unit();
  }

  /// A position on a bound gives exactly that bound.
  double value(double position) const {
    if (position <= lower_) return least_;
    if (position >= upper_) return most_;
    const bool by_factors = kind_ == ParameterKind::magnitude;
    return std::clamp(by_factors ? start_ * std::exp2(position) : start_ + position * linear_unit(), least_, most_);
  }

  /// The value at the end of an interval. One that reaches the edge of the physical range has found no end.
  double limit(double position) const {
    if (position <= lower_) return min_;
    return position >= upper_ ? max_ : value(position);
  }

  /// The derivative of the value by the position.
  double slope(double position) const {
    return kind_ == ParameterKind::magnitude ? value(position) * std::log(2.0) : linear_unit();
  }

 private:
  void keep_physical(const PhysicalRange& range) {
    constexpr double leeway = 1000;
    if (min_ == 0) least_ = std::clamp(range.low, 0.0, start_ / leeway);
    if (max_ == infinite) most_ = std::max(range.high, start_ * leeway);
  }

  bool may_be_negative() const { return kind_ == ParameterKind::potential || kind_ == ParameterKind::number; }

  double linear_unit() const {
    if (kind_ == ParameterKind::number) return 0.5;
    return kind_ == ParameterKind::potential ? 0.05 : 0.2;
  }

  ParameterKind kind_;
  double start_;
  double min_;
  double max_;
  double least_;  ///< That the search may try.
  double most_;
  std::pair<double, double> bounds_;
  double lower_ = 0;
  double upper_ = 0;
};

}  // namespace emuvolt::detail::fitting
