#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "emuvolt/case/detail/equations.hpp"
#include "emuvolt/detail/problem/validate.hpp"
#include "emuvolt/electrode/surface_chemistry.hpp"
#include "emuvolt/model.hpp"
#include "emuvolt/profile/one_phase.hpp"
#include "emuvolt/profile/sigmoid.hpp"
#include "emuvolt/profile/tabulated.hpp"
#include "emuvolt/profile/uniform.hpp"
#include "emuvolt/reaction.hpp"

namespace emuvolt::detail {

inline Geometry geometry_of(const CaseDocument& document) {
  const std::string geometry = document.text_or("electrode.geometry", "planar");
  if (geometry == "disk") return Disk{document.number("electrode.radius")};
  if (geometry == "sphere") return Sphere{document.number("electrode.radius")};
  if (geometry == "cylinder") return Cylinder{document.number("electrode.radius")};
  if (geometry == "thin-layer") return ThinLayer{document.number("electrode.thickness")};
  if (geometry == "planar") return Planar{};
  return RotatingDisk{document.number("electrode.rotation"), document.number("electrode.kinematic_viscosity")};
}

inline Emulsion emulsion_of(const CaseDocument& document) {
  if (!document.tables.contains("medium")) return {};
  const bool as_published = document.text_or("medium.transport", "paper") == "paper";
  return {.oil_molarity = document.number("medium.oil_molarity"),
          .water_molarity = document.number("medium.water_molarity"),
          .transport = as_published ? Transport::paper : Transport::volume_averaged};
}

inline std::optional<Phase> phase_in(const CaseDocument& document, const std::string& table) {
  const std::string phase = document.text_or(table + ".phase", "");
  return phase.empty() ? std::nullopt : std::optional(phase == "oil" ? Phase::oil : Phase::water);
}

inline Cell cell_of(const CaseDocument& document) {
  const Geometry geometry = geometry_of(document);
  const bool follows_from_radius = has_own_area(geometry) && document.find("electrode.area") == nullptr;
  return with_area({.area = follows_from_radius ? required : document.number("electrode.area"),
                    .geometry = geometry,
                    .resistance = document.number("electrode.resistance"),
                    .capacitance = document.number("electrode.capacitance")});
}

inline Species species_of(const CaseDocument& document, const std::string& name) {
  const std::string table = dotted("species", name);
  const bool buffered = is_buffered(document, name);
  const bool given = document.find_any(table + ".concentration") != nullptr;
  if (buffered && !given) document.refuse_missing(table + ".concentration");
  const PerPhase concentration = document.per_phase(table + ".concentration");
  return {.name = name,
          .concentration = concentration.water,
          .diffusion = buffered ? PerPhase{} : document.per_phase(table + ".diffusion"),
          .to_oil = document.number_if_given(table + ".to_oil"),
          .to_water = document.number_if_given(table + ".to_water"),
          .buffered = buffered,
          .buffered_in_oil = same_in_both(concentration) ? std::nullopt : std::optional(concentration.oil)};
}

inline ElectronTransfer transfer_of(const CaseDocument& document, const std::string& table) {
  const bool adsorbed = document.adsorbed_among(document.equation(table).left) > 0;
  const std::string potential = table + ".formal_potential";
  return {.equation = document.text(table + ".equation"),
          .formal_potential = adsorbed ? document.per_phase_if_given(potential) : document.per_phase(potential),
          .rate_constant = document.per_phase(table + ".rate_constant"),
          .alpha = document.per_phase(table + ".alpha"),
          .reorganization_energy = document.per_phase(table + ".reorganization_energy"),
          .phase = phase_in(document, table)};
}

inline Model model_of(const CaseDocument& document) {
  Model model{
      .temperature = document.number("temperature"), .cell = cell_of(document), .emulsion = emulsion_of(document)};
  for (const std::string& name : document.names("species")) model.species.push_back(species_of(document, name));
  for (const std::string& table : document.entries_of("electron_transfer"))
    model.electron_transfers.push_back(transfer_of(document, table));
  return model;
}

/// Those on the surface, or those in the medium.
inline std::vector<Reaction> reactions_of(const CaseDocument& document, bool on_surface) {
  std::vector<Reaction> reactions;
  for (const std::string& table : document.entries_of("reaction")) {
    if (names_surface_species(document, table) != on_surface) continue;
    const bool may_be_at_equilibrium = on_surface && document.equation(table).reversible;
    const std::string forward = table + ".forward";
    reactions.push_back(
        {.equation = document.text(table + ".equation"),
         .forward = may_be_at_equilibrium ? document.per_phase_if_given(forward) : document.per_phase(forward),
         .backward = document.per_phase_if_given(table + ".backward"),
         .phase = phase_in(document, table),
         .equilibrium_constant = document.per_phase_if_given(table + ".equilibrium_constant"),
         .name = table});
  }
  return reactions;
}

inline SurfaceChemistry<> surface_of(const CaseDocument& document) {
  SurfaceChemistry<> surface{.reactions = reactions_of(document, true)};
  for (const std::string& name : document.names("adsorbed")) {
    const std::string table = dotted("adsorbed", name);
    surface.sites = document.number("electrode.sites");
    surface.adsorbed.push_back(
        {name, document.number_if_given(table + ".coverage"), document.number(table + ".interaction")});
  }
  for (const std::string& name : document.names("solid")) {
    const std::string table = dotted("solid", name);
    surface.solids.push_back({name, document.number(table + ".amount"), document.number(table + ".monolayer")});
  }
  for (const std::string& table : document.entries_of("adsorption")) {
    surface.adsorptions.push_back({document.text(table + ".equation"),
                                   document.number_if_given(table + ".equilibrium_constant"),
                                   document.number(table + ".rate_constant"), phase_in(document, table)});
  }
  for (const std::string& table : document.entries_of("precipitation")) {
    surface.precipitations.push_back({document.text(table + ".equation"),
                                      document.number_if_given(table + ".solubility"),
                                      document.number(table + ".rate_constant"), phase_in(document, table)});
  }
  return surface;
}

using CaseProfile = std::variant<OnePhase, Uniform, Sigmoid, TabulatedProfile>;

inline CaseProfile profile_of(const CaseDocument& document) {
  if (!document.tables.contains("medium")) return OnePhase{};
  const std::string profile = document.text("medium.profile");
  if (profile == "tabulated")
    return TabulatedProfile{document.list("medium.distance"), document.list("medium.oil_fraction")};
  const double bulk = document.number("medium.oil_in_bulk");
  if (profile == "uniform") return Uniform{bulk};
  const double plateau = document.number("medium.oil_at_electrode");
  const double midpoint = document.number("medium.midpoint");
  if (document.find("medium.mu") == nullptr && document.find("medium.x_max") == nullptr) {
    return Sigmoid{plateau, bulk, midpoint, document.number("medium.width")};
  }
  return Sigmoid::from_paper(plateau, bulk, document.number("medium.mu"), midpoint, document.number("medium.x_max"));
}

}  // namespace emuvolt::detail
