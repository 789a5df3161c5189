#pragma once

#include <memory>
#include <utility>

#include "emuvolt/solver/discretization.hpp"
#include "emuvolt/solver/resolution.hpp"

namespace emuvolt::detail {

/// What is asked of a solution, whatever its level.
struct Demand {
  double tolerance = 0;
  double step_tolerance = 0;  ///< Tighter where the current that counts is a difference.
  double current_scale = 0;   ///< A: what the largest current is expected to be, or 0.
  TimeScales times{};
  bool profiles = false;
};

/// One rung of the ladder of solutions, ready to start.
struct Level {
  Mesh mesh;
  StepGoal goal;
  Discretization start;
};

inline Level make_level(const std::shared_ptr<const Problem>& problem, SolverFactory make_solver, const Demand& demand,
                        int level) {
  MeshResolution resolution = mesh_resolution(*problem, demand.tolerance, level);
  // The far wall shows in profiles long before it shows in the current.
  if (demand.profiles) resolution.reach *= 1.8;
  Mesh mesh = MeshBuilder(*problem, demand.times, resolution).build();
  Discretization start = discretize(problem, mesh, make_solver);
  StepGoal goal = step_goal(demand.step_tolerance, level, demand.current_scale, demand.times);
  // Only currents are checked, and relaxations are less accurate far from the electrode.
  if (!demand.profiles) goal.relaxations = relaxation_band(start.equations, demand.step_tolerance, level, demand.times);
  return {std::move(mesh), goal, std::move(start)};
}

}  // namespace emuvolt::detail
