#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

/// The total current with the scan's direction, and each electron transfer's current in each phase.
///
/// Of several cycles the last is drawn so, over the earlier totals in grey. More than six partial currents get panels
/// of their own. Against time, the applied potential follows in a panel; under current control the measured potential
/// comes first. Adsorbed species and solids come last, in a panel for each kind. Throws InputError if the result has no
/// samples, or columns of unequal length.
EMUVOLT_API Figure plot(const Result& result, Against against = Against::automatic);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/simulation.ipp"
#endif
