#include <Eigen/LU>
#include <complex>
#include <type_traits>

#include "common.hpp"
#include "emuvolt/detail/linalg/block_tridiagonal.hpp"
#include "emuvolt/detail/linalg/dense_lu.hpp"
#include "emuvolt/detail/linalg/jacobi.hpp"
#include "emuvolt/detail/linalg/radau_tableau.hpp"

namespace {

/// Solves one random system in each lane, and compares each with Eigen's dense LU.
template <int Size, int Width>
double block_solver_error(const std::vector<int>& degrees, int size, int abreast = 1) {
  using Value = detail::ComplexLanes<Width>;
  using Matrix = detail::BlockTridiagonal<Size, Value>;
  const detail::Pattern pattern(degrees, abreast);
  const int unknowns = pattern.nodes() * size;
  Dice dice(static_cast<std::uint64_t>(unknowns));
  const auto draw = [&](double mean) {
    const auto part = [&](int /*lane*/) { return mean + dice.uniform(-1, 1); };
    return Value{detail::Lanes<Width>::from(part), detail::Lanes<Width>::from(part)};
  };
  const auto in_lane = [](const Value& value, int lane) {
    return std::complex(value.real.values[lane], value.imag.values[lane]);
  };

  std::vector<Value> storage(Matrix::storage_size(pattern, size));
  const Matrix matrix(pattern, size, storage.data());
  std::vector<Eigen::MatrixXcd> dense(Width, Eigen::MatrixXcd::Zero(unknowns, unknowns));
  matrix.factor([&](int node) {
    for (int column = pattern.row(node).first; column <= pattern.row(node).last; ++column) {
      for (int k = 0; k < size * size; ++k) {
        const Value entry = draw(column == node && k % (size + 1) == 0 ? 4.0 * size : 0);
        matrix.block(pattern.entry(node, column))[k] = entry;
        for (int lane = 0; lane < Width; ++lane)
          dense[lane](node * size + k / size, column * size + k % size) = in_lane(entry, lane);
      }
    }
  });

  std::vector<Value> right_side(unknowns + matrix.front_size());  // It ends with the source at the front.
  for (Value& value : right_side) value = draw(0);
  std::vector<Value> solution = right_side;
  matrix.eliminate(solution.data());
  matrix.add_source_at_front(solution.data(), &right_side[unknowns]);
  matrix.substitute(solution.data());

  double worst = 0;
  for (int lane = 0; lane < Width; ++lane) {
    Eigen::VectorXcd b = Eigen::VectorXcd::Zero(unknowns);
    for (int i = 0; i < unknowns + matrix.front_size(); ++i) b[i % unknowns] += in_lane(right_side[i], lane);
    const Eigen::VectorXcd x = dense[lane].partialPivLu().solve(b);
    for (int i = 0; i < unknowns; ++i) worst += std::abs(x[i] - in_lane(solution[i], lane));
  }
  return worst;
}

template <int Stages>
using StageCount = std::integral_constant<int, Stages>;

template <int Stages>
detail::StageValues<Stages> powers_of(const detail::StageValues<Stages>& bases, int degree) {
  return detail::StageValues<Stages>::from([&](int i) { return std::pow(bases[i], degree); });
}

}  // namespace

// Only Radau's nodes include 1 and integrate every power up to 2 s − 2 exactly.
TEST_CASE_TEMPLATE("the Radau tables integrate, differentiate and interpolate polynomials", Count, StageCount<1>,
                   StageCount<2>, StageCount<4>, StageCount<6>, StageCount<8>) {
  constexpr int stages = Count::value;
  const auto& tableau = detail::RadauTableau<stages>::get();
  CHECK(tableau.nodes.last() == 1);
  for (int degree = 0; degree <= 2 * stages - 2; ++degree)
    CHECK(std::abs((tableau.weights * powers_of(tableau.nodes, degree)).sum() - 1.0 / (degree + 1)) < 1e-15);
  for (int degree = 1; degree <= stages; ++degree) {
    const auto values = powers_of(tableau.nodes, degree);
    CHECK((tableau.derivative * values - degree * powers_of(tableau.nodes, degree - 1)).largest_magnitude() < 1e-13);
    CHECK(std::abs((tableau.interpolation(0.3) * values).sum() - std::pow(0.3, degree)) < 1e-15);
  }
}

TEST_CASE_TEMPLATE("the Radau tables' modes diagonalise the derivative", Count, StageCount<1>, StageCount<2>,
                   StageCount<4>, StageCount<6>, StageCount<8>) {
  constexpr int stages = Count::value;
  using Values = detail::StageValues<stages>;
  const auto& tableau = detail::RadauTableau<stages>::get();
  const Values eigenvalues = Values::from(
      [&](int i) { return i % 2 == 0 ? tableau.eigenvalues[i / 2].real() : tableau.eigenvalues[i / 2].imag(); });
  for (int j = 0; j < stages; ++j) {
    const Values modes = tableau.to_modes.columns[j];
    const double rounding = 1e-15 * modes.largest_magnitude();
    CHECK((tableau.from_modes * modes - Values::unit(j)).largest_magnitude() < rounding);
    const Values slopes = tableau.from_modes * detail::mode_product(eigenvalues, modes);
    const Values by_rows = Values::from([&](int i) { return (tableau.response_rows[i] * eigenvalues)[j]; });
    CHECK((slopes - tableau.derivative.columns[j]).largest_magnitude() < rounding * eigenvalues.largest_magnitude());
    CHECK((by_rows - tableau.derivative.columns[j]).largest_magnitude() < rounding * eigenvalues.largest_magnitude());
  }
}

TEST_CASE_TEMPLATE("the Radau tables recover a polynomial's coefficients from its values", Count, StageCount<1>,
                   StageCount<2>, StageCount<4>, StageCount<6>, StageCount<8>) {
  constexpr int stages = Count::value;
  using Table = detail::RadauTable<stages>;
  using Values = detail::StageValues<stages + 1>;
  const Values points = Values::from([](int i) { return i == 0 ? -1 : 2 * Table::nodes[i - 1] - 1; });
  for (int degree = 0; degree <= stages; ++degree) {
    const Values legendre = Values::from([&](int i) { return detail::legendre(degree, points[i]).value; });
    CHECK((Table::to_powers * powers_of(points, degree) - Values::unit(degree)).largest_magnitude() < 1e-13);
    CHECK((Table::to_legendre * legendre - Values::unit(degree)).largest_magnitude() < 1e-14);
  }
  for (int degree = 0; degree < stages; ++degree)
    CHECK(std::abs((Table::extrapolation * powers_of(Table::nodes, degree)).sum() - (degree == 0 ? 1 : 0)) < 1e-15);
}

TEST_CASE("the block solver agrees with dense LU") {
  for (const std::vector<int>& degrees : {std::vector{1, 1, 1, 1, 1, 1}, {2, 1, 1}, {4, 5, 3}, {7}}) {
    CHECK(block_solver_error<1, 2>(degrees, 1) < 1e-12);
    CHECK(block_solver_error<2, 4>(degrees, 2) < 1e-12);
    CHECK(block_solver_error<4, 2>(degrees, 4) < 1e-12);
    CHECK(block_solver_error<Eigen::Dynamic, 2>(degrees, 5) < 1e-12);
    CHECK(block_solver_error<2, 2>(degrees, 2, 3) < 1e-11);
  }
}

TEST_CASE("the small dense solver pivots") {
  Dice dice(7);
  for (const int size : {2, 5, 24, 67}) {
    detail::DenseLu matrix(size);
    std::vector<double> truth(size);
    std::vector<double> values(size);
    for (double& value : truth) value = dice.uniform(-1, 1);
    for (int k = 0; k < size * size; ++k) {
      matrix.row(k / size)[k % size] = k % (size + 1) == 0 ? 0 : dice.uniform(-1, 1);
      values[k / size] += matrix.row(k / size)[k % size] * truth[k % size];
    }
    matrix.factor();
    matrix.solve(values.data());
    CHECK(largest_difference(values, truth) < 1e-10);
  }
}

TEST_CASE("Jacobi's method finds each eigenvalue of a graded matrix to its own precision") {
  // Their product is the determinant: that of the second differences, size + 1, times the squares of the scales.
  constexpr int size = 11;
  const auto scale = [](int index) { return std::pow(10.0, index - 5); };
  std::vector<double> matrix(std::size_t{size} * size);
  for (int i = 0; i < size; ++i) {
    for (int j = std::max(i - 1, 0); j < std::min(i + 2, size); ++j)
      matrix[i * size + j] = (i == j ? 2 : -1) * scale(i) * scale(j);
  }
  const detail::JacobiEigenvectors modes(matrix, size);
  double product = 1;
  for (int index = 0; index < size; ++index) product *= modes.value(index);
  CHECK(relative_miss(product, size + 1) < 1e-12);
}

TEST_CASE("processors without wide vectors get the same curve") {
  const auto experiment = fig8_anisotropic();
  const Result result =
      run_on_narrow_vectors(Simulator{experiment.model, experiment.profile}, experiment.program.waveform());
  CHECK(curve_error(result, experiment.run()) < 1e-9);
}
