/// @file
/// Light from an image all round the scene, with a direction drawn by its brightness.
#pragma once

#include "kernels/packet/lights/light_sample.h"
#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A direction, and its place in the image.
struct MapDirection {
  Vector direction;
  Float u, v;
  Float stretch;  ///< The solid angle for a unit of the image's area. 0 where a probe's corners show nothing.
};

/// `sine` is that of the angle from the probe's axis, and `radius` is that angle over π.
HWY_INLINE Float probe_stretch(Float sine, Float radius) {
  return select(radius > 1e-4F, zero_unless(radius < 1, 4 * kPi * sine / radius), splat(4 * kPi * kPi));
}

HWY_INLINE MapDirection map_direction(const EnvironmentLight& light, const Vector& d) {
  if (!light.is_probe) {
    const Float sine = sqrt(square(d.x) + square(d.z));
    return {d, 0.5F + atan2(d.x, -d.z) * (0.5F / kPi), atan2(sine, d.y) * (1 / kPi), 2 * kPi * kPi * sine};
  }
  const Float sine = sqrt(square(d.x) + square(d.y));
  const Float radius = atan2(sine, -d.z) * (1 / kPi);
  const Mask is_off_axis = sine > 0;
  const Float half = 0.5F * radius;
  return {d, 0.5F + half * select(is_off_axis, d.x / sine, splat(1.0F)),
          0.5F - half * zero_unless(is_off_axis, d.y / sine), probe_stretch(sine, radius)};
}

HWY_INLINE MapDirection direction_at(const EnvironmentLight& light, Float u, Float v) {
  if (!light.is_probe) {
    auto [cosine, sine] = on_circle(0.5F * v);
    auto [back, left] = on_circle(u);
    return {{-sine * left, cosine, sine * back}, u, v, 2 * kPi * kPi * abs(sine)};
  }
  const Float x = 2.0F * u - 1.0F;
  const Float y = 1.0F - 2.0F * v;
  const Float radius = max(sqrt(square(x) + square(y)), splat(1e-9F));
  auto [cosine, sine] = on_circle(0.5F * min(radius, splat(1.0F)));
  return {{x * sine / radius, y * sine / radius, -cosine}, u, v, probe_stretch(abs(sine), radius)};
}

HWY_INLINE Vector radiance_of(const Scene& scene, const EnvironmentLight& light, const MapDirection& mapped) {
  const Bitmap& bitmap = scene.images[light.image];
  // It repeats from side to side, and not from bottom to top.
  ImagePoint point{clamp(mapped.u, 0, kBelowOne),
                   clamp(mapped.v, 0, 1 - 1 / static_cast<float>(bitmap.height))};
  const ImageSampler sampler{.image = light.image, .repeats = true};
  return bilinear_in(Texels(scene, sampler), full_size(bitmap), point);
}

HWY_INLINE Float pdf(const Scene& scene, const EnvironmentLight& light, const LightHit& hit) {
  const Bitmap& bitmap = scene.images[light.image];
  Level level = full_size(bitmap);
  const MapDirection mapped = map_direction(light, hit.ray.direction);
  const auto share = [&](Int at) GLINT_INLINED {
    return gather(bitmap.cdf.data() + 1, at) - gather(bitmap.cdf.data(), at);
  };
  const Int row = texel_within(mapped.v * level.height, level.height, false);
  const Int column = texel_within(mapped.u * level.width, level.width, false);
  const Float of_cell =
      share(row + splat(bitmap.height * (bitmap.width + 1))) * share(row * splat(bitmap.width + 1) + column);
  return of_cell * level.width * level.height / mapped.stretch;
}

HWY_INLINE LightSample sample(const Scene& scene, const EnvironmentLight& light, const Vector& /*point*/,
                              const Sampler& sampler) {
  const Bitmap& bitmap = scene.images[light.image];
  Level level = full_size(bitmap);
  assert(!bitmap.cdf.empty());
  const auto pick = [&](Int list, std::int32_t count, Float number) GLINT_INLINED {
    return sample_discrete(count, number,
                           [&](Int cell) GLINT_INLINED { return gather(bitmap.cdf.data(), list + cell); });
  };
  auto [x, y] = sampler();
  const DiscreteSample row = pick(splat(bitmap.height * (bitmap.width + 1)), bitmap.height, y);
  const DiscreteSample column = pick(row.cell * splat(bitmap.width + 1), bitmap.width, x);
  const MapDirection mapped = direction_at(light, (to_float(column.cell) + column.rest) / level.width,
                                           (to_float(row.cell) + row.rest) / level.height);
  const Float solid_angle = mapped.stretch / (row.pmf * column.pmf * level.width * level.height);
  LightSample drawn = light_from_afar(mapped.direction, radiance_of(scene, light, mapped) * solid_angle);
  drawn.pdf = 1.0F / solid_angle;
  return drawn;
}

/// What the rays see of all the environments, each times `share(light)`.
template <typename Share>
HWY_INLINE Vector surroundings(const Scene& scene, const Vector& direction, const Share& share) {
  Vector total = black();
  for (const Light& light : scene.lights) {
    if (const auto* const environment = std::get_if<EnvironmentLight>(&light.kind)) {
      total = fma(radiance_of(scene, *environment, map_direction(*environment, direction)),
                  share(*environment), total);
    }
  }
  return total;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
