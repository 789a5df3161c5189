#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/detail/applied.hpp"
#include "emuvolt/fit/fit_result.hpp"

namespace emuvolt::detail::fitting {

/// A measured curve of any technique, ready to be compared with simulations. Its rows are as in a FittedCurve.
struct Curve {
  std::string name;
  Technique technique = Technique::sweeps;
  Applied applied;
  TabulatedProgram program;          ///< Of sweeps, steps and staircases: straight lines through the rows.
  std::vector<double> time;          ///< On the simulator's clock, for each row.
  std::vector<double> potential;     ///< Of the program, for each row; as measured under current control.
  std::vector<double> frequency;     ///< Of a spectrum.
  std::vector<double> imposed;       ///< The current, under current control.
  std::vector<double> measured;      ///< Less the blank.
  std::vector<double> scale;         ///< What each row's residual is divided by.
  std::vector<std::size_t> sample;   ///< The simulated reading that answers each row.
  std::vector<std::size_t> counted;  ///< The rows that take part.
  Eigen::MatrixXd baseline_terms;    ///< A column for each coefficient; orthonormal over the counted rows.
  double largest_current = 0;
  /// Of a whole first cycle that counts, if nobody said that it was the first.
  std::size_t rows_of_doubtful_cycle = 0;
  std::vector<Diagnostic> warnings;

  Eigen::Index points() const { return static_cast<Eigen::Index>(counted.size()); }

  FittedQuantity quantity() const {
    const MeasuredQuantity measures = traits_of(technique).measures;
    if (measures == MeasuredQuantity::impedance) return FittedQuantity::impedance;
    return measures == MeasuredQuantity::potential ? FittedQuantity::potential : FittedQuantity::current;
  }

  /// The baseline, on every row, that best explains what a simulated current leaves over.
  Eigen::VectorXd baseline(const Eigen::VectorXd& simulated) const {
    Eigen::VectorXd sum = Eigen::VectorXd::Zero(simulated.size());
    for (const auto& term : baseline_terms.colwise()) sum += term(counted).dot(left_over(simulated)) * term;
    return sum;
  }

  /// On the counted rows, over their scale. The baseline is linear, so it is solved for here and is no unknown of the
  /// search.
  Eigen::VectorXd residual(const Eigen::VectorXd& simulated) const { return miss(simulated + baseline(simulated)); }

  /// Likewise, but with no baseline.
  Eigen::VectorXd miss(const Eigen::VectorXd& model) const {
    return left_over(model).cwiseQuotient(Eigen::Map<const Eigen::VectorXd>(scale.data(), model.size())(counted));
  }

  Eigen::VectorXd left_over(const Eigen::VectorXd& model) const {
    return (Eigen::Map<const Eigen::VectorXd>(measured.data(), model.size()) - model)(counted);
  }
};

}  // namespace emuvolt::detail::fitting
