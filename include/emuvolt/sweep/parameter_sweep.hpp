#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/case/case.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/io/value_range.hpp"

namespace emuvolt {

/// The most runs that one ParameterSweep may have.
inline constexpr std::size_t max_sweep_runs = 100'000'000;

/// What a case of any technique gives.
using Simulation = std::variant<Result, ImpedanceResult>;

/// One value of a varied key, where that is not simply a number.
struct SweepValue {
  std::vector<KeySetting> settings{};  ///< What it sets: the key, or the keys of its table.
  std::string label{};                 ///< For a legend, unless the key then holds a number.
  ProfileFunction profile{};           ///< If given, the oil profile from now on.
};

/// One run of ParameterSweep::run() failed.
class SweepError : public Error {
 public:
  /// Thrown by the sweep only.
  SweepError(const std::string& message, std::size_t run, std::exception_ptr cause)
      : Error(message), run_(run), cause_(std::move(cause)) {}

  /// Which, from 0.
  std::size_t run() const noexcept { return run_; }

  /// What it threw.
  const std::exception_ptr& cause() const noexcept { return cause_; }

 private:
  std::size_t run_;
  std::exception_ptr cause_;
};

/// A case with every combination of some values, the last key changing fastest. Runs are counted from 0.
///
///     ParameterSweep sweep(read_case("fig7.toml"));
///     sweep.vary("program.scan_rate", "1 mV/s : 1 V/s : 20 : log");
///     for (const Simulation& run : sweep.run()) use(std::get<Result>(run));
class ParameterSweep {
 public:
  /// `profile` is as for Case::simulator_with(). It holds until a value sets `medium.profile`.
  explicit ParameterSweep(Case base, ProfileFunction profile = {})
      : base_(std::move(base)), profile_(std::move(profile)) {}

  /// Varies a numeric key over a ValueRange. Throws InputError for a bad range, or a key that is varied already.
  EMUVOLT_API void vary(const std::string& key, std::string_view range);

  /// Varies any key over the values listed, of which there must be one at least.
  EMUVOLT_API void vary(const std::string& key, std::vector<SweepValue> values);

  /// Throws the InputError that every run would end in, if there is a mistake that no choice of the values mends.
  EMUVOLT_API void validate() const;

  /// How many runs there are.
  std::size_t size() const { return size_; }

  /// The case before any value is set.
  const Case& base() const { return base_; }

  /// Those that are varied.
  const std::vector<std::string>& keys() const { return keys_; }

  /// For each key, which of its values a run has.
  EMUVOLT_API std::vector<std::size_t> places(std::size_t run) const;

  /// The same in SI; NaN for a value that is no number.
  EMUVOLT_API std::vector<double> values(std::size_t run) const;

  /// The same for a legend, such as "50 mV/s, 3 µm".
  EMUVOLT_API std::string label(std::size_t run, int digits = 3) const;

  /// With a run's values. Throws ParameterError if one cannot be set.
  EMUVOLT_API Case case_of(std::size_t run) const;

  /// One run. Many threads may call it at once, as stream_batch() does where the runs are too many to keep.
  EMUVOLT_API Simulation simulate(std::size_t run, const ProgressFunction& progress = {}) const;

  /// All runs, with `jobs` as in run_batch(). The first that fails stops the others, and is thrown as a SweepError.
  /// `while_waiting` is called on this thread about 20 times a second; an exception from it stops them too.
  EMUVOLT_API std::vector<Simulation> run(std::size_t jobs = 0, const std::function<void()>& while_waiting = {}) const;

 private:
  using Values = std::variant<ValueRange, std::vector<SweepValue>>;

  EMUVOLT_API void add(const std::string& key, Values values);
  EMUVOLT_API ProfileFunction profile_of(std::size_t run) const;

  Case base_;
  ProfileFunction profile_;
  std::vector<std::string> keys_;
  std::vector<Values> values_;
  std::size_t size_ = 1;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/sweep/parameter_sweep.ipp"
#endif
