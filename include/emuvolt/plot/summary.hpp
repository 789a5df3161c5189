#pragma once

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/result.hpp"
#include "emuvolt/program/impedance.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

/// A number in SI, a flag or a text; or nothing, in a cell that is empty.
using TableValue = std::variant<std::monostate, double, bool, std::string>;

/// One cell of a SummaryTable.
struct TableCell {
  TableValue value{};  ///< For programs.
  std::string text{};  ///< For people: rounded, and with its unit unless that has a column.
};

/// Rows of cells under headings.
struct SummaryTable {
  std::vector<std::string> headings{};         ///< One for each column.
  std::vector<std::vector<TableCell>> rows{};  ///< The first cell of each says what the row is about.
};

/// One part of a Summary. Any member but the id may be empty.
struct SummarySection {
  /// `peaks`, `steps`, `surface` or `accuracy` of a simulation; `verdict`, `parameters`, `correlations` or `ranking` of
  /// fits. In `parameters`, the first cell of a row is a parameter's name.
  std::string id{};
  std::string heading{};                 ///< Plain UTF-8 text, like all else here.
  std::vector<std::string> sentences{};  ///< They come before the table.
  SummaryTable table{};                  ///< It has no rows if there is nothing to list.
  std::vector<Diagnostic> warnings{};    ///< They come after it. None stands in two sections.
};

/// What a result says, in the words and tables that the command, Python and the workbench all show.
struct Summary {
  std::vector<SummarySection> sections{};  ///< In the order in which they are read.
};

/// The peaks that are worth listing: those of find_peaks(), unless each period of a sine wave would count as one.
EMUVOLT_API std::vector<Peak> listed_peaks(const Result& result);

/// Up to `most_rows` each of the peaks, the current steps and the surface amounts, then the accuracy. A simulation's
/// warnings are not in it, since they belong beside the curve.
EMUVOLT_API Summary summarize(const Result& result, std::size_t most_rows = 8);

/// The state and the accuracy of a spectrum.
EMUVOLT_API Summary summarize(const ImpedanceResult& result);

/// The outcome, the parameters in their display units, the warnings, and the strongest correlations.
EMUVOLT_API Summary summarize(const FitResult& fit);

/// The models, the best first.
EMUVOLT_API Summary summarize(const Ranking& ranking);

/// The verdict, the fits with and without a film, the best model's fit, and the ranking.
EMUVOLT_API Summary summarize(const FilmComparison& comparison);

/// The conclusion, the fit with nothing added, the best model's fit, and the ranking.
EMUVOLT_API Summary summarize(const ModelComparison& comparison);

/// For a terminal, with aligned columns. It has no line end after its last line.
EMUVOLT_API std::string to_text(const Summary& summary);

/// As HTML elements, to put into a page.
EMUVOLT_API std::string to_html(const Summary& summary);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/summary.ipp"
#endif
