#pragma once

/// @file
/// The report of a case in one call. This header needs toml++.

#include <string>

#include "emuvolt/case/case.hpp"
#include "emuvolt/plot/report.hpp"
#include "emuvolt/plot/spectrum_report.hpp"

namespace emuvolt {

/// A result of this case, with the profiles that its report steps through. They come from a second run, so that asking
/// for a report changes no curve. `profile` is as for Case::simulator_with().
inline Result with_report_profiles(Result result, const Case& description, const ProfileFunction& profile = {},
                                   const ProgressFunction& progress = {}) {
  result.profiles =
      description.run_with(profile, {.profile_times = report_times(result), .progress = progress}).profiles;
  return result;
}

/// Simulates a case of any technique, and gives its whole report: see html_report(). The inputs are the case's own,
/// unless the options have some.
inline std::string case_report(const Case& description, ReportOptions options = {}, const ProfileFunction& profile = {},
                               const ProgressFunction& progress = {}) {
  if (options.inputs.empty()) options.inputs = description.toml();
  if (description.is_impedance()) return html_report(description.run_impedance_with(profile, progress), options);
  return html_report(
      with_report_profiles(description.run_with(profile, {.progress = progress}), description, profile, progress),
      options);
}

}  // namespace emuvolt
