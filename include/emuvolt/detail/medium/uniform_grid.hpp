#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "emuvolt/detail/medium/scales.hpp"
#include "emuvolt/detail/medium/spatial_operator.hpp"
#include "emuvolt/detail/problem/problem.hpp"
#include "emuvolt/program/waveform.hpp"
#include "emuvolt/space/paper_grid.hpp"
#include "emuvolt/units.hpp"

namespace emuvolt::detail {

/// A PaperGrid laid out for one problem and program: the scheme of Tichter, Borah and Nann.
class UniformGrid {
 public:
  UniformGrid(const PaperGrid& settings, const Problem& problem, const Waveform& waveform) : problem_(problem) {
    refuse_what_the_paper_lacks(settings, waveform);
    time_step_ = settings.potential_step * thermal_voltage(problem.model.temperature) / *waveform.schedule().scan_rate;
    cell_ = std::sqrt(problem.largest_diffusion() * time_step_ / settings.lambda);
    const double cells =
        std::max(3.0, std::ceil(3 * std::sqrt(2 * problem.largest_diffusion() * waveform.duration()) / cell_));
    const double steps = waveform.duration() / time_step_;
    if (!(cells * problem.fields() <= 1e6 && steps * cells * problem.fields() <= 1e11)) {
      refuse("numerics.potential_step", settings.potential_step,
             "with this lambda gives " + number_text(steps) + " steps on " + number_text(cells) +
                 " cells, which would take hours");
    }
    cells_ = static_cast<int>(cells);
  }

  double time_step() const { return time_step_; }

  SpatialOperator assemble() const {
    // The three-point flux ties the first three nodes together.
    std::vector<int> degrees(cells_ - 1, 1);
    degrees.front() = 2;
    SpatialOperator space{.pattern = Pattern(degrees), .fields = problem_.fields()};
    for (int node = 0; node <= cells_; ++node) {
      space.distance.push_back(node * cell_);
      space.fractions.push_back(problem_.medium.at(node * cell_));
      space.mass.push_back(node == 0 ? 0 : cell_);
      space.volume.push_back(node == 0 || node == cells_ ? cell_ / 2 : cell_);
    }
    space.axis = space.distance;
    space.coupling.resize(static_cast<std::size_t>(space.pattern.entries()) * space.fields);
    for (int field = 0; field < space.fields; ++field) add_stencils(space, field);
    space.fix_last_node();
    return space;
  }

  std::vector<Diagnostic> warnings() const {
    std::vector<Diagnostic> warnings;
    const auto warn_of_cells = [&](const char* what) {
      warnings.push_back({.code = DiagnosticCode::coarse_grid,
                          .text = "The paper's cells of " + number_text(cell_ * 1e6, 3) + " um are too wide for " +
                                  what +
                                  ", so the curve may be far off. Use a smaller potential_step, or the default method.",
                          .key = "numerics.potential_step",
                          .size = cell_});
    };
    if (misses_film()) warn_of_cells("the film");

    Chemistry reactions{.custom = problem_.chemistry.custom};
    for (const ReactionProcess& reaction : problem_.reactions) reactions.processes.push_back(reaction.process);
    if (thinnest_layer(problem_, reactions, infinite) < 2 * cell_) warn_of_cells("the reaction layer");

    if (std::abs(problem_.medium.at(cells_ * cell_).oil - problem_.medium.bulk().oil) > 0.01) {
      warnings.push_back({DiagnosticCode::coarse_grid,
                          "The paper's grid ends inside the film, so the curve may be far off. Use the default method.",
                          "numerics.method"});
    }
    return warnings;
  }

 private:
  void refuse_what_the_paper_lacks(const PaperGrid& settings, const Waveform& waveform) const {
    require_positive("numerics.potential_step", settings.potential_step);
    require_positive("numerics.lambda", settings.lambda);
    const auto need = [](bool present, const std::string& what) {
      if (!present) throw ParameterError("numerics.method", "paper", "needs " + what + "; the default method does not");
    };
    need(problem_.fields() > 0, "a dissolved species");
    need(waveform.schedule().scan_rate.has_value(), "a cyclic program");
    need(problem_.shape.is_plane(), "a planar electrode");
    need(!problem_.medium.graded() || problem_.model.emulsion.transport == Transport::paper,
         "the paper's transport law");
  }

  void add_stencils(SpatialOperator& space, int field) const {
    const auto conductance = [&](int node) {
      return problem_.diffusion(field) * space.fractions[node][problem_.medium.phase_of(field)] / cell_;
    };
    space.coupling_at(0, 0, field) = 1.5 * conductance(0);
    space.coupling_at(0, 1, field) = -2 * conductance(0);
    space.coupling_at(0, 2, field) = 0.5 * conductance(0);
    for (int node = 1; node < cells_; ++node) {
      const double drift = (conductance(node + 1) - conductance(node - 1)) / 4;
      space.coupling_at(node, node - 1, field) = drift - conductance(node);
      space.coupling_at(node, node, field) = 2 * conductance(node);
      space.coupling_at(node, node + 1, field) = -drift - conductance(node);
    }
  }

  /// Whether one cell holds over a twentieth of all the change in the oil fraction.
  bool misses_film() const {
    double total = 0;
    double largest = 0;
    for (int node = 0; node < cells_; ++node) {
      const double change =
          std::abs(problem_.medium.oil_fraction((node + 1) * cell_) - problem_.medium.oil_fraction(node * cell_));
      total += change;
      largest = std::max(largest, change);
    }
    const bool between_nodes = problem_.medium.graded() && problem_.medium.extent() < cell_;
    return between_nodes || largest > 0.05 * total;
  }

  const Problem& problem_;
  double time_step_ = 0;
  double cell_ = 0;
  int cells_ = 0;
};

}  // namespace emuvolt::detail
