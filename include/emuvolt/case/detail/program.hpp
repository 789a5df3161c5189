#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/document.hpp"
#include "emuvolt/program/current_steps.hpp"
#include "emuvolt/program/cyclic.hpp"
#include "emuvolt/program/impedance.hpp"
#include "emuvolt/program/pulses.hpp"
#include "emuvolt/program/sine_on_ramp.hpp"
#include "emuvolt/program/staircase.hpp"
#include "emuvolt/program/steps.hpp"
#include "emuvolt/program/tabulated.hpp"

namespace emuvolt::detail {

/// Makes the waveform of a case's [program].
class ProgramReader {
 public:
  /// `open_circuit` gives that potential, and is called only if the program has it.
  ProgramReader(const CaseDocument& document, std::function<double()> open_circuit)
      : document_(&document), open_circuit_(std::move(open_circuit)) {}

  Waveform waveform() const {
    const std::string technique = document_->text("program.technique");
    if (technique == "impedance") {
      throw ParameterError("program.technique", technique, "gives a spectrum and no curve in time; use run_impedance()",
                           DiagnosticCode::not_a_curve);
    }
    if (technique == "steps") return steps();
    if (technique == "current-steps") return current_steps();
    if (technique == "tabulated") return tabulated();
    if (technique == "cyclic") {
      return along_route(Cyclic{.scan_rate = number("scan_rate"), .sample_every = number("sample_every")});
    }
    if (technique == "staircase") {
      return along_route(Staircase{.step = number("step"), .step_duration = number("step_duration")});
    }
    if (technique == "sine-on-ramp") {
      return along_route(SineOnRamp{.scan_rate = number("scan_rate"),
                                    .amplitude = number("amplitude"),
                                    .frequency = number("frequency"),
                                    .samples_per_period = static_cast<int>(number("samples_per_period"))});
    }
    if (technique == "square-wave") return pulsed(SquareWave{.frequency = number("frequency")});
    return pulsed(DifferentialPulse{.pulse_duration = number("pulse_duration"), .period = number("period")});
  }

  Impedance impedance() const {
    choice_of(document_->text("program.technique"), {"impedance"}, "program.technique");
    if (document_->text_or("numerics.method", "") == "paper")
      throw ParameterError("numerics.method", "paper", "needs a cyclic program; the default method does not");
    return {number("potential"), number("hold"), number("from"), number("to"),
            static_cast<int>(number("points_per_decade"))};
  }

 private:
  double number(const std::string& field) const {
    const double value = document_->number("program." + field);
    if (!std::isnan(value)) return value;
    try {
      return open_circuit_();
    } catch (const ParameterError& error) {
      if (error.code() != DiagnosticCode::no_open_circuit) throw;
      throw ParameterError("program." + field, in_quotes(open_circuit_word), error.rule(), error.code());
    }
  }

  std::optional<double> number_if_given(const std::string& field) const {
    return document_->find("program." + field) != nullptr ? std::optional(number(field)) : std::nullopt;
  }

  std::vector<double> list_if_given(const std::string& key) const {
    return document_->find(key) != nullptr ? document_->list(key) : std::vector<double>{};
  }

  template <class Technique>
  Waveform along_route(Technique program) const {
    program.start = number("start");
    program.vertices = list_if_given("program.vertices");
    program.end = document_->number_if_given("program.end");
    program.cycles = static_cast<int>(number("cycles"));
    program.quiet_time = number("quiet_time");
    return program.waveform();
  }

  template <class Technique>
  Waveform pulsed(Technique program) const {
    program.start = number("start");
    program.end = number("end");
    program.step = number("step");
    program.amplitude = number("amplitude");
    program.quiet_time = number("quiet_time");
    return program.waveform();
  }

  Waveform steps() const {
    Steps program{
        .start = number_if_given("start"), .sample_every = number("sample_every"), .quiet_time = number("quiet_time")};
    for (std::size_t step = 1, count = document_->count("program.steps"); step <= count; ++step) {
      const std::string table = dotted("steps", step);
      program.steps.push_back({number(table + ".potential"), number(table + ".duration")});
    }
    return program.waveform();
  }

  Waveform current_steps() const {
    CurrentSteps program{.start = number("start"), .sample_every = number("sample_every")};
    for (std::size_t step = 1, count = document_->count("program.steps"); step <= count; ++step) {
      const std::string table = dotted("steps", step);
      program.steps.push_back(
          {number(table + ".current"), number(table + ".duration"), number_if_given(table + ".until")});
    }
    return program.waveform();
  }

  Waveform tabulated() const {
    TabulatedProgram program{.time = document_->list("program.time"),
                             .potential = document_->list("program.potential"),
                             .sample_times = list_if_given("program.sample_times")};
    if (const auto every = document_->number_if_given("program.sample_every")) {
      require_positive("program.sample_every", *every);
      const double wanted = strides_within(program.waveform().duration(), *every);
      const std::size_t samples = checked_sample_count(wanted, "program.sample_every", *every);
      for (std::size_t sample = 1; sample <= samples; ++sample) {
        program.sample_times.push_back(on_table(program.time, static_cast<double>(sample) * *every));
      }
    }
    return program.waveform();
  }

  /// Rounding must not move a sample that falls on a jump to just after it.
  static double on_table(const std::vector<double>& times, double time) {
    const auto point = std::partition_point(times.begin(), times.end(),
                                            [&](double at) { return latest_time(latest_time(at)) < time; });
    return point != times.end() && *point <= time ? *point : time;
  }

  const CaseDocument* document_;
  std::function<double()> open_circuit_;
};

}  // namespace emuvolt::detail
