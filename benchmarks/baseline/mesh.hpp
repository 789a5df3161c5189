#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "baseline/problem.hpp"

namespace baseline {

/// What is tuned for each case.
struct Settings {
  double first_cell = 0;          ///< Roughly its width, over the diffusion length √(D RT / F v).
  double growth = 0;              ///< Each cell is about exp(growth) times as wide as the one before.
  double film_cells = 0;          ///< Further cells in each width of the sigmoid, around its midpoint.
  double relative_tolerance = 0;  ///< CVODE's.
  double absolute_tolerance = 0;  ///< CVODE's, over the bulk concentration.
  long factor_every = 0;          ///< The most steps between two factorisations, each of a new Jacobian.
  bool restart = false;           ///< Whether CVODE forgets its history at the vertex.
};

/// Faces and centres at whole and half values of one smooth map. This keeps second order on a graded mesh, and where
/// the growth is purely geometric the leading errors in the flux cancel.
struct Mesh {
  std::vector<double> faces{0.0};
  std::vector<double> centres{};

  Mesh(const Problem& problem, const Settings& settings) {
    double diffusion = 0;
    for (const auto& phase : problem.phases) diffusion = std::max(diffusion, std::ranges::max(phase.diffusion));
    const double length = std::sqrt(diffusion * problem.thermal_voltage / problem.scan_rate);
    const double offset = settings.first_cell * length / settings.growth;
    const double film_cells = problem.phase_count == 2 ? settings.film_cells : 0;
    const double midpoint = film_cells > 0 ? problem.film.midpoint : 0;
    const double reach = film_cells > 0 ? 4 * problem.film.width : 1;
    const double film_weight = 4 * film_cells;

    const auto index = [&](double x) {
      return std::log1p(x / offset) / settings.growth +
             film_weight * (std::atan((x - midpoint) / reach) + std::atan(midpoint / reach));
    };
    const auto density = [&](double x) {
      const double u = (x - midpoint) / reach;
      return 1 / (settings.growth * (x + offset)) + film_weight / (reach * (1 + u * u));
    };
    const auto position = [&](double wanted, double x) {
      for (int newton = 0; newton < 5; ++newton) x += (wanted - index(x)) / density(x);
      return x;
    };
    const double far = 3.5 * std::sqrt(diffusion * 2 * problem.vertex_time());
    while (faces.back() < far) {
      const auto cell = static_cast<double>(centres.size());
      centres.push_back(position(cell + 0.5, faces.back()));
      faces.push_back(position(cell + 1, centres.back()));
    }
  }
};

}  // namespace baseline
