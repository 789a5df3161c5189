#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "emuvolt/detail/medium/mesh_tuning.hpp"
#include "emuvolt/detail/medium/profile_misfit.hpp"
#include "emuvolt/detail/medium/rays.hpp"
#include "emuvolt/detail/medium/scales.hpp"
#include "emuvolt/detail/polyline.hpp"
#include "emuvolt/detail/problem/problem.hpp"

namespace emuvolt::detail {

struct DiskMesh;

/// Elements of one polynomial degree.
struct Mesh {
  std::vector<double> edges{};
  int degree = 0;
  int reached = 0;  ///< The first elements, which the program disturbs. The rest serve only to find the rest state.
  std::shared_ptr<const DiskMesh> disk{};  ///< With it, these elements are those in front of a plane.
};

/// A stretch that a front crosses, and the widest element that will do there.
struct FineSpan {
  double left;
  double right;
  double width;
};

/// How fine a mesh is, in terms that hold for any problem.
struct MeshResolution {
  int degree;
  double growth;         ///< Of each element over the one before it.
  double first_element;  ///< In thinnest layers.
  double reach;          ///< In √(D t) of the whole program.
  double recovery;       ///< How far the rest state is followed beyond a film, in recovery lengths.
  double profile_error;  ///< Allowed for the misfit of o(x) in one element.
  double decay;          ///< Allowed for a dying phase in one element, in factors of e.
  std::vector<FineSpan> fronts{};
};

/// Makes a geometric mesh from the thinnest layer to the bulk, then splits elements until they follow the profile.
class MeshBuilder {
 public:
  MeshBuilder(const Problem& problem, const TimeScales& times, const MeshResolution& resolution, Rays rays = {})
      : problem_(problem),
        rays_(std::move(rays)),
        resolution_(resolution),
        misfit_(problem, resolution.degree, times.duration),
        duration_(times.duration) {
    first_ = resolution.first_element * thinnest_length(times.shortest);
    add_geometric_edges(disturbed_length(), first_ / (resolution.growth - 1), resolution.growth);
  }

  Mesh build() {
    const double disturbed = edges_.back();
    if (!resolution_.fronts.empty()) refine_for_fronts();
    if (problem_.medium.graded()) {
      if (!closed()) extend_to_bulk();
      insert_kinks();
      split_until(
          [this](double left, double right) { return follows_tail(left, right) && follows_profile(left, right); });
    }
    if (shape().flows()) split_until([this](double left, double right) { return follows_flow(left, right); });
    smooth_grading();
    const auto wall = std::lower_bound(edges_.begin(), edges_.end() - 1, Tuning::least_disturbed_share * disturbed);
    return {edges_, resolution_.degree, static_cast<int>((closed() ? edges_.end() - 1 : wall) - edges_.begin())};
  }

 private:
  using Tuning = MeshTuning;

  const Shape& shape() const { return problem_.shape; }

  /// Empty also for the plane from which a disk takes its rest state.
  std::optional<double> disk_radius() const { return rays_.count() > 1 ? shape().disk_radius : std::nullopt; }

  /// Whether it ends where the program's reach does.
  bool closed() const { return shape().wall || !problem_.medium.graded() || disk_radius(); }

  double thinnest_length(double time) const {
    const double layer =
        std::min(thinnest_layer(problem_, problem_.chemistry, time), Tuning::curved_layer * shape().curvature_radius);
    const std::optional<double> radius = disk_radius();
    return radius ? std::min(layer, Tuning::first_spheroid * rays_.eta(0) * *radius) : layer;
  }

  double disturbed_length() const {
    if (const std::optional<double> wall = shape().wall) return *wall;
    const double diffusion = problem_.largest_diffusion();
    const double length = resolution_.reach * std::sqrt(diffusion * duration_);
    if (shape().flows()) return std::min(length, Tuning::flow_reach * shape().flow_layer(diffusion));
    const std::optional<double> radius = disk_radius();
    return radius ? std::sqrt(length * (length + 2 * *radius)) : length;  // Beyond the rim too.
  }

  /// Spreads the edges anew, so that no element is wider than it was, or than a front allows.
  void refine_for_fronts() {
    std::vector<double> places = edges_;
    for (const FineSpan& span : resolution_.fronts) places.insert(places.end(), {span.left, span.right});
    std::erase_if(places, [&](double place) { return place > edges_.back(); });
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    std::vector<double> counts{0};
    for (std::size_t i = 1; i < places.size(); ++i)
      counts.push_back(counts.back() + (places[i] - places[i - 1]) / widest_after(places[i - 1]));
    const int count = static_cast<int>(std::ceil(counts.back()));
    edges_.clear();
    for (int i = 0; i < count; ++i) edges_.push_back(on_polyline(counts, places, counts.back() * i / count));
    edges_.push_back(places.back());
  }

  double widest_after(double place) const {
    const auto next = std::upper_bound(edges_.begin(), edges_.end(), place);
    double width = *next - *(next - 1);
    for (const FineSpan& span : resolution_.fronts)
      width = span.left <= place && place < span.right ? std::min(width, span.width) : width;
    return width;
  }

  void extend_to_bulk() {
    const double bulk = problem_.medium.extent() + resolution_.recovery * recovery_length(problem_);
    const double growth = std::max(resolution_.growth, Tuning::least_growth_to_bulk);
    while (edges_.back() < bulk) edges_.push_back(edges_.back() * growth);
  }

  /// From the last edge to `end`, growing with the distance from a point `offset` behind the electrode.
  void add_geometric_edges(double end, double offset, double growth) {
    const double begin = edges_.back();
    const double span = std::log1p((end - begin) / (begin + offset));
    if (!(span < Tuning::largest_span)) {
      throw SolverError("no mesh can span " + number_text(first_) + " m to " + number_text(end) +
                        " m. A rate, a diffusion coefficient or a time is probably in the wrong unit");
    }
    const int count = static_cast<int>(std::ceil(span / std::log(growth)));
    for (int i = 1; i < count; ++i) edges_.push_back(begin + (begin + offset) * std::expm1(span * i / count));
    edges_.push_back(end);
  }

  void insert_kinks() {
    std::vector<double> kinks;
    for (int ray = 0; ray < rays_.count(); ++ray) {
      for (const double kink : problem_.medium.kinks()) kinks.push_back(kink / rays_.eta(ray));
    }
    std::sort(kinks.begin(), kinks.end());
    const double length = edges_.back();
    std::erase_if(kinks, [&](double kink) { return kink <= 0 || kink >= length * (1 - Tuning::same_position); });
    std::erase_if(edges_, [&](double edge) {
      const double margin = Tuning::kink_margin * (1 - 1 / resolution_.growth) * edge;
      const auto next = std::lower_bound(kinks.begin(), kinks.end(), edge - margin);
      return edge > 0 && edge < length && next != kinks.end() && *next < edge + margin;
    });
    edges_.insert(edges_.end(), kinks.begin(), kinks.end());
    std::sort(edges_.begin(), edges_.end());
    const auto same = [](double a, double b) { return b - a < Tuning::same_position * b; };
    edges_.erase(std::unique(edges_.begin(), edges_.end(), same), edges_.end());
  }

  /// Galerkin methods square the error of interpolation.
  bool follows_profile(double left, double right) const {
    double squares = 0;
    for (int ray = 0; ray < rays_.count() && left * rays_.eta(ray) < problem_.medium.extent(); ++ray) {
      const double misfit = misfit_.between(left * rays_.eta(ray), right * rays_.eta(ray));
      squares += 2 * rays_.width(ray) * misfit * misfit;
    }
    const double distance = right + Tuning::least_distance * first_;
    const double weight = std::min(1.0, Tuning::widths_to_electrode * (right - left) / distance);
    return squares * weight <= resolution_.profile_error;
  }

  /// Where a phase dies out, what it holds stops moving at a sharp edge, which creeps outward with time. A polynomial
  /// that follows the profile over many decades does not follow that edge, however high its degree.
  bool follows_tail(double left, double right) const {
    return rays_.count() > 1 || left >= problem_.medium.extent() ||
           right - left < Tuning::thinnest_in_tail * (right + Tuning::least_distance * first_) ||
           misfit_.decay(left, right) <= resolution_.decay;
  }

  bool follows_flow(double left, double right) const {
    for (int field = 0; field < problem_.fields(); ++field) {
      const double fraction = problem_.medium.bulk()[problem_.medium.phase_of(field)];
      const double diffusion = problem_.diffusion(field) * std::max(fraction, Tuning::least_flowing_fraction);
      const double layer = std::max(shape().flow_layer(diffusion), left / 2);
      if (right - left > Tuning::flow_element * std::log(resolution_.growth) * layer) return false;
    }
    return true;
  }

  template <class Good>
  void split_until(Good good) {
    std::vector<double> pending(edges_.rbegin(), edges_.rend() - 1);
    const double smallest = Tuning::smallest_share_of_mesh * edges_.back();
    edges_.resize(1);
    while (!pending.empty()) {
      if (pending.back() - edges_.back() < std::max(smallest, Tuning::smallest_share_of_position * pending.back()) ||
          good(edges_.back(), pending.back())) {
        edges_.push_back(pending.back());
        pending.pop_back();
      } else {
        pending.push_back(std::midpoint(edges_.back(), pending.back()));
      }
      if (edges_.size() > Tuning::most_elements)
        throw SolverError("the oil profile is too rough to follow with 20000 elements; smooth it");
    }
  }

  /// Exchange layers form on both sides of a sharp edge, so elements may grow only gradually away from small ones.
  void smooth_grading() {
    const double largest_ratio = Tuning::neighbour_ratio * resolution_.growth;
    for (bool changed = true; changed;) {
      std::vector<double> edges{0};
      for (std::size_t i = 1; i < edges_.size(); ++i) {
        const double before = i > 1 ? edges_[i - 1] - edges_[i - 2] : infinite;
        const double after = i + 1 < edges_.size() ? edges_[i + 1] - edges_[i] : infinite;
        if (edges_[i] - edges_[i - 1] > largest_ratio * std::min(before, after)) {
          edges.push_back(std::lerp(edges_[i - 1], edges_[i], before < after ? 1.0 / 3 : 2.0 / 3));
        }
        edges.push_back(edges_[i]);
      }
      changed = edges.size() != edges_.size() && edges.size() < Tuning::most_elements;
      edges_ = edges;
    }
  }

  const Problem& problem_;
  Rays rays_;
  MeshResolution resolution_;
  ProfileMisfit misfit_;
  double duration_;
  double first_ = 0;
  std::vector<double> edges_{0};
};

}  // namespace emuvolt::detail
