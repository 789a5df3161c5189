#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "emuvolt/detail/control/report.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt::detail {

/// Takes the profiles of one mesh's states, and at a disk the maps too.
class ProfileReader {
 public:
  ProfileReader(const Equations& equations, double duration) {
    const Problem& problem = equations.problem();
    const SpatialOperator& space = equations.space();
    empty_.distance = space.axis;
    for (const double distance : space.axis) {
      if (problem.medium.phases() == 2) empty_.oil_fraction.push_back(problem.medium.oil_fraction(distance));
      const int node = static_cast<int>(along_axis_.size());
      along_axis_.push_back(space.probe ? space.probe(0, distance) : Probe(1, {node, 1}));
    }
    for (int field = 0; field < problem.fields(); ++field) {
      ConcentrationProfile& profile = empty_.species.emplace_back();
      profile.species = problem.species_of(field).name;
      profile.phase = reported_phase(problem, problem.medium.phase_of(field));
    }
    if (!space.probe) return;
    place_map(problem.shape.disk_radius.value(), std::sqrt(problem.largest_diffusion() * duration));
    for (const double distance : empty_.map_distance) {
      for (const double radius : empty_.map_radius) over_map_.push_back(space.probe(radius, distance));
    }
  }

  /// With the places and names, and without times.
  const Profiles& empty() const { return empty_; }

  void add(Profiles& profiles, double time, double potential, const State& state) const {
    profiles.time.push_back(time);
    profiles.potential.push_back(potential);
    for (std::size_t field = 0; field < profiles.species.size(); ++field) {
      profiles.species[field].concentration.push_back(read(along_axis_, state, field));
      if (!over_map_.empty()) profiles.species[field].map.push_back(read(over_map_, state, field));
    }
  }

 private:
  using Probe = std::vector<NodeWeight>;

  /// The map is centred on the rim, where its points crowd, and shows three diffusion layers or three radii from there.
  void place_map(double radius, double diffusion_layer) {
    constexpr int intervals = 20;
    const double reach = 3 * std::min(diffusion_layer, radius);
    const auto place = [](int index) { return static_cast<double>(index * index) / (intervals * intervals); };
    for (int i = intervals; i > 0; i -= 2) empty_.map_radius.push_back(radius - std::min(reach, radius) * place(i));
    for (int i = 0; i <= intervals; ++i) {
      empty_.map_radius.push_back(radius + reach * place(i));
      empty_.map_distance.push_back(reach * place(i));
    }
    empty_.disk_radius = radius;
  }

  std::vector<double> read(const std::vector<Probe>& probes, const State& state, std::size_t field) const {
    std::vector<double> values(probes.size());
    for (std::size_t place = 0; place < probes.size(); ++place) {
      for (const NodeWeight& part : probes[place])
        values[place] += part.weight * state[part.node * empty_.species.size() + field];
    }
    return values;
  }

  Profiles empty_;
  std::vector<Probe> along_axis_;
  std::vector<Probe> over_map_;
};

/// The deepest any profile goes below zero, over the highest any reaches.
inline double undershoot(const Profiles& profiles) {
  double lowest = 0;
  double highest = 1e-300;
  for (const ConcentrationProfile& species : profiles.species) {
    for (const std::vector<double>& profile : species.concentration) {
      for (const double concentration : profile) {
        lowest = std::min(lowest, concentration);
        highest = std::max(highest, concentration);
      }
    }
  }
  return -lowest / highest;
}

}  // namespace emuvolt::detail
