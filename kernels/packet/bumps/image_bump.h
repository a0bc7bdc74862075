/// @file
/// Bumps from an image of heights (Blinn, "Simulation of Wrinkled Surfaces", 1978).
/// Slopes are differences between neighbouring texels, whatever the image's size.
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/textures/image.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The height's change for one texel across the image, and for one down it.
struct Slopes {
  Float across, down;
};

HWY_INLINE Slopes forward_slopes(const Texels& texels, const ImageBump& bump, Mask lanes,
                                 const TextureContext& context, Float column, Float row) {
  return with_neighbours(texels, lanes, column, row, [&](const auto& texel) GLINT_INLINED {
    const auto height = [&](int right, int down) GLINT_INLINED {
      Vector value = texel(right, down);
      if (context.lookups != nullptr) {
        record_lookups(context, lanes, Lookup::kTexel,
                       {column + static_cast<float>(right), row + static_cast<float>(down), splat(0.0F)},
                       value, texels.sampler.image);
      }
      return dot(value, splat(bump.weights));
    };
    const Float here = height(0, 0);
    return Slopes{height(1, 0) - here, height(0, 1) - here};
  });
}

HWY_NOINLINE inline Slopes triangle_slopes(const Texels& texels, const ImageBump& bump, Mask lanes,
                                           Float column, Float row) {
  const auto wrapped = [](Float at, int size) GLINT_INLINED {
    return fraction(at * (1 / static_cast<float>(size))) * static_cast<float>(size);
  };
  const auto height = [&](float right, float down) GLINT_INLINED {
    return dot(filtered_apart(texels, lanes, wrapped(column + right, texels.bitmap.width),
                              wrapped(row + down, texels.bitmap.height)),
               splat(bump.weights));
  };
  const Float left = height(-1, 1);
  const Float right = height(1, 1);
  return {0.5F * (right - left), 0.5F * (left + right) - height(0, 0)};
}

/// A projection has no tangents of its own, so its rows are taken to be level.
HWY_INLINE Basis level_basis(const Vector& normal) {
  Vector across = unit_or(cross(normal, splat(Vec3f{0, 1, 0})), splat(Vec3f{1, 0, 0}));
  return {across, unit(cross(normal, across)), normal};
}

HWY_INLINE Vector perturb(const Scene& scene, const ImageBump& bump, Mask lanes,
                          const TextureContext& context, const Basis& surface) {
  const Texels texels(scene, bump.map.sampler);
  Level level = full_size(texels.bitmap);
  auto [point, is_covered] = image_point(bump.map, context);
  const Float column = point.across * level.width;
  const Float row = point.down * level.height;
  Slopes slopes = bump.stencil == ImageBump::kForward
                      ? forward_slopes(texels, bump, lanes, context, floor(column), floor(row))
                      : triangle_slopes(texels, bump, lanes, column, row);
  Basis basis =
      std::holds_alternative<SurfaceUv>(bump.map.coordinates) ? surface : level_basis(surface.normal);
  Vector dpdu = fma(basis.normal, slopes.across, basis.dpdu);
  Vector dpdv = fma(basis.normal, slopes.down, basis.dpdv);
  return select(is_covered, facing(cross(dpdv, dpdu), -basis.normal), basis.normal);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
