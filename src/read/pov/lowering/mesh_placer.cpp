#include "read/pov/lowering/mesh_placer.h"

#include "read/mesh_lowering.h"

namespace glint::pov {
namespace {

/// A ray takes longer to enter an instance than to test this many triangles.
constexpr std::size_t kMostTrianglesCopied = 32;

std::size_t triangles_in(const MeshData& mesh) {
  std::size_t count = 0;
  for (const MeshPart& part : mesh.parts) count += part.triangles.size();
  return count;
}

/// Under a mirror, this keeps each triangle's outside.
template <typename Corners>
void turn_over(Corners& triangles, std::size_t first) {
  for (std::size_t i = first; i < triangles.size(); ++i) std::swap(triangles[i][1], triangles[i][2]);
}

}  // namespace

void MeshPlacer::place(const Shared<MeshData>& mesh, const Transform& transform,
                       std::vector<std::int32_t> objects) {
  if (objects.empty()) return;
  if (triangles_in(*mesh) <= kMostTrianglesCopied)
    return add_copy(*mesh, {transform, std::move(objects)}, false);
  const auto [entry, is_new] = indices_.try_emplace(mesh.get(), placed_.size());
  if (is_new) placed_.push_back({mesh});
  placed_[entry->second].placings.push_back({transform, std::move(objects)});
}

void MeshPlacer::add_copy(const MeshData& mesh, const Placing& placing, bool instanced) {
  const Transform transform = instanced ? Transform{} : placing.transform;
  const Location where = scene_.objects[placing.objects[0]].location;
  const auto first_vertex = static_cast<std::uint32_t>(scene_.positions.size());
  if (first_vertex == 0) scene_.positions.reserve(mesh.positions.size());
  for (const Vec3f position : mesh.positions)
    scene_.positions.push_back(narrow(within_limits(transform.point(widen(position)), where)));
  if (!mesh.normals.empty()) scene_.normals.resize(first_vertex, Vec3f{});
  if (first_vertex == 0) scene_.normals.reserve(mesh.normals.size());
  const bool turns = transform.axes != Transform{}.axes;
  for (const Vec3f normal : mesh.normals)
    scene_.normals.push_back(turns && !is_zero(normal) ? narrow(unit(transform.normal(widen(normal))))
                                                       : normal);

  for (std::size_t i = 0; i < mesh.parts.size(); ++i) {
    const MeshPart& part = mesh.parts[i];
    const Mesh added{placing.objects[i], static_cast<std::uint32_t>(scene_.triangles.size()),
                     static_cast<std::uint32_t>(part.triangles.size()), instanced};
    scene_.meshes.push_back(added);
    scene_.objects[added.object].smooth = !mesh.normals.empty();
    if (added.first == 0) scene_.triangles.reserve(added.count);
    for (const auto& [a, b, c] : part.triangles)
      scene_.triangles.push_back({first_vertex + a, first_vertex + b, first_vertex + c});
    if (transform.mirrors()) turn_over(scene_.triangles, added.first);
    if (!part.uvs.empty()) {
      scene_.uvs.resize(added.first, CornerUvs{});
      scene_.uvs.insert(scene_.uvs.end(), part.uvs.begin(), part.uvs.end());
      if (transform.mirrors()) turn_over(scene_.uvs, added.first);
    }
    if (part.corner_colors.empty()) continue;
    if (scene_.corner_pigments.empty()) scene_.corner_pigments.reserve(added.first + added.count);
    scene_.corner_pigments.resize(added.first);
    for (const auto& [a, b, c] : part.corner_colors)
      scene_.corner_pigments.push_back({mesh.colors[a], mesh.colors[b], mesh.colors[c]});
    if (transform.mirrors()) turn_over(scene_.corner_pigments, added.first);
  }
}

void MeshPlacer::finish() {
  std::vector<std::pair<std::uint32_t, const Placed*>> instanced;
  for (Placed& placed : placed_) {
    const bool is_repeated = placed.placings.size() > 1;
    if (is_repeated) instanced.emplace_back(scene_.meshes.size(), &placed);
    for (const Placing& placing : std::span(placed.placings).first(is_repeated ? 1 : placed.placings.size()))
      add_copy(*placed.mesh, placing, is_repeated);
    placed.mesh = nullptr;
  }
  if (instanced.empty()) return;
  MeshFinisher finisher(scene_);
  for (const auto& [first_mesh, placed] : instanced) {
    for (const auto& [transform, objects] : placed->placings) {
      for (std::uint32_t part = 0; part < objects.size(); ++part)
        finisher.add_instance(first_mesh + part, objects[part], transform);
    }
  }
}

}  // namespace glint::pov
