#pragma once

#include <cstddef>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

/// The oil fraction and each species' concentration in each phase, at `profiles.time[moment]`.
///
/// Concentrations are per volume of the whole medium. The distance is logarithmic, so that a film and the diffusion
/// layer both show. Throws InputError if there is no such moment.
EMUVOLT_API Figure plot(const Profiles& profiles, std::size_t moment);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/profiles.ipp"
#endif
