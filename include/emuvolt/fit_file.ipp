#pragma once

#include <toml++/toml.h>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/file/data_entry.hpp"
#include "emuvolt/fit_file.hpp"

namespace emuvolt {
namespace detail::fitting {

struct LoadedFile {
  Case guess;
  Entries entries;
  std::vector<std::string> measured_files{};
};

inline ParameterEntry parameter_entry(const Source& source, const toml::table& table, std::size_t number,
                                      const Case& guess) {
  const EntryReader entry(source, table, dotted("fit.parameter", number), {"key", "also", "min", "max"});
  entry.require("key");
  ParameterEntry result{.line = line_of(*table.get("key"))};
  const auto add = [&](const toml::node& node, const std::string& field) {
    add_key(result, guess, text_of(node, field), field);
  };
  entry.if_given("key", add);
  entry.if_given("also", [&](const toml::node& node, const std::string& field) {
    if (!node.is_array()) return add(node, field);
    for (const toml::node& element : *node.as_array()) add(element, field);
  });
  const Dimension dimension = guess.dimension(result.keys.front());
  result.min = entry.quantity("min", dimension).value_or(-infinite);
  result.max = entry.quantity("max", dimension).value_or(infinite);
  return result;
}

inline LoadedFile load_fit_file(const std::shared_ptr<const Source>& source, const PathReader& read,
                                bool needs_parameters) {
  const toml::table root = parse_toml(*source);
  LoadedFile file{Case(document_from(source, root, "fit")), {.source = source, .is_fit_file = true}};
  std::vector<ParameterEntry>& parameters = file.entries.parameters;
  for (const toml::table* table : entries_of(*source, root, "parameter", needs_parameters))
    parameters.push_back(parameter_entry(*source, *table, parameters.size() + 1, file.guess));
  refuse_overlapping_keys(file.entries);
  file.entries.curves = curve_entries(*source, root, file.guess, read, file.measured_files);
  return file;
}

}  // namespace detail::fitting

EMUVOLT_API FitFile::FitFile(detail::fitting::LoadedFile loaded)
    : FitProblem(std::make_shared<const detail::fitting::Entries>(std::move(loaded.entries)), std::move(loaded.guess)),
      text_(document_of(guess()).source->text()),
      measured_files_(std::move(loaded.measured_files)) {}

EMUVOLT_API FitFile read_fit_file(const std::filesystem::path& path, RecordReader read) {
  return FitFile(detail::fitting::load_fit_file(detail::read_source(path), read, true));
}

EMUVOLT_API FitFile parse_fit_file(std::string_view text, std::string name, NamedFiles files, RecordParser parse) {
  const auto source = detail::make_source(text, std::move(name), std::move(files));
  const auto read = [source, parse](const std::filesystem::path& path, const ReadOptions& options) {
    return parse(*source->held(path), options, path_to_utf8(path));
  };
  return FitFile(detail::fitting::load_fit_file(source, read, false));
}

}  // namespace emuvolt
