#pragma once

#include <cstddef>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/profiles.hpp"

namespace emuvolt {

/// Each species' concentration around a disk electrode at `profiles.time[moment]`, as a map in bands of colour.
///
/// Both phases count together. Throws InputError if there is no such moment, or the electrode was no disk.
EMUVOLT_API Figure plot_map(const Profiles& profiles, std::size_t moment);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/map.ipp"
#endif
