#pragma once

/// @file
/// The keys of a case file as a table, for programs that make forms or check input. Needs the standard library only.

#include <array>
#include <optional>
#include <string_view>

#include "emuvolt/choice.hpp"
#include "emuvolt/io/dimension.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// What a key holds.
enum class KeyKind {
  number,     ///< One quantity.
  per_phase,  ///< One quantity, or one for each phase as KEY.oil and KEY.water.
  count,      ///< A whole number.
  list,       ///< Quantities, as KEY.1, KEY.2, ...
  text,       ///< An equation.
  choice,     ///< One of KeyRule::choices.
  selector,   ///< A choice that decides which other keys of its table apply.
  file,       ///< The name of a file with two columns, which give the keys in KeyRule::choices.
  flag,       ///< `true` or `false`.
};

/// See Choice.
constexpr auto choice_words(KeyKind /*any*/) {
  return detail::word_list("number", "per_phase", "count", "list", "text", "choice", "selector", "file", "flag");
}

/// The values that a numeric key may have, whatever the other keys are.
struct KeyBounds {
  double min = -infinite;     ///< In SI.
  double max = infinite;      ///< In SI.
  bool excludes_min = false;  ///< The value must lie above #min.
};

/// One key of the format. Lists of words have spaces between them.
struct KeyRule {
  std::string_view table;                 ///< Without a species' name or an entry's number; empty at the top.
  std::string_view field;                 ///< The last part of the key.
  KeyKind kind = KeyKind::number;         ///< What it holds.
  std::string_view meaning{};             ///< For people, in a phrase.
  Dimension dimension = Dimension::none;  ///< A step's equation may change it; Case::dimension() knows.
  KeyBounds bounds{};                     ///< Of a number, or of each in a list.
  std::string_view only_with{};           ///< The values of its table's selector with which it applies; empty for all.
  std::optional<double> fallback{};       ///< Its default in SI, if it has one.
  std::string_view choices{};             ///< The words that it may be. Of a number, one that may stand in its place.
  std::string_view label{};               ///< What a form calls it; empty if #field says it well.
  bool of_film = false;                   ///< It describes the film, so a uniform medium has no use for it.
  bool is_common = false;                 ///< A form offers it even if the case leaves it out.

  /// Whether it holds numbers.
  constexpr bool is_numeric() const { return kind <= KeyKind::list; }

  /// Whether it describes the cell or the chemistry, and not how they are measured or solved. Only those can be fitted.
  constexpr bool is_of_model() const {
    return field != "format" && table != "numerics" && !table.starts_with("program");
  }
};

/// Stands for a potential that the solution's rest state decides.
inline constexpr std::string_view open_circuit_word = "open-circuit";

namespace detail {

/// Lets a row of the table name only what is special about it.
struct KeyRow : KeyRule {
  template <class Member, class Value>
  constexpr KeyRow with(Member KeyRule::*member, Value value) const {
    KeyRow row = *this;
    row.*member = Member(value);
    return row;
  }

  constexpr KeyRow only(std::string_view selections) const { return with(&KeyRule::only_with, selections); }
  constexpr KeyRow unless_given(double value) const { return with(&KeyRule::fallback, value); }
  constexpr KeyRow among(std::string_view words) const { return with(&KeyRule::choices, words); }
  constexpr KeyRow called(std::string_view name) const { return with(&KeyRule::label, name); }
  constexpr KeyRow film() const { return with(&KeyRule::of_film, true); }
  constexpr KeyRow common() const { return with(&KeyRule::is_common, true); }
};

}  // namespace detail

// clang-format off
/// The whole format, in the order in which it is written out. A key has two rules where its dimension or its kind
/// depends on the selector; Case::rule() picks the one that applies.
inline constexpr auto key_rules = [] {
  using enum KeyKind;
  using D = Dimension;
  const auto key = [](std::string_view table, std::string_view field, KeyKind kind, std::string_view meaning,
                      Dimension dimension = D::none, KeyBounds bounds = {}) {
    return detail::KeyRow{{table, field, kind, meaning, dimension, bounds}};
  };
  constexpr KeyBounds positive{0, infinite, true};
  constexpr KeyBounds not_negative{0};
  constexpr KeyBounds fraction{0, 1};
  constexpr KeyBounds volts{-50, 50};
  constexpr KeyBounds hertz{1e-6, 1e9};
  constexpr std::string_view routes = "cyclic staircase sine-on-ramp";
  return std::to_array<KeyRule>({
      key("", "format", count, "The version of the file's format", D::none, {1, 1}).unless_given(1),
      key("", "temperature", number, "The temperature of the cell", D::temperature, {1, 1e4})
          .unless_given(298.15).common(),

      key("electrode", "geometry", selector, "The shape of the electrode and of the solution in front of it")
          .among("planar disk sphere cylinder thin-layer rotating-disk"),
      key("electrode", "area", number, "The electrode's area", D::area, positive),
      key("electrode", "radius", number, "The electrode's radius", D::length, positive).only("disk sphere cylinder"),
      key("electrode", "thickness", number, "The distance to the opposite wall", D::length, positive)
          .only("thin-layer"),
      key("electrode", "rotation", number, "How fast the disk turns", D::rotation, positive).only("rotating-disk"),
      key("electrode", "kinematic_viscosity", number, "The solution's viscosity over its density", D::diffusivity,
          positive).only("rotating-disk"),
      key("electrode", "resistance", number, "The uncompensated resistance", D::resistance, not_negative)
          .unless_given(0).common(),
      key("electrode", "capacitance", number, "The double layer's capacitance", D::capacitance, not_negative)
          .unless_given(0).common(),
      key("electrode", "sites", number, "The amount that a full layer of adsorbed species has", D::amount_per_area,
          positive),

      key("medium", "profile", selector, "How the oil fraction depends on the distance")
          .among("uniform sigmoid tabulated"),
      key("medium", "oil_at_electrode", number, "The oil fraction that a thick film reaches", D::none, fraction)
          .only("sigmoid").film(),
      key("medium", "oil_in_bulk", number, "The oil fraction far from the electrode", D::none, fraction)
          .only("uniform sigmoid"),
      key("medium", "midpoint", number, "The film's thickness: where the oil is halfway to the bulk's", D::length,
          {0, 0.1}).only("sigmoid").film(),
      key("medium", "width", number, "How gradually the film ends", D::length, {1e-12, 0.01}).only("sigmoid").film(),
      key("medium", "mu", number, "The paper's steepness, which is x_max over the width", D::none, positive)
          .only("sigmoid").film().called("Steepness µ"),
      key("medium", "x_max", number, "The paper's length of the domain", D::length, positive)
          .only("sigmoid").film().called("x_max"),
      key("medium", "distance", list, "The distances of the profile's points", D::length, {0, 0.1})
          .only("tabulated").film(),
      key("medium", "oil_fraction", list, "The oil fraction at each distance", D::none, fraction)
          .only("tabulated").film(),
      key("medium", "file", file, "A table of the profile").only("tabulated").among("distance oil_fraction").film(),
      key("medium", "oil_molarity", number, "The molarity of the pure oil", D::concentration, positive),
      key("medium", "water_molarity", number, "The molarity of the pure water phase", D::concentration, positive),
      key("medium", "transport", choice, "What drives diffusion where the oil fraction changes")
          .among("paper volume-averaged"),

      key("species", "buffered", flag, "It is in such excess that its concentration never changes").among("true false"),
      key("species", "concentration", per_phase, "The concentration in the bulk, both phases together",
          D::concentration, not_negative).unless_given(0).common(),
      key("species", "diffusion", per_phase, "The diffusion coefficient", D::diffusivity, positive).common(),
      key("species", "to_oil", number, "The rate constant of its move from water to oil", D::second_order_rate,
          not_negative).common().called("Transfer to oil"),
      key("species", "to_water", number, "The rate constant of its move from oil to water", D::second_order_rate,
          not_negative).common().called("Transfer to water"),

      key("adsorbed", "coverage", number, "Its share of the sites at the start", D::none, fraction)
          .unless_given(0).common(),
      key("adsorbed", "interaction", number, "Frumkin's g, positive for attraction", D::none, {-50, 50})
          .unless_given(0).common(),

      key("solid", "amount", number, "The amount at the start", D::amount_per_area, not_negative)
          .unless_given(0).common(),
      key("solid", "monolayer", number, "The amount below which its activity falls", D::amount_per_area, positive)
          .unless_given(1e-5).common(),

      key("adsorption", "equation", text, "Which species adsorbs, as in A = A_ads"),
      key("adsorption", "equilibrium_constant", number, "How strongly it adsorbs", D::inverse_concentration, positive)
          .common(),
      key("adsorption", "rate_constant", number, "How fast it adsorbs", D::second_order_rate, not_negative)
          .unless_given(infinite).common(),
      key("adsorption", "phase", choice, "The phase that it adsorbs from").among("oil water"),

      key("precipitation", "equation", text, "Which species precipitates, as in C = C_s"),
      key("precipitation", "solubility", number, "The concentration at saturation", D::concentration, positive)
          .common(),
      key("precipitation", "rate_constant", number, "How fast it precipitates", D::velocity, not_negative)
          .unless_given(infinite).common(),
      key("precipitation", "phase", choice, "The phase that it precipitates from").among("oil water"),

      key("electron_transfer", "equation", text, "The step, as in A + e = B"),
      key("electron_transfer", "formal_potential", per_phase, "The formal potential E0", D::potential, volts).common(),
      key("electron_transfer", "rate_constant", per_phase, "The standard rate constant k0", D::velocity, not_negative)
          .unless_given(infinite).common(),
      key("electron_transfer", "alpha", per_phase, "The transfer coefficient of the direction as written", D::none,
          fraction).unless_given(0.5).common().called("Transfer coefficient α"),
      key("electron_transfer", "reorganization_energy", per_phase, "The λ of Marcus-Hush-Chidsey kinetics", D::energy,
          positive).unless_given(infinite),
      key("electron_transfer", "phase", choice, "The only phase that it runs in").among("oil water"),

      key("reaction", "equation", text, "The reaction, as in 2 B -> C"),
      key("reaction", "forward", per_phase, "The rate constant from left to right", D::first_order_rate, not_negative)
          .common(),
      key("reaction", "backward", per_phase, "The rate constant from right to left", D::first_order_rate, not_negative)
          .common(),
      key("reaction", "equilibrium_constant", per_phase, "The forward constant over the backward one", D::none,
          positive).common(),
      key("reaction", "phase", choice, "The only phase that it runs in").among("oil water"),

      key("program", "technique", selector, "What is applied")
          .among("cyclic steps staircase square-wave differential-pulse sine-on-ramp tabulated current-steps "
                 "impedance"),
      key("program", "start", number, "The potential at the start", D::potential, volts).among(open_circuit_word)
          .only("cyclic steps staircase square-wave differential-pulse sine-on-ramp current-steps"),
      key("program", "vertices", list, "The potentials at which the sweep turns", D::potential, volts)
          .only(routes).called("Vertex"),
      key("program", "end", number, "The potential at the end", D::potential, volts)
          .only("cyclic staircase square-wave differential-pulse sine-on-ramp").common(),
      key("program", "cycles", count, "How often the vertices are gone through", D::none, {1})
          .only(routes).unless_given(1).common(),
      key("program", "scan_rate", number, "How fast the potential moves", D::scan_rate, positive)
          .only("cyclic sine-on-ramp"),
      key("program", "step", number, "The height of one stair", D::potential, positive)
          .only("staircase square-wave differential-pulse"),
      key("program", "step_duration", number, "How long one stair lasts", D::time, positive).only("staircase"),
      key("program", "amplitude", number, "From the base to a pulse or a crest", D::potential, {0, 50})
          .only("square-wave differential-pulse sine-on-ramp"),
      key("program", "frequency", number, "The frequency of the wave", D::frequency, positive)
          .only("square-wave sine-on-ramp"),
      key("program", "pulse_duration", number, "How long a pulse lasts", D::time, positive).only("differential-pulse"),
      key("program", "period", number, "The time from one pulse to the next", D::time, positive)
          .only("differential-pulse"),
      key("program", "time", list, "The times of the program's points", D::time, not_negative).only("tabulated"),
      key("program", "potential", list, "The potential at each time", D::potential, volts).only("tabulated"),
      key("program", "potential", number, "The potential that is held", D::potential, volts)
          .only("impedance").among(open_circuit_word),
      key("program", "hold", number, "How long it is held before the spectrum", D::time, {0, 1e12})
          .only("impedance").unless_given(0).common(),
      key("program", "from", number, "The first frequency", D::frequency, hertz).only("impedance"),
      key("program", "to", number, "The last frequency", D::frequency, hertz).only("impedance"),
      key("program", "points_per_decade", count, "The frequencies in each decade", D::none, {1, 1000})
          .only("impedance").unless_given(10).common(),
      key("program", "file", file, "A table of the program").only("tabulated").among("time potential"),
      key("program", "sample_every", number, "The spacing of the rows", D::potential, positive)
          .only("cyclic").unless_given(1e-3).common(),
      key("program", "sample_every", number, "The spacing of the rows", D::time, positive)
          .only("steps tabulated current-steps").common(),
      key("program", "sample_times", list, "The times of the rows", D::time, not_negative).only("tabulated"),
      key("program", "samples_per_period", count, "The rows in each period of the wave", D::none, {1})
          .only("sine-on-ramp").unless_given(32).common(),
      key("program", "quiet_time", number, "How long the start is held before the first row", D::time, not_negative)
          .only("cyclic steps staircase square-wave differential-pulse sine-on-ramp").unless_given(0).common(),
      key("program.steps", "potential", number, "The potential that is held", D::potential, volts)
          .only("steps").among(open_circuit_word),
      key("program.steps", "current", number, "The current that is imposed", D::current).only("current-steps"),
      key("program.steps", "duration", number, "How long the step lasts", D::time, {1e-15, 1e12})
          .only("steps current-steps"),
      key("program.steps", "until", number, "The potential at which the step ends early", D::potential, volts)
          .only("current-steps"),

      key("numerics", "method", selector, "Control of the error, or the paper's own scheme").among("adaptive paper"),
      key("numerics", "tolerance", number, "The error allowed, over the largest current", D::none, {1e-6, 1e-2})
          .only("adaptive").unless_given(1e-4).common(),
      key("numerics", "potential_step", number, "The paper's Δξ", D::none, positive)
          .only("paper").unless_given(0.1).common(),
      key("numerics", "lambda", number, "The paper's largest D Δt / Δx²", D::none, positive)
          .only("paper").unless_given(0.5).common(),
  });
}();
// clang-format on

/// One kind of table.
struct TableRule {
  std::string_view name;            ///< As KeyRule::table.
  std::string_view label;           ///< What a form calls it.
  bool numbered = false;            ///< There may be several, as [[name]], counted from 1.
  bool named = false;               ///< There is one for each species, as [name.NAME].
  std::string_view selector{};      ///< The key that decides which of its keys apply, if there is one.
  std::string_view usual_choice{};  ///< Of the selector; empty if it must be given.
};

/// Every kind of table, in the order in which they are written out.
inline constexpr auto table_rules = std::to_array<TableRule>({
    {"", ""},
    {.name = "electrode", .label = "Electrode", .selector = "electrode.geometry", .usual_choice = "planar"},
    {.name = "medium", .label = "Medium", .selector = "medium.profile"},
    {.name = "species", .label = "Species", .named = true},
    {.name = "adsorbed", .label = "Adsorbed species", .named = true},
    {.name = "solid", .label = "Solid", .named = true},
    {.name = "adsorption", .label = "Adsorption", .numbered = true},
    {.name = "precipitation", .label = "Precipitation", .numbered = true},
    {.name = "electron_transfer", .label = "Electron transfer", .numbered = true},
    {.name = "reaction", .label = "Reaction", .numbered = true},
    {.name = "program", .label = "Program", .selector = "program.technique"},
    {.name = "program.steps", .label = "Program step", .numbered = true, .selector = "program.technique"},
    {.name = "numerics", .label = "Numerics", .selector = "numerics.method", .usual_choice = "adaptive"},
});

/// Null if there is no such kind of table.
constexpr const TableRule* find_table_rule(std::string_view name) {
  for (const TableRule& rule : table_rules) {
    if (rule.name == name) return &rule;
  }
  return nullptr;
}

}  // namespace emuvolt
