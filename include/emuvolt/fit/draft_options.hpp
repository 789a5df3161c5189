#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "emuvolt/choice.hpp"
#include "emuvolt/measured/measurement.hpp"
#include "emuvolt/phase.hpp"

namespace emuvolt {

/// The form of an electrode whose size is known.
enum class ElectrodeShape {
  flat,        ///< A disk if the curves are slow enough for its edge to matter, else a plane.
  planar,      ///< A plane.
  disk,        ///< A disk in an insulating plane.
  sphere,      ///< A whole sphere.
  hemisphere,  ///< Half a sphere on an insulating plane.
};

/// See Choice.
constexpr auto choice_words(ElectrodeShape /*any*/) {
  return detail::word_list("flat", "planar", "disk", "sphere", "hemisphere");
}

/// What draft_fit_file() cannot read from the curves.
struct DraftOptions {
  double concentration = required;              ///< mol/m³ of the one species in solution, positive.
  std::optional<double> area{};                 ///< m², positive. Give this or #radius.
  std::optional<double> radius{};               ///< m, positive.
  ElectrodeShape shape = ElectrodeShape::flat;  ///< How the two are related.
  double temperature = 298.15;                  ///< K, positive.
  /// V/s, for files without times: one for all, or one for each file. With none, a name such as `50mVs.csv` gives it.
  std::vector<double> scan_rates{};
  ReadOptions reading{};           ///< For all the files. Its own scan rate and area are not used.
  std::filesystem::path folder{};  ///< Where the fit file will lie. Relative paths are written from there.
};

}  // namespace emuvolt
