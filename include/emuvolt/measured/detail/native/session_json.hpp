#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emuvolt/measured/detail/layout.hpp"
#include "emuvolt/measured/detail/native/bytes.hpp"

// Takes from a PalmSens session what is needed, as its JSON goes by. A tree of it would be many times the file's size.
namespace emuvolt::detail::measured {

struct SessionArray {
  int type = -1;
  std::string description{};
  std::string unit{};  ///< The name of its class, such as PalmSens.Units.MicroAmpere.
  std::vector<double> values{};
  std::vector<std::size_t> overloads{};  ///< The indices of such values.
};

/// A data set, or the two arrays of a curve.
struct SessionGroup {
  std::string title{};
  std::vector<SessionArray> arrays{};
};

struct SessionMeasurement {
  SessionGroup data{};
  std::string method{};
  std::vector<SessionGroup> curves{};
  std::vector<SessionGroup> spectra{};
};

/// .NET writes NaN and Infinity bare, and control characters in its strings. Neither is JSON.
inline void make_strict(std::string& json) {
  bool in_string = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    if (json[i] == '"') in_string = !in_string;
    if (in_string && static_cast<unsigned char>(json[i]) < ' ') json[i] = ' ';
    if (in_string && json[i] == '\\') ++i;
    if (in_string || (json[i] != 'N' && json[i] != 'I' && json[i] != '-')) continue;
    for (const std::string_view word : {"NaN", "-Infinity", "Infinity"}) {
      if (json.compare(i, word.size(), word) == 0)
        json.replace(i, word.size(), '"' + std::string(word.size() - 2, ' ') + '"');
    }
    in_string = json[i] == '"';
  }
}

/// The events of nlohmann/json's parser. A place is the path to a value, such as `/measurements/#/title`.
class SessionEvents : public nlohmann::json::json_sax_t {
 public:
  SessionEvents(std::size_t characters, const Report& report) : report_(&report), most_values_(characters / 8) {}

  std::vector<SessionMeasurement> measurements;

  bool null() override { return true; }
  bool boolean(bool) override { return true; }
  bool binary(binary_t&) override { return true; }
  bool number_integer(number_integer_t value) override { return number(static_cast<double>(value)); }
  bool number_unsigned(number_unsigned_t value) override { return number(static_cast<double>(value)); }
  bool number_float(number_float_t value, const string_t&) override { return number(value); }
  bool start_array(std::size_t) override { return enter("#"); }
  bool end_array() override { return leave(); }
  bool end_object() override { return leave(); }

  bool key(string_t& name) override {
    place_.resize(starts_.back() + 1);
    place_ += name.size() > 40 || name.find_first_of("/#") != none ? "?" : lower(name);
    return true;
  }

  bool string(string_t& text) override {
    if (place_ == "/measurements/#/method") measurements.back().method = text;
    if (is_one_of(place_, "/measurements/#/title /measurements/#/curves/#/title /measurements/#/eisdatalist/#/title"))
      group().title = shortened(text, 100);
    if (in_array() == "/description") array().description = shortened(text);
    if (in_array() == "/unit/type") array().unit = text;
    return true;
  }

  bool start_object(std::size_t) override {
    if (in_array() == "/datavalues/#") {
      array().values.push_back(std::numeric_limits<double>::quiet_NaN());
      if (++values_ > most_values_) refuse_damaged(*report_, "its lists of values are full of empty items");
    } else if (array_start_ == none) {
      start_part();
    }
    return enter("");
  }

  bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception&) override {
    refuse_damaged(*report_, "its JSON breaks off at character " + std::to_string(position));
  }

 private:
  void start_part() {
    if (place_ == "/measurements/#") {
      add(measurements);
    } else if (place_ == "/measurements/#/curves/#") {
      add(measurements.back().curves);
    } else if (place_ == "/measurements/#/eisdatalist/#") {
      add(measurements.back().spectra);
    } else if (is_one_of(place_,
                         "/measurements/#/dataset/values/# /measurements/#/eisdatalist/#/dataset/values/# "
                         "/measurements/#/curves/#/xaxisdataarray /measurements/#/curves/#/yaxisdataarray")) {
      add(group().arrays);
      array_start_ = place_.size();
    }
  }

  template <class Item>
  void add(std::vector<Item>& list) {
    if (++parts_ > 30 * most_records) report_->fail(0, "the session holds too many measurements, curves and arrays");
    list.emplace_back();
  }

  bool number(double value) {
    const std::string_view field = in_array();
    if (field == "/datavalues/#/v") array().values.back() = value;
    if (field == "/datavalues/#/s" && value == 1) array().overloads.push_back(array().values.size() - 1);
    if (field == "/arraytype" && value >= 0 && value < 100) array().type = static_cast<int>(value);
    return true;
  }

  bool enter(std::string_view step) {
    if (starts_.size() >= 100) refuse_damaged(*report_, "its JSON is nested too deeply");
    starts_.push_back(place_.size());
    place_.append("/").append(step);
    return true;
  }

  bool leave() {
    place_.resize(starts_.back());
    starts_.pop_back();
    if (place_.size() == array_start_) array_start_ = none;
    return true;
  }

  /// The place within the array that is being read; empty outside one.
  std::string_view in_array() const {
    return array_start_ == none ? "" : std::string_view(place_).substr(array_start_);
  }

  SessionGroup& group() {
    SessionMeasurement& measurement = measurements.back();
    if (place_.starts_with("/measurements/#/curves/")) return measurement.curves.back();
    return place_.starts_with("/measurements/#/eisdatalist/") ? measurement.spectra.back() : measurement.data;
  }

  SessionArray& array() { return group().arrays.back(); }

  const Report* report_;
  std::size_t most_values_;  ///< The shortest item with a number takes eight characters.
  std::string place_;
  std::vector<std::size_t> starts_;  ///< Where in the place each open object or list starts.
  std::size_t array_start_ = none;
  std::size_t parts_ = 0;
  std::size_t values_ = 0;
};

inline std::vector<SessionMeasurement> parse_session(std::string_view contents, const Report& report) {
  std::string json = decode_text(contents);
  make_strict(json);
  SessionEvents events(json.size(), report);
  nlohmann::json::sax_parse(json, &events);
  return std::move(events.measurements);
}

}  // namespace emuvolt::detail::measured
