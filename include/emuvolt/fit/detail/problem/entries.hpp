#pragma once

// What a FitProblem holds, whether it came from a fit file or from memory.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "emuvolt/case/detail/edit.hpp"
#include "emuvolt/fit/problem_parts.hpp"

namespace emuvolt::detail::fitting {

/// Keys that a curve gives values of its own.
struct OwnKeys {
  std::vector<std::string> keys{};
  std::function<void(Case&)> set_in = [](Case& /*unchanged*/) {};
};

/// One curve. Lines are those of a fit file, or 0.
struct CurveEntry {
  FitData data{};
  std::function<void(Technique, FitData&)> read_as{};  ///< Empty if its technique was stated.
  OwnKeys settings{};                                  ///< But for the keys of the program.
  OwnKeys shared_program{};                            ///< Those that it takes from [fit.defaults].
  OwnKeys own_program{};
  std::vector<std::string> inherited{};  ///< The members of `data` that it takes from the defaults.
  std::size_t settings_line = 0;
  std::size_t file_line = 0;
};

/// One parameter.
struct ParameterEntry {
  std::vector<std::string> keys{};  ///< The one that names it, then those tied to it.
  double min = -infinite;
  double max = infinite;
  std::size_t line = 0;
};

/// All that a FitProblem has beside its guess.
struct Entries {
  std::shared_ptr<const Source> source{};  ///< What the lines are of.
  std::vector<ParameterEntry> parameters{};
  std::vector<CurveEntry> curves{};
  /// Its program is meant for the fit. Any other case has a whole program as a rule, so unused keys are no mistake.
  bool is_fit_file = false;
};

/// `field` says where the key was given, for messages.
inline void add_key(ParameterEntry& parameter, const Case& guess, const std::string& given, const std::string& field) {
  const std::string key = plain_key(given);
  if (!guess.rule(key).is_of_model())
    throw ParameterError(field, in_quotes(given),
                         "only keys of the model can be fitted; the program comes from the data");
  parameter.keys.push_back(key);
  if (guess.dimension(key) != guess.dimension(parameter.keys.front()))
    throw ParameterError(field, in_quotes(given), "its unit differs from that of " + parameter.keys.front());
}

/// `species.A.diffusion` includes `species.A.diffusion.oil`.
inline void refuse_overlapping_keys(const Entries& entries) {
  std::vector<std::string> seen;
  for (const ParameterEntry& parameter : entries.parameters) {
    for (const std::string& key : parameter.keys) {
      const auto overlaps = [&](const std::string& other) { return is_within(key, other) || is_within(other, key); };
      if (std::any_of(seen.begin(), seen.end(), overlaps))
        located(*entries.source, parameter.line, [&] { refuse_key(key, "this key is fitted twice"); });
      seen.push_back(key);
    }
  }
}

}  // namespace emuvolt::detail::fitting
