// Fits of a case, and comparisons of models.
#include "emuvolt/fit/detail/rivals/compare.ipp"
#include "emuvolt/fit/problem.ipp"
