/// @file
/// The smooth lobes of a whole surface: its own, and with `kLayered` those of its layers.
#pragma once

#include "kernels/packet/bsdf/thin_film.h"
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
HWY_INLINE void for_each_part(const Workspace& work, const Material& used, std::size_t at,
                              const Visit& visit) {
  const std::int32_t count = kLayered ? std::max(work.layer_counts[at], 1) : 1;
  assert(kLayered ? count <= 1 || count <= std::ssize(work.layers) : work.layer_counts[at] == 0);
  for (std::int32_t i = 0; i < count; ++i) {
    const LayerBatch* const layer = i > 0 ? &work.layers[i] : nullptr;
    visit(i > 0 ? SurfacePart<kLayered>{{work, used, layer->bsdf, layer->material, at},
                                        is_set(layer->material, at),
                                        load(layer->normal, at),
                                        load(layer->weight, at)}
                : SurfacePart<kLayered>{{work, used, work.materials.bsdf, work.surfaces.material, at},
                                        lit_lanes(work, at),
                                        load(work.surfaces.normal, at),
                                        grey(splat(1.0F))});
  }
}

/// A direction may come from a layer that it lies behind, so this visits lobes that eval_surface() does not.
HWY_INLINE Float layered_pdf(const Workspace& work, std::size_t at, Mask lanes, const Vector& view,
                             const Vector& direction) {
  MixturePdf mixture{splat(0.0F), splat(0.0F)};
  for_each_part<true>(work, work.geometry->needs.material, at,
                      [&](const SurfacePart<true>& part) GLINT_INLINED {
                        Incidence incidence{part.normal, view, direction, dot(part.normal, direction)};
                        for_each_lobe(part.bsdf, [&](const auto& lobe) GLINT_INLINED {
                          if (any(lanes & part.lanes & is_nonzero(lobe.color())))
                            mixture.add(lobe, lanes & part.lanes, part.weighted(albedo(lobe)), incidence);
                        });
                      });
  return mixture.value();
}

/// For Material::backlight and Material::film.
HWY_NOINLINE inline Reflected with_backlight_and_film(const BsdfPacket& bsdf, Mask lanes, const Incidence& in,
                                                      const Reflected& own) {
  Records materials(bsdf.work.geometry->scene->materials.data(), load(bsdf.material, bsdf.at), lanes);
  const Float backlight = materials(materials->backlight);
  const Mask is_behind = (abs(backlight) > 0) & (dot(in.normal, in.to_light) < 0);
  Vector tint = bsdf.used.film.amount == 0 ? grey(splat(1.0F))
                                           : film_tint(bsdf.work, bsdf.at, materials, lanes,
                                                       in.cosine + abs(dot(in.normal, in.view)));
  return {own.diffuse * tint * select(is_behind, backlight, splat(1.0F)),
          zero_unless(~is_behind, own.specular * tint)};
}

/// Narrows the lanes, which must be lit, to those that the light can reach. The others get any value.
/// `pdf`, unless it is null, gets that of sample_surface().
template <bool kLayered>
HWY_INLINE Reflected eval_surface(const Workspace& work, const Material& used, std::size_t at, Mask& lanes,
                                  const Vector& view, const Vector& to_light, Float* pdf) {
  Reflected total{black(), black()};
  MixturePdf mixture{splat(0.0F), splat(0.0F)};
  Mask reached = no_lanes();
  for_each_part<kLayered>(work, used, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
    Mask lit = kLayered ? lanes & part.lanes : lanes;
    Incidence incidence = incidence_on(part.bsdf, lit, part.normal, view, to_light);
    if (none(lit)) return;
    reached = reached | lit;
    Reflected own = eval(part.bsdf, lit, incidence, pdf != nullptr && !kLayered ? &mixture : nullptr);
    if (used.backlight != 0 || used.film.amount != 0)
      own = with_backlight_and_film(part.bsdf, lit, incidence, own);
    total = kLayered ? Reflected{total.diffuse + zero_unless(lit, part.weighted(own.diffuse)),
                                 total.specular + zero_unless(lit, part.weighted(own.specular))}
                     : own;
  });
  lanes = reached;
  if (pdf == nullptr) return total;
  if (work.rules.paths->importance) {
    *pdf = kLayered ? layered_pdf(work, at, lanes, view, to_light) : mixture.value();
  } else {
    *pdf = zero_unless(dot(load(work.surfaces.normal, at), to_light) > 0, splat(0.5F / kPi));
  }
  return total;
}

template <bool kLayered>
HWY_INLINE Float surface_albedo(const Workspace& work, std::size_t at) {
  Float total = splat(0.0F);
  for_each_part<kLayered>(work, work.geometry->needs.material, at,
                          [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
                            total = total + zero_unless(part.lanes, part.weighted(albedo(part.bsdf)));
                          });
  return total;
}

/// A direction from a smooth lobe. `rest` is as in LobeChoice, and the lanes where it is negative get none.
template <bool kLayered>
HWY_INLINE Vector sample_surface(const Workspace& work, std::size_t at, const Vector& view, Float rest,
                                 const Sample2D& random) {
  if (!work.rules.paths->importance) return around(load(work.surfaces.normal, at), 1.0F - random.x, random.y);
  LobeChoice choice{rest, random.x, {black(), splat(0.0F), splat(0.0F), no_lanes()}};
  for_each_part<kLayered>(
      work, work.geometry->needs.material, at, [&](const SurfacePart<kLayered>& part) GLINT_INLINED {
        sample(part.bsdf, zero_unless(part.lanes, part.weighted(splat(1.0F))), part.normal, view, choice);
      });
  return choice.sampled.direction(view, random.y);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
