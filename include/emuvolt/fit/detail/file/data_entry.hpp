#pragma once

// The tables [[fit.data]] and [fit.defaults].

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/case/detail/assign.hpp"
#include "emuvolt/fit/detail/file/entry_reader.hpp"
#include "emuvolt/fit/detail/problem/stated_program.hpp"
#include "emuvolt/io/path.hpp"

namespace emuvolt::detail::fitting {

/// Reads the measured file at a path.
using PathReader = std::function<Measurement(const std::filesystem::path&, const ReadOptions&)>;

inline ReadOptions read_options_of(const EntryReader& entry) {
  return {.scan_rate = entry.quantity("scan_rate", Dimension::scan_rate),
          .sign = entry.choice<SignConvention>("sign"),
          .decimal_mark = entry.choice<DecimalMark>("decimal_mark"),
          .time_column = entry.text("time_column"),
          .potential_column = entry.text("potential_column"),
          .current_column = entry.text("current_column"),
          .time_unit = entry.text("time_unit"),
          .potential_unit = entry.text("potential_unit"),
          .current_unit = entry.text("current_unit"),
          .area = entry.quantity("area", Dimension::area),
          .technique = entry.choice<Technique>("technique", [](Technique one) { return traits_of(one).can_be_fitted; }),
          .imaginary = entry.choice<ImaginarySign>("imaginary"),
          .record = entry.text("record"),
          .sheet = entry.text("sheet")};
}

inline PotentialWindow window_of(const toml::node& node, const std::string& key) {
  const toml::array* ends = node.as_array();
  if (ends == nullptr || ends->size() != 2) {
    throw ParameterError(key, shown(node), R"(expected two potentials, such as ["-0.3 V", "0.1 V"])");
  }
  const double one = quantity_of((*ends)[0], Dimension::potential, key);
  const double other = quantity_of((*ends)[1], Dimension::potential, key);
  return {std::min(one, other), std::max(one, other)};
}

inline std::optional<int> whole_number(const EntryReader& entry, const std::string& field, int least, int most) {
  std::optional<int> value;
  entry.if_given(field, [&](const toml::node& node, const std::string& key) {
    const double number = node.is_number() ? number_in(node) : -1;
    if (!(number >= least && number <= most && number == std::floor(number))) {
      throw ParameterError(key, shown(node),
                           "expected a whole number, from " + std::to_string(least) + " to " + std::to_string(most));
    }
    value = static_cast<int>(number);
  });
  return value;
}

/// Adds each value under its dotted key, so that a curve's own keys replace the defaults one by one.
inline void add_flat(const std::string& key, const toml::node& node, toml::table& flat) {
  if (const toml::table* table = node.as_table()) {
    for (const auto& member : in_file_order(*table)) add_flat(dotted(key, member.first), *member.second, flat);
    return;
  }
  for (const char* phase : {".oil", ".water"}) flat.erase(key + phase);
  node.visit([&](const auto& value) { flat.insert_or_assign(key, value); });
}

inline OwnKeys own_keys(const toml::table& flat) {
  OwnKeys own;
  for (const auto& member : in_file_order(flat)) own.keys.push_back(member.first);
  own.set_in = [flat](Case& target) {
    TomlAssigner assigner(document_of(target), false);
    for (const auto& member : in_file_order(flat)) assigner.collect(member.first, *member.second);
    assigner.assign_all();
  };
  return own;
}

/// Adds the model's keys in `set` to `settings`, and returns the program's. A table file there is relative to the fit
/// file, like every other file in it.
inline OwnKeys add_settings(const Source& source, const toml::node& node, const std::string& key,
                            toml::table& settings) {
  if (!node.is_table()) {
    throw ParameterError(key, shown(node), R"(expected a table, such as { "species.A.concentration" = "2 mM" })");
  }
  toml::table flat;
  add_flat("", node, flat);
  if (auto* file = flat["medium.file"].as_string()) *file = path_to_utf8(source.resolve(file->get()));
  toml::table program;
  for (const auto& member : in_file_order(flat))
    add_flat(member.first, *member.second, member.first.starts_with("program.") ? program : settings);
  return own_keys(program);
}

/// Reads `file` and `blank`, and adds their names to `files`.
inline void read_files(const Source& source, const EntryReader& entry, const PathReader& read, CurveEntry& result,
                       std::vector<std::string>& files) {
  const ReadOptions options = read_options_of(entry);
  std::vector<std::filesystem::path> paths;
  const auto read_file = [&](const toml::node& node, const std::string& key) {
    const std::filesystem::path& path = paths.emplace_back(source.resolve(text_of(node, key)));
    source.require_file(path, key, text_of(node, key));
    files.push_back(path_to_utf8(path));
    return read(path, options);
  };
  entry.if_given("file", [&](const auto& node, const auto& key) {
    result.data.measurement = read_file(node, key);
    result.file_line = line_of(node);
  });
  entry.if_given("blank", [&](const auto& node, const auto& key) { result.data.blank = read_file(node, key); });
  if (options.technique) return;
  result.read_as = [=](Technique technique, FitData& data) {
    ReadOptions named = options;
    named.technique = technique;
    data.measurement = read(paths.front(), named);
    if (data.blank) data.blank = read(paths.back(), named);
  };
}

inline CurveEntry curve_entry(const Source& source, const EntryReader& entry, const EntryReader& defaults,
                              const PathReader& read, std::vector<std::string>& files) {
  entry.require("file");
  CurveEntry result;
  FitData& data = result.data;
  data.name = entry.text("file");
  data.baseline = entry.choice<Baseline>("baseline").value_or(Baseline::none);
  entry.if_given("window", [&](const auto& node, const auto& key) { data.window = window_of(node, key); });
  data.cycle = whole_number(entry, "cycle", 1, 1'000'000'000);
  data.cycles_before = whole_number(entry, "cycles_before", 0, max_cycles_before);
  read_files(source, entry, read, result, files);
  toml::table settings;
  const auto add_set_of = [&](const EntryReader& giver, OwnKeys& program) {
    giver.if_given("set", [&](const toml::node& node, const std::string& key) {
      program = add_settings(source, node, key, settings);
      result.settings_line = line_of(node);
    });
  };
  add_set_of(defaults, result.shared_program);
  if (entry.has_own("set")) add_set_of(entry, result.own_program);
  result.settings = own_keys(settings);
  for (const char* field : {"window", "baseline", "blank", "cycles_before"}) {
    if (!entry.has_own(field)) result.inherited.emplace_back(field);
  }
  return result;
}

inline std::vector<CurveEntry> curve_entries(const Source& source, const toml::table& root, const Case& guess,
                                             const PathReader& read, std::vector<std::string>& files) {
  std::vector<std::string> keys = pieces_of(
      "scan_rate window baseline blank cycle cycles_before sign set decimal_mark area time_column potential_column "
      "current_column time_unit potential_unit current_unit technique imaginary record sheet",
      ' ');
  const toml::table none;
  const toml::node* shared = root["fit"]["defaults"].node();
  if (shared != nullptr && !shared->is_table())
    source.fail(line_of(*shared), "write this as one table, [fit.defaults]");
  const EntryReader defaults(source, shared != nullptr ? *shared->as_table() : none, "fit.defaults", keys);
  keys.emplace_back("file");
  std::vector<CurveEntry> entries;
  for (const toml::table* table : entries_of(source, root, "data", true)) {
    const EntryReader reader(source, *table, dotted("fit.data", entries.size() + 1), keys, &defaults);
    CurveEntry& entry = entries.emplace_back(curve_entry(source, reader, defaults, read, files));
    // Already here, so that the notes on each file are those of its true technique.
    entry.data = located(source, entry.settings_line, [&] { return read_as_stated(entry, {guess, entry}); });
  }
  return entries;
}

}  // namespace emuvolt::detail::fitting
