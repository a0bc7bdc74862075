/// @file
/// POV-Ray's `tiling` patterns, as programs. They lie in the plane of x and z.
#pragma once

#include "scene/solids/program.h"

namespace glint {

constexpr int kPeriodicTilings = 24;

/// With n kinds of tile, the k-th has the values from k/n in its middle to (k + 1)/n at its edges. `number`
/// counts from 1.
Program periodic_tiling(int number);

}  // namespace glint
