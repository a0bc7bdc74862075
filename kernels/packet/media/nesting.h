/// @file
/// The filtering solids that each ray is inside, for solids that nest or overlap.
#pragma once

#include "kernels/packet/core/columns.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What crossing a solid's surface does to RayBatch::inside.
struct MediumChange {
  Int solid;
  Mask leaves;  ///< The ray was inside the solid. Otherwise it enters.
  Float ratio;  ///< The refraction index before the surface over the one after it.
};

HWY_INLINE Int enclosing(const RayBatch& rays, std::size_t at, std::size_t level) {
  return level < rays.nesting ? load(rays.inside[level], at) : splat(kNone);
}

/// 1 for kNone, which is the air.
HWY_INLINE Float refraction_index(const Scene& scene, Mask lanes, Int solid) {
  lanes = lanes & greater(solid, kNone);
  if (none(lanes)) return splat(1.0F);
  const Int index = select(lanes, solid, splat(0));
  return select(lanes, hn::GatherIndex(kFloats, scene.solid_indices.data(), index), splat(1.0F));
}

HWY_INLINE Float index_growth(const Scene& scene, Mask lanes, Int solid) {
  lanes = lanes & greater(solid, kNone);
  if (none(lanes)) return splat(0.0F);
  Records dispersions(scene.solid_dispersions.data(), solid, lanes);
  return zero_unless(lanes, dispersions(dispersions->growth));
}

/// The factor on the ratio of two solids' refraction indices, at a place in the spectrum.
HWY_NOINLINE inline Float spectral_factor(const Scene& scene, Mask lanes, Int before, Int after,
                                          Float place) {
  return exp(place * (index_growth(scene, lanes, before) - index_growth(scene, lanes, after)));
}

/// The solid that was entered last fills any overlap, so leaving another one there does not bump the ray.
HWY_INLINE MediumChange cross_surface(const Scene& scene, const RayBatch& rays, std::size_t at, Mask lanes,
                                      Int solid) {
  // A surface that bounds no solid "leaves" the air, which changes nothing.
  Mask leaves = equal(solid, kNone);
  for (std::size_t level = 0; level < rays.nesting; ++level) {
    leaves = leaves | equal(enclosing(rays, at, level), solid);
  }
  const Int before = enclosing(rays, at, 0);
  const Int after = select(leaves, select(equal(before, solid), enclosing(rays, at, 1), before), solid);
  const Float ratio = refraction_index(scene, lanes, before) / refraction_index(scene, lanes, after);
  return {solid, leaves,
          rays.has_spectrum
              ? ratio * spectral_factor(scene, lanes, before, after, load(rays.spectral_place, at))
              : ratio};
}

HWY_INLINE void keep_spectrum(const RayBatch& rays, std::size_t at, Mask lanes, RayBatch& children) {
  children.has_spectrum = rays.has_spectrum;
  if (rays.has_spectrum) pack(children.spectral_place, children.count, lanes, load(rays.spectral_place, at));
}

/// Gives the children that are about to be appended their parents' solids.
HWY_INLINE void keep_media(const RayBatch& rays, std::size_t at, Mask lanes, RayBatch& children) {
  keep_spectrum(rays, at, lanes, children);
  for (std::size_t level = 0; level < rays.nesting; ++level) {
    pack(children.inside[level], children.count, lanes, load(rays.inside[level], at));
  }
}

/// The same, with the change made. `children` must already have room for one more level.
HWY_INLINE void change_media(const RayBatch& rays, std::size_t at, Mask lanes, const MediumChange& change,
                             RayBatch& children) {
  assert(children.nesting <= kDeepestNesting);
  keep_spectrum(rays, at, lanes, children);
  Mask past_solid = no_lanes();
  for (std::size_t level = 0; level < children.nesting; ++level) {
    const Int here = enclosing(rays, at, level);
    past_solid = past_solid | equal(here, change.solid);
    const Int if_left = select(past_solid, enclosing(rays, at, level + 1), here);
    const Int if_entered = level == 0 ? change.solid : enclosing(rays, at, level - 1);
    pack(children.inside[level], children.count, lanes, select(change.leaves, if_left, if_entered));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
