#pragma once

#include <vector>

namespace emuvolt::detail {

/// Which block, and which row of it, holds each field. A field is one species in one phase.
struct BlockLayout {
  int size = 0;
  int blocks = 0;
  std::vector<int> set_of{};    ///< Named by its first species. Sets may share a block, but not entries in it.
  std::vector<int> block_of{};  ///< Negative for a field that is left out.
  std::vector<int> row_of{};
};

}  // namespace emuvolt::detail
