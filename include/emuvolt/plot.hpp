#pragma once

/// @file
/// Pictures: `to_svg(plot(x))` and `html_report(x)` give the text of a file that needs no other.

#include "emuvolt/fit/display.hpp"
#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/sweeps.hpp"
#include "emuvolt/plot/family.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/plot/fit.hpp"
#include "emuvolt/plot/fit_report.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/plot/map.hpp"
#include "emuvolt/plot/measurement.hpp"
#include "emuvolt/plot/profiles.hpp"
#include "emuvolt/plot/report.hpp"
#include "emuvolt/plot/report_options.hpp"
#include "emuvolt/plot/simulation.hpp"
#include "emuvolt/plot/spectrum.hpp"
#include "emuvolt/plot/spectrum_report.hpp"
#include "emuvolt/plot/summary.hpp"
#include "emuvolt/plot/svg.hpp"
#include "emuvolt/units.hpp"
