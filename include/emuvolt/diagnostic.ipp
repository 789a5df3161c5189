#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "emuvolt/diagnostic.hpp"

namespace emuvolt {

EMUVOLT_API std::vector<std::string> texts_of(const std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> texts;
  texts.reserve(diagnostics.size());
  for (const Diagnostic& diagnostic : diagnostics) texts.push_back(diagnostic.text);
  return texts;
}

EMUVOLT_API std::vector<Diagnostic> detail::diagnostics_for(const std::vector<std::string>& texts,
                                                            const std::vector<Diagnostic>& known) {
  std::vector<Diagnostic> all;
  for (const std::string& text : texts) {
    all.push_back({.text = text});
    for (const Diagnostic& one : known) {
      if (one.text == text) all.back() = one;
    }
  }
  return all;
}

EMUVOLT_API std::string with_option_names(std::string text,
                                          const std::function<std::string(const std::string&)>& name_of) {
  for (std::size_t open = text.find('`'); open != std::string::npos; open = text.find('`', open + 1)) {
    const std::size_t close = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", open + 1);
    if (close == std::string::npos || close == open + 1 || text[close] != '`') continue;
    const std::string name = name_of(text.substr(open + 1, close - open - 1));
    if (!name.empty()) text.replace(open, close + 1 - open, name);
  }
  return text;
}

}  // namespace emuvolt
