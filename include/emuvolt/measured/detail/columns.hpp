#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/detail/technique_names.hpp"
#include "emuvolt/measured/measurement.hpp"

namespace emuvolt::detail::measured {

/// The columns to read.
struct ChosenColumns {
  std::vector<CurveColumns> curves{};  ///< Several where scans stand side by side.
  std::size_t cycle = none;
  std::size_t flags = none;         ///< Marks the rows that the instrument doubts.
  std::size_t no_frequency = none;  ///< A column of frequencies, whose rows belong to another record.
  bool ragged = false;              ///< Longer records stand beside this one.
};

/// The start of the options' names for a time, a potential or a current.
inline std::string role_name(Role role) {
  return role == Role::time ? "time" : role == Role::potential ? "potential" : "current";
}

inline std::string_view name_at(const Table& table, std::size_t column) {
  return column < table.names.size() ? std::string_view(table.names[column]) : "";
}

inline std::string column_text(const Table& table, std::size_t column) {
  const std::string_view name = name_at(table, column);
  return "column " + std::to_string(column + 1) + (name.empty() ? "" : " (" + excerpt(name) + ")");
}

inline std::string names_text(const Table& table) {
  std::string text;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.names.size(), 20); ++i) {
    text += (i == 0 ? "the columns are " : ", ") + excerpt(table.names[i]);
  }
  return text.empty() ? "the columns have no names" : text;
}

/// Whether a name is some words, as FormatNames has them, and then only a unit for the role or nothing.
inline bool is_called(const Words& name, const std::string& wanted, Role role) {
  const Words stem = pieces(wanted, " ");
  if (name.size() < stem.size() || !std::equal(stem.begin(), stem.end(), name.begin())) return false;
  if (name.size() == stem.size()) return true;
  return unit_at(name, stem.size(), role) && !has_two_units(name);
}

/// The columns that have the best of a format's names for a role.
inline Indices columns_called(const Table& table, std::string_view wanted, Role role) {
  Indices found;
  for (const std::string& stem : pieces(wanted, "|")) {
    for (std::size_t i = 0; i < table.names.size(); ++i) {
      if (is_called(words_of(table.names[i]), stem, role)) found.push_back(i);
    }
    if (!found.empty()) break;
  }
  return found;
}

/// The columns in a role that are equally likely to be meant. Of currents, the net one of a pulse technique is.
inline Indices likeliest_columns(const Table& table, Role role) {
  Indices best;
  int least = doubt_of_unit_alone;
  for (std::size_t i = 0; i < table.names.size(); ++i) {
    Meaning meaning = meaning_of(table.names[i]);
    if (meaning.role != role) continue;
    if (role == Role::current && names_net_current(table.names[i])) meaning.doubt = -1;
    if (holds(table.names[i], "we(2)")) meaning.doubt += 1;  // a second working electrode
    if (meaning.doubt < least) best.clear();
    least = std::min(least, meaning.doubt);
    if (meaning.doubt == least) best.push_back(i);
  }
  return best;
}

inline Indices columns_by_format(const Table& table, const FormatNames& names, Role role) {
  return columns_called(table,
                        role == Role::time        ? names.time
                        : role == Role::potential ? names.potential
                                                  : names.current,
                        role);
}

/// By the format's own names, else by what any name means.
inline Indices columns_for(const Table& table, const FormatNames& names, Role role) {
  Indices found = columns_by_format(table, names, role);
  if (names.only && !found.empty()) return {found.front()};  // a name that is repeated
  return found.empty() && !names.only ? likeliest_columns(table, role) : found;
}

/// The column in which an instrument marks the rows that it doubts.
inline std::size_t flags_column(const Table& table, const Layout& layout) {
  const auto found = std::find_if(table.names.begin(), table.names.end(), [](const std::string& name) {
    const Words words = words_of(name);
    return words == Words{"over", "bits"} || (words.size() == 1 && is_one_of(words[0], "over overload error"));
  });
  return layout.recognised && found != table.names.end() ? static_cast<std::size_t>(found - table.names.begin()) : none;
}

/// The column that an option gives by its name or number.
inline std::size_t chosen_column(const Table& table, Role role, const std::string& choice, const Report& report) {
  const std::size_t width = std::max(table.names.size(), split_cells(table.first_row().text, table.separator).size());
  const Words wanted = words_of(plain_text(choice));
  for (std::size_t i = 0; i < width; ++i) {
    if (choice == std::to_string(i + 1) || (!wanted.empty() && wanted == words_of(name_at(table, i)))) return i;
  }
  report.fail(table.names_line(), "`" + role_name(role) + "_column` is " + excerpt(choice) +
                                      ", which is neither a name nor a number from 1 to " + std::to_string(width) +
                                      "; " + names_text(table));
}

}  // namespace emuvolt::detail::measured
