#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/plot/simulation.hpp"
#include "emuvolt/result.hpp"

namespace emuvolt {

/// One run of a family, such as a series of scan rates.
struct NamedResult {
  std::string name{};  ///< Plain UTF-8 text for the legend.
  Result result{};     ///< Its curve.
};

/// Which of `count` runs plot() draws: all, or max_plotted_curves spread evenly. The others need not be kept for it.
EMUVOLT_API std::vector<std::size_t> plotted_runs(std::size_t count);

/// The total current of each run, coloured along one scale in the order given; the potential if all impose a current.
///
/// The legend names up to 12 runs, and 6 of a larger family. Throws InputError if there is no run, or one without
/// samples.
EMUVOLT_API Figure plot(const std::vector<NamedResult>& family, Against against = Against::automatic);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/family.ipp"
#endif
