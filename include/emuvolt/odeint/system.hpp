#pragma once

#include <Eigen/Core>
#include <boost/numeric/odeint/stepper/stepper_categories.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include "emuvolt/detail/bisection.hpp"
#include "emuvolt/detail/control/ladder.hpp"
#include "emuvolt/detail/time/stepped_system.hpp"
#include "emuvolt/simulator.hpp"

namespace emuvolt {

/// A simulator's problem under a program, on the mesh that a tolerance would start from, for Odeint to drive:
///
///     OdeintSystem system{simulator, program};
///     Eigen::VectorXd state = system.rest_state();
///     integrate_times(OdeintDriver<RadauIIA<>>{}, std::ref(system), state, times, dt,
///                     [&](const Eigen::VectorXd& y, double t) { use(t, system.current(y, t)); });
///
/// The steps are then yours to choose, and nothing estimates the error.
template <int BlockSize>
class OdeintSystem {
 public:
  /// Throws ParameterError for a bad tolerance or program, and for one that imposes a current.
  template <class Profile, class Homogeneous, class Electrode, class Stepper, Program P>
  OdeintSystem(const Simulator<Profile, Homogeneous, Electrode, Stepper>& simulator, const P& program,
               double tolerance = default_tolerance)
      : waveform_(program.waveform()),
        start_(discretize(simulator.problem(), waveform_, tolerance)),
        rest_(Eigen::Map<const Eigen::VectorXd>(start_.rest.data(), start_.equations.layout().size())),
        circuit_(start_.equations.problem()),
        stepped_(start_.equations, circuit_, false),
        system_(stepped_) {}

  OdeintSystem(const OdeintSystem&) = delete;
  OdeintSystem& operator=(const OdeintSystem&) = delete;
  ~OdeintSystem() = default;

  /// The state at t = 0.
  const Eigen::VectorXd& rest_state() const { return rest_; }

  /// In amperes, for the state at a time in seconds; on a jump, just before it.
  double current(const Eigen::VectorXd& state, double time) const {
    if (time <= 0) return 0;
    const detail::Segment segment =
        waveform_.segment(last_segment_where([&](double start) { return !detail::reached(time, start); }));
    const double charging = detail::direct_charging(start_.equations.cell(), segment, time - segment.start_time);
    return state[start_.equations.layout().circuit()] + charging;
  }

  /// One step of a stepper policy, split where the program has a corner. Throws SolverError if it does not converge,
  /// and ParameterError if it leaves the program.
  void advance(auto& stepper, Eigen::VectorXd& state, double time, double dt) {
    const double end = time + dt;
    detail::require_between("time", time, 0, end);
    detail::require_between("time", end, 0, detail::latest_time(waveform_.duration()));
    if (state.size() != rest_state().size())
      detail::refuse("state size", static_cast<double>(state.size()), "must be that of rest_state()");

    const std::size_t first = last_segment_where([&](double start) { return detail::reached(start, time); });
    for (std::size_t index = first; index < waveform_.segment_count(); ++index) {
      const detail::Segment segment = waveform_.segment(index);
      if (detail::reached(end, segment.start_time)) break;
      const bool entering = detail::reached(time, segment.start_time);
      circuit_.begin(segment, entering ? potential_before(index) : segment.potential(0),
                     state[start_.equations.layout().circuit()]);
      const double from = entering ? 0 : time - segment.start_time;
      stepper.step(system_, state, from, std::min(end - segment.start_time, segment.duration) - from);
    }
    if (!std::isfinite(state.sum())) {
      throw SolverError("the step from t = " + detail::number_text(time) +
                        " s does not converge. The likely cause is that it is too long");
    }
  }

 private:
  static detail::Discretization discretize(const std::shared_ptr<const detail::Problem>& problem,
                                           const Waveform& waveform, double tolerance) {
    detail::validate_tolerance(tolerance);
    if (waveform.segment(0).current)
      throw ParameterError("program.technique", "current-steps", "needs Simulator::run, which locates its transitions");
    const detail::Demand demand{.tolerance = tolerance,
                                .step_tolerance = tolerance,
                                .times = detail::time_scales(waveform),
                                .single_matrix = true};
    return detail::make_level(problem, detail::make_lane_solver<BlockSize, false>, demand, 1).start;
  }

  /// By its start time.
  std::size_t last_segment_where(auto holds) const {
    return detail::last_index_where(waveform_.segment_count(),
                                    [&](std::size_t i) { return holds(waveform_.segment(i).start_time); });
  }

  double potential_before(std::size_t index) const {
    if (index == 0) return waveform_.schedule().start_potential;
    const detail::Segment previous = waveform_.segment(index - 1);
    return previous.potential(previous.duration);
  }

  Waveform waveform_;
  detail::Discretization start_;
  Eigen::VectorXd rest_;
  detail::Circuit circuit_;
  detail::SteppedSystem stepped_;
  DiscreteSystem<BlockSize> system_;
};

/// @cond
template <class Profile, class Homogeneous, class Electrode, class Stepper, class... Rest>
OdeintSystem(const Simulator<Profile, Homogeneous, Electrode, Stepper>&, const Rest&...)
    -> OdeintSystem<detail::block_size<Profile, Homogeneous>()>;
/// @endcond

/// Makes a stepper policy an Odeint stepper, for `integrate_times` and its kin on an OdeintSystem.
template <StepperPolicy Stepper>
struct OdeintDriver {
  /// @cond
  using state_type = Eigen::VectorXd;
  using deriv_type = Eigen::VectorXd;
  using value_type = double;
  using time_type = double;
  using order_type = unsigned short;
  using stepper_category = boost::numeric::odeint::stepper_tag;

  static order_type order() { return Stepper::order; }

  template <int BlockSize>
  void do_step(std::reference_wrapper<OdeintSystem<BlockSize>> system, state_type& state, double time, double dt) {
    system.get().advance(stepper, state, time, dt);
  }
  /// @endcond

  Stepper stepper{};  ///< The policy.
};

}  // namespace emuvolt
