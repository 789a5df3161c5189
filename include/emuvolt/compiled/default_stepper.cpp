// The default stepper.
#include "emuvolt/detail/time/radau_method.hpp"
#include "emuvolt/detail/time/stepped_system.hpp"
#include "emuvolt/stepper/discrete_system.ipp"

namespace emuvolt::detail {

template MethodMaker make_radau_method<6>;
template void step_radau<6>(SteppedSystem&, SolverFactory, double*, double, double);
template void step_radau<1>(SteppedSystem&, SolverFactory, double*, double, double);

}  // namespace emuvolt::detail
