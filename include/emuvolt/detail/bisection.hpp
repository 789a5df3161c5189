#pragma once

#include <cstddef>

namespace emuvolt::detail {

/// The last index below `count` for which `holds` is true, or 0. It must be true up to some index and false beyond.
template <class Predicate>
std::size_t last_index_where(std::size_t count, Predicate holds) {
  std::size_t low = 0;
  for (std::size_t high = count; high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace emuvolt::detail
