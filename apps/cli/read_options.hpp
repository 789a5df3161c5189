#pragma once

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::cli {

/// `value` is a double, or an optional one.
template <class Value>
CLI::Option* add_quantity(CLI::App& command, const std::string& flag, const std::string& kind, Dimension dimension,
                          Value& value, const std::string& description) {
  const auto set = [=, &value](const std::string& text) { value = parse_quantity(text, dimension, flag); };
  return command.add_option_function<std::string>(flag, set, description)->type_name(kind);
}

/// An option that takes one of an enumeration's words, from the `first` of them on. `value` may be an optional one.
template <Choice T, class Value>
void add_choice(CLI::App& command, const std::string& flag, Value& value, const std::string& description,
                std::size_t first = 0) {
  const auto all = choice_words(T{});
  const std::vector<std::string> words(all.begin() + first, all.end());
  const auto set = [&value](const std::string& word) { value = choice_named<T>(word).value(); };
  command.add_option_function<std::string>(flag, set, description)
      ->type_name(fmt::format("{}", fmt::join(words, "|")))
      ->check(CLI::IsMember(words).description(""));
}

inline void add_read_column(CLI::App& command, const std::string& quantity, std::string& column, std::string& unit) {
  command.add_option("--" + quantity + "-column", column, "The " + quantity + " column's name, or its number from 1")
      ->type_name("COLUMN");
  command.add_option("--" + quantity + "-unit", unit, "Its unit, in place of the file's")->type_name("UNIT");
}

inline void add_read_technique(CLI::App& command, std::optional<Technique>& technique) {
  const std::string names = fmt::format("{}", fmt::join(choice_words(Technique{}), ","));
  const auto set = [=, &technique](const std::string& name) {
    technique = technique_from_name(name);
    if (!technique) throw ParameterError("--technique", name, "expected one of " + names);
  };
  command.add_option_function<std::string>("--technique", set, "In place of the file's: " + names)->type_name("NAME");
}

/// Those that every command which reads measured files has.
inline void add_read_options(CLI::App& command, ReadOptions& options) {
  command
      .add_option("--record", options.record, "Of several measurements or electrodes (default: the first, or the disk)")
      ->type_name("NAME|N");
  command.add_option("--sheet", options.sheet, "Of a workbook (default: the first with numbers)")->type_name("NAME|N");
  add_read_technique(command, options.technique);
  add_choice<SignConvention>(command, "--sign", options.sign,
                             "The file's convention (default: by its format, else by the curve)");
  add_read_column(command, "potential", options.potential_column, options.potential_unit);
  add_read_column(command, "current", options.current_column, options.current_unit);
  add_read_column(command, "time", options.time_column, options.time_unit);
  add_choice<DecimalMark>(command, "--decimal-mark", options.decimal_mark,
                          "For numbers such as 1,234 (default: by the file's other numbers)");
}

}  // namespace emuvolt::cli
