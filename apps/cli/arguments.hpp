#pragma once

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/batch.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/io/path.hpp"

namespace emuvolt::cli {

/// An argument, for a message.
inline std::string in_quotes(std::string_view text) { return '"' + std::string(text) + '"'; }

/// The library names an option as `current_unit`; here that is --current-unit.
inline std::string flag_for(std::string option) {
  std::replace(option.begin(), option.end(), '_', '-');
  return "--" + option;
}

/// Runs `action`, whose ParameterErrors are about options, and names those as flags.
template <class Action>
auto naming_flags(const Action& action) {
  try {
    return action();
  } catch (const ParameterError& error) {
    throw ParameterError(flag_for(error.name()), error.value(), error.rule(), error.code());
  } catch (const InputError& error) {
    throw InputError(with_option_names(error.what(), flag_for), error.code());
  }
}

/// "-" is standard input.
inline std::filesystem::path input_path(const std::string& name) {
  return path_from_utf8(name == "-" ? "/dev/stdin" : name);
}

/// An option that names a file to write. An empty name, as an unset shell variable gives, is refused.
inline CLI::Option* add_file(CLI::App& command, const std::string& flag, const std::string& kind, std::string& path,
                             const std::string& description) {
  const auto not_empty = [](const std::string& name) -> std::string { return name.empty() ? "the name is empty" : ""; };
  return command.add_option(flag, path, description)->type_name(kind)->check(not_empty);
}

inline void add_output(CLI::App& command, std::string& path) {
  add_file(command, "-o,--output", "CSV", path, "Write the data here, not to standard output");
}

inline void add_jobs(CLI::App& command, std::size_t& jobs) {
  command.add_option("-j,--jobs", jobs, "Runs at the same time (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, static_cast<int>(max_jobs)).description(""));
}

inline void add_settings(CLI::App& command, std::vector<std::string>& settings) {
  command.add_option("--set", settings, "Change a key, such as program.scan_rate=50mV/s; an empty value removes it")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

}  // namespace emuvolt::cli
