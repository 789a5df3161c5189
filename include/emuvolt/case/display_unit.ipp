#pragma once

#include <string>
#include <string_view>

#include "emuvolt/case/detail/edit.hpp"
#include "emuvolt/case/display_unit.hpp"
#include "emuvolt/io/quantity.hpp"

namespace emuvolt {
namespace detail {

inline DisplayUnit unit_named(const std::string& name, Dimension dimension) {
  const double zero = parse_quantity("0 " + name, dimension);
  return {name, zero == 0 ? parse_quantity("1 " + name, dimension) : 1, zero};
}

/// Empty unless the entry is a quantity that the user wrote.
inline std::string typed_unit(const CaseEntry* entry) {
  if (entry == nullptr) return "";
  const std::string plain = keyboard_spelling(entry->spelling);
  Scanner scanner(plain);
  scanner.skip_spaces();
  return take_decimal(scanner) ? std::string(trim(scanner.rest())) : "";
}

}  // namespace detail

EMUVOLT_API DisplayUnit display_unit(const Case& description, std::string_view numeric_key) {
  using namespace detail;
  const CaseDocument& document = document_of(description);
  const std::string key = plain_key(numeric_key);
  const KeyAddress address = numeric_address(document, key);
  const Dimension dimension = document.dimension(address);
  if (dimension == Dimension::none) return {};
  std::string name = typed_unit(document.find(key));
  if (name.empty()) name = typed_unit(document.find_any(address.key()));
  for (const auto& [other_key, other] : document.entries) {
    if (name.empty() && other.rule == address.rule && other.dimension == dimension) name = typed_unit(&other);
  }
  return unit_named(name.empty() ? std::string(words_for(dimension).usual_unit) : name, dimension);
}

}  // namespace emuvolt
