#pragma once

#include <Eigen/Dense>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#ifdef __x86_64__
#include <immintrin.h>

/// The least work that a solver with one step a sample can do on the paper's model: both sweeps of a factored system of
/// 48 nodes. Each node has a 2×2 block (oil and water) for each of three species, which lie side by side in AVX2 lanes.
class Floor {
 public:
  static constexpr std::size_t nodes = 48;

  static bool available() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }

  /// Factors an implicit Euler step of diffusion and exchange between two walls, which keeps the values near 1.
  Floor() {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      Eigen::Matrix2d inverse = Eigen::Matrix2d::Zero();
      for (std::size_t i = 0; i < nodes; ++i) {
        const Eigen::Matrix2d carried = coupling(lane) * inverse;
        inverse = (diagonal(lane, i) - carried * coupling(lane)).inverse();
        store(carried_[i], lane, carried);
        store(inverse_[i], lane, inverse);
        store(returned_[i], lane, inverse * coupling(lane));
        values_[i][0][lane] = 1 + std::cos(static_cast<double>(i));
        values_[i][1][lane] = 1;
      }
    }
  }

  /// Replaces the right-hand side by the solution.
  [[gnu::target("avx2,fma")]] void solve() {
    __m256d oil = _mm256_setzero_pd();
    __m256d water = oil;
    for (std::size_t i = 0; i < nodes; ++i) {
      sweep(carried_[i], load(values_[i][0]), load(values_[i][1]), oil, water, values_[i]);
    }
    oil = water = _mm256_setzero_pd();
    for (std::size_t i = nodes; i-- > 0;) {
      const __m256d first = load(values_[i][0]);
      const __m256d second = load(values_[i][1]);
      const Block& inverse = inverse_[i];
      sweep(returned_[i], _mm256_fmadd_pd(load(inverse[0]), first, load(inverse[1]) * second),
            _mm256_fmadd_pd(load(inverse[2]), first, load(inverse[3]) * second), oil, water, values_[i]);
    }
  }

  /// Solves once, and gives the largest residual of the equations as they were before factoring.
  double residual() {
    const Floor before = *this;
    solve();
    double worst = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      for (std::size_t i = 0; i < nodes; ++i) {
        Eigen::Vector2d miss = diagonal(lane, i) * value(lane, i) - before.value(lane, i);
        if (i > 0) miss -= coupling(lane) * value(lane, i - 1);
        if (i + 1 < nodes) miss -= coupling(lane) * value(lane, i + 1);
        worst = std::max(worst, miss.norm());
      }
    }
    return worst;
  }

 private:
  static constexpr std::size_t lanes = 4;
  using Lanes = std::array<double, lanes>;
  using Pair = std::array<Lanes, 2>;
  using Block = std::array<Lanes, 4>;

  static Eigen::Matrix2d coupling(std::size_t lane) {
    return Eigen::Vector2d(0.3 + 0.1 * static_cast<double>(lane), 0.6).asDiagonal();
  }

  static Eigen::Matrix2d diagonal(std::size_t lane, std::size_t i) {
    const double neighbours = i == 0 || i + 1 == nodes ? 1 : 2;
    return Eigen::Matrix2d{{1.5, -2}, {-0.5, 3}} + neighbours * coupling(lane);
  }

  static void store(Block& block, std::size_t lane, const Eigen::Matrix2d& matrix) {
    for (int k = 0; k < 4; ++k) block[k][lane] = matrix(k / 2, k % 2);
  }

  [[gnu::target("avx2,fma")]] static __m256d load(const Lanes& from) { return _mm256_load_pd(from.data()); }

  /// (oil, water) becomes (first, second) + block · (oil, water).
  [[gnu::target("avx2,fma")]] static void sweep(const Block& block, __m256d first, __m256d second, __m256d& oil,
                                                __m256d& water, Pair& out) {
    first = _mm256_fmadd_pd(load(block[1]), water, _mm256_fmadd_pd(load(block[0]), oil, first));
    water = _mm256_fmadd_pd(load(block[3]), water, _mm256_fmadd_pd(load(block[2]), oil, second));
    oil = first;
    _mm256_store_pd(out[0].data(), oil);
    _mm256_store_pd(out[1].data(), water);
  }

  Eigen::Vector2d value(std::size_t lane, std::size_t i) const { return {values_[i][0][lane], values_[i][1][lane]}; }

  alignas(32) std::array<Block, nodes> carried_{};
  alignas(32) std::array<Block, nodes> inverse_{};
  alignas(32) std::array<Block, nodes> returned_{};
  alignas(32) std::array<Pair, nodes> values_{};
};
#endif
