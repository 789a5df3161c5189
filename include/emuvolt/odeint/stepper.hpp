#pragma once

#include <Eigen/Core>
#include <utility>

namespace emuvolt {

/// A stepper policy that runs a one-step Odeint stepper on the semi-discrete system:
///
///     using Dopri = boost::numeric::odeint::runge_kutta_dopri5<std::vector<double>>;
///     const Simulator simulator{model, profile, homogeneous, ButlerVolmer{}, OdeintStepper<Dopri>{}};
///
/// A stepper with a `matrix_type`, such as `rosenbrock4`, is also given a dense Jacobian. The equations are stiff, so
/// an explicit stepper suits only slow kinetics and loose tolerances. They must be differential: a Nernstian step, or a
/// resistance without a capacitance, is a ParameterError.
template <class Stepper>
class OdeintStepper {
 public:
  /// As Odeint states it.
  static constexpr int order = [] {
    if constexpr (requires { Stepper::order_value; }) {
      return static_cast<int>(Stepper::order_value);
    } else {
      return static_cast<int>(Stepper::stepper_order);
    }
  }();

  OdeintStepper() = default;

  /// For a stepper that needs arguments.
  explicit OdeintStepper(Stepper stepper) : stepper_(std::move(stepper)) {}

  /// One step from `time` to `time + dt`.
  ///
  /// Time goes to Odeint as the last unknown. A wrong sign in one of `rosenbrock4`'s coefficients (Boost 1.74) lowers
  /// its order on equations that depend on time in any other way.
  void step(auto& system, Eigen::VectorXd& state, double time, double dt) {
    const auto derivative = [&](const Vector& y, Vector& rate, double /*time*/) {
      evaluate(system, unpack(y, point_), rate_);
      pack(rate_, 1, rate);
    };
    pack(state, time, state_);
    if constexpr (requires { stepper_.reset(); })
      stepper_.reset();  // It must not reuse another step's last derivative.
    if constexpr (requires { typename Stepper::matrix_type; }) {
      const auto jacobian = [&](const Vector& y, typename Stepper::matrix_type& matrix, double /*time*/,
                                Vector& in_time) {
        differentiate(system, unpack(y, point_), dt, matrix);
        pack(Eigen::VectorXd::Zero(point_.size()), 0, in_time);
      };
      stepper_.do_step(std::pair(derivative, jacobian), state_, time, dt);
    } else {
      stepper_.do_step(derivative, state_, time, dt);
    }
    unpack(state_, state);
    system.update_currents(state, time + dt);
  }

 private:
  using Vector = typename Stepper::state_type;

  static void pack(const Eigen::VectorXd& values, double last, Vector& packed) {
    packed.resize(values.size() + 1);
    for (Eigen::Index i = 0; i < values.size(); ++i) packed[i] = values[i];
    packed[values.size()] = last;
  }

  /// Returns the time.
  static double unpack(const Vector& packed, Eigen::VectorXd& values) {
    values.resize(static_cast<Eigen::Index>(packed.size()) - 1);
    for (Eigen::Index i = 0; i < values.size(); ++i) values[i] = packed[i];
    return packed[values.size()];
  }

  void evaluate(auto& system, double time, Eigen::VectorXd& rate) {
    system.update_currents(point_, time);
    system.rate_of_change(point_, time, rate);
  }

  /// Central differences, which are exact for mass action.
  void differentiate(auto& system, double time, double dt, auto& matrix) {
    const Eigen::VectorXd centre = point_;
    const Eigen::Index size = centre.size();
    Eigen::VectorXd behind;
    for (Eigen::Index column = 0; column <= size; ++column) {
      const double probe = column < size ? system.difference_step(centre, column) : 1e-3 * dt;
      for (const double shift : {-probe, probe}) {
        point_ = centre;
        if (column < size) point_[column] += shift;
        evaluate(system, column < size ? time : time + shift, shift < 0 ? behind : rate_);
      }
      for (Eigen::Index row = 0; row < size; ++row) matrix(row, column) = (rate_[row] - behind[row]) / (2 * probe);
      matrix(size, column) = 0;
    }
  }

  Stepper stepper_{};
  Vector state_{};
  Eigen::VectorXd point_;
  Eigen::VectorXd rate_;
};

}  // namespace emuvolt
