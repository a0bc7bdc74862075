/// @file
/// Turns fogs, rainbows, interiors and POV-Ray's `media` into the scene's.
#pragma once

#include "read/pov/lowering/patterns.h"
#include "read/pov/model.h"

namespace glint::pov {

/// `origin` is Scene::origin. The fog's distance must not be 0.
Medium lower_fog(const Fog& fog, Vec3d origin);

/// Nothing if light does not fade in it.
std::optional<Medium> lower_interior(const Interior& interior);

/// Adds them to Scene::media, and to the mixture. `space` leads to their coordinates. Both throw InputError.
void add_to_mixture(Scene& scene, PatternLowerer& patterns, std::span<const MediumSpec> media,
                    const Transform& space, Mixture& mixture);

/// Nothing if it cannot show.
std::optional<Rainbow> lower_rainbow(PatternLowerer& patterns, const RainbowSpec& spec);

}  // namespace glint::pov
