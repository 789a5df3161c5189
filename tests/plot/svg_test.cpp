#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "emuvolt/plot.hpp"
#include "reading.hpp"
#include "samples.hpp"

using namespace emuvolt;
using namespace reading;

namespace {

Figure one_line(const std::vector<double>& x, const std::vector<double>& y, const std::string& unit = "") {
  return {.panels = {{.x = {"x"}, .y = {"y", unit}, .series = {{.x = x, .y = y}}}}};
}

}  // namespace

TEST_CASE("a line read against its axes gives the data back, at any size and offset") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (int trial = 0; trial < 200; ++trial) {
    const double size = std::pow(10.0, 1 + 2 * unit(random));
    const double offset = trial % 2 == 0 ? 0 : 30 * size * unit(random);
    const std::vector<double> x{offset - size, offset, offset + size};
    const std::vector<double> y{offset + size, offset - size, offset + size * unit(random)};
    const std::string svg = to_svg(one_line(x, y));
    const std::vector<Place> drawn = drawn_values(svg);
    REQUIRE(drawn.size() == 3);
    for (std::size_t k = 0; k < 3; ++k) {
      CHECK(std::abs(drawn[k].first - x[k]) < 2e-3 * size);
      CHECK(std::abs(drawn[k].second - y[k]) < 2e-3 * size);
    }
  }
}

TEST_CASE("ticks are round, with a true minus sign and none on zero") {
  const std::string svg = to_svg(one_line({-0.57, 0.35}, {-14.2, 8.1}));
  CHECK(axis_texts(svg, "x") == Texts{"−0.6", "−0.4", "−0.2", "0.0", "0.2", "x"});
  CHECK(axis_texts(svg, "y") == Texts{"−15", "−10", "−5", "0", "5", "y"});
}

TEST_CASE("long labels get more room") {
  const std::string svg = to_svg(one_line({-1000.0085, -1000.0005}, {0, 1}));
  const Texts tags = between(between(svg, "class=\"x-axis\"", "</g>").at(0), "<text", ">");
  CHECK(axis_texts(svg, "x").front() == "−1000.008");
  CHECK(attribute(tags[1], "x") - attribute(tags[0], "x") > 70);  // Its nine characters take 67 pixels.
}

TEST_CASE("the unit takes the prefix that suits the values") {
  const auto caption = [](double top, const std::string& unit) {
    return axis_texts(to_svg(one_line({0, 1}, {0, top}, unit)), "y").back();
  };
  CHECK(caption(3e-9, "A") == "y / nA");
  CHECK(caption(-2e-4, "A") == "y / µA");
  CHECK(caption(0.3, "A") == "y / mA");
  CHECK(caption(0.3, "V") == "y / V");
  CHECK(caption(0.03, "V") == "y / mV");
  CHECK(caption(5000, "s") == "y / s");
  CHECK(caption(3e-23, "A") == "y / 10⁻²⁴ A");
  CHECK(caption(3e-9, "m²/s") == "y / 10⁻⁹ m²/s");
  CHECK(caption(0.4, "") == "y");
  CHECK(drawn_values(to_svg(one_line({0, 1}, {0, 3e-9}, "A"))).back().second == doctest::Approx(3).epsilon(2e-3));
}

TEST_CASE("a logarithmic axis has equal decades, each with its own prefix") {
  Figure figure = one_line({0, 1e-6, 1e-5, 1e-3}, {5, 0, 1, 0});
  figure.panels[0].x = {.label = "x", .unit = "m", .logarithmic = true};
  const std::string svg = to_svg(figure);
  CHECK(axis_texts(svg, "x") == Texts{"1 µm", "10 µm", "100 µm", "1 mm", "x"});
  const std::vector<Place> places = path_places(path_data(svg, "series"));
  REQUIRE(places.size() == 3);
  CHECK(places[2].first - places[1].first == doctest::Approx(2 * (places[1].first - places[0].first)).epsilon(2e-3));
}

TEST_CASE("flat, tiny, huge and missing values still give a valid picture") {
  const std::vector<std::vector<double>> columns{
      {0, 0}, {7, 7}, {1, 1 + 1e-15}, {0, 5e-324}, {-1e-300, 1e-299}, {-1e308, 1e308}, {required, infinite}};
  for (const std::vector<double>& values : columns) {
    for (const bool logarithmic : {false, true}) {
      Figure figure = one_line(values, values, "A");
      figure.panels[0].y.logarithmic = logarithmic;
      figure.panels[0].series[0].arrows = true;
      const std::string svg = to_svg(figure);
      CHECK(axis_texts(svg, "x").size() >= 3);
      CHECK(svg.size() < 8000);
      CHECK_FALSE((has(svg, "nan") || has(svg, "inf") || has(svg, "9223372")));
    }
  }
}

TEST_CASE("a value that is not finite leaves a gap") {
  const std::string data =
      path_data(to_svg(one_line({0, 1, 2, 3, 4, 5, 6}, {0, 1, required, 1, 0, infinite, 1})), "series");
  CHECK(between(data, "M", " ").size() == 3);
  CHECK(data.ends_with("h0"));
}

TEST_CASE("a long noisy line is thinned, and keeps a spike of one sample") {
  std::mt19937 random(2);
  std::normal_distribution<double> noise(0, 0.1);
  std::vector<double> x;
  std::vector<double> y;
  for (int k = 0; k < 200'000; ++k) {
    x.push_back(k * 1e-5);
    y.push_back(k == 123'456 ? 5 : noise(random));
  }
  const std::string svg = to_svg(one_line(x, y));
  CHECK(svg.size() < 100'000);
  const std::vector<Place> places = path_places(path_data(svg, "series"));
  const Place top =
      *std::min_element(places.begin(), places.end(), [](Place a, Place b) { return a.second < b.second; });
  CHECK(axis_value(svg, "x", top.first) == doctest::Approx(1.23456).epsilon(1e-3));
  CHECK(axis_value(svg, "y", top.second) == doctest::Approx(5).epsilon(1e-3));
}

TEST_CASE("a sweep that returns along itself is drawn to its vertex") {
  const std::vector<Place> drawn = drawn_values(to_svg(one_line({0, 1, 2, 1, 0.5}, {0, 1, 2, 1, 0.5})));
  REQUIRE(drawn.size() == 3);
  CHECK(drawn[1].first == doctest::Approx(2).epsilon(1e-3));
}

TEST_CASE("arrows point the way of each sweep") {
  for (const double way : {1.0, -1.0}) {
    const Result result = way > 0 ? samples::wave(1) : samples::wave(1, {-0.2, 0.4}, 1, 0.4);
    const std::string svg = to_svg(plot(result));
    const std::vector<Place> corners = path_places(path_data(svg, "arrows"));
    REQUIRE(corners.size() == 8);
    for (const std::size_t tip : {0U, 4U}) {
      // This wave's current has the sign of its sweep's direction.
      const double rightward = corners[tip].first - corners[tip + 2].first;
      CHECK(rightward * way * (tip == 0 ? 1 : -1) > 0);
      CHECK(rightward * axis_value(svg, "y", corners[tip + 2].second) > 0);
    }
  }
}

TEST_CASE("the legend stays above the frame and inside the picture, however many and long its names") {
  Figure figure = plot(samples::with_steps(samples::wave(1), 3));
  figure.panels[0].series[3].name = std::string(500, 'W');
  const std::string svg = to_svg(figure);
  const std::string legend = between(svg, "class=\"legend\"", "</g>").at(0);
  const double frame_top = attribute(between(svg, "<svg class=\"frame\"", ">").at(0), "y");
  for (const std::string& tag : between(legend, "<text", ">")) {
    CHECK(attribute(tag, "y") > 10);
    CHECK(attribute(tag, "y") < frame_top - 4);
  }
  CHECK(texts(legend).size() == 7 + 2);
  CHECK(texts(legend)[5].ends_with("W…"));
}

TEST_CASE("names stay text, and bytes that XML cannot hold are replaced") {
  const std::string name = "<a x=\"'\">&\x01\xB5\xED\xA0\x80µ";
  Figure figure = one_line({0, 1}, {0, 1});
  figure.title = figure.panels[0].title = figure.panels[0].x.label = figure.panels[0].series[0].name = name;
  const std::string svg = to_svg(figure);
  const Texts all = texts(svg);
  CHECK(std::count(all.begin(), all.end(), "&lt;a x=&quot;&#39;&quot;&gt;&amp;\uFFFD\uFFFD\uFFFD\uFFFD\uFFFDµ") == 4);
  CHECK_FALSE((has(svg, "<a ") || has(svg, "\x01") || has(svg, "&\x01")));
}

TEST_CASE("a figure that breaks a limit is refused by name") {
  const auto refusal = [](void (*change)(Figure&)) {
    Figure figure = one_line({0, 1}, {0, 1});
    change(figure);
    try {
      return to_svg(figure);
    } catch (const ParameterError& error) {
      return error.name();
    }
  };
  CHECK(refusal([](Figure& figure) { figure.columns = 0; }) == "columns");
  CHECK(refusal([](Figure& figure) { figure.panel_width = 3; }) == "panel_width");
  CHECK(refusal([](Figure& figure) { figure.panels[0].height = required; }) == "panels.1.height");
  CHECK(refusal([](Figure& figure) { figure.panels[0].series[0].y.pop_back(); }) == "panels.1.series.1.y");
  CHECK(refusal([](Figure& figure) { figure.panels[0].x = {.min = 1, .max = 1}; }) == "panels.1.x.max");
  CHECK(refusal([](Figure& figure) { figure.panels[0].y = {.logarithmic = true, .min = 0}; }) == "panels.1.y.min");
  CHECK_THROWS_AS(to_svg({}), InputError);
}
