#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/case/detail/blame.hpp"
#include "emuvolt/case/detail/effect.hpp"
#include "emuvolt/case/detail/model.hpp"
#include "emuvolt/case/detail/program.hpp"
#include "emuvolt/case/detail/setting.hpp"
#include "emuvolt/case/detail/write.hpp"

namespace emuvolt {
namespace detail {

/// Without a simulator, one is made if the program needs it.
inline ProgramReader program_reader(const Case& description, const CaseSimulator* checked) {
  refuse_ignored_keys(document_of(description), true);
  return {document_of(description), [&description, checked] {
            return (checked != nullptr ? *checked : description.simulator()).open_circuit_potential();
          }};
}

inline void warn_of_missing_profiles(std::vector<double> times, Result& result) {
  const std::size_t taken = result.profiles.time.size();
  if (taken < times.size() && !result.step_ends.empty() && !result.cancelled) {
    std::sort(times.begin(), times.end());
    const std::size_t missed = times.size() - taken;
    const std::string others =
        " or later: " + std::to_string(missed) + " of the " + std::to_string(times.size()) + " times are missing";
    add_warning(result, {DiagnosticCode::missing_profiles,
                         "A cut-off potential ended the run at " + number_text(result.step_ends.back()) +
                             " s, so there is no profile at " + number_text(times[taken]) + " s" +
                             (missed > 1 ? others : "") + "."});
  }
  if (taken > 0 && result.profiles.species.empty())
    add_warning(result, {DiagnosticCode::missing_profiles,
                         "The profiles have no species, since nothing dissolved can change in this case."});
}

inline Case case_from(const std::shared_ptr<const Source>& source) {
  return Case(document_from(source, parse_toml(*source)));
}

}  // namespace detail

EMUVOLT_API Case::Case(detail::CaseDocument document)
    : document_(std::make_unique<detail::CaseDocument>(std::move(document))) {}
EMUVOLT_API Case::Case(const Case& other) : Case(*other.document_) {}
EMUVOLT_API Case::Case(Case&& other) noexcept = default;
EMUVOLT_API Case& Case::operator=(const Case& other) { return *this = Case(other); }
EMUVOLT_API Case& Case::operator=(Case&& other) noexcept = default;
EMUVOLT_API Case::~Case() = default;

EMUVOLT_API double Case::get(std::string_view key) const {
  const std::string plain = detail::plain_key(key);
  if (plain == "electrode.area" && !has(plain) && has("electrode.radius")) return detail::cell_of(*document_).area;
  const double value = detail::get_number(*document_, plain);
  return std::isnan(value) ? simulator().open_circuit_potential() : value;
}

EMUVOLT_API void Case::set(std::string_view key, double value) {
  detail::set_number(*document_, detail::plain_key(key), value);
}

EMUVOLT_API void Case::set(std::string_view key, const std::vector<double>& values) {
  detail::set_list(*document_, detail::plain_key(key), values);
}

EMUVOLT_API void Case::set(std::string_view key, std::string_view text) {
  detail::set_text(*document_, detail::plain_key(key), text);
}

EMUVOLT_API void Case::apply(const std::vector<KeySetting>& settings) {
  for (const KeySetting& setting : settings)
    std::visit([&](const auto& value) { set(setting.key, value); }, setting.value);
}

EMUVOLT_API void Case::remove(std::string_view key) { detail::remove_key(*document_, detail::plain_key(key)); }

EMUVOLT_API bool Case::has(std::string_view key) const { return detail::is_given(*document_, detail::plain_key(key)); }

EMUVOLT_API std::size_t Case::count(std::string_view array) const { return document_->count(array); }

EMUVOLT_API const KeyRule& Case::rule(std::string_view key) const {
  return *document_->address(detail::plain_key(key)).rule;
}

EMUVOLT_API std::string Case::why_ignored(std::string_view key) const {
  return detail::why_ignored(*document_, detail::plain_key(key), rule(key));
}

EMUVOLT_API Dimension Case::dimension(std::string_view key) const {
  return document_->dimension(detail::numeric_address(*document_, detail::plain_key(key)));
}

EMUVOLT_API Model Case::model() const {
  return detail::blaming(*document_, [&] { return detail::model_of(*document_); });
}

EMUVOLT_API Waveform Case::program() const {
  return detail::blaming(*document_, [&] { return detail::program_reader(*this, nullptr).waveform(); });
}

EMUVOLT_API Waveform Case::program_for(const CaseSimulator& checked) const {
  return detail::blaming(*document_, [&] { return detail::program_reader(*this, &checked).waveform(); });
}

EMUVOLT_API Impedance Case::impedance_for(const CaseSimulator& checked) const {
  return detail::blaming(*document_, [&] { return detail::program_reader(*this, &checked).impedance(); });
}

EMUVOLT_API Options Case::options() const {
  return detail::blaming(*document_, [&] {
    const double tolerance = document_->number("numerics.tolerance");
    detail::validate_tolerance(tolerance);
    return Options{.tolerance = tolerance};
  });
}

EMUVOLT_API Result Case::run_with(const ProfileFunction& profile, Options run_options) const {
  const CaseSimulator checked = simulator_with(profile);
  const Waveform waveform = program_for(checked);
  run_options.tolerance = options().tolerance;
  Result result = checked.run(waveform, run_options);
  detail::warn_of_missing_profiles(run_options.profile_times, result);
  return result;
}

EMUVOLT_API bool Case::is_impedance() const { return document_->text_or("program.technique", "") == "impedance"; }

EMUVOLT_API ImpedanceResult Case::run_impedance_with(const ProfileFunction& profile,
                                                     const ProgressFunction& progress) const {
  const CaseSimulator checked = simulator_with(profile);
  ImpedanceResult result = detail::blaming(*document_, [&] {
    return emuvolt::run_impedance(checked, impedance_for(checked), options().tolerance, progress);
  });
  detail::locate(*document_, result.diagnostics);
  return result;
}

EMUVOLT_API std::string Case::toml() const { return detail::toml_of(*document_); }

EMUVOLT_API std::vector<std::string> Case::files() const {
  std::vector<std::string> names = document_->table_files;
  names.insert(names.begin(), document_->source->name());
  return names;
}

EMUVOLT_API Case read_case(const std::filesystem::path& path) { return detail::case_from(detail::read_source(path)); }

EMUVOLT_API Case parse_case(std::string_view text, std::string name) {
  return detail::case_from(detail::make_source(text, std::move(name)));
}

EMUVOLT_API Case parse_case(std::string_view text, std::string name, NamedFiles files) {
  return detail::case_from(detail::make_source(text, std::move(name), std::move(files)));
}

}  // namespace emuvolt
