#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace emuvolt::detail {

/// LU with partial pivoting for small row-major matrices.
///
/// Eigen's would add seconds to every user's compile time, allocates on large systems, and does not skip the zeros
/// that a long chain of electron transfers has. A singular matrix shows as a solution that is not finite.
class DenseLu {
 public:
  explicit DenseLu(int size) : size_(size), matrix_(static_cast<std::size_t>(size) * size), swaps_(size) {}

  /// To be filled before factor().
  double* row(int index) { return matrix_.data() + static_cast<std::ptrdiff_t>(index) * size_; }

  void factor() {
    for (int pivot = 0; pivot < size_; ++pivot) {
      swaps_[pivot] = largest_below(pivot);
      if (swaps_[pivot] != pivot) std::swap_ranges(row(pivot), row(pivot) + size_, row(swaps_[pivot]));
      double* pivot_row = row(pivot);
      pivot_row[pivot] = 1 / pivot_row[pivot];
      for (int i = pivot + 1; i < size_; ++i) {
        double* target = row(i);
        if (target[pivot] == 0) continue;
        target[pivot] *= pivot_row[pivot];
        subtract_multiple(target + pivot + 1, target[pivot], pivot_row + pivot + 1, size_ - pivot - 1);
      }
    }
  }

  /// In place.
  void solve(double* x) {
    for (int i = 0; i < size_; ++i) std::swap(x[i], x[swaps_[i]]);
    for (int i = 1; i < size_; ++i) x[i] -= dot(row(i), x, i);
    for (int i = size_ - 1; i >= 0; --i) x[i] = (x[i] - dot(row(i) + i + 1, x + i + 1, size_ - i - 1)) * row(i)[i];
  }

 private:
  int largest_below(int column) {
    int best = column;
    double largest = std::abs(row(column)[column]);
    for (int i = column + 1; i < size_; ++i) {
      if (const double size = std::abs(row(i)[column]); size > largest) {
        largest = size;
        best = i;
      }
    }
    return best;
  }

  static void subtract_multiple(double* __restrict target, double factor, const double* source, int count) {
    int j = 0;
    for (; j + 2 <= count; j += 2) {
      target[j] -= factor * source[j];
      target[j + 1] -= factor * source[j + 1];
    }
    if (j < count) target[j] -= factor * source[j];
  }

  static double dot(const double* a, const double* b, int count) {
    double sum = 0;
    for (int j = 0; j < count; ++j) sum += a[j] * b[j];
    return sum;
  }

  int size_;
  std::vector<double> matrix_;
  std::vector<int> swaps_;
};

}  // namespace emuvolt::detail
