/// @file
/// The smooth lobes of a whole surface: its own, and those of its layers.
#pragma once

#include "kernels/packet/material/bsdf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE BsdfPacket own_bsdf(const Workspace& work, std::size_t at) {
  return {work, work.materials.bsdf, work.surfaces.material, at};
}

HWY_INLINE Mask lit_lanes(const Workspace& work, std::size_t at) {
  return equal(load(work.materials.lit, at), 1);
}

/// One of the BSDFs that a packet's surfaces are the sum of.
struct SurfacePart {
  BsdfPacket bsdf;
  Mask lanes;
  Vector normal, weight;
};

/// Part 0 is the material's own BSDF, and the others are its layers.
HWY_INLINE std::int32_t part_count(const Workspace& work, std::size_t at) {
  return std::max(work.layer_counts[at], 1);
}

HWY_INLINE SurfacePart part_of(const Workspace& work, std::size_t at, std::int32_t number) {
  if (number == 0)
    return {own_bsdf(work, at), lit_lanes(work, at), load(work.surfaces.normal, at), grey(splat(1.0F))};
  const LayerBatch& layer = work.layers[number];
  return {{work, layer.bsdf, layer.material, at},
          is_set(layer.material, at),
          load(layer.normal, at),
          load(layer.weight, at)};
}

/// It is 0 outside the lanes, and where the light is behind the surface.
HWY_NOINLINE inline Reflected eval_surface(const Workspace& work, std::size_t at, Mask lanes,
                                           const Vector& view, const Vector& to_light) {
  Reflected total{black(), black()};
  for (std::int32_t i = 0; i < part_count(work, at); ++i) {
    const auto [bsdf, present, normal, weight] = part_of(work, at, i);
    Mask lit = lanes & present;
    const Incidence incidence = incidence_on(bsdf, lit, normal, view, to_light);
    if (none(lit)) continue;
    const auto [diffuse, specular] = eval(bsdf, lit, incidence);
    total = {total.diffuse + zero_unless(lit, diffuse * weight),
             total.specular + zero_unless(lit, specular * weight)};
  }
  return total;
}

HWY_INLINE Float surface_albedo(const Workspace& work, std::size_t at) {
  Float total = splat(0.0F);
  for (std::int32_t i = 0; i < part_count(work, at); ++i) {
    const SurfacePart part = part_of(work, at, i);
    total = total + zero_unless(part.lanes, largest(abs(part.weight)) * albedo(part.bsdf));
  }
  return total;
}

/// A direction from a smooth lobe. The lanes whose LobeChoice::rest is negative get none.
HWY_INLINE Vector sample_surface(const Workspace& work, std::size_t at, const Vector& view,
                                 LobeChoice choice) {
  if (!work.rules.paths->importance)
    return around(load(work.surfaces.normal, at), 1.0F - choice.random.x, choice.random.y);
  for (std::int32_t i = 0; i < part_count(work, at); ++i) {
    const SurfacePart part = part_of(work, at, i);
    sample(part.bsdf, zero_unless(part.lanes, largest(abs(part.weight))), part.normal, view, choice);
  }
  return choice.direction;
}

/// That of sample_surface().
HWY_NOINLINE inline Float surface_pdf(const Workspace& work, std::size_t at, Mask lanes, const Vector& view,
                                      const Vector& direction) {
  if (!work.rules.paths->importance)
    return zero_unless(dot(load(work.surfaces.normal, at), direction) > 0, splat(0.5F / kPi));
  Float total = splat(0.0F);
  for (std::int32_t i = 0; i < part_count(work, at); ++i) {
    const auto [bsdf, present, normal, weight] = part_of(work, at, i);
    const Incidence incidence{normal, view, direction, dot(normal, direction)};
    total = total + zero_unless(lanes & present,
                                largest(abs(weight)) * weighted_pdf(bsdf, lanes & present, incidence));
  }
  return zero_unless(total > 0, total / surface_albedo(work, at));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
