#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/io/detail/decode.hpp"
#include "emuvolt/measured.hpp"

/// One small voltammogram at 0.1 V/s, which the tests and the sample files write in many ways.
namespace small_curve {

inline const std::vector<double> seconds{0, 1, 2, 3, 4, 5, 6, 7, 8};
inline const std::vector<double> volts{0, 0.1, 0.2, 0.3, 0.4, 0.3, 0.2, 0.1, 0};
inline const std::vector<double> amperes{0.5e-6, 1.5e-6, 8e-6, 5e-6, 4e-6, 1e-6, -5e-6, -2e-6, -1e-6};

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// The pattern once for each row, with {s}, {ms}, {V}, {mV}, {A}, {uA} and {-A} filled in.
inline std::string rows(const std::string& pattern) {
  using emuvolt::detail::number_text;
  std::string text;
  for (std::size_t i = 0; i < volts.size(); ++i) {
    std::string row = replaced(pattern, "{s}", number_text(seconds[i]));
    row = replaced(replaced(row, "{ms}", number_text(1e3 * seconds[i])), "{V}", number_text(volts[i]));
    row = replaced(replaced(row, "{mV}", number_text(1e3 * volts[i])), "{A}", number_text(amperes[i]));
    row = replaced(replaced(row, "{uA}", number_text(1e6 * amperes[i])), "{-A}", number_text(-amperes[i]));
    text += row + "\n";
  }
  return text;
}

inline std::string clean() { return "t (s),E (V),I (A)\n" + rows("{s},{V},{A}"); }

inline void check_close(const std::vector<double>& got, const std::vector<double>& wanted, double within = 0) {
  REQUIRE(got.size() == wanted.size());
  for (std::size_t i = 0; i < got.size(); ++i) {
    CAPTURE(i);
    CHECK(std::abs(got[i] - wanted[i]) <= within + 1e-12 * std::abs(wanted[i]));
  }
}

inline void check_curve(const emuvolt::Measurement& data) {
  check_close(data.time, seconds);
  check_close(data.potential, volts);
  check_close(data.current, amperes);
  CHECK(data.cycle == std::vector<int>(volts.size(), 1));
  CHECK(data.scan_rate.value_or(0) == doctest::Approx(0.1));
}

inline emuvolt::Measurement parse(const std::string& text) {
  return emuvolt::parse_measurement(text, {.scan_rate = 0.1});
}

inline bool notes(const emuvolt::Measurement& data, std::string_view words) {
  return std::any_of(data.notes.begin(), data.notes.end(),
                     [words](const std::string& note) { return note.find(words) != std::string::npos; });
}

template <class Read>
void check_fails(const Read& read, const std::string& words) {
  std::string message = "no error";
  try {
    read();
  } catch (const emuvolt::InputError& error) {
    message = error.what();
  }
  CAPTURE(message);
  CAPTURE(words);
  CHECK(message.find(words) != std::string::npos);
}

inline void check_refused(const std::string& text, const std::string& words, const emuvolt::ReadOptions& options = {},
                          const std::string& name = "cv") {
  check_fails([&] { emuvolt::parse_measurement(text, options, name); }, words);
}

inline std::string sample(const std::string& name) {
  return emuvolt::detail::read_bytes(EMUVOLT_MEASURED_FILES "/" + name);
}

}  // namespace small_curve
