#pragma once

/// @file
/// Results as JSON, as `--summary` writes them. Needs the headers of nlohmann/json.

#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/program/impedance.hpp"
#include "emuvolt/result.hpp"

#ifdef EMUVOLT_COMPILED_WITHOUT_JSON
#error \
    "emuvolt::compiled was built without nlohmann/json or Boost, which this header needs: install them, and build it again"
#endif

namespace emuvolt {

/// The peaks, charges, surface amounts, step ends, accuracy and warnings. Like the others here it is in SI, begins with
/// `format` and `version`, and has `null` for an infinite number.
EMUVOLT_API std::string summary_json(const Result& result);

/// The state, the accuracy and the warnings.
EMUVOLT_API std::string summary_json(const ImpedanceResult& result);

/// The values, errors, correlations and warnings.
EMUVOLT_API std::string summary_json(const FitResult& fit);

/// That of the fit with the film, and `comparison`.
EMUVOLT_API std::string summary_json(const FilmComparison& comparison);

/// That of the fit with nothing added, and `comparison`.
EMUVOLT_API std::string summary_json(const ModelComparison& comparison);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/summary_json.ipp"
#endif
