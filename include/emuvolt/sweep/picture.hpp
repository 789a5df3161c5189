#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "emuvolt/plot/family.hpp"
#include "emuvolt/plot/spectrum.hpp"
#include "emuvolt/sweep/parameter_sweep.hpp"

namespace emuvolt {

/// Gathers the curves of a sweep for its picture: no more than a plot shows, however long the sweep.
class SweepPicture {
 public:
  /// Of `count` runs from the run `first` on. The sweep must outlive it.
  SweepPicture(const ParameterSweep& sweep, std::size_t first, std::size_t count)
      : sweep_(&sweep), first_(first), count_(count), chosen_(plotted_runs(count)) {
    const auto differ = [](double a, double b) { return a < b || a > b; };
    const auto alike = [&](std::size_t a, std::size_t b) {
      const std::vector<double> one = sweep.values(first + a);
      const bool same_values = std::equal(one.begin(), one.end(), sweep.values(first + b).begin(), std::not_fn(differ));
      return !same_values && sweep.label(first + a, digits_) == sweep.label(first + b, digits_);
    };
    while (digits_ < 12 && std::adjacent_find(chosen_.begin(), chosen_.end(), alike) != chosen_.end()) ++digits_;
  }

  /// Call it in the order of the runs.
  void add(std::size_t run, const Simulation& simulation) {
    if (!std::binary_search(chosen_.begin(), chosen_.end(), run - first_)) return;
    const std::string name = sweep_->label(run, digits_);
    if (const auto* result = std::get_if<Result>(&simulation)) {
      family_.push_back({name,
                         {.time = result->time,
                          .potential = result->potential,
                          .current = result->current,
                          .current_controlled = result->current_controlled}});
    } else {
      spectra_.push_back(std::get<ImpedanceResult>(simulation).spectrum);
      spectrum_names_.push_back(name);
    }
  }

  /// The runs so far along one scale of colours, titled with the varied keys.
  Figure figure(Against against = Against::automatic) const {
    const std::size_t drawn = family_.size() + spectra_.size();
    if (drawn == 0) return {.title = "There is no curve to draw", .panels = {Panel{}}};
    Figure made = spectra_.empty() ? plot(family_, against) : plot_spectra(spectra_, spectrum_names_);
    for (const std::string& key : sweep_->keys()) made.title += (made.title.empty() ? "" : ", ") + key;
    if (drawn < count_)
      made.panels[0].title = std::to_string(drawn) + " of " + std::to_string(count_) + " runs, coloured in order";
    return made;
  }

 private:
  const ParameterSweep* sweep_;
  std::size_t first_;
  std::size_t count_;
  std::vector<std::size_t> chosen_;  // Counted from the first.
  int digits_ = 3;                   // Enough to tell neighbours apart.
  std::vector<NamedResult> family_;
  std::vector<Spectrum> spectra_;
  std::vector<std::string> spectrum_names_;
};

}  // namespace emuvolt
