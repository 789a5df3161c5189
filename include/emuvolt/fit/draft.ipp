#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/fit/detail/draft/write.hpp"
#include "emuvolt/fit/draft.hpp"
#include "emuvolt/io/detail/words.hpp"

namespace emuvolt {
namespace detail::drafting {

inline void validate_request(std::size_t files, const DraftOptions& options) {
  if (files == 0) throw InputError("a draft needs at least one measured file");
  require_positive("concentration", options.concentration);
  require_positive("temperature", options.temperature);
  if (options.scan_rates.size() <= 1 || options.scan_rates.size() == files) return;
  throw InputError("there are " + std::to_string(options.scan_rates.size()) + " scan rates for " +
                   std::to_string(files) + " files; give one for all, or one for each");
}

inline std::vector<std::string> notes_on(const std::vector<DraftFile>& files, const Guesses& guesses) {
  std::vector<std::string> waves;
  waves.reserve(guesses.steps.size());
  for (const StepGuess& step : guesses.steps)
    waves.push_back((step.seen.oxidises ? "an oxidation at " : "a reduction at ") + volts(step.seen.forward.potential));
  std::vector<std::string> notes{"The curves show " + listed(waves) + "."};
  for (const DraftFile& file : files) {
    if (file.reading.steps.size() == guesses.steps.size()) continue;
    notes.push_back(file.curve.name + " shows another number of waves, " + std::to_string(file.reading.steps.size()) +
                    ".");
  }
  if (guesses.product_concentration > 0)
    notes.emplace_back(
        "The record starts on a wave, so both forms are taken to be in solution; species A has the "
        "concentration given.");
  if (guesses.diffusion < 1e-12 || guesses.diffusion > 5e-9) {
    notes.push_back("D = " + diffusivity(guesses.diffusion) +
                    " is unusual. Check the concentration, the electrode's size and the scan rate, and whether the "
                    "wave has several electrons or comes from the surface.");
  }
  return notes;
}

}  // namespace detail::drafting

EMUVOLT_API Draft draft_fit_file(const std::vector<std::filesystem::path>& paths, const DraftOptions& options,
                                 RecordReader read) {
  namespace drafting = detail::drafting;
  drafting::validate_request(paths.size(), options);
  const double area = drafting::electrode_of(options).area;
  const std::vector<double>& rates = options.scan_rates;
  std::vector<drafting::DraftFile> files;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const std::optional<double> rate = rates.empty() ? std::nullopt : std::optional(rates[i % rates.size()]);
    files.push_back(drafting::read_file(paths[i], rate, area, options, read));
  }
  const drafting::Guesses guesses = drafting::guesses_from(files, options);
  drafting::Assumptions assumptions;
  Draft draft{drafting::fit_file_text(files, guesses, options, assumptions), drafting::notes_on(files, guesses)};
  for (const auto& assumed : assumptions) draft.notes.push_back(detail::listed(assumed.second) + ": " + assumed.first);
  return draft;
}

}  // namespace emuvolt
