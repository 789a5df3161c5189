#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "emuvolt/detail/equation.hpp"
#include "emuvolt/detail/reactions/species_table.hpp"
#include "emuvolt/detail/require.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt::detail {

/// One side of an equation as indices into a SpeciesTable, ascending, one for each molecule.
struct Molecules {
  std::vector<int> dissolved{};
  std::vector<int> surface{};
  std::vector<int> buffered{};
  int adsorbed = 0;     ///< How many of `surface` are.
  std::string first{};  ///< The name that was written first.

  /// Those that count toward a limit.
  std::size_t count() const { return dissolved.size() + surface.size(); }

  /// The product of the buffered concentrations.
  double buffer(const SpeciesTable& table, Phase phase) const {
    double product = 1;
    for (const int index : buffered) product *= buffered_concentration(table.buffered[index], phase);
    return product;
  }
};

/// The equation of one step, with its names resolved.
struct Stoichiometry {
  std::string key{};   ///< Of the step, such as `reaction.2`.
  std::string text{};  ///< As given.
  Molecules left{};
  Molecules right{};
  int released_electrons = 0;  ///< z: positive for an oxidation.
  bool reversible = false;

  bool second_order() const { return left.dissolved.size() > 1 || (reversible && right.dissolved.size() > 1); }
  bool on_surface() const { return !left.surface.empty() || !right.surface.empty(); }
  bool has_dissolved() const { return !left.dissolved.empty() || !right.dissolved.empty(); }

  [[noreturn]] void refuse(const std::string& rule, DiagnosticCode code = DiagnosticCode::bad_value) const {
    throw ParameterError(key + ".equation", '"' + text + '"', rule, code);
  }
};

/// The most molecules on one side of a step at the electrode.
inline constexpr std::size_t most_molecules_at_electrode = 3;

inline Molecules resolve_side(const SpeciesTable& table, const std::vector<std::string>& names,
                              const Stoichiometry& step, bool may_be_unnamed) {
  Molecules side{.first = names.empty() ? "" : names.front()};
  const auto add = [](std::vector<int>& list, int index) {
    if (index >= 0) list.insert(std::upper_bound(list.begin(), list.end(), index), index);
    return index >= 0;
  };
  for (const std::string& name : names) {
    const int on_surface = index_of(table.surface, name);
    if (on_surface >= 0 && !table.surface[on_surface].solid) ++side.adsorbed;
    const bool known = add(side.dissolved, index_of(table.dissolved, name)) ||
                       add(side.buffered, index_of(table.buffered, name)) || add(side.surface, on_surface);
    if (known || (may_be_unnamed && name == "products")) continue;
    if (name == "products") step.refuse("can have \"products\" only after ->");
    step.refuse("there is no species named \"" + name + '"', DiagnosticCode::unknown_species);
  }
  return side;
}

inline Stoichiometry resolve_equation(const SpeciesTable& table, const std::string& key, const std::string& text,
                                      bool has_electrons) {
  const Equation equation = parse_equation(key + ".equation", text);
  Stoichiometry step{.key = key,
                     .text = text,
                     .released_electrons = equation.right_electrons - equation.left_electrons,
                     .reversible = equation.reversible};
  if (!has_electrons && equation.left_electrons + equation.right_electrons > 0)
    step.refuse("has electrons, so it must be an electron transfer");
  if (equation.left.empty() || equation.right.empty() ||
      (has_electrons && (equation.left_electrons > 0) == (equation.right_electrons > 0))) {
    step.refuse("must have a species on each side and electrons on one side, as in \"A + e = B\"");
  }
  step.left = resolve_side(table, equation.left, step, false);
  step.right = resolve_side(table, equation.right, step, !equation.reversible);
  if (step.left.dissolved == step.right.dissolved && step.left.surface == step.right.surface)
    step.refuse("must have different species on its two sides, apart from buffered ones");
  return step;
}

/// For an electron transfer or a reaction at the electrode.
inline void require_surface_stoichiometry(const Stoichiometry& step) {
  if (step.left.count() > most_molecules_at_electrode ||
      (step.reversible && step.right.count() > most_molecules_at_electrode)) {
    step.refuse("may have at most three molecules a side, apart from buffered ones");
  }
  if (step.left.adsorbed != step.right.adsorbed) {
    step.refuse("must take as many sites on each side, but takes " + std::to_string(step.left.adsorbed) +
                " on the left and " + std::to_string(step.right.adsorbed) +
                " on the right; only an adsorption changes their number");
  }
}

inline void require_medium_stoichiometry(const Stoichiometry& step) {
  if (step.on_surface()) step.refuse("names a species on the electrode, so it belongs to SurfaceChemistry");
  if (step.left.count() > 2 || (step.reversible && step.right.count() > 2))
    step.refuse("may have at most two molecules a side, apart from buffered ones and products after ->");
  if (step.left.count() == 0 && !step.reversible)
    step.refuse("uses only buffered species, so it would never end; write it with =");
}

inline Stoichiometry transfer_stoichiometry(const SpeciesTable& table, const Model& model, std::size_t index) {
  Stoichiometry step =
      resolve_equation(table, element_key("electron_transfer", index), model.electron_transfers[index].equation, true);
  if (!step.reversible) step.refuse("must be written with =; a small rate constant makes it irreversible");
  require_surface_stoichiometry(step);
  return step;
}

inline std::string reaction_key(const Reaction& reaction, const char* array, std::size_t index) {
  return reaction.name.empty() ? element_key(array, index) : reaction.name;
}

/// Of reactions in the medium.
inline std::vector<Stoichiometry> stoichiometries(const SpeciesTable& table, std::span<const Reaction> reactions) {
  std::vector<Stoichiometry> all;
  for (const Reaction& reaction : reactions) {
    const Stoichiometry& step = all.emplace_back(
        resolve_equation(table, reaction_key(reaction, "reaction", all.size()), reaction.equation, false));
    require_medium_stoichiometry(step);
  }
  return all;
}

}  // namespace emuvolt::detail
