/// @file
/// Image maps.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/patterns/warps.h"
#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Sample2D polar_uv(const PolarUv& axes, const Vector& outward) {
  const Float height = dot(outward, splat(axes.pole));
  const Float ring = sqrt(1.0F - square(height));
  const Float turn = zero_unless(ring > 0, acos(dot(outward, splat(axes.equator)) / ring) * (0.5F / kPi));
  const Mask near_half = dot(outward, splat(cross(axes.equator, axes.pole))) > 0;
  return {select(near_half, turn, 1.0F - turn), 1.0F - acos(-height) * (1 / kPi)};
}

struct MappedPoint {
  ImagePoint point;
  Mask is_covered;  ///< See ImageMap::is_once.
};

HWY_INLINE MappedPoint image_point(const ImageMap& map, const TextureContext& context) {
  const ParameterBatch& parameters = context.parameters;
  Sample2D uv{context.u(), context.v()};
  if (const auto* const axes = std::get_if<PolarUv>(&map.coordinates)) {
    uv = polar_uv(*axes, load(parameters.outward, context.at));
  } else if (const auto* const projection = std::get_if<UvProjection>(&map.coordinates)) {
    // A face that lies on the image's border falls on one side of it despite rounding.
    Vector place = projected(*projection, context.point + grey(context.error));
    uv = {place.x, place.y};
  }
  const Float across = fma(uv.x, splat(map.stretch.u), splat(map.offset.u));
  const Float down = fma(uv.y, splat(map.stretch.v), splat(map.offset.v));
  Mask is_covered = all_lanes();
  if (map.is_once)
    is_covered =
        (min(min(uv.x, uv.y), min(across, down)) >= 0) & (max(max(uv.x, uv.y), across) < 1) & (down <= 1);

  // A tiny negative number would round up to 1, and come round to the far edge.
  const auto wrapped = [&](Float t) GLINT_INLINED {
    return map.sampler.repeats ? clamp(t - floor(t), 0, kBelowOne) : clamp(t, 0, 1);
  };
  return {{wrapped(across), wrapped(down), load(parameters.width_u, context.at),
           load(parameters.width_v, context.at)},
          is_covered};
}

HWY_INLINE Pigments evaluate(const Scene& scene, const ImageMap& map, Mask lanes,
                             const TextureContext& context) {
  Pigments clear{grey(splat(1.0F)), splat(0.0F), splat(1.0F)};
  auto [point, is_covered] = image_point(map, context);
  lanes = lanes & is_covered;
  if (none(lanes)) return clear;
  Pigments pigments{sample_image(scene, map.sampler, lanes, context, point) * splat(map.sampler.scale),
                    splat(map.added_filter), splat(map.added_transmit)};
  if (map.has_alpha) {
    const Texels alphas(scene, map.sampler, true);
    Level full = full_size(alphas.bitmap);
    const Float transparency =
        filtered_apart(alphas, lanes, point.across * full.width, point.down * full.height).x;
    pigments.transmit = fma(transparency, splat(1 / kWhiteLevel), pigments.transmit);
  }
  return map.is_once ? select(is_covered, pigments, clear) : pigments;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
