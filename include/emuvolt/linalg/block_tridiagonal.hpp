#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>

#include "emuvolt/linalg/lanes.hpp"
#include "emuvolt/linalg/pattern.hpp"

namespace emuvolt::detail {

/// Gaussian elimination for a matrix of Size × Size blocks that is tridiagonal in the elements of a Pattern.
///
/// It eliminates from the last node toward node 0. After eliminate(), node 0 therefore obeys a closed equation
/// x₀ = y₀ + inverse_at_first_node() · s for any further source s there, which the caller can solve together with a
/// boundary condition before substitute() spreads it. Nothing is pivoted, so that Value may be a vector of independent
/// systems; the matrices of diffusion and reaction do not need it.
///
/// This is a view: the caller owns the storage. Blocks are row-major.
template <int Size, class Value>
class BlockTridiagonal {
 public:
  /// One block more than the matrix has, as scratch.
  static std::size_t storage_size(const Pattern& pattern, int size) {
    return static_cast<std::size_t>(pattern.entries() + 1) * size * size;
  }

  BlockTridiagonal(const Pattern& pattern, int size, Value* storage)
      : pattern_(pattern), size_(size), storage_(storage) {}

  int size() const { return Size == Eigen::Dynamic ? size_ : Size; }

  Value* block(int entry) const { return storage_ + static_cast<std::ptrdiff_t>(entry) * size() * size(); }

  const Value* inverse_at_first_node() const { return block(0); }

  /// Leaves inverses on the diagonal, and the blocks left of it multiplied by them.
  void factor() const {
    for (int node = pattern_.nodes() - 1; node >= 0; --node) {
      const Pattern::Row row = pattern_.row(node);
      for (int pivot = row.last; pivot > node; --pivot) {
        const Pattern::Row pivot_row = pattern_.row(pivot);
        for (int column = pivot_row.first; column < pivot; ++column) {
          subtract_product(block(row.offset + column), block(row.offset + pivot), block(pivot_row.offset + column));
        }
      }
      invert(block(row.offset + node));
      for (int column = row.first; column < node; ++column)
        premultiply(block(row.offset + column), block(row.offset + node));
    }
  }

  /// The sweep toward node 0, in place; `x` holds size() values for each node.
  void eliminate(Value* x) const {
    for (int node = pattern_.nodes() - 1; node >= 0; --node) {
      const Pattern::Row row = pattern_.row(node);
      auto sum = scratch_vector();
      copy(x + node * size(), &sum[0]);
      for (int column = row.last; column > node; --column)
        subtract_image(&sum[0], block(row.offset + column), x + column * size());
      multiply(x + node * size(), block(row.offset + node), &sum[0]);
    }
  }

  /// Adds the effect of a source at node 0, between the two sweeps.
  void add_source_at_first_node(Value* x, const Value* source) const {
    auto effect = scratch_vector();
    multiply(&effect[0], inverse_at_first_node(), source);
    for (int i = 0; i < size(); ++i) x[i] = x[i] + effect[i];
  }

  /// The sweep back, after which `x` is the solution.
  void substitute(Value* x) const {
    for (int node = 1; node < pattern_.nodes(); ++node) {
      const Pattern::Row row = pattern_.row(node);
      auto sum = scratch_vector();
      copy(x + node * size(), &sum[0]);
      for (int column = row.first; column < node; ++column)
        subtract_image(&sum[0], block(row.offset + column), x + column * size());
      copy(&sum[0], x + node * size());
    }
  }

 private:
  /// In registers when the size is fixed.
  auto scratch_vector() const {
    if constexpr (Size == Eigen::Dynamic) {
      return block(pattern_.entries());
    } else {
      return std::array<Value, Size>{};
    }
  }

  /// Calls `body` for each row or column of a block; written out when the size is fixed, which -O2 would not do.
  template <class Body>
  EIGEN_ALWAYS_INLINE void each(Body body) const {
    if constexpr (Size == Eigen::Dynamic || Size > 4) {
      for (int i = 0; i < size(); ++i) body(i);
    } else {
      body(0);
      if constexpr (Size > 1) body(1);
      if constexpr (Size > 2) body(2);
      if constexpr (Size > 3) body(3);
    }
  }

  EIGEN_ALWAYS_INLINE Value dot(const Value* row, const Value* column, int stride) const {
    Value sum = row[0] * column[0];
    each([&](int k) {
      if (k > 0) sum = sum + row[k] * column[k * stride];
    });
    return sum;
  }

  EIGEN_ALWAYS_INLINE void copy(const Value* from, Value* to) const {
    each([&](int i) { to[i] = from[i]; });
  }

  EIGEN_ALWAYS_INLINE void multiply(Value* result, const Value* matrix, const Value* vector) const {
    each([&](int i) { result[i] = dot(matrix + i * size(), vector, 1); });
  }

  EIGEN_ALWAYS_INLINE void subtract_image(Value* sum, const Value* matrix, const Value* vector) const {
    each([&](int i) { sum[i] = sum[i] - dot(matrix + i * size(), vector, 1); });
  }

  void subtract_product(Value* __restrict sum, const Value* left, const Value* right) const {
    for (int i = 0; i < size(); ++i) {
      each([&](int j) { sum[i * size() + j] = sum[i * size() + j] - dot(left + i * size(), right + j, size()); });
    }
  }

  void premultiply(Value* matrix, const Value* left) const {
    auto column = scratch_vector();
    for (int j = 0; j < size(); ++j) {
      each([&](int i) { column[i] = matrix[i * size() + j]; });
      each([&](int i) { matrix[i * size() + j] = dot(left + i * size(), &column[0], 1); });
    }
  }

  /// Gauss–Jordan in place.
  void invert(Value* matrix) const {
    for (int pivot = 0; pivot < size(); ++pivot) {
      Value* pivot_row = matrix + pivot * size();
      const Value scale = reciprocal(pivot_row[pivot]);
      each([&](int j) { pivot_row[j] = pivot_row[j] * scale; });
      for (int i = 0; i < size(); ++i) {
        if (i == pivot) continue;
        Value* row = matrix + i * size();
        const Value factor = row[pivot];
        each([&](int j) { row[j] = row[j] - factor * pivot_row[j]; });
        row[pivot] = -(factor * scale);
      }
      pivot_row[pivot] = scale;
    }
  }

  const Pattern& pattern_;
  int size_;
  Value* storage_;
};

}  // namespace emuvolt::detail
