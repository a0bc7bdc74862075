/// @file
/// The user's choices about how a scene is read.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "scene/pose.h"

namespace glint {

/// What to do with a METU camera's Gaze and Up when they are not perpendicular unit vectors.
enum class CameraBasis { kRaw, kOrthonormal };

/// Whose defaults a POV-Ray scene takes.
enum class PovRules { kNyu, kPovRay };

/// The variables of an animation's frame, other than `clock`.
struct FrameVariables {
  int frame_number = 0, initial_frame = 0, final_frame = 0;
  double clock_delta = 0, initial_clock = 0, final_clock = 0;
};

/// What a call of `povray` says about its scene, which is then always taken to be in POV-Ray's language.
struct PovCall {
  static constexpr int kFullQuality = 9;

  std::string input_name;
  std::optional<double> version;  ///< Until the scene states one.
  std::vector<std::pair<std::string, double>> declarations;
  std::string header;  ///< If set, it is included first.
  int quality = kFullQuality;
  bool clock_is_on = false;
  FrameVariables frame;
};

struct Element;

/// What is not set is told from the scene.
struct ReadOptions {
  std::optional<CameraBasis> camera_basis;
  std::optional<PovRules> rules;
  Pose pose;           ///< It moves every camera.
  bool paths = false;  ///< Every camera traces paths.
  bool alpha = false;  ///< The scene gets a matte.
  double clock = 0;
  std::vector<std::string> include_folders;
  bool seeks_installed_includes = true;
  std::optional<int> width, height;  ///< Of the picture, which a POV-Ray scene can ask for.
  std::optional<PovCall> pov_call;
  std::vector<Element>* camera_elements =
      nullptr;  ///< If set, it gets each of METU's cameras as it is written.

  [[nodiscard]] int pov_quality() const { return pov_call ? pov_call->quality : PovCall::kFullQuality; }
};

}  // namespace glint
