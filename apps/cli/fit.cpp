#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

#include "arguments.hpp"
#include "case_arguments.hpp"
#include "commands.hpp"
#include "emuvolt/fit_file.hpp"
#include "emuvolt/measured/native.hpp"
#include "emuvolt/summary_json.hpp"
#include "os/console.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

struct FitArguments {
  std::string file;
  std::vector<std::string> settings;
  std::string output;
  std::string summary;
  std::string fitted_case;
  std::string plot;
  std::string report;
  bool compare_film = false;
  bool compare_models = false;
  bool allow_unconverged = false;
  FitOptions options;
};

using FitOutcome = std::variant<FitResult, FilmComparison, ModelComparison>;

/// So that the progress fits one line.
constexpr std::size_t longest_name = 28;

std::string last_part_of(const std::string& model) {
  const std::size_t plus = model.rfind("+ ");
  return model.substr(plus == std::string::npos ? 0 : plus, longest_name + 4);
}

FitOutcome fit_with_progress(const FitFile& file, const FitArguments& arguments) {
  Progress progress(true);
  FitOptions options = arguments.options;
  options.tolerance = file.options().tolerance;
  options.observer = [&](const FitProgress& now) {
    std::string start = options.starts > 1 ? fmt::format("start {} of {}, ", now.start, options.starts) : "";
    if (!now.model.empty())
      start = (now.model.size() > longest_name ? "... " + last_part_of(now.model) : now.model) + ", ";
    progress.show(fmt::format("{}iteration {}: residuals {:.3g}%, {} simulations", start, now.iteration,
                              100 * now.relative_rms, now.simulations));
    return true;
  };
  if (arguments.compare_film) return file.compare_film(options);
  if (arguments.compare_models) return file.compare_models(options);
  return file.fit(options);
}

/// The fit of the case as the file gives it.
const FitResult& main_fit(const FitResult& fit) { return fit; }
const FitResult& main_fit(const FilmComparison& comparison) { return comparison.film; }
const FitResult& main_fit(const ModelComparison& comparison) { return comparison.fit; }

bool has_answer(const FitResult& fit) { return fit.converged; }

template <class Comparison>
bool has_answer(const Comparison& comparison) {
  return comparison.is_complete();
}

/// The verdict comes last, where a terminal still shows it.
void show(Summary summary) {
  std::stable_partition(summary.sections.begin(), summary.sections.end(),
                        [](const SummarySection& section) { return section.id != "verdict"; });
  note(to_text(summary));
}

/// For the report: the file, and the options that bear on the outcome.
std::string fit_inputs(const FitFile& file, const FitArguments& arguments) {
  const FitOptions& options = arguments.options;
  std::string text = fmt::format("# --starts {} --seed {} --max-iterations {}\n", options.starts, options.seed,
                                 options.max_iterations);
  for (const std::string& setting : arguments.settings) text += "# --set " + setting + "\n";
  for (const std::string& sentence : file.notes()) text += "# " + sentence + "\n";
  return text + "\n" + file.text();
}

void run_fit(const FitArguments& arguments) {
  FitFile file = read_fit_file(path_from_utf8(arguments.file), read_native);
  apply_settings(file.guess(), arguments.settings);
  for (const std::string& sentence : file.notes()) note("note: " + sentence);

  Outputs outputs(file.files());
  std::ostream& data = outputs.open(arguments.output);
  std::ostream* summary = outputs.open_if_given(arguments.summary);
  std::ostream* fitted_case = outputs.open_if_given(arguments.fitted_case);
  std::ostream* picture = outputs.open_if_given(arguments.plot);
  std::ostream* page = outputs.open_if_given(arguments.report);

  const FitOutcome outcome = fit_with_progress(file, arguments);
  const auto write = [&](const auto& found) {
    if (!has_answer(found) && !arguments.allow_unconverged) {
      show(summarize(found));
      throw SolverError("the fit did not converge, so nothing was written; --allow-unconverged writes it as it stands");
    }
    // The values come last on a terminal, below the rows; but first if the reader of the rows may leave.
    const bool rows_on_terminal = arguments.output.empty() && os::is_terminal(os::standard_output);
    if (!rows_on_terminal) show(summarize(found));
    write_csv(data, found);
    if (summary != nullptr) *summary << summary_json(found);
    if (fitted_case != nullptr) *fitted_case << file.fitted_case(main_fit(found)).toml();
    if (picture != nullptr) *picture << to_svg(plot(found));
    if (page != nullptr) *page << html_report(found, report_options(arguments.file, fit_inputs(file, arguments)));
    outputs.commit();
    if (rows_on_terminal) show(summarize(found));
  };
  std::visit(write, outcome);
}

}  // namespace

void add_fit(CLI::App& app) {
  const auto arguments = std::make_shared<FitArguments>();
  FitOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("fit", "Fit a case's parameters to measured curves");
  command.add_option("FIT", arguments->file, "A fit file")->type_name("")->required();
  add_settings(command, arguments->settings);
  add_output(command, arguments->output);
  add_file(command, "--summary", "JSON", arguments->summary, "Write the values, errors, correlations and warnings");
  add_file(command, "--fitted-case", "TOML", arguments->fitted_case,
           "Write the fitted case with the first curve's program, for simulate");
  add_plot(command, arguments->plot, "each curve's data, model and residuals");
  add_report(command, arguments->report, "the parameters, correlations, curves and warnings");
  CLI::Option* compare_film =
      command.add_flag("--compare-film", arguments->compare_film,
                       "Set the film against ordinary explanations, and say whether the data need it");
  command
      .add_flag("--compare-models", arguments->compare_models,
                "Rank what the model may lack, such as a resistance or adsorption")
      ->excludes(compare_film);
  command.add_option("--starts", options.starts, "Starting points: the guess, then random ones (default: 1)")
      ->type_name("N")
      ->check(CLI::Range(1, static_cast<int>(max_fit_starts)).description(""));
  command.add_option("--seed", options.seed, "Of the random starting points (default: 1)")->type_name("N");
  command.add_option("--max-iterations", options.max_iterations, "Of each descent (default: 100)")
      ->type_name("N")
      ->check(CLI::Range(1, 1'000'000).description(""));
  command.add_flag("--allow-unconverged", arguments->allow_unconverged,
                   "Write the outputs and succeed even if the fit does not converge");
  add_jobs(command, options.jobs);
  command.footer("Example: emuvolt fit emulsion.toml --compare-film -o curves.csv");
  command.callback([arguments] { run_fit(*arguments); });
}

}  // namespace emuvolt::cli
