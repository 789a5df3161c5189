// Usage: tune_baseline [TRIES]
// Searches around the settings of baseline/tuned.hpp for faster ones that still meet 1e-4, and prints the best.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <limits>
#include <random>
#include <string>

#include "baseline/solve.hpp"
#include "baseline/tuned.hpp"
#include "emuvolt/detail/number_text.hpp"
#include "support/reference.hpp"

namespace {

constexpr double wanted_error = 1e-4;

struct Trial {
  baseline::Settings settings{};
  double error = std::numeric_limits<double>::infinity();
  double seconds = std::numeric_limits<double>::infinity();
  std::size_t cells = 0;

  /// A miss is priced at more than it costs to mend, so that the search may pass through it but does not stay.
  double price() const { return seconds * std::max(1.0, error / wanted_error); }
};

void measure(Trial& trial, const baseline::Problem& problem, const support::Reference& reference) {
  try {
    const std::clock_t start = std::clock();
    const emuvolt::Result result = baseline::solve(problem, trial.settings);
    trial.seconds = std::min(trial.seconds, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    trial.error = reference.error(result);
    trial.cells = result.effort.nodes;
  } catch (const std::runtime_error&) {
    trial.error = std::numeric_limits<double>::infinity();
  }
}

/// Values have three digits, so that what is printed is what was tried.
baseline::Settings vary(baseline::Settings settings, std::mt19937& random) {
  std::bernoulli_distribution sometimes(0.4);
  const auto varied = [&](double value, double spread) {
    const double factor = sometimes(random) ? std::lognormal_distribution(0.0, spread)(random) : 1;
    return std::stod(emuvolt::detail::number_text(value * factor, 3));
  };
  settings.first_cell = varied(settings.first_cell, 0.4);
  settings.growth = std::min(1.0, varied(settings.growth, 0.15));
  settings.film_cells = varied(settings.film_cells, 0.3);
  settings.relative_tolerance = varied(settings.relative_tolerance, 0.8);
  settings.absolute_tolerance = varied(settings.absolute_tolerance, 0.8);
  settings.factor_every = std::clamp(std::lround(varied(static_cast<double>(settings.factor_every), 0.7)), 1L, 200L);
  if (std::bernoulli_distribution(0.15)(random)) settings.restart = !settings.restart;
  return settings;
}

Trial tune(const baseline::TunedCase& start, int tries) {
  const support::Reference reference(start.name);
  std::mt19937 random(static_cast<unsigned>(tries));
  Trial current;
  Trial best;
  for (int i = 0; i <= tries; ++i) {
    Trial trial{.settings = i == 0 ? start.settings : vary(current.settings, random)};
    measure(trial, start.problem, reference);
    // Slightly worse trials are followed too: the error is a ragged function of the settings.
    if (!(trial.price() < 1.03 * current.price())) continue;
    measure(trial, start.problem, reference);
    current = trial;
    if (trial.error <= wanted_error && trial.seconds < best.seconds) best = trial;
  }
  return best;
}

}  // namespace

int main(int argc, char** argv) {
  const int tries = argc > 1 ? std::stoi(argv[1]) : 1000;
  for (const auto& start : baseline::tuned_cases()) {
    const Trial best = tune(start, tries);
    const baseline::Settings& found = best.settings;
    std::printf("%s {%g, %g, %g, %g, %g, %ld, %s}: %zu cells, error %.2e, %.2f ms\n", start.name.c_str(),
                found.first_cell, found.growth, found.film_cells, found.relative_tolerance, found.absolute_tolerance,
                found.factor_every, found.restart ? "true" : "false", best.cells, best.error, 1e3 * best.seconds);
    std::fflush(stdout);
  }
}
