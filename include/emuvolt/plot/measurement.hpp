#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/plot/spectrum.hpp"

namespace emuvolt {

/// A measured current with the scan's direction, each cycle in its own colour. Steps and the open circuit are drawn
/// against time, and a spectrum as its Nyquist and Bode plots.
///
/// Throws InputError if there are no rows, or if it lacks what it is asked to be drawn against.
EMUVOLT_API Figure plot(const Measurement& measurement, Against against = Against::automatic);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/measurement.ipp"
#endif
