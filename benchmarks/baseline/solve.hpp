#pragma once

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>

#include <cmath>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "baseline/system.hpp"
#include "emuvolt/result.hpp"

namespace baseline {

inline void check(int status) {
  if (status < 0) throw std::runtime_error("SUNDIALS failed with status " + std::to_string(status));
}

/// Owns a SUNDIALS object.
template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

/// CVODE's BDF with its banded solver and the analytic Jacobian, started from the rest state.
template <std::size_t Phases>
class Integrator {
 public:
  Integrator(System<Phases>& system, const Settings& settings, double concentration) {
    SUNContext context = nullptr;
    check(SUNContext_Create({}, &context));
    context_.reset(context);
    const auto size = static_cast<sunindextype>(system.size());
    state_.reset(N_VNew_Serial(size, context));
    check(N_VEnableFusedOps_Serial(state_.get(), SUNTRUE));
    slope_.reset(N_VClone(state_.get()));
    matrix_.reset(SUNBandMatrix(size, System<Phases>::width, System<Phases>::width, context));
    solver_.reset(SUNLinSol_Band(state_.get(), matrix_.get(), context));
    settle(system);

    cvode_.reset(CVodeCreate(CV_BDF, context));
    void* cvode = cvode_.get();
    check(CVodeInit(cvode, rates, 0, state_.get()));
    check(CVodeSetUserData(cvode, &system));
    check(CVodeSStolerances(cvode, settings.relative_tolerance, settings.absolute_tolerance * concentration));
    check(CVodeSetLinearSolver(cvode, solver_.get(), matrix_.get()));
    check(CVodeSetJacFn(cvode, jacobian));
    check(CVodeSetJacEvalFrequency(cvode, 1));
    check(CVodeSetLSetupFrequency(cvode, settings.factor_every));
    check(CVodeSetMaxNumSteps(cvode, 100'000));
  }

  /// Never steps beyond this time.
  void stop_at(double time) { check(CVodeSetStopTime(cvode_.get(), time)); }

  void restart(double time) { check(CVodeReInit(cvode_.get(), time, state_.get())); }

  /// The concentrations at a time. CVODE interpolates, so samples do not shorten its steps.
  const double* advance(double time) {
    double reached = 0;
    check(CVode(cvode_.get(), time, state_.get(), &reached, CV_NORMAL));
    return N_VGetArrayPointer(state_.get());
  }

  /// The rates of change at the time last advanced to.
  const double* slope(double time) {
    check(CVodeGetDky(cvode_.get(), time, 1, slope_.get()));
    return N_VGetArrayPointer(slope_.get());
  }

 private:
  static int rates(double time, N_Vector state, N_Vector rate, void* system) {
    static_cast<const System<Phases>*>(system)->rates(time, NV_DATA_S(state), NV_DATA_S(rate));
    return 0;
  }

  static int jacobian(double time, N_Vector state, N_Vector, SUNMatrix matrix, void* system, N_Vector, N_Vector,
                      N_Vector) {
    static_cast<const System<Phases>*>(system)->jacobian(time, NV_DATA_S(state), matrix);
    return 0;
  }

  /// The rest state holds no B, so one Newton step from zero reaches it.
  void settle(const System<Phases>& system) {
    N_Vector state = state_.get();
    N_Vector rate = slope_.get();
    N_VConst(0, state);
    system.interior_rates(NV_DATA_S(state), NV_DATA_S(rate));
    system.interior_jacobian(NV_DATA_S(state), matrix_.get());
    check(SUNLinSolSetup(solver_.get(), matrix_.get()));
    check(SUNLinSolSolve(solver_.get(), matrix_.get(), state, rate, 0));
    N_VScale(-1, state, state);
  }

  Owned<SUNContext> context_{nullptr, [](SUNContext context) { SUNContext_Free(&context); }};
  Owned<N_Vector> state_{nullptr, N_VDestroy};
  Owned<N_Vector> slope_{nullptr, N_VDestroy};
  Owned<SUNMatrix> matrix_{nullptr, SUNMatDestroy};
  Owned<SUNLinearSolver> solver_{nullptr, [](SUNLinearSolver solver) { SUNLinSolFree(solver); }};
  Owned<void*> cvode_{nullptr, [](void* cvode) { CVodeFree(&cvode); }};
};

inline emuvolt::Result empty_result(const Problem& problem, std::size_t rows) {
  emuvolt::Result result;
  result.time.resize(rows);
  result.potential.resize(rows, problem.start);
  result.current.resize(rows);
  for (std::size_t j = 0; j < problem.step_count; ++j) {
    for (std::size_t p = 0; p < problem.phase_count; ++p) {
      std::string name = j == 0 ? "A_B" : "B_C";
      if (problem.phase_count == 2) name += p == 0 ? "_oil" : "_water";
      result.partial_currents.push_back({.name = name, .current = result.current});
    }
  }
  return result;
}

template <std::size_t Phases>
emuvolt::Result solve_in(const Problem& problem, const Settings& settings) {
  const Mesh mesh(problem, settings);
  System<Phases> system(problem, mesh);
  Integrator<Phases> integrator(system, settings, problem.concentration);

  const auto sweep =
      static_cast<std::size_t>(std::round(std::abs(problem.vertex - problem.start) / problem.sample_every));
  const double charge = problem.sign * emuvolt::faraday_constant * problem.area;
  emuvolt::Result result = empty_result(problem, 2 * sweep + 1);
  result.effort.nodes = mesh.centres.size();
  integrator.stop_at(problem.vertex_time());
  for (std::size_t row = 1; row <= 2 * sweep; ++row) {
    const double time = problem.vertex_time() * (static_cast<double>(row) / static_cast<double>(sweep));
    const double* concentrations = integrator.advance(time);
    const double* slope = integrator.slope(time);
    result.time[row] = time;
    result.potential[row] = problem.potential(time);
    for (std::size_t p = 0; p < Phases; ++p) {
      const auto flux = system.fluxes_by_balance(p, concentrations, slope);
      for (std::size_t j = 0; j < problem.step_count; ++j) {
        result.partial_currents[j * Phases + p].current[row] = charge * flux[j];
        result.current[row] += charge * flux[j];
      }
    }
    if (row == sweep) {
      if (settings.restart) integrator.restart(time);
      integrator.stop_at(2 * time);
    }
  }
  return result;
}

/// One curve, from building the mesh to the last sample.
inline emuvolt::Result solve(const Problem& problem, const Settings& settings) {
  return problem.phase_count == 2 ? solve_in<2>(problem, settings) : solve_in<1>(problem, settings);
}

}  // namespace baseline
