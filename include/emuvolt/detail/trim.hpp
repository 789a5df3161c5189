#pragma once

#include <algorithm>
#include <string_view>

namespace emuvolt::detail {

inline std::string_view trim(std::string_view text, std::string_view margins = " \t") {
  text.remove_prefix(std::min(text.find_first_not_of(margins), text.size()));
  return text.substr(0, text.find_last_not_of(margins) + 1);
}

}  // namespace emuvolt::detail
