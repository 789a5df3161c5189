#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "emuvolt/plot.hpp"
#include "reading.hpp"
#include "samples.hpp"

using namespace emuvolt;
using namespace reading;

namespace {

std::string section_of(const std::string& html, const std::string& id) {
  return between(html, "<section id=\"" + id + "\"", "</section>").at(0);
}

}  // namespace

TEST_CASE("report times are the result's own, and cover the first and last of many cycles") {
  const Result one = samples::wave(1);
  CHECK(report_times(one) == one.time);
  const Result many = samples::wave(1, {0.4, -0.2}, 100);
  const std::vector<double> times = report_times(many);
  CHECK(times.size() == 401);
  CHECK(times.front() == 0);
  CHECK(times.back() == many.time.back());
  CHECK(std::includes(many.time.begin(), many.time.end(), times.begin(), times.end()));
  CHECK(std::none_of(times.begin(), times.end(), [](double time) { return time > 12.01 && time < 1187.99; }));
}

TEST_CASE("a report gives the peaks, the accuracy, the warnings, the inputs and the version") {
  Result result = samples::with_profiles(samples::wave(2.5e-9));
  result.error_estimate = 3.2e-5;
  result.warnings = {"The cells are wider than the film."};
  const std::string html = html_report(result, {.title = "Run 7", .inputs = "area = 1"});
  CHECK(between(section_of(html, "peaks"), "<td>", "</td>") ==
        Texts{"anodic", "0.1000 V", "2.500 nA", "3.00 s", "cathodic", "0.1000 V", "−2.500 nA", "9.00 s"});
  CHECK(has(section_of(html, "accuracy"), "3.2 × 10⁻⁵ of the largest current"));
  CHECK(has(section_of(html, "warnings"), "wider than the film"));
  CHECK(has(section_of(html, "inputs"), "<pre>area = 1</pre>"));
  CHECK(has(html, "<h1>Run 7</h1>"));
  CHECK(has(html, "emuvolt " + std::string(version)));
  CHECK_FALSE(has(html, "{{"));
}

TEST_CASE("each moment's cursor and read-out lie on the curve") {
  const std::string html = html_report(samples::with_profiles(samples::wave(2.5e-9)));
  const Texts moments = between(html, "{\"x\":", "}");
  REQUIRE(moments.size() == 241);
  const std::string& return_peak = moments[180];
  CHECK(has(return_peak, R"(["9.00 s","0.1000 V","−2.500 nA"])"));
  CHECK(axis_value(html, "x", std::stod(return_peak)) == doctest::Approx(0.1).epsilon(1e-3));
  CHECK(axis_value(html, "y", std::stod(between(return_peak, "\"y\":", ",").at(0))) ==
        doctest::Approx(-2.5).epsilon(2e-3));
}

TEST_CASE("the time read-out tells moments apart after many cycles too") {
  CHECK(has(html_report(samples::with_profiles(samples::wave(1, {0.4, -0.2}, 100))), "\"1199.95 s\""));
}

TEST_CASE("the profiles' axes hold every moment") {
  // The oil starts empty and fills, so axes fitted to one moment would lose the others.
  const std::string html = html_report(samples::with_profiles(samples::wave(1)));
  const std::string frame = between(html, "<svg class=\"frame\"", ">").at(2);
  const std::string last_paths = between(html, "\"paths\":[", "]").back();
  const std::vector<Place> oil = path_places("M" + between(last_paths, "\"M", "\"").at(1));
  const double share_from_top = (oil.back().second - attribute(frame, "y")) / attribute(frame, "height");
  CHECK(share_from_top > 0);
  CHECK(share_from_top < 0.1);
}

TEST_CASE("a report without profiles, or of one sample, still works") {
  CHECK(has(html_report(samples::wave(1)), "No concentration profiles were kept"));
  CHECK(between(html_report(Result{.time = {0}, .potential = {0}, .current = {0}}), "{\"x\":", "}").size() == 1);
}

TEST_CASE("the largest model's report stays small") {
  CHECK(html_report(samples::with_profiles(samples::with_steps(samples::wave(1), 63), 64)).size() < 3'000'000);
}

TEST_CASE("a fit's report gives values with errors, correlations and what is not determined") {
  FitResult fit = samples::fit(2);
  const std::string html = html_report(fit);
  CHECK(has(section_of(html, "parameters"), "<td>6.25</td><td>10⁻¹⁰ m²/s</td><td>0.03</td>"));
  CHECK(has(section_of(html, "parameters"), "<td>∞</td>"));
  CHECK(between(section_of(html, "parameters"), "not determined", "<").size() == 1);
  CHECK(has(section_of(html, "correlations"), "<td class=\"severe\">−0.97</td>"));
  CHECK(between(section_of(html, "curves"), "<figure>", "<").size() == 2);
  fit.correlated_residuals = true;
  fit.converged = false;
  fit.stop = FitStop::iteration_limit;
  CHECK(has(html_report(fit), "<td>0.03</td><td>0.09</td>"));
  CHECK(has(html_report(fit), "did not converge: it reached the iteration limit"));
}

TEST_CASE("a comparison's report gives the verdict and both fits") {
  FilmComparison comparison{.film = samples::fit(), .uniform = samples::fit(), .conclusion = "The data need a film."};
  comparison.uniform.information_criterion = -123.45678;
  comparison.uniform.warnings = {"The residuals are correlated."};
  const std::string html = html_report(comparison);
  CHECK(has(section_of(html, "comparison"), "The data need a film."));
  CHECK(has(section_of(html, "comparison"), "−123.5"));
  CHECK(has(section_of(html, "uniform"), "The residuals are correlated."));
  CHECK(has(section_of(html, "uniform"), "diffusion"));
}

TEST_CASE("every name in a report stays text") {
  const std::string name = "<b>{{sections}}";
  Result result = samples::with_profiles(samples::with_steps(samples::wave(1), 1));
  result.partial_currents[0].reactant = result.profiles.species[0].species = name;
  result.warnings = {name};
  FitResult fit = samples::fit();
  fit.parameters[0].name = fit.parameters[0].unit = fit.curves[0].name = name;
  fit.warnings = {name};
  const FilmComparison comparison{.film = fit, .uniform = fit, .conclusion = name};
  for (const std::string& html : {html_report(result, {name, name}), html_report(comparison, {name, name})}) {
    CHECK_FALSE(has(html, "<b>"));
    CHECK(has(html, "<h1>&lt;b&gt;{{sections}}</h1>"));
  }
}
