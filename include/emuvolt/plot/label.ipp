#pragma once

#include <string>

#include "emuvolt/io/quantity.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/label.hpp"

namespace emuvolt {

EMUVOLT_API std::string quantity_label(double value, Dimension dimension, int digits) {
  using namespace detail::drawing;
  const std::string si(si_unit(dimension));
  const bool fast_scan = dimension == Dimension::scan_rate && value >= 1 - 1e-9;
  if (si.empty() || takes_prefix(si) || fast_scan) return with_prefix(value, si, digits);
  const std::string usual(detail::words_for(dimension).usual_unit);
  return with_prefix(value / parse_quantity("1 " + usual, dimension), printed_unit(usual), digits);
}

EMUVOLT_API bool has_opposite_sign(const Peak& peak) { return peak.anodic ? peak.current < 0 : peak.current > 0; }

EMUVOLT_API std::string peak_label(const Peak& peak) {
  if (!has_opposite_sign(peak)) return peak.anodic ? "anodic" : "cathodic";
  return peak.anodic ? "anodic sweep, negative current" : "cathodic sweep, positive current";
}

}  // namespace emuvolt
