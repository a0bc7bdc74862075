#include "read/mesh/obj_vertices.h"

#include <algorithm>

namespace glint::obj {
namespace {

/// The hub of a fan may have a copy for each of a million faces, so only the latest are searched.
constexpr int kMostCopiesSearched = 16;

}  // namespace

std::size_t Vertices::add(Vec3d position) {
  add_vertex(scene_, extras_, position, {file_});
  own_.push_back(static_cast<std::uint32_t>(entries_.size()));
  entries_.push_back(Entry{kUnused, 0});
  return own_.back();
}

std::uint32_t Vertices::find_copy(std::uint32_t own, Attributes attributes) {
  std::uint32_t copy = entries_[own].next_copy;
  for (int i = 0; copy != 0 && i < kMostCopiesSearched; ++i, copy = entries_[copy].next_copy) {
    if (entries_[copy].attributes == attributes) return copy;
  }
  add_vertex(scene_, extras_, position_of(scene_, extras_, first_ + own), {file_});
  copy = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back(Entry{attributes, entries_[own].next_copy});
  entries_[own].next_copy = copy;
  if (BulkArray<Color>* const colors = extras_.colors; colors != nullptr && own < colors->size()) {
    const Color color = (*colors)[own];
    colors->resize(copy + 1, all_axes(1.0F));
    colors->back() = color;
  }
  return copy;
}

/// In a smoothing group, a position's normal is the mean of its faces' by their areas, whatever their texture
/// coordinates.
void Vertices::add_normals(const Mesh& mesh, std::span<const Vec3f> normals) {
  std::vector<Vec3d> sums(
      std::ranges::any_of(entries_, [](const Entry& entry) { return entry.attributes.normal < kNone; })
          ? entries_.size()
          : 0);
  for (std::size_t i = 0; !sums.empty() && i < mesh.count; ++i) {
    const Triangle& triangle = scene_.triangles[mesh.first + i];
    const auto corner_at = [&](int place) { return position_of(scene_, extras_, triangle[place]); };
    const Vec3d normal = cross(corner_at(1) - corner_at(0), corner_at(2) - corner_at(0));
    for (const std::uint32_t corner : triangle) sums[corner - first_] = sums[corner - first_] + normal;
  }
  scene_.normals.resize(scene_.positions.size(), Vec3f{});
  std::vector<std::uint32_t> kin;
  for (const std::uint32_t own : own_) {
    kin = {own};
    while (entries_[kin.back()].next_copy != 0) kin.push_back(entries_[kin.back()].next_copy);
    for (const std::uint32_t vertex : kin) {
      const std::int32_t index = entries_[vertex].attributes.normal;
      Vec3d normal = index > kNone ? widen(normals[index]) : Vec3d{};
      for (std::size_t i = 0; index < kNone && i < std::min<std::size_t>(kin.size(), kMostCopiesSearched);
           ++i) {
        if (entries_[kin[i]].attributes.normal == index) normal = normal + sums[kin[i]];
      }
      if (has_direction(normal)) scene_.normals[first_ + vertex] = narrow(unit(normal));
    }
  }
}

void Vertices::finish(const Mesh& mesh, std::span<const Uv> uvs, std::span<const Vec3f> normals) {
  if (std::ranges::any_of(entries_, [](const Entry& entry) { return entry.attributes.normal != kNone; }))
    add_normals(mesh, normals);
  if (extras_.colors != nullptr && !extras_.colors->empty())
    extras_.colors->resize(entries_.size(), all_axes(1.0F));
  if (extras_.uvs == nullptr || uvs.empty()) return;
  for (const Entry& entry : entries_)
    extras_.uvs->push_back(entry.attributes.uv > kNone ? uvs[entry.attributes.uv] : Uv{});
}

}  // namespace glint::obj
