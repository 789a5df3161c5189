#pragma once

#include <sunmatrix/sunmatrix_band.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "baseline/mesh.hpp"
#include "baseline/problem.hpp"

namespace baseline {

/// Cell-centred finite volumes. The unknowns run by cell, then phase, then species. The surface concentrations are
/// eliminated, so the equations stay ordinary and no stiffer than the mesh, however fast the electron transfer is.
template <std::size_t Phases>
class System {
 public:
  static constexpr std::size_t width = Phases * species_count;

  /// The two steps' fluxes in one phase, for a unit concentration of each species in the first cell.
  using Response = std::array<std::array<double, species_count>, 2>;

  System(const Problem& problem, const Mesh& mesh) : problem_(problem) {
    const std::size_t cells = mesh.centres.size();
    for (std::size_t i = 0; i < cells; ++i) {
      const double centre = mesh.centres[i];
      const double next = i + 1 < cells ? mesh.centres[i + 1] : mesh.faces.back();
      for (std::size_t p = 0; p < Phases; ++p) {
        const double at_face = problem.fraction(p, mesh.faces[i + 1]);
        const double other = problem.fraction(1 - p, centre);
        for (std::size_t s = 0; s < species_count; ++s) {
          volume_.push_back(mesh.faces[i + 1] - mesh.faces[i]);
          inverse_volume_.push_back(1 / volume_.back());
          conductance_.push_back(problem.phases[p].diffusion[s] * at_face / (next - centre));
          leaving_.push_back((p == 0 ? problem.to_water[s] : problem.to_oil[s]) * other);
          if (i == 0) resistance_[p][s] = centre / (problem.phases[p].diffusion[s] * problem.fraction(p, centre / 2));
        }
      }
    }
    bulk_[0] = problem.concentration;
    if constexpr (Phases == 2) {
      const double oil = problem.film.oil_in_bulk;
      bulk_[0] /= 1 + problem.to_water[0] * (1 - oil) / (problem.to_oil[0] * oil);
      bulk_[species_count] = problem.concentration - bulk_[0];
    }
  }

  std::size_t size() const { return conductance_.size(); }

  /// The rates with the circuit open.
  void interior_rates(const double* c, double* rate) const {
    const std::size_t last = size() - width;
    for (std::size_t i = 0; i < last; ++i) rate[i] = conductance_[i] * (c[i + width] - c[i]);
    for (std::size_t i = last; i < size(); ++i) rate[i] = conductance_[i] * (bulk_[i - last] - c[i]);
    for (std::size_t i = size(); i-- > width;) rate[i] = (rate[i] - rate[i - width]) * inverse_volume_[i];
    for (std::size_t i = 0; i < width; ++i) rate[i] *= inverse_volume_[i];
    for (std::size_t cell = 0; cell < size(); cell += width) {
      if constexpr (Phases == 2) {
        for (std::size_t oil = cell, water = cell + species_count; water < cell + width; ++oil, ++water) {
          const double into_oil = leaving_[water] * c[water] - leaving_[oil] * c[oil];
          rate[oil] += into_oil;
          rate[water] -= into_oil;
        }
      } else {
        const double dimerised = problem_.dimerisation * c[cell + 1] * c[cell + 1];
        rate[cell + 1] -= 2 * dimerised;
        rate[cell + 2] += dimerised;
      }
    }
  }

  void rates(double time, const double* c, double* rate) const {
    interior_rates(c, rate);
    for (std::size_t p = 0; p < Phases; ++p) {
      const Response unit = response(time, p);
      for (std::size_t j = 0; j < 2; ++j) {
        const double flux = std::inner_product(unit[j].begin(), unit[j].end(), c + p * species_count, 0.0);
        rate[p * species_count + j] -= flux * inverse_volume_[0];
        rate[p * species_count + j + 1] += flux * inverse_volume_[0];
      }
    }
  }

  /// Adds to a matrix of zeros.
  void interior_jacobian(const double* c, SUNMatrix matrix) const {
    for (std::size_t i = 0; i < size(); ++i) {
      at(matrix, i, i) -= conductance_[i] * inverse_volume_[i];
      if (const std::size_t next = i + width; next < size()) {
        at(matrix, i, next) += conductance_[i] * inverse_volume_[i];
        at(matrix, next, i) += conductance_[i] * inverse_volume_[next];
        at(matrix, next, next) -= conductance_[i] * inverse_volume_[next];
      }
      if constexpr (Phases == 2) {
        at(matrix, i, i) -= leaving_[i];
        at(matrix, twin(i), i) += leaving_[i];
      } else if (i % width == 1) {
        at(matrix, i, i) -= 4 * problem_.dimerisation * c[i];
        at(matrix, i + 1, i) += 2 * problem_.dimerisation * c[i];
      }
    }
  }

  void jacobian(double time, const double* c, SUNMatrix matrix) const {
    interior_jacobian(c, matrix);
    for (std::size_t p = 0, first = 0; p < Phases; ++p, first += species_count) {
      const Response unit = response(time, p);
      for (std::size_t j = 0; j < 2; ++j) {
        for (std::size_t s = 0; s < species_count; ++s) {
          at(matrix, first + j, first + s) -= unit[j][s] * inverse_volume_[0];
          at(matrix, first + j + 1, first + s) += unit[j][s] * inverse_volume_[0];
        }
      }
    }
  }

  /// Both steps' fluxes in one phase, in mol/(m² s), from how fast A vanishes and C appears. At the same tolerances
  /// this is about ten times as accurate as the surface gradient, which magnifies the error of the first cell.
  std::array<double, 2> fluxes_by_balance(std::size_t phase, const double* c, const double* slope) const {
    const auto supplied = [&](std::size_t s) {
      const std::size_t first = phase * species_count + s;
      const std::size_t last = size() - width + first;
      double total = -conductance_[last] * (bulk_[first] - c[last]);
      for (std::size_t i = first, other = twin(first); i <= last; i += width, other += width) {
        double rate = slope[i];
        if constexpr (Phases == 2) rate += leaving_[i] * c[i] - leaving_[other] * c[other];
        total += rate * volume_[i];
      }
      return total;
    };
    return {-supplied(0), problem_.step_count == 2 ? supplied(2) : 0};
  }

 private:
  /// The same species and cell in the other phase.
  static std::size_t twin(std::size_t i) { return i % width < species_count ? i + species_count : i - species_count; }

  static double& at(SUNMatrix matrix, std::size_t row, std::size_t column) {
    return SM_ELEMENT_B(matrix, static_cast<sunindextype>(row), static_cast<sunindextype>(column));
  }

  Response response(double time, std::size_t phase) const {
    std::array<double, 2> forward{};
    std::array<double, 2> backward{};
    for (std::size_t j = 0; j < problem_.step_count; ++j) {
      const Kinetics& step = problem_.phases[phase].steps[j];
      const double eta = problem_.sign * (problem_.potential(time) - step.formal_potential) / problem_.thermal_voltage;
      forward[j] = step.rate_constant * std::exp(step.alpha * eta);
      backward[j] = step.rate_constant * std::exp((step.alpha - 1) * eta);
    }
    const auto& r = resistance_[phase];
    const double first = 1 + forward[0] * r[0] + backward[0] * r[1];
    const double second = 1 + forward[1] * r[1] + backward[1] * r[2];
    const double scale = 1 / (first * second - backward[0] * forward[1] * r[1] * r[1]);
    return {{{scale * second * forward[0], -scale * backward[0] * (1 + backward[1] * r[2]),
              -scale * backward[0] * backward[1] * r[1]},
             {scale * forward[0] * forward[1] * r[1], scale * forward[1] * (1 + forward[0] * r[0]),
              -scale * first * backward[1]}}};
  }

  Problem problem_;
  std::vector<double> volume_;
  std::vector<double> inverse_volume_;
  std::vector<double> conductance_;                                     // To the next cell.
  std::vector<double> leaving_;                                         // The rate constant into the other phase.
  std::array<std::array<double, species_count>, Phases> resistance_{};  // From the surface to the first centre.
  std::array<double, width> bulk_{};
};

}  // namespace baseline
