#pragma once

// The plain functions between a Simulator and the machinery, none of which knows a policy's type.

#include <memory>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/detail/problem/make_problem.hpp"
#include "emuvolt/detail/time/engine.hpp"
#include "emuvolt/options.hpp"
#include "emuvolt/program/waveform.hpp"
#include "emuvolt/result.hpp"
#include "emuvolt/space/paper_grid.hpp"

namespace emuvolt::detail {

EMUVOLT_API void validate_options(const Options& options, const Waveform& waveform);

/// Refines until the tolerance is met, or repeats Options::grid.
EMUVOLT_API Result run_on_mesh(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                               const Waveform& waveform, const Options& options);

EMUVOLT_API Result run_on_paper_grid(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                                     const PaperGrid& settings, const Waveform& waveform, const Options& options);

/// Where the rest state passes no faradaic current.
EMUVOLT_API double open_circuit_potential(const std::shared_ptr<const Problem>& problem, const Engine& engine);

}  // namespace emuvolt::detail

#ifndef EMUVOLT_COMPILED
#include "emuvolt/detail/control/solver.ipp"
#endif
