#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/fit/display.hpp"
#include "emuvolt/plot/detail/page.hpp"
#include "emuvolt/plot/detail/typeset.hpp"
#include "emuvolt/plot/fit.ipp"
#include "emuvolt/plot/fit_report.hpp"
#include "emuvolt/plot/summary.hpp"

namespace emuvolt {
namespace detail::drawing {

inline std::string percent(double share) { return readable(100 * share, 3) + "%"; }

inline std::string outcome(const FitResult& fit) {
  return (fit.converged ? "The fit converged: " : "The fit did not converge: ") + std::string(stop_reason(fit.stop)) +
         ".";
}

/// One figure for each curve, so that they can wrap on a narrow screen.
inline std::string curves_markup(const FitResult& fit, const FitResult* uniform) {
  std::string figures;
  for (const std::vector<Panel>& pair : fit_panels(fit, uniform))
    figures += element("figure", {}, to_svg({.panels = pair}));
  std::string body;
  for (const FittedCurve& curve : fit.curves) {
    body += table_row({curve.name, percent(curve.relative_rms), with_prefix(curve.largest_current, "A"),
                       readable(curve.correlation_length, 3)});
  }
  return element("div", {{"class", "columns"}}, figures) +
         table("Residuals", {"Curve", "RMS residual", "Largest current", "Rows per independent point"}, body);
}

/// One multiple for all of a parameter's numbers, so that they compare at a glance. A unit that the user typed gets
/// no prefix.
inline ScaledUnit parameter_unit(const FittedParameter& parameter, bool was_typed) {
  const std::string unit = printed_unit(parameter.unit);
  const double size = std::abs(parameter.value != 0 ? parameter.value : parameter.start);
  if (unit == "V" || !std::isnormal(size)) return {1, unit};
  if (takes_prefix(unit) && !was_typed) return scaled_unit(unit, size);
  if (size >= 0.01 && size < 1e4) return {1, unit};
  const double decade = std::floor(std::log10(size));
  return {std::pow(10.0, decade), power_of_ten(static_cast<int>(decade)) + " " + unit};
}

inline std::string parameters_markup(const FitResult& fit) {
  std::vector<std::string> columns{"Parameter", "Value", "Unit", "Standard error", "95% interval", "Start", "Note"};
  if (fit.correlated_residuals) columns.insert(columns.begin() + 4, "Widened error");
  std::string body;
  for (const FittedParameter& fitted : fit.parameters) {
    const FittedParameter one = as_displayed(fitted);
    const ScaledUnit unit = parameter_unit(one, fitted.display_unit.has_value());
    const auto text = [&](double value, int digits) { return readable(value / unit.size, digits); };
    std::string note = one.undetermined ? "not determined" : "";
    if (one.on_bound) note += note.empty() ? "on a bound" : ", on a bound";
    std::vector<std::string> texts{one.name,
                                   text(one.value, 5),
                                   unit.name,
                                   text(one.standard_error, 2),
                                   text(one.low, 5) + " to " + text(one.high, 5),
                                   text(one.start, 5),
                                   note};
    if (fit.correlated_residuals) texts.insert(texts.begin() + 4, text(one.widened_error, 2));
    body += table_row(texts);
  }
  return table("Parameters", columns, body);
}

inline std::string correlations_markup(const FitResult& fit) {
  const std::size_t count = fit.parameters.size();
  if (count < 2) return "";
  check_length("correlation", fit.correlation.size(), count);
  std::vector<std::string> columns{"Parameter"};
  std::string body;
  for (std::size_t row = 0; row < count; ++row) {
    check_length("a row of correlation", fit.correlation[row].size(), count);
    columns.push_back(std::to_string(row + 1));
    std::string cells;
    for (std::size_t column = 0; column <= row; ++column) {
      const double value = fit.correlation[row][column];
      const char* strength = column == row || std::abs(value) < 0.7 ? "" : std::abs(value) < 0.95 ? "strong" : "severe";
      cells += element("td", {{"class", strength}}, with_minus(fixed_text(value, 2)));
    }
    body += table_row(columns.back() + ". " + fit.parameters[row].name, cells);
  }
  return paragraph(
             "Near ±1, the data fix only a combination of the two. Shading marks 0.7 and more, bold 0.95 and more.") +
         table("Correlations", columns, body);
}

inline std::string fit_sections(const FitResult& fit, const FitResult* uniform) {
  const std::string summary = outcome(fit) + " The RMS residual is " + percent(fit.relative_rms) + " of " +
                              fit.residual_scale() + " in each curve, over " + std::to_string(fit.points) + " rows.";
  return section("parameters", uniform != nullptr ? "Parameters with a film" : "Parameters",
                 paragraph(summary) + parameters_markup(fit)) +
         section("curves", "Data, model and residuals", curves_markup(fit, uniform)) +
         section("correlations", "Correlations", correlations_markup(fit));
}

inline std::string comparison_markup(const FilmComparison& comparison) {
  const auto row = [](const std::string& name, const FitResult& fit) {
    return table_row({name, percent(fit.relative_rms), std::to_string(fit.unknowns),
                      with_minus(fixed_text(fit.information_criterion, 1)), fit.converged ? "yes" : "no"});
  };
  return paragraph(comparison.conclusion) +
         table("Film against no film",
               {"With nothing added", "RMS residual", "Unknowns", "BIC (lower is better)", "Converged"},
               row("film", comparison.film) + row("no film", comparison.uniform));
}

/// The warnings that an earlier part of the page does not have already.
inline std::vector<std::string> further_warnings(const FitResult& fit, const FitResult& shown) {
  std::vector<std::string> warnings = fit.warnings;
  std::erase_if(warnings, [&](const std::string& one) { return std::ranges::count(shown.warnings, one) > 0; });
  return warnings;
}

inline std::string further_fit_markup(const FitResult& fit, const FitResult& shown) {
  return paragraph(outcome(fit)) + bullets(further_warnings(fit, shown)) + parameters_markup(fit);
}

inline std::string ranking_section(const Ranking& ranking) {
  if (ranking.models.empty()) return "";
  return element("section", {{"id", "ranking"}}, to_html(summarize(ranking))) + "\n";
}

inline std::string best_model_section(const Ranking& ranking, const FitResult& shown) {
  if (!ranking.best) return "";
  return section("best", "The best model",
                 paragraph(ranking.models.front().name) + further_fit_markup(*ranking.best, shown) +
                     curves_markup(*ranking.best, nullptr));
}

}  // namespace detail::drawing

EMUVOLT_API std::string html_report(const FitResult& fit, const ReportOptions& options) {
  using namespace detail::drawing;
  return page(options, "Fit", warnings_section(fit.warnings) + fit_sections(fit, nullptr));
}

EMUVOLT_API std::string html_report(const FilmComparison& comparison, const ReportOptions& options) {
  using namespace detail::drawing;
  const FitResult& uniform = comparison.uniform;
  return page(options, "Fit",
              section("comparison", "Film against no film", comparison_markup(comparison)) +
                  warnings_section(comparison.film.warnings) + ranking_section(comparison.ranking) +
                  fit_sections(comparison.film, &uniform) +
                  section("uniform", "Parameters without a film", further_fit_markup(uniform, comparison.film)) +
                  best_model_section(comparison.ranking, comparison.film));
}

EMUVOLT_API std::string html_report(const ModelComparison& comparison, const ReportOptions& options) {
  using namespace detail::drawing;
  return page(options, "Fit",
              section("comparison", "What the model lacks", paragraph(comparison.conclusion)) +
                  warnings_section(comparison.fit.warnings) + ranking_section(comparison.ranking) +
                  fit_sections(comparison.fit, nullptr) + best_model_section(comparison.ranking, comparison.fit));
}

}  // namespace emuvolt
