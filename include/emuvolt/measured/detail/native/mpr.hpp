#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/formats/biologic.hpp"
#include "emuvolt/measured/detail/native/mpr_columns.hpp"
#include "emuvolt/measured/detail/native/mpr_modules.hpp"
#include "emuvolt/measured/detail/records.hpp"

// The rows are written out as EC-Lab would export them, so that one reader and one set of options serve both.
namespace emuvolt::detail::measured {

struct MprColumn {
  unsigned id = 0;
  std::string_view name{};
  bool essential = true;  ///< Without it the record would be another.
  std::size_t offset = 0;
};

inline constexpr unsigned mpr_mode = 1;
inline constexpr unsigned mpr_error = 3;
inline constexpr unsigned mpr_control = 5;  ///< Volts or milliamperes, by the mode.

inline constexpr std::array<MprColumn, 19> mpr_columns{{
    {mpr_mode, "mode"},
    {mpr_error, "error"},
    {32, "freq/Hz"},
    {37, "Re(Z)/Ohm"},
    {38, "-Im(Z)/Ohm"},
    {4, "time/s"},
    {6, "Ewe/V"},
    {77, "<Ewe>/V"},
    {174, "<Ewe>/V"},
    {11, "<I>/mA"},
    {76, "<I>/mA"},
    {8, "I/mA"},
    {19, "control/V", false},
    {20, "control/mA", false},
    {mpr_control, "control/mA", false},
    {24, "cycle number", false},
    {9, "Ece/V", false},
    {441, "<Ece>/V", false},
    {471, "<Ece>/V", false},
}};

/// By the first byte of the settings. Waits and sequences of several kinds are left to their rows.
inline std::optional<Technique> mpr_technique(std::string_view contents, Report& report) {
  const std::optional<MprModule> settings = find_module(contents, "VMP Set", report);
  if (!settings || settings->body.empty()) refuse_damaged(report, "it has no module of settings");
  const std::string number = std::to_string(little_endian(settings->body.substr(0, 1)));
  if (is_one_of(number, "6 51 108")) return Technique::sweeps;
  if (is_one_of(number, "24 117")) return Technique::steps;
  if (is_one_of(number, "4 25 118 119 136")) return Technique::current_steps;
  if (is_one_of(number, "29 30 50")) return Technique::impedance;
  if (number == "11") return Technique::open_circuit;
  if (!is_one_of(number, "28 127")) {
    report.note(DiagnosticCode::assumed,
                "BioLogic's technique number " + number + " is not known, so the rows were judged; see `technique`.");
  }
  return std::nullopt;
}

/// Whether no row is under potential control, so that the control column holds a current throughout.
inline bool controls_current(const MprTable& table, std::optional<std::size_t> flags) {
  bool found = false;
  for (std::size_t row = 0; flags && row < table.rows.size(); row += table.width) {
    const std::uint64_t mode = little_endian(table.rows.substr(row + *flags, 1)) & 3U;
    if (mode != 1 && mode != 3) return false;
    found = found || mode == 1;
  }
  return found;
}

inline std::vector<MprColumn> find_mpr_columns(const MprTable& table, Report& report) {
  const MprRow row(table.ids, table.width, report);
  std::vector<MprColumn> columns;
  for (MprColumn column : mpr_columns) {
    const std::optional<std::size_t> offset = row.offset(column.id);
    if (!offset && row.has(column.id) && column.essential) {
      report.fail(0, "the columns with " + row.unknown_text() +
                         " are not known, and the rows' width does not prove where " + std::string(column.name) +
                         " lies; in EC-Lab, use Experiment > Export as Text");
    }
    if (!offset || (column.id == mpr_control && !controls_current(table, row.offset(mpr_mode)))) continue;
    column.offset = *offset;
    columns.push_back(column);
  }
  if (!row.unknown_text().empty())
    report.note(DiagnosticCode::left_out, "Left out the unknown columns, with " + row.unknown_text() + ".");
  return columns;
}

inline std::string mpr_cell(std::string_view row, const MprColumn& column) {
  const std::size_t width = mpr_width(column.id).value_or(1);
  const std::uint64_t bits = little_endian(row.substr(column.offset, width));
  if (width == 1) return std::to_string(column.id == mpr_mode ? bits & 3U : (bits >> 3U) & 1U);
  if (width == 8) return exact_text(std::bit_cast<double>(bits));
  constexpr int digits_of_a_float = 9;
  return number_text(static_cast<double>(std::bit_cast<float>(static_cast<std::uint32_t>(bits))), digits_of_a_float);
}

inline Measurement read_mpr(std::string_view contents, ReadOptions options, Report& report) {
  const MprTable table = mpr_table(contents, report);
  const std::vector<MprColumn> columns = find_mpr_columns(table, report);
  if (columns.size() < 2)
    report.fail(0, "this BioLogic file has no known columns of potentials, currents or impedances");
  const bool has_mode = columns.front().id == mpr_mode;
  std::string text;
  for (std::string_view rows = table.rows; !rows.empty(); rows.remove_prefix(table.width)) {
    const bool rests = has_mode && mpr_cell(rows, columns.front()) == "3";
    for (const MprColumn& column : columns)
      text.append(rests && column.id == mpr_control ? "0" : mpr_cell(rows, column)).push_back('\t');
    text.back() = '\n';
  }
  Layout layout{.format = "BioLogic",
                .technique = mpr_technique(contents, report),
                .parts = {Lines(text)},
                .columns = biologic_names,
                .anodic_positive = true};
  for (const MprColumn& column : columns) layout.names.emplace_back(column.name);
  if (has_mode) read_modes(layout, Lines(text));
  options.decimal_mark = DecimalMark::point;
  return read_chosen_record({layout}, options, report);
}

}  // namespace emuvolt::detail::measured
