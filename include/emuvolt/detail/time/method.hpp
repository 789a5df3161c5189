#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "emuvolt/detail/interface/circuit.hpp"
#include "emuvolt/detail/medium/equations.hpp"
#include "emuvolt/detail/seam/medium_stages.hpp"
#include "emuvolt/detail/time/engine.hpp"
#include "emuvolt/detail/time/step_plan.hpp"

namespace emuvolt::detail {

/// How an attempt at a step went. Currents are in amperes.
struct Trial {
  Verdict verdict = Verdict::diverged;
  double error = 0;           ///< The largest in any current.
  double relative_error = 0;  ///< The largest in the potential, over 1 V, or in a surface amount, over its scale.
  double current = 0;         ///< The size of the cell's at the end; at open circuit, of the largest partial one.
  double noise = 0;           ///< What rounding alone would give as the error.
  int iterations = 0;

  bool solved() const { return verdict == Verdict::solved; }

  /// Takes a signal's error, and its size at the end.
  void add(const Circuit& circuit, const StateLayout& layout, int signal, double own_error, double size) {
    const bool is_circuit = signal == layout.transfers;
    if (is_circuit) current = std::max(current, std::abs(circuit.current(size)));
    if (signal < layout.transfers && circuit.segment().current == 0.0) current = std::max(current, size);
    if (signal < layout.transfers || (is_circuit && !circuit.sets_current())) {
      error = std::max(error, own_error);
    } else {
      relative_error = std::max(relative_error, own_error / (is_circuit ? 1 : std::max(size, 1.0)));
    }
  }
};

/// A stepper with what the simulator needs beside: an error estimate, and values within a step.
class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  /// The power of the step size in Trial::error.
  virtual int error_order() const = 0;

  /// If not, every sample must be the end of a step.
  virtual bool interpolates() const = 0;

  virtual Trial attempt(const State& state, double time, double step, const IterationGoal& goal) = 0;
  virtual void accept(State& state) = 0;

  /// A signal of the StateLayout, at fractions of the step just accepted.
  virtual void sample(int signal, std::span<const double> fractions, double* out) const = 0;

  /// Gives a copy of the state the concentrations at a fraction of that step; until then they may lag. After a further
  /// attempt, only those at its end are known.
  virtual void fill_concentrations(double fraction, State& state) const = 0;

  virtual std::size_t factorizations() const = 0;
};

}  // namespace emuvolt::detail
