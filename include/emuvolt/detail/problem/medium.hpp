#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "emuvolt/detail/problem/policies.hpp"
#include "emuvolt/detail/require.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt::detail {

/// A phase is never quite absent, so that its equations stay regular. This much of it carries no current.
inline constexpr double least_fraction = 1e-30;

/// Nothing is divided by a smaller fraction, or rounding errors in an absent phase would count as huge concentrations.
inline constexpr double scarcest_fraction = 1e-12;

/// A profile policy as the solver sees it. It is only sampled while a mesh is made.
class Medium {
 public:
  explicit Medium(ErasedProfile profile)
      : oil_fraction_(std::move(profile.oil_fraction)), kinks_(std::move(profile.kinks)) {
    if (!oil_fraction_) return;
    find_extent();
    if (graded()) widen_gaps();
  }

  int phases() const { return oil_fraction_ ? 2 : 1; }

  /// Fields are numbered species by species, oil before water.
  int field(int species, Phase phase) const {
    return phases() == 1 ? species : 2 * species + (phase == Phase::oil ? 0 : 1);
  }
  Phase phase_of(int field) const { return phases() == 2 && field % 2 == 0 ? Phase::oil : Phase::water; }

  double oil_fraction(double distance) const {
    const auto next_gap = std::upper_bound(gaps_.begin(), gaps_.end(), distance);
    if (next_gap != gaps_.begin() && distance <= gap_end(*(next_gap - 1))) distance = *(next_gap - 1);
    const double oil = oil_fraction_ ? oil_fraction_(distance) : 0;
    if (!(oil >= 0 && oil <= 1)) refuse("oil fraction at " + number_text(distance) + " m", oil, "must be from 0 to 1");
    return oil;
  }

  Fractions at(double distance) const {
    const double oil = oil_fraction(distance);
    return {std::max(oil, least_fraction), std::max(1 - oil, least_fraction)};
  }

  Fractions bulk() const { return at(bulk_distance); }

  /// Beyond this distance the medium is the bulk; 0 if it is so everywhere.
  double extent() const { return extent_; }
  bool graded() const { return extent_ > 0; }
  const std::vector<double>& kinks() const { return kinks_; }

  /// Whether the phase runs out at a kink, rather than fading away.
  bool ends_abruptly(Phase phase) const {
    return std::any_of(kinks_.begin(), kinks_.end(), [&](double kink) { return at(kink)[phase] == least_fraction; });
  }

 private:
  static constexpr double bulk_distance = 1;

  void find_extent() {
    constexpr double ratio = 1.1;
    const double in_bulk = oil_fraction(bulk_distance);
    const double negligible = 1e-9 * std::max(std::min(in_bulk, 1 - in_bulk), 1e-5);
    const auto differs = [&](double distance) { return std::abs(oil_fraction(distance) - in_bulk) > negligible; };

    constexpr double nearest = 1e-12;
    double distance = bulk_distance;
    while (distance > nearest && !differs(distance)) distance /= ratio;
    if (distance > nearest || differs(0)) extent_ = distance * ratio;

    for (const double kink : kinks_) require_between("kink of the profile", kink, 0, bulk_distance);
    std::sort(kinks_.begin(), kinks_.end());
    if (std::any_of(kinks_.begin(), kinks_.end(), differs)) extent_ = std::max(extent_, kinks_.back());
    if (!graded()) kinks_.clear();
  }

  static double gap_end(double start) { return start * (1 + 1e-7) + 1e-12; }

  /// A phase that falls to nothing in a straight line is cut there, since its resistance ∫dx/p diverges. That is too
  /// slow for any mesh to show, so each such point becomes a sliver without the phase.
  void widen_gaps() {
    std::vector<double> points = kinks_;
    if (points.empty() || points.front() > 0) points.insert(points.begin(), 0);
    std::vector<double> gaps;
    for (const double point : points) {
      const double here = oil_fraction(point);
      const auto rise = [&](double slivers) {
        return std::abs(oil_fraction(point + slivers * (gap_end(point) - point)) - here);
      };
      const bool straight = rise(100) > 0 && rise(10) < 0.15 * rise(100);
      if ((here == 0 || here == 1) && straight) gaps.push_back(point);
    }
    gaps_ = gaps;
    for (const double gap : gaps_) kinks_.push_back(gap_end(gap));
    std::sort(kinks_.begin(), kinks_.end());
  }

  std::function<double(double)> oil_fraction_;
  std::vector<double> gaps_;
  std::vector<double> kinks_;
  double extent_ = 0;
};

}  // namespace emuvolt::detail
