/// @file
/// Seeded random shapes of the kinds that are found by iteration.
#pragma once

#include "read/lowering.h"
#include "tests/support/random_scene.h"

namespace glint::test {

/// For the kinds from Kind::kBlob on. Each is about 2 across.
void add_iterative_shape(const Destination& to, Kind kind, Rng& rng);

}  // namespace glint::test
