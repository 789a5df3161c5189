// Redraws the simulated content of the paper's figures 2 to 8, and sets the paper's scheme beside the converged curve.
// Run it where `examples` is; it writes into the folder given, or else the current one.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <emuvolt/case_file.hpp>
#include <emuvolt/plot.hpp>
#include <emuvolt/profile/sigmoid.hpp>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

using namespace emuvolt;

namespace {

Case paper_case(const std::string& name) { return read_case("examples/" + name + ".toml"); }

/// With the profiles at rest, and at the vertex, which every case reaches at half time.
Result run_with_profiles(const Case& description) {
  Options options = description.options();
  options.profile_times = {0, description.program().duration() / 2};
  return description.simulator().run(description.program(), options);
}

/// The paper draws distances on a linear axis.
Panel with_linear_distance(Panel panel, double reach) {
  panel.x = {.label = "Distance from the electrode", .unit = "m", .min = 0, .max = reach};
  return panel;
}

/// o(x) and w(x), from o(x).
Panel phase_fractions(const std::string& title, Series oil, double reach) {
  oil = {.name = "oil, o(x)", .x = oil.x, .y = oil.y, .stroke = Stroke::dashed, .width = 2};
  Series water{.name = "water, w(x)", .x = oil.x, .y = oil.y, .width = 2};
  for (double& fraction : water.y) fraction = 1 - fraction;
  const Axis fraction{.label = "Volume fraction", .min = -0.04, .max = 1.04};
  return with_linear_distance({.title = title, .y = fraction, .series = {water, oil}, .height = 170}, reach);
}

Figure figure_2() {
  const Sigmoid film{.oil_at_electrode = 0.9, .oil_in_bulk = 0.2, .midpoint = 50.2e-6, .width = 10.04e-6};
  Series oil;
  for (int micrometres = 0; micrometres <= 150; ++micrometres) {
    oil.x.push_back(1e-6 * micrometres);
    oil.y.push_back(film(oil.x.back()));
  }
  return {.panels = {phase_fractions("", oil, 150e-6)}};
}

Figure figure_3() {
  Figure figure{.columns = 2};
  for (const auto& [numeral, name] : {std::pair{"I", "fig4"}, {"II", "fig5"}, {"III", "fig6"}}) {
    const std::vector<Panel> rest = plot(run_with_profiles(paper_case(name)).profiles, 0).panels;
    const Series& oil = rest[1].series[0];
    const Series& water = rest[2].series[0];
    Series total{.name = "total", .x = oil.x, .y = oil.y, .color = 0x000000, .width = 2.5};
    for (std::size_t k = 0; k < total.y.size(); ++k) total.y[k] += water.y[k];
    const Panel species{.title = numeral + std::string(" b) At rest"),
                        .y = {.label = "Concentration", .unit = "M", .min = -0.06, .max = 1.6},
                        .series = {total,
                                   {.name = "A in water", .x = water.x, .y = water.y, .width = 2},
                                   {.name = "A in oil", .x = oil.x, .y = oil.y, .stroke = Stroke::dashed, .width = 2}},
                        .height = 170};
    figure.panels.push_back(phase_fractions(numeral + std::string(" a) The medium"), rest[0].series[0], 250e-6));
    figure.panels.push_back(with_linear_distance(species, 250e-6));
  }
  return figure;
}

/// The voltammogram as χ, and the profiles in each phase at the vertex.
Figure voltammogram_with_profiles(const std::string& name) {
  const Result result = run_with_profiles(paper_case(name));
  Panel curve = plot(result).panels[0];
  const std::size_t row = result.time.size() / 2;
  for (Series& series : curve.series) {
    for (double& current : series.y) current *= result.chi[row] / result.current[row];
  }
  curve.y = {.label = "Dimensionless current χ"};
  Figure figure{.panels = {curve}, .columns = 3, .panel_width = 400};
  const std::vector<Panel> profiles = plot(result.profiles, 1).panels;
  for (const Phase phase : {Phase::oil, Phase::water}) {
    Panel panel = with_linear_distance(profiles[phase == Phase::oil ? 1 : 2], 300e-6);
    for (std::size_t k = 0; k < panel.series.size(); ++k) panel.series[k].name = profiles[1].series[k].name;
    panel.title = "In the " + std::string(phase_name(phase)) + ", at the vertex";
    panel.y = {.label = "Concentration", .unit = "M", .min = -0.04, .max = 1.1};
    panel.height = curve.height;
    figure.panels.push_back(panel);
  }
  return figure;
}

Figure figure_8() {
  Figure figure{.columns = 2};
  for (const auto& [title, name] :
       {std::pair{"With an oil film on the electrode", "fig8-anisotropic"}, {"Without a film", "fig8-isotropic"}}) {
    figure.panels.push_back(plot(paper_case(name).run()).panels[0]);
    figure.panels.back().title = title;
    figure.panels.back().y = {.label = "Current", .unit = "A", .min = -1.05e-3, .max = 0.8e-3};
  }
  return figure;
}

/// The largest difference between two results of one program, over the first one's largest current.
double relative_error(const Result& converged, const Result& other) {
  double peak = 0;
  double error = 0;
  for (std::size_t row = 0; row < converged.current.size(); ++row) {
    peak = std::max(peak, std::abs(converged.current[row]));
    error = std::max(error, std::abs(other.current[row] - converged.current[row]));
  }
  return error / peak;
}

Panel scheme_beside_converged(const std::string& title, const std::string& name) {
  Case description = paper_case(name);
  const Result converged = description.run();
  Panel panel{.title = title, .x = {"Potential", "V"}, .y = {"Current", "A"}};
  panel.series.push_back({"converged", converged.potential, converged.current, 0x000000, Stroke::solid, 2.5});
  description.set("numerics.method", "paper");
  for (const std::string step : {"0.1", "0.01"}) {
    description.set("numerics.potential_step", step);
    const Result result = description.run();
    panel.series.push_back({.name = "Δξ = " + step, .x = result.potential, .y = result.current});
    std::cout << name << " at Δξ = " << step << ": off by " << std::fixed << std::setprecision(2)
              << 100 * relative_error(converged, result) << "% of the peak\n";
    for (const std::string& warning : result.warnings) std::cout << "  " << warning << '\n';
  }
  return panel;
}

Figure paper_scheme() {
  Figure figure{.panels = {scheme_beside_converged("Figure 6", "fig6"),
                           scheme_beside_converged("Figure 8 without a film", "fig8-isotropic"),
                           scheme_beside_converged("Figure 8 with the film", "fig8-anisotropic")},
                .columns = 3,
                .panel_width = 400};
  figure.panels[2].y.min = -1.6e-3;  // The finer scheme's curve leaves the frame.
  figure.panels[2].y.max = 1.6e-3;
  return figure;
}

}  // namespace

int main(int argc, char** argv) {
  const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
  const auto save = [&](const std::string& name, const Figure& figure) {
    if (!(std::ofstream(folder / name) << to_svg(figure) << std::flush)) {
      throw Error("cannot write " + (folder / name).string());
    }
  };
  save("figure-2.svg", figure_2());
  save("figure-3.svg", figure_3());
  for (const std::string number : {"4", "5", "6", "7"}) {
    save("figure-" + number + ".svg", voltammogram_with_profiles("fig" + number));
  }
  save("figure-8.svg", figure_8());
  save("paper-scheme.svg", paper_scheme());
}
