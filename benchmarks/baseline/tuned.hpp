#pragma once

#include <string>
#include <vector>

#include "baseline/mesh.hpp"
#include "baseline/problem.hpp"
#include "support/emulsion_cases.hpp"
#include "support/one_phase_cases.hpp"

namespace baseline {

struct TunedCase {
  std::string name{};
  Problem problem{};
  Settings settings{};
};

/// The fastest settings that tune_baseline found to meet 1e-4, knowing each case's exact curve.
inline std::vector<TunedCase> tuned_cases() {
  const auto tuned = [](const auto& source, const Settings& settings) {
    return TunedCase{source.name, problem_of(source), settings};
  };
  return {tuned(support::fig7(), {0.0146, 0.426, 3.41, 9.38e-06, 4.08e-07, 6, false}),
          tuned(support::fig8_anisotropic(), {0.000398, 0.245, 6.13, 1.82e-05, 6.48e-07, 2, false}),
          tuned(support::ee(), {0.058, 0.529, 0, 5.29e-06, 9.64e-07, 5, false}),
          tuned(support::dimerisation(), {0.0225, 0.534, 0, 1.88e-05, 4.41e-07, 8, false})};
}

}  // namespace baseline
