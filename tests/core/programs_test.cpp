// Every technique against the exact current of a Nernstian step, which is the half derivative of the surface
// concentration. Each test writes its E(t) out anew, so the programs' own arithmetic is tested too.

#include "common.hpp"

namespace {

/// A smooth stretch of E(t), up to the start of the next.
struct Piece {
  double start;
  std::function<double(double)> potential;
};

Piece constant(double start, double potential) {
  return {start, [potential](double /*time*/) { return potential; }};
}

Piece line(double start, double potential, double slope) {
  return {start, [=](double time) { return potential + slope * (time - start); }};
}

double nernstian_current(const std::vector<Piece>& pieces, double time) {
  double sum = 0;
  double reduced_before = 0;
  for (std::size_t i = 0; i < pieces.size() && pieces[i].start < time * (1 - 1e-13); ++i) {
    const auto reduced = [&](double at) { return 1 / (1 + std::exp(pieces[i].potential(at) / thermal)); };
    const double start = pieces[i].start;
    const double end = i + 1 < pieces.size() ? std::min(pieces[i + 1].start, time) : time;
    sum += (reduced(start) - reduced_before) / std::sqrt(time - start);
    reduced_before = reduced(end);
    if (reduced(start) == reduced(end)) continue;

    const double probe = 1e-6 * (end - start);
    const auto slope = [&](double root) {
      return (reduced(time - root * root + probe) - reduced(time - root * root - probe)) / probe;
    };
    sum += integral(slope, std::sqrt(time - end), std::sqrt(time - start), 200);
  }
  return -charge_density * std::sqrt(diffusion / pi) * sum;
}

double nernstian_error(const Program auto& program, const std::vector<Piece>& pieces, double tolerance = 1e-5) {
  const Result result = Simulator{nernstian_model()}.run(program, {.tolerance = tolerance});
  return error_against(result, [&](double time) { return nernstian_current(pieces, time); });
}

}  // namespace

TEST_CASE("a reversible voltammogram is the exact curve, at every tolerance") {
  const Cyclic sweep{.start = 0.3, .vertices = {-0.3}, .scan_rate = 0.1, .sample_every = 3_mV};
  for (const double tolerance : {1e-2, 1e-3, 1e-4, 1e-5, 1e-6}) {
    CHECK(nernstian_error(sweep, {line(0, 0.3, -0.1), line(6, -0.3, 0.1)}, tolerance) < tolerance);
  }
}

TEST_CASE("cycles return to the start, the last goes to the end, and the quiet time comes first") {
  const Cyclic sweep{.start = 0.02,
                     .vertices = {-0.2, 0.1},
                     .end = -0.1,
                     .cycles = 2,
                     .scan_rate = 1,
                     .sample_every = 7_mV,
                     .quiet_time = 2};
  CHECK(nernstian_error(sweep, {constant(0, 0.02), line(2, 0.02, -1), line(2.22, -0.2, 1), line(2.52, 0.1, -1),
                                line(2.82, -0.2, 1), line(3.12, 0.1, -1)}) < 1e-5);

  const Result result = Simulator{nernstian_model()}.run(sweep);
  CHECK(result.time[1] == doctest::Approx(2.007));
  CHECK(result.time.back() == doctest::Approx(3.32));
  CHECK(result.potential.back() == -0.1);
  CHECK(std::count(result.potential.begin(), result.potential.end(), -0.2) == 2);
  CHECK(std::count(result.potential.begin(), result.potential.end(), 0.1) == 2);
}

TEST_CASE("a sweep without vertices is linear, and its samples may be far apart") {
  const Cyclic sweep{.start = 0.3, .end = -0.3, .scan_rate = 0.1, .sample_every = 110_mV};
  CHECK(sweep.waveform().sample_count() == 7);
  CHECK(nernstian_error(sweep, {line(0, 0.3, -0.1)}) < 1e-5);
}

TEST_CASE("a potential step follows Cottrell") {
  const Result result =
      Simulator{nernstian_model()}.run(Steps{.steps = {{-1, 10}}, .sample_every = 1_ms}, {.tolerance = 1e-6});
  CHECK(error_against(result, [](double time) { return -charge_density * std::sqrt(diffusion / (pi * time)); }) < 1e-6);
}

TEST_CASE("a sample on a jump is taken before it, and one just after it is resolved") {
  const Steps steps{.steps = {{-0.1, 0.3}, {0.05, 0.0999}, {-0.2, 0.2001}}, .sample_every = 0.1};
  CHECK(nernstian_error(steps, {constant(0, -0.1), constant(0.3, 0.05), constant(0.3999, -0.2)}) < 1e-5);
  CHECK(Simulator{nernstian_model()}.run(steps).potential == std::vector{-0.1, -0.1, -0.1, -0.1, -0.2, -0.2, -0.2});
}

TEST_CASE("a microsecond pulse in a long wait is not stepped over") {
  const Steps steps{.steps = {{1, 100.0005}, {-1, 1e-6}, {1, 0.01}}, .sample_every = 1_ms};
  CHECK(nernstian_error(steps, {constant(0, 1), constant(100.0005, -1), constant(100.000501, 1)}, 1e-4) < 1e-4);
}

TEST_CASE("a staircase is sampled at the end of each step") {
  std::vector<Piece> pieces;
  for (int k = 1; k <= 40; ++k) pieces.push_back(constant(0.05 * (k - 1), -0.1 + 0.01 * std::abs(k - 20)));
  CHECK(nernstian_error(Staircase{.start = 0.1, .vertices = {-0.1}, .step = 10_mV, .step_duration = 0.05}, pieces) <
        1e-5);
}

TEST_CASE("pulse techniques give forward, reverse and net currents") {
  std::vector<Piece> pieces;
  Result result;
  double forward_lead = 0;
  double reverse_lead = 0;
  SUBCASE("square-wave") {
    result = Simulator{nernstian_model()}.run(SquareWave{0.2, -0.2, 10_mV, 2_mV, 10_Hz}, {.tolerance = 1e-5});
    for (int k = 1; k <= 40; ++k)
      pieces.insert(pieces.end(),
                    {constant(0.1 * k - 0.1, 0.198 - 0.01 * k), constant(0.1 * k - 0.05, 0.202 - 0.01 * k)});
    forward_lead = 0.05;
  }
  SUBCASE("differential pulse") {
    result =
        Simulator{nernstian_model()}.run(DifferentialPulse{0.2, -0.2, 10_mV, 50_mV, 5_ms, 0.1}, {.tolerance = 1e-5});
    for (int k = 1; k <= 40; ++k)
      pieces.insert(pieces.end(),
                    {constant(0.1 * k - 0.1, 0.2 - 0.01 * k), constant(0.1 * k - 0.005, 0.15 - 0.01 * k)});
    reverse_lead = 0.005;
  }
  REQUIRE(result.time.size() == 40);
  CHECK(result.potential[0] == doctest::Approx(0.19));
  const auto forward = [&](double time) { return nernstian_current(pieces, time - forward_lead); };
  const auto reverse = [&](double time) { return nernstian_current(pieces, time - reverse_lead); };
  CHECK(error_against(result, [&](double time) { return forward(time) - reverse(time); }) < 1e-5);
  for (std::size_t row = 0; row < 40; ++row) {
    CHECK(std::abs(result.forward[row] - forward(result.time[row])) < 1e-5 * largest(result.current));
    CHECK(std::abs(result.reverse[row] - reverse(result.time[row])) < 1e-5 * largest(result.current));
  }
}

TEST_CASE("a sine on a ramp keeps its phase through a vertex") {
  const auto with_sine = [](const Piece& ramp) {
    return Piece{ramp.start,
                 [ramp](double time) { return ramp.potential(time) + 0.03 * std::sin(2 * pi * 1.7 * time); }};
  };
  const SineOnRamp program{.start = 0.1, .vertices = {-0.1}, .scan_rate = 0.1, .amplitude = 30_mV, .frequency = 1.7};
  CHECK(nernstian_error(program, {with_sine(line(0, 0.1, -0.1)), with_sine(line(2, -0.1, 0.1))}) < 1e-5);
}

TEST_CASE("a table has ramps, holds and jumps, and is sampled where asked") {
  const TabulatedProgram table{.time = {0, 1, 1.5, 1.5, 2},
                               .potential = {0.2, -0.1, -0.1, 0.1, 0},
                               .sample_times = {0, 0.3, 0.77, 1, 1.2, std::nextafter(1.5, 2.0), 1.51, 1.9}};
  CHECK(Simulator{nernstian_model()}.run(table).time.size() == 8);
  CHECK(nernstian_error(table, {line(0, 0.2, -0.3), constant(1, -0.1), line(1.5, 0.1, -0.2)}) < 1e-5);
}
