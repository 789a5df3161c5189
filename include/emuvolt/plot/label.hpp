#pragma once

#include <string>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/dimension.hpp"

namespace emuvolt {

/// An SI value for a legend, in the unit that electrochemists use for its kind, such as "50 mV/s" or "3 µm".
/// `digits` are significant digits.
EMUVOLT_API std::string quantity_label(double value, Dimension dimension, int digits = 3);

/// Whether an anodic peak's current is negative, or a cathodic one's positive, as on the tail of an earlier wave.
EMUVOLT_API bool has_opposite_sign(const Peak& peak);

/// "anodic" or "cathodic", by the direction of the sweep; or such as "anodic sweep, negative current".
EMUVOLT_API std::string peak_label(const Peak& peak);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/label.ipp"
#endif
