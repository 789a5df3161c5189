#pragma once

/// @file
/// The simulator with all its policies and programs. It needs only Eigen.

#include "emuvolt/analysis/peaks.hpp"
#include "emuvolt/batch.hpp"
#include "emuvolt/electrode/butler_volmer.hpp"
#include "emuvolt/electrode/marcus_hush_chidsey.hpp"
#include "emuvolt/electrode/mixed_kinetics.hpp"
#include "emuvolt/electrode/nernst.hpp"
#include "emuvolt/homogeneous/mass_action.hpp"
#include "emuvolt/homogeneous/phase_transfer.hpp"
#include "emuvolt/potentiostat.hpp"
#include "emuvolt/profile/one_phase.hpp"
#include "emuvolt/profile/sigmoid.hpp"
#include "emuvolt/profile/tabulated.hpp"
#include "emuvolt/profile/uniform.hpp"
#include "emuvolt/program/cyclic.hpp"
#include "emuvolt/program/pulses.hpp"
#include "emuvolt/program/sine_on_ramp.hpp"
#include "emuvolt/program/staircase.hpp"
#include "emuvolt/program/steps.hpp"
#include "emuvolt/program/tabulated.hpp"
#include "emuvolt/simulator.hpp"
#include "emuvolt/stepper/crank_nicolson.hpp"
#include "emuvolt/stepper/radau.hpp"
#include "emuvolt/units.hpp"
#include "emuvolt/version.hpp"
