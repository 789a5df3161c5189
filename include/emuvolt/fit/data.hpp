#pragma once

#include <optional>
#include <string>

#include "emuvolt/choice.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// The upper limit of FitData::cycles_before.
inline constexpr int max_cycles_before = 100;

/// A background current that is fitted along with the parameters, for each curve on its own.
enum class Baseline {
  none,      ///< The model explains the whole current.
  constant,  ///< An offset.
  linear,    ///< An offset and a term proportional to the potential.
};

/// See Choice.
constexpr auto choice_words(Baseline /*any*/) { return detail::word_list("none", "constant", "linear"); }

/// A range of potentials, both ends included.
struct PotentialWindow {
  double low = -infinite;  ///< V.
  double high = infinite;  ///< V, above #low.
};

/// One measured curve, and which part of it counts. Whatever came before that part is still simulated.
///
/// What the rows do not show comes from Measurement::settings: a pulse technique's amplitude and durations, and the
/// potential of a spectrum, which is at open circuit if there is none. A spectrum's hold is its quiet time. Spectra
/// and current steps take no baseline or blank, and spectra no window.
struct FitData {
  Measurement measurement{};           ///< Simulated as its technique says, with its quiet time if it has one.
  std::string name{};                  ///< For messages; "curve 1", "curve 2", ... unless given.
  PotentialWindow window{};            ///< Only rows at these potentials count.
  std::optional<int> cycle{};          ///< Only this cycle counts, from 1. All do unless given.
  Baseline baseline = Baseline::none;  ///< What is added to the simulated current.
  std::optional<Measurement> blank{};  ///< The same program without the analyte, to be subtracted.
  /// How often the record's first cycle was run before the record began, up to #max_cycles_before. For sweeps,
  /// staircases and potential steps. Unless it is given, a record that looks like a later cycle gets a warning.
  std::optional<int> cycles_before{};
};

}  // namespace emuvolt
