#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "emuvolt/detail/control/resolution.hpp"
#include "emuvolt/detail/medium/disk_mesh.hpp"

namespace emuvolt::detail {

/// What a disk adds to LevelTuning. These too set only the cost, and were chosen on the accuracy study's random disks.
struct DiskTuning {
  /// At the rim, a layer of thickness δ is √(δ / radius) wide in η. The rays are evenly spaced within about that, and
  /// geometric beyond it.
  static constexpr double crowding = 1.5;
  /// With fast kinetics the error falls only as the outermost ring's area does, so each level shrinks that too.
  static constexpr double crowding_per_level = 0.4;

  /// There is a ray for each digit, and these. Each level adds one, and a share.
  static constexpr double further_rays = 0.5;
  static constexpr double rays_per_crowding = 0.5;
  static constexpr double rays_per_level = 1.15;

  /// The columns at the rim, in radii for each unit of tolerance. The error is about a tenth of their width.
  static constexpr double narrowest_column = 5;
  static constexpr double narrowest_column_per_level = 0.25;
  static constexpr double column_growth = 4;
  static constexpr double lowest_layer = 2;  ///< In those widths.

  /// Spheroids must follow 1 / r far out, and a climb costs fivefold. So they grow by this power of the usual growth.
  static constexpr double spheroid_growth = 0.75;

  /// Columns share one Jacobian in each layer. Their iteration fails beyond this second-order rate times the time in
  /// which the layer around the disk forms, which is at most the given share of the program.
  static constexpr double stiffest_in_columns = 3e3;
  static constexpr double forming_share = 1.0 / 30;
};

/// Columns follow a film best, and spheroids serve everywhere else.
inline bool suits_columns(const Problem& problem, const TimeScales& times) {
  if (!problem.medium.graded()) return false;
  const double radius = problem.shape.disk_radius.value();
  const double forming =
      std::min(radius * radius / problem.largest_diffusion(), DiskTuning::forming_share * times.duration);
  return fastest_second_order_rate(problem) * forming <= DiskTuning::stiffest_in_columns;
}

/// A thinner layer than the tolerance times the radius leaves the rim too small a part to count.
inline Rays disk_rays(double layer_in_radii, double tolerance, int level) {
  using Tuning = DiskTuning;
  const double crowding = std::asinh(Tuning::crowding / std::sqrt(std::max(layer_in_radii, tolerance)));
  const double count = digits_of(tolerance) + Tuning::further_rays + Tuning::rays_per_crowding * crowding;
  return {static_cast<int>(std::ceil(count * std::pow(Tuning::rays_per_level, level))) + level,
          crowding + Tuning::crowding_per_level * level};
}

/// In radii: from the axis to `beyond` outside the rim, and graded toward the rim from both sides.
inline std::vector<double> column_edges(double narrowest, double beyond) {
  std::vector<double> edges{1};
  for (const double length : {-1.0, beyond}) {
    const double span = std::log(std::abs(length) / narrowest);
    const int count = static_cast<int>(std::ceil(span / std::log(DiskTuning::column_growth)));
    for (int i = 0; i <= count; ++i) edges.push_back(1 + length * std::exp(-span * i / count));
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

/// The ladder of what a disk adds to a mesh.
inline DiskMesh disk_mesh(const Problem& problem, DiskMesh::Kind kind, MeshResolution resolution, double tolerance,
                          int level, const TimeScales& times) {
  using Tuning = DiskTuning;
  const double radius = problem.shape.disk_radius.value();
  DiskMesh disk{kind, disk_rays(thinnest_layer(problem, problem.chemistry, times.shortest) / radius, tolerance, level)};
  if (kind == DiskMesh::Kind::spheroids) {
    resolution.growth = std::pow(resolution.growth, Tuning::spheroid_growth);
    disk.spheroids = MeshBuilder(problem, times, resolution, disk.rays).build();
    return disk;
  }
  const double beyond = resolution.reach * std::sqrt(problem.largest_diffusion() * times.duration) / radius;
  const double narrowest = std::min(Tuning::narrowest_column * std::pow(0.1, digits_of(tolerance)), beyond / 2) *
                           std::pow(Tuning::narrowest_column_per_level, level);
  disk.radii = column_edges(narrowest, beyond);
  disk.lowest_layer = Tuning::lowest_layer * narrowest;
  return disk;
}

}  // namespace emuvolt::detail
