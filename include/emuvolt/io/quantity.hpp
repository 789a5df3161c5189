#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "emuvolt/detail/number_text.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/io/detail/scanner.hpp"
#include "emuvolt/io/detail/unit.hpp"
#include "emuvolt/io/detail/words.hpp"
#include "emuvolt/io/dimension.hpp"

namespace emuvolt {
namespace detail {

inline constexpr std::size_t max_quantity_length = 200;

/// digits · 10^decade, not yet rounded.
struct Decimal {
  std::string digits;
  int decade = 0;
  bool ambiguous_comma = false;  // As in 1,250.
};

/// `e-5` or ` x 10^-5`, or nothing taken.
inline std::optional<int> take_decade(Scanner& text) {
  Scanner ahead = text;
  std::optional<int> decade;
  if (ahead.take("e") || ahead.take("E")) {
    decade = ahead.take_integer();
  } else if (!ahead.take_any(" x*").empty() && ahead.take("10") && ahead.rest().find_first_of("^-") == 0) {
    decade = ahead.take_power();
  }
  if (decade) text = ahead;
  return decade;
}

inline std::optional<Decimal> take_decimal(Scanner& text) {
  const std::string sign = !text.take("+") && text.take("-") ? "-" : "";
  const std::string whole(text.take_digits());
  if (whole == "10" && text.rest().starts_with('^')) {
    const std::optional<int> decade = text.take_power();
    return decade ? std::optional(Decimal{sign + "1", *decade}) : std::nullopt;
  }
  const bool comma = text.take(",");
  const std::string fraction(comma || text.take(".") ? text.take_digits() : "");
  if (fraction.empty() && (comma || whole.empty())) return std::nullopt;
  const std::optional<int> decade = take_decade(text);
  const bool may_be_thousands = !whole.empty() && whole.size() <= 3 && whole.front() != '0' && fraction.size() == 3;
  return Decimal{sign + "0" + whole + "." + fraction, decade.value_or(0), comma && may_be_thousands && !decade};
}

inline std::optional<double> in_si(const Decimal& number, const Unit& unit) {
  const std::optional<double> value = number_from(number.digits + "e" + std::to_string(number.decade + unit.decade));
  return value && std::isfinite(*value * unit.factor) ? std::optional(*value * unit.factor) : std::nullopt;
}

inline bool measures(const Unit& unit, std::string_view reference) {
  return unit.powers == parse_unit(reference)->powers;
}

/// The unit, with what only the dimension can tell: that a hertz is a turn a second, or an energy is per mole.
inline std::optional<Unit> unit_for(std::string_view text, Dimension dimension) {
  if (dimension == Dimension::rotation && is_one_of(text, "Hz hz")) return parse_unit("rps");
  const std::optional<Unit> unit = parse_unit(text);
  if (unit && dimension == Dimension::energy && measures(*unit, "J/mol")) {
    return Unit{parse_unit("J")->powers, unit->decade, unit->factor / avogadro_constant};
  }
  return unit;
}

inline std::string expectation(Dimension dimension) {
  const DimensionWords& words = words_for(dimension);
  const std::string example = words.usual_unit.empty() ? "" : ", in a unit such as " + std::string(words.usual_unit);
  return "expected " + std::string(words.noun) + example;
}

inline std::string unit_problem(std::string_view text, const std::optional<Unit>& unit) {
  if (text.empty()) return "the unit is missing";
  if (!unit) return in_quotes(text) + " is not a known unit (letter case matters)";
  for (const DimensionWords& words : dimension_words) {
    if (measures(*unit, words.si_unit)) return "this is " + std::string(words.noun);
  }
  return "the unit is of the wrong kind";
}

}  // namespace detail

/// The SI value of a number with its unit, whatever the locale.
///
/// Units may be spelled in any usual way: `um`, `µm`; `cm^2/s`, `cm2/s`, `cm² s⁻¹`; `mM`, `mol/L`; `1/(M s)`,
/// `M-1 s-1`; `K`, `degC`. Numbers may have `−`, `× 10⁻⁵`, or a decimal comma that cannot be a thousands separator.
/// Throws a ParameterError with `name` if the text is over 200 bytes or not a finite quantity of that dimension.
inline double parse_quantity(std::string_view text, Dimension dimension, std::string_view name = "value") {
  const auto mistake = [&](const std::string& problem, DiagnosticCode code = DiagnosticCode::bad_value) {
    return ParameterError(std::string(name), detail::in_quotes(text), problem + "; " + detail::expectation(dimension),
                          code);
  };
  if (text.size() > detail::max_quantity_length) throw mistake("this is too long");
  std::string plain = detail::keyboard_spelling(text);
  plain.erase(plain.find_last_not_of(' ') + 1);
  detail::Scanner scanner(plain);
  scanner.skip_spaces();
  const std::optional<detail::Decimal> number = detail::take_decimal(scanner);
  if (!number) throw mistake("this does not start with a number");
  if (number->ambiguous_comma) throw mistake("the comma may mark decimals or thousands, so write a point or nothing");
  scanner.skip_spaces();

  const std::string_view symbol = scanner.rest();
  const bool celsius = symbol == "deg C" || detail::is_one_of(symbol, "degC C celsius Celsius");
  const std::optional<detail::Unit> unit = detail::unit_for(celsius ? "K" : symbol, dimension);
  if (!unit || !detail::measures(*unit, si_unit(dimension)))
    throw mistake(detail::unit_problem(symbol, unit), DiagnosticCode::bad_unit);
  const std::optional<double> value = detail::in_si(*number, *unit);
  if (!value) throw mistake("the number is out of range");
  return celsius ? *value + 273.15 : *value;
}

/// An SI value with its unit, such as `3e-06 m`. parse_quantity() reads it back exactly.
inline std::string quantity_text(double value, Dimension dimension) {
  return detail::exact_text(value) + (dimension == Dimension::none ? "" : " ") + std::string(si_unit(dimension));
}

}  // namespace emuvolt
