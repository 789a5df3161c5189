#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/fit/display.hpp"
#include "emuvolt/plot/detail/page.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/plot/summary.hpp"

namespace emuvolt {
namespace detail::drawing {

inline TableCell word_cell(const std::string& word) { return {word, word}; }
inline TableCell count_cell(std::size_t count) { return {static_cast<double>(count), std::to_string(count)}; }
inline TableCell quantity_cell(double value, const std::string& unit) { return {value, with_prefix(value, unit, 5)}; }

inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// Leaves out a table without rows, and says how many of a long one are not shown.
inline void add_listing(Summary& summary, const std::string& id, SummaryTable table, std::size_t most_rows) {
  if (table.rows.empty()) return;
  SummarySection& section = summary.sections.emplace_back(SummarySection{id});
  if (table.rows.size() > most_rows) {
    section.sentences.push_back("The first " + std::to_string(most_rows) + " of " + std::to_string(table.rows.size()) +
                                ":");
    table.rows.resize(most_rows);
  }
  section.table = std::move(table);
}

inline SummaryTable peaks_table(const Result& result) {
  SummaryTable table{{"Peak", "Potential", "Current"}};
  for (const Peak& peak : listed_peaks(result)) {
    table.rows.push_back({word_cell(peak_label(peak)),
                          {peak.potential, with_minus(fixed_text(peak.potential, 4)) + " V"},
                          quantity_cell(peak.current, "A")});
  }
  return table;
}

inline SummaryTable steps_table(const Result& result) {
  SummaryTable table{{"Step", "Lasted", "Ended at"}};
  double start = 0;
  for (const double end : result.step_ends) {
    table.rows.push_back({count_cell(table.rows.size() + 1), quantity_cell(end - start, "s"), quantity_cell(end, "s")});
    start = end;
  }
  return table;
}

inline SummaryTable surface_table(const Result& result) {
  const auto amount_cell = [](double amount) { return TableCell{amount, number_text(amount, 5) + " mol/m²"}; };
  SummaryTable table{{"On the electrode", "At most", "At the last sample"}};
  for (const SurfaceAmount& surface : result.surface_amounts) {
    if (surface.amount.empty()) continue;
    table.rows.push_back({{surface.species, (surface.solid ? "solid " : "adsorbed ") + surface.species},
                          amount_cell(*std::max_element(surface.amount.begin(), surface.amount.end())),
                          amount_cell(surface.amount.back())});
  }
  return table;
}

inline std::string accuracy_sentence(const Result& result) {
  if (!result.error_estimate) return "This method does not estimate its error.";
  return "Estimated error: " + number_text(*result.error_estimate, 2) +
         (result.current_controlled ? " V in the potential, and that share of the duration in time."
                                    : " of the largest current.");
}

inline SummaryTable parameters_table(const FitResult& fit) {
  SummaryTable table{{"Parameter", "Value", "Standard error", "95% from", "to", "Unit", "Remark"}};
  for (const FittedParameter& fitted : fit.parameters) {
    const FittedParameter shown = as_displayed(fitted);
    const auto cell = [&](double FittedParameter::*member, int digits) {
      return TableCell{fitted.*member,
                       std::isinf(fitted.*member) ? "no limit" : with_minus(number_text(shown.*member, digits))};
    };
    std::string remark = fitted.undetermined ? "undetermined" : "";
    if (fitted.on_bound) remark += remark.empty() ? "on a bound" : ", on a bound";
    table.rows.push_back({word_cell(fitted.name),
                          cell(&FittedParameter::value, 5),
                          cell(&FittedParameter::standard_error, 2),
                          cell(&FittedParameter::low, 4),
                          cell(&FittedParameter::high, 4),
                          {fitted.unit, shown.unit},
                          word_cell(remark)});
  }
  return table;
}

inline SummaryTable strong_correlations_table(const FitResult& fit) {
  std::multimap<double, std::vector<TableCell>, std::greater<>> pairs;
  for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
    for (std::size_t j = i + 1; j < fit.parameters.size(); ++j) {
      const double value = fit.correlation.at(i).at(j);
      if (std::abs(value) < 0.9) continue;
      pairs.emplace(std::abs(value), std::vector{word_cell(fit.parameters[i].name),
                                                 word_cell(fit.parameters[j].name),
                                                 {value, with_minus(fixed_text(value, 3))}});
    }
  }
  SummaryTable table{{"Parameter", "Trades off against", "Correlation"}};
  for (const auto& pair : pairs) table.rows.push_back(pair.second);
  return table;
}

inline bool has_warning(const Summary& summary, const std::string& text) {
  return std::ranges::any_of(summary.sections, [&](const SummarySection& section) {
    return std::ranges::count(section.warnings, text, &Diagnostic::text) > 0;
  });
}

inline void add_fit(Summary& summary, const std::string& heading, const FitResult& fit) {
  constexpr std::size_t most_pairs = 8;
  std::vector<Diagnostic> warnings = diagnostics_for(fit.warnings, fit.diagnostics);
  std::erase_if(warnings, [&](const Diagnostic& warning) { return has_warning(summary, warning.text); });
  const std::string outcome = (fit.converged ? "Converged after " : "Stopped after ") +
                              counted(fit.iterations, "iteration") + ": " + std::string(stop_reason(fit.stop)) + ".";
  const std::string residuals = "Residuals: " + number_text(100 * fit.relative_rms, 3) + "% of " +
                                fit.residual_scale() + ", over " + counted(fit.points, "row") +
                                ". Information criterion: " + fixed_text(fit.information_criterion, 1) + ".";
  summary.sections.push_back({"parameters", heading, {outcome, residuals}, parameters_table(fit), std::move(warnings)});
  add_listing(summary, "correlations", strong_correlations_table(fit), most_pairs);
}

inline void add_ranking(Summary& summary, const Ranking& ranking) {
  if (ranking.best) add_fit(summary, "The best model: " + ranking.models.at(0).name, *ranking.best);
  for (SummarySection& section : summarize(ranking).sections) summary.sections.push_back(std::move(section));
}

inline std::string verdict_sentence(const FilmComparison& comparison) {
  if (!comparison.is_complete()) return "There is no verdict, because the fit with the film did not converge.";
  if (comparison.verdict == FilmVerdict::inconclusive) return "The data do not decide whether there is a film.";
  return comparison.verdict == FilmVerdict::film ? "The data need a film." : "The data do not need a film.";
}

inline std::vector<std::string> texts_in(const std::vector<TableCell>& row) {
  std::vector<std::string> texts;
  texts.reserve(row.size());
  for (const TableCell& cell : row) texts.push_back(cell.text);
  return texts;
}

inline std::size_t characters_in(std::string_view text) {
  std::size_t count = 0;
  for_each_character(text, [&](std::string_view /*character*/) { ++count; });
  return count;
}

/// Numbers stand at the right of their column, and have a minus sign that other programs read.
inline std::string aligned(const SummaryTable& table) {
  if (table.rows.empty()) return "";
  std::vector<std::vector<std::string>> lines{table.headings};
  for (const std::vector<TableCell>& row : table.rows) lines.push_back(texts_in(row));
  constexpr std::string_view minus = "−";
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const bool is_number = std::holds_alternative<double>(table.rows.front().at(column).value);
    std::size_t width = 0;
    for (const auto& line : lines) width = std::max(width, characters_in(line.at(column)));
    for (auto& line : lines) {
      std::string& cell = line[column];
      if (is_number && cell.starts_with(minus)) cell.replace(0, minus.size(), "-");
      cell.insert(is_number ? 0 : cell.size(), width - characters_in(cell), ' ');
    }
  }
  std::string text;
  for (const auto& line : lines) {
    for (const std::string& cell : line) text.append("  ").append(cell);
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

}  // namespace detail::drawing

EMUVOLT_API std::vector<Peak> listed_peaks(const Result& result) {
  return result.potential.empty() || detail::drawing::is_modulated(result.potential) ? std::vector<Peak>{}
                                                                                     : find_peaks(result);
}

EMUVOLT_API Summary summarize(const Result& result, std::size_t most_rows) {
  using namespace detail::drawing;
  Summary summary;
  add_listing(summary, "peaks", peaks_table(result), most_rows);
  add_listing(summary, "steps", steps_table(result), most_rows);
  add_listing(summary, "surface", surface_table(result), most_rows);
  summary.sections.push_back(
      {"accuracy", "", {counted(result.time.size(), "sample") + ". " + accuracy_sentence(result)}});
  return summary;
}

EMUVOLT_API Summary summarize(const ImpedanceResult& result) {
  const std::string state = std::to_string(result.spectrum.frequency.size()) + " frequencies at " +
                            detail::fixed_text(result.potential, 4) + " V and " +
                            detail::number_text(result.current, 5) + " A.";
  return {
      {{"accuracy", "", {state + " Estimated error: " + detail::number_text(result.error_estimate, 2) + " of |Z|."}}}};
}

EMUVOLT_API Summary summarize(const FitResult& fit) {
  Summary summary;
  detail::drawing::add_fit(summary, "", fit);
  return summary;
}

EMUVOLT_API Summary summarize(const Ranking& ranking) {
  using namespace detail::drawing;
  if (ranking.models.empty()) return {};
  SummaryTable table{{"Model", "Behind", "Residuals", "Unknowns", "Leaves"}};
  for (const RankedModel& model : ranking.models) {
    table.rows.push_back({word_cell(model.name),
                          {model.behind, detail::fixed_text(model.behind, 0)},
                          {model.relative_rms, detail::number_text(100 * model.relative_rms, 3) + "%"},
                          count_cell(model.unknowns),
                          {model.explains_data, model.explains_data ? "noise" : "a misfit"}});
  }
  return {{{"ranking",
            "All models tried",
            {"The best comes first. One that is over 10 behind is clearly worse."},
            std::move(table),
            untried_warnings(ranking)}}};
}

EMUVOLT_API Summary summarize(const FilmComparison& comparison) {
  using namespace detail::drawing;
  Summary summary{{{"verdict", verdict_sentence(comparison), {comparison.conclusion}}}};
  add_fit(summary, "With the film", comparison.film);
  add_fit(summary, "In a uniform medium", comparison.uniform);
  add_ranking(summary, comparison.ranking);
  return summary;
}

EMUVOLT_API Summary summarize(const ModelComparison& comparison) {
  using namespace detail::drawing;
  Summary summary{{{"verdict", "What the model lacks", {comparison.conclusion}}}};
  add_fit(summary, "With nothing added", comparison.fit);
  add_ranking(summary, comparison.ranking);
  return summary;
}

EMUVOLT_API std::string to_text(const Summary& summary) {
  std::string text;
  for (const SummarySection& section : summary.sections) {
    if (!section.heading.empty()) text += (text.empty() ? "" : "\n") + section.heading + "\n";
    for (const std::string& sentence : section.sentences) text += sentence + "\n";
    text += detail::drawing::aligned(section.table);
    for (const Diagnostic& warning : section.warnings) text += "warning: " + warning.text + "\n";
  }
  if (!text.empty()) text.pop_back();
  return text;
}

EMUVOLT_API std::string to_html(const Summary& summary) {
  using namespace detail::drawing;
  std::string markup;
  for (const SummarySection& part : summary.sections) {
    if (!part.heading.empty()) markup += element("h2", {}, escaped(part.heading));
    for (const std::string& sentence : part.sentences) markup += paragraph(sentence);
    std::string body;
    for (const std::vector<TableCell>& row : part.table.rows) body += table_row(texts_in(row));
    markup += table(part.heading.empty() ? part.id : part.heading, part.table.headings, body) +
              bullets(texts_of(part.warnings));
  }
  return markup;
}

}  // namespace emuvolt
