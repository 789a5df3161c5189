#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "emuvolt/measured/detail/cells.hpp"
#include "emuvolt/measured/detail/table.hpp"
#include "emuvolt/measured/sweeps.hpp"

namespace emuvolt::detail::measured {

/// How a column's numbers move, which is all that tells of a column without a name.
struct ColumnTrend {
  std::size_t column = 0;
  double steadiness = 0;  ///< The share of its steps that have the usual size; near 1 for times and potentials.
  bool rising = false;    ///< It never falls.
  bool counting = false;  ///< It holds whole numbers that rise by one at most: a row's or a cycle's number.
  bool flag = false;      ///< It holds only 0 and 1, or one value.
  bool geometric =
      false;  ///< It is positive, and moves by a steady factor over two decades or more, as frequencies do.

  bool steady() const { return steadiness > 0.7; }
};

/// The share of the steps that are within 30% of their median.
inline double steadiness_of(const std::vector<double>& steps) {
  const double usual = median_of(steps);
  const auto is_usual = [usual](double step) { return std::abs(step - usual) < 0.3 * std::abs(usual); };
  const auto count = static_cast<double>(std::count_if(steps.begin(), steps.end(), is_usual));
  return steps.empty() ? 0 : count / static_cast<double>(steps.size());
}

inline bool is_geometric(const std::vector<double>& values) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  if (values.size() < 4 || !(*low > 0 && *high >= 100 * *low)) return false;
  std::vector<double> factors;
  for (std::size_t i = 1; i < values.size(); ++i) factors.push_back(std::log(values[i]) - std::log(values[i - 1]));
  return steadiness_of(factors) > 0.7;
}

inline ColumnTrend shape_of(std::size_t column, const std::vector<double>& values) {
  ColumnTrend shape{.column = column, .rising = true, .counting = true, .geometric = is_geometric(values)};
  std::vector<double> steps;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double step = values[i] - values[i - 1];
    shape.rising = shape.rising && step >= 0;
    shape.counting = shape.counting && (step == 0 || step == 1) && values[i] == std::floor(values[i]);
    steps.push_back(std::abs(step));
  }
  shape.steadiness = steadiness_of(steps);
  shape.flag = spread_of(values) == 0 ||
               std::all_of(values.begin(), values.end(), [](double value) { return value == 0 || value == 1; });
  return shape;
}

/// The shapes of the first columns that hold a number in most rows.
inline std::vector<ColumnTrend> column_shapes(const Table& table) {
  constexpr std::size_t most_columns = 16;
  constexpr std::size_t most_rows = 200'000;
  std::vector<std::vector<double>> columns(most_columns);
  std::size_t rows = 0;
  for (Lines lines = table.parts.front(); const auto line = rows < most_rows ? lines.take() : std::nullopt;) {
    if (!is_row(line->text, table.separator)) continue;
    ++rows;
    const Cells cells = split_cells(line->text, table.separator);
    for (std::size_t i = 0; i < std::min(cells.size(), most_columns); ++i) {
      const auto number = parse_number(cells[i]);
      if (number && std::abs(number->value) < largest_reading) columns[i].push_back(number->value);
    }
  }
  std::vector<ColumnTrend> shapes;
  for (std::size_t i = 0; i < most_columns; ++i) {
    if (2 * columns[i].size() > rows) shapes.push_back(shape_of(i, columns[i]));
  }
  return shapes;
}

/// Of two columns the potential is the first, unless only the second moves steadily. Of more, it is the first that
/// moves steadily and does not only rise, as a time does.
inline std::size_t guess_potential(const std::vector<ColumnTrend>& shapes, bool current_is_known) {
  if (shapes.empty()) return none;
  if (shapes.size() == (current_is_known ? 1 : 2)) {
    const bool swapped = shapes.back().steady() && shapes.front().steadiness < 0.5;
    return (swapped ? shapes.back() : shapes.front()).column;
  }
  const auto found = std::find_if(shapes.begin(), shapes.end(), [](ColumnTrend s) { return s.steady() && !s.rising; });
  return found == shapes.end() ? none : found->column;
}

/// The only column left, else the first after the potential that is no time or count, else the last before it.
inline std::size_t guess_current(const std::vector<ColumnTrend>& shapes, std::size_t potential) {
  if (shapes.size() == 1) return shapes.front().column;
  std::size_t current = none;
  for (const ColumnTrend& shape : shapes) {
    if (!shape.steady() && !shape.rising && (current == none || current < potential)) current = shape.column;
  }
  return current;
}

/// Three columns without telling names are a spectrum if the first or the last moves as frequencies do, and none as a
/// time or a potential.
inline std::optional<CurveColumns> guess_spectrum(const Table& table) {
  if (names_any_record(table.names) || usual_width(table.parts.front(), table.separator) != 3) return std::nullopt;
  const std::vector<ColumnTrend> shapes = column_shapes(table);
  const auto is_ramp = [](const ColumnTrend& shape) { return shape.steadiness > 0.9; };
  if (shapes.size() != 3 || std::any_of(shapes.begin(), shapes.end(), is_ramp)) return std::nullopt;
  if (shapes[0].geometric) return CurveColumns{.frequency = 0, .real = 1, .imaginary = 2};
  if (shapes[2].geometric) return CurveColumns{.frequency = 2, .real = 0, .imaginary = 1};
  return std::nullopt;
}

/// Fills in the columns that no name or option gave, from those whose names say nothing.
inline CurveColumns guess_columns(const Table& table, CurveColumns curve) {
  std::vector<ColumnTrend> shapes = column_shapes(table);
  const auto drop_known = [&] {
    std::erase_if(shapes, [&](const ColumnTrend& shape) {
      const std::size_t i = shape.column;
      const bool spoken_for =
          i < table.names.size() && (meaning_of(table.names[i]).role != Role::other || claims_unit(table.names[i]));
      const bool bookkeeping = curve.time != none && (shape.counting || shape.flag);
      return spoken_for || bookkeeping || i == curve.potential || i == curve.current || i == curve.time;
    });
  };
  drop_known();
  if (curve.potential == none) curve.potential = guess_potential(shapes, curve.current != none);
  drop_known();
  if (curve.current == none) curve.current = guess_current(shapes, curve.potential);
  drop_known();
  for (const ColumnTrend& shape : shapes) {
    const bool like_time = shape.steady() && shape.rising && !shape.counting;
    if (like_time && curve.time == none && table.names.empty()) curve.time = shape.column;
  }
  return curve;
}

}  // namespace emuvolt::detail::measured
