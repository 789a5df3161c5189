#include "common.hpp"

namespace {

const Cyclic reduction{.start = 0.6, .end = -0.6, .scan_rate = 0.1};

/// The only peak of `reduction`, as χ and as η = F (E0 − E) / RT.
std::pair<double, double> dimensionless_peak(const auto& simulator) {
  const std::vector<Peak> peaks = find_peaks(simulator.run(reduction, {.tolerance = 1e-6}));
  REQUIRE(peaks.size() == 1);
  CHECK_FALSE(peaks[0].anodic);
  return {-peaks[0].current / (charge_density * std::sqrt(diffusion * 0.1 / thermal)), -peaks[0].potential / thermal};
}

Result limiting_step(const Geometry& geometry, double duration, double tolerance = 1e-6) {
  Model model = nernstian_model();
  model.cell.geometry = geometry;
  return Simulator{model}.run(Steps{.steps = {{-1, duration}}, .sample_every = duration / 50},
                              {.tolerance = tolerance});
}

}  // namespace

TEST_CASE("the reversible peak is 0.4462947 at 1.108949 RT/F") {
  const auto [chi, eta] = dimensionless_peak(Simulator{nernstian_model()});
  CHECK(std::abs(chi - 0.4462947) < 5e-7);
  CHECK(std::abs(eta - 1.108949) < 3e-5);
}

TEST_CASE("the Nernst policy ignores rate constants, and n electrons scale the peak by n to the 3/2") {
  Model model = one_step("", 1e-6).model;
  model.electron_transfers[0].equation = "A + 2 e = B";
  const auto [chi, eta] = dimensionless_peak(Simulator{model, OnePhase{}, PhaseTransfer{}, Nernst{}});
  CHECK(relative_miss(chi, 0.4462947 * std::sqrt(8.0)) < 2e-6);
  CHECK(std::abs(eta - 1.108949 / 2) < 3e-5);
}

TEST_CASE("the irreversible peak is 0.49576 times the root of alpha") {
  for (const double alpha : {0.5, 0.7}) {
    Model model = one_step("", 2e-8).model;
    model.electron_transfers[0].alpha = {alpha};
    const auto [chi, eta] = dimensionless_peak(Simulator{model});
    CHECK(std::abs(chi / std::sqrt(alpha) - 0.49576) < 1e-5);
    CHECK(std::abs(alpha * eta - 0.7804 - std::log(std::sqrt(alpha * diffusion * 0.1 / thermal) / 2e-8)) < 3e-4);
  }
}

TEST_CASE("a fast follow-up reaction gives the EC limit") {
  for (const double rate : {1e6, 1e8, 1e10}) {
    const auto [chi, eta] = dimensionless_peak(reacting({"B -> C", {rate}}));
    CHECK(std::abs(chi - 0.49576) < 1e-5);
    CHECK(std::abs(-eta - (-0.7804 + 0.5 * std::log(rate * thermal / 0.1))) < 2e-4);
  }
}

TEST_CASE("a fast dimerisation gives its limit") {
  CHECK(std::abs(dimensionless_peak(reacting({"2 B -> C", {1e10_per_M_s}})).first - 0.52693) < 3e-5);
}

TEST_CASE("catalysis rises to its plateau as the closed form says") {
  const double rate = 400;
  const auto exact = [&](double time) {
    return -charge_density * std::sqrt(diffusion * rate) *
           (std::erf(std::sqrt(rate * time)) + std::exp(-rate * time) / std::sqrt(pi * rate * time));
  };
  const Steps step{.steps = {{-1, 0.1}}, .sample_every = 1_ms};
  CHECK(error_against(reacting({"B -> A", {rate}}).run(step, {.tolerance = 1e-6}), exact) < 1e-6);

  // A substrate in a millionfold excess makes the second-order reaction the same.
  CHECK(error_against(reacting({"B + C -> A", {rate / 1e6}}, 1e6).run(step, {.tolerance = 1e-5}), exact) < 2e-5);
}

TEST_CASE("a rotating disk reaches the Levich current") {
  const double rotation = 2000_rpm;
  const double viscosity = 0.01_cm2_per_s;
  const double layer =
      std::tgamma(4.0 / 3) * std::cbrt(3 * diffusion * std::sqrt(viscosity) / (0.51023 * std::pow(rotation, 1.5)));
  const double current = limiting_step(RotatingDisk{rotation, viscosity}, 100).current.back();
  CHECK(relative_miss(current, -charge_density * diffusion / layer) < 1e-6);
  CHECK(relative_miss(current, -0.620 * charge_density * std::pow(diffusion, 2.0 / 3) * std::sqrt(rotation) /
                                   std::pow(viscosity, 1.0 / 6)) < 1e-3);
}

TEST_CASE("a sphere adds its steady state to Cottrell") {
  for (const double radius : {10_nm, 10_um, 1_mm}) {
    const auto exact = [&](double time) {
      return -charge_density * (diffusion / radius + std::sqrt(diffusion / (pi * time)));
    };
    CHECK(error_against(limiting_step(Sphere{radius}, 10), exact) < 1e-6);
  }
}

TEST_CASE("a cylinder follows its short-time series") {
  const double radius = 1_mm;
  const auto series = [&](double time) {
    const double tau = diffusion * time / (radius * radius);
    return -charge_density * diffusion / radius * (1 / std::sqrt(pi * tau) + 0.5 - std::sqrt(tau / pi) / 4 + tau / 8);
  };
  CHECK(error_against(limiting_step(Cylinder{radius}, 1), series) < 1e-6);
}

TEST_CASE("a thin layer empties as its Fourier series says") {
  const double thickness = 30_um;
  const auto series = [&](double time) {
    double sum = 0;
    for (int odd = 1; odd < 99; odd += 2)
      sum += std::exp(-odd * odd * pi * pi * diffusion * time / (4 * thickness * thickness));
    return -2 * charge_density * diffusion / thickness * sum;
  };
  CHECK(error_against(limiting_step(ThinLayer{thickness}, 2), series) < 1e-6);
}

TEST_CASE("a very thin layer gives the symmetric peak") {
  Model model = nernstian_model();
  model.cell.geometry = ThinLayer{20_nm};
  const auto exact = [](double time) {
    return -charge_density * 20_nm * 0.1 / (4 * thermal * std::pow(std::cosh((0.6 - 0.1 * time) / (2 * thermal)), 2));
  };
  CHECK(error_against(Simulator{model}.run(reduction, {.tolerance = 1e-6}), exact) < 2e-6);
}

TEST_CASE("a cell without a reaction is an RC circuit") {
  Model model{.cell = {.area = 1, .resistance = 200, .capacitance = 10_uF}, .species = {solute("A")}};
  const Result step =
      Simulator{model}.run(Steps{.start = 0, .steps = {{0.1, 10_ms}}, .sample_every = 0.1_ms}, {.tolerance = 1e-6});
  CHECK(error_against(step, [](double time) { return 0.1 / 200 * std::exp(-time / 2_ms); }) < 1e-6);

  const Cyclic sweep{.start = 0, .vertices = {0.1}, .scan_rate = 10};
  const auto rise = [](double time) { return time > 0 ? 100e-6 * (1 - std::exp(-time / 2_ms)) : 0; };
  CHECK(error_against(Simulator{model}.run(sweep, {.tolerance = 1e-6}),
                      [&](double time) { return rise(time) - 2 * rise(time - 0.01); }) < 1e-6);

  model.cell.resistance = 0;
  CHECK(error_against(Simulator{model}.run(sweep), [](double time) { return time < 0.01001 ? 100e-6 : -100e-6; }) <
        1e-12);
}

TEST_CASE("under ohmic drop alone, the electrode's own potential gives the same current without it") {
  Model model = one_step("", 1e-4).model;
  const Simulator ideal{model};
  model.cell.resistance = 10'000;
  const Result dropped = Simulator{model}.run(
      Cyclic{.start = 0.4, .end = -0.5, .scan_rate = 0.1, .sample_every = 0.1_mV}, {.tolerance = 1e-5});
  REQUIRE(largest(dropped.current) * 10'000 > 0.1);

  TabulatedProgram at_electrode{.time = dropped.time, .potential = dropped.potential};
  for (std::size_t row = 0; row < dropped.time.size(); ++row)
    at_electrode.potential[row] -= 10'000 * dropped.current[row];
  CHECK(curve_error(ideal.run(at_electrode, {.tolerance = 1e-5}), dropped) < 1e-4);
}

TEST_CASE("the Marcus-Hush-Chidsey rate is its integral") {
  for (const double lambda : {0.05, 4.0, 40.0, 150.0}) {
    const auto marcus_integral = [&](double eta) {
      return integral(
          [&](double u) { return std::exp(-std::pow(lambda - eta - u, 2) / (4 * lambda)) / (1 + std::exp(u)); }, -250,
          250, 5000);
    };
    const auto law = MarcusHushChidsey::rate_law({.rate_constant = 1, .reorganization_energy = lambda});
    for (const double eta : {-60.0, -3.0, 0.0, 0.5, 20.0, 80.0}) {
      CHECK(std::abs(law(eta) - std::log(marcus_integral(eta) / marcus_integral(0))) < 1e-9);
    }
  }
}

TEST_CASE("Marcus-Hush-Chidsey tends to Butler-Volmer as the reorganization energy grows") {
  auto slow = one_step("", 1e-5);
  const Result butler_volmer = slow.run({.tolerance = 1e-6});
  const auto distance = [&](double energy) {
    slow.model.electron_transfers[0].reorganization_energy = {energy};
    return curve_error(
        Simulator{slow.model, OnePhase{}, PhaseTransfer{}, MarcusHushChidsey{}}.run(slow.program, {.tolerance = 1e-6}),
        butler_volmer);
  };
  CHECK(distance(1_eV) > 1e-2);
  CHECK(relative_miss(distance(100_eV) / distance(1000_eV), 10) < 0.05);
  CHECK(distance(1000_eV) < 1e-4);
}
