/// @file
/// Where a pixel's rays go through it.
#pragma once

#include <vector>

#include "kernels/kernels.h"

namespace glint {

/// The centres of a square grid's cells if `count` is a square, otherwise a lattice with one point in each
/// of `count` columns and `count` rows. One sample is the pixel's centre.
std::vector<SamplePoint> stratified_samples(int count);

}  // namespace glint
