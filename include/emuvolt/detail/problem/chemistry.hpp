#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "emuvolt/detail/problem/medium.hpp"
#include "emuvolt/detail/problem/policies.hpp"
#include "emuvolt/model.hpp"

namespace emuvolt::detail {

/// How a rate constant depends on the medium.
enum class Dependence { none, oil, water, inverse_oil, inverse_water };

/// The value of each Dependence at one place.
class MediumFactors {
 public:
  explicit MediumFactors(const Fractions& fractions)
      : values_{1, fractions.oil, fractions.water, inverse(fractions.oil), inverse(fractions.water)} {}

  double operator[](Dependence dependence) const { return values_[static_cast<std::size_t>(dependence)]; }

 private:
  static double inverse(double fraction) { return 1 / std::max(fraction, scarcest_fraction); }

  std::array<double, 5> values_;
};

inline Dependence inverse_of(Phase phase) {
  return phase == Phase::oil ? Dependence::inverse_oil : Dependence::inverse_water;
}

inline double negative_part(double value) { return std::min(value, 0.0); }
inline double is_positive(double value) { return value > 0 ? 1 : 0; }

/// One side of a mass-action process, and the rate at which it reacts.
struct Side {
  int first = 0;    ///< Field, or none. In a Problem, every left side has one.
  int second = -1;  ///< Field, or none.
  double constant = 0;
  Dependence dependence = Dependence::none;
  bool autocatalytic = false;  ///< The process makes more of `second`.

  /// Where the sum of two concentrations has undershot zero, their plain product would run away. It is continued so
  /// that the rate still rises with the sum. An undershoot of what breeds itself would grow too, so it counts as none.
  template <class Value>
  Value rate(const MediumFactors& factors, const Value* c) const {
    const double k = constant * factors[dependence];
    if (second < 0) return first < 0 ? k + 0.0 * c[0] : k * c[first];
    if (autocatalytic) return k * (c[first] * (c[second] - negative_part(c[second])));
    const Value undershoot = negative_part(c[first] + c[second]);
    return k * (c[first] * c[second] - 0.5 * undershoot * undershoot);
  }

  /// `visit(field, slope of the rate)` for each molecule.
  template <class Value, class Visit>
  void each_slope(const MediumFactors& factors, const Value* c, Visit visit) const {
    if (constant == 0 || first < 0) return;
    const double k = constant * factors[dependence];
    if (second < 0) return visit(first, k + 0.0 * c[first]);
    const Value undershoot = negative_part(autocatalytic ? c[second] : c[first] + c[second]);
    visit(first, k * (c[second] - undershoot));
    visit(second, k * (autocatalytic ? c[first] * is_positive(c[second]) : c[first] - undershoot));
  }
};

/// A phase transfer, or a reaction in one phase.
struct Process {
  Side left;
  Side right;
  std::vector<int> further_products{};  ///< Fields, beyond the two of an irreversible right side.

  /// The net rate is formed once and then shared out, so that matter is conserved however fast the process is.
  template <class Value>
  Value rate(const MediumFactors& factors, const Value* c) const {
    if (right.constant == 0) return left.rate(factors, c);
    return left.rate(factors, c) - right.rate(factors, c);
  }

  /// `visit(field, slope of the net rate)`.
  template <class Value, class Visit>
  void each_derivative(const MediumFactors& factors, const Value* c, Visit visit) const {
    left.each_slope(factors, c, visit);
    right.each_slope(factors, c, [&](int field, const Value& slope) { visit(field, -1.0 * slope); });
  }

  /// `visit(field, ∓1)` for each molecule.
  template <class Visit>
  void each_molecule(Visit visit) const {
    if (left.first >= 0) visit(left.first, -1.0);
    if (left.second >= 0) visit(left.second, -1.0);
    if (right.first >= 0) visit(right.first, 1.0);
    if (right.second < 0) return;
    visit(right.second, 1.0);
    for (const int field : further_products) visit(field, 1.0);
  }

  /// For each turnover.
  double change_of(int field) const {
    double change = 0;
    each_molecule([&](int each, double sign) { change += each == field ? sign : 0; });
    return change;
  }

  bool one_to_one() const { return left.second < 0 && right.first >= 0 && right.second < 0; }

  bool autocatalytic() const { return left.autocatalytic || right.autocatalytic; }

  bool second_order() const {
    return (left.second >= 0 && left.constant > 0) || (right.second >= 0 && right.constant > 0);
  }
};

/// A user's own rate laws, in terms of fields.
struct CustomRates {
  RateFunction function{};
  int species = 0;
  int phases = 1;
  double typical_concentration = 1;

  /// `visit(field, rate)`.
  template <class Visit>
  void each_rate(const MediumFactors& factors, const double* c, Visit visit) const {
    for (int offset = 0; offset < phases; ++offset) {
      const Phase phase = phase_at(offset);
      const double inverse = factors[inverse_of(phase)];
      const Values rate = evaluate(phase, inside(c, offset, inverse));
      for (int i = 0; i < species; ++i) visit(i * phases + offset, rate[i] / inverse);
    }
  }

  /// `visit(field that changes, field it depends on, slope)`, by finite differences.
  template <class Visit>
  void each_derivative(const MediumFactors& factors, const double* c, Visit visit) const {
    for (int offset = 0; offset < phases; ++offset) {
      const Phase phase = phase_at(offset);
      Values point = inside(c, offset, factors[inverse_of(phase)]);
      const Values rate = evaluate(phase, point);
      for (int j = 0; j < species; ++j) {
        const double step = 1e-7 * (std::abs(point[j]) + 1e-3 * typical_concentration);
        const double original = std::exchange(point[j], point[j] + step);
        const Values moved = evaluate(phase, point);
        point[j] = original;
        for (int i = 0; i < species; ++i) visit(i * phases + offset, j * phases + offset, (moved[i] - rate[i]) / step);
      }
    }
  }

 private:
  using Values = std::array<double, max_species>;

  Phase phase_at(int offset) const { return offset + 1 < phases ? Phase::oil : Phase::water; }

  Values inside(const double* c, int offset, double inverse_fraction) const {
    Values values{};
    for (int i = 0; i < species; ++i) values[i] = c[i * phases + offset] * inverse_fraction;
    return values;
  }

  Values evaluate(Phase phase, const Values& concentration) const {
    Values rate{};
    function(phase, std::span(concentration).first(species), std::span(rate).first(species));
    return rate;
  }
};

/// Everything that happens in the medium, in terms of fields.
struct Chemistry {
  std::vector<Process> processes{};
  CustomRates custom{};

  bool linear() const {
    return !custom.function && std::none_of(processes.begin(), processes.end(), std::mem_fn(&Process::second_order));
  }

  bool autocatalytic() const {
    return std::any_of(processes.begin(), processes.end(), std::mem_fn(&Process::autocatalytic));
  }

  /// `visit(field that changes, field it depends on, slope)`; a pair may be visited more than once.
  template <class Visit>
  void each_derivative(const MediumFactors& factors, const double* c, Visit visit) const {
    for (const Process& process : processes) {
      process.each_derivative(factors, c, [&](int cause, double slope) {
        process.each_molecule([&](int field, double sign) { visit(field, cause, sign * slope); });
      });
    }
    if (custom.function) custom.each_derivative(factors, c, visit);
  }
};

}  // namespace emuvolt::detail
