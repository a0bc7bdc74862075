/// @file
/// Where rays pass through the cones and the cylinders of lights.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Stretch all_of_a_ray() { return {splat(-kInfinity), splat(kInfinity)}; }

HWY_INLINE Stretch stretch_in(const SpotLight& light, const Ray& ray) {
  if (light.outer_cosine <= 0) return all_of_a_ray();
  // From the ray's nearest point to the light, nothing cancels.
  const Float nearest = dot(splat(light.position) - ray.origin, ray.direction);
  Vector off = point_at(ray, nearest) - splat(light.position);
  const Float height = dot(off, splat(light.direction));
  const Float climb = dot(ray.direction, splat(light.direction));
  const float squared = light.outer_cosine * light.outer_cosine;
  const Float a = square(climb) - squared;
  const Float discriminant = squared * fma(a, dot(off, off), square(height));
  const Float root = sqrt(max(discriminant, splat(0.0F)));
  const Float first = nearest + (root - height * climb) / a;
  const Float second = nearest - (root + height * climb) / a;
  // A ray that runs within the cone's angle never leaves it again, or has come from within.
  const Mask crosses = (discriminant > 0) & (height > 0);
  return {
      select(a > 0, select(climb > 0, first, splat(-kInfinity)), select(crosses, first, splat(kInfinity))),
      select((a > 0) & (climb > 0), splat(kInfinity), second)};
}

HWY_INLINE Stretch stretch_in(const DirectionalLight& light, const Ray& ray) {
  if (!light.cylinder || !light.source) return all_of_a_ray();
  Vector axis = splat(-light.to_light);
  Vector off = ray.origin - splat(*light.source);
  const Float climb = dot(ray.direction, axis);
  Vector across = fma(axis, -climb, ray.direction);
  const Float per_rate = 1.0F / max(dot(across, across), splat(1e-20F));
  const Float middle = -dot(off, across) * per_rate;
  Vector miss = fma(across, middle, fma(axis, -dot(off, axis), off));
  const Float half =
      sqrt(max((square(splat(light.cylinder->outer_radius)) - dot(miss, miss)) * per_rate, splat(0.0F)));
  const Float source = -dot(off, axis) / with_sign_of(max(abs(climb), splat(1e-18F)), climb);
  return {select(climb < 0, middle - half, max(middle - half, source)),
          select(climb < 0, min(middle + half, source), middle + half)};
}

template <typename Kind>
HWY_INLINE Stretch stretch_in(const Kind& /*light*/, const Ray& /*ray*/) {
  return all_of_a_ray();
}

inline bool shines_on_media(const Light& light) { return light.lights_media && !light.is_extended(); }

/// Fills work.lit_stretches for the rays whose length is positive.
HWY_NOINLINE inline void find_lit_stretches(Workspace& work, const RayBatch& rays,
                                            const Column<float>& lengths) {
  const std::vector<Light>& lights = work.geometry->scene->lights;
  work.lit_stretches.resize(lights.size());
  for (std::size_t i = 0; i < lights.size(); ++i) {
    for (std::size_t at = 0; shines_on_media(lights[i]) && at < rays.count; at += kLanes) {
      if (none(load(lengths, at) > 0)) continue;
      Stretch stretch = std::visit(
          [&](const auto& kind) HWY_ATTR { return stretch_in(kind, load_ray(rays, at)); }, lights[i].kind);
      store(work.lit_stretches[i].entry, at, max(stretch.entry, splat(0.0F)));
      store(work.lit_stretches[i].exit, at, min(stretch.exit, load(lengths, at)));
    }
  }
}

/// The first stretch after `from` that is lit without a gap. With none, it is empty, and lies at `length`.
HWY_INLINE Stretch next_lit_stretch(const Workspace& work, std::size_t at, Float from, Float length) {
  const std::vector<Light>& lights = work.geometry->scene->lights;
  const auto for_each = [&](const auto& visit) GLINT_INLINED {
    for (std::size_t i = 0; i < lights.size(); ++i) {
      if (shines_on_media(lights[i]))
        visit(load(work.lit_stretches[i].entry, at), load(work.lit_stretches[i].exit, at));
    }
  };
  Float first = length;
  for_each([&](Float entry, Float exit) GLINT_INLINED {
    first = select((exit > from) & (exit > entry), min(first, max(entry, from)), first);
  });
  Float last = first;
  for (Mask grows = first < length; any(grows);) {
    const Float before = last;
    for_each([&](Float entry, Float exit)
                 GLINT_INLINED { last = select(grows & (entry <= last) & (exit > last), exit, last); });
    grows = last > before;
  }
  return {first, last};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
