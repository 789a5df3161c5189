#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "emuvolt/detail/medium/spatial_operator.hpp"
#include "emuvolt/detail/problem/channel.hpp"
#include "emuvolt/detail/reactions/block_layout.hpp"

namespace emuvolt::detail {

using Complex = std::complex<double>;

/// Bytes that one solution may spend on factoring for more shifts than a step needs.
inline constexpr std::size_t memory_for_factors = std::size_t{1} << 28;

/// Where a ShiftedSolver's vectors hold each concentration. Each node has one field more than the problem, always zero,
/// for the empty rows of a block that is not full.
struct PaddedIndex {
  int nodes;
  int fields;

  int stride() const { return fields + 1; }
  std::size_t size() const { return static_cast<std::size_t>(nodes) * stride(); }

  /// `visit(node, index in the state, index here)`, for each concentration.
  template <class Visit>
  void each(Visit visit) const {
    for (int node = 0; node < nodes; ++node) {
      for (int index = node * fields; index < (node + 1) * fields; ++index) visit(node, index, index + node);
    }
  }
};

/// Solves (σ · mass + coupling − mass · Jacobian) x = r for several shifts σ at once, and keeps factorizations in
/// slots.
///
/// This is the only part of a time step that depends on the block size. Behind this interface it is specialised at
/// compile time, and the rest of the solver is compiled once.
///
/// Vectors are arranged by PaddedIndex, then by shift and, if complex, by real and imaginary part.
class ShiftedSolver {
 public:
  ShiftedSolver() = default;
  ShiftedSolver(const ShiftedSolver&) = delete;
  ShiftedSolver& operator=(const ShiftedSolver&) = delete;
  virtual ~ShiftedSolver() = default;

  virtual int slots() const = 0;
  virtual int numbers_per_field() const = 0;
  virtual void factor(int slot, std::span<const Complex> shifts, const std::vector<double>& jacobian) = 0;

  /// What a unit flux through a link's channel does to its field.
  virtual Complex response(int slot, int shift, const Link& link, const Channel& channel) const = 0;

  /// Takes r, and overwrites it at the electrode with what x is there if no flux is added.
  virtual void eliminate(int slot, double* values) = 0;

  /// In place of eliminate(), where r is zero.
  virtual void clear() = 0;

  /// Takes what the electrode adds at its nodes, and overwrites everything with x.
  virtual void substitute(int slot, double* values) = 0;
};

using SolverMaker = std::unique_ptr<ShiftedSolver>(const SpatialOperator&, const BlockLayout&, int shifts, int slots);
using SolverFactory = SolverMaker*;

}  // namespace emuvolt::detail
