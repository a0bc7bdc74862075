/// @file
/// Bumps from one of POV-Ray's images.
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/textures/projected_image.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Vector perturb(const Scene& scene, const ProjectedBump& bump, Mask /*lanes*/,
                                   const TextureContext& context, const Basis& basis) {
  const Bitmap& bitmap = scene.images[bump.image.image];
  const ImagePlace place = project(bitmap, bump.image, context);
  const auto height = [&](float right, float down) GLINT_INLINED {
    const auto wrapped = [](Float at, int size) GLINT_INLINED {
      return fraction(at * (1 / static_cast<float>(size))) * static_cast<float>(size);
    };
    return bump.amount * greyscale(filtered(bitmap, bump.image, wrapped(place.column + right, bitmap.width),
                                            wrapped(place.row + down, bitmap.height))
                                       .color);
  };
  const Float left = height(-1, 1);
  const Float right = height(1, 1);
  // The image's rows are taken to be level, whatever its projection.
  const Vector across = unit_or(cross(basis.normal, splat(Vec3f{0, 1, 0})), splat(Vec3f{1, 0, 0}));
  const Vector along = unit(cross(across, basis.normal));
  const Vector tilted =
      fma(across, 0.5F * (left - right), fma(along, 0.5F * (left + right) - height(0, 0), basis.normal));
  return select(place.is_covered, tilted, basis.normal);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
