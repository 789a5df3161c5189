#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/document.hpp"

namespace emuvolt::detail {

inline std::string toml_string(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string quoted = "\"";
  for (const char character : text) {
    const auto code = static_cast<unsigned char>(character);
    if (code < ' ' || code == 0x7F) {
      quoted += {'\\', 'u', '0', '0', hex[code / 16U], hex[code % 16U]};
    } else {
      if (character == '"' || character == '\\') quoted += '\\';
      quoted += character;
    }
  }
  return quoted + '"';
}

inline std::string toml_number(double value, Dimension dimension) {
  if (value == infinite) return toml_string(infinite_word);
  if (dimension != Dimension::none) return toml_string(quantity_text(value, dimension));
  const std::string text = exact_text(value);
  return text.size() > 15 && text.find_first_of(".e") == std::string::npos ? text + ".0" : text;  // TOML has 64 bits.
}

inline std::string toml_value(const CaseEntry& entry) {
  if (const auto* text = std::get_if<std::string>(&entry.value))
    return entry.rule->kind == KeyKind::flag ? *text : toml_string(*text);
  if (const auto* number = std::get_if<double>(&entry.value)) {
    return entry.spelling.empty() ? toml_number(*number, entry.dimension) : toml_string(entry.spelling);
  }
  constexpr std::size_t per_line = 6;
  const auto& values = std::get<std::vector<double>>(entry.value);
  std::string list = "[";
  for (std::size_t i = 0; i < values.size(); ++i) {
    list += (i == 0 ? "" : i % per_line == 0 ? ",\n  " : ", ") + toml_number(values[i], entry.dimension);
  }
  return list + "]";
}

inline std::string toml_keys(const CaseDocument& document, const std::string& table) {
  std::string lines;
  for (const std::string& field : fields_of(rule_of_table(table)->name)) {
    const std::string key = dotted(table, field);
    std::string phases;
    for (const std::string phase : {"oil", "water"}) {
      const CaseEntry* entry = document.find(dotted(key, phase));
      if (entry != nullptr) phases.append(phases.empty() ? "{ " : ", ").append(phase + " = " + toml_value(*entry));
    }
    if (!phases.empty()) lines.append(field).append(" = ").append(phases).append(" }\n");
    if (document.find(key) != nullptr && key != "format")
      lines += field + " = " + toml_value(*document.find(key)) + '\n';
  }
  return lines;
}

inline std::string toml_name(const std::string& name) {
  constexpr std::string_view bare = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  return !name.empty() && name.find_first_not_of(bare) == std::string::npos ? name : toml_string(name);
}

inline std::string toml_of(const CaseDocument& document) {
  std::string text = "format = 1\n" + toml_keys(document, "");
  for (const TableRule& rule : table_rules) {
    const std::string name(rule.name);
    if (rule.named) {
      for (const std::string& species : document.names(name)) {
        text += "\n[" + dotted(name, toml_name(species)) + "]\n" + toml_keys(document, dotted(name, species));
      }
    } else if (rule.numbered) {
      for (std::size_t number = 1, count = document.count(name); number <= count; ++number) {
        text += "\n[[" + name + "]]\n" + toml_keys(document, dotted(name, number));
      }
    } else if (document.tables.contains(name)) {
      text += "\n[" + name + "]\n" + toml_keys(document, name);
    }
  }
  return text;
}

}  // namespace emuvolt::detail
