#include "read/mesh_lowering.h"

#include "read/diagnostics.h"
#include "read/lowering.h"

namespace glint {
namespace {

/// Rays are taken into an instance's frame, where they must stay well inside what Embree accepts.
constexpr double kFarthestInFrame = 1e16;

}  // namespace

std::span<Triangle> MeshFinisher::triangles_of(std::uint32_t mesh) const {
  return std::span(scene_.triangles).subspan(scene_.meshes[mesh].first, scene_.meshes[mesh].count);
}

void MeshFinisher::check_limits(std::uint32_t mesh, Location where) const {
  for (const Triangle& triangle : triangles_of(mesh)) {
    for (const std::uint32_t corner : triangle) within_limits(widen(scene_.positions[corner]), where);
  }
}

void MeshFinisher::bake(std::uint32_t mesh, const Transform& transform) {
  const bool smooth = scene_.objects[scene_.meshes[mesh].object].smooth;
  if (!smooth && transform == Transform{}) return;
  const std::size_t first_vertex = scene_.positions.size();
  copy_vertices(mesh, transform);
  if (smooth) add_normals(mesh, first_vertex);
}

void MeshFinisher::copy_vertices(std::uint32_t mesh, const Transform& transform) {
  const Location where = scene_.objects[scene_.meshes[mesh].object].location;
  const bool mirrors = transform.mirrors();
  BulkArray<Vec3f>& positions = scene_.positions;
  const std::size_t first_copy = positions.size();
  if (copies_.empty()) copies_.resize(first_copy);
  for (Triangle& triangle : triangles_of(mesh)) {
    for (std::uint32_t& corner : triangle) {
      std::uint32_t& copy = copies_[corner];
      if (copy < first_copy) {
        copy = static_cast<std::uint32_t>(positions.size());
        positions.push_back(narrow(within_limits(transform.point(widen(positions[corner])), where)));
      }
      corner = copy;
    }
    if (mirrors) std::swap(triangle[1], triangle[2]);
  }
}

void MeshFinisher::add_normals(std::uint32_t mesh, std::size_t first_vertex) {
  std::vector<Vec3d> sums(scene_.positions.size() - first_vertex);
  for (const Triangle& triangle : triangles_of(mesh)) {
    const Vec3d normal = area_normal(scene_, triangle);
    for (const std::uint32_t corner : triangle) {
      sums[corner - first_vertex] = sums[corner - first_vertex] + normal;
    }
  }
  scene_.normals.resize(first_vertex, Vec3f{});
  for (const Vec3d sum : sums) scene_.normals.push_back(has_direction(sum) ? narrow(unit(sum)) : Vec3f{});
}

const Bounds& MeshFinisher::bounds_of(std::uint32_t mesh) {
  std::optional<Bounds>& bounds = bounds_[mesh];
  if (!bounds) {
    bounds = Bounds::nothing();
    for (const Triangle& triangle : triangles_of(mesh)) bounds->include(triangle_bounds(scene_, triangle));
  }
  return *bounds;
}

void MeshFinisher::add_instance(std::uint32_t mesh, std::int32_t object, const Transform& transform) {
  if (triangles_of(mesh).empty()) return;
  const Location where = scene_.objects[object].location;
  check_transform(transform, where);
  const Frame frame = Frame::of(transform);
  const Bounds placed = frame.to_world(bounds_of(mesh));
  const double reach = largest(within_limits(widen(max(abs(placed.lower), abs(placed.upper))), where));

  if (!viewpoint_) {
    viewpoint_ = 0;
    for (const Camera& camera : scene_.cameras) {
      viewpoint_ = std::max(*viewpoint_, largest(abs(camera.position)));
    }
  }
  viewpoint_ = std::max({*viewpoint_, reach, largest(abs(transform.origin))});
  magnification_ = std::max<double>(magnification_, frame.magnification());
  if (*viewpoint_ * magnification_ > kFarthestInFrame) {
    fail(where,
         "an instance is shrunk so far that the scene, measured in its units, is past the limit of 1e16");
  }
  scene_.instances.push_back({object, mesh, frame});
}

}  // namespace glint
