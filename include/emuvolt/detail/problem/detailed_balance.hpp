#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/detail/linalg/linear_span.hpp"
#include "emuvolt/detail/problem/problem.hpp"

namespace emuvolt::detail {

/// Constants that thermodynamics ties together may disagree by this much, since people round them.
inline constexpr double consistency_margin = 0.01;

/// What takes ln K of a channel from its ports to concentrations inside the phase.
inline double log_dilution(const Problem& problem, const Channel& channel) {
  double gained = 0;
  for (const Yield& yield : channel.yields) gained += yield.port < problem.fields() ? yield.amount : 0;
  return -gained * std::log(problem.share(channel));
}

/// ln K at 0 V, in concentrations inside the phase.
inline double log_equilibrium_constant(const Problem& problem, const Channel& channel) {
  return channel.drive(0) + log_dilution(problem, channel);
}

/// Wegscheider's condition (Monatsh. Chem. 22, 849, 1901): a step that is a sum of others has the sum of their ln K.
///
/// Each step is a vector of what it makes and uses: the ports, then the electron.
class DetailedBalance {
 public:
  using Change = std::vector<double>;

  explicit DetailedBalance(const Problem& problem) : ports_(problem.ports()) {}

  Change change_of(const Channel& channel) const {
    Change change = channel.change(ports_ + 1);
    change[ports_] = channel.released_electrons;
    return change;
  }

  Change change_of(const Process& process) const {
    Change change(ports_ + 1);
    process.each_molecule([&](int field, double sign) { change[field] += sign; });
    return change;
  }

  /// The ln K that follows from the steps so far, if any does.
  std::optional<double> implied(const Change& change) const {
    const auto coefficients = steps_.express(change);
    if (!coefficients) return std::nullopt;
    return std::inner_product(coefficients->begin(), coefficients->end(), log_constants_.begin(), 0.0);
  }

  /// The steps from which it follows, for a message.
  std::string cycle_of(const Change& change) const {
    const std::vector<double> coefficients = steps_.split(change).coefficients;
    std::string keys;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      if (std::abs(coefficients[i]) > 1e-9) keys.append(keys.empty() ? "" : ", ").append(keys_[i]);
    }
    return keys;
  }

  /// Adds a step. If its ln K follows from those before and is another, returns by how much it should be larger.
  std::optional<double> add(const Change& change, double log_constant, const std::string& key) {
    if (const std::optional<double> consistent = implied(change)) {
      const bool differs = std::abs(*consistent - log_constant) > std::log1p(consistency_margin);
      return differs ? std::optional(*consistent - log_constant) : std::nullopt;
    }
    if (!std::isfinite(log_constant)) return std::nullopt;
    steps_.add(change);
    log_constants_.push_back(log_constant);
    keys_.push_back(key);
    return std::nullopt;
  }

 private:
  std::size_t ports_;
  LinearSpan steps_;
  std::vector<double> log_constants_;
  std::vector<std::string> keys_;
};

/// `consistent` is a key and its value.
inline void warn_of_broken_balance(Problem& problem, const std::string& step, Phase phase,
                                   const std::string& consistent) {
  const std::string where = problem.medium.phases() == 2 ? " in the " + std::string(phase_name(phase)) : "";
  problem.warnings.push_back(
      {DiagnosticCode::broken_balance,
       step + where + " closes a cycle that breaks detailed balance; the consistent value is " + consistent + ".",
       step});
}

inline bool in_solution(const Problem& problem, const Channel& channel) {
  return std::all_of(channel.yields.begin(), channel.yields.end(),
                     [&](const Yield& yield) { return yield.port < problem.fields(); });
}

/// Of the dissolved species' electron transfers, and then phase transfer: their loops with it were checked when its
/// constants were completed.
inline DetailedBalance balance_of_solution(Problem& problem) {
  DetailedBalance balance(problem);
  for (const Channel& channel : problem.channels) {
    if (!in_solution(problem, channel)) continue;
    const auto lack = balance.add(balance.change_of(channel), log_equilibrium_constant(problem, channel), channel.key);
    if (!lack) continue;
    warn_of_broken_balance(
        problem, channel.key, channel.phase.value_or(Phase::water),
        "formal_potential = " + number_text(channel.formal_potential - *lack / channel.eta_per_volt) + " V");
  }
  for (int i = 0; problem.medium.phases() == 2 && i < problem.species(); ++i) {
    const Process& exchange = problem.chemistry.processes[i];
    balance.add(balance.change_of(exchange), std::log(exchange.left.constant) - std::log(exchange.right.constant),
                "species." + problem.names.dissolved[i].name + ".to_oil");
  }
  return balance;
}

}  // namespace emuvolt::detail
