#pragma once

/// @file
/// What the chemistry may have that a fit file leaves out or fixes wrongly. Strengths are as in cell_defects.hpp.

#include <algorithm>
#include <string>
#include <vector>

#include "emuvolt/case/detail/effect.hpp"
#include "emuvolt/fit/detail/rivals/amendment.hpp"
#include "emuvolt/fit/detail/rivals/scales.hpp"

namespace emuvolt::detail::fitting {

/// One field of every electron transfer, in each phase where they are given apart.
inline std::vector<std::string> transfer_keys(const Amendment& model, const std::string& field) {
  std::vector<std::string> keys;
  for (const std::string& table : model.document().entries_of("electron_transfer")) {
    for (const std::string& key : model.parts_of(dotted(table, field))) keys.push_back(key);
  }
  return keys;
}

inline void slow_transfers(Amendment& model, const Scales& scales, double strength) {
  for (const std::string& key : transfer_keys(model, "rate_constant")) {
    const double length = model.present().dimension(key) == Dimension::velocity ? scales.length() : 1;
    model.free_within(key, std::min(model.present().get(key), 200 * length / (strength * scales.duration)), 1e4);
  }
}

inline void free_transfer_coefficients(Amendment& model, const Scales& /*scales*/, double /*strength*/) {
  for (const std::string& key : transfer_keys(model, "alpha")) {
    if (why_kinetics_ignore(model.document(), parse_key(key)).empty())
      model.free(key, model.present().get(key), 0.1, 0.9);
  }
}

inline void free_potentials(Amendment& model, const Scales& /*scales*/, double /*strength*/) {
  constexpr double reach = 0.3;  // V.
  for (const std::string& key : transfer_keys(model, "formal_potential")) {
    if (!model.present().has(key)) continue;  // A cycle fixes it.
    const double given = model.present().get(key);
    model.free(key, given, given - reach, given + reach);
  }
}

inline void free_diffusion(Amendment& model, const Scales& /*scales*/, double /*strength*/) {
  for (const std::string& name : active_species(model.document())) {
    for (const std::string& key : model.parts_of("species." + name + ".diffusion")) {
      model.free_within(key, model.present().get(key), 30);
    }
  }
}

/// Only one species of a chain may have both constants free, since the others' follow from its partition.
inline void free_partition(Amendment& model, const Scales& /*scales*/, double /*strength*/) {
  if (!model.present().has("medium")) return;
  bool has_both = false;
  for (const std::string& name : active_species(model.document())) {
    const std::string to_oil = "species." + name + ".to_oil";
    const std::string to_water = "species." + name + ".to_water";
    const bool gives_both = model.present().has(to_oil) && model.present().has(to_water);
    if (gives_both && has_both) model.set(to_water, "");
    for (const std::string& key : {to_oil, to_water}) {
      const bool is_dropped = gives_both && has_both && key == to_water;
      if (model.present().has(key) && !is_dropped) model.free_within(key, model.present().get(key), 1e3);
    }
    has_both = has_both || gives_both;
  }
}

/// A film thicker than the diffusion layer looks like an emulsion with more oil.
inline void free_oil_fraction(Amendment& model, const Scales& /*scales*/, double /*strength*/) {
  const std::string key = "medium.oil_in_bulk";
  if (model.present().has(key)) model.free(key, model.present().get(key), 1e-4, 0.99);
}

/// Those that the electrode makes: absent from the bulk, or all if none is.
inline std::vector<std::string> products_of(const Case& one) {
  const std::vector<std::string> active = active_species(document_of(one));
  std::vector<std::string> products = active;
  std::erase_if(products, [&](const std::string& name) { return one.get("species." + name + ".concentration") > 0; });
  return products.empty() ? active : products;
}

inline void add_following_reactions(Amendment& model, const Scales& scales, double strength) {
  for (const std::string& name : products_of(model.present())) {
    if (model.present().get("species." + name + ".concentration") > 0) continue;  // It would be gone before the start.
    const std::string table = model.add_step("reaction", name + " -> products");
    model.free(table + ".forward", 0.3 * strength / scales.duration, 1e-4 / scales.duration, 1e6 / scales.duration);
  }
}

}  // namespace emuvolt::detail::fitting
