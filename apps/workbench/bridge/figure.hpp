#pragma once

// A Figure as JSON, and back.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "exchange.hpp"

namespace emuvolt::workbench {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

template <class Value>
std::optional<Value> unless_null(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<Value>());
}

inline Json axis_json(const Axis& axis) {
  Json json;
  json["label"] = axis.label;
  json["unit"] = axis.unit;
  json["logarithmic"] = axis.logarithmic;
  json["min"] = or_null(axis.min);
  json["max"] = or_null(axis.max);
  return json;
}

inline Json series_json(const Series& series, Columns& columns) {
  Json json;
  json["name"] = series.name;
  json["x"] = columns.add(series.x);
  json["y"] = columns.add(series.y);
  json["color"] = or_null(series.color);
  json["stroke"] = word_of(series.stroke);
  json["width"] = series.width;
  json["arrows"] = series.arrows;
  return json;
}

inline Json figure_json(const Figure& figure, Columns& columns) {
  Json json;
  json["columns"] = figure.columns;
  json["panels"] = Json::array();
  for (const Panel& panel : figure.panels) {
    Json& each = json["panels"].emplace_back();
    each["title"] = panel.title;
    each["x"] = axis_json(panel.x);
    each["y"] = axis_json(panel.y);
    each["height"] = panel.height;
    each["equalAxes"] = panel.equal_axes;
    each["series"] = Json::array();
    for (const Series& series : panel.series) each["series"].push_back(series_json(series, columns));
  }
  return json;
}

inline Axis axis_from(const Json& json) {
  return {text_at(json, "label"), text_at(json, "unit"), json.at("logarithmic").get<bool>(),
          unless_null<double>(json.at("min")), unless_null<double>(json.at("max"))};
}

/// JSON has null for a gap.
inline std::vector<double> column_from(const Json& json) {
  std::vector<double> values;
  values.reserve(json.size());
  for (const Json& value : json)
    values.push_back(unless_null<double>(value).value_or(std::numeric_limits<double>::quiet_NaN()));
  return values;
}

inline Series series_from(const Json& json) {
  return {.name = text_at(json, "name"),
          .x = column_from(json.at("x")),
          .y = column_from(json.at("y")),
          .color = unless_null<std::uint32_t>(json.at("color")),
          .stroke = choice_named<Stroke>(text_at(json, "stroke")).value_or(Stroke::solid),
          .width = json.at("width").get<double>(),
          .arrows = json.at("arrows").get<bool>()};
}

inline Json draw_svg(const Request& request, Columns& /*columns*/) {
  Figure figure{.columns = request.json.at("figure").at("columns").get<std::size_t>()};
  for (const Json& json : request.json.at("figure").at("panels")) {
    Panel& panel = figure.panels.emplace_back(Panel{.title = text_at(json, "title"),
                                                    .x = axis_from(json.at("x")),
                                                    .y = axis_from(json.at("y")),
                                                    .height = json.at("height").get<double>(),
                                                    .equal_axes = json.at("equalAxes").get<bool>()});
    for (const Json& series : json.at("series")) panel.series.push_back(series_from(series));
  }
  return to_svg(figure);
}

}  // namespace emuvolt::workbench
