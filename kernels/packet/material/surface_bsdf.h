/// @file
/// The smooth lobes of a whole surface: its own, and with `kLayered` those of its layers.
#pragma once

#include "kernels/packet/material/bsdf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Mask lit_lanes(const Workspace& work, std::size_t at) {
  return equal(load(work.materials.lit, at), 1);
}

/// One of the BSDFs that a packet's surfaces are the sum of.
template <bool kLayered>
struct SurfacePart {
  BsdfPacket bsdf;
  Mask lanes;
  Vector normal, weight;

  HWY_INLINE Vector weighted(const Vector& value) const { return kLayered ? value * weight : value; }
  HWY_INLINE Float weighted(Float value) const { return kLayered ? value * largest(abs(weight)) : value; }
};

/// Calls `visit(SurfacePart)` for the material's own BSDF, and for each of its layers'.
template <bool kLayered, typename Visit>
HWY_INLINE void for_each_part(const Workspace& work, std::size_t at, const Visit& visit) {
  const std::int32_t count = kLayered ? std::max(work.layer_counts[at], 1) : 1;
  for (std::int32_t i = 0; i < count; ++i) {
    const LayerBatch* const layer = i > 0 ? &work.layers[i] : nullptr;
    visit(i > 0 ? SurfacePart<kLayered>{{work, layer->bsdf, layer->material, at},
                                        is_set(layer->material, at),
                                        load(layer->normal, at),
                                        load(layer->weight, at)}
                : SurfacePart<kLayered>{{work, work.materials.bsdf, work.surfaces.material, at},
                                        lit_lanes(work, at),
                                        load(work.surfaces.normal, at),
                                        grey(splat(1.0F))});
  }
}

/// Narrows the lanes, which must be lit, to those that the light can reach. The others get any value.
template <bool kLayered>
HWY_INLINE Reflected eval_surface(const Workspace& work, std::size_t at, Mask& lanes, const Vector& view,
                                  const Vector& to_light) {
  Reflected total{black(), black()};
  Mask reached = no_lanes();
  for_each_part<kLayered>(work, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
    Mask lit = kLayered ? lanes & part.lanes : lanes;
    const Incidence incidence = incidence_on(part.bsdf, lit, part.normal, view, to_light);
    if (none(lit)) return;
    reached = reached | lit;
    const Reflected own = eval(part.bsdf, lit, incidence);
    total = kLayered ? Reflected{total.diffuse + zero_unless(lit, part.weighted(own.diffuse)),
                                 total.specular + zero_unless(lit, part.weighted(own.specular))}
                     : own;
  });
  lanes = reached;
  return total;
}

template <bool kLayered>
HWY_INLINE Float surface_albedo(const Workspace& work, std::size_t at) {
  Float total = splat(0.0F);
  for_each_part<kLayered>(work, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
    total = total + zero_unless(part.lanes, part.weighted(albedo(part.bsdf)));
  });
  return total;
}

/// A direction from a smooth lobe. The lanes whose LobeChoice::rest is negative get none.
template <bool kLayered>
HWY_INLINE Vector sample_surface(const Workspace& work, std::size_t at, const Vector& view,
                                 LobeChoice choice) {
  if (!work.rules.paths->importance)
    return around(load(work.surfaces.normal, at), 1.0F - choice.random.x, choice.random.y);
  for_each_part<kLayered>(work, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
    sample(part.bsdf, zero_unless(part.lanes, part.weighted(splat(1.0F))), part.normal, view, choice);
  });
  return choice.direction;
}

/// That of sample_surface().
template <bool kLayered>
HWY_INLINE Float surface_pdf(const Workspace& work, std::size_t at, Mask lanes, const Vector& view,
                             const Vector& direction) {
  if (!work.rules.paths->importance)
    return zero_unless(dot(load(work.surfaces.normal, at), direction) > 0, splat(0.5F / kPi));
  Float total = splat(0.0F);
  Float albedos = splat(0.0F);
  for_each_part<kLayered>(work, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
    const Incidence incidence{part.normal, view, direction, dot(part.normal, direction)};
    for_each_lobe(part.bsdf, [&](const auto& lobe) GLINT_INLINED {
      if (none(lanes & part.lanes & is_nonzero(lobe.color()))) return;
      const Float weight = part.weighted(albedo(lobe));
      const Mask present = lanes & part.lanes & (weight > 0);
      total = total + zero_unless(present, weight * pdf(lobe, present, incidence));
      albedos = albedos + zero_unless(present, weight);
    });
  });
  return zero_unless(total > 0, total / albedos);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
