/// @file
/// Bumps from a pattern that fills space (Perlin, "An Image Synthesizer", 1985).
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/patterns/pattern.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// By a cubic Hermite curve between the stops.
HWY_INLINE Float height_on(const std::vector<Stop<Slope>>& slopes, Mask lanes, Float value) {
  if (slopes.empty()) return value;
  const Bracket near = bracket(slopes, lanes, value);
  const Float t = near.share;
  const Float rates = mix(near.lower(near.lower->value.rate), -near.upper(near.upper->value.rate), t);
  return fma(t * (1.0F - t), rates,
             mix(near.lower(near.lower->value.height), near.upper(near.upper->value.height), smooth_step(t)));
}

HWY_INLINE Float height_at(const Scene& scene, const SolidBump& bump, Mask lanes,
                           const TextureContext& context) {
  if (const auto* const pattern = std::get_if<Pattern>(&bump.heights))
    return height_on(bump.slopes, lanes, pattern_value(scene, *pattern, lanes, context));
  const auto& [texture, weights] = std::get<PigmentPattern>(bump.heights);
  return dot(evaluate_texture(scene, texture, lanes, context).color, splat(weights));
}

/// Against the gradient of the height, which is sampled at the corners of a tetrahedron.
HWY_NOINLINE inline Vector downhill_by_tetrahedron(const Scene& scene, const SolidBump& bump, Mask lanes,
                                                   const TextureContext& context) {
  constexpr float kThird = 1 / 3.0F;
  Vector total = black();
  TextureContext moved = context;
  moved.lookups = nullptr;
  for (const Vec3f corner : {Vec3f{0, 1, 0},
                             {0.942809F, -kThird, 0},
                             {-0.4714045F, -kThird, 0.8164966F},
                             {-0.4714045F, -kThird, -0.8164966F}}) {
    moved.point = context.point + splat(corner * bump.step);
    total = fma(splat(corner), height_at(scene, bump, lanes, moved), total);
  }
  return total * splat(-0.1F / bump.step);
}

/// The same by forward differences.
HWY_INLINE Vector downhill_along_axes(const Scene& scene, const SolidBump& bump, Mask lanes,
                                      const TextureContext& context) {
  assert(bump.step > 0);
  const Vector& p = context.point;
  TextureContext moved = context;
  const auto height = [&](const Vector& point) GLINT_INLINED {
    moved.point = point;
    return height_at(scene, bump, lanes, moved);
  };
  const Float here = height(p);

  // Far from the origin the step is rounded, and must not be lost.
  Vector ahead = p + max(grey(splat(bump.step)), abs(p) * splat(0x1p-22F));
  return {(here - height({ahead.x, p.y, p.z})) / (ahead.x - p.x),
          (here - height({p.x, ahead.y, p.z})) / (ahead.y - p.y),
          (here - height({p.x, p.y, ahead.z})) / (ahead.z - p.z)};
}

template <typename Kind>
HWY_INLINE Vector tilt_of(const Kind& /*kind*/, const SolidBump& bump, const Query& query) {
  return downhill_by_tetrahedron(query.scene, bump, query.lanes, query.context);
}

HWY_INLINE Vector tilt_of(const Bumps& /*kind*/, const SolidBump& /*bump*/, const Query& query) {
  return vector_noise(query.lanes, query.point);
}

HWY_INLINE Vector tilt_of(const Dents& dents, const SolidBump& /*bump*/, const Query& query) {
  return vector_noise(query.lanes, query.point) * value_of(dents, query);
}

HWY_INLINE Vector tilt_of(const Wrinkles& /*kind*/, const SolidBump& /*bump*/, const Query& query) {
  return sum_of_octaves(kWrinkleOctaves, query.point, black(),
                        [&](int /*octave*/, const Vector& at)
                            GLINT_INLINED { return abs(vector_noise(query.lanes, at)); });
}

HWY_INLINE Vector tilt_of(const Rings& rings, const SolidBump& /*bump*/, const Query& query) {
  Vector total = black();
  for_each_ring(rings, query, [&](const Vector& direction, Float height) GLINT_INLINED {
    total = fma(direction, height, total);
  });
  return total;
}

HWY_INLINE Vector tilt_of(const Quilt& quilt, const SolidBump& /*bump*/, const Query& query) {
  return slope_of_pillow(quilt, query.raised_point());
}

HWY_NOINLINE inline Vector faceted(const Facets& facets, Mask lanes, const Vector& point,
                                   const Vector& normal) {
  const Lattice lattice((facets.tilt != 0 ? point : unit(normal)) * splat(1 / std::max(facets.size, 1e-6F)));
  Vector seed = lattice.corner + nearest_seeds(lattice, lanes, 2, 1).seed;
  if (facets.tilt == 0) return unit_or(seed, normal);
  Vector tilt = vector_noise(lanes, seed);
  return fma(fma(normal, -dot(tilt, normal), tilt), splat(facets.tilt), normal);
}

HWY_NOINLINE inline Vector perturb(const Scene& scene, const SolidBump& bump, Mask lanes,
                                   const TextureContext& context, const Basis& basis) {
  if (bump.stencil == SolidBump::kForward) {
    Vector downhill = downhill_along_axes(scene, bump, lanes, context) * splat(bump.amount);
    return fma(basis.normal, 1.0F - dot(downhill, basis.normal), downhill);
  }
  const auto& pattern = std::get<Pattern>(bump.heights);
  if (const auto* const facets = std::get_if<Facets>(&pattern.kind))
    return faceted(*facets, lanes, context.point, basis.normal);
  const Query query{context.point, lanes, scene, pattern, context};
  Vector tilt = black();
  std::visit([&](const auto& kind) HWY_ATTR { tilt = tilt_of(kind, bump, query); }, pattern.kind);
  return fma(tilt, splat(bump.amount), basis.normal);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
