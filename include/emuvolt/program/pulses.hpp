#pragma once

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/phase.hpp"
#include "emuvolt/program/waveform.hpp"

namespace emuvolt {

/// Square-wave voltammetry. Period k = 1, 2, … lies around start + k · step, its first half displaced toward `end`.
/// Each half is sampled at its end, and each period gives a row.
struct SquareWave {
  double start = required;      ///< V.
  double end = required;        ///< V.
  double step = required;       ///< V, positive.
  double amplitude = required;  ///< V from the base to either half, from 0 to 50.
  double frequency = required;  ///< Hz, positive.
  double quiet_time = 0;        ///< s at `start` before the first period.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples periods.
  EMUVOLT_API Waveform waveform() const;
};

/// Differential pulse voltammetry. Period k = 1, 2, … rests at start + k · step and ends with a pulse toward `end`.
/// The current is sampled just before the pulse (reverse) and at its end (forward), and each period gives a row.
struct DifferentialPulse {
  double start = required;           ///< V.
  double end = required;             ///< V.
  double step = required;            ///< V, positive.
  double amplitude = required;       ///< The pulse's height in V, from 0 to 50.
  double pulse_duration = required;  ///< s, positive.
  double period = required;          ///< s, longer than the pulse.
  double quiet_time = 0;             ///< s at `start` before the first period.

  /// Throws ParameterError if a member is out of range or there would be over #max_samples periods.
  EMUVOLT_API Waveform waveform() const;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/program/pulses.ipp"
#endif
