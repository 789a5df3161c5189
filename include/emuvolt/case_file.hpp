#pragma once

/// @file
/// Case files: read_case(), Case, quantities with units, and CSV output. This header needs toml++.

#include "emuvolt/case/case.hpp"
#include "emuvolt/case/display_unit.hpp"
#include "emuvolt/case/keys.hpp"
#include "emuvolt/case/spelling.hpp"
#include "emuvolt/io/csv.hpp"
#include "emuvolt/io/path.hpp"
#include "emuvolt/io/quantity.hpp"
