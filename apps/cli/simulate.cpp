#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "case_arguments.hpp"
#include "commands.hpp"
#include "emuvolt/case_report.hpp"
#include "emuvolt/io/value_range.hpp"
#include "emuvolt/summary_json.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "simulate_unfinished.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

struct SimulateArguments {
  CaseArguments input;
  std::string output;
  std::string summary;
  std::string profiles;
  std::string plot;
  std::string report;
  std::vector<std::string> profile_times;
};

std::vector<double> usual_profile_times(double duration) {
  constexpr int intervals = 10;
  std::vector<double> times{0};
  for (int i = 1; duration > 0 && i <= intervals; ++i) times.push_back(duration * (i / double{intervals}));
  return times;
}

std::vector<double> chosen_profile_times(const std::vector<std::string>& ranges, double duration) {
  if (ranges.empty()) return usual_profile_times(duration);
  std::vector<double> times;
  for (const std::string& text : ranges) {
    const ValueRange range(text, Dimension::time, "--profile-times", max_profile_times);
    for (std::size_t i = 0; i < range.size(); ++i) {
      // The duration is a sum, so the end as a user works it out may lie a rounding error beyond it.
      if (range[i] < 0 || range[i] > duration * (1 + 1e-11)) {
        throw InputError(
            fmt::format("--profile-times: {} s is not within the program, 0 to {:.12g} s", range[i], duration));
      }
      times.push_back(std::min(range[i], duration));
    }
    if (times.size() > max_profile_times) {
      throw InputError(fmt::format("--profile-times: the limit is {} times", max_profile_times));
    }
  }
  std::sort(times.begin(), times.end());
  return times;
}

/// `simulate` takes a ProgressFunction.
template <class Simulate>
Result run_or_explain(const Simulate& simulate) {
  try {
    return simulate(Progress().of_run());
  } catch (const AccuracyError& error) {
    for (const std::string& warning : error.best().warnings) warn(warning);
    throw SolverError(std::string(error.what()) +
                      "\nNothing was written. The tolerance is the key numerics.tolerance.");
  }
}

/// A cut-off potential may end the run before some profile times. The usual ones are then spread anew over the real
/// duration.
Result run_with_profiles(const Case& description, std::vector<double> times, bool are_usual) {
  const auto simulate = [&](const ProgressFunction& progress) {
    return description.run_with({}, {.profile_times = times, .progress = progress});
  };
  Result result = run_or_explain(simulate);
  if (!are_usual || result.profiles.time.size() == times.size()) return result;
  // Each of the two runs may meet the cut-off early or late by the tolerance.
  times = usual_profile_times(result.step_ends.back() * (1 - 2 * description.options().tolerance));
  return run_or_explain(simulate);
}

void simulate_spectrum(const Case& description, const SimulateArguments& arguments) {
  if (!arguments.profiles.empty())
    throw InputError("--profiles: an impedance spectrum has none; simulate its hold as steps");
  Outputs outputs(description.files());
  std::ostream& data = outputs.open(arguments.output);
  std::ostream* summary = outputs.open_if_given(arguments.summary);
  std::ostream* picture = outputs.open_if_given(arguments.plot);
  std::ostream* page = outputs.open_if_given(arguments.report);

  const ImpedanceResult result = description.run_impedance(Progress().of_run());
  for (const std::string& warning : result.warnings) warn(warning);
  write_csv(data, result.spectrum);
  if (summary != nullptr) *summary << summary_json(result);
  if (picture != nullptr) *picture << to_svg(plot(result.spectrum));
  if (page != nullptr) *page << html_report(result, report_options(arguments.input.file, description.toml()));
  outputs.commit();
  note(to_text(summarize(result)));
}

void run_simulate(const SimulateArguments& arguments) {
  const Case description = arguments.input.read();
  if (description.is_impedance()) return simulate_spectrum(description, arguments);
  const double duration = description.program_for(description.simulator()).duration();
  const auto times =
      arguments.profiles.empty() ? std::vector<double>{} : chosen_profile_times(arguments.profile_times, duration);

  std::optional<Outputs> outputs(std::in_place, description.files());
  std::ostream& data = outputs->open(arguments.output);
  std::ostream* summary = outputs->open_if_given(arguments.summary);
  std::ostream* profiles = outputs->open_if_given(arguments.profiles);
  std::ostream* picture = outputs->open_if_given(arguments.plot);
  std::ostream* page = outputs->open_if_given(arguments.report);

  Result result;
  Result animated;
  try {
    result = run_with_profiles(description, times, arguments.profile_times.empty());
    if (page != nullptr)
      animated = run_or_explain(
          [&](const ProgressFunction& progress) { return with_report_profiles(result, description, {}, progress); });
  } catch (const CurrentError& error) {
    // A pipe must stay open, or its reader would leave. A file's draft must go, with those of the other outputs.
    if (is_written_directly(arguments.output)) end_unfinished(error, data, arguments.output);
    outputs.reset();
    end_unfinished(error, arguments.output);
  }
  for (const std::string& warning : result.warnings) warn(warning);  // First, in case the reader of the data leaves.

  write_csv(data, result);
  if (summary != nullptr) *summary << summary_json(result);
  if (profiles != nullptr) write_csv(*profiles, result.profiles);
  if (picture != nullptr) *picture << to_svg(plot(result));
  if (page != nullptr) *page << html_report(animated, report_options(arguments.input.file, description.toml()));
  outputs->commit();
  note(to_text(summarize(result)));
}

}  // namespace

void add_simulate(CLI::App& app) {
  const auto arguments = std::make_shared<SimulateArguments>();
  CLI::App& command = *app.add_subcommand("simulate", "Simulate a case file and write the curve");
  arguments->input.add_to(command);
  add_output(command, arguments->output);
  add_file(command, "--summary", "JSON", arguments->summary,
           "Write the peaks or step ends, surface amounts, accuracy and warnings");
  CLI::Option* profiles = add_file(command, "--profiles", "CSV", arguments->profiles,
                                   "Write the concentration profiles and the oil fraction");
  command
      .add_option("--profile-times", arguments->profile_times,
                  "When, as 10s,25s or FROM:TO:COUNT[:log] (default: 11 times from start to end)")
      ->type_name("TIMES")
      ->allow_extra_args(false)
      ->needs(profiles);
  add_plot(command, arguments->plot, "the curve, each step's current and the surface amounts");
  add_report(command, arguments->report, "the curve and its animated profiles");
  command.footer("Example: emuvolt simulate fig7.toml --set program.scan_rate=50mV/s -o curve.csv");
  command.callback([arguments] { run_simulate(*arguments); });
}

}  // namespace emuvolt::cli
