#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/selection/misfit.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt::detail::fitting {

/// A difference of criteria that settles a choice, and one that means nothing (Kass and Raftery, 1995).
inline constexpr double strong_evidence = 10;
inline constexpr double negligible_evidence = 2;

/// Fitted values by name, to start other models from.
using KnownValues = std::map<std::string, double>;

/// What a fitter adds to the readings of a cheaper stand-in, for each curve. Empty if the model is simulated as it is.
using Corrections = std::vector<std::vector<double>>;

/// A model, as places in a Repertoire, and where its fit starts.
struct Candidate {
  std::size_t base = 0;
  std::vector<std::size_t> additions{};  ///< In the order in which they were made.
  KnownValues values{};
  double strength = 1;  ///< Of an addition whose values are not known.
  Corrections corrections{};

  /// The same for the same additions in any order.
  using Identity = std::pair<std::size_t, std::set<std::size_t>>;
  Identity identity() const { return {base, {additions.begin(), additions.end()}}; }

  bool has(std::size_t addition) const { return std::ranges::count(additions, addition) > 0; }
  bool has_all_of(const Candidate& other) const {
    return std::ranges::all_of(other.additions, [&](std::size_t addition) { return has(addition); });
  }
};

/// Where the cause of a misfit lies.
enum class Cause {
  circuit,    ///< Every cell has some, so it is always fitted.
  cell,       ///< In the electrode or the background, whatever the solution does.
  chemistry,  ///< It contradicts the mechanism or the constants that the user gave.
};

/// What a model may gain.
struct Addition {
  std::string name;
  std::vector<double> strengths{1};  ///< To start from; the most promising is taken. With none, it is never offered.
  Cause cause = Cause::chemistry;
};

/// The models to choose among: any of the bases, with any of the additions. Names are for people only.
struct Repertoire {
  std::vector<std::string> bases;
  std::vector<Addition> additions{};

  std::vector<std::string> names_of_additions(const Candidate& model) const {
    std::vector<std::string> names;
    names.reserve(model.additions.size());
    for (const std::size_t addition : model.additions) names.push_back(additions[addition].name);
    return names;
  }

  std::string name_of(const Candidate& model) const {
    std::string text = bases[model.base];
    for (const std::size_t addition : model.additions) text += " + " + additions[addition].name;
    return text;
  }

  std::size_t changes_of_chemistry(const Candidate& model) const {
    const auto is_chemistry = [&](std::size_t addition) { return additions[addition].cause == Cause::chemistry; };
    return static_cast<std::size_t>(std::ranges::count_if(model.additions, is_chemistry));
  }
};

/// A fitted model, as it is judged.
struct Contender {
  Candidate model;  ///< With the values that were fitted.
  Misfit misfit{};
  bool is_settled = true;    ///< Its fit was not cut short.
  bool is_estimate = false;  ///< Its stand-in was corrected at another model's values.
};

/// Contenders in the order of their information criteria.
class Standings {
 public:
  /// There must be one at least. The closest fit says how many independent points there are, for all alike.
  Standings(const Repertoire& repertoire, std::vector<Contender> contenders)
      : repertoire_(&repertoire), contenders_(std::move(contenders)) {
    double resolution = 0;
    for (const Contender& one : contenders_) resolution = std::max(resolution, one.misfit.resolution);
    for (Contender& one : contenders_) one.misfit.resolution = resolution;
    const auto squares = [](const Contender& one) { return one.misfit.squares; };
    points_ = std::ranges::min_element(contenders_, {}, squares)->misfit.independent_points();
    std::ranges::stable_sort(contenders_, {}, [&](const Contender& one) { return criterion(one.misfit, points_); });
  }

  const Repertoire& repertoire() const { return *repertoire_; }
  const std::vector<Contender>& all() const { return contenders_; }
  const Contender& first() const { return contenders_.front(); }

  /// The best that meets a condition, or null.
  template <class Condition>
  const Contender* first_that(const Condition& condition) const {
    const auto found = std::ranges::find_if(contenders_, condition);
    return found == contenders_.end() ? nullptr : &*found;
  }

  /// The best on a base; there must be one.
  const Contender& best(std::size_t base) const {
    return *first_that([&](const Contender& one) { return one.model.base == base; });
  }

  /// Of those on a base, the one with the smallest residuals, however many unknowns it takes.
  const Contender& closest(std::size_t base) const {
    const auto squares = [&](const Contender& one) { return one.model.base == base ? one.misfit.squares : infinite; };
    return *std::ranges::min_element(contenders_, {}, squares);
  }

  /// How far the criterion favours `one`.
  double lead(const Misfit& one, const Misfit& other) const {
    return criterion(other, points_) - criterion(one, points_);
  }

  /// The same with no charge for unknowns: the fall in χ².
  double gain(Misfit one, const Misfit& other) const {
    one.unknowns = other.unknowns;
    return lead(one, other);
  }

 private:
  const Repertoire* repertoire_;
  std::vector<Contender> contenders_;
  double points_ = 0;
};

}  // namespace emuvolt::detail::fitting
