#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "emuvolt/detail/linalg/polynomials.hpp"
#include "emuvolt/detail/medium/mesh.hpp"
#include "emuvolt/detail/medium/spatial_operator.hpp"
#include "emuvolt/detail/problem/problem.hpp"

namespace emuvolt::detail {

/// What a length of one ray holds and conducts, over what it would in front of a plane of the electrode's area.
struct RayShape {
  double volume;
  double conductance;
};

inline RayShape ray_shape(const Shape& shape, const Rays& rays, int ray, double length) {
  if (!shape.disk_radius || rays.count() == 1) return {shape.widening(length), shape.widening(length)};
  const double xi = length / *shape.disk_radius;
  return {2 * rays.width(ray) * (xi * xi + rays.eta(ray) * rays.eta(ray)), 2 * rays.width(ray) * (1 + xi * xi)};
}

/// Galerkin elements with Gauss–Lobatto quadrature. The mass is then diagonal, so chemistry stays local to a node, and
/// the coupling is symmetric, so whatever leaves one node enters another.
///
/// These are the spectral elements of A. T. Patera, J. Comput. Phys. 54 (1984) 468.
class SpectralElements {
 public:
  SpectralElements(const Problem& problem, const Mesh& mesh, Rays rays = {})
      : problem_(problem),
        mesh_(mesh),
        rays_(std::move(rays)),
        rule_(lobatto_quadrature(mesh.degree)),
        volume_averaged_(problem.medium.graded() && problem.model.emulsion.transport == Transport::volume_averaged) {
    for (int i = 0; i <= mesh.degree; ++i) {
      for (int at = 0; at <= mesh.degree; ++at) slopes_.push_back(lagrange_slope(rule_.nodes, i, at));
    }
  }

  /// On the first so many elements.
  SpatialOperator assemble(int elements) const {
    SpatialOperator space{.pattern = Pattern(std::vector<int>(elements, mesh_.degree), rays_.count()),
                          .fields = problem_.fields()};
    place_nodes(space, elements);
    space.mass.resize(space.nodes());
    space.coupling.resize(static_cast<std::size_t>(space.pattern.entries()) * space.fields);
    for (int element = 0; element < elements; ++element) {
      for (int ray = 0; ray < rays_.count(); ++ray) add_element(space, element, ray);
    }
    if (rays_.count() > 1) couple_rays(space);
    space.volume = space.mass;
    if (problem_.shape.flows()) space.fix_last_node();
    return space;
  }

 private:
  const double* slopes_of(int function) const { return &slopes_[function * rule_.nodes.size()]; }

  void place_nodes(SpatialOperator& space, int elements) const {
    space.rays = rays_;
    space.degree = mesh_.degree;
    space.axis.push_back(0);
    for (int edge = 1; edge <= elements; ++edge) {
      for (int i = 1; i <= mesh_.degree; ++i)
        space.axis.push_back(std::lerp(mesh_.edges[edge - 1], mesh_.edges[edge], rule_.nodes[i]));
    }
    for (const double length : space.axis) {
      for (int ray = 0; ray < rays_.count(); ++ray) space.distance.push_back(length * rays_.eta(ray));
    }
    space.fractions = std::vector<Fractions>(space.distance.size());
    for (int node = 0; node < space.nodes(); ++node) {
      space.fractions[node] = problem_.medium.at(space.distance[node]);
      if (!volume_averaged_) continue;
      for (int field = 0; field < space.fields; ++field) {
        space.inverse_fraction.push_back(1 / space.fractions[node][problem_.medium.phase_of(field)]);
      }
    }
  }

  /// Each phase's fraction as transport feels it, times a weight.
  Fractions passage(const Fractions& fractions, double weight) const {
    const auto of = [&](double fraction) { return weight * fraction * (volume_averaged_ ? fraction : 1); };
    return {of(fractions.oil), of(fractions.water)};
  }

  /// Between two nodes of a line, from the slopes of their polynomials and the conductance at each node of that line.
  void add_stiffness(SpatialOperator& space, int node, int column, const double* slopes, const double* other_slopes,
                     const std::vector<Fractions>& conductance, double convection = 0) const {
    PerPhase stiffness{0};
    for (std::size_t at = 0; at < conductance.size(); ++at) {
      stiffness.oil += slopes[at] * other_slopes[at] * conductance[at].oil;
      stiffness.water += slopes[at] * other_slopes[at] * conductance[at].water;
    }
    for (int field = 0; field < space.fields; ++field) {
      space.coupling_at(node, column, field) +=
          problem_.diffusion(field) * stiffness[problem_.medium.phase_of(field)] + convection;
    }
  }

  void add_element(SpatialOperator& space, int element, int ray) const {
    const int first = element * mesh_.degree;
    const auto node = [&](int i) { return (first + i) * rays_.count() + ray; };
    const double width = mesh_.edges[element + 1] - mesh_.edges[element];
    std::vector<Fractions> conductance(rule_.nodes.size());
    for (int at = 0; at <= mesh_.degree; ++at) {
      const RayShape shape = ray_shape(problem_.shape, rays_, ray, space.axis[first + at]);
      space.mass[node(at)] += rule_.weights[at] * shape.volume * width;
      conductance[at] = passage(space.fractions[node(at)], rule_.weights[at] * shape.conductance / width);
    }

    for (int i = 0; i <= mesh_.degree; ++i) {
      const double velocity = -problem_.shape.inflow * space.axis[first + i] * space.axis[first + i];
      for (int j = 0; j <= mesh_.degree; ++j)
        add_stiffness(space, node(i), node(j), slopes_of(i), slopes_of(j), conductance,
                      rule_.weights[i] * velocity * slopes_of(j)[i]);
    }
  }

  /// Diffusion around a disk, on each of the spheroids that its nodes lie on.
  void couple_rays(SpatialOperator& space) const {
    const int rays = rays_.count();
    const double radius = problem_.shape.disk_radius.value();
    std::vector<double> slopes(static_cast<std::size_t>(rays) * rays);
    for (int i = 0; i < rays * rays; ++i) slopes[i] = rays_.slope(i / rays, i % rays);
    std::vector<Fractions> conductance(rays);
    for (int first = 0; first < space.nodes(); first += rays) {
      const double thickness = space.mass[first] / ray_shape(problem_.shape, rays_, 0, space.axis[first / rays]).volume;
      for (int ray = 0; ray < rays; ++ray) {
        const double weight = 2 * rays_.width(ray) * (1 - rays_.eta(ray) * rays_.eta(ray));
        conductance[ray] = passage(space.fractions[first + ray], weight * thickness / (radius * radius));
      }
      for (int i = 0; i < rays; ++i) {
        for (int j = 0; j < rays; ++j)
          add_stiffness(space, first + i, first + j, &slopes[i * rays], &slopes[j * rays], conductance);
      }
    }
  }

  const Problem& problem_;
  const Mesh& mesh_;
  Rays rays_;
  Quadrature rule_;
  bool volume_averaged_;
  std::vector<double> slopes_;
};

}  // namespace emuvolt::detail
