// Checking a model, and putting it in the solver's terms.
#include "emuvolt/detail/problem/make_problem.ipp"
