#pragma once

#include <Eigen/Core>

#include <algorithm>
#include <concepts>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "emuvolt/detail/control/solver.hpp"
#include "emuvolt/detail/medium/lane_solver.hpp"
#include "emuvolt/detail/problem/make_problem.hpp"
#include "emuvolt/electrode/mixed_kinetics.hpp"
#include "emuvolt/homogeneous/concept.hpp"
#include "emuvolt/homogeneous/phase_transfer.hpp"
#include "emuvolt/model.hpp"
#include "emuvolt/options.hpp"
#include "emuvolt/profile/concept.hpp"
#include "emuvolt/program/waveform.hpp"
#include "emuvolt/result.hpp"
#include "emuvolt/space/graded_mesh.hpp"
#include "emuvolt/space/paper_grid.hpp"
#include "emuvolt/stepper/concept.hpp"
#include "emuvolt/stepper/crank_nicolson.hpp"
#include "emuvolt/stepper/radau.hpp"

namespace emuvolt {

/// How space is treated.
template <class T>
concept SpacePolicy = std::same_as<T, GradedMesh> || std::same_as<T, PaperGrid>;

namespace detail {

/// Larger blocks gain nothing from a fixed size.
template <class Profile, class Homogeneous>
constexpr int block_size() {
  const int size = Homogeneous::coupled_species * (std::same_as<Profile, OnePhase> ? 1 : 2);
  return Homogeneous::coupled_species == Eigen::Dynamic || size > 8 ? Eigen::Dynamic : size;
}

/// The library's own steppers work on a plain State, so that source files with different vector flags can share them.
template <class Stepper>
inline constexpr bool steps_any_vector = std::same_as<Stepper, CrankNicolson>;

template <int Stages>
inline constexpr bool steps_any_vector<RadauIIA<Stages>> = true;

/// A user's stepper gets an Eigen vector that is made here, in the user's own source file.
template <int BlockSize, class Stepper>
StepFunction erase_stepper([[maybe_unused]] const Stepper& policy) {
  if constexpr (steps_any_vector<Stepper>) {
    return [](SteppedSystem& stepped, std::vector<double>& state, double time, double dt) {
      DiscreteSystem<BlockSize> system(stepped);
      Stepper::step(system, state, time, dt);
    };
  } else {
    return [stepper = Stepper(policy), vector = Eigen::VectorXd()](SteppedSystem& stepped, std::vector<double>& state,
                                                                   double time, double dt) mutable {
      DiscreteSystem<BlockSize> system(stepped);
      vector.resize(std::ssize(state));
      std::copy(state.begin(), state.end(), vector.data());
      stepper.step(system, vector, time, dt);
      std::copy_n(vector.data(), state.size(), state.begin());
    };
  }
}

template <int BlockSize, class Stepper>
Engine make_engine(const Stepper& stepper) {
  return {make_stepper_method, make_lane_solver<BlockSize, false>, erase_stepper<BlockSize>(stepper), Stepper::order};
}

/// With fewer stages the polynomials are too poor to serve as output.
template <int BlockSize, int Stages>
requires(Stages >= 4) Engine make_engine(const RadauIIA<Stages>& /*stepper*/) {
  static_assert(Stages == 4 || Stages == 6 || Stages == 8, "Radau IIA has 1, 2, 4, 6 or 8 stages");
  return {make_radau_method<Stages>, make_lane_solver<BlockSize, true>};
}

template <class Homogeneous>
MediumChemistry medium_chemistry(const Homogeneous& policy) {
  return {erase_homogeneous(policy), add_kinetics};
}

template <std::same_as<PhaseTransfer> Homogeneous>
MediumChemistry medium_chemistry(const Homogeneous& /*policy*/) {
  return {};
}

}  // namespace detail

/// Simulates a Model, with a policy for each of: what the medium is, what happens in it, what happens at the electrode,
/// how time advances and how space is treated. The template arguments are deduced:
///
///     const Simulator simulator{model, Sigmoid{...}, MassAction<2>{{...}}};
///     const Result result = simulator.run(Cyclic{.start = 0.3, .vertices = {-0.3}, .scan_rate = 0.1});
///
/// For each species S in each phase p it solves ∂S/∂t = ∂/∂x (D p(x) ∂S/∂x) + phase transfer + reactions, from the rest
/// state, with the electron transfers as fluxes at x = 0. It keeps copies of what it is given, and is cheap to copy.
template <class Profile = OnePhase, class Homogeneous = PhaseTransfer, class Electrode = MixedKinetics,
          class Stepper = RadauIIA<>, class Space = GradedMesh>
class Simulator {
  // Assertions rather than constraints: a failed deduction would print pages, and not say which policy is wrong.
  static_assert(ProfilePolicy<Profile>, "a profile is OnePhase, or a callable from distance to oil fraction");
  static_assert(
      HomogeneousPolicy<Homogeneous>,
      "homogeneous kinetics need a static coupled_species, and reactions or rates(phase, concentration, rate) const");
  static_assert(ElectrodePolicy<Electrode>,
                "electrode kinetics need rate_law(step) const, returning a callable from eta to ln k_f");
  static_assert(StepperPolicy<Stepper>, "a stepper needs a static order and step(system, state, time, dt)");
  static_assert(SpacePolicy<Space>, "space is GradedMesh or PaperGrid");

 public:
  /// Completes the constants that thermodynamics fixes, and equilibrates the bulk.
  /// Throws ParameterError for a bad parameter, and SolverError if the bulk has no equilibrium.
  explicit Simulator(Model model, const Profile& profile = {}, const Homogeneous& homogeneous = {},
                     const Electrode& electrode = {}, const Stepper& stepper = {}, const Space& space = {})
      : space_(space) {
    if constexpr (ProfilePolicy<Profile> && HomogeneousPolicy<Homogeneous> && ElectrodePolicy<Electrode> &&
                  StepperPolicy<Stepper>) {
      problem_ = detail::make_problem(std::move(model), detail::erase_profile(profile),
                                      detail::medium_chemistry(homogeneous), detail::erase_electrode(electrode));
      engine_ = detail::make_engine<detail::block_size<Profile, Homogeneous>()>(stepper);
    }
  }

  /// Applies a program, starting from rest. Many threads may call it at once.
  /// Throws ParameterError for a bad program or option, AccuracyError if the tolerance cannot be met, CurrentError if
  /// the cell cannot sustain an imposed current, and SolverError if the equations cannot be solved.
  template <Program P>
  Result run(const P& program, const Options& options = {}) const {
    const Waveform& waveform = program.waveform();
    detail::validate_options(options, waveform);
    if constexpr (std::same_as<Space, PaperGrid>) {
      return detail::run_on_paper_grid(problem_, engine_, space_, waveform, options);
    } else {
      return detail::run_on_mesh(problem_, engine_, waveform, options);
    }
  }

  /// In V: where the rest state passes no faradaic current, to use as a program's start. Throws ParameterError if there
  /// is none, as when only one form of a couple is present.
  double open_circuit_potential() const { return detail::open_circuit_potential(problem_, engine_); }

  /// The model as it was given.
  const Model& model() const { return detail::given_model(*problem_); }

  /// @cond
  const std::shared_ptr<const detail::Problem>& problem() const { return problem_; }
  const detail::Engine& engine() const { return engine_; }
  /// @endcond

 private:
  std::shared_ptr<const detail::Problem> problem_;
  detail::Engine engine_{};
  Space space_;
};

/// The paper's six-member square scheme, or any other chain of Butler–Volmer steps with phase transfer:
/// `SquareScheme<Sigmoid>{model, film}`.
template <class Profile>
using SquareScheme = Simulator<Profile, PhaseTransfer, ButlerVolmer>;

}  // namespace emuvolt
