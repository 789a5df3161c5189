#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/report.hpp"
#include "emuvolt/fit/fit.hpp"

namespace emuvolt::detail::fitting {

inline void validate_request(const std::vector<FitParameter>& parameters, const std::vector<FitData>& data,
                             const FitOptions& options) {
  if (data.empty()) throw InputError("a fit needs at least one curve");
  if (parameters.size() > max_fit_parameters) {
    throw InputError("a fit may have at most " + std::to_string(max_fit_parameters) + " parameters");
  }
  std::set<std::string> names;
  for (const FitParameter& parameter : parameters) {
    if (parameter.name.empty()) throw InputError("every parameter of a fit needs a name");
    if (!names.insert(parameter.name).second) throw InputError("two parameters are named \"" + parameter.name + "\"");
  }
  require_between("tolerance", options.tolerance, tightest_tolerance, loosest_tolerance);
  require_between("starts", static_cast<double>(options.starts), 1, max_fit_starts);
  require_positive("max_iterations", static_cast<double>(options.max_iterations));
}

EMUVOLT_API FitResult run_fit(Simulate simulate, const std::vector<FitParameter>& parameters,
                              const std::vector<FitData>& data, const FitOptions& options) {
  validate_request(parameters, data, options);
  Objective objective(std::move(simulate), parameters, data, options);
  const Findings findings = Search(objective, options).run();
  return report(objective, findings);
}

EMUVOLT_API std::vector<double> residuals_of(Simulate simulate, const std::vector<FitData>& data,
                                             const FitOptions& options) {
  validate_request({}, data, options);
  const Point point = Objective(std::move(simulate), {}, data, options).at(VectorXd());
  if (point.failure) std::rethrow_exception(point.failure);
  return {point.residual.begin(), point.residual.end()};
}

}  // namespace emuvolt::detail::fitting
