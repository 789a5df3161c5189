#pragma once

namespace emuvolt {

/// The default treatment of space: conservative spectral elements, graded toward the electrode and toward steep parts
/// of the profile. It has no settings; the physics and Options::tolerance decide the mesh and the time steps.
struct GradedMesh {};

}  // namespace emuvolt
