#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "emuvolt/detail/require.hpp"

namespace emuvolt {

/// The most samples a program may ask for.
inline constexpr std::size_t max_samples = 10'000'000;

namespace detail {

/// What a segment's samples are. A pulse technique makes one row of each forward and reverse pair.
enum class Reading { row, forward, reverse };

/// A stretch over which the applied potential is smooth. No time step crosses its ends.
///
/// Times within it count from its start, so that a nanosecond pulse keeps its precision after an hour's wait.
struct Segment {
  double start_time = 0;
  double duration = 0;
  double from = 0;
  double to = 0;

  double sine_amplitude = 0;
  double angular_frequency = 0;
  double sine_phase = 0;

  std::size_t samples = 0;
  double first_sample = 0;
  double sample_every = 0;
  const double* listed_sample_times = nullptr;  ///< From the program's start; replaces the two above.

  Reading reading = Reading::row;
  double row_potential = 0;  ///< What a pulse technique reports as the potential.

  double potential(double time) const {
    const double ramp = std::lerp(from, to, time / duration);
    return sine_amplitude == 0 ? ramp : ramp + sine_amplitude * std::sin(angular_frequency * time + sine_phase);
  }

  double slope(double time) const {
    const double ramp = (to - from) / duration;
    if (sine_amplitude == 0) return ramp;
    return ramp + sine_amplitude * angular_frequency * std::cos(angular_frequency * time + sine_phase);
  }

  /// How far the potential jumps at the start; 0 if only by rounding.
  double jump_from(double before) const {
    const double jump = potential(0) - before;
    return std::abs(jump) > 1e-12 + 1e-14 * sine_amplitude * sine_phase ? jump : 0;
  }

  double steepest_slope() const { return std::abs(to - from) / duration + sine_amplitude * angular_frequency; }

  double sample_time(std::size_t index) const {
    if (listed_sample_times != nullptr) return std::min(listed_sample_times[index] - start_time, duration);
    const double time = first_sample + static_cast<double>(index) * sample_every;
    return time > duration * (1 - 1e-12) ? duration : time;
  }
};

/// A constant potential, with one sample at its end.
inline Segment sampled_hold(double start_time, double duration, double potential) {
  return {.start_time = start_time,
          .duration = duration,
          .from = potential,
          .to = potential,
          .samples = 1,
          .first_sample = duration};
}

/// How a program describes itself. Segments are made on demand, so that memory does not grow with the cycles.
struct Schedule {
  double start_potential = 0;
  double quiet_time = 0;  ///< At the start potential, before the segments; it has no samples.
  std::size_t segments = 0;
  std::function<Segment(std::size_t)> segment{};  ///< With times that leave out the quiet time.
  std::size_t rows = 0;                           ///< Not counting the one at t = 0.
  std::optional<double> scan_rate{};
  std::optional<double> pulse_height{};  ///< Forward minus reverse potential, in a pulse technique.
};

/// `count` is a double so that absurd requests cannot overflow.
inline std::size_t checked_sample_count(double count, std::string_view key, double value) {
  if (!(count <= static_cast<double>(max_samples))) {
    refuse(key, value, "gives " + number_text(count, 9) + " samples, but the limit is ten million");
  }
  if (count < 1) refuse(key, value, "leaves the program without a sample");
  return static_cast<std::size_t>(count);
}

}  // namespace detail

/// A validated potential program in the form the solver reads. Every program makes one, and it is itself a program.
class Waveform {
 public:
  /// For the programs. One of your own returns the waveform of a TabulatedProgram or another that it builds on.
  explicit Waveform(detail::Schedule schedule) : schedule_(std::move(schedule)) {
    detail::require_not_negative("program.quiet_time", schedule_.quiet_time);
    detail::require_between("program duration", duration(), 1e-15, 1e12);
  }

  /// Itself.
  const Waveform& waveform() const { return *this; }

  /// In seconds, the quiet time included.
  double duration() const {
    const detail::Segment last = segment(segment_count() - 1);
    return last.start_time + last.duration;
  }

  /// The number of rows in a Result.
  std::size_t sample_count() const { return schedule_.rows + (schedule_.pulse_height ? 0 : 1); }

  /// @cond
  const detail::Schedule& schedule() const { return schedule_; }

  std::size_t segment_count() const { return schedule_.segments + quiet_segments(); }

  detail::Segment segment(std::size_t index) const {
    if (index < quiet_segments()) {
      return {.duration = schedule_.quiet_time, .from = schedule_.start_potential, .to = schedule_.start_potential};
    }
    detail::Segment segment = schedule_.segment(index - quiet_segments());
    segment.start_time += schedule_.quiet_time;
    return segment;
  }
  /// @endcond

 private:
  std::size_t quiet_segments() const { return schedule_.quiet_time > 0 ? 1 : 0; }

  detail::Schedule schedule_;
};

/// What is applied to the electrode.
template <class T>
concept Program = requires(const T& program) {
  { program.waveform() } -> std::convertible_to<Waveform>;
};

}  // namespace emuvolt
