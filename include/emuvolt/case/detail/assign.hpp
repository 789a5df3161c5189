#pragma once

#include <toml++/toml.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/blame.hpp"
#include "emuvolt/case/detail/edit.hpp"
#include "emuvolt/case/detail/equations.hpp"
#include "emuvolt/case/detail/table_file.hpp"
#include "emuvolt/case/detail/toml_values.hpp"
#include "emuvolt/io/path.hpp"

namespace emuvolt::detail {

/// A path in the case file is relative to that file; one set afterwards, to the working folder.
inline void assign_table_file(CaseDocument& document, const KeyAddress& address, const std::string& name,
                              std::size_t line) {
  const std::vector<std::string> fields = pieces_of(address.rule->choices, ' ');
  const std::array columns{document.address(dotted(address.table, fields[0])),
                           document.address(dotted(address.table, fields[1]))};
  for (const KeyAddress& column : columns) {
    if (line > 0 && document.find(column.key()) != nullptr)
      refuse_key(address.key(), "give this or " + column.key() + ", not both");
  }
  const std::filesystem::path path = line > 0 ? document.source->resolve(name) : path_from_utf8(name);
  document.source->require_file(path, address.key(), name);
  auto values =
      TwoColumnReader(*document.source, path, {columns[0].rule->dimension, columns[1].rule->dimension}).read();
  for (const std::size_t i : {0U, 1U}) store(document, columns[i], {std::move(values[i]), line});
  document.table_files.push_back(path_to_utf8(path));
}

inline CaseEntry numeric_entry(const CaseDocument& document, const KeyAddress& address, const std::string& key,
                               const toml::node& node, std::size_t line) {
  const Dimension dimension = document.dimension(address);
  if (address.rule->kind != KeyKind::list || address.element) {
    const std::string spelling = node.value_exact<std::string>().value_or("");
    if (spelling == infinite_word && address.rule->fallback == infinite) return {infinite, line};
    if (address.rule->choices == open_circuit_word && is_one_of(plain_spelling(spelling), "open_circuit ocp ocv"))
      return {required, line, choice_of(spelling, {std::string(open_circuit_word)}, key)};
    return {quantity_of(node, dimension, key), line, dimension == Dimension::none ? "" : spelling};
  }
  if (!node.is_array()) return {std::vector{quantity_of(node, dimension, key)}, line};
  std::vector<double> values;
  for (const toml::node& element : *node.as_array()) {
    const auto value = [&] { return quantity_of(element, dimension, dotted(key, values.size() + 1)); };
    values.push_back(located(*document.source, line > 0 ? line_of(element) : 0, value));
  }
  return {std::move(values), line};
}

/// The unit that a constant needs follows from its equation, so where the two disagree the equation is tried first.
inline CaseEntry constant_entry(const CaseDocument& document, const KeyAddress& address, const std::string& key,
                                const toml::node& node, std::size_t line) {
  try {
    return numeric_entry(document, address, key, node, line);
  } catch (const ParameterError&) {
    if (line > 0 && document.find(address.table + ".equation") != nullptr)
      blaming(document, [&] { check_equation(document, address.table); });
    throw;
  }
}

/// Sets one key from a value that is not a table.
inline void assign(CaseDocument& document, const std::string& key, const toml::node& node, std::size_t line) {
  const KeyAddress address = document.address(key);
  const KeyRule& rule = *address.rule;
  require_table(document, address);
  if (takes_unit_from_equation(rule))
    return store(document, address, constant_entry(document, address, key, node, line));
  if (rule.is_numeric()) return store(document, address, numeric_entry(document, address, key, node, line));
  if (rule.kind == KeyKind::flag && !node.is_string() && !node.is_boolean())
    throw ParameterError(key, shown(node), "expected true or false");
  const std::string text = rule.kind == KeyKind::flag && node.is_boolean() ? shown(node) : text_of(node, key);
  if (rule.kind == KeyKind::file) return assign_table_file(document, address, text, line);
  if (rule.kind == KeyKind::text) {
    parse_equation(key, text);  // The units of the rate constants depend on it.
  } else {
    choice_of(text, pieces_of(rule.choices, ' '), key);
  }
  store(document, address, {text, line});
}

/// Sets every key within a TOML value.
class TomlAssigner {
 public:
  /// Lines are kept if the nodes are the case file's own.
  TomlAssigner(CaseDocument& document, bool from_file) : document_(&document), from_file_(from_file) {}

  void collect(const std::string& key, const toml::node& node) {
    const toml::table* table = node.as_table();
    const toml::array* array = node.as_array();
    if (table != nullptr && (collect_table(key, node) || !table->empty())) {
      for (const auto& member : in_file_order(*table)) collect(dotted(key, member.first), *member.second);
    } else if (array != nullptr && (array->is_array_of_tables() || (array->empty() && is_numbered(key)))) {
      if (!from_file_ && is_numbered(key)) erase_within(*document_, key);
      for (std::size_t i = 0; i < array->size(); ++i) collect(dotted(key, i + 1), (*array)[i]);
    } else {
      const std::size_t when = turn(key);
      leaves_[when].emplace_back(key, &node);
      if (when == unknown_keys) assign_all();  // Throws, without reading the rest of what may be no case at all.
    }
  }

  void assign_all() {
    for (const std::vector<Leaf>& leaves : leaves_) {
      for (const Leaf& leaf : leaves) {
        const std::size_t line = line_for(*leaf.second);
        located(*document_->source, line, [&] { assign(*document_, leaf.first, *leaf.second, line); });
      }
    }
  }

 private:
  using Leaf = std::pair<std::string, const toml::node*>;

  static constexpr std::size_t unknown_keys = 1;

  static bool is_numbered(std::string_view key) {
    return find_table_rule(key) != nullptr && find_table_rule(key)->numbered;
  }

  /// First the format, then unknown keys so that a slip is named before what follows from it, then what units depend
  /// on.
  static std::size_t turn(const std::string& key) {
    if (key == "format") return 0;
    try {
      const KeyRule& rule = *parse_key(key).rule;
      return rule.kind == KeyKind::file ? 4 : rule.is_numeric() ? 3 : 2;
    } catch (const ParameterError&) {
      return unknown_keys;
    }
  }

  std::size_t line_for(const toml::node& node) const { return from_file_ ? line_of(node) : 0; }

  /// Whether the format has this table. In a file it counts even when empty, so that its missing keys are found.
  bool collect_table(const std::string& key, const toml::node& node) {
    if (const TableRule* rule = find_table_rule(key); rule != nullptr && rule->named) return true;
    const bool inside_species = named_rule_of(key) != nullptr && document_->tables.contains(split_last(key).first);
    if (key.empty() || rule_of_table(key) == nullptr || inside_species) return false;
    if (from_file_ || rule_of_table(key)->numbered) {
      located(*document_->source, line_for(node), [&] { add_table(*document_, key, line_for(node)); });
    }
    return true;
  }

  CaseDocument* document_;
  bool from_file_;
  std::array<std::vector<Leaf>, 5> leaves_;  // By their turn.
};

/// `skipped` is a table that the caller reads itself.
inline CaseDocument document_from(const std::shared_ptr<const Source>& source, const toml::table& root,
                                  std::string_view skipped = "") {
  CaseDocument document{source};
  TomlAssigner assigner(document, true);
  if (const toml::node* format = root.get("format")) assigner.collect("format", *format);  // It explains unknown keys.
  for (const auto& member : in_file_order(root)) {
    const bool done = member.first == "format" || (!skipped.empty() && member.first == skipped);
    if (!done) assigner.collect(member.first, *member.second);
  }
  assigner.assign_all();
  return document;
}

}  // namespace emuvolt::detail
