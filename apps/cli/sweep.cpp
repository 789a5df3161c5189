#include <fmt/core.h>

#include <chrono>
#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "case_arguments.hpp"
#include "commands.hpp"
#include "emuvolt/sweep.hpp"
#include "os/console.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

struct SweepArguments {
  CaseArguments input;
  std::vector<std::string> variations;
  std::size_t jobs = 0;
  std::size_t peaks = 0;
  std::string shard = "1/1";
  std::string output;
  std::string curves;
  std::string plot;
};

ParameterSweep planned_sweep(const SweepArguments& arguments) {
  ParameterSweep sweep(arguments.input.read());
  for (const std::string& variation : arguments.variations) {
    const auto [key, range] = split_assignment(variation, "--vary KEY=FROM:TO:COUNT[:log]");
    try {
      sweep.vary(key, range);
    } catch (const ParameterError& error) {
      throw InputError(std::string("--vary ") + error.what(), error.code());
    }
  }
  sweep.validate();
  return sweep;
}

/// Consecutive runs, so that the shards' rows in turn are the whole sweep's.
struct Shard {
  /// `text` is I/N, with I from 1 to N.
  Shard(std::string text, std::size_t runs) {
    std::erase(text, ' ');
    const std::size_t slash = text.find('/');
    const std::size_t count =
        slash == std::string::npos ? 0 : parse_count(text.substr(slash + 1), max_sweep_runs).value_or(0);
    const std::optional<std::size_t> number = parse_count(text.substr(0, slash), count);
    if (!number) throw InputError("--shard: expected I/N with I from 1 to N, not " + in_quotes(text));
    first = (*number - 1) * runs / count;
    size = *number * runs / count - first;
  }

  std::size_t first = 0;
  std::size_t size = 0;
};

/// The text is made by the thread that made the run, because formatting a curve costs as much as simulating it.
struct SweepRun {
  Simulation result;
  std::vector<Diagnostic> warnings;
  std::string row;
  std::string curve;
};

class SweepCommand {
 public:
  explicit SweepCommand(const SweepArguments& arguments)
      : plan_(planned_sweep(arguments)),
        shard_(arguments.shard, plan_.size()),
        rows_(naming_flags([&] { return SweepTable(plan_, arguments.peaks); })),
        outputs_(plan_.base().files()),
        table_(&outputs_.open(arguments.output)),
        curves_(outputs_.open_if_given(arguments.curves)),
        picture_(outputs_.open_if_given(arguments.plot)),
        family_(plan_, shard_.first, shard_.size),
        rows_on_terminal_(arguments.output.empty() && os::is_terminal(os::standard_output)) {}

  void run(std::size_t jobs) {
    *table_ << rows_.header() << std::flush;
    const auto simulate_one = [this](std::size_t index) { return simulate(shard_.first + index); };
    const auto receive_one = [this](std::size_t index, const Outcome<SweepRun>& outcome) {
      receive(shard_.first + index, outcome);
      show_progress(index + 1);
      return true;
    };
    stream_batch(shard_.size, simulate_one, receive_one, jobs);
    progress_.clear();
    finish();
  }

 private:
  using Clock = std::chrono::steady_clock;

  SweepRun simulate(std::size_t run) const {
    SweepRun made{plan_.simulate(run), {}, {}, {}};
    made.warnings = sweep_warnings(made.result);
    made.row = rows_.row(run, made.result);
    if (curves_ != nullptr) made.curve = rows_.curve(run, made.result);
    return made;
  }

  void receive(std::size_t run, const Outcome<SweepRun>& outcome) {
    if (outcome.ok()) {
      record(run, outcome.value());
    } else {
      record_failure(run, outcome);
    }
    if (rows_on_terminal_) progress_.clear();
    table_->flush();
  }

  void record(std::size_t run, const SweepRun& made) {
    for (const Diagnostic& warning : made.warnings) warn_once(run, warning.text);
    *table_ << made.row;
    if (curves_ != nullptr) *curves_ << (succeeded_ == 0 ? rows_.curve_header(made.result) : "") << made.curve;
    if (picture_ != nullptr) family_.add(run, made.result);
    ++succeeded_;
  }

  void record_failure(std::size_t run, const Outcome<SweepRun>& outcome) {
    *table_ << rows_.failed_row(run, outcome.message());
    progress_.clear();
    note(fmt::format("run {} failed: {}", run + 1, outcome.message()));
    ++failed_;
    try {
      outcome.value();
    } catch (const InputError&) {
      ++refused_;
    } catch (const std::exception&) {
      // Recorded above.
    }
  }

  void warn_once(std::size_t run, const std::string& warning) {
    constexpr std::size_t most_remembered = 1000;
    if (warned_.contains(warning)) return;
    if (warned_.size() < most_remembered) warned_.insert(warning);
    progress_.clear();
    warn(fmt::format("run {}: {}", run + 1, warning));
  }

  void show_progress(std::size_t done) {
    if (!progress_.due()) return;
    const double seconds_each =
        std::chrono::duration<double>(Clock::now() - start_).count() / static_cast<double>(done);
    progress_.show(fmt::format("{} of {} runs, about {:.0f} s left", done, shard_.size,
                               seconds_each * static_cast<double>(shard_.size - done)));
  }

  /// Failed runs are part of the record, unless the whole sweep has nothing else.
  void finish() {
    if (failed_ == plan_.size()) {
      const std::string message = "every run failed, so no file was changed";
      if (refused_ == failed_) throw InputError(message);
      throw SolverError(message);
    }
    if (picture_ != nullptr) *picture_ << to_svg(family_.figure());
    outputs_.commit();
    if (failed_ == 0) return;
    throw SolverError(fmt::format("{} of {} runs failed; all rows were written, and the error column says why", failed_,
                                  shard_.size));
  }

  ParameterSweep plan_;
  Shard shard_;
  SweepTable rows_;
  Outputs outputs_;
  std::ostream* table_;
  std::ostream* curves_;
  std::ostream* picture_;
  SweepPicture family_;
  bool rows_on_terminal_;
  Progress progress_;
  Clock::time_point start_ = Clock::now();
  std::set<std::string> warned_;
  std::size_t succeeded_ = 0;
  std::size_t failed_ = 0;
  std::size_t refused_ = 0;  // Failed through their input.
};

}  // namespace

void add_sweep(CLI::App& app) {
  constexpr int most_peaks = 1000;
  const auto arguments = std::make_shared<SweepArguments>();
  CLI::App& command =
      *app.add_subcommand("sweep", "Simulate a case over ranges of values and write each run's peaks or step ends");
  arguments->input.add_to(command);
  command.add_option("--vary", arguments->variations, "Values of a key, also as KEY=A,B,C; several make a grid")
      ->type_name("KEY=FROM:TO:COUNT[:log]")
      ->allow_extra_args(false)
      ->required();
  add_jobs(command, arguments->jobs);
  command.add_option("--shard", arguments->shard, "Make only part I of N, counted from 1")->type_name("I/N");
  command.add_option("--peaks", arguments->peaks, "Peaks a direction (default: one an electron transfer, at least 2)")
      ->type_name("N")
      ->check(CLI::Range(1, most_peaks).description(""));
  add_output(command, arguments->output);
  add_file(command, "--curves", "CSV", arguments->curves, "Write every run's whole curve");
  add_plot(command, arguments->plot, "the family of curves");
  command.footer("Example: emuvolt sweep fig7.toml --vary program.scan_rate=1mV/s:1V/s:20:log -o peaks.csv");
  command.callback([arguments] { SweepCommand(*arguments).run(arguments->jobs); });
}

}  // namespace emuvolt::cli
