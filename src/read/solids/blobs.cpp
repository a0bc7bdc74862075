#include "read/solids/blobs.h"

#include <algorithm>

#include "scene/solids/part_tree.h"

namespace glint {
namespace {

/// Halves space until few components reach into each cell.
class BlobCellBuilder {
 public:
  BlobCellBuilder(std::span<const SoftPart> parts, BlobField& field) : field_(field) {
    for (const auto& [placing, half_length, strength] : parts) {
      const auto rows = placing.inverse_rows();
      field.components.push_back({narrow(placing.origin),
                                  {narrow(rows[0]), narrow(rows[1]), narrow(rows[2])},
                                  static_cast<float>(half_length),
                                  static_cast<float>(strength)});
      const auto& [x, y, z] = placing.axes;
      const Vec3d squares = x * x + y * y + z * z;
      boxes_.push_back(
          Bounds::around(narrow(placing.origin),
                         narrow(Vec3d{std::sqrt(squares.x), std::sqrt(squares.y), std::sqrt(squares.z)} +
                                abs(z) * half_length)));
      radii_.push_back(std::min({length(x), length(y), length(z)}));
    }
  }

  bool build() {
    // Long components lie in many cells, and memory must stay in step with their number.
    constexpr double kMostCellsEach = 64;
    Cell whole{Bounds::nothing()};
    for (std::int32_t i = 0; i < std::ssize(boxes_); ++i) {
      whole.box.include(boxes_[i]);
      whole.members.push_back(i);
    }
    margin_ = rounding_margin(whole.box);
    whole = part_of(whole, whole.box);
    if (whole.box.is_empty()) return false;
    add(whole, kMostCellsEach * static_cast<double>(whole.members.size()), 1);
    return true;
  }

 private:
  struct Cell {
    Bounds box;
    std::vector<std::int32_t> members;
  };

  [[nodiscard]] bool reaches(std::int32_t index, const Bounds& box) const {
    if (boxes_[index].within(box).is_empty()) return false;
    const BlobComponent& component = field_.components[index];
    const auto gap = [&](int axis, float extent) {
      const Vec3f row = component.rows[axis];
      return std::max(std::abs(dot(row, box.center() - component.center)) -
                          dot(abs(row), box.size() * 0.5F + margin_) - extent,
                      0.0F);
    };
    return length(Vec3f{gap(0, 0), gap(1, 0), gap(2, component.half_length)}) < 1.001F;
  }

  /// Its box shrinks to the components that add to the field, since the surface lies within those.
  [[nodiscard]] Cell part_of(const Cell& cell, const Bounds& box) const {
    Cell part{Bounds::nothing()};
    for (const std::int32_t member : cell.members) {
      if (!reaches(member, box)) continue;
      part.members.push_back(member);
      if (field_.components[member].strength > 0) part.box.include(boxes_[member].within(box));
    }
    return part;
  }

  [[nodiscard]] bool is_fine_enough(const Cell& cell) const {
    constexpr std::size_t kFewMembers = 6;
    constexpr double kLeastSideInRadii = 2.5;
    double radii = 0;
    for (const std::int32_t member : cell.members) radii += radii_[member];
    return cell.members.size() <= kFewMembers ||
           largest(cell.box.size()) * static_cast<double>(cell.members.size()) < kLeastSideInRadii * radii;
  }

  void add(const Cell& cell, double budget, std::size_t depth) {
    const Bounds grown{cell.box.lower - margin_, cell.box.upper + margin_};
    if (depth < kDeepestPartTree && !is_fine_enough(cell)) {
      const int axis = cell.box.longest_axis();
      const Vec3f half = narrow(Transform{}.axes[axis]) * (cell.box.size()[axis] / 2);
      const std::array halves{part_of(cell, {cell.box.lower, cell.box.upper - half}),
                              part_of(cell, {cell.box.lower + half, cell.box.upper})};
      if (halves[0].box.is_empty() != halves[1].box.is_empty())
        return add(halves[halves[0].box.is_empty() ? 1 : 0], budget, depth + 1);
      const double each = budget / static_cast<double>(halves[0].members.size() + halves[1].members.size());
      if (each >= 1 && !halves[0].box.is_empty()) {
        const std::size_t node = field_.tree.size();
        field_.tree.push_back({grown, 0, axis});
        for (const Cell& part : halves) {
          field_.tree[node].index = static_cast<std::int32_t>(field_.tree.size());
          add(part, each * static_cast<double>(part.members.size()), depth + 1);
        }
        return;
      }
    }
    field_.tree.push_back({grown, static_cast<std::int32_t>(field_.cells.size())});
    field_.cells.push_back(cell.members);
  }

  BlobField& field_;
  std::vector<Bounds> boxes_;
  std::vector<double> radii_;
  Vec3f margin_{};
};

}  // namespace

std::optional<Blob> make_blob(std::span<const SoftPart> parts, double threshold) {
  BlobField field{std::max(static_cast<float>(threshold), 1e-20F)};
  if (!BlobCellBuilder(parts, field).build()) return std::nullopt;
  return Blob{{}, SharedParts(std::move(field))};
}

}  // namespace glint
