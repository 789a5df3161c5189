// Case files, fit files and sweeps.
#include "emuvolt/case/case.ipp"
#include "emuvolt/case/display_unit.ipp"
#include "emuvolt/case/simulator.ipp"
#include "emuvolt/fit_file.ipp"
#include "emuvolt/sweep/parameter_sweep.ipp"
#include "emuvolt/sweep/table.ipp"
