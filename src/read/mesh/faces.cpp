#include "read/mesh/faces.h"

#include "read/mesh/triangulate.h"

namespace glint {

void FaceCollector::add_face(std::span<const std::uint32_t> corners) {
  if (corners.size() == 3) {
    const Triangle triangle{corners[0], corners[1], corners[2]};
    return scene_.triangles.push_back(triangle);
  }
  outlines_.insert(outlines_.end(), corners.begin(), corners.end());
  large_faces_.push_back({scene_.triangles.size(), corners.size()});
  scene_.triangles.resize(scene_.triangles.size() + corners.size() - 2);
}

void FaceCollector::add_strip(std::span<const std::uint32_t> corners) {
  for (std::size_t i = 2; i < corners.size(); ++i) {
    const auto [a, b, c] = Triangle{corners[i - 2], corners[i - 1], corners[i]};
    // A strip repeats a corner to jump elsewhere.
    if (a != b && b != c && c != a)
      scene_.triangles.push_back(i % 2 == 0 ? Triangle{a, b, c} : Triangle{b, a, c});
  }
}

Mesh FaceCollector::finish() {
  std::span<const std::uint32_t> rest = outlines_;
  std::vector<Vec3d> outline;
  for (const auto& [first_triangle, corners] : large_faces_) {
    outline.clear();
    for (const std::uint32_t corner : rest.first(corners))
      outline.push_back(position_of(scene_, extras_, corner));
    const std::span triangles = std::span(scene_.triangles).subspan(first_triangle, corners - 2);
    if (!triangulate(outline, triangles))
      diagnostics_.warn(
          {file_},
          fmt::format("a face of {} corners is too tangled to split, so its gaps may be filled", corners));
    for (Triangle& triangle : triangles) triangle = {rest[triangle[0]], rest[triangle[1]], rest[triangle[2]]};
    rest = rest.subspan(corners);
  }
  return {.first = static_cast<std::uint32_t>(first_),
          .count = static_cast<std::uint32_t>(scene_.triangles.size() - first_)};
}

}  // namespace glint
