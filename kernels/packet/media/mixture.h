/// @file
/// The mixtures that rays march through, and what they hide along a shadow ray.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/media/medium.h"
#include "kernels/packet/media/nesting.h"
#include "kernels/packet/media/surroundings.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What media do for each unit of length.
struct MediumCoefficients {
  Vector extinction, emission, scattering;
};

/// All their media as one.
class MixedMedia {
 public:
  MixedMedia(const Scene& scene, const Overlaps& mixtures) : scene_(scene) {
    for (auto mixture = mixtures.rbegin(); mixture != mixtures.rend(); ++mixture) {
      if (*mixture != kNone) mixtures_[count_++] = &scene.mixtures[*mixture];
    }
    quadrature = scene.media[mixtures_[0]->front()].quadrature;
    float threshold = kInfinity;
    for_each([&](const Medium& medium) {
      // The outermost of those with the most intervals decides where they are all sampled.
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
      for (const std::int32_t texture : medium.densities) {
        // What a texture gives in the other lanes may not be a number.
        const Mask filled = lanes & is_nonzero(density);
        if (none(filled)) return;
        density = zero_unless(filled, density * evaluate_texture(scene_, texture, filled,
                                                                 {point, splat(0.0F), no_surface, 0, nullptr})
                                                    .color);
      }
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

HWY_INLINE Vector left_by_air(const Scene& scene, Mask lanes, const Ray& ray, Float distance) {
  Vector left = grey(splat(1.0F));
  if (none(lanes)) return left;
  for (const Medium& fog : scene.atmosphere)
    left = left * transmittance(scene, fog, lanes, ray, distance) * splat(fog.tint);
  if (scene.air != kNone)
    left = left * left_after(MixedMedia(scene, air_of(scene)).optical_depth(lanes, ray, distance));
  return select(lanes, left, grey(splat(1.0F)));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
