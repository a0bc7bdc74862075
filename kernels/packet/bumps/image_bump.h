/// @file
/// Bumps from an image of heights (Blinn, "Simulation of Wrinkled Surfaces", 1978).
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// As in METU's course, slopes are differences between neighbouring texels, whatever the image's size.
HWY_INLINE Vector perturb(const Scene& scene, const ImageBump& bump, Mask lanes,
                          const TextureContext& context, const Basis& basis) {
  const Bitmap& bitmap = scene.images[bump.map.image];
  const Level level = full_size(bitmap);
  const ImagePoint point = within_image(bump.map, context);
  const Float column = floor(point.across * level.width);
  const Float row = floor(point.down * level.height);
  return with_neighbours(bitmap, bump.map, lanes, column, row, [&](const auto& texel) GLINT_INLINED {
    const auto height = [&](int right, int down) GLINT_INLINED {
      const Vector value = texel(right, down);
      if (context.lookups != nullptr) {
        record_lookups(context, lanes, Lookup::kTexel,
                       {column + static_cast<float>(right), row + static_cast<float>(down), splat(0.0F)},
                       value, bump.map.image);
      }
      return sum(value) * (bump.map.scale / 3);
    };
    const Float here = height(0, 0);
    const Vector dpdu = fma(basis.normal, height(1, 0) - here, basis.dpdu);
    const Vector dpdv = fma(basis.normal, height(0, 1) - here, basis.dpdv);
    return facing(cross(dpdv, dpdu), -basis.normal);
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
