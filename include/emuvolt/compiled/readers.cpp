// Measured files.
#include "emuvolt/measured/csv.ipp"
#include "emuvolt/measured/read.ipp"
#include "emuvolt/measured/summary.ipp"

#ifndef EMUVOLT_COMPILED_WITHOUT_JSON
#include "emuvolt/measured/native.ipp"
#endif
