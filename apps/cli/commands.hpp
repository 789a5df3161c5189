#pragma once

#include <CLI/CLI.hpp>

namespace emuvolt::cli {

// Each adds the command of its name, which does its work while the arguments are parsed.
void add_simulate(CLI::App& app);
void add_sweep(CLI::App& app);
void add_read(CLI::App& app);
void add_draft(CLI::App& app);
void add_fit(CLI::App& app);

}  // namespace emuvolt::cli
