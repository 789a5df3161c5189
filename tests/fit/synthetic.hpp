#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/fit.hpp"

namespace fit_test {

using namespace emuvolt;

/// Normal deviates that are the same with every standard library.
class Noise {
 public:
  explicit Noise(std::uint64_t seed) : generator_(seed) {}

  double operator()() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  double uniform() { return std::ldexp(static_cast<double>(generator_() >> 11) + 0.5, -53); }

  std::mt19937_64 generator_;
};

/// A "simulator" whose current is a formula of time and potential, so that the right fit is known in closed form.
struct Formula {
  std::function<double(double, double)> current;

  Result run(const TabulatedProgram& program, const Options& /*options*/) const {
    Result result{.current = {0}};
    for (const double time : program.sample_times) {
      const double potential = detail::on_polyline(program.time, program.potential, time);
      if (time > 0) result.current.push_back(current(time, potential));
    }
    return result;
  }
};

/// Evenly timed rows along straight lines through the corners.
inline Measurement rows_along(const std::vector<double>& time, const std::vector<double>& potential, int intervals) {
  Measurement rows;
  for (int i = 0; i <= intervals; ++i) {
    rows.time.push_back(time.back() * i / intervals);
    rows.potential.push_back(detail::on_polyline(time, potential, rows.time.back()));
    rows.current.push_back(0);
    rows.cycle.push_back(1);
  }
  return rows;
}

inline Measurement following(Measurement rows, const Formula& formula) {
  for (std::size_t i = 0; i < rows.time.size(); ++i) rows.current[i] = formula.current(rows.time[i], rows.potential[i]);
  return rows;
}

/// From 0 to 1 V in 1 s.
inline Measurement ramp(const Formula& formula, int intervals = 400) {
  return following(rows_along({0, 1}, {0, 1}, intervals), formula);
}

inline Measurement with_noise(Measurement rows, double size, std::uint64_t seed) {
  Noise noise(seed);
  for (double& current : rows.current) current += size * noise();
  return rows;
}

inline bool says(const std::vector<std::string>& sentences, std::string_view words) {
  return std::ranges::any_of(sentences, [&](const std::string& one) { return one.find(words) != std::string::npos; });
}

inline bool is_near(double value, double truth, double share) { return std::abs(value / truth - 1) <= share; }

inline bool holds(const FittedParameter& parameter, double truth) {
  return parameter.low <= truth && truth <= parameter.high;
}

inline Formula slope_of(double slope) {
  return {[=](double /*time*/, double potential) { return slope * potential; }};
}

inline Formula make_slope(const ParameterValues& values) { return slope_of(values["slope"]); }

inline Formula peak_at(double centre, double height) {
  return {
      [=](double /*time*/, double potential) { return height * std::exp(-std::pow((potential - centre) / 0.04, 2)); }};
}

inline Formula make_peak(const ParameterValues& values) { return peak_at(values["centre"], values["height"]); }

inline std::vector<FitParameter> peak_guess(double centre, double height) {
  return {{.name = "centre", .start = centre, .kind = ParameterKind::potential}, {.name = "height", .start = height}};
}

}  // namespace fit_test
