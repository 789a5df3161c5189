#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "emuvolt/detail/control/edge_effect.hpp"
#include "emuvolt/detail/control/recorder.hpp"
#include "emuvolt/options.hpp"

namespace emuvolt {

/// @cond
struct Grid {
  detail::Mesh mesh{};
  detail::StepGoal goal{};
  std::vector<detail::TakenStep> steps{};
  double duration = 0;
  std::size_t segments = 0;
};
/// @endcond

namespace detail {

/// One call of Simulator::run: what was asked, the rows so far, and how they become its result. A Refinement fills
/// it, or else one pass that nothing checks.
struct Run {
  Run(std::shared_ptr<const Problem> given_problem, const Engine& given_engine, const Waveform& program,
      const Options& given_options)
      : problem(std::move(given_problem)),
        engine(given_engine),
        waveform(program),
        options(given_options),
        recorder(*problem, waveform, options),
        times(time_scales(waveform, recorder.profile_times())) {}

  bool lost_in_rounding() const {
    const Disagreement& apart = recorder.disagreement();
    return apart.current > options.tolerance * recorder.peak() && apart.current <= apart.noise;
  }

  /// With its warnings. Throws CurrentError if the cell could not sustain a current.
  Result finish() {
    Result& result = recorder.result();
    if (lost_in_rounding() && !result.cancelled) {
      const double rounding = recorder.disagreement().current;
      add_warning(result, {.code = DiagnosticCode::lost_in_rounding,
                           .text = "The current is so close to zero that rounding errors of about " +
                                   number_text(rounding, 2) + " A exceed the tolerance.",
                           .size = rounding});
    } else if (waveform.schedule().scans) {
      warn_of_spike(waveform.schedule().start_potential, result);
    }
    if (!result.cancelled) {
      if (const auto edge = edge_warning(*problem, waveform, times, recorder.peak(), result))
        add_warning(result, *edge);
    }
    recorder.show_rows();
    if (const std::optional<double> current = recorder.unsustained(); current && !result.cancelled)
      throw CurrentError(exhaustion_message(*problem, *current, recorder.end_time()), recorder.end_time(),
                         take_result());
    return take_result();
  }

  Result take_result() {
    report_chi(*problem, waveform.schedule().scan_rate, recorder.result());
    require_finite_result(recorder.result());
    return std::move(recorder.result());
  }

  std::shared_ptr<const Problem> problem;
  const Engine& engine;
  const Waveform& waveform;
  const Options& options;
  Recorder recorder;
  TimeScales times;
};

}  // namespace detail

}  // namespace emuvolt
