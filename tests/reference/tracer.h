/// @file
/// A plain recursive Whitted tracer in double precision, which the kernels are tested against.
#pragma once

#include "image/picture.h"
#include "render/options.h"
#include "scene/scene.h"

namespace glint::reference {

/// The first camera's picture, whose samples must be a square number.
Picture render(const Scene& scene, const RenderOptions& options);

struct BrdfTerms {
  double diffuse_share;
  Vec3d specular;
};

/// For unit vectors. The terms are not yet multiplied by the cosine.
BrdfTerms brdf_terms(const Brdf& brdf, const Highlight& highlight, Vec3d normal, Vec3d to_eye,
                     Vec3d to_light);

}  // namespace glint::reference
