#pragma once

namespace emuvolt {

/// The profile of an ordinary solution. It takes the `water` value of everything that is given per phase.
struct OnePhase {};

}  // namespace emuvolt
