#pragma once

// What [program] and a curve's own keys add to what a record's rows and header tell.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/blame.hpp"
#include "emuvolt/fit/detail/problem/entries.hpp"
#include "emuvolt/fit/detail/technique/current_steps.hpp"
#include "emuvolt/fit/detail/technique/prepare.hpp"
#include "emuvolt/fit/detail/technique/pulses.hpp"

namespace emuvolt::detail::fitting {

/// What a measurement with a case's `program.technique` would be.
inline std::optional<Technique> technique_for_word(std::string_view word) {
  return is_one_of(word, "cyclic tabulated") ? Technique::sweeps : technique_from_name(word);
}

/// The technique of a case's program, if it has one.
inline std::optional<Technique> technique_in(const CaseDocument& document) {
  const std::string word = document.text_or("program.technique", "");
  if (word == "sine-on-ramp") throw ParameterError("program.technique", word, "this technique cannot be fitted");
  return technique_for_word(word);
}

/// Whether [program] can mean this record, which is one of perhaps several with different techniques. A bare table
/// passes for sweeps, and many an instrument's sweeps are staircases. Any other technique that a file names stands.
inline bool may_be(const Measurement& record, Technique technique) {
  const Technique read = technique_of(record);
  if (technique == Technique::staircase) return read == Technique::sweeps;
  if (is_pulsed(technique))
    return read == Technique::pulses || (read == Technique::sweeps && find_scan(record).has_value());
  if (technique != Technique::current_steps || record.potential.empty()) return false;
  if (read == Technique::open_circuit) return record.current.empty();
  return (read == Technique::sweeps || read == Technique::steps) && !find_current_levels(record.current).empty();
}

/// The fields of [program] that a curve of this technique may need, with spaces between them.
inline std::string fields_read(Technique technique) {
  const std::string own(traits_of(technique).program_keys);
  return "technique quiet_time" + (own.empty() ? "" : " " + own);
}

/// Whether this one does: its rows may say it all.
inline bool uses_field(const Measurement& record, std::string_view field) {
  if ((field == "steps" && !record.current.empty()) || (field == "potential" && !record.potential.empty()))
    return false;
  return is_one_of(field, fields_read(record.technique));
}

/// The fields of [program] that a case gives.
inline std::vector<std::string> program_fields(const CaseDocument& document) {
  std::vector<std::string> fields;
  for (const auto& entry : document.entries) {
    if (!entry.first.starts_with("program.")) continue;
    const std::string field = pieces_of(entry.first, '.')[1];
    if (fields.empty() || fields.back() != field) fields.push_back(field);
  }
  return fields;
}

/// The program of one curve: its own keys, and behind them those of [program].
class StatedProgram {
 public:
  StatedProgram(const Case& guess, const CurveEntry& curve) : shared_(document_of(guess)), own_(guess) {
    own_.remove("program");
    // Only the potential of a spectrum may be "open-circuit".
    if (curve.data.measurement.technique == Technique::impedance) own_.set("program.technique", "impedance");
    curve.shared_program.set_in(own_);
    curve.own_program.set_in(own_);
  }

  Technique technique_for(const Measurement& record) const {
    const std::optional<Technique> shared = blaming(shared_, [&] { return technique_in(shared_); });
    const std::optional<Technique> own = technique_in(document_of(own_));
    if (own && (own == Technique::impedance) != (record.technique == Technique::impedance)) {
      throw ParameterError("program.technique", std::string(word_of(*own)),
                           "the file's technique is " + std::string(technique_name(record.technique)));
    }
    return own.value_or(shared && may_be(record, *shared) ? *shared : technique_of(record));
  }

  /// NaN for "open-circuit".
  std::optional<double> number(std::string_view field) const {
    const std::string key = dotted("program", field);
    const CaseEntry* entry = giver_of(key).find(key);
    if (entry == nullptr) return std::nullopt;
    const auto* list = std::get_if<std::vector<double>>(&entry->value);
    if (list == nullptr) return std::get<double>(entry->value);
    return list->size() == 1 ? std::optional(list->front()) : std::nullopt;
  }

  /// Fills in what the record leaves open. Its header wins, with a warning if the two differ.
  void complete(Measurement& record, const std::string& name, std::vector<Diagnostic>& warnings) const {
    for (const measured::Setting& stated : measured::all_settings) {
      const std::optional<double> given = uses_field(record, stated.key) ? number(stated.key) : std::nullopt;
      std::optional<double>& setting = record.settings.*stated.member;
      if (!given) continue;
      if (std::isnan(*given)) {
        if (stated.key == "potential") setting.reset();
      } else if (!setting) {
        setting = given;
      } else if (std::abs(*setting - *given) > 1e-3 * std::max(std::abs(*given), stated.key == "potential" ? 1. : 0.)) {
        const std::string key = dotted("program", stated.key);
        std::string text = key + " is " + number_text(*given, 4);
        text.append(" in SI, but ").append(name).append(" states " + number_text(*setting, 4) + ", which was kept.");
        warnings.push_back({DiagnosticCode::conflicting_setting, text, key});
      }
    }
    if (const auto quiet_time = number("quiet_time")) record.quiet_time = quiet_time;
    if (uses_field(record, "steps")) fill_currents(record);
    if (record.technique != Technique::impedance) return;
    if (const auto hold = number("hold")) record.quiet_time = hold;
    if (!record.settings.potential && !number("potential"))
      warnings.push_back({DiagnosticCode::assumed,
                          name + " states no potential, so it is taken to be at open circuit; see program.potential.",
                          "program.potential"});
  }

 private:
  const CaseDocument& giver_of(const std::string& key) const { return own_.has(key) ? document_of(own_) : shared_; }

  /// For rows of time and potential alone. One on a jump is taken just before it.
  void fill_currents(Measurement& record) const {
    const CaseDocument& document = giver_of("program.steps");
    double end = -record.quiet_time.value_or(0);
    for (const std::string& step : document.entries_of("program.steps")) {
      if (document.find(step + ".until") != nullptr)
        refuse_key(step + ".until", "a fit needs the duration that the step really had");
      end += document.number(step + ".duration");
      const auto after = std::upper_bound(record.time.begin(), record.time.end(), end + 1e-9 * std::abs(end));
      record.current.resize(static_cast<std::size_t>(after - record.time.begin()), document.number(step + ".current"));
    }
    if (record.current.size() == record.time.size()) return;
    throw ParameterError("program.steps", number_text(std::max(end, 0.0), 4) + " s in all",
                         "the file has no currents, so these must give them for all of its " +
                             number_text(record.time.empty() ? 0 : record.time.back(), 4) + " s");
  }

  const CaseDocument& shared_;
  Case own_;
};

/// The entry's data, read as the technique that the fit file gives them.
inline FitData read_as_stated(const CurveEntry& entry, const StatedProgram& program) {
  FitData data = entry.data;
  const Technique technique = program.technique_for(data.measurement);
  if (entry.read_as && technique != technique_of(data.measurement)) entry.read_as(technique, data);
  return data;
}

}  // namespace emuvolt::detail::fitting
