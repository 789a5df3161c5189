#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <exception>
#include <functional>
#include <future>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/batch.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/sweep/parameter_sweep.hpp"

namespace emuvolt {
namespace detail {

inline constexpr auto count_of = [](const auto& values) { return values.size(); };

/// What the threads of one ParameterSweep::run() share.
class SweepWork {
 public:
  explicit SweepWork(const ParameterSweep& sweep) : sweep_(sweep), runs_(sweep.size()) {}

  void run_all(std::size_t jobs) {
    const auto goes_on = [this](std::size_t /*run*/, const Outcome<bool>& /*done*/) { return !is_stopping_; };
    stream_batch(
        runs_.size(), [this](std::size_t run) { return simulate(run); }, goes_on, jobs);
  }

  void stop() { is_stopping_ = true; }

  std::vector<Simulation> take_runs() {
    if (failure_) std::rethrow_exception(failure_);
    return std::move(runs_);
  }

 private:
  struct Stopped {};

  bool simulate(std::size_t run) {
    const auto check = [this](const RunProgress& /*now*/) {
      if (is_stopping_) throw Stopped{};
    };
    const Outcome<bool> outcome(
        [&](std::size_t /*run*/) {
          check({});
          runs_[run] = sweep_.simulate(run, check);
          return true;
        },
        run);
    if (outcome.ok() || is_stopping_.exchange(true)) return outcome.ok();
    try {
      return outcome.value();
    } catch (...) {
      failure_ = std::make_exception_ptr(SweepError("run " + std::to_string(run + 1) + " failed: " + outcome.message(),
                                                    run, std::current_exception()));
      return false;
    }
  }

  const ParameterSweep& sweep_;
  std::vector<Simulation> runs_;
  std::atomic<bool> is_stopping_ = false;
  std::exception_ptr failure_;  ///< Set by the one thread that stops the others.
};

}  // namespace detail

EMUVOLT_API void ParameterSweep::vary(const std::string& key, std::string_view range) {
  for (const std::string& earlier : keys_) {
    if (earlier == key || earlier.starts_with(key + '.'))
      throw ParameterError(key, "...", "this would undo the values of " + earlier, DiagnosticCode::bad_key);
  }
  add(key, ValueRange(range, base_.dimension(key), key, max_sweep_runs));
}

EMUVOLT_API void ParameterSweep::vary(const std::string& key, std::vector<SweepValue> values) {
  if (values.empty()) throw ParameterError(key, "no values", "a sweep needs one at least");
  add(key, std::move(values));
}

EMUVOLT_API void ParameterSweep::add(const std::string& key, Values values) {
  const std::size_t count = std::visit(detail::count_of, values);
  if (count > max_sweep_runs / size_)
    throw InputError("a sweep may have at most " + std::to_string(max_sweep_runs) + " runs");
  keys_.push_back(key);
  values_.push_back(std::move(values));
  size_ *= count;
}

/// A mistake that reads the same at both ends of every range and in between does not come from the values.
EMUVOLT_API void ParameterSweep::validate() const {
  const auto check = [&](std::size_t probe) {
    const std::size_t run = probe * (size_ - 1) / 2;
    const Case varied = case_of(run);
    const CaseSimulator simulator = varied.simulator_with(profile_of(run));
    if (!varied.is_impedance()) varied.program_for(simulator);
    varied.options();
    return true;
  };
  const std::array probes{Outcome<bool>(check, 0), Outcome<bool>(check, 1), Outcome<bool>(check, 2)};
  const auto fails_alike = [&](const Outcome<bool>& probe) {
    return !probe.ok() && probe.message() == probes[0].message();
  };
  if (std::all_of(probes.begin(), probes.end(), fails_alike)) probes[0].value();
}

EMUVOLT_API std::vector<std::size_t> ParameterSweep::places(std::size_t run) const {
  detail::require_between("run", static_cast<double>(run), 0, static_cast<double>(size_ - 1));
  std::vector<std::size_t> found(values_.size());
  for (std::size_t k = values_.size(); k-- > 0;) {
    const std::size_t count = std::visit(detail::count_of, values_[k]);
    found[k] = run % count;
    run /= count;
  }
  return found;
}

EMUVOLT_API std::vector<double> ParameterSweep::values(std::size_t run) const {
  const std::vector<std::size_t> chosen = places(run);
  std::vector<double> numbers(keys_.size(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    try {
      const auto* range = std::get_if<ValueRange>(&values_[k]);
      numbers[k] = range != nullptr ? (*range)[chosen[k]] : case_of(run).get(keys_[k]);
    } catch (const InputError&) {
      // It holds a word, a list or a table.
    }
  }
  return numbers;
}

EMUVOLT_API std::string ParameterSweep::label(std::size_t run, int digits) const {
  const std::vector<std::size_t> chosen = places(run);
  const std::vector<double> numbers = values(run);
  std::string text;
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    const auto* listed = std::get_if<std::vector<SweepValue>>(&values_[k]);
    if (k > 0) text += ", ";
    if (listed != nullptr && std::isnan(numbers[k])) {
      text += (*listed)[chosen[k]].label;
    } else {
      text += quantity_label(numbers[k],
                             listed != nullptr ? case_of(run).dimension(keys_[k]) : base_.dimension(keys_[k]), digits);
    }
  }
  return text;
}

EMUVOLT_API Case ParameterSweep::case_of(std::size_t run) const {
  Case varied = base_;
  const std::vector<std::size_t> chosen = places(run);
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    if (const auto* range = std::get_if<ValueRange>(&values_[k])) varied.set(keys_[k], (*range)[chosen[k]]);
    if (const auto* listed = std::get_if<std::vector<SweepValue>>(&values_[k]))
      varied.apply((*listed)[chosen[k]].settings);
  }
  return varied;
}

/// A key of the case's own profile would be varied in vain beside a function.
EMUVOLT_API ProfileFunction ParameterSweep::profile_of(std::size_t run) const {
  ProfileFunction profile = profile_;
  std::vector<std::string> set_keys;
  const std::vector<std::size_t> chosen = places(run);
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    const auto* listed = std::get_if<std::vector<SweepValue>>(&values_[k]);
    if (listed == nullptr) set_keys.push_back(keys_[k]);
    if (listed == nullptr) continue;
    for (const KeySetting& setting : (*listed)[chosen[k]].settings) {
      if (setting.key == "medium.profile" || setting.key == "medium") profile = nullptr;
      set_keys.push_back(setting.key);
    }
    if ((*listed)[chosen[k]].profile) profile = (*listed)[chosen[k]].profile;
  }
  for (const std::string& key : set_keys) {
    if (profile && key.starts_with("medium.") && !base_.rule(key).only_with.empty())
      throw ParameterError(key, "...", "this key has no effect where the profile is a function",
                           DiagnosticCode::ignored_key);
  }
  return profile;
}

EMUVOLT_API Simulation ParameterSweep::simulate(std::size_t run, const ProgressFunction& progress) const {
  const Case varied = case_of(run);
  if (varied.is_impedance()) return varied.run_impedance_with(profile_of(run), progress);
  return varied.run_with(profile_of(run), {.progress = progress});
}

EMUVOLT_API std::vector<Simulation> ParameterSweep::run(std::size_t jobs,
                                                        const std::function<void()>& while_waiting) const {
  detail::SweepWork work(*this);
  std::future<void> done =
      std::async(while_waiting ? std::launch::async : std::launch::deferred, [&] { work.run_all(jobs); });
  try {
    while (done.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) while_waiting();
  } catch (...) {
    work.stop();
    throw;
  }
  done.get();
  return work.take_runs();
}

}  // namespace emuvolt
