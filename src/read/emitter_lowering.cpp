#include "read/emitter_lowering.h"

#include <span>

namespace glint {

void make_emitter(Scene& scene, std::int32_t object, Color radiance,
                  const std::optional<Light::Kind>& light) {
  Material material{.pigment = {all_axes(1.0F)}, .emission = radiance, .bsdf = {.diffuse = {0}}};
  if (light && !is_zero(radiance)) {
    material.light = static_cast<std::int32_t>(scene.lights.size());
    scene.lights.push_back({*light, scene.objects[object].location});
  }
  scene.objects[object].material = static_cast<std::int32_t>(scene.materials.size());
  scene.materials.push_back(material);
}

std::optional<Light::Kind> add_mesh_light(Scene& scene, const Mesh& mesh, const Frame& frame,
                                          Color radiance) {
  MeshLight light{radiance, 0, scene.emitter_rows.size(), static_cast<std::int32_t>(mesh.count),
                  frame.motion};
  scene.emitter_rows.resize(light.first + kEmitterRows * light.stride());
  const auto row = [&](std::size_t number) {
    return std::span(scene.emitter_rows).subspan(light.first + number * light.stride(), light.stride());
  };
  const Transform transform = frame.transform();
  double area = 0;
  for (std::size_t i = 0; i < mesh.count; ++i) {
    const auto corner = [&](int which) {
      return transform.point(widen(scene.positions[scene.triangles[mesh.first + i][which]]));
    };
    const auto set = [&](std::size_t first, Vec3d value) {
      for (int axis = 0; axis < 3; ++axis) row(first + axis)[i] = static_cast<float>(value[axis]);
    };
    const Vec3d normal = cross(corner(1) - corner(0), corner(2) - corner(0));
    set(kEmitterCorner, corner(0));
    set(kEmitterSide1, corner(1) - corner(0));
    set(kEmitterSide2, corner(2) - corner(0));
    set(kEmitterNormal, has_direction(normal) ? unit(normal) : Vec3d{});
    area += length(normal) / 2;
    row(kAreaCdf)[i + 1] = static_cast<float>(area);
  }
  light.area = static_cast<float>(area);
  if (!std::isnormal(light.area)) return std::nullopt;
  for (float& share : row(kAreaCdf)) share /= light.area;
  return light;
}

}  // namespace glint
