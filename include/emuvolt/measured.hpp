#pragma once

/// @file
/// Reads measured voltammograms from potentiostats' text exports and plain tables. Needs the standard library only.

#include "emuvolt/measured/csv.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/measured/read.hpp"
#include "emuvolt/measured/sweeps.hpp"
