#pragma once

#include <map>
#include <string>

namespace emuvolt {

/// Files that are held in memory: the contents of each, under the name by which a case or a fit file refers to it.
using NamedFiles = std::map<std::string, std::string>;

}  // namespace emuvolt
