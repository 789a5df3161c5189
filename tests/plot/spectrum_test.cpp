#include "emuvolt/plot/spectrum.hpp"
#include "emuvolt/plot/detail/layout.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <complex>
#include <numbers>
#include <sstream>

#include "emuvolt/plot/svg.hpp"

using namespace emuvolt;

namespace {

/// 100 Ω before a resistor and a capacitor in parallel, whose arc has its top at 1 Hz, the middle row.
Spectrum one_arc(double resistance) {
  Spectrum spectrum;
  for (int tenth = -30; tenth <= 30; ++tenth) {
    spectrum.frequency.push_back(std::pow(10.0, tenth / 10.0));
    spectrum.impedance.push_back(100.0 + resistance / std::complex(1.0, spectrum.frequency.back()));
  }
  return spectrum;
}

}  // namespace

TEST_CASE("a Nyquist plot draws an arc as a semicircle above the axis, in any frame") {
  for (const double height : {60.0, 280.0, 900.0}) {
    Figure figure = plot_nyquist(one_arc(2e6));
    figure.panels[0].height = height;
    const auto frame = detail::drawing::arrange(figure).frames[0];
    const auto centre = frame.place(100 + 1e6, 0);
    for (const auto point : frame.place(figure.panels[0].series[0])) {
      CHECK(std::hypot(point.x - centre.x, point.y - centre.y) == doctest::Approx(centre.x - frame.place(100, 0).x));
      CHECK((point.y < centre.y && point.y > frame.top && point.x > frame.left && point.x < frame.left + frame.width));
    }
  }
}

TEST_CASE("a Bode plot has the modulus and minus the phase against a logarithmic frequency") {
  const Figure figure = plot_bode(one_arc(200));
  CHECK((figure.panels[0].x.logarithmic && figure.panels[0].y.logarithmic && figure.panels[1].x.logarithmic));
  CHECK(figure.panels[0].series[0].y[30] == doctest::Approx(std::hypot(200, 100)));
  CHECK(figure.panels[1].series[0].y[30] == doctest::Approx(std::atan(0.5) * 180 / std::numbers::pi));
  CHECK(plot(one_arc(200)).panels.size() == 3);
}

TEST_CASE("a spectrum is written with its true sign, and a faulty one is refused") {
  std::ostringstream csv;
  write_csv(csv, Spectrum{{1e3}, {{50, -2.5}}});
  CHECK(csv.str() == "frequency_Hz,z_real_ohm,z_imag_ohm\n1000,50,-2.5\n");
  CHECK_THROWS_AS(write_csv(csv, Spectrum{{1, 2}, {{50, 0}}}), ParameterError);
  CHECK_THROWS_AS(plot(Spectrum{}), InputError);
  Figure figure = plot_nyquist(one_arc(200));
  figure.panels[0].x.logarithmic = true;
  CHECK_THROWS_AS(to_svg(figure), ParameterError);
}
