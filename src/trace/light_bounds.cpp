#include "trace/light_bounds.h"

#include <algorithm>
#include <cmath>

#include "base/overloaded.h"

namespace glint {
namespace {

double strength_of(Color color) { return largest(abs(color)); }

double angle_of(double cosine) { return std::acos(std::clamp(cosine, -1.0, 1.0)); }

/// Of the given corners, and as far again as they move.
LightBounds flat_light(std::initializer_list<Vec3f> corners, Vec3f motion, Vec3f normal, double power) {
  LightBounds light{
      .box = Bounds::nothing(), .power = power, .axis = widen(normal), .spread = 0, .is_two_sided = true};
  for (const Vec3f corner : corners) {
    light.box.include(corner);
    light.box.include(corner + motion);
  }
  return light;
}

LightBounds mesh_light_bounds(const Scene& scene, const MeshLight& light) {
  std::vector<LightBounds> triangles;
  for (std::int32_t i = 0; i < light.count; ++i) {
    const auto vector = [&](std::size_t row) {
      const float* const x = &scene.emitter_rows[light.first + row * light.stride() + i];
      return Vec3f{x[0], x[light.stride()], x[2 * light.stride()]};
    };
    const Vec3f corner = vector(kEmitterCorner);
    triangles.push_back(flat_light({corner, corner + vector(kEmitterSide1), corner + vector(kEmitterSide2)},
                                   light.motion, vector(kEmitterNormal),
                                   strength_of(light.radiance) * light.area / light.count));
  }
  return join(triangles);
}

LightBounds sphere_light_bounds(const Frame& frame, Color radiance) {
  const auto [x, y, z] = frame.axes;
  const double radius = std::cbrt(std::abs(dot(widen(x), cross(widen(y), widen(z)))));
  return {frame.to_world(Bounds::around({}, all_axes(1.0F))),
          strength_of(radiance) * std::numbers::pi * radius * radius};
}

}  // namespace

std::optional<LightBounds> light_bounds(const Scene& scene, const Light& light) {
  using Result = std::optional<LightBounds>;
  if (light.fading || light.grid || light.is_shadowless || light.window || light.is_dimmed_by_air ||
      !scene.light_groups.empty())
    return std::nullopt;
  return std::visit(
      Overloaded{[](const PointLight& point) -> Result {
                   if (!point.fades) return std::nullopt;
                   return LightBounds{{point.position, point.position}, strength_of(point.intensity)};
                 },
                 [](const SpotLight& spot) -> Result {
                   if (!spot.fades) return std::nullopt;
                   const double outer = angle_of(spot.outer_cosine);
                   const double inner = std::min(angle_of(spot.inner_cosine), outer);
                   return LightBounds{{spot.position, spot.position},
                                      strength_of(spot.intensity),
                                      widen(spot.direction),
                                      inner,
                                      outer - inner};
                 },
                 [](const AreaLight& area) -> Result {
                   const auto& [corner, side1, side2, normal, intensity] = area;
                   return flat_light({corner, corner + side1, corner + side2, corner + side1 + side2}, {},
                                     normal, strength_of(intensity));
                 },
                 [&](const MeshLight& mesh) -> Result { return mesh_light_bounds(scene, mesh); },
                 [&](const SphereLight& sphere) -> Result {
                   return sphere_light_bounds(scene.frames[sphere.frame], sphere.radiance);
                 },
                 [](const auto& /*far_away*/) -> Result { return std::nullopt; }},
      light.kind);
}

LightBounds join(std::span<const LightBounds> parts) {
  LightBounds all{.box = Bounds::nothing(), .spread = 0, .edge = 0};
  all.is_two_sided = std::ranges::any_of(parts, &LightBounds::is_two_sided);
  const auto axis_beside = [&](const LightBounds& part, Vec3d other) {
    return all.is_two_sided && dot(part.axis, other) < 0 ? -part.axis : part.axis;
  };
  Vec3d axes{};
  for (const LightBounds& part : parts) axes = axes + axis_beside(part, axes);
  if (dot(axes, axes) > 1e-6) all.axis = unit(axes);
  for (const LightBounds& part : parts) {
    all.box.include(part.box);
    all.power += part.power;
    const double reach = angle_of(dot(axis_beside(part, all.axis), all.axis)) + part.spread;
    all.spread = std::max(all.spread, std::min(reach, std::numbers::pi));
    all.edge = std::max(all.edge, part.edge);
  }
  return all;
}

}  // namespace glint
