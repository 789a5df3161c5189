#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/choice.hpp"
#include "emuvolt/measured/technique.hpp"
#include "emuvolt/spectrum.hpp"

namespace emuvolt {

/// Which current a file counts as positive.
enum class SignConvention {
  anodic_positive,    ///< Oxidation, as IUPAC and this library do.
  cathodic_positive,  ///< Reduction.
};

/// See Choice.
constexpr auto choice_words(SignConvention /*any*/) {
  return detail::word_list("anodic-positive", "cathodic-positive");
}

/// What stands between the whole and the fractional part of a file's numbers.
enum class DecimalMark {
  point,  ///< 0.5
  comma,  ///< 0,5
};

/// See Choice.
constexpr auto choice_words(DecimalMark /*any*/) { return detail::word_list("point", "comma"); }

/// What the column of a spectrum's imaginary parts holds.
enum class ImaginarySign {
  true_sign,  ///< The imaginary part, which is negative for a capacitor.
  negated,    ///< Minus the imaginary part, as a Nyquist plot shows it.
};

/// See Choice.
constexpr auto choice_words(ImaginarySign /*any*/) { return detail::word_list("true-sign", "negated"); }

/// The records or the sheets of a file that has several.
struct Choices {
  std::vector<std::string> names{};  ///< Empty if there is nothing to choose.
  std::size_t chosen = 0;            ///< The index of the one that was read.
};

/// One measured record, in SI with oxidation positive. One that was read has at least one row, and no NaN or infinity.
/// Only read_record() and read_native() give one without potentials or without currents; a spectrum has neither.
struct Measurement {
  std::vector<double> time{};       ///< s, from 0 and never falling; empty if it cannot be known.
  std::vector<double> potential{};  ///< V, for each row.
  std::vector<double> current{};    ///< A, for each row.
  /// For each row; starts at 1 and rises in steps of one. In a record of several spectra, it counts those.
  std::vector<int> cycle{};
  std::string format{};  ///< What the file was recognised as, such as `Gamry` or `plain table`.

  /// V/s: from the file's times or its header, else from ReadOptions::scan_rate. Empty if none of them gives it, and
  /// if the technique does not scan.
  std::optional<double> scan_rate{};
  std::optional<double> quiet_time{};  ///< s at the start potential before the first row, if the file states it.
  std::vector<std::string> notes{};    ///< What was assumed or left out, in whole sentences for the user. Show them.
  /// The file names a pulse technique, such as square-wave voltammetry, or has its columns. A fit refuses such rows.
  bool pulsed = false;

  Technique technique = Technique::sweeps;  ///< By the file's words; else by its rows, with a note unless sweeps.
  TechniqueSettings settings{};             ///< Those that the file states.
  Spectrum spectrum{};                      ///< The rows of Technique::impedance; else empty.
  Choices records{};                        ///< The measurements and electrodes in the file, or in its sheet.
  Choices sheets{};                         ///< Of a workbook.
  std::vector<Diagnostic> diagnostics{};    ///< The #notes, each with its code.
};

/// What a file does not say, or says wrongly. Leave a member empty to take it from the file.
struct ReadOptions {
  /// V/s, positive. Gives the times of a file that has neither times nor a scan rate.
  std::optional<double> scan_rate{};
  std::optional<SignConvention> sign{};       ///< The file's convention; the result is always oxidation positive.
  std::optional<DecimalMark> decimal_mark{};  ///< Needed only where numbers such as 1,234 can mean two things.

  std::string time_column{};       ///< A column's name as the file has it, or its number from 1.
  std::string potential_column{};  ///< Likewise.
  std::string current_column{};    ///< Likewise.

  std::string time_unit{};       ///< `s`, `ms`, `min`, ...
  std::string potential_unit{};  ///< `V`, `mV`, ...
  std::string current_unit{};    ///< `A`, `mA`, `uA`, `µA`, `nA`, `pA`, ...

  /// m², positive and at most 1e6. Turns a current density into a current and Ω cm² into Ω, in place of any area that
  /// the file states.
  std::optional<double> area{};

  std::optional<Technique> technique{};      ///< In place of what the file's words or rows show.
  std::optional<ImaginarySign> imaginary{};  ///< The file's convention; the result always has the true sign.
  std::string record{};                      ///< One of Measurement::records, by its name or its number from 1.
  std::string sheet{};                       ///< One of Measurement::sheets, likewise.
  std::optional<int> spectrum{};             ///< Of a record's successive spectra, only this one, from 1.
};

}  // namespace emuvolt
