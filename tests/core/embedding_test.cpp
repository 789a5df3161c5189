#include <atomic>
#include <cstdlib>
#include <new>

#include "common.hpp"

namespace {

std::atomic<std::size_t> allocations{0};

}  // namespace

// Not inlined, so that the compiler does not pair malloc with delete.
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size + 1)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(size + 1);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

TEST_CASE("stepping linear chemistry allocates nothing, and factors each step size once") {
  auto experiment = fig8_anisotropic();
  const auto cost = [&](int cycles) {
    experiment.program.cycles = cycles;
    const std::size_t before = allocations;
    const Effort effort = experiment.run().effort;
    return std::pair(allocations - before, effort);
  };
  cost(1);  // The tableau is made on first use.
  const auto [few_allocations, few] = cost(2);
  const auto [many_allocations, many] = cost(20);
  REQUIRE(few_allocations > 0);
  CHECK(many.steps > 6 * few.steps);
  CHECK(many_allocations < few_allocations + 100);  // A longer program has a few more elements.
  CHECK(many.factorizations < many.steps / 8);
}

TEST_CASE("an observer sees every row once, as the result has it") {
  const auto check = [](const auto& experiment) {
    Result seen;
    std::vector<double> first_partial;
    const Result result = experiment.run({.observer = [&](const Sample& sample) {
      seen.time.push_back(sample.time);
      seen.current.push_back(sample.current);
      first_partial.push_back(sample.partial_currents[0]);
      return true;
    }});
    CHECK(seen.time == result.time);
    CHECK(seen.current == result.current);
    CHECK(first_partial == result.partial_currents[0].current);
    CHECK(Reference(experiment.name).error(result) < 1e-4);
    CHECK_FALSE(result.cancelled);
  };
  for_each_emulsion_case(check);
  check(square_wave());
}

TEST_CASE("an observer cancels a long run early") {
  auto experiment = reversible();
  experiment.program.cycles = 1000;
  const Result result = experiment.run({.observer = [](const Sample& sample) { return sample.potential > -0.0995; }});
  CHECK(result.cancelled);
  CHECK(result.time.size() == 401);
  CHECK(result.partial_currents[0].current.size() == 401);
  CHECK(result.chi.size() == 401);
  CHECK(result.amount_change.empty());
  CHECK(result.effort.steps < 200);
}

TEST_CASE("a potentiostat gives the curve of the same program") {
  const auto experiment = fig8_anisotropic();
  const Result whole = experiment.run({.tolerance = 1e-6});
  Potentiostat cell{Simulator{experiment.model, experiment.profile}, {.start = 0.25}};
  std::vector<double> currents{0};
  for (std::size_t row = 1; row < whole.time.size(); ++row)
    currents.push_back(cell.ramp(whole.potential[row], 0.1).current);
  CHECK(largest_difference(currents, whole.current) < 1e-4 * largest(whole.current));
  CHECK(cell.time() == doctest::Approx(160));
}

TEST_CASE("a potentiostat follows Cottrell over twelve decades of time, and survives a bad call") {
  Potentiostat cell{Simulator{nernstian_model()}, {.start = 1}};
  CHECK(std::abs(cell.hold(1, 5).current) < 1e-18);
  for (int decade = -7; decade <= 5; ++decade) {
    CHECK_THROWS_AS(cell.hold(-1, -1), ParameterError);
    const Sample sample = cell.hold(-1, std::pow(10, decade));
    const auto cottrell = [](double time) { return -charge_density * std::sqrt(diffusion / (pi * time)); };
    CHECK(std::abs(sample.current - cottrell(sample.time - 5)) < 1e-4 * std::abs(cottrell(1e-7)));
    CHECK(sample.partial_currents[0] == sample.current);
  }
}

TEST_CASE("a feedback loop imitates a resistance") {
  Model model = one_step("", 1e-5).model;
  Potentiostat cell{Simulator{model}, {.start = 0.4, .tolerance = 1e-3, .expected_duration = 7}};
  model.cell.resistance = 2000;
  const Result real = Simulator{model}.run(Cyclic{.start = 0.4, .end = -0.3, .scan_rate = 0.1, .sample_every = 0.2_mV});
  REQUIRE(largest(real.current) * 2000 > 25_mV);

  std::vector<double> currents{0};
  for (std::size_t row = 1; row < real.time.size(); ++row) {
    currents.push_back(cell.ramp(real.potential[row] - 2000 * currents.back(), 2_ms).current);
  }
  CHECK(largest_difference(currents, real.current) < 1e-3 * largest(real.current));  // The loop lags by one step.
}

TEST_CASE("a frozen grid repeats the run, and gives smooth derivatives") {
  const auto check = [](auto experiment) {
    const Result free = experiment.run({.keep_grid = true});
    const Options frozen{.grid = free.grid};
    const Result again = experiment.run(frozen);
    CHECK(curve_error(again, free) < 1e-9);
    CHECK_FALSE(again.error_estimate);

    const auto derivative = [&](double step) {
      auto moved = experiment;
      moved.model.species[0].diffusion.water *= 1 + step;
      std::vector<double> slope = moved.run(frozen).current;
      for (std::size_t row = 0; row < slope.size(); ++row) slope[row] = (slope[row] - again.current[row]) / step;
      return slope;
    };
    CHECK(largest_difference(derivative(1e-6), derivative(1e-4)) < 1e-4 * largest(free.current));

    experiment.program.scan_rate *= 2;
    CHECK_THROWS_AS(experiment.run(frozen), ParameterError);
  };
  check(fig8_anisotropic());
  check(dimerisation());
  check(ohmic_drop());
}

TEST_CASE("a user's rate laws give the curve of the same mass action") {
  struct Dimerisation {
    enum { coupled_species = 3 };
    static void rates(Phase /*phase*/, std::span<const double> concentration, std::span<double> rate) {
      rate[2] = 1e5_per_M_s * concentration[1] * concentration[1];
      rate[1] = -2 * rate[2];
    }
  };
  const auto experiment = dimerisation();
  CHECK(
      Reference("dimerisation").error(Simulator{experiment.model, OnePhase{}, Dimerisation{}}.run(experiment.program)) <
      1e-4);
}

TEST_CASE("sixty-four species in a chain of equal Nernstian steps give sixty-three times one wave") {
  Model chain = nernstian_model();
  chain.species = {solute("S0", 1_mM)};
  chain.electron_transfers.clear();
  const auto name = [](int index) { return std::string("S").append(std::to_string(index)); };
  for (int i = 1; i < 64; ++i) {
    chain.species.push_back(solute(name(i)));
    // Independent sites on one molecule: only statistics tells the steps apart.
    chain.electron_transfers.push_back({name(i - 1) + " + e = " + name(i), {thermal * std::log((64.0 - i) / i)}});
  }
  const Cyclic sweep{.start = 0.3, .end = -0.2, .scan_rate = 0.1, .sample_every = 10_mV};
  std::vector<double> expected = Simulator{nernstian_model()}.run(sweep, {.tolerance = 1e-6}).current;
  for (double& current : expected) current *= 63;
  CHECK(largest_difference(Simulator{chain}.run(sweep, {.tolerance = 1e-3}).current, expected) <
        1e-3 * largest(expected));
}
