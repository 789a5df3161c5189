#pragma once

// From the entries of a problem to the data of a fit, each with all that was applied.

#include <set>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/problem/stated_program.hpp"
#include "emuvolt/measured/detail/text.hpp"

namespace emuvolt::detail::fitting {

/// A default is for the curves that have a use for it.
inline void drop_useless_defaults(const std::vector<std::string>& inherited, FitData& data) {
  for (const std::string& field : inherited) {
    if (has_use_for(data.measurement.technique, field)) continue;
    if (field == "window") data.window = {};
    if (field == "baseline") data.baseline = Baseline::none;
    if (field == "blank") data.blank.reset();
    if (field == "cycles_before") data.cycles_before.reset();
  }
}

/// Empty if nothing is missing that the fit file could give.
inline std::string what_is_missing(const Measurement& record) {
  if (std::string problem = why_unfit(technique_of(record)); !problem.empty()) {
    if (!record.records.names.empty())
      problem += "; `record` chooses among " + measured::numbered(record.records.names);
    return problem;
  }
  if (record.technique == Technique::steps && record.potential.empty() && !record.settings.potential)
    return "its rows have no potential, so give program.potential";
  const bool needs_times =
      traits_of(record.technique).measures != MeasuredQuantity::impedance && !is_pulsed(record.technique);
  return needs_times && record.time.empty() ? "this file has no times, so give scan_rate" : "";
}

inline void refuse_unused_program_keys(const CurveEntry& entry, const Measurement& record) {
  for (const std::string& key : entry.own_program.keys) {
    const std::string field = pieces_of(key, '.')[1];
    if (uses_field(record, field)) continue;
    refuse_key("program." + field, "the program comes from the data, and a record of " +
                                       std::string(technique_name(record.technique)) + " has no use for this key");
  }
}

/// `used` gains the fields of the program that the curve has a use for.
inline FitData applied_curve(const Case& guess, const CurveEntry& entry, std::set<std::string>& used,
                             std::vector<Diagnostic>& warnings) {
  const StatedProgram program(guess, entry);
  FitData data = read_as_stated(entry, program);
  Measurement& record = data.measurement;
  drop_useless_defaults(entry.inherited, data);
  if (!why_unfit(technique_of(record)).empty()) return data;
  refuse_unused_program_keys(entry, record);
  for (const std::string& field : program_fields(document_of(guess))) {
    const bool is_other = field == "technique" && technique_in(document_of(guess)) != record.technique;
    if (uses_field(record, field) && !is_other) used.insert(field);
  }
  program.complete(record, data.name, warnings);
  if (data.blank && data.blank->potential.empty()) data.blank->settings.potential = record.settings.potential;
  return data;
}

inline std::vector<FitData> applied_data(const Case& guess, const Entries& entries, std::vector<Diagnostic>& warnings) {
  const Source& source = *entries.source;
  std::vector<FitData> all;
  std::set<std::string> used;
  for (const CurveEntry& entry : entries.curves) {
    all.push_back(located(source, entry.settings_line, [&] { return applied_curve(guess, entry, used, warnings); }));
    const std::string problem = what_is_missing(all.back().measurement);
    if (problem.empty()) continue;
    const std::string key = dotted(dotted("fit.data", all.size()), "file");
    located(source, entry.file_line, [&] { throw ParameterError(key, in_quotes(entry.data.name), problem); });
  }
  std::vector<std::string> unused = program_fields(document_of(guess));
  std::erase_if(unused, [&](const std::string& field) { return used.contains(field); });
  if (entries.is_fit_file && !unused.empty())
    warnings.push_back({DiagnosticCode::unused_program,
                        "Of [program], no curve uses " + listed(unused) + ": the rest comes from the data.",
                        "program." + unused.front()});
  return all;
}

}  // namespace emuvolt::detail::fitting
