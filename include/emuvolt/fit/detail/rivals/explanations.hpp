#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/rivals/cell_defects.hpp"
#include "emuvolt/fit/detail/rivals/chemistry_defects.hpp"
#include "emuvolt/fit/detail/rivals/surface_defects.hpp"

namespace emuvolt::detail::fitting {

/// An ordinary cause of a misfit.
struct Explanation {
  std::string name;
  /// Changes nothing if the model has it already, or cannot have it.
  std::function<void(Amendment&, const Scales&, double)> add;
  std::vector<double> strengths{1};  ///< As in Addition.
  Cause cause = Cause::chemistry;
};

/// Places in explanations_for(). The true disk is the edge effect without approximation. It is costly, so it is tried
/// only where a verdict hangs on it.
inline constexpr std::size_t true_disk = 0;
inline constexpr std::size_t edge_effect = 1;

/// All that a comparison tries. To try another, add it here.
inline std::vector<Explanation> explanations_for(const Case& guess) {
  std::vector<Explanation> all{{"a disk", make_disk, {}, Cause::cell},
                               {"an edge effect", add_edge_effect, {1, 6}, Cause::cell},
                               {"resistance", add_resistance, {1, 8}, Cause::circuit},
                               {"charging", add_charging, {2}, Cause::circuit},
                               {"a background current", add_background, {1}, Cause::cell},
                               {"another area", free_area, {1}, Cause::cell},
                               {"slow electron transfer", slow_transfers, {1, 20}},
                               {"asymmetric electron transfer", free_transfer_coefficients},
                               {"other formal potentials", free_potentials},
                               {"unequal diffusion", free_diffusion},
                               {"another partition", free_partition},
                               {"another oil fraction", free_oil_fraction},
                               {"a following reaction", add_following_reactions, {1, 20}},
                               {"slow adsorption", slow_adsorption, {1, 20}}};
  const auto for_species = [](auto add, const std::string& name) {
    return [=](Amendment& model, const Scales& scales, double strength) { add(model, scales, strength, name); };
  };
  for (const std::string& name : active_species(document_of(guess))) {
    all.push_back({"adsorption of " + name, for_species(add_adsorption, name), {0.5, 10, 300}});
  }
  for (const std::string& name : products_of(guess)) {
    all.push_back({"precipitation of " + name, for_species(add_precipitation, name), {1, 4, 30}});
  }
  return all;
}

}  // namespace emuvolt::detail::fitting
