/// @file
/// What a ray sees when it misses.
#pragma once

#include "kernels/packet/lights/environment.h"
#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// All of a pixel's rays see the same place in it.
HWY_NOINLINE inline Vector backdrop_of(const Workspace& work, const RayBatch& rays, std::size_t at,
                                       const ImageSampler& sampler) {
  const Mask missed = first_lanes(rays.count - at) & ~is_set(work.hits.object, at);
  if (none(missed)) return black();
  const Int pixel = select(missed, load(rays.pixel, at), splat(0));
  const Float width = splat(static_cast<float>(work.view->width));
  const Float height = splat(static_cast<float>(work.view->height));

  // Rounding must not put a pixel just before the texel that begins with it.
  constexpr float kNudge = 1 + 0x1p-22F;
  ImagePoint point{gather(work.places.column.data(), pixel) / width * kNudge,
                   gather(work.places.row.data(), pixel) / height * kNudge, 1.0F / width, 1.0F / height};
  return sample_image(*work.geometry->scene, sampler, missed, texture_context(work, at), point) *
         splat(sampler.scale);
}

HWY_NOINLINE inline Vector environment_of(const Workspace& work, const RayBatch& rays, std::size_t at) {
  if (all(is_set(work.hits.object, at))) return black();
  return surroundings(*work.geometry->scene, load(rays.direction, at),
                      [](const EnvironmentLight& /*light*/) GLINT_INLINED { return splat(1.0F); });
}

/// The light of a sky's layers, and what they let through.
struct SkyLight {
  Vector light, transmittance;
};

HWY_NOINLINE inline SkyLight sky_of(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Sky& sky) {
  const Scene& scene = *work.geometry->scene;
  const Mask missed = first_lanes(rays.count - at) & ~is_set(work.hits.object, at);
  if (none(missed)) return {black(), black()};
  TextureContext context{load(rays.direction, at), splat(0.0F), work.parameters, at, work.lookups};
  const Float one = splat(1.0F);
  Vector shown = black();
  Vector through = grey(one);
  Pigments product{through, one, one};

  for (const std::int32_t texture : sky.textures) {
    Pigments layer = evaluate_texture(scene, texture, missed, context);
    shown = fma(layer.color * through, 1.0F - layer.filter - layer.transmit, shown);
    product = {product.color * layer.color, product.filter * layer.filter, product.transmit * layer.transmit};
    through = sky.multiplies_layers ? grey(abs(product.filter) + abs(product.transmit))
                                    : through * transmittance(layer);
  }
  return {shown * splat(sky.emission * kWhiteLevel),
          sky.multiplies_layers ? transmittance(product) : through};
}

HWY_INLINE Vector background_of(const Workspace& work, const RayBatch& rays, std::size_t at) {
  const Scene& scene = *work.geometry->scene;
  if (scene.backdrop && rays.generation == 0) return backdrop_of(work, rays, at, *scene.backdrop);
  if (scene.sky) {
    auto [light, through] = sky_of(work, rays, at, *scene.sky);
    return light + through * splat(scene.background);
  }
  if (work.geometry->needs.environments) return environment_of(work, rays, at);
  return splat(rays.generation == 0 ? scene.background : scene.secondary_background);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
