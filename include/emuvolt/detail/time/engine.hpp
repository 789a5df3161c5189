#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "emuvolt/detail/medium/shifted_solver.hpp"

namespace emuvolt::detail {

class Circuit;
class Equations;
class Method;
class SteppedSystem;
struct Engine;
struct StepPlan;

using MethodMaker = std::unique_ptr<Method>(const Engine&, const Equations&, const Circuit&, const StepPlan&);

/// A stepper policy without its type: one step of a state from a time, by a duration. A copy has its own stepper.
using StepFunction = std::function<void(SteppedSystem&, std::vector<double>&, double, double)>;

/// What the stepper policy and the block size contribute to a run.
struct Engine {
  MethodMaker* make_method = nullptr;
  SolverFactory make_solver = nullptr;
  StepFunction step{};  ///< Empty for a RadauMethod.
  int order = 0;        ///< Of `step`.

  bool collocates() const { return !step; }
};

/// For 4, 6 or 8 stages.
template <int Stages>
std::unique_ptr<Method> make_radau_method(const Engine& engine, const Equations& equations, const Circuit& circuit,
                                          const StepPlan& plan);

}  // namespace emuvolt::detail
