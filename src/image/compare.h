/// @file
/// How two pictures of one size differ.
#pragma once

#include <array>
#include <cstdint>

#include "image/flaws.h"
#include "image/picture.h"

namespace glint {

/// A picture's levels as its file gives them, also those that a byte cannot hold.
class Levels {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): a sound picture is its own levels.
  Levels(const Picture& source, std::span<const StrayValue> strays = {}) : picture(source), strays_(strays) {}

  [[nodiscard]] std::array<double, 3> at(int x, int y) const;

  const Picture& picture;

 private:
  std::span<const StrayValue> strays_;
};

/// Two pixels differ by as much as their most different channel. What is no number differs without bound.
struct Comparison {
  std::int64_t differing = 0;  ///< Pixels that differ by more than the tolerance.
  double psnr = 0;             ///< Of the bytes, in decibels. Infinite for equal ones.
  double worst_difference = 0;
  int worst_x = 0, worst_y = 0;  ///< The first such pixel.

  void add(int x, int y, double difference, double tolerance);
};

Comparison compare(const Levels& a, const Levels& b, int tolerance);

/// `a` in dim grey, with the differing pixels from red, for slight, to yellow.
Picture difference_picture(const Levels& a, const Levels& b, int tolerance);

/// One pixel of such a picture. `difference` is 0 where it is within the tolerance.
void mark_pixel(Picture& picture, int x, int y, int level, double difference);

}  // namespace glint
