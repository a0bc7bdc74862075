#include "trace/walls.h"

#include <algorithm>
#include <bit>

namespace glint {
namespace {

/// One triangle's values from each of a leaf's rows.
struct PackedTriangle {
  std::array<float, kTriangleRows> values;

  [[nodiscard]] std::int32_t index() const { return std::bit_cast<std::int32_t>(values[kIndexRow]); }

  [[nodiscard]] Bounds bounds() const {
    Bounds box = Bounds::nothing();
    for (std::size_t row = kFirstShapeRow; row < kTriangleRows; row += 3) {
      box.include(Vec3f{values[row], values[row + 1], values[row + 2]});
    }
    return box;
  }
};

/// In the scene's order, in which the halves of a quadrilateral are side by side.
std::vector<PackedTriangle> unpack(const Leaf& leaf, const LeafSet& set) {
  std::vector<PackedTriangle> triangles(leaf.count);
  const float* value = &set.triangle_rows[kTriangleRows * leaf.first];
  for (std::size_t row = 0; row < kTriangleRows; ++row) {
    for (PackedTriangle& triangle : triangles) triangle.values[row] = *value++;
  }
  std::sort(triangles.begin(), triangles.end(),
            [](const PackedTriangle& a, const PackedTriangle& b) { return a.index() < b.index(); });
  return triangles;
}

void pack(std::span<const PackedTriangle> triangles, std::uint32_t first, LeafSet& set) {
  float* value = &set.triangle_rows[kTriangleRows * first];
  for (std::size_t row = 0; row < kTriangleRows; ++row) {
    for (const PackedTriangle& triangle : triangles) *value++ = triangle.values[row];
  }
}

bool is_nearly_within(const Bounds& box, Bounds other) {
  constexpr float kMostGrowth = 1.1F;
  const float before = other.half_area();
  other.include(box);
  return other.half_area() <= kMostGrowth * before;
}

std::vector<Leaf> split(const Leaf& leaf, LeafSet& set) {
  const std::vector<PackedTriangle> triangles = unpack(leaf, set);
  std::vector<Leaf> pieces;
  for (std::uint32_t i = 0; i < triangles.size(); ++i) {
    const Bounds box = triangles[i].bounds();
    if (pieces.empty() || !is_nearly_within(box, pieces.back().bounds)) {
      pieces.push_back({box, leaf.first + i, 0, kTriangleKind});
    }
    pieces.back().bounds.include(box);
    ++pieces.back().count;
  }
  for (Leaf& piece : pieces) {
    pack(std::span(triangles).subspan(piece.first - leaf.first, piece.count), piece.first, set);
    piece.bounds = padded(piece.bounds, set.viewpoint);
  }
  return pieces;
}

}  // namespace

void split_walls(BulkArray<Leaf>& leaves, std::size_t most, LeafSet& set) {
  const float least_area = bounds_of(leaves).half_area() / 4;
  for (std::size_t i = 0, count = leaves.size(); i < count; ++i) {
    const Leaf leaf = leaves[i];
    if (leaf.kind != kTriangleKind || leaf.bounds.half_area() < least_area ||
        leaves.size() + leaf.count > most)
      continue;
    const std::vector<Leaf> pieces = split(leaf, set);
    leaves[i] = pieces[0];
    leaves.insert(leaves.end(), pieces.begin() + 1, pieces.end());
  }
}

}  // namespace glint
