/// @file
/// The user's own picture beside ours.
#pragma once

#include "image/compare.h"
#include "view/frames.h"

namespace glint::view {

/// The camera that the picture belongs to, by its name or else by its size, if one stands out.
std::optional<std::size_t> camera_of(std::string_view path, const ComparedPicture& picture,
                                     std::span<const Camera> cameras);

struct Differences {
  Comparison comparison;
  Picture marks;
};

/// As raytracer-diff finds them. Throws Failure if the two do not fit each other.
Differences differences_of(const Frame& ours, const ComparedPicture& theirs, int tolerance);

/// JSON with a text for each pixel: our levels, our floats, and their values. What there is none of is empty.
std::string values_json(const Frame& ours, const ComparedPicture* theirs, Region pixels);

}  // namespace glint::view
