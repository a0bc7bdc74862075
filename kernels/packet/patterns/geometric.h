/// @file
/// The patterns that are simple formulas.
#pragma once

#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float value_of(const Gradient& gradient, const Query& query) {
  const Float along = dot(query.point, splat(gradient.direction));
  // A face that lies on a whole number would otherwise flicker between the ends of its map.
  const Float snapped = select(abs(along - hn::Round(along)) <= query.context.error, hn::Round(along), along);
  return select(snapped > 1, fraction(snapped), snapped);
}

HWY_INLINE Float value_of(const Onion& /*kind*/, const Query& query) { return fraction(length(query.point)); }

HWY_INLINE Float value_of(const Leopard& /*kind*/, const Query& query) {
  Vector turns = query.point * splat(0.5F / kPi);
  return square((sine_of_turns(turns.x) + sine_of_turns(turns.y) + sine_of_turns(turns.z)) * (1 / 3.0F));
}

HWY_INLINE Float value_of(const Radial& /*kind*/, const Query& query) {
  const Vector& p = query.point;
  return select(max(abs(p.x), abs(p.z)) < 0.001F, splat(0.25F), 0.75F + atan2(p.x, p.z) * (0.5F / kPi));
}

HWY_INLINE Float value_of(const Spiral& spiral, const Query& query) {
  const Vector& p = query.point;
  const Float radius = sqrt(square(p.x) + square(p.y));
  const Float value = p.z + radius + spiral.arms * turn_of(-p.y, p.x) + query.turbulence_term();
  return spiral.is_crossed ? triangle_wave(radius) + triangle_wave(value) : value;
}

HWY_INLINE Float value_of(const Falloff& falloff, const Query& query) {
  const Vector& p = query.point;
  Float distance = length(p);
  if (falloff.shape == Falloff::kCylindrical) distance = sqrt(square(p.x) + square(p.z));
  if (falloff.shape == Falloff::kPlanar) distance = abs(p.y);
  if (falloff.shape == Falloff::kBoxed) distance = largest(abs(p));
  return clamp(1.0F - distance, 0, 1);
}

/// Calls `visit(direction, height)` for each source of rings. The heights are scaled to give their mean.
template <typename Visit>
HWY_INLINE void for_each_ring(const Rings& rings, const Query& query, const Visit& visit) {
  for (const WaveSource& source : query.scene.waves) {
    const float frequency = rings.vary ? source.frequency : 1;
    Vector away = query.point - splat(source.position);
    const Float distance = max(length(away), splat(1e-20F));
    visit(away * (1.0F / distance),
          sine_of_turns(distance * (query.pattern.frequency * frequency) + query.pattern.phase) *
              (1 / (frequency * static_cast<float>(query.scene.waves.size()))));
  }
}

HWY_INLINE Float value_of(const Rings& rings, const Query& query) {
  Float mean = splat(0.0F);
  for_each_ring(rings, query,
                [&](const Vector& /*direction*/, Float height) GLINT_INLINED { mean = mean + height; });
  return 0.5F + (rings.vary ? 0.2F : 0.5F) * mean;
}

HWY_INLINE Float value_of(const PigmentPattern& kind, const Query& query) {
  TextureContext context = query.context;
  context.point = query.point;
  return dot(evaluate_texture(query.scene, kind.texture, query.lanes, context).color, splat(kind.weights));
}

/// From the middle of the point's pillow toward the point, and longer near the seams.
HWY_INLINE Vector slope_of_pillow(const Quilt& quilt, const Vector& point) {
  constexpr float kPerHalfDiagonal = 2 * std::numbers::inv_sqrt3_v<float>;
  Vector outward = point - floor(point) - grey(splat(0.5F));
  const Float t = length(outward);
  return outward * (kPerHalfDiagonal * t *
                    (square(t) + 3.0F * (1.0F - t) * mix(splat(quilt.control0), splat(quilt.control1), t)));
}

HWY_INLINE Float value_of(const Quilt& quilt, const Query& query) {
  return sum(abs(slope_of_pillow(quilt, query.raised_point()))) * (1 / 3.0F);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
