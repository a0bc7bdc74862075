#include "trace/large_leaves.h"

#include <algorithm>
#include <bit>

namespace glint {
namespace {

/// One shape's values from each of a leaf's rows.
template <std::size_t kRows>
using Packed = std::array<float, kRows>;

Vec3f point_at(std::span<const float> values, std::size_t row) {
  return {values[row], values[row + 1], values[row + 2]};
}

Bounds box_of(const Packed<kTriangleRows>& triangle) {
  Bounds box = Bounds::nothing();
  for (std::size_t row = kFirstShapeRow; row < kTriangleRows; row += 3) box.include(point_at(triangle, row));
  return box;
}

Bounds box_of(const Packed<kSphereRows>& sphere) {
  return Bounds::around(point_at(sphere, kFirstShapeRow), all_axes(sphere.back()));
}

/// In the scene's order, in which the halves of a quadrilateral are side by side.
template <std::size_t kRows>
std::vector<Packed<kRows>> unpack(const float* values, std::size_t count) {
  std::vector<Packed<kRows>> shapes(count);
  for (std::size_t row = 0; row < kRows; ++row) {
    for (Packed<kRows>& shape : shapes) shape[row] = *values++;
  }
  const auto index = [](const Packed<kRows>& shape) { return std::bit_cast<std::int32_t>(shape[kIndexRow]); };
  std::sort(shapes.begin(), shapes.end(), [&](const auto& a, const auto& b) { return index(a) < index(b); });
  return shapes;
}

bool is_much_the_same(const Bounds& a, const Bounds& b) {
  constexpr float kMostGrowth = 1.1F;
  Bounds both = a;
  both.include(b);
  return both.half_area() <= kMostGrowth * std::min(a.half_area(), b.half_area());
}

template <std::size_t kRows>
std::vector<Leaf> split(const Leaf& leaf, BulkArray<float>& rows, float viewpoint) {
  float* values = &rows[kRows * leaf.first];
  const std::vector<Packed<kRows>> shapes = unpack<kRows>(values, leaf.count);
  std::vector<Leaf> pieces;
  for (std::uint32_t i = 0; i < shapes.size(); ++i) {
    const Bounds box = box_of(shapes[i]);
    if (pieces.empty() || !is_much_the_same(box, pieces.back().bounds)) {
      pieces.push_back({box, leaf.first + i, 0, leaf.kind});
    }
    pieces.back().bounds.include(box);
    ++pieces.back().count;
  }
  for (Leaf& piece : pieces) {
    for (std::size_t row = 0; row < kRows; ++row) {
      for (std::size_t i = 0; i < piece.count; ++i) *values++ = shapes[piece.first - leaf.first + i][row];
    }
    piece.bounds = padded(piece.bounds, viewpoint);
  }
  return pieces;
}

}  // namespace

void split_large_leaves(BulkArray<Leaf>& leaves, std::size_t most, LeafSet& set) {
  const float least_area = bounds_of(leaves).half_area() / 4;
  for (std::size_t i = 0, count = leaves.size(); i < count; ++i) {
    const Leaf leaf = leaves[i];
    if (leaf.count == 1 || leaf.kind == kPlainConeKind || leaf.bounds.half_area() < least_area ||
        leaves.size() + leaf.count > most)
      continue;
    const std::vector<Leaf> pieces = leaf.kind == kTriangleKind
                                         ? split<kTriangleRows>(leaf, set.triangle_rows, set.viewpoint)
                                         : split<kSphereRows>(leaf, set.sphere_rows, set.viewpoint);
    leaves[i] = pieces[0];
    leaves.insert(leaves.end(), pieces.begin() + 1, pieces.end());
  }
}

}  // namespace glint
