// The search over amendments, with a fitter whose misfits are a formula.
#include "emuvolt/fit/detail/selection/selection.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace selection_test {
namespace {

using namespace emuvolt::detail::fitting;

/// What a model leaves beyond the noise, whose squares are 1. Empty if it cannot be simulated.
using Excess = std::function<std::optional<double>(const Candidate&)>;

class FormulaFitter : public ModelFitter {
 public:
  explicit FormulaFitter(Excess excess) : excess_(std::move(excess)) {}

  std::optional<Contender> fit(const Candidate& model, const Patience& /*patience*/, bool may_estimate) override {
    ++fits;
    const bool is_estimate = may_estimate && estimate;
    const std::optional<Misfit> misfit = misfit_of(model, is_estimate ? estimate : excess_);
    return misfit ? std::optional(Contender{model, *misfit, true, is_estimate}) : std::nullopt;
  }

  std::optional<Outlook> look_ahead(const Candidate& leader, const std::vector<Candidate>& larger) override {
    Outlook outlook{misfit_of(leader, excess_).value_or(Misfit{})};
    for (const Candidate& model : larger) outlook.promised.push_back(misfit_of(model, excess_));
    return outlook;
  }

  bool is_cancelled() const override { return fits >= cancel_after; }

  std::size_t fits = 0;
  std::size_t cancel_after = 1'000'000;
  Excess estimate;

 private:
  static std::optional<Misfit> misfit_of(const Candidate& model, const Excess& formula) {
    const std::optional<double> excess = formula(model);
    if (!excess) return std::nullopt;
    return Misfit{1000, 1 + *excess, 1 + 2 * *excess, *excess, 3 + model.additions.size()};
  }

  Excess excess_;
};

Repertoire three_bases_and_twelve_additions() {
  Repertoire repertoire{{"E", "EC", "EE"}};
  for (char name = 'a'; name < 'a' + 12; ++name) repertoire.additions.push_back({std::string(1, name)});
  return repertoire;
}

Standings search(const Repertoire& repertoire, FormulaFitter& fitter, const SelectionRules& rules = {}) {
  ModelSelection selection(repertoire, fitter, rules, 100);
  selection.run({{}, {}, {}});
  return selection.standings();
}

/// The truth is base 2 with the additions 1, 4 and 9.
std::optional<double> separate_causes(const Candidate& model) {
  return (model.base == 2 ? 0.0 : 5.0) + (model.has(1) ? 0 : 90) + (model.has(4) ? 0 : 30) + (model.has(9) ? 0 : 10);
}

TEST_CASE("a selection finds the base and the additions that made the data, in few of the possible fits") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter(separate_causes);
  const Standings standings = search(repertoire, fitter);
  CHECK(repertoire.name_of(standings.first().model) == "EE + b + e + j");
  CHECK(repertoire.name_of(standings.best(0).model) == "E + b + e + j");
  CHECK(fitter.fits < 3 * 4096 / 100);
}

TEST_CASE("a selection drops an addition that only stood in for later ones") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter([](const Candidate& model) {
    return (model.has(0) ? 0.2 : 1) * ((model.has(2) ? 0 : 60) + (model.has(3) ? 0 : 40));
  });
  CHECK(search(repertoire, fitter).best(1).model.identity() == Candidate::Identity{1, {2, 3}});
}

TEST_CASE("a selection adds nothing for a gain that noise would give") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter([](const Candidate& model) { return model.additions.empty() ? 0.001 : 0; });
  CHECK(search(repertoire, fitter).first().model.additions.empty());
}

TEST_CASE("no estimate decides a selection") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter([](const Candidate& model) { return model.has(5) ? 0.0 : 50; });
  fitter.estimate = [](const Candidate& model) { return model.has(7) ? 0.0 : model.has(5) ? 1 : 50; };
  const Standings standings = search(repertoire, fitter);
  CHECK_FALSE(standings.first().is_estimate);
  CHECK(repertoire.names_of_additions(standings.first().model) == std::vector<std::string>{"f"});
}

TEST_CASE("a selection keeps to its rules") {
  struct WithoutB : SelectionRules {
    bool may_add(const Repertoire& repertoire, const Candidate& /*leader*/, std::size_t addition) const override {
      return repertoire.additions[addition].name != "b";
    }
  };
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter(separate_causes);
  const Standings standings = search(repertoire, fitter, WithoutB{});
  CHECK(standings.first_that([](const Contender& one) { return one.model.has(1); }) == nullptr);
  CHECK(standings.first().model.has(4));
}

TEST_CASE("a selection passes over an addition that cannot be simulated, but not over a base") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter([](const Candidate& model) { return model.has(9) ? std::nullopt : separate_causes(model); });
  CHECK(repertoire.name_of(search(repertoire, fitter).first().model) == "EE + b + e");
  FormulaFitter broken([](const Candidate& model) { return model.base == 1 ? std::nullopt : separate_causes(model); });
  CHECK_THROWS_WITH_AS(search(repertoire, broken), doctest::Contains("\"EC\""), emuvolt::SolverError);
}

TEST_CASE("a selection that is cancelled fits no more") {
  const Repertoire repertoire = three_bases_and_twelve_additions();
  FormulaFitter fitter(separate_causes);
  fitter.cancel_after = 2;
  search(repertoire, fitter);
  CHECK(fitter.fits == 2);
}

}  // namespace
}  // namespace selection_test
