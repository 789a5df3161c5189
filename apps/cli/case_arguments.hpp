#pragma once

#include <CLI/CLI.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "emuvolt/case_file.hpp"

namespace emuvolt::cli {

/// The two sides of KEY=VALUE. `form` is the option with what it takes, for the message.
inline std::pair<std::string, std::string> split_assignment(const std::string& text, std::string_view form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw InputError("expected " + std::string(form) + ", not " + in_quotes(text));
  }
  return {canonical_key(text.substr(0, equals)), text.substr(equals + 1)};
}

inline void apply_settings(Case& target, const std::vector<std::string>& settings) {
  for (const std::string& setting : settings) {
    const auto [key, value] = split_assignment(setting, "--set KEY=VALUE");
    try {
      target.set(key, value);
    } catch (const ParameterError& error) {
      throw InputError(std::string("--set ") + error.what());
    }
  }
}

/// CASE and --set.
struct CaseArguments {
  std::string file;
  std::vector<std::string> settings;

  void add_to(CLI::App& command) {
    command.add_option("CASE", file, "The case file (TOML); - is standard input")->type_name("")->required();
    add_settings(command, settings);
  }

  Case read() const {
    Case found = read_case(input_path(file));
    apply_settings(found, settings);
    return found;
  }
};

}  // namespace emuvolt::cli
