#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/choice.hpp"

namespace emuvolt {

/// How a record was measured.
enum class Technique {
  sweeps,              ///< Cyclic or linear voltammetry.
  steps,               ///< Held potentials: chronoamperometry.
  staircase,           ///< Sweeps in small steps, which the file calls a staircase.
  square_wave,         ///< Each row has the net current of one period.
  differential_pulse,  ///< Each row has the net current of one pulse.
  current_steps,       ///< Held currents: chronopotentiometry.
  open_circuit,        ///< The potential while no current flows.
  impedance,           ///< A spectrum.
  pulses,              ///< Another pulse technique, such as normal pulse, or one that the file does not name.
  other,               ///< Something else that the file names, such as AC voltammetry.
};

/// What an instrument records.
enum class MeasuredQuantity {
  current,    ///< Under an applied potential.
  potential,  ///< Under an imposed current, or none.
  impedance,  ///< Against the frequency.
};

/// What the library knows of one technique. Lists of words have spaces between them.
struct TechniqueTraits {
  std::string_view name;       ///< In a sentence.
  std::string_view word;       ///< In a fit file, an option or Python.
  MeasuredQuantity measures;   ///< What responds.
  bool scans = false;          ///< The potential of the rows moves through a range.
  bool pulsed = false;         ///< A row stands for a whole pulse. Such rows lie on a ramp, and would pass for a sweep.
  bool shows_program = false;  ///< The rows show the whole potential that was applied.
  bool can_be_fitted = false;  ///< A fit can simulate it.
  std::string_view settings{};  ///< The members of TechniqueSettings that a file may state.
  std::string_view
      program_keys{};  ///< The keys of `[program]` that a fit may need, beside `technique` and `quiet_time`.
};

// clang-format off
/// One row for each Technique, in its order.
inline constexpr auto technique_table = [] {
  using enum MeasuredQuantity;
  return std::to_array<TechniqueTraits>({
      {.name = "sweeps", .word = "sweeps", .measures = current,
       .scans = true, .shows_program = true, .can_be_fitted = true},
      {.name = "steps", .word = "steps", .measures = current,
       .shows_program = true, .can_be_fitted = true,
       .settings = "potential", .program_keys = "potential"},
      {.name = "staircase", .word = "staircase", .measures = current,
       .scans = true, .shows_program = true, .can_be_fitted = true,
       .settings = "start step period", .program_keys = "start step"},
      {.name = "square-wave", .word = "square-wave", .measures = current,
       .scans = true, .pulsed = true, .can_be_fitted = true,
       .settings = "start step amplitude frequency", .program_keys = "start step amplitude frequency"},
      {.name = "differential pulse", .word = "differential-pulse", .measures = current,
       .scans = true, .pulsed = true, .can_be_fitted = true,
       .settings = "start step amplitude pulse_duration period",
       .program_keys = "start step amplitude pulse_duration period"},
      {.name = "current steps", .word = "current-steps", .measures = potential,
       .can_be_fitted = true, .program_keys = "start steps"},
      {.name = "open circuit", .word = "open-circuit", .measures = potential},
      {.name = "impedance", .word = "impedance", .measures = impedance,
       .can_be_fitted = true, .settings = "potential", .program_keys = "potential hold"},
      {.name = "pulses", .word = "pulses", .measures = current,
       .scans = true, .pulsed = true, .settings = "start step amplitude pulse_duration period"},
      {.name = "other", .word = "other", .measures = current, .scans = true},
  });
}();
// clang-format on

/// Its row of #technique_table.
constexpr const TechniqueTraits& traits_of(Technique technique) {
  return technique_table.at(static_cast<std::size_t>(technique));
}

namespace detail {

constexpr auto technique_column(std::string_view TechniqueTraits::*column) {
  std::array<std::string_view, technique_table.size()> words{};
  for (std::size_t index = 0; index < words.size(); ++index) words[index] = technique_table[index].*column;
  return words;
}

}  // namespace detail

/// See Choice.
constexpr auto choice_words(Technique /*any*/) { return detail::technique_column(&TechniqueTraits::word); }

/// What each technique is called, in the order of the enumeration.
inline constexpr auto technique_names = detail::technique_column(&TechniqueTraits::name);

/// Its entry in #technique_names.
inline std::string_view technique_name(Technique technique) { return traits_of(technique).name; }

/// The technique with that name, in which a hyphen, an underscore and a space are alike. Empty if there is none.
inline std::optional<Technique> technique_from_name(std::string_view name) {
  const auto plain = [](char c) { return c == '-' || c == '_' ? ' ' : c; };
  for (std::size_t i = 0; i < technique_names.size(); ++i) {
    if (std::ranges::equal(name, technique_names[i], {}, plain, plain)) return static_cast<Technique>(i);
  }
  return std::nullopt;
}

/// See TechniqueTraits::pulsed.
inline bool is_pulsed(Technique technique) { return traits_of(technique).pulsed; }

/// What a file states about its technique, beside the rows. Each has the meaning that the programs give it, and is
/// empty if the file does not state it or the technique has no use for it.
struct TechniqueSettings {
  std::optional<double> start{};           ///< V before the first step of a staircase or a pulse technique.
  std::optional<double> step{};            ///< V, positive, from one stair to the next.
  std::optional<double> amplitude{};       ///< V, positive: from the base to either half of a square wave, or a pulse.
  std::optional<double> frequency{};       ///< Hz of a square wave.
  std::optional<double> pulse_duration{};  ///< s.
  std::optional<double> period{};          ///< s from one pulse or stair to the next.
  std::optional<double> potential{};       ///< V held during a spectrum, or during a step whose rows have none.
};

namespace detail::measured {

/// One member of TechniqueSettings.
struct Setting {
  std::optional<double> TechniqueSettings::*member;
  std::string_view key;  ///< As TechniqueTraits and `[program]` have it.
  std::string_view name;
  std::string_view unit;

  bool is_potential() const { return member == &TechniqueSettings::start || member == &TechniqueSettings::potential; }

  /// Its column in a CSV file.
  std::string column() const {
    std::string text = std::string(name) + "_" + std::string(unit);
    std::replace(text.begin(), text.end(), ' ', '_');
    return text;
  }
};

inline constexpr std::array<Setting, 7> all_settings{{
    {&TechniqueSettings::start, "start", "start", "V"},
    {&TechniqueSettings::step, "step", "step", "V"},
    {&TechniqueSettings::amplitude, "amplitude", "amplitude", "V"},
    {&TechniqueSettings::frequency, "frequency", "frequency", "Hz"},
    {&TechniqueSettings::pulse_duration, "pulse_duration", "pulse duration", "s"},
    {&TechniqueSettings::period, "period", "period", "s"},
    {&TechniqueSettings::potential, "potential", "held at", "V"},
}};

}  // namespace detail::measured

}  // namespace emuvolt
