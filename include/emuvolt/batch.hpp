#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <new>
#include <optional>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

#include "emuvolt/detail/ordered_loop.hpp"
#include "emuvolt/detail/require.hpp"

#ifdef __linux__
#include <sched.h>
#endif

namespace emuvolt {

/// The most runs that a batch makes at the same time.
inline constexpr std::size_t max_jobs = 1024;

/// How many cores this process may use: on Linux, those that `taskset` or a batch scheduler left it.
inline std::size_t available_cores() {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// What one run of a batch returned, or the exception that ended it.
template <class Value>
class Outcome {
 public:
  /// Calls `run(index)` and keeps what comes of it.
  template <class Run>
  Outcome(const Run& run, std::size_t index) {
    try {
      value_.emplace(run(index));
    } catch (...) {
      error_ = std::current_exception();
    }
  }

  /// Whether the run returned.
  bool ok() const noexcept { return value_.has_value(); }

  /// What the run returned. Throws the run's exception if it failed.
  const Value& value() const {
    if (!value_) std::rethrow_exception(error_);
    return *value_;
  }

  /// What the run returned, to change or move from. Throws the run's exception if it failed.
  Value& value() { return const_cast<Value&>(std::as_const(*this).value()); }

  /// Why the run failed; empty if it did not.
  std::string message() const {
    try {
      value();
      return "";
    } catch (const std::bad_alloc&) {
      return "out of memory";
    } catch (const std::exception& error) {
      return error.what();
    } catch (...) {
      return "unknown exception";
    }
  }

 private:
  std::optional<Value> value_;
  std::exception_ptr error_;
};

/// The Outcome of calling a `Run` with an index.
template <class Run>
using OutcomeOf = Outcome<std::remove_cvref_t<std::invoke_result_t<const Run&, std::size_t>>>;

/// Calls `run(0)` … `run(count − 1)` on several threads, and hands each Outcome to `receive(index, outcome)`.
///
/// `receive` is called on the calling thread, in order, and ends the batch early by returning false or throwing. Only a
/// few dozen outcomes a job wait at any time, so memory does not grow with `count`. `jobs` is the number of threads,
/// up to #max_jobs; 0 means available_cores().
template <class Run, class Receive>
void stream_batch(std::size_t count, const Run& run, Receive&& receive, std::size_t jobs = 0) {
  detail::require_between("jobs", static_cast<double>(jobs), 0, max_jobs);
  detail::OrderedLoop loop(count, jobs > 0 ? jobs : available_cores());
  std::vector<std::optional<OutcomeOf<Run>>> waiting(loop.window());
  loop.run([&](std::size_t index) { waiting[index % waiting.size()].emplace(run, index); },
           [&](std::size_t index) -> bool {
             return receive(index, *std::exchange(waiting[index % waiting.size()], std::nullopt));
           });
}

/// Calls `run(0)` … `run(count − 1)` on several threads. The outcomes are in order and the same as a plain loop's, and
/// a run that throws does not disturb the others. `jobs` is as in stream_batch().
///
///     auto outcomes = run_batch(programs.size(), [&](std::size_t i) { return simulator.run(programs[i]); });
template <class Run>
std::vector<OutcomeOf<Run>> run_batch(std::size_t count, const Run& run, std::size_t jobs = 0) {
  std::vector<OutcomeOf<Run>> outcomes;
  outcomes.reserve(count);
  const auto keep = [&](std::size_t /*index*/, OutcomeOf<Run> outcome) {
    outcomes.push_back(std::move(outcome));
    return true;
  };
  stream_batch(count, run, keep, jobs);
  return outcomes;
}

}  // namespace emuvolt
