#pragma once

#include <string>

namespace emuvolt {

/// What a report says of its origin, which a result does not know. Both are plain UTF-8 text.
struct ReportOptions {
  std::string title{};   ///< The page's heading.
  std::string inputs{};  ///< What was simulated or fitted, such as a case file's text. It is shown as it is.
};

}  // namespace emuvolt
