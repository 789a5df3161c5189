// Frozen: case files, measured files, fits and plots as release 1.0 has them.
#include <cmath>
#include <emuvolt/case_file.hpp>
#include <emuvolt/fit.hpp>
#include <emuvolt/io/csv.hpp>
#include <emuvolt/measured.hpp>
#include <emuvolt/plot.hpp>
#include <sstream>
#include <string>

int main() {
  const emuvolt::Case truth = emuvolt::parse_case(R"(
    electrode.area = "1 cm^2"
    species.A = { concentration = "1 mM", diffusion = "1e-5 cm^2/s" }
    species.B = { diffusion = "1e-5 cm^2/s" }
    electron_transfer = [{ equation = "A + e = B", formal_potential = "20 mV" }]
    program = { technique = "cyclic", start = "0.3 V", vertices = ["-0.3 V"], scan_rate = "0.1 V/s", sample_every = "5 mV" }
  )");
  const emuvolt::Result result = truth.run();
  std::ostringstream csv;
  emuvolt::write_csv(csv, result);
  const emuvolt::Measurement measured = emuvolt::parse_measurement(csv.str());

  const auto simulator_at = [&](const emuvolt::ParameterValues& values) {
    emuvolt::Case trial = truth;
    trial.set("electron_transfer.1.formal_potential", values["E0"]);
    return trial.simulator();
  };
  const emuvolt::FitResult fit =
      emuvolt::fit(simulator_at, {{.name = "E0", .start = 0, .kind = emuvolt::ParameterKind::potential}},
                   {{.measurement = measured}});

  const bool drawn = emuvolt::to_svg(emuvolt::plot(result)).find("<svg") != std::string::npos &&
                     emuvolt::html_report(fit).find("E0") != std::string::npos;
  return drawn && fit.converged && std::abs(fit.parameters[0].value - 0.02) < 1e-4 && fit.relative_rms < 1e-3 ? 0 : 1;
}
