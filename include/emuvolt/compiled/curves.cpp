// From measured rows to what a fit compares, and to a first draft of its file.
#include "emuvolt/fit/detail/technique/prepare.ipp"
#include "emuvolt/fit/draft.ipp"
