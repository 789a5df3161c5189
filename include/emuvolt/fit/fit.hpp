#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/detail/applied.hpp"
#include "emuvolt/fit/options.hpp"
#include "emuvolt/fit/parameter.hpp"
#include "emuvolt/fit/result.hpp"

namespace emuvolt {
namespace detail::fitting {

template <class Make, class... Curve>
concept MakesSimulator = requires(const Make& make, const ParameterValues& values, Curve... curve,
                                  const TabulatedProgram& program, const Options& options) {
  { make(values, curve...).run(program, options) } -> std::convertible_to<Result>;
};

/// Hides the type of the simulators. It refers to `make_simulator`, so it must not outlive it.
template <class Make>
Simulate simulate_with(const Make& make_simulator) {
  return [&make_simulator](const ParameterValues& values, [[maybe_unused]] std::size_t curve, const Applied& applied,
                           const Options& run_options) {
    if constexpr (MakesSimulator<Make, std::size_t>) {
      return apply_to(make_simulator(values, curve), applied, run_options);
    } else {
      return apply_to(make_simulator(values), applied, run_options);
    }
  };
}

EMUVOLT_API FitResult run_fit(Simulate simulate, const std::vector<FitParameter>& parameters,
                              const std::vector<FitData>& data, const FitOptions& options);

/// Of a model without parameters.
EMUVOLT_API std::vector<double> residuals_of(Simulate simulate, const std::vector<FitData>& data,
                                             const FitOptions& options);

}  // namespace detail::fitting

/// A function from ParameterValues, and optionally a curve's index from 0, to a Simulator with any policies.
template <class Make>
concept SimulatorFactory = detail::fitting::MakesSimulator<Make> || detail::fitting::MakesSimulator<Make, std::size_t>;

/// Finds the parameters with which a simulator best matches measured curves, and how well the data determine them.
///
/// It minimises the sum of the squared residuals, each over its scale; see FittedQuantity. `make_simulator` is called
/// from several threads at once. To tie two quantities, use one value for both; to let curves differ, take the index.
/// With no parameters, it only compares the simulator with the data.
///
///     auto result = fit(
///         [&](const ParameterValues& values) {
///           Model model = guess;
///           model.electron_transfers[0].rate_constant = {values["k0"]};
///           return Simulator{model};
///         },
///         {{.name = "k0", .start = 0.01_cm_per_s}}, {{.measurement = read_measurement("scan.mpt")}});
///
/// An Error that is thrown at some values only turns the search away from them. The one thrown at the guess reaches
/// the caller if it is an InputError, or if no other start can be simulated either. A fit that does not converge
/// returns, and says so. Throws InputError for parameters or data that it cannot use.
template <SimulatorFactory Make>
FitResult fit(const Make& make_simulator, const std::vector<FitParameter>& parameters, const std::vector<FitData>& data,
              const FitOptions& options = {}) {
  return detail::fitting::run_fit(detail::fitting::simulate_with(make_simulator), parameters, data, options);
}

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/fit.ipp"
#endif
