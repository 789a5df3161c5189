#pragma once

#include <span>
#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/plot/figure.hpp"
#include "emuvolt/spectrum.hpp"

namespace emuvolt {

/// Minus the imaginary part against the real part, on equal axes, so that a semicircle looks like one.
/// Throws InputError if there are no rows.
EMUVOLT_API Figure plot_nyquist(const Spectrum& spectrum);

/// The modulus, and minus the phase in degrees, against the frequency. Throws InputError if there are no rows.
EMUVOLT_API Figure plot_bode(const Spectrum& spectrum);

/// The Nyquist plot above the Bode plot. Throws InputError if there are no rows.
EMUVOLT_API Figure plot(const Spectrum& spectrum);

/// The same for a family of spectra, coloured in order, with a name for each.
EMUVOLT_API Figure plot_spectra(std::span<const Spectrum> spectra, std::span<const std::string> names = {});

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/plot/spectrum.ipp"
#endif
