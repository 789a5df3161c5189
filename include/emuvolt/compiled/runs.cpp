// Meshes, and the control of the error, for every way to run.
#include "emuvolt/detail/control/solver.ipp"
#include "emuvolt/impedance.ipp"
#include "emuvolt/potentiostat.ipp"
