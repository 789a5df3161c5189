#include "emuvolt/sweep.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <variant>
#include <vector>

#include "emuvolt/case_file.hpp"

namespace sweep_test {
namespace {

using namespace emuvolt;

TEST_CASE("a sweep's table has Randles and Ševčík's peak for every combination, the last key changing fastest") {
  ParameterSweep sweep(read_case(EXAMPLES "/reversible.toml"));
  sweep.vary("program.scan_rate", "10 mV/s : 1 V/s : 3 : log");
  sweep.vary("species.A.concentration", "1 mM, 2 mM");
  const std::vector<Simulation> runs = sweep.run();
  REQUIRE(runs.size() == 6);
  CHECK(sweep.places(3) == std::vector<std::size_t>{1, 1});
  CHECK(sweep.label(3) == "100 mV/s, 2 mM");

  const SweepTable table(sweep);
  const std::vector<std::string> columns = table.columns();
  const auto column = static_cast<std::size_t>(std::ranges::find(columns, "cathodic_peak_1_A") - columns.begin());
  for (std::size_t run = 0; run < runs.size(); ++run) {
    const std::vector<double> values = sweep.values(run);
    const double peak = -0.4462947 * 96485.332 * 7.07e-6 * values[1] * std::sqrt(1e-9 * values[0] / 0.02569258);
    CHECK(std::abs(std::get<double>(table.findings(runs[run]).at(column)) / peak - 1) < 2e-4);
  }
}

TEST_CASE("a sweep names the run that failed, and refuses a key twice") {
  ParameterSweep sweep(read_case(EXAMPLES "/reversible.toml"));
  sweep.vary("species.A.concentration", "1 mM, -1 mM");
  CHECK_THROWS_AS(sweep.vary("species.A.concentration", "3 mM"), InputError);
  try {
    sweep.run();
    FAIL("a negative concentration was simulated");
  } catch (const SweepError& error) {
    CHECK(error.run() == 1);
    CHECK_THROWS_AS(std::rethrow_exception(error.cause()), InputError);
  }
}

TEST_CASE("asking for progress changes neither the curve nor the work") {
  const Case film = read_case(EXAMPLES "/fig8-anisotropic.toml");
  std::size_t calls = 0;
  const Result watched = film.run_with({}, {.progress = [&](const RunProgress& /*now*/) { ++calls; }});
  const Result plain = film.run();
  CHECK(calls > 10);
  CHECK(watched.current == plain.current);
  CHECK(watched.effort.steps == plain.effort.steps);
}

}  // namespace
}  // namespace sweep_test
