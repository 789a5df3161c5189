#pragma once

#include <chrono>

#include "convert.hpp"
#include "ending.hpp"

namespace emuvolt::python {

/// As nb::gil_scoped_release, which would abort a program that ends while a daemon thread is solving.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

  ~ReleasedGil() {
    unless_python_ends([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Lets other threads run Python while `work` runs.
template <class Work>
auto without_gil(const Work& work) {
  const ReleasedGil released;
  return work();
}

/// From work without the GIL, lets Python handle Ctrl-C and tells a callback, which may be None, of the progress. An
/// exception from either unwinds the work.
template <class Progress>
void check_in(nb::handle callback, const Progress& progress) {
  const nb::gil_scoped_acquire acquired;
  if (!acquired.is_valid()) return;  // Python is ending.
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
  if (!callback.is_none()) callback(to_python(progress));
}

/// A run reports every step and sample, far too often to take the GIL each time. The callback must outlive the run.
inline ProgressFunction checking_in(nb::handle callback) {
  using Clock = std::chrono::steady_clock;
  return [callback, due = Clock::time_point::min()](const RunProgress& progress) mutable {
    if (Clock::now() < due) return;
    check_in(callback, progress);
    due = Clock::now() + std::chrono::milliseconds(50);
  };
}

}  // namespace emuvolt::python
