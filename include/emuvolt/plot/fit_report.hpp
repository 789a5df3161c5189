#pragma once

#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/plot/fit.hpp"
#include "emuvolt/plot/report_options.hpp"
#include "emuvolt/plot/svg.hpp"

namespace emuvolt {

/// The text of an HTML page that needs no other file and no network: the warnings, the parameters with their errors
/// and correlations, and each curve with its residuals. Throws InputError if the fit has no curves.
EMUVOLT_API std::string html_report(const FitResult& fit, const ReportOptions& options = {});

/// The same for the fit with a film, with the verdict and the ranking first, and the fit without one beside it.
EMUVOLT_API std::string html_report(const FilmComparison& comparison, const ReportOptions& options = {});

/// The same for the fit with nothing added, with the conclusion and the ranking first.
EMUVOLT_API std::string html_report(const ModelComparison& comparison, const ReportOptions& options = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/fit_report.ipp"
#endif
