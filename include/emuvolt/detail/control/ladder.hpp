#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/detail/control/disk_resolution.hpp"
#include "emuvolt/detail/control/solution_pair.hpp"
#include "emuvolt/detail/medium/discretization.hpp"
#include "emuvolt/options.hpp"

namespace emuvolt::detail {

/// What is asked of a solution, whatever its level.
struct Demand {
  double tolerance = 0;
  double step_tolerance = 0;  ///< Tighter where the current that counts is a difference.
  double current_scale = 0;   ///< A: what the largest current is expected to be, or 0.
  TimeScales times{};
  bool profiles = false;
  bool end_state = false;               ///< The finer solution's concentrations are read.
  std::optional<TimeScales> stepped{};  ///< If the steps need not resolve all the times that the mesh must.
  /// A disk's columns will not do: for explicit steps, or to solve exactly with a Jacobian that varies along its plane.
  bool single_matrix = false;
  std::vector<FineSpan> fronts{};  ///< With their widths at level 0. The Ladder fills them in.
};

/// One rung of the ladder, ready to start.
struct Level {
  Mesh mesh;
  StepGoal goal;
  Discretization start;
};

inline DiskMesh::Kind disk_kind(const Problem& problem, const Demand& demand, bool relaxes) {
  if (demand.single_matrix) return DiskMesh::Kind::spheroids;
  if (relaxes) return DiskMesh::Kind::amounts;
  return suits_columns(problem, demand.times) ? DiskMesh::Kind::columns : DiskMesh::Kind::spheroids;
}

inline MeshResolution resolution_for(const Problem& problem, const Demand& demand, int level) {
  MeshResolution resolution = mesh_resolution(problem, demand.tolerance, level);
  for (FineSpan span : demand.fronts) {
    span.width *= std::pow(LevelTuning::front_width_per_level, level);
    resolution.fronts.push_back(span);
  }
  if (demand.profiles) resolution.reach *= LevelTuning::reach_for_profiles;
  return resolution;
}

/// Enough of a level to know its rest state. A disk is still a plane.
inline Level draft_level(const std::shared_ptr<const Problem>& problem, SolverFactory make_solver, const Demand& demand,
                         int level) {
  // With nothing dissolved, any mesh will do.
  Mesh mesh = problem->fields() > 0
                  ? MeshBuilder(*problem, demand.times, resolution_for(*problem, demand, level)).build()
                  : Mesh{{0, 1e-6}, 1, 1};
  Discretization start = discretize(problem, mesh, make_solver);
  return {std::move(mesh), {}, std::move(start)};
}

inline Level finish_level(const std::shared_ptr<const Problem>& problem, SolverFactory make_solver,
                          const Demand& demand, int level, Level draft) {
  const TimeScales& stepped = demand.stepped ? *demand.stepped : demand.times;
  draft.goal = step_goal(demand.step_tolerance, level, demand.current_scale, stepped);
  // Only currents are checked, and relaxations are less accurate far from the electrode.
  if (!demand.profiles)
    draft.goal.relaxations = relaxation_band(draft.start.equations, demand.step_tolerance, level, stepped);
  if (!problem->needs_rings()) return draft;

  const DiskMesh::Kind kind = disk_kind(*problem, demand, draft.goal.relaxations.has_value());
  draft.mesh.disk = std::make_shared<const DiskMesh>(
      disk_mesh(*problem, kind, resolution_for(*problem, demand, level), demand.tolerance, level, demand.times));
  draft.start = discretize(problem, draft.mesh, make_solver);
  return draft;
}

inline Level make_level(const std::shared_ptr<const Problem>& problem, SolverFactory make_solver, const Demand& demand,
                        int level) {
  return finish_level(problem, make_solver, demand, level, draft_level(problem, make_solver, demand, level));
}

/// Whether the reacting fields' rest values at the electrode differ by less than this share of the largest.
inline bool start_alike(const Level& lower, const Level& upper, double share) {
  double largest = 0;
  double difference = 0;
  for (const Channel& channel : upper.start.equations.channels()) {
    for (const int port : channel.causes) {
      if (port >= upper.start.equations.fields()) continue;
      largest = std::max(largest, upper.start.rest[port]);
      difference = std::max(difference, std::abs(upper.start.rest[port] - lower.start.rest[port]));
    }
  }
  return difference <= share * largest;
}

/// The resolutions that a run or a Potentiostat climbs until two neighbours agree. The finer is then the result, and
/// their difference, which is the coarser one's error, bounds its own.
class Ladder {
 public:
  Ladder(std::shared_ptr<const Problem> problem, Engine engine, int level = 0)
      : problem_(std::move(problem)), engine_(std::move(engine)), level_(level) {}

  /// That of the coarser solution.
  int level() const { return level_; }

  /// Returns false at the top. `excess` is how far the last pair disagreed, over what is allowed, and `fine` is the
  /// finer of the two.
  bool climb(const Solution& fine, double excess = LevelTuning::usual_excess) {
    using Tuning = LevelTuning;
    if (level_ >= Tuning::highest_level) return false;
    const std::optional<Roughness>& roughness = fine.roughness();
    level_ = std::min(level_ + (excess > Tuning::far_off && !roughness ? 2 : 1), Tuning::highest_level);
    if (!roughness) return true;
    const double least_gain = fronts_.empty() ? 1 : Tuning::least_further_front_gain;
    const double gain = std::clamp(excess / Tuning::front_aim, least_gain, Tuning::largest_front_gain);
    for (FineSpan span : roughness->spans(gain)) {
      span.width /= std::pow(Tuning::front_width_per_level, level_);
      fronts_.push_back(span);
    }
    return true;
  }

  /// Drafts of this level and the next, once their rest states agree. A wrong one would scale a whole curve.
  std::pair<Level, Level> drafts(Demand demand) {
    demand.fronts = fronts_;
    const auto make = [&](int above) { return draft_level(problem_, engine_.make_solver, demand, level_ + above); };
    std::pair pair(make(0), make(1));
    while (level_ < LevelTuning::levels_judged_at_rest &&
           !start_alike(pair.first, pair.second, LevelTuning::rest_state_share * demand.tolerance)) {
      Level next = make(2);
      if (start_alike(pair.second, next, LevelTuning::confirmed_rest_state_share * demand.tolerance)) break;
      pair.first = std::exchange(pair.second, std::move(next));
      ++level_;
    }
    return pair;
  }

  /// The same, ready to start.
  std::pair<Level, Level> levels(Demand demand) {
    demand.single_matrix = demand.single_matrix || !engine_.collocates();
    demand.fronts = fronts_;
    std::pair<Level, Level> pair = drafts(demand);
    const auto finish = [&](Level& draft, int above) {
      return finish_level(problem_, engine_.make_solver, demand, level_ + above, std::move(draft));
    };
    return {finish(pair.first, 0), finish(pair.second, 1)};
  }

  /// The finer one adds its steps to `record`, if there is one.
  SolutionPair start(std::pair<Level, Level> levels, const Demand& demand, double start_potential,
                     std::vector<TakenStep>* record = nullptr) const {
    const auto solution = [&](Level& level, StepPlan plan) {
      plan.goal = level.goal;
      return std::make_unique<Solution>(std::move(level.start), engine_, plan, start_potential);
    };
    auto coarse = solution(levels.first, {.gives_concentrations = false});
    return {solution(levels.second, {.record = record, .gives_concentrations = demand.end_state, .seeks_fronts = true}),
            std::move(coarse), level_ >= LevelTuning::lenient_level};
  }

 private:
  std::shared_ptr<const Problem> problem_;
  Engine engine_;
  int level_;
  std::vector<FineSpan> fronts_;
};

}  // namespace emuvolt::detail
