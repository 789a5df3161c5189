#include <memory>
#include <ostream>
#include <string>

#include "arguments.hpp"
#include "commands.hpp"
#include "emuvolt/measured/native.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "read_options.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

struct ReadArguments {
  std::string file;
  std::string output;
  std::string plot;
  ReadOptions options;
};

void run_read(const ReadArguments& arguments) {
  Outputs outputs({input_path(arguments.file)});
  std::ostream& csv = outputs.open(arguments.output);
  std::ostream* picture = outputs.open_if_given(arguments.plot);
  const Measurement data = naming_flags([&] { return read_native(input_path(arguments.file), arguments.options); });
  note(summary_line(data));
  for (const std::string& sentence : data.notes) note("note: " + with_option_names(sentence, flag_for));
  write_csv(csv, data);
  if (picture != nullptr) *picture << to_svg(plot(data));
  outputs.commit();
}

}  // namespace

void add_read(CLI::App& app) {
  const auto arguments = std::make_shared<ReadArguments>();
  ReadOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("read", "Turn a potentiostat's file into CSV, oxidation positive");
  command
      .add_option("FILE", arguments->file,
                  "A text export, a table, or an .mpr, .pssession or .xlsx file; - is standard input")
      ->type_name("")
      ->required();
  add_output(command, arguments->output);
  add_plot(command, arguments->plot, "the curve, each cycle in its own colour, or the spectrum");
  add_read_options(command, options);
  add_quantity(command, "--scan-rate", "RATE", Dimension::scan_rate, options.scan_rate,
               "Such as 50mV/s, for a file with neither times nor a scan rate");
  add_quantity(command, "--area", "AREA", Dimension::area, options.area,
               "Such as 0.07cm2, to turn a current density into a current, or ohm cm2 into ohm");
  command.add_option("--spectrum", options.spectrum, "Of successive spectra, only this one")->type_name("N");
  add_choice<ImaginarySign>(command, "--imaginary", options.imaginary,
                            "What a spectrum's imaginary column holds (default: by its format, else by its name)");
  command.callback([arguments] { run_read(*arguments); });
}

}  // namespace emuvolt::cli
