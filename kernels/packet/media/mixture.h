/// @file
/// The mixtures that rays march through, and what they hide along a shadow ray.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/media/medium.h"
#include "kernels/packet/media/nesting.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What media do for each unit of length.
struct MediumCoefficients {
  Vector extinction, emission, scattering;
};

/// Those that overlap along a ray, in Scene::mixtures. Any may be kNone.
using Overlaps = std::array<std::int32_t, kDeepestNesting>;

/// All their media as one.
class MixedMedia {
 public:
  MixedMedia(const Scene& scene, const Overlaps& mixtures) : scene_(scene) {
    for (const std::int32_t mixture : mixtures) {
      if (mixture != kNone) mixtures_[count_++] = &scene.mixtures[mixture];
    }
    quadrature = scene.media[mixtures_[0]->front()].quadrature;
    float threshold = kInfinity;
    for_each([&](const Medium& medium) {
      // The one with the most intervals decides where they are all sampled.
      if (medium.quadrature.intervals > quadrature.intervals) quadrature = medium.quadrature;
      threshold = std::min(threshold, medium.quadrature.threshold);
      is_even = is_even && medium.densities.empty();
      dims = dims || !is_zero(medium.extinction);
      emits = emits || !is_zero(medium.emission);
      scatters = scatters || !is_zero(medium.scattering);
    });
    quadrature.threshold = threshold;
  }

  Quadrature quadrature;
  bool is_even = true, dims = false, emits = false, scatters = false;

  template <typename Visit>
  HWY_INLINE void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < count_; ++i) {
      for (const std::int32_t medium : *mixtures_[i]) visit(scene_.media[medium]);
    }
  }

  /// With `for_shadows`, only the extinction is right.
  HWY_NOINLINE MediumCoefficients at(Mask lanes, const Vector& point, bool for_shadows) const {
    MediumCoefficients total{black(), black(), black()};
    for_each([&](const Medium& medium) GLINT_INLINED {
      if (for_shadows && is_zero(medium.extinction)) return;
      Vector density = grey(splat(1.0F));
      for (const std::int32_t texture : medium.densities)
        density = density * evaluate_texture(scene_, texture, lanes & is_nonzero(density),
                                             {point, splat(0.0F), no_surface, 0, nullptr})
                                .color;
      total = {total.extinction + density * splat(medium.extinction),
               total.emission + density * splat(medium.emission),
               total.scattering + density * splat(medium.scattering)};
    });
    return total;
  }

  /// Where in its interval the sample lies that stands for the place `share`, and for `step` round it.
  HWY_INLINE Float place_of(const Ray& ray, float share, float step, std::uint32_t key) const {
    if (quadrature.jitter == 0) return splat(share * quadrature.reach());
    const Float random = hash_point(ray.origin + ray.direction, key + std::bit_cast<std::uint32_t>(share)).x;
    return (share + (random - 0.5F) * (quadrature.jitter * step)) * quadrature.reach();
  }

  /// The integral of the extinction. No step is halved, since a shadow ray finds no light to compare.
  HWY_NOINLINE Vector optical_depth(Mask lanes, const Ray& ray, Float distance) const {
    if (is_even) return at(lanes, ray.origin, true).extinction * distance;
    const Float width = distance * (1 / static_cast<float>(quadrature.intervals));
    const bool has_ends = quadrature.halvings.has_value();
    const int gaps = has_ends ? 2 * quadrature.steps() : quadrature.samples;
    const float gap = 1 / static_cast<float>(gaps);
    Vector total = black();
    for (int interval = 0; interval < quadrature.intervals; ++interval) {
      for (int i = 0; i < (has_ends ? gaps + 1 : gaps); ++i) {
        // A step's ends and its middle count alike, and two steps share an end.
        const float weight = !has_ends ? 1 : (i % 2 == 1 || i == 0 || i == gaps ? 2 / 3.0F : 4 / 3.0F);
        const Float share =
            place_of(ray, (static_cast<float>(i) + (has_ends ? 0 : 0.5F)) * gap, gap, interval);
        total = fma(at(lanes, point_at(ray, (share + static_cast<float>(interval)) * width), true).extinction,
                    splat(weight * gap), total);
      }
    }
    return total * width;
  }

 private:
  const Scene& scene_;
  std::array<const Mixture*, kDeepestNesting> mixtures_{};
  std::size_t count_ = 0;
};

inline Overlaps air_of(const Scene& scene) {
  Overlaps air;
  air.fill(kNone);
  air[0] = scene.air;
  return air;
}

/// Beer's law.
HWY_INLINE Vector left_after(const Vector& optical_depth) {
  return {exp(-optical_depth.x), exp(-optical_depth.y), exp(-optical_depth.z)};
}

/// The solids round each of a packet's rays, in no order.
class Surroundings {
 public:
  HWY_INLINE void start(const RayBatch& rays, std::size_t at) {
    depth_ = rays.nesting;
    for (std::size_t level = 0; level < depth_; ++level) solids_[level] = load(rays.inside[level], at);
  }

  /// Those of the lanes that are in no solid that keeps media out.
  HWY_INLINE Mask admit_media(const Scene& scene, Mask lanes) const {
    for (std::size_t level = 0; level < depth_; ++level)
      lanes = lanes & equal(entry_of(scene.solid_is_hollow, level, lanes, 1), 1);
    return lanes;
  }

  HWY_INLINE Mask in_mixtures(const Scene& scene, Mask lanes) const {
    Mask filled = no_lanes();
    for (std::size_t level = 0; level < depth_; ++level)
      filled = filled | greater(entry_of(scene.solid_mixtures, level, lanes, kNone), kNone);
    return any(filled) ? admit_media(scene, filled) : filled;
  }

  /// Of the first of the lanes.
  HWY_INLINE Overlaps mixtures(const Scene& scene, Mask lanes) const {
    Overlaps found;
    found.fill(kNone);
    for (std::size_t level = 0; level < depth_; ++level)
      found[level] = hn::GetLane(compress(entry_of(scene.solid_mixtures, level, lanes, kNone), lanes));
    return found;
  }

  HWY_INLINE Mask have(const Scene& scene, const Overlaps& mixtures, Mask lanes) const {
    for (std::size_t level = 0; level < depth_; ++level)
      lanes = lanes & equal(entry_of(scene.solid_mixtures, level, lanes, kNone), mixtures[level]);
    return lanes;
  }

  /// Leaves each lane's solid, or else enters it.
  HWY_INLINE void cross(Mask lanes, Int solid) {
    for (const bool leaves : {true, false}) {
      for (std::size_t level = 0; level < kDeepestNesting && any(lanes) && (level < depth_ || !leaves);
           ++level) {
        if (level == depth_) solids_[depth_++] = splat(kNone);
        const Mask fits = lanes & equal(solids_[level], leaves ? solid : splat(kNone));
        solids_[level] = select(fits, leaves ? splat(kNone) : solid, solids_[level]);
        lanes = lanes & ~fits;
      }
    }
  }

 private:
  HWY_INLINE Int entry_of(const std::vector<std::int32_t>& table, std::size_t level, Mask lanes,
                          std::int32_t otherwise) const {
    lanes = lanes & greater(solids_[level], kNone);
    return none(lanes) ? splat(otherwise)
                       : select(lanes, gather(table.data(), select(lanes, solids_[level], splat(0))),
                                splat(otherwise));
  }

  Int solids_[kDeepestNesting];
  std::size_t depth_;
};

/// The lanes whose ray is in no solid that keeps the air out.
HWY_INLINE Mask in_open_air(const Scene& scene, const RayBatch& rays, std::size_t at) {
  Surroundings solids;
  solids.start(rays, at);
  return solids.admit_media(scene, first_lanes(rays.count - at));
}

/// What the mixtures on its way leave of a shadow ray that has come to a surface. It then crosses that.
HWY_NOINLINE inline Vector pass_mixtures(const Scene& scene, Surroundings& solids, Mask lanes, const Ray& ray,
                                         Float distance, Int object) {
  Vector left = grey(splat(1.0F));
  for (Mask rest = solids.in_mixtures(scene, lanes); any(rest);) {
    const Overlaps mixtures = solids.mixtures(scene, rest);
    const Mask same = solids.have(scene, mixtures, rest);
    if (const MixedMedia media(scene, mixtures); media.dims)
      left = select(same, left_after(media.optical_depth(same, ray, distance)), left);
    rest = rest & ~same;
  }
  Records objects(scene.objects.data(), object, lanes);
  solids.cross(lanes, objects(objects->solid));
  return left;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
