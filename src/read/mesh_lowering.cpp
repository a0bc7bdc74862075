#include "read/mesh_lowering.h"

#include "base/number.h"
#include "read/diagnostics.h"
#include "read/lowering.h"

namespace glint {
namespace {

/// Rays are taken into an instance's frame, where they must stay well inside what Embree accepts.
constexpr double kFarthestInFrame = 1e16;

/// Embree inverts an instance's matrix by its determinant, in single precision. That must neither overflow
/// nor cancel.
bool suits_an_instance(const Transform& transform) {
  constexpr double kWidestScale = 1e9;
  constexpr double kMostSkew = 1e3;
  const auto in_range = [](Vec3d axis) {
    return length(axis) < kWidestScale && length(axis) > 1 / kWidestScale;
  };
  return std::all_of(transform.axes.begin(), transform.axes.end(), in_range) && transform.skew() < kMostSkew;
}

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
  const std::vector<std::uint32_t> originals = copy_vertices(mesh, transform);
  if (smooth) add_normals(mesh, originals, transform);
}

void MeshFinisher::prepare_for_instances(std::uint32_t mesh) {
  if (!exact_.empty() && !triangles_of(mesh).empty()) pivots_[mesh] = position(triangles_of(mesh)[0][0]);
  bake(mesh, Transform::translation(Vec3d{} - pivots_[mesh]));
}

Vec3d MeshFinisher::position(std::uint32_t vertex) const {
  return vertex < exact_.size() ? exact_[vertex] : widen(scene_.positions[vertex]);
}

std::vector<std::uint32_t> MeshFinisher::copy_vertices(std::uint32_t mesh, const Transform& transform) {
  const Location where = scene_.objects[scene_.meshes[mesh].object].location;
  const bool mirrors = transform.mirrors();
  BulkArray<Vec3f>& positions = scene_.positions;
  const std::size_t first_copy = positions.size();
  copies_.resize(first_copy);
  std::vector<std::uint32_t> originals;
  for (Triangle& triangle : triangles_of(mesh)) {
    for (std::uint32_t& corner : triangle) {
      std::uint32_t& copy = copies_[corner];
      if (copy < first_copy) {
        copy = static_cast<std::uint32_t>(positions.size());
        positions.push_back(narrow(within_limits(transform.point(position(corner)), where)));
        originals.push_back(corner);
      }
      corner = copy;
    }
    if (mirrors) std::swap(triangle[1], triangle[2]);
  }
  if (mirrors && has_uvs(mesh)) {
    for (CornerUvs& uvs : uvs_of(scene_, scene_.meshes[mesh])) std::swap(uvs[1], uvs[2]);
  }
  return originals;
}

void MeshFinisher::add_normals(std::uint32_t mesh, std::span<const std::uint32_t> originals,
                               const Transform& transform) {
  const std::size_t first_vertex = scene_.positions.size() - originals.size();
  std::vector<Vec3d> sums(originals.size());
  for (const Triangle& triangle : triangles_of(mesh)) {
    const Vec3d normal = area_normal(scene_, triangle);
    for (const std::uint32_t corner : triangle) {
      sums[corner - first_vertex] = sums[corner - first_vertex] + normal;
    }
  }
  scene_.normals.resize(first_vertex, Vec3f{});
  for (std::size_t i = 0; i < sums.size(); ++i) {
    Vec3d normal = sums[i];
    if (const Vec3f given = scene_.normals[originals[i]]; !is_zero(given)) {
      // The order of the corners says which side is the outside.
      const Vec3d turned = transform.normal(widen(given));
      normal = dot(turned, sums[i]) < 0 ? -turned : turned;
    }
    scene_.normals.push_back(has_direction(normal) ? narrow(unit(normal)) : Vec3f{});
  }
}

void MeshFinisher::add_copy(std::uint32_t mesh, std::int32_t object, const Transform& transform,
                            Vec3d motion) {
  const Mesh base = scene_.meshes[mesh];
  const std::size_t first = scene_.triangles.size();
  scene_.triangles.resize(first + base.count);
  std::copy_n(&scene_.triangles[base.first], base.count, &scene_.triangles[first]);
  scene_.objects[object].smooth = scene_.objects[base.object].smooth;
  scene_.meshes.push_back({object, static_cast<std::uint32_t>(first), base.count});
  if (has_uvs(mesh)) {
    const std::span<CornerUvs> uvs = uvs_of(scene_, scene_.meshes.back());
    std::ranges::copy(uvs_of(scene_, base), uvs.begin());
  }
  if (base.first < scene_.corner_pigments.size()) {
    scene_.corner_pigments.resize(first + base.count);
    std::copy_n(&scene_.corner_pigments[base.first], base.count, &scene_.corner_pigments[first]);
  }
  const auto copy = static_cast<std::uint32_t>(scene_.meshes.size() - 1);
  bake(copy, transform);
  if (is_zero(motion)) return;
  scene_.meshes[copy].instanced = true;
  scene_.instances.push_back({object, copy, Frame::of({}, motion)});
}

const Bounds& MeshFinisher::bounds_of(std::uint32_t mesh) {
  std::optional<Bounds>& bounds = bounds_[mesh];
  if (!bounds) {
    bounds = Bounds::nothing();
    for (const Triangle& triangle : triangles_of(mesh)) bounds->include(triangle_bounds(scene_, triangle));
  }
  return *bounds;
}

void MeshFinisher::add_instance(std::uint32_t mesh, std::int32_t object, const Transform& placing,
                                Vec3d motion) {
  if (triangles_of(mesh).empty()) return;
  const Transform transform = Transform::translation(pivots_[mesh]).then(placing);
  const Location where = scene_.objects[object].location;
  check_transform(transform, where);
  if (!suits_an_instance(transform)) return add_copy(mesh, object, transform, motion);
  const Frame frame = Frame::of(transform, motion);
  const Bounds placed = frame.to_world(bounds_of(mesh));
  const double extent = largest(within_limits(widen(max(abs(placed.lower), abs(placed.upper))), where));

  viewpoint_ = std::max({viewpoint_, extent, largest(abs(transform.origin))});
  magnification_ = std::max<double>(magnification_, frame.magnification());
  if (viewpoint_ * magnification_ > kFarthestInFrame) {
    fail(where, "an instance is shrunk so far that the scene, measured in its units, is past the limit of {}",
         spelled(kFarthestInFrame));
  }
  scene_.instances.push_back({object, mesh, frame});
}

}  // namespace glint
