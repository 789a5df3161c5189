// Profiles, and the state before the program starts.

#include "common.hpp"

namespace {

const Steps brief_wait{.steps = {{1, 1_ms}}, .sample_every = 1_ms};

/// Each field at the electrode at t = 0.
std::vector<double> resting_surface(const auto& simulator) {
  std::vector<double> surface;
  const Result result = simulator.run(brief_wait, {.tolerance = 1e-6, .profile_times = {0}});
  for (const ConcentrationProfile& profile : result.profiles.species) surface.push_back(profile.concentration[0][0]);
  return surface;
}

Model inert_emulsion(double exchange) {
  return {.cell = {.area = 1}, .emulsion = {1, 1}, .species = {{"A", 1, {2e-10, 8e-10}, 3 * exchange, exchange}}};
}

std::vector<double> bulk_of(const std::vector<double>& amounts, const std::vector<Reaction>& reactions) {
  const Model model{.cell = {.area = 1},
                    .species = {solute("A", amounts[0]), solute("B", amounts[1]), solute("C", amounts[2])}};
  return resting_surface(Simulator{model, OnePhase{}, MassAction<>{reactions}});
}

}  // namespace

TEST_CASE("the rest state of a sharp film is its closed form, however far slow exchange makes it reach") {
  const double thickness = 20_um;
  for (const double exchange : {1e-7, 1e-2, 1e2}) {
    // On each side u = a S_oil + b S_water is constant, and v = k_oil S_water - k_water S_oil decays exponentially.
    struct Layer {
      double a, b, k_oil, k_water;
      double decay() const { return std::sqrt(k_water / a + k_oil / b); }
    };
    const auto layer = [&](double oil) {
      return Layer{2e-10 * oil, 8e-10 * (1 - oil), 3 * exchange * oil, exchange * (1 - oil)};
    };
    const Layer film = layer(0.8);
    const Layer bulk = layer(0.1);
    const double bulk_oil = 0.3 / (0.3 + 0.9);

    // The flux q that the oil carries across the edge, and the water back, shifts both phases on both sides.
    const double inside = 1 / (film.decay() * std::tanh(film.decay() * thickness));
    const double outside = 1 / bulk.decay();
    const double ratio = film.k_water / film.k_oil;
    const double q = ((1 - bulk_oil) - ratio * bulk_oil) /
                     (inside / film.b + outside / bulk.b + ratio * (inside / film.a + outside / bulk.a));
    const double oil_at_electrode =
        bulk_oil + q * (outside / bulk.a + inside / film.a * (1 - 1 / std::cosh(film.decay() * thickness)));

    CAPTURE(exchange);
    const auto step = [&](double x) { return x < thickness ? 0.8 : 0.1; };
    CHECK(relative_miss(resting_surface(Simulator{inert_emulsion(exchange), step})[0], oil_at_electrode) < 1e-5);
  }
}

TEST_CASE("a film with a sheer edge, whose elements are tiny, meets the tightest tolerance" *
          doctest::test_suite("costly")) {
  auto experiment = fig8_anisotropic();
  experiment.program = {.start = 0.25, .end = -0.2, .scan_rate = 0.01};
  experiment.profile.width = 1e-12;
  const auto sheer = [](double x) { return x < 3_um ? 0.85 : 0.0133; };
  const Result result = Simulator{experiment.model, sheer}.run(experiment.program, {.tolerance = 1e-6});
  CHECK(result.mass_balance.value() < 1e-8);
  CHECK(curve_error(result, experiment.run({.tolerance = 1e-6})) < 5e-6);
}

TEST_CASE("a thin layer keeps its total amount while it comes to rest") {
  Model model = inert_emulsion(1);
  model.cell.geometry = ThinLayer{10_um};
  model.emulsion.transport = Transport::volume_averaged;
  const std::vector<double> surface = resting_surface(Simulator{model, TabulatedProfile{{0, 10_um}, {0.9, 0.1}}});

  // The layer is half oil, which holds three times as much as the water.
  CHECK(relative_miss(surface[0], 0.9 * 1.5) < 1e-7);
  CHECK(relative_miss(surface[1], 0.1 * 0.5) < 1e-7);
}

TEST_CASE("a thin layer keeps its total amount if the bulk lacks the phase that fills it") {
  const RandomCase drawn = random_case(70262);  // With a second-order reaction in that phase.
  for (const double tolerance : {1e-2, 1e-4, 1e-6}) {
    const Profiles rest = drawn.run({.tolerance = tolerance, .profile_times = {0}}).profiles;
    double amount = 0;
    for (std::size_t node = 1; node < rest.distance.size(); ++node) {
      for (const std::size_t field : {0U, 1U}) {
        const std::vector<double>& c = rest.species[field].concentration[0];
        amount += (c[node - 1] + c[node]) / 2 * (rest.distance[node] - rest.distance[node - 1]);
      }
    }
    CHECK(relative_miss(amount / rest.distance.back(), drawn.model.species[0].concentration) < 1e-4);
  }
}

TEST_CASE("a slow reaction in a scarce phase reaches far, and its reach is followed" * doctest::test_suite("costly")) {
  auto slow = fig8_anisotropic();
  slow.profile = {.oil_at_electrode = 0.5, .oil_in_bulk = 0.005, .midpoint = 10_um, .width = 0.5_um};
  slow.model.species.push_back({"Y", 0, {3e-10}, 2_per_M_s, 100_per_M_s});
  slow.program.scan_rate = 10;
  const MassAction<> reaction{{{"Y = A", {0.02}, {0.08}, Phase::oil}}};
  const Result fast_scan = Simulator{slow.model, slow.profile, reaction}.run(slow.program, {.profile_times = {0}});

  // A program that lasts a year has a mesh that reaches the bulk whatever the chemistry does.
  const Result long_wait = Simulator{slow.model, slow.profile, reaction}.run(
      Steps{.steps = {{-0.1, 3e7}}, .sample_every = 3e7}, {.profile_times = {0}});
  CHECK(relative_miss(fast_scan.profiles.species[0].concentration[0][0],
                      long_wait.profiles.species[0].concentration[0][0]) < 1e-4);
}

TEST_CASE("a table and a callable of the same profile give its curve" * doctest::test_suite("costly")) {
  const auto experiment = fig8_anisotropic();
  const auto callable = [](double x) { return 0.0133 + (0.85 - 0.0133) * (1 - std::tanh((x - 3_um) / 9.2_um)) / 2; };
  CHECK(Reference(experiment.name).error(Simulator{experiment.model, callable}.run(experiment.program)) < 1e-4);

  TabulatedProfile table;
  for (int point = 0; point <= 300; ++point) {
    table.distance.push_back(point * point * 1e-9);
    table.oil_fraction.push_back(callable(table.distance.back()));
  }
  CHECK(Reference(experiment.name).error(Simulator{experiment.model, table}.run(experiment.program)) < 2e-4);
}

TEST_CASE("a thin barrier in a table is not missed" * doctest::test_suite("costly")) {
  auto experiment = fig8_isotropic();
  experiment.program.vertices = {-0.2};
  const auto with = [&](const TabulatedProfile& table) {
    return Simulator{experiment.model, table}.run(experiment.program);
  };
  const Result barrier = with({{10_um, 10.001_um, 10.05_um, 10.051_um}, {0.0133, 0.9999, 0.9999, 0.0133}});
  CHECK(curve_error(barrier, with({{0}, {0.0133}})) > 0.1);
}

TEST_CASE("a phase that falls to nothing in a straight line is cut there") {
  auto experiment = fig8_isotropic();
  experiment.program.vertices = {-0.2};
  const auto with = [&](const TabulatedProfile& table) {
    return Simulator{experiment.model, table}.run(experiment.program);
  };

  // At the electrode: its resistance diverges, so it carries no current.
  const Result no_oil = with({{0, 5_um}, {0, 0.5}});
  CHECK(largest(no_oil.partial_currents[0].current) < 1e-8 * largest(no_oil.current));
  const Result no_water = with({{0, 5_um}, {1, 0.2}});
  CHECK(largest(no_water.partial_currents[1].current) < 1e-8 * largest(no_water.current));

  // Further out: one point cuts it as well as a stretch does.
  const Result stretch = with({{0, 5_um, 5.00001_um, 10_um}, {0.2, 1, 1, 0.2}});
  CHECK(curve_error(with({{0, 5_um, 10_um}, {0.2, 1, 0.2}}), stretch) < 2e-4);
}

TEST_CASE("the bulk reaches its equilibrium before the start") {
  SUBCASE("first order, with rates twenty decades apart") {
    const std::vector<double> bulk = bulk_of({7, 0, 0}, {{"A = B", {2e10}, {1e10}}, {"B = C", {2e-10}, {1e-10}}});
    CHECK(largest_difference(bulk, {1, 2, 4}) < 1e-9);
  }
  SUBCASE("a trace species keeps its relative accuracy") {
    CHECK(relative_miss(bulk_of({1, 0, 0}, {{"A = B", {1e-4}, {1e8}}})[1], 1e-12) < 1e-8);
  }
  SUBCASE("second order") {
    CHECK(largest_difference(bulk_of({10, 0, 0}, {{"2 A = B", {1e7}, {1e7}}}), {2, 4, 0}) < 1e-9);
    CHECK(largest_difference(bulk_of({3, 1, 0}, {{"A + B -> C", {1e7}}}), {2, 0, 1}) < 1e-9);
    CHECK(largest_difference(bulk_of({2, 0, 0}, {{"2 A -> C", {1e-3}}}), {0, 0, 1}) < 1e-9);
    CHECK(bulk_of({2, 0, 0}, {{"2 A -> C", {1e3}}})[0] == 0);
  }
  SUBCASE("competing reactions share by their kinetics") {
    CHECK(largest_difference(bulk_of({4, 0, 0}, {{"A -> B", {3}}, {"A -> C", {1}}}), {0, 3, 1}) < 1e-9);
    const double first_order_yield = std::log(1 + 2 * 4.0) / 2;
    CHECK(largest_difference(bulk_of({4, 0, 0}, {{"A -> B", {1}}, {"2 A -> C", {1}}}),
                             {0, first_order_yield, (4 - first_order_yield) / 2}) < 1e-7);
  }
}

TEST_CASE("second-order constants refer to concentrations inside the phase") {
  // Nothing enters the oil, so the water holds twice the stated concentration; w(x) halves diffusion.
  auto one_phase = dimerisation();
  Model emulsion = one_phase.model;
  emulsion.emulsion = {1, 1};
  for (Species& species : emulsion.species) {
    species.diffusion = {2 * diffusion};
    species.to_oil = 0;
    species.to_water = 1;
  }
  const MassAction<> in_water{{{"2 B -> C", {0.5e5_per_M_s}, {}, Phase::water}}};
  const Result result = Simulator{emulsion, Uniform{0.5}, in_water}.run(one_phase.program);
  CHECK(largest_difference(result.current, one_phase.run().current) < 2e-4 * largest(result.current));
}

TEST_CASE("profiles during a step are the error function") {
  const Result result = Simulator{nernstian_model()}.run(Steps{.steps = {{-1, 1}}, .sample_every = 0.1},
                                                         {.profile_times = {1, 0.0123, 0.5}});
  REQUIRE(result.profiles.time == std::vector{0.0123, 0.5, 1.0});
  for (std::size_t moment = 0; moment < 3; ++moment) {
    std::vector<double> exact;
    for (const double x : result.profiles.distance)
      exact.push_back(std::erf(x / std::sqrt(4 * diffusion * result.profiles.time[moment])));
    CHECK(largest_difference(result.profiles.species[0].concentration[moment], exact) < 3e-4);
  }
}

TEST_CASE("a second-order rate that is infinite where its phase runs out gets a warning") {
  const auto warns = [](double oil_at_electrode, Phase phase, Transport transport) {
    Model model = fig8_isotropic().model;
    model.emulsion.transport = transport;
    const TabulatedProfile film{{0, 2_um, 3_um}, {oil_at_electrode, oil_at_electrode, 0.3}};
    const MassAction<> chemistry{{{.equation = "2 B -> C", .forward = {20}, .phase = phase}}};
    const std::vector<std::string> warnings = texts_of(Simulator{model, film, chemistry}.problem()->warnings);
    return warns_of({.warnings = warnings}, "The tolerance may not hold");
  };
  CHECK(warns(1, Phase::water, Transport::paper));
  CHECK(warns(0, Phase::oil, Transport::paper));
  CHECK_FALSE(warns(1, Phase::oil, Transport::paper));
  CHECK_FALSE(warns(1 - 1e-6, Phase::water, Transport::paper));
  CHECK_FALSE(warns(1, Phase::water, Transport::volume_averaged));
}
