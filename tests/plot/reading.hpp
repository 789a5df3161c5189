#pragma once

// Reads a picture back as a person would: by its tick labels and the places of its lines.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace reading {

using Texts = std::vector<std::string>;
using Place = std::pair<double, double>;

inline bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

/// Each stretch from after `open` up to the next `close`.
inline Texts between(const std::string& text, const std::string& open, const std::string& close) {
  Texts found;
  for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    at += open.size();
    found.push_back(text.substr(at, text.find(close, at) - at));
  }
  return found;
}

inline double attribute(const std::string& tag, const std::string& name) {
  return std::stod(between(tag, " " + name + "=\"", "\"").at(0));
}

inline Texts texts(const std::string& markup) {
  Texts found = between(markup, "<text", "</text>");
  for (std::string& text : found) text.erase(0, text.find('>') + 1);
  return found;
}

/// The labels of the first panel's axis, then its caption.
inline Texts axis_texts(const std::string& svg, const std::string& axis) {
  return texts(between(svg, "class=\"" + axis + "-axis\"", "</g>").at(0));
}

inline double number(const std::string& label) {
  return label.starts_with("−") ? -std::stod(label.substr(std::string("−").size())) : std::stod(label);
}

inline std::vector<Place> path_places(std::string data) {
  for (std::size_t at = data.find("h0"); at != std::string::npos; at = data.find("h0", at)) data.replace(at, 2, "  ");
  std::replace_if(
      data.begin(), data.end(), [](char letter) { return letter == 'M' || letter == 'z'; }, ' ');
  std::istringstream stream(data);
  std::vector<Place> places;
  for (Place place; stream >> place.first >> place.second;) places.push_back(place);
  return places;
}

inline std::string path_data(const std::string& svg, const std::string& role, std::size_t index = 0) {
  return between(between(svg, "<path class=\"" + role + "\"", ">").at(index), " d=\"", "\"").at(0);
}

/// What the first panel's linear axis reads at a pixel, in the unit of its caption.
inline double axis_value(const std::string& svg, const std::string& axis, double pixel) {
  const Texts tags = between(between(svg, "class=\"" + axis + "-axis\"", "</g>").at(0), "<text", ">");
  const Texts labels = axis_texts(svg, axis);
  const std::size_t last = labels.size() - 2;
  const double baseline_drop = axis == "y" ? 5 : 0;
  const double part =
      (pixel + baseline_drop - attribute(tags[0], axis)) / (attribute(tags[last], axis) - attribute(tags[0], axis));
  return std::lerp(number(labels[0]), number(labels[last]), part);
}

/// The corners of a line of the first panel, in the units of its captions.
inline std::vector<Place> drawn_values(const std::string& svg, std::size_t series = 0) {
  std::vector<Place> places = path_places(path_data(svg, "series", series));
  for (auto& [x, y] : places) {
    x = axis_value(svg, "x", x);
    y = axis_value(svg, "y", y);
  }
  return places;
}

}  // namespace reading
