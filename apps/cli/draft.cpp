#include <filesystem>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "commands.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/fit/draft.hpp"
#include "emuvolt/io/quantity.hpp"
#include "emuvolt/measured/native.hpp"
#include "outputs.hpp"
#include "read_options.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

struct DraftArguments {
  std::vector<std::string> files;
  std::string output;
  DraftOptions options;
};

void run_draft(const DraftArguments& arguments) {
  Outputs outputs(arguments.files);
  std::ostream& text = outputs.open(arguments.output);
  DraftOptions options = arguments.options;
  options.folder = path_from_utf8(arguments.output).parent_path();
  if (options.folder == "/dev") options.folder.clear();
  std::vector<std::filesystem::path> paths;
  paths.reserve(arguments.files.size());
  for (const std::string& file : arguments.files) paths.push_back(path_from_utf8(file));
  const Draft draft = naming_flags([&] { return draft_fit_file(paths, options, read_native); });
  for (const std::string& sentence : draft.notes) note("note: " + sentence);
  text << draft.text;
  outputs.commit();
}

void add_electrode_size(CLI::App& command, DraftOptions& options) {
  CLI::Option* area = add_quantity(command, "--area", "AREA", Dimension::area, options.area, "Such as 7.07mm2; or");
  CLI::Option* radius =
      add_quantity(command, "--radius", "LENGTH", Dimension::length, options.radius, "such as 12.5um; or");
  const auto halve = [&options](const std::string& text) {
    options.radius = parse_quantity(text, Dimension::length, "--diameter") / 2;
    if (!(options.radius > 0)) throw ParameterError("--diameter", text, "must be positive");
  };
  command.add_option_function<std::string>("--diameter", halve, "such as 3mm")
      ->type_name("LENGTH")
      ->excludes(area, radius);
  add_choice<ElectrodeShape>(command, "--geometry", options.shape, "Default: a disk if its edge matters, else planar",
                             1);
}

void add_scan_rates(CLI::App& command, std::vector<double>& rates) {
  const auto set = [&rates](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) rates.push_back(parse_quantity(text, Dimension::scan_rate, "--scan-rate"));
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--scan-rate", set, "For files without times: one, or one for each (default: from a name such as 50mVs.csv)")
      ->type_name("RATE,...")
      ->delimiter(',')
      ->allow_extra_args(false);
}

}  // namespace

void add_draft(CLI::App& app) {
  const auto arguments = std::make_shared<DraftArguments>();
  DraftOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("draft", "Write a first fit file, with guesses read from measured curves");
  command.add_option("FILE", arguments->files, "Sweeps or pulse voltammograms of one solution")
      ->type_name("")
      ->required();
  add_quantity(command, "--concentration", "CONCENTRATION", Dimension::concentration, options.concentration,
               "Of the species in solution, such as 1mM")
      ->required();
  add_electrode_size(command, options);
  add_quantity(command, "--temperature", "TEMPERATURE", Dimension::temperature, options.temperature,
               "Default: 298.15K");
  add_scan_rates(command, options.scan_rates);
  add_file(command, "-o,--output", "TOML", arguments->output, "Write the fit file here, not to standard output");
  add_read_options(command, options.reading);
  command.footer("Example: emuvolt draft 50mVs.mpt 200mVs.mpt --concentration 1mM --diameter 3mm -o fit.toml");
  command.callback([arguments] { run_draft(*arguments); });
}

}  // namespace emuvolt::cli
