#pragma once

#include <cmath>
#include <cstddef>
#include <map>
#include <numbers>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/fit/detail/draft/guesses.hpp"

// The text of a drafted fit file.
namespace emuvolt::detail::drafting {

inline std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char character : text) {
    if (static_cast<unsigned char>(character) < ' ' || character == '\x7F')
      throw InputError("a name with a control character cannot stand in a fit file");
    if (character == '"' || character == '\\') quoted += '\\';
    quoted += character;
  }
  return quoted + '"';
}

/// `value` is in that unit.
inline std::string amount(double value, const std::string& unit, int digits = 2) {
  return number_text(rounded(value, digits), 8) + " " + unit;
}

inline std::string volts(double potential) { return number_text(std::round(potential * 1e3) / 1e3 + 0.0) + " V"; }
inline std::string diffusivity(double value) { return amount(1e4 * value, "cm^2/s"); }

inline std::string line(const std::string& key, std::string_view value, const std::string& comment = "") {
  return key + " = " + toml_string(value) + (comment.empty() ? "" : "  # " + comment) + "\n";
}

inline std::string electrode_table(const Guesses& guesses) {
  const DraftElectrode& electrode = guesses.electrode;
  std::string text = "\n[electrode]\n";
  if (electrode.shape != ElectrodeShape::planar) {
    text += line("geometry", electrode.shape == ElectrodeShape::disk ? "disk" : "sphere");
    text += line("radius", amount(1e6 * electrode.radius, "um", 6));
  }
  if (electrode.shape == ElectrodeShape::planar || electrode.shape == ElectrodeShape::hemisphere)
    text += line("area", amount(1e6 * electrode.area, "mm^2", 6));
  if (!guesses.has_sweeps) return text;
  text += line("resistance", amount(guesses.resistance, "ohm"), "From part of the peak separation.");
  return text + line("capacitance", amount(1e6 * guesses.capacitance, "uF"),
                     guesses.capacitance_was_seen ? "From the current's jump at the vertex."
                                                  : "A usual value; the curves do not show it.");
}

/// A, B, ..., Z, A2, B2, ...
inline std::string species_name(std::size_t index) {
  return static_cast<char>('A' + index % 26) + (index < 26 ? "" : std::to_string(index / 26 + 1));
}

inline std::string species_tables(const Guesses& guesses, double concentration) {
  std::string text = "\n[species.A]\n" + line("concentration", amount(concentration, "mM", 8)) +
                     line("diffusion", diffusivity(guesses.diffusion), "From the first wave, as one electron.");
  for (std::size_t i = 1; i <= guesses.steps.size(); ++i) {
    text += "\n[species." + species_name(i) + "]\n";
    if (i == 1 && guesses.product_concentration > 0)
      text +=
          line("concentration", amount(guesses.product_concentration, "mM"), "The record starts on the wave, at rest.");
    text += line("diffusion", diffusivity(guesses.diffusion));
  }
  return text;
}

inline std::string transfer_table(const Guesses& guesses, std::size_t index) {
  const StepGuess& step = guesses.steps[index];
  const bool oxidises = step.seen.oxidises;
  const bool follows = index > 0 && guesses.steps[index - 1].seen.oxidises == oxidises;
  const std::string reactant = species_name(follows ? index : 0);
  const std::string product = species_name(index + 1);
  std::string text = std::string("\n# ") + (oxidises ? "An oxidation" : "A reduction") + " at " +
                     volts(step.seen.forward.potential) + ", whose height gives D = " + diffusivity(step.diffusion) +
                     ".\n";
  if (step.seen.lacks_return) {
    text +=
        "# It has no return wave, so its formal potential is arbitrary and stays fixed. If the cause is a following\n"
        "# reaction and not a slow transfer, add a [[reaction]] with equation = \"" +
        product + " -> products\".\n";
  }
  return text + "[[electron_transfer]]\n" +
         line("equation", oxidises ? reactant + " = " + product + " + e" : reactant + " + e = " + product) +
         line("formal_potential", volts(step.formal_potential)) +
         line("rate_constant", amount(100 * step.rate_constant, "cm/s")) + (step.may_be_slow ? "alpha = 0.5\n" : "");
}

inline std::string reaction_table(const Guesses& guesses, std::size_t index) {
  if (guesses.steps[index].decay_rate == 0) return "";
  return "\n# The return wave is small or missing: the product reacts further, or the transfer is very slow.\n"
         "[[reaction]]\n" +
         line("equation", species_name(index + 1) + " -> products") +
         line("forward", amount(guesses.steps[index].decay_rate, "1/s"));
}

inline std::string defaults_table(const ReadOptions& reading) {
  std::string text = "\n[fit.defaults]\n" +
                     line("baseline", "linear", "Or constant, or none; a blank is better still.") +
                     "# window = [\"-0.3 V\", \"0.1 V\"]  # Leaves out what the mechanism does not explain.\n";
  const auto add = [&](const std::string& key, const std::string& value) {
    if (!value.empty()) text += line(key, value);
  };
  const auto add_choice = [&](const std::string& key, const auto& choice) {
    if (choice) add(key, std::string(word_of(*choice)));
  };
  add_choice("sign", reading.sign);
  add_choice("decimal_mark", reading.decimal_mark);
  add_choice("technique", reading.technique);
  add("time_column", reading.time_column);
  add("potential_column", reading.potential_column);
  add("current_column", reading.current_column);
  add("time_unit", reading.time_unit);
  add("potential_unit", reading.potential_unit);
  add("current_unit", reading.current_unit);
  add("record", reading.record);
  add("sheet", reading.sheet);
  return text;
}

/// How long Cottrell's current takes to fall to the one at which a record begins.
inline double quiet_time_for(const DraftFile& file, const Guesses& guesses, double concentration) {
  const auto electrons = static_cast<double>(guesses.steps.size());
  const double charge = electrons * faraday_constant * guesses.electrode.area * concentration;
  return std::min(guesses.diffusion / std::numbers::pi * std::pow(charge / file.curve.measured[1], 2), 1e3);
}

/// The files for which something was assumed, by the reason.
using Assumptions = std::map<std::string, std::vector<std::string>>;

inline std::string data_table(const DraftFile& file, const Guesses& guesses, double concentration,
                              Assumptions& assumptions) {
  std::string text = "\n[[fit.data]]\n" + line("file", file.name);
  const auto assume = [&](const std::string& setting, const std::string& reason) {
    text += setting + "  # " + reason + "\n";
    assumptions[reason].push_back(file.curve.name);
  };
  if (file.scan_rate) {
    const std::string setting = "scan_rate = " + toml_string(amount(1e3 * *file.scan_rate, "mV/s", 8));
    if (file.rate_is_from_name) assume(setting, "The scan rate is from the file's name; check it.");
    if (!file.rate_is_from_name) text += setting + "\n";
  }
  if (file.area) text += line("area", amount(1e6 * *file.area, "mm^2", 6));
  if (file.reading.is_later_cycle) {
    assume("cycles_before = 2", "It looks like a later cycle; give the true cycles_before.");
  } else if (file.reading.opening == Opening::beyond_waves && !file.record.quiet_time) {
    assume(
        "set = { program.quiet_time = " + toml_string(amount(quiet_time_for(file, guesses, concentration), "s")) + " }",
        "A current flows at the start; give the true quiet_time.");
  }
  return text;
}

inline std::string parameter_tables(const Guesses& guesses) {
  const auto table = [](const std::string& key) { return "\n[[fit.parameter]]\n" + line("key", key); };
  std::string text =
      "\n# The keys to fit. Remove a table to fix its value." + table("species.A.diffusion") + "also = [";
  for (std::size_t i = 1; i <= guesses.steps.size(); ++i)
    text += (i > 1 ? ", " : "") + toml_string("species." + species_name(i) + ".diffusion");
  text += "]\n";
  if (guesses.product_concentration > 0) text += table("species.B.concentration");
  std::size_t reactions = 0;
  for (std::size_t i = 0; i < guesses.steps.size(); ++i) {
    const std::string step = element_key("electron_transfer", i);
    if (!guesses.steps[i].seen.lacks_return) text += table(step + ".formal_potential");
    text += table(step + ".rate_constant");
    if (guesses.steps[i].may_be_slow) text += table(step + ".alpha") + "min = 0.05\nmax = 0.95\n";
    if (guesses.steps[i].decay_rate > 0) text += table(element_key("reaction", reactions++) + ".forward");
  }
  return guesses.has_sweeps ? text + table("electrode.resistance") + table("electrode.capacitance") : text;
}

inline std::string fit_file_text(const std::vector<DraftFile>& files, const Guesses& guesses,
                                 const DraftOptions& options, Assumptions& assumptions) {
  std::string text =
      "# A draft for emuvolt fit, with one electron transfer for each wave in " + toml_string(guesses.source) +
      ".\n# The values are starting guesses. Check the mechanism before you trust the fit.\nformat = 1\n" +
      line("temperature", amount(options.temperature, "K", 8)) + electrode_table(guesses) +
      species_tables(guesses, options.concentration);
  for (std::size_t i = 0; i < guesses.steps.size(); ++i)
    text += transfer_table(guesses, i) + reaction_table(guesses, i);
  text += defaults_table(options.reading);
  for (const DraftFile& file : files) text += data_table(file, guesses, options.concentration, assumptions);
  return text + parameter_tables(guesses);
}

}  // namespace emuvolt::detail::drafting
