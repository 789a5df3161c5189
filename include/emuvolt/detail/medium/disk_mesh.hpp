#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "emuvolt/detail/medium/columns.hpp"
#include "emuvolt/detail/medium/spectral_elements.hpp"

namespace emuvolt::detail {

/// What a disk adds to the mesh in front of a plane.
struct DiskMesh {
  enum class Kind {
    spheroids,  ///< Few nodes, in a single matrix. They cross a film at a slant, so they suit a uniform medium.
    columns,    ///< Many nodes, solved mode by mode.
    amounts,    ///< The same modes for relaxations, without the nodes.
  };

  Kind kind;
  Rays rays;
  Mesh spheroids{};             ///< Along a ray.
  std::vector<double> radii{};  ///< The columns' edges, in radii of the disk.
  double lowest_layer = 0;      ///< Its largest thickness, likewise.
};

/// Gives a mesh the nodes that steps need, if relaxations had spared them.
inline void prepare_for_steps(Mesh& mesh) {
  if (!mesh.disk || mesh.disk->kind != DiskMesh::Kind::amounts) return;
  DiskMesh whole = *mesh.disk;
  whole.kind = DiskMesh::Kind::columns;
  mesh.disk = std::make_shared<const DiskMesh>(std::move(whole));
}

/// The value at a distance along a mesh; beyond its end, the last.
class LineProbe {
 public:
  explicit LineProbe(const Mesh& mesh) : edges_(mesh.edges), nodes_(lobatto_quadrature(mesh.degree).nodes) {}

  std::vector<NodeWeight> operator()(double distance) const {
    const int element = element_at(edges_, distance);
    return weights(element, (distance - edges_[element]) / (edges_[element + 1] - edges_[element]), nodes_);
  }

  static int element_at(const std::vector<double>& edges, double value) {
    return static_cast<int>(std::upper_bound(edges.begin(), edges.end() - 1, value) - edges.begin()) - 1;
  }

  static std::vector<NodeWeight> weights(int element, double position, const std::vector<double>& nodes) {
    const int degree = static_cast<int>(nodes.size()) - 1;
    std::vector<NodeWeight> parts(nodes.size());
    for (int i = 0; i <= degree; ++i) parts[i] = {element * degree + i, lagrange(nodes, i, std::min(position, 1.0))};
    return parts;
  }

 private:
  std::vector<double> edges_;
  std::vector<double> nodes_;
};

/// The weights on a mesh whose layers each have `abreast` nodes, after `first` others.
inline std::vector<NodeWeight> in_layers(const std::vector<NodeWeight>& layers, const std::vector<NodeWeight>& across,
                                         int abreast, int first) {
  std::vector<NodeWeight> parts;
  for (const NodeWeight& layer : layers) {
    for (const NodeWeight& place : across)
      parts.push_back({first + layer.node * abreast + place.node, layer.weight * place.weight});
  }
  return parts;
}

inline SpatialOperator assemble_spheroids(const Problem& problem, const DiskMesh& disk, double radius) {
  SpatialOperator space = SpectralElements(problem, disk.spheroids, disk.rays).assemble(disk.spheroids.reached);
  space.probe = [along = LineProbe(disk.spheroids), rays = disk.rays, radius](double from_axis, double distance) {
    // With s half the sum of the distances to the nearest and the furthest point of the rim, s² = a² (1 + ξ²).
    const double reach = (std::hypot(from_axis - radius, distance) + std::hypot(from_axis + radius, distance)) / 2;
    const double eta = std::sqrt(std::max(1 - from_axis * from_axis / (reach * reach), 0.0));
    std::vector<NodeWeight> across(rays.count());
    for (int ray = 0; ray < rays.count(); ++ray) across[ray] = {ray, rays.value(ray, rays.position_of(eta))};
    return in_layers(along(std::sqrt(std::max(reach * reach - radius * radius, 0.0))), across, rays.count(), 0);
  };
  return space;
}

/// The part of a mesh that is within `depth`, with its first element divided until it is at most `finest`.
inline Mesh line_for(Mesh mesh, double finest, double depth) {
  mesh.edges.resize(mesh.reached + 1);
  while (mesh.edges[1] > finest) mesh.edges.insert(mesh.edges.begin() + 1, mesh.edges[1] / MeshTuning::growth_at_rim);
  mesh.edges.erase(std::lower_bound(mesh.edges.begin() + 1, mesh.edges.end() - 1, depth) + 1, mesh.edges.end());
  return {mesh.edges, mesh.degree, static_cast<int>(mesh.edges.size()) - 1};
}

/// Returns the first line's mesh.
inline Mesh add_lines(Columns& columns, const Mesh& mesh) {
  const double finest = mesh.disk->lowest_layer * columns.radius;
  std::vector<Mesh> meshes;
  for (const double wavenumber : columns.modes.wavenumbers) {
    const double decay = columns.radius / (wavenumber + 1e-300);
    Mesh line = columns.count > 1 ? line_for(mesh, finest, infinite)
                                  : line_for(mesh, std::max(MeshTuning::first_element_of_mode * decay, finest),
                                             MeshTuning::reach_of_mode * decay);
    if (meshes.empty() || line.edges != meshes.back().edges) {
      columns.lines.push_back(SpectralElements(*columns.problem, line).assemble(line.reached));
      meshes.push_back(std::move(line));
    }
    columns.line_of.push_back(static_cast<int>(meshes.size()) - 1);
  }
  return meshes.front();
}

inline SpatialOperator assemble_columns(const Problem& problem, const Mesh& mesh, double radius) {
  const DiskMesh& disk = *mesh.disk;
  const RadialMesh radial(disk.radii, mesh.degree, disk.rays);
  const int count = disk.kind == DiskMesh::Kind::amounts ? 1 : radial.nodes();
  const auto columns = std::make_shared<Columns>(
      Columns{&problem, radius, disk.rays, disk.rays.count(), radial, RadialModes(radial), count});
  const LineProbe along(add_lines(*columns, mesh));

  const SpatialOperator& line = columns->lines[0];
  SpatialOperator space{
      .fields = line.fields, .rays = disk.rays, .axis = line.distance, .degree = line.degree, .columns = columns};
  for (int node = -columns->rings; node < columns->layers() * count; ++node) {
    const int layer = std::max(node, 0) / count;
    space.distance.push_back(line.distance[layer]);
    space.fractions.push_back(line.fractions[layer]);
    space.mass.push_back(node < 0 ? 0 : line.mass[layer] * columns->area(node % count));
    for (int field = 0; !line.inverse_fraction.empty() && field < line.fields; ++field)
      space.inverse_fraction.push_back(line.inverse_fraction[layer * line.fields + field]);
  }
  space.volume = space.mass;
  space.probe = [along, columns](double from_axis, double distance) {
    const RadialMesh& across = columns->radial;
    const int element = LineProbe::element_at(across.edges, from_axis / columns->radius);
    const double position = across.position(element, from_axis / columns->radius);
    return in_layers(along(distance), LineProbe::weights(element, position, across.rule.nodes), columns->count,
                     columns->rings);
  };
  return space;
}

inline SpatialOperator assemble_disk(const Problem& problem, const Mesh& mesh) {
  const double radius = problem.shape.disk_radius.value();
  if (mesh.disk->kind == DiskMesh::Kind::spheroids) return assemble_spheroids(problem, *mesh.disk, radius);
  return assemble_columns(problem, mesh, radius);
}

}  // namespace emuvolt::detail
