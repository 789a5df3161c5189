#include <Eigen/LU>

#include "common.hpp"

namespace {

/// Solves one random system in each lane, and compares each with Eigen's dense LU.
template <int Size, int Width>
double block_solver_error(const std::vector<int>& degrees, int size) {
  using Value = detail::ComplexLanes<Width>;
  using Matrix = detail::BlockTridiagonal<Size, Value>;
  const detail::Pattern pattern(degrees);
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

  std::vector<Value> right_side(unknowns + size);  // The last node's worth is the source at the first.
  for (Value& value : right_side) value = draw(0);
  std::vector<Value> solution = right_side;
  matrix.eliminate(solution.data());
  matrix.add_source_at_first_node(solution.data(), &right_side[unknowns]);
  matrix.substitute(solution.data());

  double worst = 0;
  for (int lane = 0; lane < Width; ++lane) {
    Eigen::VectorXcd b = Eigen::VectorXcd::Zero(unknowns);
    for (int i = 0; i < unknowns + size; ++i) b[i % unknowns] += in_lane(right_side[i], lane);
    const Eigen::VectorXcd x = dense[lane].partialPivLu().solve(b);
    for (int i = 0; i < unknowns; ++i) worst += std::abs(x[i] - in_lane(solution[i], lane));
  }
  return worst;
}

}  // namespace

TEST_CASE("the block solver agrees with dense LU") {
  for (const std::vector<int>& degrees : {std::vector{1, 1, 1, 1, 1, 1}, {2, 1, 1}, {4, 5, 3}, {7}}) {
    CHECK(block_solver_error<1, 2>(degrees, 1) < 1e-12);
    CHECK(block_solver_error<2, 4>(degrees, 2) < 1e-12);
    CHECK(block_solver_error<4, 2>(degrees, 4) < 1e-12);
    CHECK(block_solver_error<Eigen::Dynamic, 2>(degrees, 5) < 1e-12);
  }
}

TEST_CASE("the small dense solver pivots") {
  Dice dice(7);
  for (const int size : {2, 5, 24}) {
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

TEST_CASE("processors without wide vectors get the same curve") {
  const auto experiment = fig8_anisotropic();
  const Result result =
      run_on_narrow_vectors(Simulator{experiment.model, experiment.profile}, experiment.program.waveform());
  CHECK(curve_error(result, experiment.run()) < 1e-9);
}
