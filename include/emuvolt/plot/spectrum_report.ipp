#pragma once

#include <string>

#include "emuvolt/plot/detail/page.hpp"
#include "emuvolt/plot/label.hpp"
#include "emuvolt/plot/spectrum_report.hpp"

namespace emuvolt {

EMUVOLT_API std::string html_report(const ImpedanceResult& result, const ReportOptions& options) {
  using namespace detail::drawing;
  const std::string plots = element("figure", {}, to_svg(plot_nyquist(result.spectrum))) +
                            element("figure", {}, to_svg(plot_bode(result.spectrum)));
  const std::string state =
      table("State and accuracy", {},
            table_row({"Potential", quantity_label(result.potential, Dimension::potential, 4)}) +
                table_row({"Direct current", quantity_label(result.current, Dimension::current, 4)}) +
                table_row({"Error estimate", readable(result.error_estimate, 2) + " of |Z|"}));
  return page(options, "Impedance",
              warnings_section(result.warnings) +
                  section("spectrum", "Spectrum", element("div", {{"class", "columns"}}, plots)) +
                  section("accuracy", "State and accuracy", state));
}

}  // namespace emuvolt
