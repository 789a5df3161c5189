#pragma once

#include <toml++/toml.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/case/detail/address.hpp"
#include "emuvolt/case/detail/toml_values.hpp"
#include "emuvolt/choice.hpp"

namespace emuvolt::detail::fitting {

/// Reads the keys of one table, and blames each mistake on its line.
class EntryReader {
 public:
  EntryReader(const Source& source, const toml::table& table, std::string path, const std::vector<std::string>& known,
              const EntryReader* defaults = nullptr)
      : source_(&source), table_(&table), path_(std::move(path)), defaults_(defaults) {
    require_known_keys(source, table, path_, known);
  }

  /// Calls `read(node, key)` if the field is given, here or else among the defaults.
  template <class Read>
  void if_given(const std::string& field, const Read& read) const {
    const EntryReader& giver = defaults_ != nullptr && !has_own(field) ? *defaults_ : *this;
    const toml::node* node = giver.table_->get(field);
    if (node != nullptr) located(*source_, line_of(*node), [&] { read(*node, dotted(giver.path_, field)); });
  }

  bool has_own(const std::string& field) const { return table_->contains(field); }

  void require(const std::string& field) const {
    if (!has_own(field)) source_->fail(line_of(*table_), dotted(path_, field) + " is missing");
  }

  std::optional<double> quantity(const std::string& field, Dimension dimension) const {
    std::optional<double> value;
    if_given(field, [&](const toml::node& node, const std::string& key) { value = quantity_of(node, dimension, key); });
    return value;
  }

  /// One of the values for which `is_allowed` holds.
  template <Choice T>
  std::optional<T> choice(const std::string& field, bool (*is_allowed)(T) = nullptr) const {
    std::vector<std::string> words;
    for (const std::string_view word : choice_words(T{})) {
      if (is_allowed == nullptr || is_allowed(choice_named<T>(word).value())) words.emplace_back(word);
    }
    std::optional<T> value;
    if_given(field, [&](const toml::node& node, const std::string& key) {
      value = choice_named<T>(choice_of(text_of(node, key), words, key));
    });
    return value;
  }

  /// A text, or a whole number as its digits; empty if not given.
  std::string text(const std::string& field) const {
    std::string value;
    if_given(field, [&](const toml::node& node, const std::string& key) {
      value = node.is_integer() ? shown(node) : text_of(node, key);
    });
    return value;
  }

 private:
  const Source* source_;
  const toml::table* table_;
  std::string path_;
  const EntryReader* defaults_;
};

/// The tables of [[fit.NAME]], of which there must be one at least if they are `needed`.
inline std::vector<const toml::table*> entries_of(const Source& source, const toml::table& root,
                                                  const std::string& name, bool needed) {
  const toml::table* fit = root["fit"].as_table();
  if (fit != nullptr) require_known_keys(source, *fit, "fit", {"data", "parameter", "defaults"});
  const toml::node* node = fit != nullptr ? fit->get(name) : nullptr;
  if (node == nullptr && !needed) return {};
  if (node == nullptr || !node->is_array_of_tables()) {
    source.fail(node != nullptr ? line_of(*node) : 0, "a fit file needs at least one table [[fit." + name + "]]");
  }
  std::vector<const toml::table*> tables;
  for (const toml::node& entry : *node->as_array()) tables.push_back(entry.as_table());
  return tables;
}

}  // namespace emuvolt::detail::fitting
