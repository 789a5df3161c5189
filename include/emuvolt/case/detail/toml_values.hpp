#pragma once

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/source.hpp"
#include "emuvolt/case/detail/spelling.hpp"
#include "emuvolt/case/detail/toml_syntax.hpp"
#include "emuvolt/io/quantity.hpp"

namespace emuvolt::detail {

inline std::size_t line_of(const toml::node& node) { return node.source().begin.line; }

/// toml++ iterates alphabetically.
inline std::vector<std::pair<std::string, const toml::node*>> in_file_order(const toml::table& table) {
  std::vector<std::pair<std::string, const toml::node*>> members;
  for (const auto& [key, node] : table) members.emplace_back(key.str(), &node);
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.second->source().begin < b.second->source().begin; });
  return members;
}

/// Not node::value<double>(), which is empty for a whole number above 2^53.
inline double number_in(const toml::node& node) {
  return node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
}

/// A value, for a message.
inline std::string shown(const toml::node& node) {
  if (node.is_string()) return in_quotes(node.as_string()->get());
  if (node.is_number()) return exact_text(number_in(node));
  if (node.is_boolean()) return node.as_boolean()->get() ? "true" : "false";
  return node.is_array() ? "[...]" : node.is_table() ? "{...}" : "a date or time";
}

inline std::string text_of(const toml::node& node, const std::string& key) {
  if (!node.is_string()) throw ParameterError(key, shown(node), "expected a text in quotes");
  return node.as_string()->get();
}

inline double quantity_of(const toml::node& node, Dimension dimension, const std::string& key) {
  if (node.is_string()) return parse_quantity(node.as_string()->get(), dimension, key);
  if (!node.is_number() || !std::isfinite(number_in(node)))
    throw ParameterError(key, shown(node), expectation(dimension));
  if (dimension == Dimension::none) return number_in(node);
  const DimensionWords& words = words_for(dimension);
  throw ParameterError(key, shown(node),
                       "the unit is missing; expected " + std::string(words.noun) + " in quotes, such as \"" +
                           shown(node) + " " + std::string(words.usual_unit) + '"',
                       DiagnosticCode::bad_unit);
}

/// `path` is the table's own dotted key.
inline void require_known_keys(const Source& source, const toml::table& table, const std::string& path,
                               const std::vector<std::string>& known) {
  for (const auto& member : in_file_order(table)) {
    if (std::find(known.begin(), known.end(), member.first) != known.end()) continue;
    located(source, line_of(*member.second), [&] {
      refuse_key(path + "." + member.first, "unknown key" + suggestion(member.first, known),
                 DiagnosticCode::unknown_key);
    });
  }
}

}  // namespace emuvolt::detail
