// The other numbers of stages.
#include "emuvolt/detail/time/radau_method.hpp"
#include "emuvolt/detail/time/stepped_system.hpp"

namespace emuvolt::detail {

template MethodMaker make_radau_method<4>;
template MethodMaker make_radau_method<8>;
template void step_radau<2>(SteppedSystem&, SolverFactory, double*, double, double);
template void step_radau<4>(SteppedSystem&, SolverFactory, double*, double, double);
template void step_radau<8>(SteppedSystem&, SolverFactory, double*, double, double);

}  // namespace emuvolt::detail
