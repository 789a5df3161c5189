#include <doctest/doctest.h>

#include "fit/synthetic.hpp"

namespace fit_test {
namespace {

void check_corners(const TabulatedProgram& found, const std::vector<double>& time, const std::vector<double>& potential,
                   double seconds, double volts) {
  REQUIRE(found.time.size() == time.size());
  for (std::size_t i = 0; i < time.size(); ++i) {
    CHECK(std::abs(found.time[i] - time[i]) <= seconds);
    CHECK(std::abs(found.potential[i] - potential[i]) <= volts);
  }
}

TEST_CASE("vertices are recovered exactly, on a row or between two") {
  const std::vector<double> time{0, 8, 18, 28, 30};
  const std::vector<double> potential{0.2, -0.6, 0.4, -0.6, -0.4};
  for (const int intervals : {60, 67, 300, 301, 2999}) {
    CAPTURE(intervals);
    check_corners(recover_program(rows_along(time, potential, intervals)), time, potential, 1e-9, 1e-9);
  }
}

TEST_CASE("noisy potentials give straight sweeps, holds and changes of rate") {
  const std::vector<double> time{0, 2, 10, 13, 17, 25};
  const std::vector<double> potential{0.2, 0.2, -0.6, -0.6, -0.2, 0.2};
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Measurement rows = rows_along(time, potential, 2500);
    Noise noise(seed);
    for (double& value : rows.potential) value += 1e-3 * noise();
    const TabulatedProgram program = recover_program(rows);
    REQUIRE(program.time.size() == time.size());
    // Two such programs are furthest apart at a corner of one of them.
    for (std::size_t i = 0; i < time.size(); ++i) {
      using detail::on_polyline;
      CHECK(std::abs(on_polyline(program.time, program.potential, time[i]) - potential[i]) <= 5e-4);
      CHECK(std::abs(on_polyline(time, potential, program.time[i]) - program.potential[i]) <= 5e-4);
    }
    CHECK(program.potential[2] == program.potential[3]);
  }
}

TEST_CASE("a coarse converter and a glitch add no corners") {
  const std::vector<double> time{0, 3, 6};
  const std::vector<double> potential{0, 0.3, 0};
  Measurement rows = rows_along(time, potential, 6000);
  for (double& value : rows.potential) value = std::round(value * 1e3) / 1e3;
  rows.potential[1234] += 0.1;
  check_corners(recover_program(rows), time, potential, 2e-3, 1e-4);
}

TEST_CASE("a jump follows the last row before it") {
  const std::vector<double> time{0, 1, 1, 2};
  const std::vector<double> potential{-0.3, -0.3, 0.2, 0.2};
  check_corners(recover_program(rows_along(time, potential, 200)), time, potential, 1e-12, 1e-12);
}

TEST_CASE("a single hold is one line, with or without noise") {
  Measurement rows = rows_along({0, 1}, {0.3, 0.3}, 500);
  check_corners(recover_program(rows), {0, 1}, {0.3, 0.3}, 0, 1e-12);
  Noise noise(3);
  for (double& value : rows.potential) value += 2e-4 * noise();
  check_corners(recover_program(rows), {0, 1}, {0.3, 0.3}, 0, 5e-5);
}

TEST_CASE("the quiet time comes first, and a repeated time is sampled once") {
  Measurement rows = rows_along({0, 1}, {0, 0.5}, 10);
  rows.quiet_time = 2;
  rows.time[4] = rows.time[3];
  rows.potential[4] = rows.potential[3];
  const TabulatedProgram program = recover_program(rows);
  check_corners(program, {0, 2, 3}, {0, 0, 0.5}, 1e-12, 1e-12);
  CHECK(program.sample_times.size() == 10);
  CHECK(program.sample_times.front() == 2);
}

TEST_CASE("a measurement without usable times is refused") {
  Measurement rows = rows_along({0, 1}, {0, 0.5}, 10);
  rows.time[5] = 0;
  CHECK_THROWS_WITH_AS(recover_program(rows), "the time falls at row 6", InputError);
  rows.time.clear();
  CHECK_THROWS_WITH_AS(recover_program(rows), "there are no times: give the scan rate", InputError);
}

}  // namespace
}  // namespace fit_test
