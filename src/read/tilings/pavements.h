/// @file
/// POV-Ray's `pavement` pattern, as a program. It lies in the plane of x and z.
#pragma once

#include <optional>

#include "scene/solids/program.h"

namespace glint {

struct Pavement {
  enum Style { kMitred, kChamfered, kRounded };

  int sides = 3, polygons = 1, number = 1;
  /// Of a tile's corners: the sharpest kind, those of 120 degrees or where a strip of squares bends, and all
  /// the others.
  Style sharp = kMitred, blunt = kMitred, hollow = kMitred;
  bool bends_as_hollow = false;
};

/// From 0 inside a tile to 1 at its edges. Nothing if there is no such pavement.
std::optional<Program> pavement_program(const Pavement& pavement);

}  // namespace glint
