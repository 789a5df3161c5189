#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/native/sheet.hpp"
#include "emuvolt/measured/detail/native/zip.hpp"
#include "emuvolt/measured/detail/read_text.hpp"

namespace emuvolt::detail::measured {

/// The sheets of an .xlsx file, which are unpacked as they are asked for.
class Workbook {
 public:
  Workbook(std::string_view contents, const Report& report) : zip_(contents, report), xml_(report), report_(&report) {
    const std::string main = target_of(links_from(""), "/officeDocument");
    if (main.empty() || !lower(main).ends_with(".xml")) refuse_other_archive();
    links_ = links_from(main);
    const std::string book = part(main);
    xml_.for_each(xml_.first(book, "sheets"), "sheet", [&](const XmlNode& sheet) {
      const auto link = std::ranges::find(links_, attribute(sheet, "id"), &Link::id);
      if (link == links_.end())
        refuse_damaged(report, "the sheet " + excerpt(attribute(sheet, "name")) + " is missing");
      if (!link->type.ends_with("/worksheet")) return;  // a chart
      if (std::ranges::find(sheets_, link->target, &Sheet::path) != sheets_.end())
        refuse_damaged(report, "two sheets are one");
      sheets_.push_back({plain_text(std::string(attribute(sheet, "name"))), link->target,
                         holds(attribute(sheet, "state"), "hidden")});
    });
    if (sheets_.empty()) refuse_other_archive();
  }

  struct Sheet {
    std::string name;
    std::string path;
    bool hidden;
  };

  const std::vector<Sheet>& sheets() const { return sheets_; }

  std::string text_of(const Sheet& sheet) {
    const auto linked = [&](std::string_view type) {
      const std::string path = target_of(links_, type);
      return path.empty() ? "" : part(path);
    };
    if (!tables_) tables_.emplace(linked("/sharedStrings"), linked("/styles"), xml_);
    const std::string text = sheet_text(part(sheet.path), *tables_, xml_, *report_);
    return plain_text(decode_text(text));
  }

 private:
  struct Link {
    std::string id;
    std::string type;
    std::string target;  ///< From the top of the archive.
  };

  [[noreturn]] void refuse_other_archive() const {
    report_->fail(0, "this is a ZIP archive, but no .xlsx workbook; unpack it, or export the sheet as CSV text");
  }

  static std::string target_of(const std::vector<Link>& links, std::string_view type) {
    const auto link = std::ranges::find_if(links, [type](const Link& one) { return one.type.ends_with(type); });
    return link == links.end() ? "" : link->target;
  }

  std::string part(const std::string& path) const {
    std::optional<std::string> xml = zip_.unpack(path);
    if (!xml) refuse_damaged(*report_, "the workbook lacks " + excerpt(path));
    return detect_code_unit(*xml).width == 1 ? std::move(*xml) : decode_text(*xml);
  }

  /// Those of the archive itself for an empty path.
  std::vector<Link> links_from(const std::string& path) {
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    const std::string list = zip_.unpack(folder + "_rels/" + path.substr(folder.size()) + ".rels").value_or("");
    std::vector<Link> links;
    xml_.for_each(list, "Relationship", [&](const XmlNode& link) {
      const std::string target(attribute(link, "Target"));
      links.push_back({std::string(attribute(link, "Id")), std::string(attribute(link, "Type")),
                       lower(target.starts_with('/') ? target.substr(1) : folder + target)});
      if (links.size() > most_records) refuse_many_records(*report_);
    });
    return links;
  }

  ZipArchive zip_;
  XmlReader xml_;
  const Report* report_;
  std::vector<Link> links_;
  std::vector<Sheet> sheets_;
  std::optional<CellTables> tables_;
};

/// The default is the first sheet that is not hidden and has a row of numbers.
inline Measurement read_workbook(std::string_view contents, const ReadOptions& options, Report& report) {
  Workbook book(contents, report);
  Choices sheets;
  for (const Workbook::Sheet& sheet : book.sheets()) sheets.names.push_back(sheet.name);
  std::string text;
  for (; options.sheet.empty(); ++sheets.chosen) {
    if (sheets.chosen == sheets.names.size()) {
      report.fail(0, "no visible sheet has rows of numbers; the sheets are " + numbered(sheets.names));
    }
    if (book.sheets()[sheets.chosen].hidden) continue;
    text = book.text_of(book.sheets()[sheets.chosen]);
    if (!Lines(text).from(is_any_row).empty()) break;
  }
  choose(sheets, options.sheet, "sheet", report);
  if (!options.sheet.empty()) text = book.text_of(book.sheets()[sheets.chosen]);
  Measurement data = read_text(text, options, report);
  data.format += " in a workbook";
  if (sheets.names.size() > 1) data.sheets = std::move(sheets);
  return data;
}

}  // namespace emuvolt::detail::measured
