// The search for the best values and their errors, for any simulator.
#include "emuvolt/fit/compare_film.ipp"
#include "emuvolt/fit/detail/quick_fit.ipp"
#include "emuvolt/fit/fit.ipp"
