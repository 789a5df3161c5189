#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/error.hpp"
#include "emuvolt/measured/detail/read_curve.hpp"
#include "emuvolt/measured/detail/read_spectrum.hpp"

// Lists what a file holds, and reads the record that the user chose.
namespace emuvolt::detail::measured {

/// The index that an option gives by a number from 1, or else by a name in any letter case.
inline std::size_t chosen_index(const std::vector<std::string>& names, const std::string& choice,
                                const std::string& option, const Report& report) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (choice == std::to_string(i + 1)) return i;
  }
  const auto is_meant = [wanted = lower(plain_text(choice))](const std::string& name) { return lower(name) == wanted; };
  const auto found = std::find_if(names.begin(), names.end(), is_meant);
  if (found == names.end())
    report.fail(0, "`" + option + "` is " + excerpt(choice) + ", but the file has " + numbered(names));
  if (std::count_if(found, names.end(), is_meant) > 1) {
    report.fail(
        0, "`" + option + "` is " + excerpt(choice) + ", which several are called; give a number: " + numbered(names));
  }
  return static_cast<std::size_t>(found - names.begin());
}

[[noreturn]] inline void refuse_many_records(const Report& report) {
  report.fail(0, "the file holds more than " + std::to_string(most_records) + " records or sheets");
}

/// Takes the user's choice. Without one the default stays, and the user is told what else there is.
inline void choose(Choices& choices, const std::string& choice, const std::string& option, Report& report) {
  if (!choice.empty()) choices.chosen = chosen_index(choices.names, choice, option, report);
  if (!choice.empty() || choices.names.size() < 2) return;
  const std::string list = std::to_string(choices.names.size()) + " " + option + "s: " + numbered(choices.names);
  const std::string taken = std::to_string(choices.chosen + 1) + " was read; set `" + option + "` for another";
  report.note(DiagnosticCode::left_out, "The file holds " + list + ". Number " + taken + ".");
  report.add_context("the file holds " + list + "; number " + taken);
}

inline Layout titled(Layout layout, const std::string& title) {
  layout.title = layout.title.empty() ? title : layout.title + ", " + title;
  return layout;
}

/// The currents of several working electrodes at one potential: i1 and i2, their net currents i1d and i2d, or WE(1)
/// and WE(2).
inline Layouts split_electrodes(const Table& table, const Layout& layout) {
  const Indices potentials = columns_for(table, layout.columns, Role::potential);
  const Indices times = columns_for(table, layout.columns, Role::time);
  Layouts layouts;
  for (std::size_t i = 0; i < table.names.size() && layouts.size() < most_records; ++i) {
    const std::string number = std::to_string(layouts.size() + 1);
    const auto called = [&](const std::string& stem) {
      return is_called(words_of(table.names[i]), stem, Role::current);
    };
    if (!called("i" + number) && !called("i" + number + "d") && !called("we " + number + " current")) continue;
    layouts.push_back(titled(layout, "electrode " + number));
    layouts.back().curves = {{potentials.empty() ? none : potentials[0], i, times.empty() ? none : times[0]}};
  }
  return layouts.size() > 1 && layout.recognised && potentials.size() < 2 ? layouts : Layouts{layout};
}

/// Spectra side by side, or a spectrum and the rows that were measured at no frequency.
inline Layouts split_spectra(const Table& table, const Layout& layout, const std::vector<CurveColumns>& spectra) {
  Layouts layouts;
  for (std::size_t k = 0; k < std::min(spectra.size(), most_records) && !layout.recognised; ++k) {
    layouts.push_back(titled(layout, "spectrum in column " + std::to_string(spectra[k].real + 1)));
    layouts.back().curves = {spectra[k]};
    layouts.back().ragged = true;
  }
  if (layouts.size() > 1) return layouts;
  if (!has_role(table.names, Role::potential) || !table.any_cell(spectra[0].frequency, is_reading) ||
      !table.any_cell(spectra[0].frequency, is_zero)) {
    return {layout};
  }
  layouts = {titled(layout, "spectrum"), titled(layout, "rows at no frequency")};
  layouts.back().direct_rows = true;
  if (layout.technique == Technique::impedance) layouts.back().technique.reset();
  return layouts;
}

/// The records that share the table of one.
inline Layouts split_record(const Layout& layout) {
  if (!layout.curves.empty()) return {layout};
  Report unheard("");
  try {
    const Table table = find_table(layout, unheard);
    const std::vector<CurveColumns> spectra = named_spectra(table.names);
    return spectra.empty() ? split_electrodes(table, layout) : split_spectra(table, layout, spectra);
  } catch (const FileError&) {
    return {layout};  // It fails again if it is chosen, and must not keep the others from being read.
  }
}

/// A column that the user names may belong to another record than the first.
inline std::size_t record_with_columns(const Layouts& layouts, const ReadOptions& options, const Report& report) {
  if (layouts.front().curves.empty() || (options.potential_column.empty() && options.current_column.empty())) return 0;
  Report unheard = report;
  const CurveColumns chosen = chosen_curve(find_table(layouts.front(), unheard), options, report);
  const auto found = std::find_if(layouts.begin(), layouts.end(), [&](const Layout& layout) {
    return std::any_of(layout.curves.begin(), layout.curves.end(), [&](const CurveColumns& curve) {
      return chosen.current != none ? curve.current == chosen.current : curve.potential == chosen.potential;
    });
  });
  return found == layouts.end() ? 0 : static_cast<std::size_t>(found - layouts.begin());
}

inline Measurement read_layout(const Layout& layout, const ReadOptions& options, Report& report) {
  for (const Diagnostic& note : layout.notes) report.note(note.code, note.text);
  const Table table = find_table(layout, report);
  const std::optional<CurveColumns> spectrum = spectrum_columns(table, layout, options, report);
  if (!spectrum && (options.spectrum || options.technique == Technique::impedance)) {
    report.fail(table.names_line(), "a spectrum was asked for, but this record is none; " + names_text(table));
  }
  Measurement data =
      spectrum ? read_spectrum(table, *spectrum, layout, options, report) : read_curve(table, layout, options, report);
  data.format = layout.format;
  return data;
}

/// `described` must not be empty.
inline Measurement read_chosen_record(const Layouts& described, const ReadOptions& options, Report& report) {
  Layouts layouts;
  Choices records;
  for (const Layout& whole : described) {
    for (Layout& layout : split_record(whole)) {
      records.names.push_back(layout.title.empty() ? "record " + std::to_string(layouts.size() + 1) : layout.title);
      layouts.push_back(std::move(layout));
    }
    if (layouts.size() > most_records) refuse_many_records(report);
  }
  if (options.record.empty()) records.chosen = record_with_columns(layouts, options, report);
  choose(records, options.record, "record", report);
  Measurement data = read_layout(layouts[records.chosen], options, report);
  if (layouts.size() > 1) data.records = std::move(records);
  report.add_notes_to(data);
  return data;
}

}  // namespace emuvolt::detail::measured
