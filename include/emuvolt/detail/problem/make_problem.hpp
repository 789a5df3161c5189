#pragma once

#include <memory>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/detail/problem/policies.hpp"

namespace emuvolt::detail {

class DetailedBalance;
class Problem;

/// Adds what a homogeneous policy holds to a problem that has only phase transfer.
EMUVOLT_API void add_kinetics(Problem& problem, const ErasedHomogeneous& policy, DetailedBalance& balance);

/// What happens in the medium. `add` is add_kinetics(), or null for phase transfer alone; a program that never names
/// that function need not compile it.
struct MediumChemistry {
  ErasedHomogeneous policy{};
  void (*add)(Problem&, const ErasedHomogeneous&, DetailedBalance&) = nullptr;
};

/// Throws ParameterError for a bad parameter, and SolverError if the bulk has no equilibrium.
EMUVOLT_API std::shared_ptr<const Problem> make_problem(Model model, ErasedProfile profile,
                                                        const MediumChemistry& chemistry,
                                                        const ErasedElectrode& electrode);

/// The same, with adsorbed species and solids.
EMUVOLT_API std::shared_ptr<const Problem> make_problem(Model model, ErasedProfile profile,
                                                        const MediumChemistry& chemistry, const ErasedSurface& surface);

EMUVOLT_API const Model& given_model(const Problem& problem);

}  // namespace emuvolt::detail

#ifndef EMUVOLT_COMPILED
#include "emuvolt/detail/problem/make_problem.ipp"
#endif
