#include "read/mesh/faces.h"

#include "read/mesh/triangulate.h"

namespace glint {

void FaceCollector::add_face(std::span<const std::uint32_t> corners) {
  if (corners.size() == 3) return scene_.triangles.push_back({corners[0], corners[1], corners[2]});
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
  for (const auto& [first_triangle, corners] : large_faces_) {
    triangulate(scene_.positions, rest.first(corners),
                std::span(scene_.triangles).subspan(first_triangle, corners - 2));
    rest = rest.subspan(corners);
  }
  return {.first = static_cast<std::uint32_t>(first_),
          .count = static_cast<std::uint32_t>(scene_.triangles.size() - first_)};
}

}  // namespace glint
