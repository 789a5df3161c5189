#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "emuvolt/measured/detail/columns.hpp"

// A pulse technique's rows lie on a straight ramp and would pass for a sweep, so only the file's words can tell.
namespace emuvolt::detail::measured {

inline bool has_word(std::string_view name, std::string_view wanted) {
  const Words words = words_of(name);
  return std::any_of(words.begin(), words.end(), [wanted](const std::string& word) { return is_one_of(word, wanted); });
}

inline bool is_pulse_technique(std::string_view name) {
  return has_word(name, "swv dpv npv squarewave") || (has_word(name, "square") && has_word(name, "wave")) ||
         (has_word(name, "differential normal") && has_word(name, "pulse"));
}

/// A difference of currents, by its name or by standing beside a forward and a reverse current. Those two alone may be
/// the sweeps of a cycle.
inline bool has_pulse_columns(const Names& names) {
  bool forward = false;
  bool reverse = false;
  bool net = false;
  for (const std::string& name : names) {
    if (meaning_of(name).role != Role::current) continue;
    if (has_word(name, "δ Δ delta idif idiff")) return true;
    (has_word(name, "for forward fwd ifwd") ? forward : has_word(name, "rev reverse irev") ? reverse : net) = true;
  }
  return forward && reverse && net;
}

inline bool is_pulsed(const Layout& layout, const Table& table, const Columns& columns) {
  const auto titled_so = [&](const Curve& curve) {
    return curve.potential < layout.titles.size() && is_pulse_technique(layout.titles[curve.potential]);
  };
  return is_pulse_technique(layout.technique) || has_pulse_columns(table.names) ||
         std::any_of(columns.curves.begin(), columns.curves.end(), titled_so);
}

}  // namespace emuvolt::detail::measured
