#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/choice.hpp"
#include "emuvolt/detail/platform.hpp"

namespace emuvolt {

/// What kind of thing an error, a warning or a note says. Messages may be reworded, but a code keeps its meaning. Later
/// releases add codes, and may give a case of `bad_input`, `bad_value`, `bad_file` or `failed` one of its own.
enum class DiagnosticCode {
  // Errors in what was given.
  bad_input,        ///< What was given cannot be used, for a reason that has no code of its own.
  bad_value,        ///< A value breaks a rule.
  missing_value,    ///< A value that is needed was not given.
  bad_unit,         ///< A quantity has no unit, or one of something else.
  bad_key,          ///< A key cannot be used in this way.
  unknown_key,      ///< The format has no such key.
  ignored_key,      ///< The key would have no effect in this case.
  unknown_species,  ///< An equation or a key names a species that is not declared.
  no_open_circuit,  ///< The solution at rest has no open-circuit potential.
  bad_file,         ///< A file cannot be read, or holds a mistake.
  missing_file,     ///< There is no such file.
  not_a_case,       ///< A fit file was read as a case.
  not_a_curve,      ///< A curve in time was asked of a case that gives a spectrum.
  no_film,          ///< A film was to be compared, but the case has none.
  no_wave,          ///< A draft found no wave in the curves.

  // Computations that fail.
  failed,                 ///< The equations cannot be solved, or something else went wrong.
  tolerance_not_met,      ///< The tolerance cannot be met.
  current_not_sustained,  ///< What reacts has run out under an imposed current.

  // Warnings of a simulation.
  other,               ///< From outside the library, such as a warning that your own simulator gave.
  misleading_name,     ///< A dissolved species is named like one on the surface.
  broken_balance,      ///< A cycle of steps breaks detailed balance.
  spent_species,       ///< A species reacts to completion before the start.
  tolerance_in_doubt,  ///< The tolerance may not hold, or holds for a part of the curve only.
  lost_in_rounding,    ///< The current is too small to be told from rounding errors.
  starting_spike,      ///< A scan starts where the solution already reacts.
  edge_effect,         ///< The electrode is too small for planar diffusion.
  drifting_state,      ///< The state still changes while a spectrum is taken.
  coarse_grid,         ///< The paper's grid cannot follow this case.
  mass_not_conserved,  ///< The paper's scheme loses or gains matter.
  missing_profiles,    ///< Some profiles that were asked for do not exist.
  opposite_peak,       ///< A peak's current has the other sign than its name suggests.

  // Notes on reading a measured file.
  assumed,        ///< The file leaves something open, and a choice was made.
  left_out,       ///< Rows, columns or records were not read.
  unused_option,  ///< An option has no bearing on this file.
  suspect_data,   ///< The rows may be wrong, or disagree with the header.
  overload,       ///< The instrument flags an overload or an error.

  // Warnings of a fit.
  not_converged,         ///< The search ended before it reached a minimum.
  poor_fit,              ///< The model misses the data by much.
  correlated_residuals,  ///< The residuals are more than noise.
  undetermined,          ///< The data do not determine a parameter.
  on_bound,              ///< A bound sets a parameter.
  unphysical_value,      ///< A parameter ran far outside physical values.
  hangs_on_baseline,     ///< A parameter depends on the choice of baseline.
  later_cycle,           ///< A record looks as if cycles went before it.
  lone_start,            ///< Only one of several starts led to the best fit.
  no_guess,              ///< A parameter had no usable starting value.
  uncertain_program,     ///< The rows do not show exactly what was applied.
  conflicting_setting,   ///< The case and a file's header disagree.
  unused_program,        ///< No curve has a use for some keys of the program.
  better_model,          ///< Another model of the ranking fits clearly better.
  untried_model,         ///< An explanation could not be simulated.
};

/// See Choice.
constexpr auto choice_words(DiagnosticCode /*any*/) {
  return detail::word_list(
      "bad_input", "bad_value", "missing_value", "bad_unit", "bad_key", "unknown_key", "ignored_key", "unknown_species",
      "no_open_circuit", "bad_file", "missing_file", "not_a_case", "not_a_curve", "no_film", "no_wave", "failed",
      "tolerance_not_met", "current_not_sustained", "other", "misleading_name", "broken_balance", "spent_species",
      "tolerance_in_doubt", "lost_in_rounding", "starting_spike", "edge_effect", "drifting_state", "coarse_grid",
      "mass_not_conserved", "missing_profiles", "opposite_peak", "assumed", "left_out", "unused_option", "suspect_data",
      "overload", "not_converged", "poor_fit", "correlated_residuals", "undetermined", "on_bound", "unphysical_value",
      "hangs_on_baseline", "later_cycle", "lone_start", "no_guess", "uncertain_program", "conflicting_setting",
      "unused_program", "better_model", "untried_model");
}

/// An error, a warning or a note, in a form that a program can act on.
struct Diagnostic {
  DiagnosticCode code = DiagnosticCode::other;  ///< What kind it is.
  std::string text{};    ///< For the user. It names an option in backticks; see with_option_names().
  std::string key{};     ///< The key or option that it concerns, if it concerns one.
  std::string file{};    ///< The file that it concerns, if that is known.
  std::size_t line = 0;  ///< In that file, from 1; 0 if it concerns no one line.
  double size = 0;       ///< Of the effect, to compare two of one code; 0 if it has none.
};

/// The text of each.
EMUVOLT_API std::vector<std::string> texts_of(const std::vector<Diagnostic>& diagnostics);

/// Adds a warning to the `warnings` and the `diagnostics` of a result, a spectrum or a fit.
template <class AnyResult>
void add_warning(AnyResult& result, Diagnostic warning) {
  result.warnings.push_back(warning.text);
  result.diagnostics.push_back(std::move(warning));
}

namespace detail {

/// The `texts` are the authority, since a program may have changed them.
EMUVOLT_API std::vector<Diagnostic> diagnostics_for(const std::vector<std::string>& texts,
                                                    const std::vector<Diagnostic>& known);

}  // namespace detail

/// Messages name an option of reading or drafting by its member's name in backticks, such as `scan_rate`. This puts
/// `name_of(option)` in the place of each, so that a message can name your own flag or control. Where that is empty,
/// the text stays.
EMUVOLT_API std::string with_option_names(std::string text,
                                          const std::function<std::string(const std::string&)>& name_of);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/diagnostic.ipp"
#endif
