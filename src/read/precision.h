/// @file
/// Judges whether single precision serves a scene, from a sample of its shapes.
#pragma once

#include <optional>

#include "read/diagnostics.h"
#include "scene/scene.h"

namespace glint {

/// The size of what lies near the first camera, if that is small beside the camera's coordinates or beside a
/// sphere next to it. Such a scene is better measured from the camera: see ReadContext::detail.
std::optional<double> detail_at_risk(const Scene& scene);

/// Warns of a camera or a shape whose rounding errors are large enough to see.
void warn_of_lost_precision(const Scene& scene, Diagnostics& diagnostics);

}  // namespace glint
