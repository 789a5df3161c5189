#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/model.hpp"

namespace emuvolt::detail {

/// An adsorbed species or a solid. Its amount is counted in units of the sites, or of a monolayer.
struct SurfaceSpecies {
  std::string name{};
  bool solid = false;
  double unit = 1;   ///< mol/m².
  double start = 0;  ///< In units; unused if an adsorption feeds it.
  double interaction = 0;
};

/// Everything that an equation can name.
struct SpeciesTable {
  std::vector<Species> dissolved{};
  std::vector<Species> buffered{};
  std::vector<SurfaceSpecies> surface{};  ///< The adsorbed ones, then the solids.
};

inline SpeciesTable species_table(const Model& model, const std::vector<SurfaceSpecies>& surface = {}) {
  SpeciesTable table{.surface = surface};
  for (const Species& species : model.species) (species.buffered ? table.buffered : table.dissolved).push_back(species);
  return table;
}

/// −1 if there is none of that name.
template <class Named>
int index_of(const std::vector<Named>& list, const std::string& name) {
  for (std::size_t index = 0; index < list.size(); ++index) {
    if (list[index].name == name) return static_cast<int>(index);
  }
  return -1;
}

inline double buffered_concentration(const Species& species, Phase phase) {
  return phase == Phase::oil ? species.buffered_in_oil.value_or(species.concentration) : species.concentration;
}

}  // namespace emuvolt::detail
