#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/plot.hpp"
#include "reading.hpp"
#include "samples.hpp"

using namespace emuvolt;
using namespace reading;

namespace {

Texts legend(const Panel& panel) {
  Texts names;
  for (const Series& series : panel.series) {
    if (!series.name.empty()) names.push_back(series.name);
  }
  return names;
}

Result with_potential(double (*potential)(double time)) {
  Result result = samples::wave(1, {0.4, -0.2}, 5);
  for (std::size_t row = 0; row < result.time.size(); ++row) result.potential[row] = potential(result.time[row]);
  return result;
}

}  // namespace

TEST_CASE("a simulation shows the total and each step in each phase") {
  const Result result = samples::with_steps(samples::wave(4e-9), 2);
  const Figure figure = plot(result);
  CHECK(legend(figure.panels.at(0)) ==
        Texts{"total", "S0 → S1, oil", "S0 → S1, water", "S1 → S2, oil", "S1 → S2, water"});
  const std::string svg = to_svg(figure);
  CHECK(axis_texts(svg, "x").back() == "Potential / V");
  CHECK(axis_texts(svg, "y").back() == "Current / nA");
  for (const auto& [potential, current] : drawn_values(svg, 1)) {
    CHECK(std::abs(std::abs(current) - 1 / std::pow(std::cosh((potential - 0.1) / 0.05), 2)) < 0.01);
  }
}

TEST_CASE("a lone step is drawn only where it differs from the total") {
  Result result = samples::wave(1);
  result.partial_currents = {{.reactant = "A", .product = "B", .current = result.current}};
  CHECK(plot(result).panels[0].series.size() == 1);
  result.current[50] += 0.1;
  CHECK(legend(plot(result).panels[0]) == Texts{"total", "A → B"});
}

TEST_CASE("no two lines of twelve species look alike") {
  const Result result = samples::with_profiles(samples::with_steps(samples::wave(1), 11), 12);
  for (const Panel& panel :
       {plot(result).panels.at(1), plot(result).panels.at(2), plot(result.profiles, 0).panels[1]}) {
    std::set<std::pair<std::uint32_t, Stroke>> looks;
    for (const Series& series : panel.series) looks.emplace(series.color.value(), series.stroke);
    CHECK(panel.series.size() >= 11);
    CHECK(looks.size() == panel.series.size());
  }
}

TEST_CASE("the last cycle stands out, wherever in the window the scan starts") {
  const Panel from_edge = plot(samples::wave(1, {0.4, -0.2}, 100)).panels[0];
  CHECK(legend(from_edge) == Texts{"cycles 2–99", "cycle 1", "cycle 100"});
  CHECK(from_edge.series[2].x.size() == 241);
  const Panel from_middle = plot(samples::wave(1, {-0.2, 0.4, 0}, 2, 0)).panels[0];
  CHECK(legend(from_middle) == Texts{"cycle 1", "cycle 2"});
  CHECK(from_middle.series[1].x.front() == 0);
  CHECK(from_middle.series[1].x.size() == 241);
  CHECK(plot(samples::wave(1, {-0.2, 0.4, 0}, 1, 0)).panels[0].series.size() == 1);
  CHECK(plot(samples::wave(1, {0.4})).panels[0].series.size() == 1);
  CHECK(legend(plot(samples::wave(1, {0.4, -0.2}, 301)).panels[0]).front() == "100 of cycles 2–300");
}

TEST_CASE("steps and a sine on a ramp go against time, unless told otherwise") {
  const Result steps = with_potential([](double time) { return time < 20 ? 0.3 : -0.3; });
  const Result sine = with_potential([](double time) { return time / 100 + 0.01 * std::sin(10 * time); });
  for (const Result& result : {steps, sine, with_potential([](double) { return 0.3; })}) {
    const Figure figure = plot(result);
    CHECK(figure.panels.at(0).series.at(0).x == result.time);
    CHECK(figure.panels.at(1).series.at(0).y == result.potential);
    CHECK(plot(result, Against::potential).panels.at(0).x.label == "Potential");
  }
  CHECK(plot(samples::wave(1), Against::time).panels.back().x.label == "Time");
}

TEST_CASE("a pulse technique shows its net, forward and reverse currents") {
  Result result = samples::wave(1, {0.4});
  result.forward = result.reverse = result.current;
  CHECK(legend(plot(result).panels[0]) == Texts{"net", "forward", "reverse"});
}

TEST_CASE("a family has a colour for each run, and says when it leaves some out") {
  std::vector<NamedResult> family;
  for (int run = 1; run <= 250; ++run) family.push_back({std::to_string(run), samples::wave(run)});
  const Panel many = plot(family).panels.at(0);
  CHECK(many.title == "100 of 250 runs, coloured in order");
  CHECK(legend(many).size() == 6);
  CHECK(many.series.back().name == "250");
  CHECK(many.series.back().y == family.back().result.current);
  family.resize(3);
  const Panel few = plot(family).panels.at(0);
  CHECK(legend(few) == Texts{"1", "2", "3"});
  CHECK(std::set{few.series[0].color, few.series[1].color, few.series[2].color}.size() == 3);
}

TEST_CASE("a measurement shows each cycle, and needs no times") {
  const Measurement measurement{
      .potential = {0, 1, 0, 0, 1, 0}, .current = {1, 2, 3, 4, 5, 6}, .cycle = {1, 1, 1, 2, 2, 2}};
  const Panel panel = plot(measurement).panels.at(0);
  CHECK(legend(panel) == Texts{"cycle 1", "cycle 2"});
  CHECK(panel.series[1].y == std::vector<double>{4, 5, 6});
  CHECK(panel.series[0].y == std::vector<double>{1, 2, 3, 4});
  CHECK_THROWS_AS(plot(measurement, Against::time), InputError);
  const Measurement held{.time = {0, 1, 2}, .potential = {0.3, 0.3001, 0.3}, .current = {3, 2, 1}};
  CHECK(plot(held).panels.at(0).series.at(0).x == held.time);
}

TEST_CASE("a fit shows each curve's data and model over its residuals") {
  const Figure figure = plot(samples::fit(5));
  REQUIRE(figure.columns == 3);
  CHECK(between(to_svg(figure), ">Residual / nA", "<").size() == 5);
  const Panel& top = figure.panels.at(7);
  CHECK(legend(top) == Texts{"not fitted", "data", "model"});
  constexpr std::size_t peak_row = 60;
  CHECK(std::isnan(top.series[0].y[peak_row]));
  CHECK(top.series[1].y[peak_row] == doctest::Approx(1e-5).scale(0));
  CHECK(top.series[2].y[peak_row] == doctest::Approx(0.98e-5).scale(0));
  CHECK(figure.panels.at(10).series.at(0).y[peak_row] == doctest::Approx(2e-7).scale(0));
  CHECK(std::isnan(figure.panels.at(10).series.at(0).y[1]));
  const Figure both = plot(FilmComparison{.film = samples::fit(), .uniform = samples::fit()});
  CHECK(legend(both.panels.at(0)) == Texts{"not fitted", "data", "no film", "film"});
}

TEST_CASE("profiles show a 3 µm film and a 1 mm layer, and follow the true curve between nodes") {
  const Profiles profiles = samples::with_profiles(samples::wave(1)).profiles;
  const Figure figure = plot(profiles, 100);
  const Panel& water = figure.panels.at(2);
  CHECK(water.x.logarithmic);
  CHECK(water.x.min.value() <= 1e-6);
  CHECK(water.x.max.value() >= 1e-3);
  const Series& series = water.series.at(0);
  CHECK(series.x.size() > 2 * profiles.distance.size());
  for (std::size_t k = 0; k < series.x.size(); ++k) {
    CHECK(std::abs(1e3 * series.y[k] - samples::depleted(series.x[k], profiles.time[100])) < 2e-3);
  }
}

TEST_CASE("an empty phase is drawn flat, and a sparse one on its own scale") {
  const auto oil_axis = [](double oil) {
    const Profiles profiles{.time = {0},
                            .distance = {0, 1e-3},
                            .oil_fraction = {0, 0},
                            .species = {{"A", Phase::oil, {{0, oil}}}, {"A", Phase::water, {{0, 2}}}}};
    return axis_texts(to_svg({.panels = {plot(profiles, 0).panels[1]}}), "y").back();
  };
  CHECK(oil_axis(2e-30) == "In oil / mM");
  CHECK(oil_axis(2e-3) == "In oil / µM");
}

TEST_CASE("there is a clear error when there is nothing to draw, or columns disagree") {
  CHECK_THROWS_AS(plot(Result{}), InputError);
  CHECK_THROWS_AS(plot(Measurement{}), InputError);
  CHECK_THROWS_AS(plot(FitResult{}), InputError);
  CHECK_THROWS_AS(plot(std::vector<NamedResult>{}), InputError);
  CHECK_THROWS_AS(plot(Profiles{.time = {0}, .distance = {0, 0}, .species = {{.concentration = {{1, 1}}}}}, 0),
                  ParameterError);
  CHECK_THROWS_WITH(plot(Profiles{}, 0), doctest::Contains("Options::profile_times"));
  CHECK_THROWS_AS(plot(samples::with_profiles(samples::wave(1)).profiles, 241), ParameterError);
  CHECK_THROWS_WITH(plot(Result{.time = {0, 1}, .potential = {0, 1}, .current = {0}}),
                    "current = 1 values: must have 2");
}
