#include "emuvolt/io/quantity.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <initializer_list>
#include <numbers>
#include <random>

#include "messages.hpp"

namespace {

using emuvolt::Dimension;
using emuvolt::parse_quantity;

void check_spellings(Dimension dimension, double expected, std::initializer_list<std::string> spellings) {
  for (const std::string& text : spellings) {
    CAPTURE(text);
    CHECK(std::abs(parse_quantity(text, dimension) - expected) <= 1e-15 * std::abs(expected));
  }
}

std::string quantity_mistake(const std::string& text, Dimension dimension) {
  return message_of<emuvolt::ParameterError>([&] { parse_quantity(text, dimension, "key"); });
}

}  // namespace

TEST_CASE("units are read in every usual spelling") {
  check_spellings(Dimension::length, 3e-6, {"3 um", "3µm", "3 μm", "3000 nm", "3e-4 cm", "30000 Å", "3 microns"});
  check_spellings(Dimension::area, 7e-6, {"7 mm2", "0.07 cm^2", "0.07 cm²", "7e-6 m**2", "0.07 cm^{2}"});
  check_spellings(Dimension::diffusivity, 1e-6,
                  {"0.01 cm^2/s", "0.01 cm2/s", "0.01 cm² s⁻¹", "0.01 cm2s-1", "0.01 cm²·s⁻¹", "1e-6 m2.s-1", "1 cSt",
                   "1 mm^2 / s", "0.01 cm^2*s^(-1)", "0.01 cm2 s−1", "0.01 cm2/sec"});
  check_spellings(Dimension::concentration, 2,
                  {"2 mM", "0.002 M", "2 mmol/L", "2 mmol/l", "0.002 mol dm-3", "2e-6 mol/cm3", "2 mol/m³", "2000 µM"});
  check_spellings(Dimension::second_order_rate, 5e-3,
                  {"5 1/(M s)", "5 M-1 s-1", "5 M⁻¹s⁻¹", "5 L/(mol s)", "5 L/mol/s", "5 L/mol s", "5 /M/s",
                   "5 (M s)^-1", "5 dm3 mol-1 s-1", "5000 cm3/(mol·s)", "5 1/(M*s)", "5 1/Ms", "0.005 mM^-1 s^-1"});
  check_spellings(Dimension::first_order_rate, 21, {"21 1/s", "21/s", "21 s-1", "21 per second", "1260 min^-1"});
  check_spellings(Dimension::scan_rate, 0.05, {"50 mV/s", "50mVs-1", "0.05 V s⁻¹", "3 V/min", "50 mv/s"});
  check_spellings(Dimension::temperature, 298.15, {"298.15 K", "25 degC", "25 °C", "25°C", "25 ℃", "25 C"});
  check_spellings(Dimension::rotation, 20 * std::numbers::pi, {"600 rpm", "10 Hz", "10 rev/s", "600 rev/min"});
  check_spellings(Dimension::resistance, 1500, {"1500 ohm", "1.5 kΩ", "1.5 kOhm", "0.0015 Mohm", "1500 V/A"});
  check_spellings(Dimension::energy, 1.602176634e-19, {"1 eV", "1eV", "1000 meV", "96.48533212331002 kJ/mol"});
  check_spellings(Dimension::capacitance, 5e-6, {"5 uF", "5000 nF"});
  check_spellings(Dimension::none, 0.85, {"0.85", "85 %", "0,85"});
}

TEST_CASE("numbers are read as people type and typeset them") {
  check_spellings(Dimension::potential, -0.025,
                  {"-0.025 V", "−0.025 V", "–25 mV", "-0,025 V", " -.025\u00a0V ", "-2.5E-2 V", "-2,500e-2 V",
                   "-2.5×10⁻² V", "-2.5 x 10^-2 V", "-2.5*10-2 V", "-25. mV"});
  check_spellings(Dimension::velocity, 1e-12, {"+1e-10 cm/s", "10^-10 cm/s", "10⁻¹⁰ cm/s"});
  CHECK(parse_quantity("4.6 um", Dimension::length) == 4.6e-6);
}

TEST_CASE("a quantity that could be misread is refused, with the reason") {
  CHECK(quantity_mistake("3", Dimension::length) ==
        "key = \"3\": the unit is missing; expected a length, in a unit such as um");
  CHECK(mentions(quantity_mistake("1 mm", Dimension::concentration), "this is a length; expected a concentration"));
  CHECK(mentions(quantity_mistake("1,250 ohm", Dimension::resistance), "comma"));
  CHECK(mentions(quantity_mistake("10 MV", Dimension::potential), "not a known unit"));
  CHECK(mentions(quantity_mistake("100 1/s", Dimension::rotation), "rpm"));
  CHECK(mentions(quantity_mistake("1e999 m", Dimension::length), "out of range"));
  for (const char* text :
       {"",     "V",    "nan V", "inf V", "1.2.3 V", "1 000 V",   "1,000.5 V", "--1 V", "1 V/",    "1 (V",
        "1 V)", "1 V^", "1 V 2", "1e V",  "0x10 V",  "1 V^99999", "1 ((V))",   "1, V",  "25 degC", "10^ V"}) {
    CAPTURE(text);
    CHECK(mentions(quantity_mistake(text, Dimension::potential), "expected a potential"));
  }
  CHECK(quantity_mistake(std::string(100'000, '('), Dimension::length).size() < 200);
}

TEST_CASE("a written quantity reads back exactly") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> decades(-40, 40);
  for (int trial = 0; trial < 900; ++trial) {
    const auto dimension = static_cast<Dimension>(trial % emuvolt::detail::dimension_words.size());
    const double value = (trial % 5 == 0 ? -1 : 1) * std::pow(10, decades(random));
    REQUIRE(parse_quantity(emuvolt::quantity_text(value, dimension), dimension) == value);
  }
}
