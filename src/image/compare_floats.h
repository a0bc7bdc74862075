/// @file
/// How two pictures of floats, of one size, differ.
#pragma once

#include "image/compare.h"

namespace glint {

/// Errors are percentages of the larger of the two values, or in the dark, of a hundredth of the pictures'
/// mean.
struct FloatComparison {
  Comparison pixels;  ///< It has no PSNR.
  double mean_error = 0;
  double brightness = 1;  ///< The first picture's mean over the second's.
  Picture marks;          ///< As difference_picture() draws it.
};

FloatComparison compare(const FloatPicture& a, const FloatPicture& b, double tolerance);

}  // namespace glint
