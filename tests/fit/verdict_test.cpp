#include <doctest/doctest.h>

#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/noise.hpp"
#include "emuvolt/fit/detail/rivals/verdict.hpp"
#include "support/random_cases.hpp"

namespace verdict_test {
namespace {

using namespace emuvolt;
using namespace emuvolt::detail::fitting;

constexpr double rows = 1000;
constexpr double noise_variance = 1e-5;

/// It gains each addition that a model names.
Repertoire& repertoire() {
  static Repertoire all{{"film", "no film"}};
  return all;
}

/// A model that misses by `excess` noise variances in all, which shows as correlation once it is over 50.
Contender model(bool has_film, const std::vector<std::string>& additions, double excess, std::size_t changes = 0) {
  const double squares = (rows + excess) * noise_variance;
  const bool shows = excess > 50;
  const Misfit misfit{.points = rows,
                      .squares = squares,
                      .widened_squares = shows ? 2 * squares : squares,
                      .smooth_squares = shows ? excess * noise_variance : 0,
                      .unknowns = (has_film ? 6U : 3U) + additions.size()};
  Contender contender{{has_film ? with_film : without_film}, misfit};
  for (const std::string& name : additions) {
    const Cause cause = contender.model.additions.size() < changes ? Cause::chemistry : Cause::cell;
    const auto same = [&](const Addition& known) { return known.name == name && known.cause == cause; };
    std::vector<Addition>& all = repertoire().additions;
    contender.model.additions.push_back(static_cast<std::size_t>(std::ranges::find_if(all, same) - all.begin()));
    if (contender.model.additions.back() == all.size()) all.push_back({name, {1}, cause});
  }
  return contender;
}

/// Beside a film and a uniform medium that both miss badly.
std::pair<FilmVerdict, std::string> verdict_with(std::vector<Contender> contenders) {
  contenders.push_back(model(true, {}, 5e4));
  contenders.push_back(model(false, {}, 1e5));
  const Standings standings(repertoire(), std::move(contenders));
  const Judgement judgement = judge_film(standings);
  return {judgement.verdict, judgement.conclusion};
}

bool is_undecided(const std::pair<FilmVerdict, std::string>& found, const std::string& reason) {
  return found.first == FilmVerdict::inconclusive && found.second.find(reason) != std::string::npos;
}

TEST_CASE("a film must remove most of the misfit that its closest rival leaves") {
  CHECK(verdict_with({model(true, {"R"}, 900), model(false, {"R"}, 4000)}).first == FilmVerdict::film);
  CHECK(is_undecided(verdict_with({model(true, {"R"}, 1100), model(false, {"R"}, 4000)}), "no model tried explains"));
}

TEST_CASE("a film never wins only because a rival has more unknowns") {
  const Contender rival = model(false, {"a", "b", "c", "d", "e", "f", "g"}, 5);
  CHECK(is_undecided(verdict_with({model(true, {"R"}, 0), rival}),
                     repertoire().name_of(rival.model) + "\" does about as well"));
}

TEST_CASE("a film that needs the chemistry reworked is not believed") {
  const Contender rival = model(false, {"a", "b"}, 4000, 2);
  CHECK(verdict_with({model(true, {"a"}, 0, 1), rival}).first == FilmVerdict::film);
  CHECK(verdict_with({model(true, {"a"}, 100, 1), rival}).first == FilmVerdict::inconclusive);
  CHECK(is_undecided(verdict_with({model(true, {"a", "b"}, 0, 2), rival}), "several changes of the chemistry"));
}

TEST_CASE("a rival that leaves only noise rules a film out, unless the film can take its place") {
  const Contender rival = model(false, {"a", "b", "c", "d"}, 0);
  CHECK(verdict_with({model(true, {"a", "b", "c", "d"}, 0), rival}).first == FilmVerdict::uniform);
  CHECK(is_undecided(verdict_with({model(true, {"R"}, 3), rival}), "does as well as \"film + R\""));
}

TEST_CASE("a rival whose fit was cut short decides nothing") {
  Contender rival = model(false, {"R"}, 4000);
  rival.is_settled = false;
  CHECK(is_undecided(verdict_with({model(true, {"R"}, 0), rival}), "did not converge"));
}

TEST_CASE("the ranking is by the information criterion") {
  const std::vector<RankedModel> ranked =
      detail::fitting::ranked({repertoire(), {model(true, {}, 0), model(false, {}, 10)}}, {true, false});
  CHECK(ranked[0].name == "no film");
  CHECK(ranked[0].behind == 0);
  CHECK(ranked[1].behind == doctest::Approx(3 * std::log(rows) - rows * std::log(1.01)));
}

TEST_CASE("a smooth misfit is told from the noise on it") {
  support::Dice dice(1);
  VectorXd residual(4000);
  // Twelve uniform draws have a variance of 1, and the sine one of 2.
  for (Index row = 0; row < residual.size(); ++row) {
    residual[row] = 2 * std::sin(static_cast<double>(row) / 50);
    for (int draw = 0; draw < 12; ++draw) residual[row] += dice.uniform(-0.5, 0.5);
  }
  CHECK(std::abs(noise_share(residual) - 1.0 / 3) < 0.03);
}

}  // namespace
}  // namespace verdict_test
