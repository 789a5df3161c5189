#pragma once

/// @file
/// Reads measured records from potentiostats' text exports and plain tables. Needs the standard library only; native
/// files and workbooks have a header of their own, measured/native.hpp.

#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/csv.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/measured/read.hpp"
#include "emuvolt/measured/summary.hpp"
#include "emuvolt/measured/sweeps.hpp"
#include "emuvolt/measured/technique.hpp"
#include "emuvolt/units.hpp"
