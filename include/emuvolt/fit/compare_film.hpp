#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/fit/result.hpp"

namespace emuvolt {

/// Judges two fits to the same rows, one with a film and one in a uniform medium, by their information criteria and
/// by how much of the misfit the film removes. Throws InputError if their data differ.
///
/// It knows no other rival than the one given, and a film can stand in for whatever both models lack.
/// FitFile::compare_film() tries the ordinary explanations by itself.
EMUVOLT_API FilmComparison compare_film(FitResult film, FitResult uniform);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/fit/compare_film.ipp"
#endif
