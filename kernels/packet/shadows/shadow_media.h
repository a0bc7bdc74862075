/// @file
/// What lies between the filters that a packet of shadow rays passes.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/media/mixture.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Each surface that a ray crosses takes it into a solid or out of it, even if the solid is open.
class ShadowMedia {
 public:
  HWY_INLINE ShadowMedia(const Workspace& work, std::size_t at)
      : scene_(*work.geometry->scene),
        has_mixtures_(!scene_.solid_mixtures.empty() && work.rules.has_media),
        has_air_(work.light.is_dimmed_by_air),
        is_needed_(has_mixtures_ || has_air_ || work.geometry->needs.material.medium != kNone) {
    if (is_needed_) solids_.start(*work.rays, at);
  }

  /// Otherwise the rest must not be called.
  [[nodiscard]] bool is_needed() const { return is_needed_; }

  /// What the air leaves of the lanes that it reaches.
  HWY_NOINLINE Vector through_air(Mask lanes, const Ray& ray, Float distance) const {
    return left_by_air(scene_, has_air_ ? solids_.admit_media(scene_, lanes) : no_lanes(), ray, distance);
  }

  struct Crossing {
    Vector left;  ///< By the air and the mixtures before the surface.
    Mask leaves;
  };

  /// For rays that have come to a surface of their `object`.
  HWY_NOINLINE Crossing cross(Mask lanes, const Ray& ray, Float distance, Int object) {
    Vector left = through_air(lanes, ray, distance);
    for (Mask rest = has_mixtures_ ? solids_.in_mixtures(scene_, lanes) : no_lanes(); any(rest);) {
      const Overlaps mixtures = solids_.mixtures(scene_, rest);
      const Mask same = solids_.have(scene_, mixtures, rest);
      if (const MixedMedia media(scene_, mixtures); media.dims)
        left = select(same, left * left_after(media.optical_depth(same, ray, distance)), left);
      rest = rest & ~same;
    }
    Records objects(scene_.objects.data(), object, lanes);
    return {left, solids_.cross(lanes, objects(objects->solid))};
  }

 private:
  Surroundings solids_;
  const Scene& scene_;
  bool has_mixtures_, has_air_, is_needed_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
