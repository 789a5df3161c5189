#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "emuvolt/plot/detail/arrows.hpp"
#include "emuvolt/plot/detail/layout.hpp"
#include "emuvolt/plot/detail/markup.hpp"
#include "emuvolt/plot/detail/palette.hpp"
#include "emuvolt/plot/detail/path.hpp"
#include "emuvolt/plot/figure.hpp"

namespace emuvolt::detail::drawing {

inline std::string draw_text(Pixel baseline, const std::string& text) {
  return element("text", {{"x", pixels(baseline.x)}, {"y", pixels(baseline.y)}}, escaped(text));
}

inline std::string draw_lines(Pixel corner, const std::vector<std::string>& lines) {
  std::string markup;
  for (const std::string& line : lines) {
    markup += draw_text({corner.x, corner.y + font_size}, line);
    corner.y += line_height;
  }
  return markup;
}

inline std::string draw_title(Pixel corner, const std::vector<std::string>& lines) {
  return lines.empty() ? "" : element("g", {{"class", "title"}, {"font-weight", "bold"}}, draw_lines(corner, lines));
}

inline std::string dash_pattern(const Series& series) {
  const auto pair = [&](double dash) { return pixels(dash * series.width) + " " + pixels(2.5 * series.width); };
  if (series.stroke == Stroke::dashed) return pair(3.5);
  if (series.stroke == Stroke::dotted) return pair(0.1);
  return series.stroke == Stroke::dash_dot ? pair(5.5) + " " + pair(0.1) : "";
}

inline std::string series_color(const Panel& panel, std::size_t index) {
  std::size_t automatic = 0;
  if (const auto& color = panel.series[index].color) return color_text(*color);
  for (std::size_t k = 0; k < index; ++k) automatic += panel.series[k].color ? 0 : 1;
  return color_text(palette_color(automatic));
}

inline std::string series_data(const Series& series, const std::vector<Pixel>& points) {
  return series.stroke == Stroke::points ? dot_data(points, series.width) : line_data(points);
}

/// The points in the style of one of the panel's series.
inline std::string draw_stroke(const Panel& panel, std::size_t index, const std::string& role,
                               const std::vector<Pixel>& points) {
  const Series& series = panel.series[index];
  const bool has_tooltip = role == "series" && !series.name.empty();
  const bool filled = series.stroke == Stroke::filled;
  const double swatch_height = line_height / 2;
  return element("path",
                 {{"class", role},
                  {"fill", filled ? series_color(panel, index) : "none"},
                  {"fill-rule", filled ? "evenodd" : ""},
                  {"stroke", series_color(panel, index)},
                  {"stroke-width", pixels(filled && role != "series" ? swatch_height : series.width)},
                  {"stroke-dasharray", dash_pattern(series)},
                  {"d", series_data(series, points)}},
                 has_tooltip ? element("title", {}, escaped(series.name)) : "");
}

inline std::string draw_curves(const Panel& panel, const Frame& frame) {
  std::string curves;
  std::string arrows;
  const double zero = frame.place(0, 0).y;
  if (zero > frame.top && zero < frame.top + frame.height) {
    curves =
        element("path", {{"stroke", "#ddd"}, {"d", "M" + coordinates({frame.left, zero}) + "h" + pixels(frame.width)}});
  }
  for (std::size_t k = 0; k < panel.series.size(); ++k) {
    const std::vector<Pixel> points = frame.place(panel.series[k]);
    curves.append("\n").append(draw_stroke(panel, k, "series", points));
    if (!panel.series[k].arrows) continue;
    const std::string data = arrow_data(points);
    arrows += element("path", {{"class", "arrows"}, {"d", data}});
  }
  // A nested picture clips without an id, which could clash with another figure's on the same page.
  return element("svg",
                 {{"class", "frame"},
                  {"x", pixels(frame.left)},
                  {"y", pixels(frame.top)},
                  {"width", pixels(frame.width)},
                  {"height", pixels(frame.height)},
                  {"viewBox", coordinates({frame.left, frame.top}) + " " + coordinates({frame.width, frame.height})}},
                 curves + arrows);
}

inline std::string draw_axes(const Frame& frame, double margin) {
  const double bottom = frame.top + frame.height;
  std::string lines = "M" + coordinates({frame.left, frame.top}) + "h" + pixels(frame.width) + "V" + pixels(bottom) +
                      "H" + pixels(frame.left) + "z";
  std::string x_labels;
  std::string y_labels;
  for (const Tick& tick : frame.x.ticks) {
    const double x = frame.place(tick.value, 1).x;
    lines.append("M").append(coordinates({x, bottom})).append(tick.label.empty() ? "v-3" : "v-6");
    if (!tick.label.empty()) x_labels += draw_text({x, bottom + 18}, tick.label);
  }
  for (const Tick& tick : frame.y.ticks) {
    const double y = frame.place(1, tick.value).y;
    lines.append("M").append(coordinates({frame.left, y})).append(tick.label.empty() ? "h3" : "h6");
    if (!tick.label.empty()) y_labels += draw_text({frame.left - 6, y + 5}, tick.label);
  }
  const std::string x_caption = draw_text({frame.left + frame.width / 2, bottom + 38}, frame.x.caption);
  const std::string y_caption = draw_text({-(frame.top + frame.height / 2), frame.left - margin + 18}, frame.y.caption);
  return element("path", {{"fill", "none"}, {"stroke", "#000"}, {"d", lines}}) +
         element("g", {{"class", "x-axis"}, {"text-anchor", "middle"}}, x_labels + x_caption) +
         element("g", {{"class", "y-axis"}, {"text-anchor", "end"}},
                 y_labels + element("g", {{"text-anchor", "middle"}, {"transform", "rotate(-90)"}}, y_caption));
}

inline std::string draw_heading(const Panel& panel, const Frame& frame) {
  const double top = frame.top - 6;
  std::string legend;
  for (const LegendEntry& entry : frame.legend.entries) {
    const Pixel corner{frame.left + entry.corner.x, top - frame.legend.height + entry.corner.y};
    const double middle = corner.y + line_height / 2;
    const std::vector<Pixel> sample{{corner.x + 2, middle}, {corner.x + 14, middle}, {corner.x + 26, middle}};
    legend +=
        draw_stroke(panel, entry.series, "", sample) + draw_lines({corner.x + swatch_width, corner.y}, entry.lines);
  }
  return draw_title({frame.left, top - frame.heading_height()}, frame.title) +
         element("g", {{"class", "legend"}}, legend);
}

/// What a screen reader says of the figure.
inline std::string description(const Figure& figure) {
  const Panel& first = figure.panels.front();
  const std::string& x_label = first.x.label.empty() ? figure.panels.back().x.label : first.x.label;
  return (figure.title.empty() ? "" : figure.title + ": ") + first.y.label + " against " + x_label;
}

inline std::string draw(const Figure& figure, const Arrangement& layout) {
  std::string markup = element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#fff"}}) +
                       draw_title({layout.margin, 6}, layout.title);
  for (std::size_t k = 0; k < figure.panels.size(); ++k) {
    const Panel& panel = figure.panels[k];
    const Frame& frame = layout.frames[k];
    if (panel.series.empty()) continue;
    markup +=
        "\n" + draw_heading(panel, frame) + "\n" + draw_curves(panel, frame) + "\n" + draw_axes(frame, layout.margin);
  }
  return element("svg",
                 {{"xmlns", "http://www.w3.org/2000/svg"},
                  {"width", pixels(layout.width)},
                  {"height", pixels(layout.height)},
                  {"viewBox", "0 0 " + coordinates({layout.width, layout.height})},
                  {"role", "img"},
                  {"aria-label", description(figure)},
                  {"font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"},
                  {"font-size", pixels(font_size)},
                  {"stroke-linecap", "round"},
                  {"stroke-linejoin", "round"}},
                 markup) +
         "\n";
}

}  // namespace emuvolt::detail::drawing
