#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <exception>
#include <new>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "commands.hpp"
#include "emuvolt/case/spelling.hpp"
#include "emuvolt/error.hpp"
#include "emuvolt/version.hpp"
#include "os/console.hpp"
#include "outputs.hpp"
#include "terminal.hpp"

namespace emuvolt::cli {
namespace {

enum ExitStatus { success = 0, failed = 1, bad_input = 2 };

void add_commands(CLI::App& app) {
  add_simulate(app);
  add_sweep(app);
  add_read(app);
  add_draft(app);
  add_fit(app);
}

void require_known_command(CLI::App& app, const std::string& word) {
  std::vector<std::string> commands;
  for (const CLI::App* command : app.get_subcommands({})) commands.push_back(command->get_name());
  if (word.starts_with('-') || std::find(commands.begin(), commands.end(), word) != commands.end()) return;
  const std::string meant = closest_word(word, commands);
  const std::string help =
      meant.empty() ? fmt::format("expected one of {}", fmt::join(commands, ", ")) : "did you mean " + meant + "?";
  throw InputError("unknown command " + in_quotes(word) + "; " + help);
}

/// Each command does its work in its callback, during parsing.
void parse_and_run(const std::vector<std::string>& arguments) {
  CLI::App app("Voltammetry in micro-emulsions and ordinary solutions.", "emuvolt");
  app.set_version_flag("--version", "emuvolt " + std::string(version));
  app.allow_windows_style_options(false);  // Or a path that starts with a slash would be an option.
  app.require_subcommand(0, 1);
  app.footer("Exit status: 0 success, 1 a computation or a write failed, 2 bad input.");
  add_commands(app);
  if (!arguments.empty()) require_known_command(app, arguments.front());
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    if (app.get_subcommands().empty()) throw InputError("a command is needed\n\n" + app.help());
  } catch (const CLI::Success& request) {
    Outputs outputs;
    app.exit(request, outputs.open("-"));
    outputs.commit();
  } catch (const CLI::ParseError& error) {
    const std::string command = app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    throw InputError(std::string(error.what()) + "\nSee emuvolt " + command + "--help");
  }
}

/// What the library cannot say, since it knows no command.
std::string advice_for(DiagnosticCode code) {
  if (code == DiagnosticCode::not_a_case) return "\nA fit file is for emuvolt fit.";
  if (code == DiagnosticCode::no_film) return "\nTo learn what this model lacks, use --compare-models.";
  return code == DiagnosticCode::no_wave ? "\nSee the curve with emuvolt read --plot." : "";
}

ExitStatus report(ExitStatus status, const std::string& message) {
  note("error: " + message);
  return status;
}

}  // namespace
}  // namespace emuvolt::cli

int main(int argc, char** argv) {
  using namespace emuvolt::cli;
  try {
    parse_and_run(os::start(argc, argv));
    return success;
  } catch (const emuvolt::InputError& error) {
    return report(bad_input, error.what() + advice_for(error.code()));
  } catch (const std::bad_alloc&) {
    return report(failed, "out of memory");
  } catch (const std::exception& error) {
    return report(failed, error.what());
  }
}
