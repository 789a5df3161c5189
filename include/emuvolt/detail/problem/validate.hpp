#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/detail/equation.hpp"
#include "emuvolt/detail/problem/medium.hpp"
#include "emuvolt/detail/problem/shape.hpp"
#include "emuvolt/detail/reactions/species_table.hpp"
#include "emuvolt/detail/require.hpp"
#include "emuvolt/model.hpp"

namespace emuvolt::detail {

inline bool same_in_both(const PerPhase& value) {
  return value.oil == value.water || (std::isnan(value.oil) && std::isnan(value.water));
}

/// Water in a one-phase solution, and empty in an emulsion.
inline std::optional<Phase> only_phase(const Medium& medium) {
  return medium.phases() == 1 ? std::optional(Phase::water) : std::nullopt;
}

/// Calls `check(key, value)` for both phases, or `only` for one. The key names the phase only if the values differ.
inline void check_phases(const std::string& key, const PerPhase& value, std::optional<Phase> only,
                         void (*check)(std::string_view, double)) {
  if (only || same_in_both(value)) return check(key, value[only.value_or(Phase::water)]);
  check(key + ".oil", value.oil);
  check(key + ".water", value.water);
}

inline void require_phase(const std::string& step, std::optional<Phase> named, const Medium& medium) {
  if (medium.phases() == 1 && named == Phase::oil)
    throw ParameterError(step + ".phase", "oil", "needs an emulsion, but the medium has one phase");
}

inline void validate_cell(const Cell& cell, const Shape& shape, const Medium& medium) {
  require_positive("electrode.area", cell.area);
  require_not_negative("electrode.resistance", cell.resistance);
  require_not_negative("electrode.capacitance", cell.capacitance);
  if (shape.flows() && medium.graded()) {
    throw ParameterError("electrode.geometry", "rotating-disk",
                         "cannot be used with a graded medium, whose film the flow would carry off");
  }
}

/// `table` is where a case file has it. `names` are those before it, and it joins them.
inline void validate_name(const std::string& table, const std::string& name, std::vector<std::string_view>& names) {
  const auto blank = [](unsigned char letter) { return letter <= ' '; };
  const auto refuse_name = [&](const char* rule) {
    throw ParameterError(table + ('.' + name), '"' + name + '"', rule);
  };
  if (name.empty() || coefficient_length(name) > 0 || is_electron(name) || std::any_of(name.begin(), name.end(), blank))
    refuse_name("a name must not be empty or e, hold a space, or start with a digit unless as in 2,7-AQDS or 4-NP");
  if (std::count(names.begin(), names.end(), name) > 0) refuse_name("must be the name of one species only");
  names.emplace_back(name);
}

inline void validate_species(const Species& species, const Medium& medium) {
  const std::string key = "species." + species.name;
  require_not_negative(key + ".concentration", species.concentration);
  if (species.buffered) return require_not_negative(key + ".concentration.oil", species.buffered_in_oil.value_or(0));
  if (species.buffered_in_oil)
    refuse(key + ".concentration.oil", *species.buffered_in_oil, "only a buffered species has one for each phase");
  check_phases(key + ".diffusion", species.diffusion, only_phase(medium), require_positive);
  if (species.to_oil) require_not_negative(key + ".to_oil", *species.to_oil);
  if (species.to_water) require_not_negative(key + ".to_water", *species.to_water);
}

/// A deposit that is declared as dissolved diffuses away, which gives a plausible curve of something else.
inline void warn_of_misleading_names(const std::vector<Species>& dissolved, std::vector<Diagnostic>& warnings) {
  for (const Species& species : dissolved) {
    for (const char* ending : {"(s)", "_s", "(ads)", "_ads"}) {
      if (!species.name.ends_with(ending)) continue;
      warnings.push_back(
          {DiagnosticCode::misleading_name,
           species.name +
               " is simulated as dissolved, although its name suggests that it stays on the electrode. If it "
               "does, declare it as a solid or an adsorbed species.",
           "species." + species.name});
    }
  }
}

/// `only` is the one phase that it runs in, if so. Between adsorbed species, a cycle may give the formal potential.
inline void validate_transfer(const ElectronTransfer& transfer, const std::string& key, bool adsorbed,
                              std::optional<Phase> only) {
  if (!adsorbed || !std::isnan(transfer.formal_potential[only.value_or(Phase::water)]))
    check_phases(key + ".formal_potential", transfer.formal_potential, only, require_potential);
  check_phases(key + ".alpha", transfer.alpha, only, require_fraction);
  check_phases(key + ".rate_constant", transfer.rate_constant, only, [](std::string_view name, double value) {
    if (!(value >= 0)) refuse(name, value, "must not be negative");
  });
  check_phases(key + ".reorganization_energy", transfer.reorganization_energy, only,
               [](std::string_view name, double value) {
                 if (!(value > 0)) refuse(name, value, "must be positive");
               });
}

/// Checks each value on its own, but for the steps'. What they must satisfy together is checked where it is used.
inline void validate_model(const Model& model, const Cell& cell, const Shape& shape, const Medium& medium,
                           const std::vector<SurfaceSpecies>& surface) {
  require_between("temperature", model.temperature, 1, 1e4);
  validate_cell(cell, shape, medium);
  if (medium.phases() == 2) {
    require_positive("medium.oil_molarity", model.emulsion.oil_molarity);
    require_positive("medium.water_molarity", model.emulsion.water_molarity);
  }
  if ((model.species.empty() && surface.empty()) || model.species.size() > max_species) {
    throw ParameterError("species", std::to_string(model.species.size()) + " species", "there must be 1 to 64");
  }
  if (model.electron_transfers.size() > max_electron_transfers) {
    throw ParameterError("electron_transfer", std::to_string(model.electron_transfers.size()) + " steps",
                         "there may be at most 64");
  }
  std::vector<std::string_view> names;
  for (const Species& species : model.species) {
    validate_name("species", species.name, names);
    validate_species(species, medium);
  }
  for (const SurfaceSpecies& species : surface)
    validate_name(species.solid ? "solid" : "adsorbed", species.name, names);
}

}  // namespace emuvolt::detail
