// A FitProblem in memory, on Cottrell's current.
#include <doctest/doctest.h>

#include <sstream>

#include "emuvolt/fit_file.hpp"
#include "emuvolt/plot/summary.hpp"
#include "synthetic.hpp"

namespace fit_test {
namespace {

constexpr double true_diffusion = 4e-10;
constexpr const char* step_case = R"(
[electrode]
area = "1 cm^2"
[species.A]
concentration = "1 mM"
diffusion = "1e-5 cm^2/s"
[species.B]
diffusion = "1e-5 cm^2/s"
[[electron_transfer]]
equation = "A = B + e"
formal_potential = "0 V"
)";

double cottrell(double time, double diffusion) {
  return 96485.33212 * 1e-4 * std::sqrt(diffusion / (std::numbers::pi * time));
}

std::string step_file() {
  std::ostringstream text;
  text.precision(12);
  text << "t/s,E/V,I/A\n0,0.5,0\n";
  for (int row = 1; row <= 100; ++row) text << 0.01 * row << ",0.5," << cottrell(0.01 * row, true_diffusion) << '\n';
  return text.str();
}

FitProblem step_problem(const std::vector<FreeKey>& keys = {{"species.A.diffusion"}}) {
  return {parse_case(step_case), {parse_fit_curve({"step.csv", step_file()})}, keys};
}

template <class Action>
Diagnostic refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.diagnostic();
  }
  return {};
}

TEST_CASE("a problem in memory finds Cottrell's diffusion coefficient, as the same fit file does") {
  const FitProblem problem = step_problem();
  const FitResult result = problem.fit(problem.options());
  CHECK(is_near(result.parameters.at(0).value, true_diffusion, 1e-3));
  CHECK(is_near(problem.fitted_case(result).get("species.A.diffusion"), result.parameters[0].value, 1e-7));

  const std::string tables = "[[fit.data]]\nfile = 'no/such/step.csv'\n[[fit.parameter]]\nkey = 'species.A.diffusion'";
  const FitFile file = parse_fit_file(step_case + tables, "fit.toml", {{"no/such/step.csv", step_file()}});
  CHECK(file.fit(file.options()).parameters.at(0).value == result.parameters[0].value);
  CHECK(refusal_of([&] { parse_fit_file(step_case + tables, "fit.toml", {}); }).code == DiagnosticCode::missing_file);
}

TEST_CASE("a problem's residuals are the measured current less the simulated one, over the largest") {
  const FitProblem problem = step_problem();
  const std::vector<double> residuals = problem.residuals({4 * true_diffusion}, problem.options());
  REQUIRE(residuals.size() == 100);
  for (std::size_t row = 0; row < residuals.size(); ++row)
    CHECK(std::abs(residuals[row] + 1 / std::sqrt(static_cast<double>(row + 1))) < 5e-4);
  CHECK_THROWS_AS(problem.residuals({}, problem.options()), InputError);
}

TEST_CASE("a curve's own settings win over the case") {
  FitCurve curve = parse_fit_curve({"step.csv", step_file()});
  curve.settings = {{"species.A.concentration", "2 mM"}};
  const FitProblem problem(parse_case(step_case), {curve}, {{"species.A.diffusion"}});
  CHECK(is_near(problem.fit(problem.options()).parameters.at(0).value, true_diffusion / 4, 1e-3));
  CHECK(problem.measured_case(0).get("species.A.concentration") == 2);
}

TEST_CASE("a problem's refusals have a code and a key") {
  const Diagnostic unknown = refusal_of([] { step_problem({{"species.A.difusion"}}); });
  CHECK(unknown.code == DiagnosticCode::unknown_key);
  CHECK(unknown.key == "species.A.difusion");
  CHECK(refusal_of([] { step_problem({{"electron_transfer.1.alpha"}}).fit({}); }).code == DiagnosticCode::ignored_key);
  CHECK(refusal_of([] { step_problem().compare_film({}); }).code == DiagnosticCode::no_film);
  CHECK_THROWS_AS(FitProblem(parse_case(step_case), {}), InputError);
}

TEST_CASE("a fit's summary has its values in SI and in the units typed, and each warning with its code") {
  const FitProblem problem = step_problem({{.key = "species.A.diffusion", .min = 5e-10}});
  const FitResult result = problem.fit(problem.options());
  const SummarySection section = summarize(result).sections.at(0);
  const std::vector<TableCell>& row = section.table.rows.at(0);
  CHECK(is_near(std::get<double>(row.at(1).value), 5e-10, 1e-6));
  CHECK(row.at(1).text == "5e-06");
  CHECK(row.at(5).text == "cm^2/s");
  CHECK(texts_of(section.warnings) == result.warnings);
  const auto on_bound = std::ranges::find(section.warnings, DiagnosticCode::on_bound, &Diagnostic::code);
  REQUIRE(on_bound != section.warnings.end());
  CHECK(on_bound->key == "species.A.diffusion");
}

}  // namespace
}  // namespace fit_test
