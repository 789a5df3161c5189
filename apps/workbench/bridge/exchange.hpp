#pragma once

// What passes between the page and the library. src/solver/protocol.ts describes the other side.

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "emuvolt/case_file.hpp"
#include "emuvolt/plot.hpp"
#include "emuvolt/plot/summary.hpp"

namespace emuvolt::workbench {

using Json = nlohmann::json;

/// The curves of one reply. They travel beside its JSON, because as text they would cost more than the simulation.
class Columns {
 public:
  /// What stands for the values in the JSON.
  Json add(const std::vector<double>& values) {
    const std::size_t start = numbers_.size();
    numbers_.insert(numbers_.end(), values.begin(), values.end());
    return Json::object({{"columnStart", start}, {"columnEnd", numbers_.size()}});
  }

  const std::vector<double>& numbers() const { return numbers_; }

 private:
  std::vector<double> numbers_;
};

/// A name from a file may not be valid UTF-8.
inline std::string json_text(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

inline std::string text_at(const Json& json, const char* member) { return json.at(member).get<std::string>(); }

/// It arrives as JSON, a zero, and the bytes of each of its `files`.
struct Request {
  explicit Request(const char* bytes) : json(Json::parse(bytes)) {
    bytes += std::strlen(bytes) + 1;
    for (const Json& file : json.at("files")) {
      const auto size = file.at("size").get<std::size_t>();
      files[text_at(file, "path")].assign(bytes, size);
      bytes += size;
    }
  }

  Case description() const { return parse_case(text_at(json, "text"), text_at(json, "name"), files); }

  /// A message that names the page's controls in place of the library's options.
  std::string with_labels(const std::string& message) const {
    const Json labels = json.value("labels", Json::object());
    return with_option_names(message, [&](const std::string& option) { return labels.value(option, ""); });
  }

  Json json;
  NamedFiles files;
};

inline Json sections_json(const Summary& summary) {
  Json sections = Json::array();
  for (const SummarySection& section : summary.sections) {
    Json rows = Json::array();
    for (const std::vector<TableCell>& cells : section.table.rows) {
      Json& row = rows.emplace_back();
      for (const TableCell& cell : cells) row.push_back(cell.text);
    }
    sections.push_back({{"id", section.id},
                        {"heading", section.heading},
                        {"sentences", section.sentences},
                        {"headings", section.table.headings},
                        {"rows", rows},
                        {"warnings", texts_of(section.warnings)}});
  }
  return sections;
}

template <class Data>
std::string csv_text(const Data& data) {
  std::ostringstream text;
  write_csv(text, data);
  return text.str();
}

/// The worker passes each line of standard output on to the page, while the computation goes on.
inline void tell_progress(const Json& progress) { std::puts(json_text(progress).c_str()); }

inline ProgressFunction run_progress() {
  return [told = 0.0](const RunProgress& now) mutable {
    constexpr double least_change = 0.05;
    if (std::abs(now.share - told) < least_change) return;
    told = now.share;
    tell_progress(Json::object({{"pass", now.pass}, {"share", now.share}}));
  };
}

}  // namespace emuvolt::workbench
