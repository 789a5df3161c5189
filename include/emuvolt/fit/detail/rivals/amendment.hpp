#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/fit/detail/problem/plan.hpp"
#include "emuvolt/fit/detail/selection/standings.hpp"

namespace emuvolt::detail::fitting {

/// What KnownValues calls a key: with its table's equation in place of the table's number, which depends on what was
/// added before it.
inline std::string lasting_name(const Plan& plan, const std::string& key) {
  const CaseDocument& document = document_of(plan.cases.front().base);
  const std::string table = parse_key(key).table;
  return document.text_or(table + ".equation", table) + key.substr(table.size());
}

inline void start_from(const KnownValues& known, const Plan& plan, FitParameter& parameter) {
  const auto found = known.find(lasting_name(plan, parameter.name));
  if (found != known.end()) parameter.start = std::clamp(found->second, parameter.min, parameter.max);
}

/// Adds to the model of a plan, for all its curves. The file's free keys and each curve's own settings stay.
class Amendment {
 public:
  Amendment(Plan& plan, const KnownValues& known) : plan_(plan), known_(known), present_(plan.start_case(0)) {}

  /// The first curve's case at the starting values, before this amendment.
  const Case& present() const { return present_; }
  const CaseDocument& document() const { return document_of(present_); }
  Plan& plan() { return plan_; }
  bool has_changed() const { return has_changed_; }
  void mark_changed() { has_changed_ = true; }

  /// `setting` is a text or a number.
  template <class Setting>
  void set(const std::string& key, const Setting& setting) {
    for (CurveCase& curve : plan_.cases) curve.base.set(key, setting);
  }

  /// With its parameter, if it has one.
  void remove(const std::string& key) {
    set(key, "");
    std::erase_if(plan_.parameters, [&](const FitParameter& one) { return one.name == key; });
    for (CurveCase& curve : plan_.cases) {
      std::erase_if(curve.free, [&](const auto& free) { return free.first == key || free.second == key; });
    }
  }

  /// Starts the next entry of a numbered table, and returns its key.
  std::string add_step(const std::string& kind, const std::string& equation) {
    std::string table = dotted(kind, document_of(plan_.cases.front().base).count(kind) + 1);
    set(table + ".equation", equation);
    return table;
  }

  /// Gives a key a parameter of its own, unless it has one. A key that was tied to another is untied.
  void free(const std::string& key, double start, double min, double max) {
    const auto overlaps = [&](const std::string& other) { return is_within(key, other) || is_within(other, key); };
    if (std::ranges::any_of(plan_.parameters, overlaps, &FitParameter::name)) return;
    bool is_used = false;
    for (CurveCase& curve : plan_.cases) {
      if (std::ranges::any_of(curve.own, overlaps)) continue;
      curve.free.emplace_back(key, key);
      is_used = true;
    }
    if (!is_used) return;
    FitParameter parameter = bounded_parameter(plan_.cases.front().base, key, std::clamp(start, min, max), min, max);
    start_from(known_, plan_, parameter);
    plan_.parameters.push_back(std::move(parameter));
    mark_changed();
  }

  /// A positive magnitude, within a factor of its start. The bounds keep trials physical, and so cheap.
  void free_within(const std::string& key, double start, double factor) {
    if (start > 0) free(key, start, start / factor, start * factor);
  }

  /// The key, or its two phases if they are given apart.
  std::vector<std::string> parts_of(const std::string& key) const {
    if (document().find(key + ".water") == nullptr) return {key};
    return {key + ".oil", key + ".water"};
  }

 private:
  Plan& plan_;
  const KnownValues& known_;
  Case present_;
  bool has_changed_ = false;
};

}  // namespace emuvolt::detail::fitting
