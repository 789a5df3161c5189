// The public tables: of keys, of techniques and of the codes of diagnostics.
#include <doctest/doctest.h>

#include <cmath>
#include <filesystem>
#include <set>
#include <string>

#include "emuvolt/case_file.hpp"
#include "emuvolt/measured/technique.hpp"

namespace tables_test {
namespace {

using namespace emuvolt;

template <class Words>
void check_words_name_one_value_each(Words last) {
  const auto words = choice_words(last);
  CHECK(words.size() == static_cast<std::size_t>(last) + 1);
  for (std::size_t index = 0; index < words.size(); ++index)
    CHECK(choice_named<Words>(words[index]) == static_cast<Words>(index));
}

TEST_CASE("each code and each technique has a word of its own") {
  check_words_name_one_value_each(DiagnosticCode::untried_model);
  check_words_name_one_value_each(Technique::other);
  CHECK(word_of(DiagnosticCode::edge_effect) == "edge_effect");
  CHECK(word_of(DiagnosticCode::overload) == "overload");
  CHECK(traits_of(Technique::current_steps).measures == MeasuredQuantity::potential);
}

TEST_CASE("each key has a meaning and a table, and a default within its bounds") {
  for (const KeyRule& rule : key_rules) {
    INFO(rule.field);
    CHECK_FALSE(rule.meaning.empty());
    CHECK(find_table_rule(rule.table) != nullptr);
    CHECK((!rule.fallback || (rule.bounds.min <= *rule.fallback && *rule.fallback <= rule.bounds.max)));
  }
}

bool is_refused(Case description, const std::string& key, double value) {
  try {
    description.set(key, value);
    const CaseSimulator simulator = description.simulator();
    const ProgressFunction stop = [](const RunProgress& /*now*/) { throw SolverError("it was accepted"); };
    description.is_impedance() ? void(description.run_impedance(stop))
                               : void(description.run_with({}, {.progress = stop}));
  } catch (const InputError&) {
    return true;
  } catch (const SolverError&) {
    return false;
  }
  return false;
}

/// Of the first species or entry of its table. Empty if the case does not give it.
std::string given_key(const Case& description, const KeyRule& rule) {
  for (const std::string middle : {".", ".1.", ".A."}) {
    std::string key = (rule.table.empty() ? "" : std::string(rule.table) + middle) + std::string(rule.field);
    try {
      if (description.has(key) && description.rule(key).dimension == rule.dimension &&
          description.rule(key).kind == rule.kind)
        return key;
    } catch (const InputError&) {
      continue;
    }
  }
  return "";
}

TEST_CASE("a value beyond the bounds in the table of keys is refused") {
  std::set<const KeyRule*> tried;
  for (const auto& file : std::filesystem::directory_iterator(EXAMPLES)) {
    if (file.path().extension() != ".toml") continue;
    const Case description = read_case(file.path());
    for (const KeyRule& rule : key_rules) {
      const std::string key = rule.is_numeric() && rule.kind != KeyKind::list ? given_key(description, rule) : "";
      if (key.empty() || !tried.insert(&rule).second) continue;
      INFO(key);
      const auto [min, max, excludes_min] = rule.bounds;
      const double margin = rule.kind == KeyKind::count ? 1 : 0.01;
      if (std::isfinite(min))
        CHECK(is_refused(description, key, excludes_min ? min : min - margin * (min == 0 ? 1 : std::abs(min))));
      if (std::isfinite(max)) CHECK(is_refused(description, key, max + margin * max));
    }
  }
  CHECK(tried.size() > 40);
}

TEST_CASE("a case says why a key would have no effect") {
  Case description = read_case(EXAMPLES "/reversible.toml");
  CHECK_FALSE(description.why_ignored("electron_transfer.1.alpha").empty());
  CHECK_FALSE(description.why_ignored("program.hold").empty());
  description.set("electron_transfer.1.rate_constant", "0.01 cm/s");
  CHECK(description.why_ignored("electron_transfer.1.alpha").empty());
}

TEST_CASE("a warning has a code beside its text") {
  Case small = read_case(EXAMPLES "/reversible.toml");
  small.set("electrode.area", "100 um^2");
  const Result result = small.run();
  CHECK(texts_of(result.diagnostics) == result.warnings);
  CHECK(std::ranges::count(result.diagnostics, DiagnosticCode::edge_effect, &Diagnostic::code) == 1);
}

TEST_CASE("a client names the options in a message its own way") {
  const auto flag = [](const std::string& option) { return option == "scan_rate" ? "--scan-rate" : ""; };
  CHECK(with_option_names("give `scan_rate`, not `other` or `", flag) == "give --scan-rate, not `other` or `");
}

}  // namespace
}  // namespace tables_test
