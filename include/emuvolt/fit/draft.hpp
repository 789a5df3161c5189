#pragma once

/// @file
/// A first fit file, with guesses read from measured curves: draft_fit_file(). It needs Eigen only.

#include <filesystem>
#include <string>
#include <vector>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/draft_options.hpp"
#include "emuvolt/measured/read.hpp"

namespace emuvolt {

/// A drafted fit file.
struct Draft {
  std::string text{};                ///< In TOML, with comments.
  std::vector<std::string> notes{};  ///< What was found or assumed, in whole sentences for the user. Show them.
};

/// Writes a fit file for sweeps, staircases, square waves or differential pulses of one solution. It has one electron
/// transfer for each wave, and guesses for their potentials and rates, D, the resistance and the capacitance.
///
///     const Draft draft = draft_fit_file({"50mVs.mpt", "200mVs.mpt"}, {.concentration = 1_mM, .radius = 1.5_mm});
///
/// Pass read_native() as `read` for native files. Throws InputError if an option is out of range, a file cannot be
/// used, or no curve has a wave.
EMUVOLT_API Draft draft_fit_file(const std::vector<std::filesystem::path>& paths, const DraftOptions& options,
                                 RecordReader read = read_record);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/draft.ipp"
#endif
