#include "read/mesh/triangulate.h"

#include <algorithm>
#include <vector>

namespace glint {
namespace {

/// Clipping ears takes cubic time at worst, so larger faces are always fans.
constexpr std::size_t kMostCornersClipped = 256;

class Outline {
 public:
  Outline(std::span<const Vec3f> positions, std::span<const std::uint32_t> corners) : positions_(positions) {
    for (std::size_t i = 2; i < corners.size(); ++i) {
      normal_ = normal_ + area(corners[0], corners[i - 1], corners[i]);
    }
  }

  /// Positive if the three corners turn the way that the whole face does.
  [[nodiscard]] double turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    return dot(area(a, b, c), normal_);
  }

  [[nodiscard]] bool is_ear(const Triangle& ear, std::span<const std::uint32_t> corners) const {
    const auto is_within = [&](std::uint32_t p) {
      return std::count(ear.begin(), ear.end(), p) == 0 && turn(ear[0], ear[1], p) >= 0 &&
             turn(ear[1], ear[2], p) >= 0 && turn(ear[2], ear[0], p) >= 0;
    };
    return turn(ear[0], ear[1], ear[2]) > 0 && std::none_of(corners.begin(), corners.end(), is_within);
  }

 private:
  [[nodiscard]] Vec3d area(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    return cross(widen(positions_[b]) - widen(positions_[a]), widen(positions_[c]) - widen(positions_[a]));
  }

  std::span<const Vec3f> positions_;
  Vec3d normal_{};
};

void clip_ears(const Outline& face, std::vector<std::uint32_t> corners, std::span<Triangle> triangles) {
  const auto ear_at = [&](std::size_t i) {
    return Triangle{corners[i - 1], corners[i], corners[(i + 1) % corners.size()]};
  };
  for (Triangle& triangle : triangles) {
    // An outline that crosses itself may have no ear, and then loses its last corner.
    std::size_t tip = 1;
    while (tip + 1 < corners.size() && !face.is_ear(ear_at(tip), corners)) ++tip;
    triangle = ear_at(tip);
    corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(tip));
  }
}

}  // namespace

void triangulate(std::span<const Vec3f> positions, std::span<const std::uint32_t> outline,
                 std::span<Triangle> triangles) {
  const Outline face(positions, outline);
  bool folds_back = false;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    triangles[i] = {outline[0], outline[i + 1], outline[i + 2]};
    folds_back = folds_back || face.turn(outline[0], outline[i + 1], outline[i + 2]) < 0;
  }
  if (folds_back && outline.size() <= kMostCornersClipped) {
    clip_ears(face, {outline.begin(), outline.end()}, triangles);
  }
}

}  // namespace glint
