#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "emuvolt/detail/linalg/pattern.hpp"
#include "emuvolt/detail/medium/rays.hpp"
#include "emuvolt/detail/problem/policies.hpp"

namespace emuvolt::detail {

struct Columns;

/// A node's part in a value between the nodes.
struct NodeWeight {
  int node;
  double weight;
};

/// Transport on a set of nodes: mass_i dS_i/dt = −Σ_j coupling_ij (u_j − u_i) for each field. u is S, or S / p.
///
/// A node without mass has an equation without time. Each ring of the electrode has one of the first nodes,
/// where its flux times its share of the area is a source.
struct SpatialOperator {
  Pattern pattern{};
  int fields = 0;
  std::vector<double> distance{};
  std::vector<Fractions> fractions{};
  std::vector<double> mass{};
  std::vector<double> volume{};            ///< Per area of electrode, for summing amounts.
  std::vector<double> coupling{};          ///< By entry, then field. Each row sums to zero, but for a fixed node's.
  std::vector<double> inverse_fraction{};  ///< By node, then field; empty where u = S.
  Rays rays{};
  std::vector<double> axis{};  ///< The distances of the nodes on a line from the middle of the electrode.
  int degree = 1;              ///< Of the elements along that line.
  /// At a disk: the value at a radius and a distance.
  std::function<std::vector<NodeWeight>(double, double)> probe{};
  std::shared_ptr<const Columns> columns{};  ///< If given, they stand in for the pattern and the coupling.

  int rings() const { return rays.count(); }
  int nodes() const { return static_cast<int>(distance.size()); }

  double& coupling_at(int node, int column, int field) {
    return coupling[static_cast<std::size_t>(pattern.entry(node, column)) * fields + field];
  }

  /// How S at a column's node moves the field at a row's.
  double matrix_entry(int entry, int column, int field) const {
    const double value = coupling[static_cast<std::size_t>(entry) * fields + field];
    return inverse_fraction.empty() ? value : value * inverse_fraction[column * fields + field];
  }

  /// In m/s, among the nodes that are free to change.
  double largest_conductance() const {
    double largest = 0;
    for (int node = 0; node + 1 < nodes(); ++node) {
      for (int field = 0; field < fields; ++field)
        largest = std::max(largest, coupling[pattern.entry(node, node) * fields + field]);
    }
    return largest;
  }

  /// Keeps the last node at its value, as the bulk does. It is otherwise a wall.
  void fix_last_node() {
    const int last = nodes() - 1;
    mass[last] = 0;
    for (int column = pattern.row(last).first; column <= last; ++column) {
      for (int field = 0; field < fields; ++field) coupling_at(last, column, field) = column == last ? 1 : 0;
    }
  }
};

}  // namespace emuvolt::detail
