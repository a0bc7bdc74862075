/// @file
/// The user's choices about how a scene is read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/pose.h"

namespace glint {

/// What to do with a METU camera's Gaze and Up when they are not perpendicular unit vectors.
enum class CameraBasis { kRaw, kOrthonormal };

/// Whose defaults a POV-Ray scene takes.
enum class PovRules { kNyu, kPovRay };

struct Element;

/// What is not set is told from the scene.
struct ReadOptions {
  std::optional<CameraBasis> camera_basis;
  std::optional<PovRules> rules;
  Pose pose;           ///< It moves every camera.
  bool paths = false;  ///< Every camera traces paths.
  double clock = 0;
  std::vector<std::string> include_folders;
  bool seeks_installed_includes = true;
  std::optional<int> width, height;  ///< Of the picture, which a POV-Ray scene can ask for.
  std::vector<Element>* camera_elements =
      nullptr;  ///< If set, it gets each of METU's cameras as it is written.
};

}  // namespace glint
