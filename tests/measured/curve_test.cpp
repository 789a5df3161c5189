#include <cmath>
#include <cstddef>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "small_curve.hpp"

using namespace emuvolt;
using namespace small_curve;

namespace {

/// Steps of 1 mV through corners given in mV, with Gaussian noise.
std::vector<double> through_corners(const std::vector<int>& corners, double noise = 0, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  std::vector<double> potential{1e-3 * corners.front()};
  for (std::size_t k = 1; k < corners.size(); ++k) {
    for (int at = corners[k - 1]; at != corners[k];) potential.push_back(1e-3 * (at += at < corners[k] ? 1 : -1));
  }
  for (double& value : potential) value += noise * normal(random);
  return potential;
}

/// A current from the potential and the direction, +1 or -1.
using Response = std::function<double(double, double)>;

std::string table_of(const std::vector<double>& potential, const Response& response = std::plus<>()) {
  std::string text = "E (V),I (uA)\n";
  for (std::size_t i = 0; i < potential.size(); ++i) {
    const std::size_t later = std::max<std::size_t>(i, 1);
    const double current = response(potential[i], potential[later] > potential[later - 1] ? 1 : -1);
    text += detail::number_text(potential[i]) + "," + detail::number_text(current) + "\n";
  }
  return text;
}

std::vector<std::size_t> cycle_starts(const Measurement& data) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 1; i < data.cycle.size(); ++i) {
    if (data.cycle[i] != data.cycle[i - 1]) starts.push_back(i);
  }
  return starts;
}

}  // namespace

TEST_CASE("sweeps meet at the vertices") {
  const std::vector<Sweep> sweeps = find_sweeps(through_corners({0, 20, -500, 100}));
  REQUIRE(sweeps.size() == 3);
  CHECK((sweeps[0].first == 0 && sweeps[0].last == 20 && sweeps[0].rising));
  CHECK((sweeps[1].first == 20 && sweeps[1].last == 540 && !sweeps[1].rising));
  CHECK((sweeps[2].first == 540 && sweeps[2].last == 1140 && sweeps[2].rising));
  CHECK(find_sweeps(through_corners({0, 20, -500, 100}), 0.05).size() == 2);
  CHECK(find_sweeps(std::vector{0.0, 0.1, 0.0}).size() == 2);
  CHECK(find_sweeps(std::vector{0.1, 0.1, 0.1}).empty());
  CHECK(find_sweeps(std::vector<double>{}).empty());
  CHECK_THROWS_AS(find_sweeps(volts, -1), ParameterError);
}

TEST_CASE("noise of twice the step and a glitch make no sweeps") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::vector<double> potential = through_corners({0, 500, 0, 500}, 2e-3, seed);
    potential[250] += 0.1;
    const std::vector<Sweep> sweeps = find_sweeps(potential);
    REQUIRE(sweeps.size() == 3);
    CHECK(std::abs(static_cast<int>(sweeps[0].last) - 500) <= 8);
    CHECK(std::abs(static_cast<int>(sweeps[1].last) - 1000) <= 8);
  }
}

TEST_CASE("a cycle starts where the first did") {
  const auto starts = [](const std::vector<int>& corners) {
    return cycle_starts(parse(table_of(through_corners(corners))));
  };
  using Starts = std::vector<std::size_t>;
  CHECK(starts({0, 100, 0, 100, 0, 50}) == Starts{200, 400});
  CHECK(starts({0, 100, -100, 100, -100, 0}) == Starts{400});
  CHECK(starts({300, -100, 100, -100, 100}) == Starts{600});
  CHECK(starts({0, 100}).empty());
}

TEST_CASE("noise does not count as distance swept") {
  const Measurement data = parse(table_of(through_corners({0, 500, 0}, 1e-3)));
  std::vector<double> even;
  for (int i = 0; i <= 1000; ++i) even.push_back(0.01 * i);
  check_close(data.time, even, 0.1);  // summing every step would end at 14 s
  check_close(parse("E (V),I (A)\n0,0\n0.01,1\n0.05,2\n0.3,3\n0.1,1\n").time, {0, 0.1, 0.5, 3, 5});
}

TEST_CASE("times come from the file, else from its scan rate, else from the user") {
  const std::string untimed = "E (V),I (A)\n" + rows("{V},{A}");
  const Measurement timed = parse_measurement(clean(), {.scan_rate = 1});
  const Measurement rated = parse_measurement("Scan rate: 100mV/s\n" + untimed, {.scan_rate = 1});
  for (const Measurement& data : {timed, rated}) {
    check_curve(data);
    CHECK(notes(data, "the file gives 0.1 V/s, which was kept"));
  }
  const Measurement unknown = parse_measurement(untimed);
  CHECK(unknown.time.empty());
  CHECK_FALSE(unknown.scan_rate.has_value());
  CHECK(notes(unknown, "set `scan_rate`"));
  const Measurement misstated = parse(replaced(sample("biologic.mpt"), "100,000", "20,000"));
  check_curve(misstated);
  CHECK(notes(misstated, "states 0.02 V/s"));
}

TEST_CASE("holds do not lower the scan rate") {
  const std::string text = replaced(clean(), "4,0.4,4e-06\n5,0.3,1e-06\n6,0.2,-5e-06\n7,0.1,-2e-06\n8,",
                                    "4,0.4,4e-06\n54,0.4,0\n55,0.3,1e-06\n56,0.2,-5e-06\n57,0.1,-2e-06\n58,");
  CHECK(parse_measurement(text).time.back() == 58);
  CHECK(parse_measurement(text).scan_rate.value_or(0) == doctest::Approx(0.1));
}

TEST_CASE("faulty times are mended aloud, or refused") {
  const Measurement gap = parse_measurement(replaced(clean(), "\n3,", "\n,"));
  check_curve(gap);
  CHECK(notes(gap, "Rows without a time (1)"));

  const Measurement twice = parse_measurement(clean() + clean());
  CHECK(twice.time.back() == 17);
  CHECK(notes(twice, "The time falls at data row 10"));

  std::string rounded = clean();
  for (const int odd : {1, 3, 5, 7})
    rounded = replaced(rounded, "\n" + std::to_string(odd), "\n" + std::to_string(odd - 1));
  check_curve(parse_measurement(rounded));
  CHECK(notes(parse_measurement(rounded), "rounded"));

  check_close(parse("time,E (V),I (A)\n11:59:59 PM,0,0\n12:00:01 AM,0.2,1\n").time, {0, 2});
  check_refused("t (s),E (V),I (A)\n" + rows("-{s},{V},{A}"), "the order of measurement");
}

TEST_CASE("the sign is inferred from loops, resistors and steady-state waves") {
  const auto wave = [](double volt) { return 1 / (1 + std::exp(-volt / 0.0257)); };
  const std::vector<Response> responses{
      [](double, double direction) { return direction - 5; },
      [](double volt, double) { return volt; },
      [&](double volt, double direction) {
        return wave(volt) - 1 - 0.02 * direction;
      },  // drift closes the loop wrongly
      [&](double volt, double direction) { return direction * wave(volt + 0.2) * (1 - wave(volt + 0.2)); },
      [](double volt, double direction) { return std::abs(volt - 0.25) < 0.001 ? -1e4 : direction; },  // an overload
  };
  for (const std::vector<int>& corners : {std::vector{-300, 300, -300}, std::vector{300, -300, 300, -250}}) {
    for (const Response& response : responses) {
      const std::vector<double> potential = through_corners(corners);
      const std::string anodic = table_of(potential, response);
      const Measurement flipped =
          parse(table_of(potential, [&](double volt, double way) { return -response(volt, way); }));
      const Measurement given = parse_measurement(anodic, {.sign = SignConvention::anodic_positive});
      CHECK(parse(anodic).current == given.current);
      CHECK(flipped.current == given.current);
      CHECK(notes(flipped, "negated"));
    }
  }
}

TEST_CASE("a sign that cannot be told is kept, and the user has the last word") {
  const Measurement decay = parse(table_of(through_corners({0, 300}), [](double volt, double) { return 1 - volt; }));
  CHECK(decay.current.front() == 1e-6);
  CHECK(notes(decay, "oxidation was assumed positive"));
  CHECK(parse_measurement(clean(), {.sign = SignConvention::cathodic_positive}).current[2] == -8e-6);

  const Measurement fixed = parse("Potential applied (V);WE(1).Current (A)\n" + rows("{V};{-A}"));
  CHECK(fixed.current[2] == -8e-6);
  CHECK(notes(fixed, "the curve suggests otherwise"));
}
