#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/plot/detail/scan.hpp"
#include "emuvolt/plot/spectrum.hpp"

namespace emuvolt {
namespace detail::drawing {

/// `place` takes a frequency and its impedance, and gives x and y.
template <class Place>
Panel spectra_panel(Panel panel, std::span<const Spectrum> spectra, const Place& place,
                    std::span<const std::string> names = {}) {
  for (const std::size_t k : evenly(spectra.size(), max_plotted_curves)) {
    Series& series = panel.series.emplace_back(Series{.stroke = Stroke::points});
    if (spectra.size() > 1) series.name = "spectrum " + std::to_string(k + 1);
    if (k < names.size()) series.name = names[k];
    require_impedance_for_each_frequency(spectra[k]);
    if (spectra[k].frequency.empty()) throw InputError("the spectrum has no rows to draw");
    for (std::size_t row = 0; row < spectra[k].frequency.size(); ++row) {
      const std::pair<double, double> point = place(spectra[k].frequency[row], spectra[k].impedance[row]);
      series.x.push_back(point.first);
      series.y.push_back(point.second);
    }
  }
  style_in_order(panel, spectra.size(), "spectra");
  for (Series& series : panel.series) series.width = 4.5;
  return panel;
}

inline Panel nyquist_panel(std::span<const Spectrum> spectra, std::span<const std::string> names = {}) {
  return spectra_panel(
      {.x = {"Z′", "Ω"}, .y = {"−Z″", "Ω"}, .equal_axes = true}, spectra,
      [](double, std::complex<double> z) { return std::pair(z.real(), -z.imag()); }, names);
}

/// The modulus over the phase. The legend is left to the caller's first panel.
inline std::vector<Panel> bode_panels(std::span<const Spectrum> spectra) {
  const Axis frequency{.label = "Frequency", .unit = "Hz", .logarithmic = true};
  std::vector<Panel> panels{
      spectra_panel({.x = frequency, .y = {.label = "|Z|", .unit = "Ω", .logarithmic = true}, .height = 150}, spectra,
                    [](double hertz, std::complex<double> z) { return std::pair(hertz, std::abs(z)); }),
      spectra_panel({.x = frequency, .y = {"−Phase", "°"}, .height = 150}, spectra,
                    [](double hertz, std::complex<double> z) {
                      return std::pair(hertz, -std::arg(z) * 180 / std::numbers::pi);
                    })};
  panels.front().x.label.clear();
  for (Panel& panel : panels) {
    panel.title.clear();
    for (Series& series : panel.series) series.name.clear();
  }
  return panels;
}

inline Figure spectra_figure(std::span<const Spectrum> spectra, std::span<const std::string> names = {}) {
  Figure figure{.panels = bode_panels(spectra)};
  figure.panels.insert(figure.panels.begin(), nyquist_panel(spectra, names));
  return figure;
}

}  // namespace detail::drawing

EMUVOLT_API Figure plot_nyquist(const Spectrum& spectrum) {
  return {.panels = {detail::drawing::nyquist_panel({&spectrum, 1})}};
}

EMUVOLT_API Figure plot_bode(const Spectrum& spectrum) {
  return {.panels = detail::drawing::bode_panels({&spectrum, 1})};
}

EMUVOLT_API Figure plot(const Spectrum& spectrum) { return detail::drawing::spectra_figure({&spectrum, 1}); }

EMUVOLT_API Figure plot_spectra(std::span<const Spectrum> spectra, std::span<const std::string> names) {
  if (spectra.empty()) throw InputError("there is no spectrum to draw");
  return detail::drawing::spectra_figure(spectra, names);
}

}  // namespace emuvolt
