// Identities that hold for every mechanism and medium, tried on seeded random ones.

#include "common.hpp"

namespace {

constexpr double loose = 1e-3;

/// Calls `check(case)` on the first `count` cyclic cases that `suits`, leaving out those that take long.
void for_random_cases(int count, const auto& suits, const auto& check) {
  for (int seed = 1000; count > 0; ++seed) {
    RandomCase drawn = random_case(seed);
    if (drawn.pulses || !suits(drawn)) continue;
    for (Reaction& reaction : drawn.reactions) {
      const double slowing =
          drawn.second_order() ? std::min(1.0, 1e3 / std::fmax(reaction.forward.oil, reaction.backward.oil)) : 1;
      reaction.forward = {reaction.forward.oil * slowing};
      reaction.backward = {reaction.backward.oil * slowing};
    }
    CAPTURE(seed);
    check(drawn);
    --count;
  }
}

const auto any_case = [](const RandomCase& /*drawn*/) { return true; };
const auto an_emulsion = [](const RandomCase& drawn) { return drawn.film.has_value(); };

Result run_loosely(const RandomCase& drawn) { return drawn.run({.tolerance = loose}); }

}  // namespace

TEST_CASE("the charge passed is the amount converted") {
  const auto closed = [](const RandomCase& drawn) {
    return drawn.reactions.empty() && !std::holds_alternative<RotatingDisk>(drawn.model.cell.geometry);
  };
  for_random_cases(12, closed, [](RandomCase drawn) {
    drawn.sweep.end = drawn.sweep.vertices[0];
    const Result result = run_loosely(drawn);
    double charge = 0;
    for (const PartialCurrent& partial : result.partial_currents)
      charge += partial.reactant == "A" ? partial.charge : 0;
    const int electrons = mentions(drawn.model.electron_transfers[0].equation, "2 e") ? 2 : 1;
    CHECK(relative_miss(charge, electrons * faraday_constant * result.amount_change[0]) < 1e-7);
  });
  for_random_cases(12, any_case,
                   [](const RandomCase& drawn) { CHECK(run_loosely(drawn).mass_balance.value_or(0) < 1e-4); });
}

TEST_CASE("the charge is the integral of the current") {
  auto experiment = fig8_anisotropic();
  experiment.program = {.start = 0.5, .end = -0.55, .scan_rate = 0.01};
  for (const PartialCurrent& partial : experiment.run().partial_currents) {
    double sum = 0;
    for (std::size_t row = 1; row < partial.current.size(); ++row)
      sum += 0.1 * (partial.current[row - 1] + partial.current[row]) / 2;
    CHECK(std::abs(sum - partial.charge) < 1e-4 * 0.9e-3 * 105);
  }
}

TEST_CASE("mirroring oxidation and reduction mirrors the curve") {
  for_random_cases(10, any_case, [](const RandomCase& drawn) {
    RandomCase mirrored = drawn;
    for (ElectronTransfer& transfer : mirrored.model.electron_transfers) {
      const std::string& text = transfer.equation;
      transfer.equation = text.substr(0, 1) + " = " + text.back() + (mentions(text, "2 e") ? " + 2 e" : " + e");
      transfer.formal_potential = {-transfer.formal_potential.oil, -transfer.formal_potential.water};
    }
    mirrored.sweep.start *= -1;
    mirrored.sweep.vertices[0] *= -1;
    Result result = run_loosely(mirrored);
    for (double& current : result.current) current = -current;
    CHECK(largest_difference(result.current, run_loosely(drawn).current) < 1e-7 * largest(result.current));
  });
}

TEST_CASE("renaming and reordering the species changes nothing") {
  for_random_cases(10, any_case, [](const RandomCase& drawn) {
    const auto rename = [](std::string& text) {
      for (char& letter : text)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>('Z' - (letter - 'A')) : letter;
    };
    RandomCase renamed = drawn;
    std::reverse(renamed.model.species.begin(), renamed.model.species.end());
    for (Species& species : renamed.model.species) rename(species.name);
    for (ElectronTransfer& transfer : renamed.model.electron_transfers) rename(transfer.equation);
    for (Reaction& reaction : renamed.reactions) rename(reaction.equation);
    CHECK(curve_error(run_loosely(renamed), run_loosely(drawn)) < 1e-7);
  });
}

TEST_CASE("fixed and dynamic block sizes agree") {
  for_random_cases(10, any_case, [](const RandomCase& drawn) {
    const Result result = drawn.with_simulator([&](const auto& simulator) {
      return run_on_narrow_vectors(simulator, drawn.sweep.waveform(), {.tolerance = loose});
    });
    CHECK(curve_error(result, run_loosely(drawn)) < 1e-7);
  });
}

TEST_CASE("both transport laws agree in a medium that is all but uniform") {
  for_random_cases(6, an_emulsion, [](RandomCase drawn) {
    // A trace of a gradient, so that each law really is assembled.
    drawn.film->oil_in_bulk = std::clamp(drawn.film->oil_in_bulk, 0.01, 0.99);
    drawn.film->oil_at_electrode = drawn.film->oil_in_bulk + 1e-8;
    drawn.model.emulsion.transport = Transport::paper;
    const Result paper = run_loosely(drawn);
    drawn.model.emulsion.transport = Transport::volume_averaged;
    CHECK(curve_error(run_loosely(drawn), paper) < 1e-5);
  });
}

TEST_CASE("an emulsion with no oil gives the one-phase curve") {
  for_random_cases(8, an_emulsion, [](RandomCase drawn) {
    drawn.film->oil_at_electrode = drawn.film->oil_in_bulk = 0;
    const Result emulsion = run_loosely(drawn);
    drawn.film.reset();
    std::erase_if(drawn.reactions, [](const Reaction& reaction) { return reaction.phase == Phase::oil; });
    CHECK(largest_difference(emulsion.current, run_loosely(drawn).current) < 2 * loose * largest(emulsion.current));
  });
}

TEST_CASE("volume-averaged transport rests with a constant concentration inside each phase") {
  for_random_cases(
      8, [](const RandomCase& drawn) { return drawn.film && drawn.reactions.empty(); },
      [](RandomCase drawn) {
        drawn.model.emulsion.transport = Transport::volume_averaged;
        const Profiles profiles = drawn.run({.tolerance = 1e-2, .profile_times = {0}}).profiles;
        for (const int field : {0, 1}) {
          std::vector<double> inside;
          for (std::size_t node = 0; node < profiles.distance.size(); ++node) {
            const double fraction = field == 0 ? profiles.oil_fraction[node] : 1 - profiles.oil_fraction[node];
            if (fraction > 1e-6) inside.push_back(profiles.species[field].concentration[0][node] / fraction);
          }
          if (!inside.empty())
            CHECK(largest_difference(inside, std::vector(inside.size(), inside[0])) < 1e-6 * inside[0]);
        }
      });
}

TEST_CASE("concentrations stay non-negative within the tolerance") {
  for_random_cases(10, any_case, [](const RandomCase& drawn) {
    Options options{.tolerance = loose};
    for (int moment = 0; moment <= 20; ++moment)
      options.profile_times.push_back(drawn.waveform().duration() * moment / 20);
    double lowest = 0;
    double highest = 0;
    for (const ConcentrationProfile& species : drawn.run(options).profiles.species) {
      for (const std::vector<double>& profile : species.concentration) {
        lowest = std::min(lowest, *std::min_element(profile.begin(), profile.end()));
        highest = std::max(highest, largest(profile));
      }
    }
    CHECK(lowest >= -loose * highest);
  });
}

TEST_CASE("a second-order rate pulls back concentrations that undershoot zero, and its slopes are its own") {
  const detail::Process process{.left = {.first = 0, .second = 1, .constant = 3}, .right = {.first = 2}};
  const detail::MediumFactors factors({.oil = 0, .water = 1});
  Dice dice(5);
  for (int draw = 0; draw < 50; ++draw) {
    const std::vector<double> point{dice.uniform(-1, 1), dice.uniform(-1, 1), 0};
    double along_the_reaction = 0;
    process.each_derivative(factors, point.data(), [&](int field, double slope) {
      std::vector<double> moved = point;
      moved[field] += 1e-7;
      CHECK(std::abs((process.rate(factors, moved.data()) - process.rate(factors, point.data())) / 1e-7 - slope) <
            1e-5);
      along_the_reaction += slope;
    });
    CHECK(along_the_reaction >= 0);
  }
}
