/// @file
/// METU's cameras.
#pragma once

#include "read/markup/element.h"
#include "read/metu/transforms.h"
#include "read/options.h"
#include "scene/camera.h"

namespace glint::metu {

/// A camera as it is written. Its basis waits for the end of the file, which tells the edition.
struct CameraEntry {
  Camera camera;  ///< With Gaze and Up for `forward` and `up`, and no `right`.
  TransformList transforms;
  Element element;
  bool look_at = false;
  bool left_handed = false;
};

/// Throws InputError.
CameraEntry read_camera(const Element& element);
Camera finish_camera(const CameraEntry& entry, CameraBasis basis, const TransformTable& table);

/// Whether the two bases give visibly different pictures.
bool basis_matters(const CameraEntry& entry, const TransformTable& table);

}  // namespace glint::metu
