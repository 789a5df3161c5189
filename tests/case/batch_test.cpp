#include "emuvolt/batch.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <latch>
#include <memory>
#include <thread>

TEST_CASE("a batch keeps its order and its other runs when some fail") {
  const auto square = [](std::size_t i) {
    if (i % 97 == 5) throw emuvolt::SolverError("run " + std::to_string(i));
    return std::make_unique<std::size_t>(i * i);
  };
  for (const std::size_t jobs : {0, 1, 2, 7}) {
    const auto outcomes = emuvolt::run_batch(1000, square, jobs);
    REQUIRE(outcomes.size() == 1000);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      REQUIRE(outcomes[i].ok() == (i % 97 != 5));
      if (outcomes[i].ok()) REQUIRE(*outcomes[i].value() == i * i);
    }
    CHECK(outcomes[102].message() == "run 102");
    CHECK_THROWS_AS(outcomes[102].value(), emuvolt::SolverError);
  }
  CHECK(emuvolt::run_batch(0, square).empty());
  CHECK_THROWS_AS(emuvolt::run_batch(1, square, emuvolt::max_jobs + 1), emuvolt::ParameterError);
}

TEST_CASE("a batch runs its jobs at the same time") {
  std::latch all_running(3);
  const auto meet = [&](std::size_t /*index*/) {
    all_running.arrive_and_wait();
    return std::this_thread::get_id();
  };
  const auto outcomes = emuvolt::run_batch(3, meet, 3);
  CHECK(outcomes[0].value() != outcomes[1].value());
  CHECK(outcomes[1].value() != outcomes[2].value());
}

TEST_CASE("a streamed batch delivers on the calling thread, stays near its receiver and can be ended") {
  std::atomic<std::size_t> started = 0;
  const auto count = [&](std::size_t /*index*/) { return ++started; };
  const std::thread::id caller = std::this_thread::get_id();
  std::size_t received = 0;
  const auto receive = [&](std::size_t index, const emuvolt::Outcome<std::size_t>& /*outcome*/) {
    REQUIRE(std::this_thread::get_id() == caller);
    REQUIRE(index == received++);
    return received < 500;
  };
  emuvolt::stream_batch(1'000'000'000, count, receive, 3);
  CHECK(received == 500);
  CHECK(started < 1000);

  const auto refuse = [](std::size_t, const auto&) -> bool { throw emuvolt::Error("disk full"); };
  CHECK_THROWS_WITH(emuvolt::stream_batch(1'000'000'000, count, refuse, 3), "disk full");
}

TEST_CASE("a streamed batch does not keep what it has delivered") {
  const auto shared = std::make_shared<int>();
  const auto receive = [&](std::size_t /*index*/, const auto& /*outcome*/) {
    CHECK(shared.use_count() == 2);
    return true;
  };
  emuvolt::stream_batch(
      3, [&](std::size_t /*index*/) { return std::shared_ptr<int>(shared); }, receive, 1);
}
