#include "read/precision.h"

#include "read/lowering.h"

namespace glint {
namespace {

/// Rays start about this share of a surface's coordinates away from it.
constexpr double kRelativeError = 0x1p-21;

/// An error of this share of the detail is a few pixels wide.
constexpr double kVisibleShare = 1.0 / 256;

/// Calls `visit` for some hundreds of the items, spread evenly.
template <typename Items, typename Visit>
void sample(const Items& items, const Visit& visit) {
  constexpr std::size_t kSample = 256;
  for (std::size_t i = 0; i < items.size(); i += 1 + items.size() / kSample) visit(items[i]);
}

double farthest_corner(const Bounds& bounds, Vec3d eye) {
  return length(max(abs(widen(bounds.lower) - eye), abs(widen(bounds.upper) - eye)));
}

/// The radius of the smallest ball around the eye that holds a whole shape, or reaches a plane.
double detail_near(const Scene& scene, Vec3d eye) {
  double detail = kInfinity;
  const auto offer = [&](const Bounds& bounds) {
    if (!is_zero(bounds.size()) || bounds.center() != narrow(eye))
      detail = std::min(detail, farthest_corner(bounds, eye));
  };
  scene.shapes.for_each_kind([&]<typename Shape>(const std::vector<Shape>& shapes) {
    if constexpr (Shape::kBounded)
      sample(shapes, [&](const Shape& shape) { offer(world_bounds(scene, shape)); });
  });
  const std::size_t triangles_per_mesh = scene.meshes.size() < 16 ? 64 : 4;
  const auto for_some_triangles = [&](const Mesh& mesh, const auto& visit) {
    for (std::size_t i = 0; i < mesh.count; i += 1 + mesh.count / triangles_per_mesh) {
      visit(triangle_bounds(scene, scene.triangles[mesh.first + i]));
    }
  };
  sample(scene.meshes, [&](const Mesh& mesh) {
    if (!mesh.instanced) for_some_triangles(mesh, offer);
  });
  sample(scene.instances, [&](const Instance& instance) {
    for_some_triangles(scene.meshes[instance.mesh],
                       [&](const Bounds& bounds) { offer(instance.frame.to_world(bounds)); });
  });
  if (detail < kInfinity) return detail;
  sample(scene.shapes.of<Plane>(), [&](const Plane& plane) {
    if (const double height = std::abs(dot(widen(plane.normal), eye) - plane.offset); height > 0)
      detail = std::min(detail, height);
  });
  return detail;
}

Vec3d into_frame(const Scene& scene, const Placement& placement, Vec3d point) {
  return placement.frame == kNone ? point : scene.frames[placement.frame].transform().inverse_point(point);
}

/// Whether the eye is close to the sphere's surface, for the sphere's size.
bool skims(const Scene& scene, const Sphere& sphere, Vec3d eye) {
  const double from_center = length(into_frame(scene, sphere.placement, eye) - widen(sphere.center));
  return std::abs(from_center / sphere.radius - 1) < 1 / kHugeBesideDetail;
}

/// The first shape near the eye whose own rounding errors show, if any.
std::optional<std::int32_t> find_coarse_shape(const Scene& scene, Vec3d eye, double detail) {
  std::optional<std::int32_t> found;
  const auto offer = [&](std::int32_t object, double magnitude, double distance) {
    const double error = kRelativeError * magnitude;
    if (!found && error > kVisibleShare * std::max(detail, distance) && error > scene.epsilon) found = object;
  };
  const auto offer_shape = [&](const auto& shape) {
    const Bounds bounds = world_bounds(scene, shape);
    offer(shape.placement.object, shape.placement.magnitude,
          length(max(max(widen(bounds.lower) - eye, eye - widen(bounds.upper)), Vec3d{})));
  };
  const auto is_far = [&](Vec3f center) {
    return kRelativeError * largest(abs(center)) > kVisibleShare * detail;
  };
  sample(scene.shapes.of<Box>(), [&](const Box& box) {
    if (box.placement.frame != kNone && is_far(scene.frames[box.placement.frame].origin)) offer_shape(box);
  });
  sample(scene.shapes.of<Polygon>(), offer_shape);
  sample(scene.shapes.of<Sphere>(), [&](const Sphere& sphere) {
    if (skims(scene, sphere, eye)) offer_shape(sphere);
  });
  sample(scene.shapes.of<Cone>(), [&](const Cone& cone) {
    const Vec3d offset = into_frame(scene, cone.placement, eye) - widen(cone.center);
    const double radius = cone.radius + cone.slope * dot(offset, widen(cone.axis));
    const bool skims_side =
        std::abs(length(cross(offset, widen(cone.axis))) / radius - 1) < 1 / kHugeBesideDetail;
    if (skims_side || is_far(world_bounds(scene, cone).center())) offer_shape(cone);
  });
  sample(scene.meshes, [&](const Mesh& mesh) {
    if (mesh.instanced || mesh.count == 0) return;
    const Triangle& triangle = scene.triangles[mesh.first];
    const Vec3d area = area_normal(scene, triangle);
    if (!has_direction(area)) return;
    const Bounds bounds = triangle_bounds(scene, triangle);
    const double outside = length(max(max(widen(bounds.lower) - eye, eye - widen(bounds.upper)), Vec3d{}));
    offer(mesh.object, dot(abs(unit(area)), widen(max(abs(bounds.lower), abs(bounds.upper)))),
          std::max(outside, std::abs(dot(unit(area), eye - widen(scene.positions[triangle[0]])))));
  });
  return found;
}

}  // namespace

std::optional<double> detail_at_risk(const Scene& scene) {
  const Vec3d eye = scene.cameras.front().position;
  const double detail = detail_near(scene, eye);
  const auto is_huge_ground = [&](const Sphere& sphere) {
    return sphere.placement.magnitude > kHugeBesideDetail * detail && skims(scene, sphere, eye);
  };
  const bool at_risk =
      largest(abs(eye)) > kHugeBesideDetail * detail ||
      std::any_of(scene.shapes.of<Sphere>().begin(), scene.shapes.of<Sphere>().end(), is_huge_ground);
  return at_risk ? std::optional(detail) : std::nullopt;
}

void warn_of_lost_precision(const Scene& scene, Diagnostics& diagnostics) {
  constexpr std::size_t kMostCameras = 8;
  for (const Camera& camera : std::span(scene.cameras).first(std::min(kMostCameras, scene.cameras.size()))) {
    const double detail = detail_near(scene, camera.position);
    const double field_of_view = std::abs(camera.plane_width) / (camera.distance * length(camera.forward));
    if (kRelativeError * largest(abs(camera.position)) > kVisibleShare * detail ||
        kRelativeError > kVisibleShare * field_of_view) {
      return diagnostics.warn_past_limit(
          camera.location,
          "this camera sees details that are too small for single precision at their "
          "distance, so edges and shadows may be wrong");
    }
    if (const std::optional<std::int32_t> object = find_coarse_shape(scene, camera.position, detail)) {
      return diagnostics.warn_past_limit(
          scene.objects[*object].location,
          "this shape is too large for single precision beside what lies on it, so shadows "
          "there may be missing; a plane has no such limit");
    }
  }
}

}  // namespace glint
