#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/native/session_records.hpp"
#include "emuvolt/measured/detail/records.hpp"

// A PalmSens session's arrays are written out as tables, so that one reader and one set of options serve all files.
namespace emuvolt::detail::measured {

/// No table starts with a brace and a quoted key.
inline bool is_session(std::string_view contents) {
  const std::string start = decode_text(contents.substr(0, 400));
  const std::string_view text = trim(start, " \t\n");
  return text.starts_with('{') && (text.size() == 1 || trim(text.substr(1), " \t\n").starts_with('"'));
}

/// The name that the array's column would have in an export.
inline std::string session_column(const SessionArray& array) {
  if (array.type == session_time) return "time/s";
  if (array.type == session_frequency) return "freq/Hz";
  if (array.type == session_real) return "Z'/Ohm";
  if (array.type == session_minus_imaginary) return "-Z''/Ohm";
  // The unit's own symbol says A for microamperes too, so only its class tells.
  const std::string unit = lower(array.unit.substr(array.unit.rfind('.') + 1));
  if (array.type == session_potential) return unit == "millivolt" ? "E/mV" : "E/V";
  return "I/" + (prefixed(unit, "ampere") ? unit : "microampere");
}

/// What the method's `KEY=value` lines state. Keys of other techniques stand there too.
inline Layout session_layout(const SessionMeasurement& measurement) {
  const std::string text = decode_text(measurement.method);
  const Lines method(text);
  auto technique = technique_called(setting_text(method, "method_id="));
  if (!technique) technique = technique_called(measurement.data.title);  // which the user may have changed
  const auto rate = setting_rate(method, "scan_rate=", 1.0);
  const auto step = setting_number(method, "e_step=");
  const bool square = technique == Technique::square_wave;
  return {.format = "PalmSens",
          .technique = technique,
          .anodic_positive = true,
          .scan_rate = technique == Technique::sweeps ? rate : std::nullopt,
          .quiet_time = setting_time(method, "t_equil="),
          .settings = {.start = setting_number(method, "e_begin="),
                       .step = step,
                       .amplitude = setting_number(method, square ? "e_amp=" : "e_pulse="),
                       .frequency = setting_number(method, "freq="),
                       .pulse_duration = setting_number(method, "t_pulse="),
                       .period = step && rate ? std::optional(*step / *rate) : std::nullopt,
                       .potential = technique == Technique::steps ? setting_number(method, "e=") : std::nullopt}};
}

/// The record's rows as text; their names go into the layout.
inline std::string session_table(const SessionRecord& record, Layout& layout, const Report& report) {
  SessionColumns first = record.scans.front();
  if (record.scans.size() > 1) first = {first[0], first[1]};  // the one array of times is that of the first scan
  for (const SessionArray* array : first) layout.names.push_back(session_column(*array));
  layout.names.insert(layout.names.end(), {"cycle", "overload"});
  std::string text;
  for (std::size_t scan = 0; scan < record.scans.size(); ++scan) {
    const SessionColumns& columns = record.scans[scan];
    const SessionArray& leading = *columns.front();
    for (std::size_t k = 0; k < first.size(); ++k) {
      if (k < columns.size() && columns[k]->values.size() == leading.values.size() &&
          session_column(*columns[k]) == layout.names[k])
        continue;
      refuse_damaged(report, "the arrays of " + excerpt(layout.title) + " differ in length or in kind");
    }
    for (std::size_t row = 0; row < leading.values.size(); ++row) {
      for (std::size_t k = 0; k < first.size(); ++k) text.append(exact_text(columns[k]->values[row])).push_back('\t');
      text.append(std::to_string(scan + 1))
          .append(std::ranges::binary_search(leading.overloads, row) ? "\t1\n" : "\t0\n");
    }
  }
  return text;
}

inline Measurement read_session(std::string_view contents, ReadOptions options, Report& report) {
  const std::vector<SessionMeasurement> measurements = parse_session(contents, report);
  std::vector<std::pair<const SessionMeasurement*, SessionRecord>> records;
  Choices choices;
  for (const SessionMeasurement& measurement : measurements) {
    const std::vector<SessionRecord> own = session_records(measurement);
    if (own.empty())
      report.note(DiagnosticCode::left_out, "Left out the measurement " + excerpt(measurement.data.title) +
                                                ", which has no rows of a known kind.");
    for (const SessionRecord& record : own) {
      records.emplace_back(&measurement, record);
      choices.names.push_back(measurement.data.title + (own.size() > 1 ? ", " + record.title : ""));
    }
    if (records.size() + report.notes().size() > most_records) refuse_many_records(report);
  }
  if (records.empty()) report.fail(0, "this is JSON, but no PalmSens session with measured rows");
  choose(choices, std::exchange(options.record, ""), "record", report);

  const auto& [measurement, record] = records[choices.chosen];
  Layout layout = session_layout(*measurement);
  layout.title = choices.names[choices.chosen];
  const std::string text = session_table(record, layout, report);
  layout.parts = {Lines(text)};
  options.decimal_mark = DecimalMark::point;
  Measurement data = read_chosen_record({layout}, options, report);
  if (records.size() > 1) data.records = std::move(choices);
  return data;
}

}  // namespace emuvolt::detail::measured
