#include <doctest/doctest.h>

#include "emuvolt/fit/detail/survey.hpp"
#include "fit/synthetic.hpp"

namespace fit_test {
namespace {

TEST_CASE("a straight line has the value, errors and correlation of linear regression") {
  const Measurement rows = with_noise(ramp({[](double, double x) { return 0.5 + 2 * x; }}), 0.05, 6);
  const auto make = [](const ParameterValues& values) {
    return Formula{[a = values["offset"], b = values["slope"]](double, double x) { return a + b * x; }};
  };
  const FitResult result =
      fit(make, {{.name = "offset", .start = 0, .kind = ParameterKind::potential}, {.name = "slope", .start = 1}},
          {{.measurement = rows}});

  // The first row never counts.
  const Eigen::Map<const Eigen::ArrayXd> x(&rows.potential[1], 400);
  const Eigen::Map<const Eigen::ArrayXd> y(&rows.current[1], 400);
  const double spread = (x - x.mean()).square().sum();
  const double slope = ((x - x.mean()) * y).sum() / spread;
  const double squares = (y - y.mean() - slope * (x - x.mean())).square().sum();
  const double error = std::sqrt(squares / 398 / spread);

  const FittedParameter& found = result.parameter("slope");
  CHECK(std::abs(found.value - slope) < 0.04 * error);
  CHECK(is_near(found.standard_error, error, 1e-4));
  CHECK(found.widened_error == doctest::Approx(found.standard_error));
  CHECK(is_near(found.high - found.low, 2 * 1.9659 * error, 1e-3));
  CHECK(is_near(result.parameter("offset").standard_error, error * std::sqrt(x.square().mean()), 1e-4));
  CHECK(is_near(result.correlation[0][1], -x.mean() / std::sqrt(x.square().mean()), 1e-6));
  CHECK(is_near(result.relative_rms, std::sqrt(squares / 400) / y.maxCoeff(), 1e-5));
  CHECK(is_near(result.information_criterion, 800 * std::log(result.relative_rms) + 2 * std::log(400), 1e-12));
  CHECK(result.warnings.empty());
}

TEST_CASE("the coverage factor is Student's") {
  CHECK(is_near(detail::fitting::coverage_factor(3), 3.182, 0.01));
  CHECK(is_near(detail::fitting::coverage_factor(10), 2.228, 0.001));
}

TEST_CASE("a parameter that only a quiet curve determines has that curve's error") {
  const auto make = [](const ParameterValues& values, std::size_t curve) {
    return slope_of(values[curve == 0 ? "quiet" : "loud"]);
  };
  const FitResult result = fit(make, {{.name = "quiet", .start = 2}, {.name = "loud", .start = 2}},
                               {{.measurement = with_noise(ramp(slope_of(1)), 0.01, 7)},
                                {.measurement = with_noise(ramp(slope_of(1)), 0.1, 8)}});
  CHECK(is_near(result.parameters[0].standard_error, 0.01 / std::sqrt(400.0 / 3), 0.1));
  CHECK(is_near(result.parameters[1].standard_error, 0.1 / std::sqrt(400.0 / 3), 0.1));
}

TEST_CASE("parameters that act only as a product, or not at all, are undetermined, and spoil no other") {
  const auto make = [](const ParameterValues& values) {
    return peak_at(values["centre"], values["height"] * std::sqrt(values["twin"]));
  };
  std::vector<FitParameter> guess = peak_guess(0.68, 1);
  guess.push_back({.name = "twin", .start = 1});
  guess.push_back({.name = "idle", .start = 0.5, .kind = ParameterKind::fraction});
  const std::vector<FitData> data{{.measurement = with_noise(ramp(peak_at(0.7, 2)), 0.02, 1)}};
  const FitResult result = fit(make, guess, data);

  CHECK(result.converged);
  for (const char* name : {"height", "twin", "idle"}) {
    CHECK(result.parameter(name).undetermined);
    CHECK(result.parameter(name).standard_error == infinite);
    CHECK(result.parameter(name).low == 0);
  }
  CHECK(result.parameter("idle").value == 0.5);
  CHECK(result.correlation[1][2] < -0.999);
  CHECK(says(result.warnings, "do not determine height: no limit to it was found. It trades off against twin"));
  const FitResult plain = fit(make_peak, peak_guess(0.68, 1), data);
  CHECK_FALSE(result.parameters[0].undetermined);
  CHECK(is_near(result.parameters[0].standard_error, plain.parameters[0].standard_error, 0.01));
}

TEST_CASE("filtered noise is noticed, and the widened intervals still hold the truth") {
  int held = 0;
  int held_unwidened = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Measurement rows = ramp(slope_of(1), 1000);
    Noise noise(seed);
    double filtered = 0;
    for (double& current : rows.current) current += filtered = 0.8 * filtered + 0.01 * noise();
    const FitResult result = fit(make_slope, {{.name = "slope", .start = 1}}, {{.measurement = rows}}, {.jobs = 1});
    CHECK(says(result.warnings, "standard errors are too small"));
    held += holds(result.parameters[0], 1) ? 1 : 0;
    held_unwidened += std::abs(result.parameters[0].value - 1) < 1.96 * result.parameters[0].standard_error ? 1 : 0;
  }
  CHECK(held >= 90);
  CHECK(held <= 99);
  CHECK(held_unwidened < 65);  // The errors are 3 times too small, which holds the truth 49% of the time.
}

TEST_CASE("white noise is seldom called correlated, but a faint misfit under it is") {
  int false_alarms = 0;
  Noise noise(9);
  const auto white = [&](Eigen::Index count) {
    Eigen::VectorXd residual(count);
    for (double& value : residual) value = noise();
    return residual;
  };
  for (int repeat = 0; repeat < 1000; ++repeat) {
    false_alarms += detail::fitting::correlation_length(white(20 + repeat)) > 1 ? 1 : 0;
  }
  CHECK(false_alarms <= 3);
  const Eigen::VectorXd misfit = 0.4 * Eigen::ArrayXd::LinSpaced(2000, 0, 20).sin();
  CHECK(detail::fitting::correlation_length(white(2000) + misfit) > 10);
}

}  // namespace
}  // namespace fit_test
