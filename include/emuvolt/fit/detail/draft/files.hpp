#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "emuvolt/fit/detail/draft/reading.hpp"
#include "emuvolt/fit/draft_options.hpp"
#include "emuvolt/measured/read.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail::drafting {

/// One measured file, and what the fit file must say so that it is read the same way again.
struct DraftFile {
  std::string name{};  ///< As the fit file names it.
  std::optional<double> scan_rate{};
  bool rate_is_from_name = false;
  std::optional<double> area{};  ///< If its rows are current densities.
  Measurement record{};
  Curve curve{};
  CurveReading reading{};
};

/// As in `50mVs.csv` or `run_0.1 V_s.txt`. Empty for `0_1Vs` and `0p1Vs`, where the mark may be a decimal one.
inline std::optional<double> rate_in_name(std::string_view name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  for (std::size_t first = 0, end = 0; first < name.size(); first = std::max(end, first + 1)) {
    if (!is_digit(name[first])) continue;
    end = std::min(name.find_first_not_of("0123456789.", first), name.size());
    if ((first > 1 && is_digit(name[first - 2])) || (first > 0 && name[first - 1] == '.')) continue;
    std::string unit(name.substr(end));
    std::erase_if(unit, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    const bool milli = unit.starts_with('m');
    if (milli) unit.erase(0, 1);
    if (!unit.starts_with("Vs") && !unit.starts_with("Vps") && !unit.starts_with("Vpers")) continue;
    const std::optional<double> number = number_from(name.substr(first, end - first));
    const bool lost_its_point = name[first] == '0' && is_digit(name[first + 1]) && !milli;
    if (number && *number > 0 && !lost_its_point) return *number * (milli ? 1e-3 : 1);
  }
  return std::nullopt;
}

inline std::string name_from(const std::filesystem::path& folder, const std::filesystem::path& path) {
  if (path.is_absolute() || folder.empty()) return path_to_utf8(path);
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  const std::filesystem::path relative = std::filesystem::proximate(whole, std::filesystem::absolute(folder), error);
  std::string name = path_to_utf8(error ? whole : relative);
  std::replace(name.begin(), name.end(), static_cast<char>(std::filesystem::path::preferred_separator), '/');
  return name;
}

/// A file of current densities cannot be read without the area, and no other file needs it.
inline void read_with_area_if_needed(const std::filesystem::path& path, ReadOptions options, double area,
                                     RecordReader read, DraftFile& file) {
  options.scan_rate = file.scan_rate;
  options.area = file.area;
  try {
    file.record = read(path, options);
  } catch (const FileError&) {
    options.area = file.area = area;
    file.record = read(path, options);
  }
}

inline DraftFile read_file(const std::filesystem::path& path, std::optional<double> scan_rate, double area,
                           const DraftOptions& options, RecordReader read) {
  DraftFile file{.name = name_from(options.folder, path), .scan_rate = scan_rate};
  read_with_area_if_needed(path, options.reading, area, read, file);
  const std::string given = path_to_utf8(path);
  const Technique technique = file.record.technique;
  if (technique == Technique::pulses) {
    throw InputError(given +
                     ": it does not say which pulse technique it holds. Give its `technique`, if that is "
                     "square-wave or differential-pulse");
  }
  const TechniqueTraits& traits = traits_of(technique);
  if (!traits.scans || !traits.can_be_fitted) {
    throw InputError(given + ": its technique is " + std::string(technique_name(technique)) +
                     ", but guesses are read from sweeps, staircases, square waves and differential pulses. Draft from "
                     "those, and add this file to the fit file afterwards");
  }
  if (!traits.pulsed && file.record.time.empty()) {
    file.scan_rate = rate_in_name(path_to_utf8(path.filename()));
    if (!file.scan_rate) throw InputError(given + ": this file has no times, so give its `scan_rate`");
    file.rate_is_from_name = true;
    read_with_area_if_needed(path, options.reading, area, read, file);
  }
  file.curve = fitting::prepare_curve({.measurement = file.record, .name = given}, 0);
  file.reading = read_curve(file.curve, thermal_voltage(options.temperature));
  return file;
}

}  // namespace emuvolt::detail::drafting
