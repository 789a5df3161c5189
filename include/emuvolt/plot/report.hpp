#pragma once

#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/plot/report_options.hpp"
#include "emuvolt/plot/simulation.hpp"
#include "emuvolt/result.hpp"
#include "emuvolt/version.hpp"

namespace emuvolt {

/// The Options::profile_times, in s, with which to repeat a run for its report.
///
/// They are up to 401 of the result's own sample times, evenly spread. Of a voltammogram with more than three cycles
/// they cover the first and the last. Throws InputError if the result has no samples.
EMUVOLT_API std::vector<double> report_times(const Result& result);

/// The text of an HTML page that needs no other file and no network: the curve with a cursor, the surface amounts
/// and concentration profiles at the cursor's moment, then the peaks or current steps, the accuracy and the inputs.
///
/// The slider steps through up to 401 of the times in Result::profiles; see report_times(). Without profiles it steps
/// through the samples. Throws InputError if the result has no samples.
EMUVOLT_API std::string html_report(const Result& result, const ReportOptions& options = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/report.ipp"
#endif
