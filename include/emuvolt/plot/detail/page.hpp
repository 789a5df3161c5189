#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emuvolt/plot/detail/markup.hpp"
#include "emuvolt/plot/detail/page_files.hpp"
#include "emuvolt/plot/report_options.hpp"
#include "emuvolt/version.hpp"

namespace emuvolt::detail::drawing {

/// The pattern with each `{{name}}` replaced by its markup. What is put in is not searched again.
inline std::string filled(std::string_view pattern, Attributes fields) {
  std::string text;
  for (std::size_t open = pattern.find("{{"); open != std::string_view::npos; open = pattern.find("{{")) {
    const std::size_t close = pattern.find("}}", open);
    text += pattern.substr(0, open);
    for (const auto& [name, markup] : fields) {
      if (name == pattern.substr(open + 2, close - open - 2)) text += markup;
    }
    pattern.remove_prefix(close + 2);
  }
  return text.append(pattern);
}

inline std::string paragraph(std::string_view text) { return element("p", {}, escaped(text)); }

/// Nothing, if there is nothing to put in it.
inline std::string section(const std::string& id, std::string_view heading, const std::string& markup) {
  return markup.empty() ? "" : element("section", {{"id", id}}, element("h2", {}, escaped(heading)) + markup) + "\n";
}

/// A box that scrolls by itself, with the keyboard too, and so never widens the page.
inline std::string scrolling(const std::string& label, const std::string& markup) {
  return element("div", {{"class", "scrolling"}, {"role", "region"}, {"aria-label", label}, {"tabindex", "0"}}, markup);
}

inline std::string table_row(const std::string& heading, const std::string& cells) {
  return element("tr", {}, element("th", {{"scope", "row"}}, escaped(heading)) + cells) + "\n";
}

/// A row of plain texts, of which the first is its heading.
inline std::string table_row(const std::vector<std::string>& texts) {
  std::string cells;
  for (std::size_t k = 1; k < texts.size(); ++k) cells += element("td", {}, escaped(texts[k]));
  return table_row(texts.front(), cells);
}

/// Nothing, if there are no rows.
inline std::string table(const std::string& label, const std::vector<std::string>& columns, const std::string& body) {
  if (body.empty()) return "";
  std::string head;
  for (const std::string& column : columns) head += element("th", {{"scope", "col"}}, escaped(column));
  if (!head.empty()) head = element("thead", {}, element("tr", {}, head));
  return scrolling(label, element("table", {}, head + element("tbody", {}, body)));
}

inline std::string bullets(const std::vector<std::string>& sentences) {
  std::string items;
  for (const std::string& sentence : sentences) items += element("li", {}, escaped(sentence));
  return items.empty() ? "" : element("ul", {}, items);
}

inline std::string warnings_section(const std::vector<std::string>& warnings) {
  return section("warnings", "Warnings", bullets(warnings));
}

/// A whole report around its sections. `usual_title` stands in for a title that was not given.
inline std::string page(const ReportOptions& options, std::string_view usual_title, const std::string& sections) {
  const std::string inputs =
      options.inputs.empty() ? "" : scrolling("Inputs", element("pre", {}, escaped(options.inputs)));
  return filled(page_html, {{"title", escaped(options.title.empty() ? usual_title : options.title)},
                            {"style", std::string(page_css)},
                            {"sections", sections + section("inputs", "Inputs", inputs)},
                            {"version", std::string(version)}});
}

}  // namespace emuvolt::detail::drawing
