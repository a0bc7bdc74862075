/// @file
/// Penrose's tilings, as programs. They lie in the plane of x and z, and have the values of
/// periodic_tiling().
#pragma once

#include "scene/solids/program.h"

namespace glint {

/// Both have five-fold symmetry round the origin, and start again about 2,000 units from it.
Program kites_and_darts();
Program penrose_rhombs();

}  // namespace glint
