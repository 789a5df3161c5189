#pragma once

#include <vector>

#include "emuvolt/detail/reactions/blocks.hpp"
#include "emuvolt/homogeneous/mass_action.hpp"

namespace emuvolt {

EMUVOLT_API int coupled_species(const Model& model, const std::vector<Reaction>& reactions) {
  const detail::SpeciesTable names = detail::species_table(model);
  return detail::largest_size(detail::coupled_sets(model, names, detail::stoichiometries(names, reactions)));
}

}  // namespace emuvolt
