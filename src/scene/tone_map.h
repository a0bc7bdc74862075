/// @file
/// How light with no upper limit becomes a picture for a screen.
#pragma once

#include <string>

namespace glint {

struct ToneMap {
  enum Operator { kClamp, kPhotographic, kFilmic, kAces };

  Operator curve = kPhotographic;
  double key = 0.18;  ///< What the picture's geometric mean is scaled to.
  double burn = 0;    ///< The percentage of pixels that become white.
  double saturation = 1;
  double gamma = 0;  ///< 0 stands for sRGB's curve.

  bool operator==(const ToneMap&) const = default;
};

struct NamedToneMap {
  ToneMap map;
  std::string extension;  ///< It replaces that of the camera's picture.

  bool operator==(const NamedToneMap&) const = default;
};

}  // namespace glint
