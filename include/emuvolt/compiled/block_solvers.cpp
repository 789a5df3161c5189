// The block-tridiagonal core, for the common sizes.
#include "emuvolt/detail/medium/lane_solver.hpp"

namespace emuvolt::detail {

template SolverMaker make_lane_solver<Eigen::Dynamic, true>;
template SolverMaker make_lane_solver<1, true>;
template SolverMaker make_lane_solver<2, true>;
template SolverMaker make_lane_solver<3, true>;
template SolverMaker make_lane_solver<4, true>;
template SolverMaker make_lane_solver<6, true>;
template SolverMaker make_lane_solver<Eigen::Dynamic, false>;
template SolverMaker make_lane_solver<1, false>;
template SolverMaker make_lane_solver<2, false>;

}  // namespace emuvolt::detail
