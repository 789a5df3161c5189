#pragma once

#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt {

/// The figure as the text of an SVG file that needs no other. Lines are kept to within about a quarter of a pixel.
/// Throws InputError if the figure breaks a limit that its members state.
EMUVOLT_API std::string to_svg(const Figure& figure);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/svg.ipp"
#endif
