#pragma once

/// @file
/// Fitting a simulator to measured curves. It needs Eigen only; fit files have a header of their own, fit_file.hpp.

#include "emuvolt/batch.hpp"
#include "emuvolt/fit/compare_film.hpp"
#include "emuvolt/fit/csv.hpp"
#include "emuvolt/fit/data.hpp"
#include "emuvolt/fit/display.hpp"
#include "emuvolt/fit/fit.hpp"
#include "emuvolt/fit/options.hpp"
#include "emuvolt/fit/parameter.hpp"
#include "emuvolt/fit/recover_program.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/units.hpp"
