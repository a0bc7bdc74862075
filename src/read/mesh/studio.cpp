#include "read/mesh/studio.h"

#include <algorithm>

#include "read/diagnostics.h"
#include "read/lowering.h"

namespace glint {
namespace {

constexpr int kWidth = 800;
constexpr int kHeight = 600;
constexpr int kMostBounces = 8;
constexpr double kViewAngle = 28;
constexpr double kMargin = 1.15;
constexpr double kSmallestSize = 1e-9;
constexpr Color kWall{0.8F, 0.82F, 0.86F};

/// Directions as someone who stands before the mesh names them.
struct Bearings {
  Vec3d right, up, front;

  [[nodiscard]] Vec3d toward(double degrees_right, double degrees_up) const {
    const Vec3d level = front * std::cos(radians(degrees_right)) + right * std::sin(radians(degrees_right));
    return level * std::cos(radians(degrees_up)) + up * std::sin(radians(degrees_up));
  }
};

Bearings bearings_of(Vec3d up) {
  const Vec3d front = up.z != 0 ? Vec3d{0, -up.z, 0} : Vec3d{0, 0, 1};
  return {cross(up, front), up, front};
}

/// As near as it can stand, and still see every corner.
Camera framing_camera(const Scene& scene, const Bounds& bounds, const Bearings& bearings) {
  const Vec3d center = widen(bounds.center());
  const double least_gap = largest(bounds.size()) / 2;
  Camera camera{.forward = -bearings.toward(30, 20),
                .width = kWidth,
                .height = kHeight,
                .reshape = Reshape::kKeepHeight,
                .sky = bearings.up};
  camera.right = unit(cross(camera.forward, bearings.up));
  camera.up = cross(camera.right, camera.forward);
  camera.plane_height = 2 * std::tan(radians(kViewAngle) / 2);
  camera.plane_width = camera.plane_height * kWidth / kHeight;
  const Vec3d across = camera.right * (2 * kMargin / camera.plane_width);
  const Vec3d upward = camera.up * (2 * kMargin / camera.plane_height);
  std::vector<bool> is_used(scene.positions.size());
  for (const Triangle& triangle : scene.triangles) {
    for (const std::uint32_t corner : triangle) is_used[corner] = true;
  }
  double distance = 0;
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    const Vec3d p = widen(scene.positions[i]) - center;
    const double gap = std::max({std::abs(dot(p, across)), std::abs(dot(p, upward)), least_gap});
    if (is_used[i]) distance = std::max(distance, gap - dot(p, camera.forward));
  }
  camera.position = within_limits(center - camera.forward * distance, {});
  camera.target_distance = distance;
  camera.is_automatic = true;
  camera.integrator.smooths_edges = true;
  return camera;
}

void add_lights(Scene& scene, const Bearings& bearings, bool traces_paths) {
  const auto light = [&](double degrees_right, double degrees_up, Color color) {
    return DirectionalLight{narrow(bearings.toward(degrees_right, degrees_up)), color * kWhiteLevel};
  };
  scene.lights = {{.kind = light(-25, 52, {0.62F, 0.59F, 0.54F})},
                  {.kind = light(70, 12, {0.26F, 0.28F, 0.32F}), .is_shadowless = true, .is_matt = true},
                  {.kind = light(-160, 25, {0.3F, 0.3F, 0.32F}), .is_shadowless = true, .is_matt = true},
                  {.kind = light(0, -50, {0.14F, 0.14F, 0.15F}), .is_shadowless = true, .is_matt = true}};
  scene.ambient_light = all_axes(0.27F * kWhiteLevel);
  // With paths the bright walls light the mesh, in place of the fill lights and of most of the key light.
  if (traces_paths) scene.lights = {{.kind = light(-25, 52, {0.25F, 0.24F, 0.22F})}};
}

}  // namespace

void build_studio(Scene& scene, const Bounds& bounds, Vec3d up, bool traces_paths) {
  const double size = largest(bounds.size());
  if (size < kSmallestSize)
    fail({}, "the mesh is {:g} across, which is below the limit of {:g}", size, kSmallestSize);
  const Bearings bearings = bearings_of(up);
  scene.cameras.push_back(framing_camera(scene, bounds, bearings));
  add_lights(scene, bearings, traces_paths);

  // The floor lies a little lower, so that a flat mesh does not sink into it.
  const double height = std::min(dot(widen(bounds.lower), up), dot(widen(bounds.upper), up)) - size / 1000;
  scene.materials.push_back(
      {.pigment = {kWall}, .ambient = all_axes(2.0F), .bsdf = {.diffuse = {traces_paths ? 0.95F : 0.7F}}});
  add_plane(
      {scene, add_object(scene, {"floor", {}, static_cast<std::int32_t>(scene.materials.size() - 1)}), {}},
      up * height, up);
  scene.floor = {up, height};

  scene.background = scene.secondary_background = kWall * kWhiteLevel;
  scene.epsilon = 0;
  scene.max_depth = kMostBounces;
  scene.conventions = {.smooth_normals_decide_sides = true, .pigments_tint_ambient = true};
}

}  // namespace glint
