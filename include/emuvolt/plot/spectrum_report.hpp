#pragma once

#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/report_options.hpp"
#include "emuvolt/plot/spectrum.hpp"
#include "emuvolt/plot/svg.hpp"
#include "emuvolt/program/impedance.hpp"

namespace emuvolt {

/// The text of an HTML page with a simulated spectrum's Nyquist and Bode plots, its state, its accuracy and its inputs.
EMUVOLT_API std::string html_report(const ImpedanceResult& result, const ReportOptions& options = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/spectrum_report.ipp"
#endif
