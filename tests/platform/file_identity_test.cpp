// Shared drives on Windows give many files the index zero, or one index. No such drive is at hand, so the rule is
// tested alone.
#include <doctest/doctest.h>

#include "../../apps/cli/os/file.hpp"

TEST_CASE("two files are one only if a real index and all else agree") {
  using emuvolt::cli::os::FileStatus;
  const auto file = [](std::uint64_t index, std::array<std::uint64_t, 3> marks) {
    return FileStatus{FileStatus::Kind::regular, 7, index, marks};
  };
  const FileStatus input = file(42, {900, 1, 2});
  CHECK(input.is_same_file(input));
  CHECK_FALSE(input.is_same_file(file(43, {900, 1, 2})));
  CHECK_FALSE(input.is_same_file(file(42, {901, 1, 2})));
  CHECK_FALSE(input.is_same_file(file(42, {900, 3, 2})));
  CHECK_FALSE(input.is_same_file(file(42, {900, 1, 3})));
  CHECK_FALSE(file(0, {900, 1, 2}).is_same_file(file(0, {900, 1, 2})));
}
