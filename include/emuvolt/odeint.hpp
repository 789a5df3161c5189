#pragma once

/// @file
/// Boost.Odeint, both ways: its steppers in a Simulator, and this library's steppers in its integrate functions.

#include "emuvolt/odeint/stepper.hpp"
#include "emuvolt/odeint/system.hpp"
