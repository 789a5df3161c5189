#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace emuvolt::detail {

/// One parallel loop whose items are finished in any order and delivered in order. The calling thread is one of the
/// workers, and the only one that delivers.
class OrderedLoop {
 public:
  using Work = std::function<void(std::size_t)>;     // Must not throw.
  using Deliver = std::function<bool(std::size_t)>;  // False ends the loop.

  OrderedLoop(std::size_t count, std::size_t jobs)
      : count_(count), jobs_(std::min(jobs, count)), finished_(std::min(count, lead_per_job * jobs_)) {}

  /// No item starts until the one this far before it has been delivered.
  std::size_t window() const { return finished_.size(); }

  void run(const Work& work, const Deliver& deliver) {
    try {
      start_helpers(work);
      work_and_deliver(work, deliver);
    } catch (...) {
      stop_helpers();
      throw;
    }
    stop_helpers();
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  // Enough that one slow item seldom leaves the other threads idle.
  static constexpr std::size_t lead_per_job = 64;

  bool can_start() const { return started_ < count_ && started_ < delivered_ + window(); }

  void work_on_next(Lock& lock, const Work& work) {
    const std::size_t index = started_++;
    lock.unlock();
    work(index);
    lock.lock();
    finished_[index % window()] = true;
    changed_.notify_all();
  }

  void help(const Work& work) {
    Lock lock(mutex_);
    while (!stopping_ && started_ < count_) {
      if (can_start()) {
        work_on_next(lock, work);
      } else {
        changed_.wait(lock);
      }
    }
  }

  void work_and_deliver(const Work& work, const Deliver& deliver) {
    Lock lock(mutex_);
    while (delivered_ < count_) {
      if (finished_[delivered_ % window()]) {
        lock.unlock();
        if (!deliver(delivered_)) return;
        lock.lock();
        finished_[delivered_++ % window()] = false;
        changed_.notify_all();
      } else if (can_start()) {
        work_on_next(lock, work);
      } else {
        changed_.wait(lock);
      }
    }
  }

  void start_helpers(const Work& work) {
    try {
      while (helpers_.size() + 1 < jobs_) helpers_.emplace_back([this, &work] { help(work); });
    } catch (const std::system_error&) {
      // The system allows no more threads; those that started give the same outcomes.
    }
  }

  void stop_helpers() {
    {
      const Lock lock(mutex_);
      stopping_ = true;
    }
    changed_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  std::size_t count_;
  std::size_t jobs_;
  std::size_t started_ = 0;
  std::size_t delivered_ = 0;
  bool stopping_ = false;
  std::vector<bool> finished_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> helpers_;
};

}  // namespace emuvolt::detail
