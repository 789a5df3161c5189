#pragma once

#include <cstddef>
#include <vector>

#include "emuvolt/detail/linalg/radau_tableau.hpp"
#include "emuvolt/detail/problem/problem.hpp"

namespace emuvolt::detail {

inline Link make_link(const Problem& problem, int ring, int field, int source_ring, int channel) {
  const int channels = static_cast<int>(problem.channels.size());
  return {ring, field, source_ring, channel, ring * problem.fields() + field, source_ring * channels + channel};
}

/// Ordered by effect.
inline std::vector<Link> find_links(const Problem& problem, int rings) {
  std::vector<char> read(problem.ports());
  for (const Channel& channel : problem.channels) {
    for (const int port : channel.causes) read[port] = 1;
  }
  std::vector<Link> links;
  for (int effect = 0; effect < rings * problem.fields(); ++effect) {
    const int field = effect % problem.fields();
    for (int channel = 0; read[field] != 0 && channel < static_cast<int>(problem.channels.size()); ++channel) {
      bool moves = false;
      for (const Yield& yield : problem.channels[channel].yields)
        moves = moves ||
                (yield.port < problem.fields() && problem.layout.set_of[yield.port] == problem.layout.set_of[field]);
      for (int source = 0; moves && source < rings; ++source)
        links.push_back(make_link(problem, effect / problem.fields(), field, source, channel));
    }
  }
  return links;
}

/// How the flux of each channel at each stage moves each port at each stage, during a step of one size. Both are
/// counted over all rings.
template <int Stages>
class Response {
 public:
  using Values = StageValues<Stages>;

  Response(std::size_t ports, std::size_t channels) : channels_(channels), rows_(ports * channels * Stages) {}

  /// `modes` is what a unit flux does to the port in each mode of the method. What is never set is zero.
  void set(int port, int channel, const Values& modes) {
    Values* rows = &rows_[(port * channels_ + channel) * Stages];
    for (int stage = 0; stage < Stages; ++stage) rows[stage] = RadauTableau<Stages>::get().response_rows[stage] * modes;
  }

  /// By channel, then by the stage at which the port is moved: the effect of the flux at each stage.
  const Values* of(int port) const { return rows_.data() + port * channels_ * Stages; }

 private:
  std::size_t channels_;
  std::vector<Values> rows_;
};

}  // namespace emuvolt::detail
