#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/problem/plan.hpp"
#include "emuvolt/fit/detail/problem/program_keys.hpp"
#include "emuvolt/fit/problem.hpp"

namespace emuvolt {
namespace detail::fitting {

inline OwnKeys own_keys(std::vector<KeySetting> settings, bool of_program) {
  for (KeySetting& setting : settings) setting.key = plain_key(setting.key);
  std::erase_if(settings, [&](const KeySetting& setting) { return setting.key.starts_with("program.") != of_program; });
  OwnKeys own{.set_in = [settings](Case& target) { target.apply(settings); }};
  for (const KeySetting& setting : settings) own.keys.push_back(setting.key);
  return own;
}

inline void relabel(Technique technique, FitData& data) {
  const auto as_technique = [&](Measurement record) {
    record.technique = technique;
    record.pulsed = is_pulsed(technique);
    return completed(std::move(record));
  };
  data.measurement = as_technique(std::move(data.measurement));
  if (data.blank) data.blank = as_technique(std::move(*data.blank));
}

inline CurveEntry curve_entry(const Case& guess, FitCurve curve, std::size_t index) {
  if (curve.data.name.empty()) curve.data.name = "curve " + std::to_string(index + 1);
  CurveEntry entry{.data = std::move(curve.data),
                   .read_as = curve.read_as ? curve.read_as : relabel,
                   .settings = own_keys(curve.settings, false),
                   .own_program = own_keys(curve.settings, true)};
  entry.data = read_as_stated(entry, {guess, entry});
  return entry;
}

inline ParameterEntry parameter_entry(const Case& guess, const FreeKey& free, std::size_t index) {
  const std::string table = element_key("fit.parameter", index);
  ParameterEntry entry{.min = free.min, .max = free.max};
  add_key(entry, guess, free.key, table + ".key");
  for (const std::string& key : free.also) add_key(entry, guess, key, table + ".also");
  return entry;
}

inline void require_curve(const Entries& entries, std::size_t curve) {
  require_between("curve", static_cast<double>(curve), 0, static_cast<double>(entries.curves.size() - 1));
}

inline Case with_program_of(Case description, const Plan& plan, std::size_t curve) {
  set_program(description, prepare_curve(plan.data[curve], curve));
  return description;
}

}  // namespace detail::fitting

EMUVOLT_API FitCurve parse_fit_curve(MeasuredFile file, std::optional<MeasuredFile> blank, const ReadOptions& options,
                                     RecordParser parse) {
  FitCurve curve{.data = {.name = file.name}};
  const auto files =
      std::make_shared<const std::pair<MeasuredFile, std::optional<MeasuredFile>>>(std::move(file), std::move(blank));
  const auto read = [files, parse](const ReadOptions& given, FitData& data) {
    data.measurement = parse(files->first.contents, given, files->first.name);
    if (files->second) data.blank = parse(files->second->contents, given, files->second->name);
  };
  read(options, curve.data);
  curve.read_as = [read, options](Technique technique, FitData& data) {
    ReadOptions named = options;
    named.technique = options.technique.value_or(technique);
    read(named, data);
  };
  return curve;
}

EMUVOLT_API std::vector<std::string> program_keys_of_fit(std::string_view technique) {
  const Technique measured = detail::fitting::technique_for_word(technique).value_or(Technique::other);
  return detail::pieces_of(detail::fitting::fields_read(measured), ' ');
}

EMUVOLT_API FitProblem::FitProblem(Case guess, std::vector<FitCurve> curves, const std::vector<FreeKey>& free_keys)
    : guess_(std::move(guess)) {
  namespace fitting = detail::fitting;
  if (curves.empty()) throw InputError("a fit needs at least one curve");
  fitting::Entries entries{document_of(guess_).source};
  for (const FreeKey& free : free_keys)
    entries.parameters.push_back(fitting::parameter_entry(guess_, free, entries.parameters.size()));
  fitting::refuse_overlapping_keys(entries);
  for (FitCurve& curve : curves)
    entries.curves.push_back(fitting::curve_entry(guess_, std::move(curve), entries.curves.size()));
  entries_ = std::make_shared<const fitting::Entries>(std::move(entries));
}

EMUVOLT_API std::vector<FitParameter> FitProblem::parameters() const {
  return detail::fitting::make_plan(guess_, *entries_).parameters;
}

EMUVOLT_API std::vector<double> FitProblem::residuals(const std::vector<double>& values,
                                                      const FitOptions& options) const {
  namespace fitting = detail::fitting;
  const fitting::Plan plan = fitting::make_plan(guess_, *entries_);
  if (values.size() != plan.parameters.size())
    throw ParameterError("values", std::to_string(values.size()) + " values",
                         "must be one for each of the " + std::to_string(plan.parameters.size()) + " parameters");
  const ParameterValues fixed(plan.parameters, values);
  const auto simulator_of = [&](const ParameterValues& /*none*/, std::size_t curve) { return plan(fixed, curve); };
  return fitting::residuals_of(fitting::simulate_with(simulator_of), plan.data, options);
}

EMUVOLT_API FitResult FitProblem::fit(const FitOptions& options) const {
  return detail::fitting::make_plan(guess_, *entries_).run(options);
}

EMUVOLT_API Case FitProblem::fitted_case(const FitResult& result, std::size_t curve) const {
  namespace fitting = detail::fitting;
  fitting::require_curve(*entries_, curve);
  const fitting::Plan plan = fitting::make_plan(guess_, *entries_);
  const auto value_of = [&](const std::string& name) { return result.parameter(name).value; };
  return fitting::with_program_of(plan.cases[curve].written_with(value_of), plan, curve);
}

EMUVOLT_API Case FitProblem::measured_case(std::size_t curve) const {
  namespace fitting = detail::fitting;
  fitting::require_curve(*entries_, curve);
  const fitting::Plan plan = fitting::make_plan(guess_, *entries_);
  return fitting::with_program_of(plan.cases[curve].base, plan, curve);
}

EMUVOLT_API const Measurement& FitProblem::measurement(std::size_t curve) const {
  detail::fitting::require_curve(*entries_, curve);
  return entries_->curves[curve].data.measurement;
}

/// Files of one instrument get the same notes, so each is said once, after the names of all that it is about.
EMUVOLT_API std::vector<Diagnostic> FitProblem::diagnostics() const {
  std::vector<Diagnostic> notes;
  std::map<std::string, std::vector<std::string>> files;
  const auto add = [&](const std::string& file, const Measurement& record) {
    for (const Diagnostic& note : detail::diagnostics_for(record.notes, record.diagnostics)) {
      std::vector<std::string>& names = files[note.text];
      if (names.empty()) notes.push_back(note);
      if (std::ranges::count(names, file) == 0) names.push_back(file);
    }
  };
  for (const detail::fitting::CurveEntry& curve : entries_->curves) {
    add(curve.data.name, curve.data.measurement);
    if (curve.data.blank) add(curve.data.name + "'s blank", *curve.data.blank);
  }
  for (Diagnostic& note : notes) note.text = detail::listed(files[note.text]) + ": " + note.text;
  return notes;
}

}  // namespace emuvolt
