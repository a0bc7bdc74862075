/// @file
/// How two pictures of one size differ.
#pragma once

#include <cstdint>

#include "image/picture.h"

namespace glint {

/// Two pixels differ by as much as their most different channel.
struct Comparison {
  std::int64_t differing = 0;  ///< Pixels that differ by more than the tolerance.
  double psnr = 0;             ///< In decibels. Infinite for equal pictures.
  int worst_difference = 0;
  int worst_x = 0, worst_y = 0;  ///< The first such pixel.
};

Comparison compare(const Picture& a, const Picture& b, int tolerance);

/// `a` in dim grey, with the differing pixels from red, for slight, to yellow.
Picture difference_picture(const Picture& a, const Picture& b, int tolerance);

}  // namespace glint
