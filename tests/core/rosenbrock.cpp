#define BOOST_UBLAS_NDEBUG  // Its checks multiply every factorization out again.
#include "rosenbrock.hpp"

#include <algorithm>
#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>

void Rosenbrock::do_step(const std::pair<Derivative, Jacobian>& system, state_type& state, double time, double dt) {
  using Stepper = boost::numeric::odeint::rosenbrock4<double>;
  using Vector = Stepper::state_type;

  state_type out(state.size());
  const auto derivative = [&](const Vector& y, Vector& rate, double t) {
    system.first(state_type(y.begin(), y.end()), out, t);
    std::copy(out.begin(), out.end(), rate.begin());
  };
  const auto jacobian = [&](const Vector& y, Stepper::matrix_type& matrix, double t, Vector& rate_in_time) {
    matrix_type entry = [&](std::size_t row, std::size_t column) -> double& { return matrix(row, column); };
    system.second(state_type(y.begin(), y.end()), entry, t, out);
    std::copy(out.begin(), out.end(), rate_in_time.begin());
  };

  Vector y(state.size());
  Vector error(state.size());
  std::copy(state.begin(), state.end(), y.begin());
  Stepper().do_step(std::make_pair(derivative, jacobian), y, time, dt, error);
  std::copy(y.begin(), y.end(), state.begin());
}
