#include <boost/numeric/odeint/integrate/integrate_times.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "common.hpp"
#include "emuvolt/odeint.hpp"
#include "rosenbrock.hpp"

namespace {

using Dopri = OdeintStepper<boost::numeric::odeint::runge_kutta_dopri5<std::vector<double>>>;

/// The currents at `times`, with Odeint driving fixed steps.
template <class Stepper>
std::vector<double> driven_currents(const auto& simulator, const auto& program, const std::vector<double>& times,
                                    double dt, double tolerance) {
  OdeintSystem system{simulator, program, tolerance};
  Eigen::VectorXd state = system.rest_state();
  std::vector<double> currents;
  boost::numeric::odeint::integrate_times(
      OdeintDriver<Stepper>{}, std::ref(system), state, times.begin(), times.end(), dt,
      [&](const Eigen::VectorXd& y, double time) { currents.push_back(system.current(y, time)); });
  return currents;
}

/// From three step sizes, on a nonlinear, driven problem, and over so short a time that it is not stiff.
template <class Stepper>
double observed_order(int steps) {
  Model model = one_step("", 2e-5).model;
  model.cell.geometry = ThinLayer{10_um};
  model.species = {solute("A", 1, 2e-12), solute("B", 0, 2e-12), solute("C", 0, 2e-12)};
  model.electron_transfers[0].rate_constant = {2e-7};
  const Simulator simulator{model, OnePhase{}, MassAction<>{{{"2 B -> C", {3}}}}};
  const TabulatedProgram ramp{.time = {0, 1}, .potential = {0, -0.002}};
  const auto end_current = [&](int count) {
    return driven_currents<Stepper>(simulator, ramp, {0, 0.02}, 0.02 / count, 1e-2).back();
  };
  const double middle = end_current(2 * steps);
  return std::log2(std::abs((end_current(steps) - middle) / (middle - end_current(4 * steps))));
}

}  // namespace

TEST_CASE("each stepper converges at its order") {
  CHECK(observed_order<RadauIIA<1>>(64) == doctest::Approx(1).epsilon(0.1).scale(0));
  CHECK(observed_order<CrankNicolson>(64) == doctest::Approx(2).epsilon(0.1).scale(0));
  CHECK(observed_order<RadauIIA<2>>(16) == doctest::Approx(3).epsilon(0.1).scale(0));
  CHECK(observed_order<OdeintStepper<Rosenbrock>>(16) == doctest::Approx(4).epsilon(0.1).scale(0));
}

TEST_CASE("the steppers of high order have it on a decay, and Radau IIA damps a stiff one") {
  // On the problem above, their errors sink into rounding before the order shows.
  // The current of an RC circuit after a jump obeys I' = -I / RC exactly.
  const Simulator circuit{Model{.cell = {.area = 1, .resistance = 1, .capacitance = 1}, .species = {solute("A")}}};
  const auto error = [&]<class Stepper>(const Stepper& /*stepper*/, double duration, int count) {
    const Steps jump{.start = 0, .steps = {{1, duration}}, .sample_every = duration};
    return std::abs(driven_currents<Stepper>(circuit, jump, {0, duration}, duration / count, 1e-2).back() -
                    std::exp(-duration));
  };
  CHECK(std::log2(error(RadauIIA<4>{}, 2, 2) / error(RadauIIA<4>{}, 2, 4)) ==
        doctest::Approx(7).epsilon(0.03).scale(0));
  CHECK(std::log2(error(RadauIIA<6>{}, 4, 1) / error(RadauIIA<6>{}, 4, 2)) ==
        doctest::Approx(11).epsilon(0.05).scale(0));
  CHECK(std::log2(error(Dopri{}, 1, 16) / error(Dopri{}, 1, 32)) == doctest::Approx(5).epsilon(0.03).scale(0));
  CHECK(error(RadauIIA<6>{}, 1e6, 1) < 1e-5);
}

TEST_CASE("Odeint drives our steppers through corners and jumps") {
  const auto experiment = double_step();
  const Simulator simulator{experiment.model, OnePhase{}, experiment.homogeneous};
  const Result own = simulator.run(experiment.program);
  const std::vector<double> driven =
      driven_currents<RadauIIA<>>(simulator, experiment.program, own.time, 0.45_ms, 1e-4);
  CHECK(largest_difference(driven, own.current) < 2e-4 * largest(own.current));
  CHECK_THROWS_AS(driven_currents<RadauIIA<>>(simulator, experiment.program, {0, 2}, 0.1, 1e-2), ParameterError);
}

TEST_CASE("Crank-Nicolson composes with the default mesh, and does not ring") {
  const auto error = [](const auto& experiment) {
    const Simulator simulator{experiment.model, experiment.profile, experiment.homogeneous, ButlerVolmer{},
                              CrankNicolson{}};
    return Reference(experiment.name).error(simulator.run(experiment.program));
  };
  CHECK(error(fig7()) < 1e-4);
  CHECK(error(double_step()) < 1e-4);
  CHECK(error(ohmic_drop()) < 1e-4);
  CHECK(error(dimerisation()) < 1e-4);
}

TEST_CASE("Odeint's rosenbrock4 agrees with the default stepper") {
  auto experiment = fig8_anisotropic();
  experiment.model.species.pop_back();
  experiment.model.electron_transfers.pop_back();
  experiment.model.cell.resistance = 20;
  experiment.model.cell.capacitance = 1e-3;
  experiment.program = {.start = 0.15, .vertices = {-0.15}, .scan_rate = 0.1, .sample_every = 20_mV};
  const Simulator simulator{experiment.model, experiment.profile, PhaseTransfer{}, ButlerVolmer{},
                            OdeintStepper<Rosenbrock>{}};
  CHECK(curve_error(simulator.run(experiment.program, {.tolerance = 1e-3}), experiment.run({.tolerance = 1e-6})) <
        1e-3);
}

TEST_CASE("an explicit Odeint stepper solves a mild problem, and refuses what is no differential equation") {
  auto mild = one_step("", 1e-5);
  mild.program = {.start = 0.1, .end = -0.15, .scan_rate = 0.1, .sample_every = 10_mV};
  const auto with_dopri = [&] {
    return Simulator{mild.model, OnePhase{}, PhaseTransfer{}, ButlerVolmer{}, Dopri{}}.run(mild.program,
                                                                                           {.tolerance = 1e-3});
  };
  CHECK(curve_error(with_dopri(), mild.run({.tolerance = 1e-6})) < 1e-3);
  mild.model = nernstian_model();
  CHECK_THROWS_WITH_AS(with_dopri(), doctest::Contains("finite rate constant"), ParameterError);
}
