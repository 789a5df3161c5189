// The paper's findings, and its own scheme.

#include "common.hpp"

namespace {

std::vector<Peak> peaks_of_sweep(const Result& result, int sweep) {
  std::vector<Peak> peaks = find_peaks(result);
  std::erase_if(peaks, [&](const Peak& peak) { return peak.sweep != sweep; });
  return peaks;
}

Result paper_scheme(const auto& experiment, double potential_step) {
  return Simulator{experiment.model, experiment.profile, experiment.homogeneous,
                   ButlerVolmer{},   CrankNicolson{},    PaperGrid{.potential_step = potential_step}}
      .run(experiment.program);
}

}  // namespace

TEST_CASE("chi peaks at the Randles-Sevcik value for the phases' effective diffusion") {
  CHECK(relative_miss(largest(fig4().run().chi), 0.4463 * std::sqrt(0.999)) < 2e-4);
  CHECK(relative_miss(largest(fig5().run().chi), 0.4463 / std::sqrt(2)) < 2e-4);
}

TEST_CASE("figure 6 rests with a maximum of total A near the film's edge") {
  const Profiles profiles = fig6().run({.profile_times = {0}}).profiles;
  std::vector<double> total = profiles.species[0].concentration[0];
  for (std::size_t node = 0; node < total.size(); ++node) total[node] += profiles.species[1].concentration[0][node];
  const auto top = std::max_element(total.begin(), total.end());
  CHECK(*top > 1.01 * std::max(total.front(), total.back()));
  CHECK(std::abs(profiles.distance[top - total.begin()] - 50.2_um) < 20_um);
  CHECK(relative_miss(total.back(), 1_M) < 1e-6);
}

TEST_CASE("figure 7 has a split forward wave and one return peak") {
  const Result result = SquareScheme<Sigmoid>{fig7().model, fig7().profile}.run(fig7().program);

  // The first wave is a shoulder: the rise all but stops, and starts again.
  std::vector<double> rise(700);
  for (std::size_t row = 0; row < rise.size(); ++row) rise[row] = result.current[row + 1] - result.current[row];
  const auto flattest = std::min_element(rise.begin() + 300, rise.begin() + 400);
  CHECK(*flattest < 0.1 * largest(rise));
  CHECK(*std::max_element(flattest, rise.end()) > 2 * *flattest);
  CHECK(peaks_of_sweep(result, 1).at(0).potential > 0.12);
  CHECK(peaks_of_sweep(result, 2).size() == 1);
}

TEST_CASE("the film of figure 8 raises both return peaks") {
  const std::vector<Peak> with_film = peaks_of_sweep(fig8_anisotropic().run(), 2);
  const std::vector<Peak> without = peaks_of_sweep(fig8_isotropic().run(), 2);
  REQUIRE(with_film.size() == 2);
  REQUIRE(without.size() == 2);
  for (const int i : {0, 1}) CHECK(with_film[i].current > without[i].current);
}

TEST_CASE("the paper's film is converted to lengths") {
  const Sigmoid film = Sigmoid::from_paper(0.85, 0.1, 50, 50.2_um, 502_um);
  CHECK(film.width == doctest::Approx(10.04_um).scale(0));
  CHECK(film(50.2_um) == doctest::Approx(0.475));
}

TEST_CASE("the paper's scheme converges on figure 6, and says when it has not") {
  const Result coarse = paper_scheme(fig6(), 0.1);
  CHECK(relative_miss(Reference("fig6").error(coarse), 0.25) < 0.15);
  CHECK(warns_of(coarse, "too wide for the film"));
  CHECK(warns_of(coarse, "does not conserve mass"));
  CHECK_FALSE(coarse.error_estimate);
  CHECK(relative_miss(Reference("fig6").error(paper_scheme(fig6(), 0.01)), 0.034) < 0.15);
}

TEST_CASE("the paper's scheme is good without a film, and warns of one that it cannot see") {
  const Result isotropic = paper_scheme(fig8_isotropic(), 0.01);
  CHECK(relative_miss(Reference("fig8-isotropic").error(isotropic), 0.0022) < 0.15);
  CHECK(isotropic.warnings.empty());
  CHECK(warns_of(paper_scheme(fig8_anisotropic(), 0.1), "too wide for the film"));
  CHECK(warns_of(paper_scheme(ec(), 0.1), "too wide for the reaction layer"));
}
