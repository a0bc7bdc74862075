/// @file
/// A camera as text to paste.
#pragma once

#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "scene/pose.h"

namespace glint::view {

/// `--from`, `--at` and `--fov`, and `--up` if the user gave it. The camera must have a target.
std::string camera_flags(const Camera& camera, Vec3d origin, std::optional<Vec3d> up);

/// A whole camera in the format. A mesh has none, and gets the flags. Of METU's `written` one, all stays
/// but its place and its angle.
std::string camera_source(const Camera& camera, Vec3d origin, Format format, std::optional<Vec3d> up,
                          const Element& written);

}  // namespace glint::view
