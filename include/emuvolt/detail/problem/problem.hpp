#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/detail/linalg/linear_span.hpp"
#include "emuvolt/detail/problem/channel.hpp"
#include "emuvolt/detail/problem/chemistry.hpp"
#include "emuvolt/detail/problem/validate.hpp"
#include "emuvolt/detail/reactions/blocks.hpp"
#include "emuvolt/detail/reactions/species_table.hpp"

namespace emuvolt::detail {

/// A reaction in one phase.
struct ReactionProcess {
  Phase phase;
  Process process;
};

/// The species that name an electron transfer's current.
struct Couple {
  std::string reactant;
  std::string product;
};

class Problem;

/// A user's own laws for the surface, in terms of ports. Either may be empty.
struct SurfaceLaws {
  std::function<double(std::size_t, std::span<const double>)> isotherm{};
  std::function<double(const Problem&, const Channel&, const double*)> rate_factor{};
};

/// A model and its policies, validated and put in terms of fields and channels. It knows nothing of meshes or programs.
/// make_problem() fills it.
class Problem {
 public:
  Problem(Model given, Medium given_medium, const std::vector<SurfaceSpecies>& surface)
      : model(std::move(given)),
        medium(std::move(given_medium)),
        cell(with_area(model.cell)),
        shape(shape_of(cell.geometry)),
        names(species_table(model, surface)) {
    validate_model(model, cell, shape, medium, surface);
    layout = leaders = separate_blocks(species(), medium.phases());
    for (const SurfaceSpecies& each : surface) adsorbed += each.solid ? 0 : 1;
  }

  /// Those that are dissolved and not buffered.
  int species() const { return static_cast<int>(names.dissolved.size()); }
  int fields() const { return species() * medium.phases(); }
  const Species& species_of(int field) const { return names.dissolved[field / medium.phases()]; }
  double diffusion(int field) const { return species_of(field).diffusion[medium.phase_of(field)]; }

  int surface_species() const { return static_cast<int>(names.surface.size()); }
  int free_sites_port() const { return fields() + surface_species(); }
  int ports() const { return free_sites_port() + (adsorbed > 0 ? 1 : 0); }
  bool is_adsorbed(int port) const { return port >= fields() && port < fields() + adsorbed; }
  bool is_solid(int port) const { return port >= fields() + adsorbed && port < free_sites_port(); }

  /// Whether the electrode's parts differ. With nothing dissolved, a disk is like a plane.
  bool needs_rings() const { return shape.disk_radius && fields() > 0; }

  /// Of the electrode's area, on which a channel runs.
  double share(const Channel& channel) const {
    return channel.phase ? std::max(medium.at(0)[*channel.phase], scarcest_fraction) : 1;
  }

  double largest_diffusion() const {
    double largest = 0;
    for (int field = 0; field < fields(); ++field) largest = std::max(largest, diffusion(field));
    return largest;
  }

  double total_concentration() const {
    double total = 0;
    for (const Species& each : names.dissolved) total += each.concentration;
    return total;
  }

  /// The smallest that was stated, by which trace amounts are judged; 1 if there is none.
  double least_concentration() const {
    double least = infinite;
    for (const Species& each : names.dissolved) {
      if (each.concentration > 0) least = std::min(least, each.concentration);
    }
    return least == infinite ? 1 : least;
  }

  /// Whether a disturbance of the medium simply dies away. Only a reaction with two molecules on a side can make it
  /// grow, and only a ring of three or more species can make it swing.
  bool merely_relaxes() const {
    if (chemistry.custom.function || fields() == 0) return false;
    LinearSpan joined;
    std::vector<int> partners(static_cast<std::size_t>(species()) * species());
    for (const ReactionProcess& reaction : reactions) {
      if (reaction.process.left.second >= 0 || reaction.process.right.second >= 0) return false;
      if (reaction.process.right.first < 0) continue;
      const int from = reaction.process.left.first / medium.phases();
      const int to = reaction.process.right.first / medium.phases();
      if (partners[std::min(from, to) * species() + std::max(from, to)]++ > 0) continue;
      std::vector<double> change(species());
      change[from] -= 1;
      change[to] += 1;
      if (!joined.add(change)) return false;
    }
    return true;
  }

  /// Whether every flux is linear in the ports at a given potential.
  bool linear_surface() const {
    const auto ideal = [&](const std::vector<int>& side) {
      if (side.size() != 1 || is_solid(side[0])) return false;
      return !is_adsorbed(side[0]) || names.surface[side[0] - fields()].interaction == 0;
    };
    return !laws.isotherm && !laws.rate_factor && std::all_of(channels.begin(), channels.end(), [&](const auto& each) {
      return ideal(each.left) && ideal(each.right);
    });
  }

  Model model;  ///< As it was given.
  Medium medium;
  Cell cell;  ///< With its area.
  Shape shape;
  SpeciesTable names;
  int adsorbed = 0;  ///< How many surface species are.

  std::vector<Channel> channels;  ///< The electron transfers come first.
  std::vector<Couple> transfers;  ///< One for each of those channels.
  SurfaceLaws laws;
  /// Takes the ports with the rest state's concentrations, and adds the surface's amounts at the start. Empty if none.
  void (*cover_surface)(const Problem&, double* ports) = nullptr;

  std::vector<ReactionProcess> reactions;
  Chemistry chemistry;  ///< In an emulsion, its first processes are each species' phase transfer.
  BlockLayout layout;
  /// The same in two parts: what a step must iterate, and the products that merely follow from second-order chemistry.
  BlockLayout leaders;
  BlockLayout followers;
  std::vector<double> bulk;  ///< Each field at equilibrium.
  std::vector<Diagnostic> warnings;
};

}  // namespace emuvolt::detail
