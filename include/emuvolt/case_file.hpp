#pragma once

/// @file
/// Case files: read_case(), Case, quantities with units, and CSV output. This header needs toml++.

#include "emuvolt/case/case.hpp"
#include "emuvolt/case/display_unit.hpp"
#include "emuvolt/case/keys.hpp"
#include "emuvolt/case/spelling.hpp"
#include "emuvolt/homogeneous/mass_action.hpp"
#include "emuvolt/io/csv.hpp"
#include "emuvolt/io/path.hpp"
#include "emuvolt/io/quantity.hpp"
#include "emuvolt/profile/sigmoid.hpp"
#include "emuvolt/profile/tabulated.hpp"
#include "emuvolt/profile/uniform.hpp"
#include "emuvolt/program/current_steps.hpp"
#include "emuvolt/program/cyclic.hpp"
#include "emuvolt/program/pulses.hpp"
#include "emuvolt/program/sine_on_ramp.hpp"
#include "emuvolt/program/staircase.hpp"
#include "emuvolt/program/steps.hpp"
#include "emuvolt/program/tabulated.hpp"
