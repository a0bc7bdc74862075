#include "read/mesh/triangulate.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <tuple>
#include <utility>
#include <vector>

namespace glint {
namespace {

struct FlatCorner {
  double x, y;

  bool operator==(const FlatCorner&) const = default;
};

/// Positive if the three turn to the left.
double turn(FlatCorner a, FlatCorner b, FlatCorner c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Drops the axis that the face faces most, so that it runs to the left. That rounds nothing.
std::vector<FlatCorner> flattened(std::span<const Vec3d> outline, Vec3d normal) {
  const Vec3d size = abs(normal);
  const int axis = size.x == largest(size) ? 0 : (size.y == largest(size) ? 1 : 2);
  std::vector<FlatCorner> corners;
  for (const Vec3d corner : outline)
    corners.push_back({corner[(axis + 1) % 3] * (normal[axis] < 0 ? -1 : 1), corner[(axis + 2) % 3]});
  return corners;
}

/// Clips ears (Meisters, 1975). Only a corner that is not convex can spoil one, and a tree of boxes round
/// stretches of the outline finds those.
class EarClipper {
 public:
  explicit EarClipper(std::vector<FlatCorner> corners)
      : corners_(std::move(corners)),
        links_(corners_.size()),
        first_leaf_(std::bit_ceil(corners_.size())),
        boxes_(2 * first_leaf_),
        steps_left_(kStepsForEachCorner * std::ssize(corners_)) {
    const auto count = static_cast<std::uint32_t>(corners_.size());
    for (std::uint32_t i = 0; i < count; ++i) links_[i] = {(i + count - 1) % count, (i + 1) % count};
    for (std::uint32_t i = 0; i < count; ++i) {
      for (std::size_t node = first_leaf_ + i; node > 0 && turn_at(i) <= 0; node /= 2)
        boxes_[node].include(corners_[i]);
    }
  }

  bool clip_all(std::span<Triangle> triangles) {
    std::uint32_t tip = 0;
    std::deque<std::uint32_t> untried;
    for (Triangle& triangle : triangles) {
      tip = find_ear(untried, tip);
      auto& [before, after, is_clipped] = links_[tip];
      triangle = {before, tip, after};
      is_clipped = true;
      links_[before].after = after;
      links_[after].before = before;
      untried.insert(untried.end(), {before, after});
      tip = after;
    }
    return steps_left_ > 0;
  }

 private:
  /// An outline that crosses itself again and again would take cubic time.
  static constexpr std::int64_t kStepsForEachCorner = 20'000;

  struct Link {
    std::uint32_t before, after;
    bool is_clipped = false;
  };

  struct Box {
    FlatCorner lower{kInfinity, kInfinity}, upper{-kInfinity, -kInfinity};

    void include(FlatCorner p) {
      lower = {std::min(lower.x, p.x), std::min(lower.y, p.y)};
      upper = {std::max(upper.x, p.x), std::max(upper.y, p.y)};
    }
  };

  using Ear = std::array<FlatCorner, 3>;

  [[nodiscard]] Ear ear_at(std::uint32_t tip) const {
    return {corners_[links_[tip].before], corners_[tip], corners_[links_[tip].after]};
  }
  [[nodiscard]] double turn_at(std::uint32_t tip) const { return std::apply(turn, ear_at(tip)); }

  /// An outline that crosses itself may have no ear, and then loses the corner `any`.
  std::uint32_t find_ear(std::deque<std::uint32_t>& untried, std::uint32_t any) {
    for (bool has_tried_all = false; steps_left_ > 0; untried.pop_front()) {
      if (untried.empty()) {
        if (std::exchange(has_tried_all, true)) break;
        for (std::uint32_t i = links_[any].after; untried.push_back(i), i != any;) i = links_[i].after;
      }
      if (const std::uint32_t tip = untried.front(); !links_[tip].is_clipped && is_ear(tip)) return tip;
    }
    return any;
  }

  bool is_ear(std::uint32_t tip) {
    --steps_left_;
    const Ear ear = ear_at(tip);
    const auto& [a, b, c] = ear;
    // A repeated corner, or the end of a cut, has no area and can always go.
    if (turn(a, b, c) == 0) return (a.x - b.x) * (c.x - b.x) + (a.y - b.y) * (c.y - b.y) >= 0;
    Box extent;
    for (const FlatCorner corner : ear) extent.include(corner);
    return turn(a, b, c) > 0 && !holds_a_corner(ear, extent, 1);
  }

  /// One that lies at one of the ear's own corners belongs to the far side of a cut.
  bool holds_a_corner(const Ear& ear, const Box& extent, std::size_t node) {
    --steps_left_;
    const auto& [lower, upper] = boxes_[node];
    if (lower.x > extent.upper.x || upper.x < extent.lower.x || lower.y > extent.upper.y ||
        upper.y < extent.lower.y)
      return false;
    for (std::size_t i = 0; i < ear.size(); ++i) {
      const FlatCorner from = ear[i];
      const FlatCorner to = ear[(i + 1) % ear.size()];
      if (turn(from, to, {to.y > from.y ? lower.x : upper.x, to.x > from.x ? upper.y : lower.y}) < 0)
        return false;
    }
    if (node < first_leaf_)
      return holds_a_corner(ear, extent, 2 * node) || holds_a_corner(ear, extent, 2 * node + 1);
    return !links_[node - first_leaf_].is_clipped && std::ranges::count(ear, lower) == 0;
  }

  std::vector<FlatCorner> corners_;
  std::vector<Link> links_;
  std::size_t first_leaf_;
  std::vector<Box> boxes_;  ///< Node n has the children 2n and 2n + 1.
  std::int64_t steps_left_;
};

}  // namespace

bool triangulate(std::span<const Vec3d> outline, std::span<Triangle> triangles) {
  const auto area_of = [&](std::size_t i) {
    return cross(outline[i + 1] - outline[0], outline[i + 2] - outline[0]);
  };
  Vec3d normal{};
  for (std::size_t i = 0; i < triangles.size(); ++i) normal = normal + area_of(i);
  bool folds_back = false;
  for (std::uint32_t i = 0; i < triangles.size(); ++i) {
    triangles[i] = {0, i + 1, i + 2};
    folds_back = folds_back || dot(area_of(i), normal) < 0;
  }
  return !folds_back || EarClipper(flattened(outline, normal)).clip_all(triangles);
}

}  // namespace glint
