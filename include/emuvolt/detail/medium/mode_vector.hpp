#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "emuvolt/detail/medium/factorizations.hpp"

namespace emuvolt::detail {

/// A value for each concentration in each mode of the Radau method: first the right side of a step, and after the two
/// sweeps its solution.
template <int Stages>
class ModeVector {
 public:
  using Values = StageValues<Stages>;
  using Fluxes = std::vector<Values>;

  explicit ModeVector(const Equations& equations)
      : equations_(equations),
        tableau_(RadauTableau<Stages>::get()),
        padded_{equations.nodes(), equations.fields()},
        modes_(padded_.size()) {}

  /// Arranged by PaddedIndex.
  Values* data() { return modes_.data(); }

  /// `index` is that of a node's concentration in the state.
  Values& at(int node, int index) { return modes_[index + node]; }
  Values in_stages(int node, int index) const { return tableau_.from_modes * modes_[index + node]; }

  void clear() { std::fill(modes_.begin(), modes_.end(), Values{}); }

  /// A right side that is the same at every stage.
  void load_constant(const std::vector<double>& rates) {
    const Values constant = tableau_.to_modes * Values::all(1);
    padded_.each([&](int /*node*/, int index, int padded) { modes_[padded] = rates[index] * constant; });
  }

  void add_sources(const Fluxes& fluxes, double sign) {
    for (int index = 0; index < std::ssize(fluxes); ++index) {
      const Values flux = sign * (tableau_.to_modes * fluxes[index]);
      equations_.each_source(index, [&](int padded, double amount) { modes_[padded] += amount * flux; });
    }
  }

  /// The sweep toward the electrode.
  void eliminate(Factorizations<Stages>& system) { system.eliminate(modes_[0].values); }

  /// The sweep back, with the electrode's fluxes.
  void substitute(Factorizations<Stages>& system, const Fluxes& fluxes) {
    std::fill_n(modes_.begin(), equations_.rings() * padded_.stride(), Values{});
    add_sources(fluxes, 1);
    system.substitute(modes_[0].values);
  }

  /// Adds a weighted sum of the solution's stages.
  void add_to(const Values& stage_shares, double* concentrations) const {
    const Values shares = tableau_.mode_shares(stage_shares);
    padded_.each(
        [&](int /*node*/, int index, int padded) { concentrations[index] += (shares * modes_[padded]).sum(); });
  }

 private:
  const Equations& equations_;
  const RadauTableau<Stages>& tableau_;
  PaddedIndex padded_;
  std::vector<Values> modes_;
};

}  // namespace emuvolt::detail
