#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emuvolt/choice.hpp"

namespace emuvolt {

/// The most cycles or runs that plot() draws. Of more, it takes this many, evenly spread, and says so.
inline constexpr std::size_t max_plotted_curves = 100;

/// How a series is drawn.
enum class Stroke {
  solid,     ///< A line.
  dashed,    ///< A dashed line.
  dotted,    ///< A dotted line.
  dash_dot,  ///< A line of dashes and dots.
  points,    ///< A disc at each value, and no line.
  filled,    ///< An area. Its outlines are separated by gaps, and one inside another makes a hole.
};

/// See Choice.
constexpr auto choice_words(Stroke /*any*/) {
  return detail::word_list("solid", "dashed", "dotted", "dashDot", "points", "filled");
}

/// One curve of a panel. A value that is not finite, or not positive on a logarithmic axis, leaves a gap.
struct Series {
  std::string name{};                    ///< Plain UTF-8 text for the legend. Without a name it has no entry.
  std::vector<double> x{};               ///< In the unit of the panel's x axis.
  std::vector<double> y{};               ///< In the unit of its y axis; as many as #x.
  std::optional<std::uint32_t> color{};  ///< 0xRRGGBB. Unless given, the next of a colour-blind-safe palette.
  Stroke stroke = Stroke::solid;         ///< The kind of line.
  double width = 1.5;                    ///< Of the line or the discs, in pixels, from 0.1 to 100.
  bool arrows = false;                   ///< Show the direction of the first sweeps along x.
};

/// One axis of a panel.
struct Axis {
  std::string label{};          ///< Such as "Current". Without one, only the numbers are shown.
  std::string unit{};           ///< Of the values, such as "A". A, V, F, s, m and M get a prefix to suit.
  bool logarithmic = false;     ///< Decades at equal distances.
  std::optional<double> min{};  ///< Finite, and positive if #logarithmic. Unless given, a little below the values.
  std::optional<double> max{};  ///< Likewise, and above #min.
};

/// One pair of axes with its curves, under its title and legend. Later series are drawn over earlier ones.
struct Panel {
  std::string title{};           ///< Plain UTF-8 text.
  Axis x{};                      ///< The horizontal axis.
  Axis y{};                      ///< The vertical axis.
  std::vector<Series> series{};  ///< A panel without any leaves its place in the figure blank.
  double height = 280;           ///< Of the frame, in pixels, from 40 to 10,000.
  /// A unit is as long on x as on y. One axis then shows more than it asks for. Both must be linear.
  bool equal_axes = false;
};

/// A picture as plain data. plot() makes one, to_svg() draws it, and in between it can be changed at will.
struct Figure {
  std::string title{};          ///< Plain UTF-8 text.
  std::vector<Panel> panels{};  ///< Row by row.
  std::size_t columns = 1;      ///< Panels in a row, at least 1.
  double panel_width = 480;     ///< With its labels, in pixels, from 200 to 10,000. Text is 14 pixels high.
};

/// What a current is drawn against.
enum class Against {
  automatic,  ///< Time for potential steps, a sine on a ramp and current control, else potential.
  potential,  ///< A voltammogram.
  time,       ///< A transient.
};

/// See Choice.
constexpr auto choice_words(Against /*any*/) { return detail::word_list("automatic", "potential", "time"); }

}  // namespace emuvolt
