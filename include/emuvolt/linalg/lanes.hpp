#pragma once

#include <Eigen/Core>

namespace emuvolt::detail {

#if defined(__AVX__)
inline constexpr int lane_count = 4;
#else
inline constexpr int lane_count = 2;
#endif

/// One number of each of several independent systems, in one vector register.
#if defined(__GNUC__)
// Native vectors compile several times faster than Eigen's expressions, and stay quick in debug builds.
using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));
#else
using Lanes = Eigen::Array<double, lane_count, 1>;
#endif

template <class Function>
Lanes make_lanes(Function value_of_lane) {
  Lanes lanes{};
  for (int lane = 0; lane < lane_count; ++lane) lanes[lane] = value_of_lane(lane);
  return lanes;
}

inline double reciprocal(double value) { return 1 / value; }
inline Lanes reciprocal(const Lanes& value) { return 1.0 / value; }

/// Complex lanes. std::complex cannot hold vectors, and its product checks for infinities.
struct ComplexLanes {
  Lanes real;
  Lanes imag;

  friend ComplexLanes operator*(const ComplexLanes& a, const ComplexLanes& b) {
    return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
  }
  friend ComplexLanes operator+(const ComplexLanes& a, const ComplexLanes& b) {
    return {a.real + b.real, a.imag + b.imag};
  }
  friend ComplexLanes operator-(const ComplexLanes& a, const ComplexLanes& b) {
    return {a.real - b.real, a.imag - b.imag};
  }
  friend ComplexLanes operator-(const ComplexLanes& a) { return {-a.real, -a.imag}; }
  friend ComplexLanes reciprocal(const ComplexLanes& a) {
    const Lanes scale = 1.0 / (a.real * a.real + a.imag * a.imag);
    return {a.real * scale, -a.imag * scale};
  }
};

}  // namespace emuvolt::detail
