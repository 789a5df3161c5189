#pragma once

#include <string_view>

#include "emuvolt/case/case.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/display_unit.hpp"

namespace emuvolt {

/// The unit in which a numeric key was written. For a key that was not, it is that of the same field elsewhere in the
/// case, such as another species' diffusion, or else the usual one. Throws ParameterError for any other key.
EMUVOLT_API DisplayUnit display_unit(const Case& description, std::string_view numeric_key);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/case/display_unit.ipp"
#endif
