#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

inline constexpr double loosest_tolerance = 1e-2;   ///< The upper limit of Options::tolerance.
inline constexpr double default_tolerance = 1e-4;   ///< Options::tolerance unless given.
inline constexpr double tightest_tolerance = 1e-6;  ///< The lower limit of Options::tolerance.

/// The most times at which one run keeps profiles.
inline constexpr std::size_t max_profile_times = 10'000;

/// One row of a Result, as an observer sees it.
struct Sample {
  double time = 0;                             ///< s.
  double potential = 0;                        ///< V, as applied; as measured under current control.
  double current = 0;                          ///< A.
  std::span<const double> partial_currents{};  ///< A, ordered as in a Result; valid during the call only.
  std::span<const double> surface_amounts{};   ///< mol/m², likewise.
};

/// How far a run has come.
struct RunProgress {
  std::size_t pass = 1;  ///< A run goes through its program again, on a finer mesh, until it meets the tolerance.
  double share = 0;      ///< Of this pass, from 0 to 1.
};

/// Is told often how far a run has come. An exception from it ends the run, and reaches the caller.
using ProgressFunction = std::function<void(const RunProgress&)>;

/// How one run is made.
struct Options {
  /// No sample of any current is further from the exact solution than this times the largest |current|, and no
  /// measured potential further than this times 1 V. Under current control, and where a deposit runs out, a sample may
  /// also be early or late by this times the run's duration. Where a thick deposit leaves a disk, a warning says how
  /// much worse the curve is.
  double tolerance = default_tolerance;

  /// When to keep the concentration profiles, in s from 0 to the program's end.
  std::vector<double> profile_times{};

  /// Sees each sample once, in order, as soon as it is known to meet the tolerance. Returning false cancels the run.
  std::function<bool(const Sample&)> observer{};

  /// Keep the mesh and steps in Result::grid.
  bool keep_grid = false;

  /// Repeat the mesh and steps of an earlier run of the same program, with no error control. The curve then depends
  /// smoothly on the parameters, which finite differences need, and costs about half. For small changes only.
  std::shared_ptr<const Grid> grid{};

  ProgressFunction progress{};  ///< Called after each time step and each sample of each pass.

  /// The run fails with a SolverError once it has tried about this many time steps; see Effort::steps. 0 is no limit.
  std::size_t max_steps = 0;
};

namespace detail {

inline void validate_tolerance(double tolerance) {
  require_between("numerics.tolerance", tolerance, tightest_tolerance, loosest_tolerance);
}

}  // namespace detail
}  // namespace emuvolt
