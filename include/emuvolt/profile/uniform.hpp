#pragma once

#include "emuvolt/detail/require.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// An emulsion that is the same at every distance.
struct Uniform {
  double oil_in_bulk = required;  ///< Volume fraction, from 0 to 1.

  /// The oil fraction.
  double operator()(double /*distance*/) const { return oil_in_bulk; }

  /// Throws ParameterError if a member is out of range.
  void validate() const { detail::require_fraction("medium.oil_in_bulk", oil_in_bulk); }
};

}  // namespace emuvolt
