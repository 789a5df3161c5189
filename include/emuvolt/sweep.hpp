#pragma once

/// @file
/// A case over ranges of values: ParameterSweep, with its table and its picture. This header needs toml++.

#include "emuvolt/batch.hpp"
#include "emuvolt/sweep/parameter_sweep.hpp"
#include "emuvolt/sweep/picture.hpp"
#include "emuvolt/sweep/table.hpp"
