#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace emuvolt {

/// What a quantity measures, which decides the units it may have.
enum class Dimension {
  none,               ///< A plain number, or a percentage.
  length,             ///< m.
  area,               ///< m².
  time,               ///< s.
  frequency,          ///< Hz.
  rotation,           ///< rad/s. Hz counts whole turns.
  potential,          ///< V.
  scan_rate,          ///< V/s.
  current,            ///< A.
  resistance,         ///< Ω.
  capacitance,        ///< F.
  temperature,        ///< K.
  concentration,      ///< mol/m³.
  diffusivity,        ///< m²/s: a diffusion coefficient or a kinematic viscosity.
  velocity,           ///< m/s: the rate constant of an electron transfer.
  first_order_rate,   ///< 1/s.
  second_order_rate,  ///< m³/(mol s).
  energy,             ///< J per molecule. An energy per mole is converted.
};

namespace detail {

struct DimensionWords {
  std::string_view si_unit;
  std::string_view noun;
  std::string_view usual_unit;
};

/// In the order of Dimension.
inline constexpr std::array<DimensionWords, 18> dimension_words{{
    {"", "a plain number", ""},
    {"m", "a length", "um"},
    {"m^2", "an area", "cm^2"},
    {"s", "a time", "s"},
    {"Hz", "a frequency", "Hz"},
    {"rad/s", "a rotation rate", "rpm"},
    {"V", "a potential", "V"},
    {"V/s", "a scan rate", "mV/s"},
    {"A", "a current", "uA"},
    {"ohm", "a resistance", "ohm"},
    {"F", "a capacitance", "uF"},
    {"K", "a temperature", "K"},
    {"mol/m^3", "a concentration", "mM"},
    {"m^2/s", "an area per time", "cm^2/s"},
    {"m/s", "a length per time", "cm/s"},
    {"1/s", "a first-order rate constant", "1/s"},
    {"m^3/(mol s)", "a second-order rate constant", "1/(M s)"},
    {"J", "an energy", "eV"},
}};

constexpr const DimensionWords& words_for(Dimension dimension) {
  return dimension_words[static_cast<std::size_t>(dimension)];
}

}  // namespace detail

/// The SI unit as parse_quantity() reads it, such as `m^2/s`; empty for a plain number.
constexpr std::string_view si_unit(Dimension dimension) { return detail::words_for(dimension).si_unit; }

}  // namespace emuvolt
