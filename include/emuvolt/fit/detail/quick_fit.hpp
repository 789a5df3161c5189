#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/detail/applied.hpp"
#include "emuvolt/fit/detail/selection/misfit.hpp"
#include "emuvolt/fit/fit_result.hpp"
#include "emuvolt/fit/options.hpp"

namespace emuvolt::detail::fitting {

EMUVOLT_API Misfit misfit_of(const FitResult& result);

/// One model on the data, for the many fits of a comparison. They need no errors, which are most of a fit's cost.
class QuickFit {
 public:
  /// At the parameters' starts. They must outlive it. Throws InputError if the data do not allow a fit.
  EMUVOLT_API QuickFit(Simulate simulate, const std::vector<FitParameter>& parameters, const std::vector<FitData>& data,
                       const FitOptions& options);
  QuickFit(const QuickFit&) = delete;
  QuickFit& operator=(const QuickFit&) = delete;
  EMUVOLT_API ~QuickFit();

  /// Why the model cannot be simulated, if it cannot. Nothing else may then be asked.
  EMUVOLT_API std::optional<std::string> failure() const;

  EMUVOLT_API std::size_t simulations() const;
  EMUVOLT_API double squares() const;
  EMUVOLT_API Misfit misfit() const;

  /// One for each parameter.
  EMUVOLT_API std::vector<double> values() const;

  /// The misfit that a descent should reach if the residuals were linear. The slopes by the first parameters are
  /// borrowed from the `smaller` model that this one adds to, so only the new ones cost simulations.
  EMUVOLT_API Misfit promise(QuickFit& smaller);

  /// Returns false if it ran out of iterations. `may_go_on` is told the relative residual before each step.
  EMUVOLT_API bool descend(const Patience& patience, const std::function<bool(double)>& may_go_on);

  /// Descends to the end, and finds the errors too.
  EMUVOLT_API FitResult finish(std::size_t max_iterations);

 private:
  struct Work;
  std::unique_ptr<Work> work_;
};

}  // namespace emuvolt::detail::fitting

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/detail/quick_fit.ipp"
#endif
