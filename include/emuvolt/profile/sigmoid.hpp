#pragma once

#include <cmath>

#include "emuvolt/detail/require.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// A film on the electrode: o(x) = oil_in_bulk + (oil_at_electrode − oil_in_bulk) / (1 + exp((x − midpoint) / width)).
struct Sigmoid {
  double oil_at_electrode = required;  ///< The plateau, from 0 to 1; o(0) reaches it only if midpoint ≫ width.
  double oil_in_bulk = required;       ///< Volume fraction, from 0 to 1.
  double midpoint = required;          ///< m, from 0 to 0.1.
  double width = required;             ///< m, from 1e-12 to 0.01.

  /// The film in the paper's terms: its steepness μ, and x_T and x_max in metres.
  static Sigmoid from_paper(double oil_at_electrode, double oil_in_bulk, double mu, double x_t, double x_max) {
    detail::require_positive("medium.mu", mu);
    detail::require_positive("medium.x_max", x_max);
    return {.oil_at_electrode = oil_at_electrode, .oil_in_bulk = oil_in_bulk, .midpoint = x_t, .width = x_max / mu};
  }

  /// The oil fraction at a distance in metres.
  double operator()(double distance) const {
    return std::lerp(oil_in_bulk, oil_at_electrode, 1 / (1 + std::exp((distance - midpoint) / width)));
  }

  /// Throws ParameterError if a member is out of range.
  void validate() const {
    detail::require_fraction("medium.oil_at_electrode", oil_at_electrode);
    detail::require_fraction("medium.oil_in_bulk", oil_in_bulk);
    detail::require_between("medium.midpoint", midpoint, 0, 0.1);
    detail::require_between("medium.width", width, 1e-12, 0.01);
  }
};

}  // namespace emuvolt
