#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <vector>

#include "emuvolt/solver/equations.hpp"
#include "emuvolt/solver/impedance.hpp"
#include "emuvolt/solver/shifted_solver.hpp"

namespace emuvolt::detail {

/// How many factored step sizes are kept. After a jump the steps climb through many more sizes than a sweep needs.
inline constexpr int step_sizes_of_sweeps = 9;
inline constexpr int step_sizes_of_jumps = 24;

/// The factored system for the step at hand. With linear chemistry each step size is factored once and kept.
template <int Stages>
class Factorizations {
 public:
  Factorizations(const Equations& equations, SolverFactory make_solver, int kept_step_sizes)
      : equations_(equations),
        solver_(make_solver(equations.space(), equations.problem().layout, Tableau::modes,
                            equations.problem().chemistry.linear() ? kept_step_sizes : 1)),
        slots_(solver_->slots(), Slot{Impedance<Stages>(equations.channels().size())}) {
    equations.jacobian(std::vector<double>(equations.concentrations()).data(), jacobian_);
  }

  /// For linear chemistry, whose Jacobian never changes.
  void select(double step) {
    const auto same = [&](const Slot& slot) { return std::abs(slot.step - step) <= 1e-10 * step; };
    auto found = std::find_if(slots_.begin(), slots_.end(), same);
    const bool missing = found == slots_.end();
    const auto older = [](const Slot& a, const Slot& b) { return a.last_use < b.last_use; };
    if (missing) found = std::min_element(slots_.begin(), slots_.end(), older);
    slot_ = static_cast<int>(found - slots_.begin());
    found->last_use = ++uses_;
    if (missing) factor(step);
  }

  void linearise_at(const double* concentrations, double step) {
    equations_.jacobian(concentrations, jacobian_);
    factor(step);
  }

  void eliminate(double* modes) { solver_->eliminate(slot_, modes); }
  void substitute(double* modes) { solver_->substitute(slot_, modes); }
  const Impedance<Stages>& impedance() const { return slots_[slot_].impedance; }
  const std::vector<double>& jacobian() const { return jacobian_; }
  std::size_t count() const { return count_; }

 private:
  using Tableau = RadauTableau<Stages>;

  struct Slot {
    Impedance<Stages> impedance;
    double step = 0;
    std::size_t last_use = 0;
  };

  void factor(double step) {
    auto shifts = Tableau::get().eigenvalues;
    for (Complex& shift : shifts) shift /= step;
    solver_->factor(slot_, shifts, jacobian_);
    slots_[slot_].impedance.update(equations_.channels(), *solver_, slot_);
    slots_[slot_].step = step;
    ++count_;
  }

  const Equations& equations_;
  std::unique_ptr<ShiftedSolver> solver_;
  std::vector<Slot> slots_;
  std::vector<double> jacobian_;
  int slot_ = 0;
  std::size_t uses_ = 0;
  std::size_t count_ = 0;
};

}  // namespace emuvolt::detail
