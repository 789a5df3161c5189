#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <vector>

#include "emuvolt/detail/reactions/block_layout.hpp"
#include "emuvolt/detail/reactions/stoichiometry.hpp"

namespace emuvolt::detail {

using SpeciesSets = std::vector<std::vector<int>>;

/// The sets of species that must be solved together.
///
/// With second-order chemistry, a product on which no rate depends has a set of its own. It can follow the others,
/// which makes their block much cheaper.
inline SpeciesSets coupled_sets(const Model& model, const SpeciesTable& names,
                                const std::vector<Stoichiometry>& reactions,
                                const std::vector<int>& read_by_surface = {}) {
  const bool iterated = std::any_of(reactions.begin(), reactions.end(), [](const auto& r) { return r.second_order(); });
  std::vector<char> tied(names.dissolved.size(), iterated ? 0 : 1);
  const auto tie = [&](int species) {
    if (species >= 0) tied[species] = 1;
  };
  for (std::size_t i = 0; iterated && i < model.electron_transfers.size(); ++i) {
    const Equation transfer =
        parse_equation(element_key("electron_transfer", i) + ".equation", model.electron_transfers[i].equation);
    for (const std::string& name : transfer.left) tie(index_of(names.dissolved, name));
    for (const std::string& name : transfer.right) tie(index_of(names.dissolved, name));
  }
  std::for_each(read_by_surface.begin(), read_by_surface.end(), tie);
  for (const Stoichiometry& reaction : reactions) {
    std::for_each(reaction.left.dissolved.begin(), reaction.left.dissolved.end(), tie);
    if (reaction.reversible) std::for_each(reaction.right.dissolved.begin(), reaction.right.dissolved.end(), tie);
  }

  std::vector<int> label(names.dissolved.size());
  std::iota(label.begin(), label.end(), 0);
  for (const Stoichiometry& reaction : reactions) {
    std::vector<int> molecules = reaction.left.dissolved;
    molecules.insert(molecules.end(), reaction.right.dissolved.begin(), reaction.right.dissolved.end());
    for (const int species : molecules) {
      if (tied[species] != 0) std::replace(label.begin(), label.end(), int{label[species]}, int{label[molecules[0]]});
    }
  }

  SpeciesSets sets(label.size());
  for (std::size_t species = 0; species < label.size(); ++species)
    sets[label[species]].push_back(static_cast<int>(species));
  std::erase(sets, std::vector<int>{});
  return sets;
}

inline int largest_size(const SpeciesSets& sets) {
  std::size_t largest = 1;
  for (const auto& set : sets) largest = std::max(largest, set.size());
  return static_cast<int>(largest);
}

/// For chemistry that ties no two species together.
inline BlockLayout separate_blocks(int species, int phases) {
  BlockLayout layout{.size = phases, .blocks = species};
  for (int field = 0; field < species * phases; ++field) {
    layout.block_of.push_back(field / phases);
    layout.row_of.push_back(field % phases);
  }
  layout.set_of = layout.block_of;
  return layout;
}

/// Packs the sets into as few blocks of `capacity` species as first fit finds.
inline BlockLayout pack_blocks(const SpeciesSets& sets, std::size_t species_count, int capacity, int phases) {
  BlockLayout layout{.size = capacity * phases,
                     .set_of = std::vector<int>(species_count * phases, -1),
                     .block_of = std::vector<int>(species_count * phases, -1),
                     .row_of = std::vector<int>(species_count * phases)};
  std::vector<int> used;
  for (const auto& set : sets) {
    std::size_t block = 0;
    while (block < used.size() && used[block] + static_cast<int>(set.size()) > capacity) ++block;
    if (block == used.size()) used.push_back(0);
    for (const int species : set) {
      for (int phase = 0; phase < phases; ++phase) {
        layout.set_of[species * phases + phase] = set.front();
        layout.block_of[species * phases + phase] = static_cast<int>(block);
        layout.row_of[species * phases + phase] = used[block] * phases + phase;
      }
      ++used[block];
    }
  }
  layout.blocks = static_cast<int>(used.size());
  return layout;
}

}  // namespace emuvolt::detail
