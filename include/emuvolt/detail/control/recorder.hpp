#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "emuvolt/detail/control/profile_reader.hpp"
#include "emuvolt/detail/control/report.hpp"
#include "emuvolt/detail/control/solution_pair.hpp"
#include "emuvolt/options.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt::detail {

/// Walks a SolutionPair through the program and fills a Result.
///
/// A run may need several passes. Rows that the observer has seen were within the tolerance, and later passes keep
/// them.
class Recorder {
 public:
  Recorder(const Problem& problem, const Waveform& waveform, const Options& options)
      : problem_(problem),
        waveform_(waveform),
        options_(options),
        duration_(waveform.duration()),
        profile_times_(options.profile_times),
        result_(empty_result(problem)),
        net_(problem),
        check_net_(net_),
        shown_(net_.signals()) {
    std::sort(profile_times_.begin(), profile_times_.end());
    result_.current_controlled = waveform.segment(0).current.has_value();
  }

  /// `least_peak`: the steps were chosen for a larger current, so the check counts only once the current reaches this.
  void run_pass(SolutionPair& pair, double least_peak) {
    pair_ = &pair;
    least_peak_ = least_peak;
    begin_pass();
    for (std::size_t index = 0; index < waveform_.segment_count() && !result_.cancelled && !unsustained_; ++index) {
      run_segment(waveform_.segment(index), index + 1 == waveform_.segment_count());
    }
    end_time_ = pair.clock().now();
    disagreement_ = worst_disagreement();
    result_.effort.nodes = pair.fine().equations().nodes();
    result_.effort.steps += pair.steps();
    result_.effort.factorizations += pair.factorizations();
    if (result_.cancelled) return;
    resize(std::max(rows_, rows_shown_));
    report_totals(pair.fine(), result_);
  }

  /// Of the last pass, in amperes: the largest current, or where none is imposed, the largest partial one.
  double peak() const { return peak_ > 0 ? peak_ : partial_peak_; }
  const Disagreement& disagreement() const { return disagreement_; }

  /// The current that the cell could not sustain in that pass, if any, and when the pass ended.
  std::optional<double> unsustained() const { return unsustained_; }
  double end_time() const { return end_time_; }

  /// The time up to which that pass met the tolerance.
  double held_until() const { return held_until_; }

  Result& result() { return result_; }
  const std::vector<double>& profile_times() const { return profile_times_; }

  /// Shows the observer the rows it has not seen.
  void show_rows() {
    const std::size_t partials = result_.partial_currents.size();
    for (; options_.observer && rows_shown_ < rows_ && !result_.cancelled; ++rows_shown_) {
      double* next = shown_.data();
      for (const PartialCurrent& partial : result_.partial_currents) *next++ = partial.current[rows_shown_];
      for (const SurfaceAmount& surface : result_.surface_amounts) *next++ = surface.amount[rows_shown_];
      result_.cancelled = !options_.observer({result_.time[rows_shown_],
                                              result_.potential[rows_shown_],
                                              result_.current[rows_shown_],
                                              {shown_.data(), partials},
                                              {shown_.data() + partials, next}});
    }
    if (result_.cancelled) drop_what_was_not_shown();
  }

 private:
  Disagreement worst_disagreement() const {
    const Disagreement& now = pair_->disagreement();
    return {std::max(now.current, shown_disagreement_.current), std::max(now.relative, shown_disagreement_.relative),
            now.noise};
  }

  void resize(std::size_t rows) {
    for (std::vector<double>* column : {&result_.time, &result_.potential, &result_.current}) column->resize(rows);
    for (PartialCurrent& partial : result_.partial_currents) partial.current.resize(rows);
    for (SurfaceAmount& surface : result_.surface_amounts) surface.amount.resize(rows);
    if (!waveform_.schedule().pulse_height) return;
    result_.forward.resize(rows);
    result_.reverse.resize(rows);
  }

  void drop_what_was_not_shown() {
    resize(rows_shown_);
    for (PartialCurrent& partial : result_.partial_currents) partial.charge = 0;
    for (SurfaceAmount& surface : result_.surface_amounts) surface.change = 0;
    result_.amount_change.clear();
    result_.mass_balance.reset();
  }

  void begin_pass() {
    ++pass_;
    share_ = 0;
    if (options_.progress) pair_->call_after_steps([this](double time) { tell_progress(time); });
    rows_ = 0;
    peak_ = partial_peak_ = held_until_ = 0;
    unsustained_.reset();
    result_.step_ends.clear();
    resize(waveform_.sample_count());
    const Solution& solution = pair_->fine();
    const double start_potential =
        result_.current_controlled ? waveform_.schedule().start_potential : waveform_.segment(0).potential(0);
    if (!waveform_.schedule().pulse_height) {
      const double* amounts = solution.rest().data() + solution.equations().layout().amount(0);
      for (std::size_t i = 0; i < result_.surface_amounts.size(); ++i)
        result_.surface_amounts[i].amount[0] = problem_.names.surface[i].unit * amounts[i];
      result_.potential[rows_++] = start_potential;
    }
    if (profile_times_.empty()) return;
    profile_reader_.emplace(solution.equations(), duration_);
    result_.profiles = profile_reader_->empty();
    for (const double time : profile_times_) {
      if (time == 0) profile_reader_->add(result_.profiles, 0, start_potential, solution.rest());
    }
  }

  void run_segment(Segment segment, bool last) {
    if (Clock clock = pair_->clock(); waveform_.schedule().has_cut_offs) segment.place(clock);
    pair_->begin(segment);
    // Whatever must see the solution at each sample gets them one at a time.
    const bool singly =
        options_.observer || !profile_times_.empty() || segment.reading != Reading::row || pair_->samples_singly();
    const std::size_t stride = singly ? 1 : SampleBlock::capacity;
    for (std::size_t first = 0; first < segment.samples && !result_.cancelled; first += stride) {
      const std::span<double> times(times_.data(), std::min(stride, segment.samples - first));
      for (std::size_t i = 0; i < times.size(); ++i) times[i] = segment.sample_time(first + i);
      keep_profiles(segment, times[0]);
      if (!pair_->reaches(times[0])) break;
      take_samples(segment, times);
      for (std::size_t i = 0; options_.progress && i < times.size(); ++i) tell_progress(segment.start_time + times[i]);
    }
    if (result_.cancelled) return;
    keep_profiles(segment, last && !waveform_.schedule().has_cut_offs ? infinite : segment.duration);
    if (pair_->finish_segment() == Verdict::exhausted) unsustained_ = segment.current;
    if (segment.current && !unsustained_) result_.step_ends.push_back(pair_->clock().now());
  }

  /// A step may reach beyond the next samples, and the coarser solution follows the finer.
  void tell_progress(double time) {
    share_ = std::clamp(time / duration_, share_, 1.0);
    options_.progress({pass_, share_});
  }

  void keep_profiles(const Segment& segment, double until) {
    while (result_.profiles.time.size() < profile_times_.size()) {
      const double time = profile_times_[result_.profiles.time.size()];
      const double within = std::min({time - segment.start_time, until, segment.duration});
      if (!reached(time, segment.start_time + until) || !pair_->reaches(within)) return;
      const double potential = segment.current ? *pair_->look(within).potential() : segment.potential(within);
      profile_reader_->add(result_.profiles, time, potential, pair_->fine().concentrations(within));
    }
  }

  void take_samples(const Segment& segment, std::span<const double> times) {
    pair_->sample(times);
    const SampleBlock& samples = pair_->samples();
    if (segment.reading != Reading::row) return take_pulse_sample(segment);

    for (std::size_t i = 0; rows_ >= rows_shown_ && i < times.size(); ++i) {
      result_.time[rows_ + i] = segment.start_time + times[i];
      result_.potential[rows_ + i] = segment.current ? samples.potential()[i] : segment.potential(times[i]);
    }
    for (std::size_t i = 0; segment.current && i < samples.currents(); ++i)
      partial_peak_ = std::max(partial_peak_, std::abs(*samples.signal(i)));
    add_rows(samples, times.size());
  }

  void take_pulse_sample(const Segment& segment) {
    const bool forward = segment.reading == Reading::forward;
    if (rows_ >= rows_shown_) (forward ? result_.forward : result_.reverse)[rows_] = *pair_->samples().measured();
    const auto add = [&](const SampleBlock& sample, SampleBlock& net) {
      for (std::size_t i = 0; i < net.currents(); ++i)
        *net.signal(i) = (half_taken_ ? *net.signal(i) : 0) + (forward ? 1 : -1) * *sample.signal(i);
    };
    add(pair_->samples(), net_);
    add(pair_->check(), check_net_);
    half_taken_ = !half_taken_;
    if (half_taken_) return;
    double& difference = pair_->disagreement().current;
    for (std::size_t i = 0; i < net_.currents(); ++i)
      difference = std::max(difference, net_.largest_difference(check_net_, i, 1));
    result_.time[rows_] = segment.start_time + segment.duration;
    result_.potential[rows_] = segment.row_potential;
    add_rows(net_, 1);
  }

  void add_rows(const SampleBlock& currents, std::size_t count) {
    if (rows_ >= rows_shown_) {
      std::copy_n(currents.measured(), count, &result_.current[rows_]);
      for (std::size_t i = 0; i < result_.partial_currents.size(); ++i)
        std::copy_n(currents.signal(i), count, &result_.partial_currents[i].current[rows_]);
      for (std::size_t i = 0; i < result_.surface_amounts.size(); ++i) {
        for (std::size_t row = 0; row < count; ++row)
          result_.surface_amounts[i].amount[rows_ + row] =
              problem_.names.surface[i].unit * pair_->samples().amount(i)[row];
      }
    }
    rows_ += count;
    for (std::size_t i = 0; i < count; ++i) peak_ = std::max(peak_, std::abs(currents.measured()[i]));
    const Disagreement& now = pair_->disagreement();
    if (now.current > options_.tolerance * peak() || now.relative > options_.tolerance) return;
    held_until_ = result_.time[rows_ - 1];
    if (!options_.observer || peak() < least_peak_) return;
    if (rows_shown_ < rows_) shown_disagreement_ = worst_disagreement();
    show_rows();
  }

  const Problem& problem_;
  const Waveform& waveform_;
  const Options& options_;
  double duration_;
  std::vector<double> profile_times_;
  Result result_;
  std::optional<ProfileReader> profile_reader_;

  SolutionPair* pair_ = nullptr;
  std::size_t pass_ = 0;
  double share_ = 0;
  std::size_t rows_ = 0;
  std::size_t rows_shown_ = 0;
  bool half_taken_ = false;
  double least_peak_ = 0;
  double peak_ = 0;
  double partial_peak_ = 0;
  Disagreement disagreement_;
  Disagreement shown_disagreement_;
  std::optional<double> unsustained_;
  double end_time_ = 0;
  double held_until_ = 0;

  std::array<double, SampleBlock::capacity> times_{};
  SampleBlock net_;
  SampleBlock check_net_;
  std::vector<double> shown_;
};

}  // namespace emuvolt::detail
