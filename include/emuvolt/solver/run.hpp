#pragma once

// Release 1.0 defined Grid here.
#include "emuvolt/detail/control/run.hpp"
#include "emuvolt/profile/concept.hpp"
#include "emuvolt/space/paper_grid.hpp"
