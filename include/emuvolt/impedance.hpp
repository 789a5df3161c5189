#pragma once

/// @file
/// Simulated impedance spectra. It needs only Eigen.

#include <memory>

#include "emuvolt/program/impedance.hpp"
#include "emuvolt/simulator.hpp"

namespace emuvolt {
namespace detail {

EMUVOLT_API ImpedanceResult run_impedance(const std::shared_ptr<const Problem>& problem, const Engine& engine,
                                          const Impedance& program, double tolerance, const ProgressFunction& progress);

}  // namespace detail

/// The spectrum of a Simulator's or a CaseSimulator's cell: Z = R + 1 / (iωC + δI_faradaic / δE).
///
/// The equations are linearised about the state at the end of the hold. At each frequency the error is within the
/// tolerance times |Z|. Throws ParameterError for a bad program, and SolverError if the tolerance cannot be met.
template <class AnySimulator>
ImpedanceResult run_impedance(const AnySimulator& simulator, const Impedance& program,
                              double tolerance = default_tolerance, const ProgressFunction& progress = {}) {
  return detail::run_impedance(simulator.problem(), simulator.engine(), program, tolerance, progress);
}

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/impedance.ipp"
#endif
