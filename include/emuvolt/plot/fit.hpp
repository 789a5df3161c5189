#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt {

/// For each curve, the data and the model over their residuals. Rows that took no part in the fit are pale.
/// Throws InputError if the fit has no curves.
EMUVOLT_API Figure plot(const FitResult& fit);

/// The same, with the fits with and without a film in the same panels.
EMUVOLT_API Figure plot(const FilmComparison& comparison);

/// The fit with nothing added.
EMUVOLT_API Figure plot(const ModelComparison& comparison);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/fit.ipp"
#endif
