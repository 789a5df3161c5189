#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <variant>

#include "emuvolt/cell.hpp"
#include "emuvolt/detail/require.hpp"

namespace emuvolt::detail {

/// What a Geometry means to the solver. Nothing else there asks which kind it is, so a new one is described here.
struct Shape {
  int curvature = 0;                    ///< In how many directions the surface bends: 1 for a cylinder, 2 for a sphere.
  double curvature_radius = infinite;   ///< m.
  std::optional<double> disk_radius{};  ///< m. Diffusion then has two dimensions.
  std::optional<double> wall{};         ///< m to where the solution ends.
  double inflow = 0;                    ///< The speed toward the electrode is this times the distance squared.

  bool flows() const { return inflow > 0; }
  bool is_plane() const { return curvature == 0 && !disk_radius && !wall && !flows(); }

  /// Of the surface at a distance, over the electrode's.
  double widening(double distance) const {
    if (curvature == 0) return 1;
    const double stretch = 1 + distance / curvature_radius;
    return curvature == 1 ? stretch : stretch * stretch;
  }

  /// The steady profile under the flow has the slope exp(−(x / layer)³).
  double flow_layer(double diffusion) const { return std::cbrt(3 * diffusion / inflow); }
};

inline double checked_size(const char* key, double value) {
  require_positive(key, value);
  return value;
}

inline Shape shape_of(const Planar& /*plane*/) { return {}; }
inline Shape shape_of(const Cylinder& wire) { return {1, checked_size("electrode.radius", wire.radius)}; }
inline Shape shape_of(const Sphere& sphere) { return {2, checked_size("electrode.radius", sphere.radius)}; }
inline Shape shape_of(const Disk& disk) { return {.disk_radius = checked_size("electrode.radius", disk.radius)}; }
inline Shape shape_of(const ThinLayer& layer) { return {.wall = checked_size("electrode.thickness", layer.thickness)}; }

/// The first term of von Kármán and Cochran's flow.
inline Shape shape_of(const RotatingDisk& disk) {
  const double rotation = checked_size("electrode.rotation", disk.rotation);
  const double viscosity = checked_size("electrode.kinematic_viscosity", disk.kinematic_viscosity);
  return {.inflow = 0.51023 * std::pow(rotation, 1.5) / std::sqrt(viscosity)};
}

/// Throws ParameterError for a size that is not positive.
inline Shape shape_of(const Geometry& geometry) {
  return std::visit([](const auto& kind) { return shape_of(kind); }, geometry);
}

/// Whether the area may be left out.
inline bool has_own_area(const Geometry& geometry) {
  return std::holds_alternative<Disk>(geometry) || std::holds_alternative<Sphere>(geometry);
}

/// A sphere without an area is a whole one. A disk's is always that of its radius.
inline Cell with_area(Cell cell) {
  if (!has_own_area(cell.geometry)) return cell;
  const Shape shape = shape_of(cell.geometry);
  if (!shape.disk_radius) {
    if (std::isnan(cell.area)) cell.area = 4 * std::numbers::pi * shape.curvature_radius * shape.curvature_radius;
    return cell;
  }
  const double area = std::numbers::pi * *shape.disk_radius * *shape.disk_radius;
  if (std::abs(cell.area / area - 1) > 0.01) {
    refuse("electrode.area", cell.area,
           "must be within 1% of the " + number_text(area, 4) + " m^2 of the disk's radius, or be left out");
  }
  cell.area = area;
  return cell;
}

}  // namespace emuvolt::detail
