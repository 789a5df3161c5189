#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// The mesh and time steps of one run, opaque. See Options::grid.
struct Grid;

/// The current of one electron transfer in one phase.
struct PartialCurrent {
  std::string name{};             ///< `A_B_oil`, or `A_B` in one phase; unique in its result.
  std::string reactant{};         ///< The first species on the left of the equation.
  std::string product{};          ///< The first species on the right.
  std::optional<Phase> phase{};   ///< Empty in a one-phase solution, and for a step of the surface alone.
  std::vector<double> current{};  ///< A, for each sample; the net current in a pulse technique.
  double charge = 0;              ///< C passed over the whole run.
};

/// An adsorbed species or a solid on the electrode.
///
/// The tolerance holds relative to the electrode's sites, or for a solid to its largest amount or one monolayer.
struct SurfaceAmount {
  std::string species{};         ///< Its name.
  bool solid = false;            ///< Or else adsorbed.
  std::vector<double> amount{};  ///< mol/m², for each sample.
  double change = 0;             ///< mol gained over the run.
};

/// One species in one phase, at each of the times asked for.
struct ConcentrationProfile {
  std::string species{};         ///< Its name.
  std::optional<Phase> phase{};  ///< Empty in a one-phase solution.
  /// mol per m³ of the whole medium, indexed by time and then by distance.
  std::vector<std::vector<double>> concentration{};
  /// At a disk, the same around it: indexed by time, and then by Profiles::map_radius within Profiles::map_distance.
  std::vector<std::vector<double>> map{};
};

/// What the solution looks like at Options::profile_times. At a disk, the distances lie along its axis.
struct Profiles {
  std::vector<double> time{};                   ///< s, ascending.
  std::vector<double> potential{};              ///< V at each time, as in Result::potential.
  std::vector<double> distance{};               ///< m from the electrode, ascending from 0 and graded toward it.
  std::vector<double> oil_fraction{};           ///< o(x) at each distance; empty in a one-phase solution.
  std::vector<ConcentrationProfile> species{};  ///< Each species that is not buffered, oil before water.

  double disk_radius = 0;              ///< m. It is 0, and there are no maps, unless the electrode is a disk.
  std::vector<double> map_radius{};    ///< m from the disk's axis, ascending, for each column of a map.
  std::vector<double> map_distance{};  ///< m from the disk's plane, ascending, for each row of a map.
};

/// What a run cost.
struct Effort {
  std::size_t nodes = 0;           ///< Of the mesh that gave the result.
  std::size_t steps = 0;           ///< Time steps tried, on every mesh.
  std::size_t factorizations = 0;  ///< Of the block-tridiagonal system, on every mesh.
};

/// A simulated curve, in SI with oxidation positive. It never holds NaN or infinity.
struct Result {
  std::vector<double> time{};  ///< s, one for each sample.
  /// V, as applied; the base staircase in a pulse technique; as measured under current control.
  std::vector<double> potential{};
  std::vector<double> current{};  ///< A, charging included; forward minus reverse in a pulse technique.
  std::vector<double> forward{};  ///< A, at the end of each pulse; empty unless square-wave or differential pulse.
  std::vector<double> reverse{};  ///< A, at the end of the rest of each period; empty likewise.
  std::vector<PartialCurrent> partial_currents{};  ///< Each electron transfer in turn, oil before water.

  /// The faradaic current over F A c √(D F v / RT); empty unless the program has one scan rate v. Here c is the total
  /// bulk concentration, and D belongs to the first species that has any, in the oil if there is oil.
  std::vector<double> chi{};

  /// The largest error of any current at any sample, over the largest |current|; or, if more, that of a measured
  /// potential or a surface amount over its own scale. Empty where nothing controls it: on the paper's grid and on a
  /// frozen one.
  std::optional<double> error_estimate{};

  /// The amount that appeared or vanished, over the amount converted at the electrode. Empty where it is not known
  /// what is conserved: at a rotating disk, and with a user's own rate laws.
  std::optional<double> mass_balance{};

  std::vector<double> amount_change{};  ///< mol gained by each species over the run, both phases together.
  Profiles profiles{};                  ///< Empty unless asked for.
  std::vector<std::string> warnings{};  ///< Whole sentences for the user. Show them.
  /// An observer stopped the run. The samples end there, and there are no charges, amounts or mass balance.
  bool cancelled = false;

  Effort effort{};                     ///< What the run cost.
  std::shared_ptr<const Grid> grid{};  ///< Null unless Options::keep_grid was set.

  std::vector<SurfaceAmount> surface_amounts{};  ///< Each adsorbed species, then each solid.
  bool current_controlled = false;               ///< The current was imposed, and the potential measured.
  /// Under current control, the time in s at which each step ended, by its duration or at its cut-off potential.
  std::vector<double> step_ends{};
  std::vector<Diagnostic> diagnostics{};  ///< The #warnings, each with its code.
};

/// The tolerance could not be met. The best curve found is kept, with its error estimate.
class AccuracyError : public SolverError {
 public:
  /// Thrown by the simulator only.
  AccuracyError(const std::string& message, Result best)
      : SolverError(message, DiagnosticCode::tolerance_not_met),
        best_(std::make_shared<const Result>(std::move(best))) {}

  /// The most accurate result reached.
  const Result& best() const noexcept { return *best_; }

 private:
  std::shared_ptr<const Result> best_;
};

/// The cell cannot sustain an imposed current: what reacts has run out, and the potential runs away.
class CurrentError : public SolverError {
 public:
  /// Thrown by the simulator only.
  CurrentError(const std::string& message, double time, Result curve)
      : SolverError(message, DiagnosticCode::current_not_sustained),
        time_(time),
        curve_(std::make_shared<const Result>(std::move(curve))) {}

  /// When it happened, in s from the start.
  double time() const noexcept { return time_; }

  /// The rows until then, which meet the tolerance. Empty from a Potentiostat, whose caller has them already.
  const Result& curve() const noexcept { return *curve_; }

 private:
  double time_;
  std::shared_ptr<const Result> curve_;
};

}  // namespace emuvolt
