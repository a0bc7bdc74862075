#include "read/tilings/pavements.h"

#include <charconv>
#include <numbers>

#include "base/text.h"
#include "read/solids/symbolic.h"
#include "read/tilings/pavement_walls.h"

namespace glint {
namespace {

constexpr double kTriangleHeight = std::numbers::sqrt3 / 2;

/// A point of the lattice, or a step on it.
using Spot = Vec3<int>;

class Walls {
 public:
  explicit Walls(std::string_view word) : digits_(word.substr(word.rfind(',') + 1)) {
    const char* const end = word.data() + word.size();
    std::from_chars(std::from_chars(word.data(), end, width).ptr + 1, end, shift);
  }

  int width = 1, shift = 0;

  [[nodiscard]] int height() const { return static_cast<int>(digits_.size()) / width; }

  /// Whether one runs from a point to its neighbour.
  [[nodiscard]] bool join(Spot from, Spot to) const {
    const int bit = from.y == to.y ? 1 : (from.x == to.x ? 2 : 4);
    const auto wrapped = [](int place, int period) { return (place % period + period) % period; };
    const Spot first = min(from, to);
    const int row = wrapped(first.y, height());
    return (digits_[row * width + wrapped(first.x - (first.y - row) / height() * shift, width)] & bit) != 0;
  }

  [[nodiscard]] bool touch(Spot spot) const {
    return std::ranges::any_of(std::array{Spot{1, 0, 0}, Spot{0, 1, 0}, Spot{1, -1, 0}},
                               [&](Spot step) { return join(spot, spot + step) || join(spot, spot - step); });
  }

 private:
  std::string_view digits_;
};

/// A depth is a distance from the tile's edge, in widths of the bevel.
Symbolic depth_in_square(const Walls& walls, const Pavement& pavement, Spot first, Symbolic u, Symbolic v) {
  const auto has_wall = [&](Spot offset, Spot step) {
    return walls.join(first + offset, first + abs(offset - step));
  };
  const auto walls_at = [&](Spot offset) {
    return (has_wall(offset, {1, 0, 0}) ? 1 : 0) + (has_wall(offset, {0, 1, 0}) ? 1 : 0);
  };
  const auto is_hollow = [&](Spot offset) { return walls_at(offset) == 0 && walls.touch(first + offset); };
  Symbolic depth = 1;
  for (const Spot offset : {Spot{0, 0, 0}, Spot{1, 0, 0}, Spot{0, 1, 0}, Spot{1, 1, 0}}) {
    const Spot opposite = Spot{1, 1, 0} - offset;
    const Symbolic a = 2 * (offset.x == 0 ? u : 1 - u);
    const Symbolic b = 2 * (offset.y == 0 ? v : 1 - v);
    if (has_wall(offset, {1, 0, 0})) depth = min(depth, b);
    if (has_wall(offset, {0, 1, 0})) depth = min(depth, a);
    if (walls_at(offset) == 2 && !is_hollow(opposite) && pavement.sharp != Pavement::kMitred)
      depth = min(depth, pavement.sharp == Pavement::kChamfered
                             ? a + b - 1
                             : 1 - sqrt(square(max(1 - a, 0)) + square(max(1 - b, 0))));
    if (!is_hollow(offset)) continue;
    const bool is_bend = walls_at(opposite) == 2 && !pavement.bends_as_hollow;
    const Symbolic from_corner =
        std::array{max(a, b), a + b, sqrt(a * a + b * b)}[is_bend ? pavement.blunt : pavement.hollow];
    if (is_bend) return 1 - abs(from_corner - 1);
    depth = min(depth, from_corner);
  }
  return depth;
}

/// Its other two corners lie a step of `way` from the first along each axis, and `u` and `v` are their
/// weights.
Symbolic depth_in_triangle(const Walls& walls, const Pavement& pavement, Spot first, int way, Symbolic u,
                           Symbolic v) {
  const std::array corners{first, first + Spot{way, 0, 0}, first + Spot{0, way, 0}};
  // A bevel is a third of the height.
  const std::array weights{3 * (1 - u - v), 3 * u, 3 * v};
  const auto span = [](Symbolic a, Symbolic b) { return sqrt(a * a + a * b + b * b); };
  Symbolic depth = 1;
  for (int i = 0; i < 3; ++i) {
    const Spot corner = corners[i];
    for (const auto& [j, k] : {std::pair{(i + 1) % 3, (i + 2) % 3}, {(i + 2) % 3, (i + 1) % 3}}) {
      const auto& [a, b] = std::tie(weights[j], weights[k]);
      const bool has_first = walls.join(corner, corners[j]);
      const bool has_second = walls.join(corner, corners[k]);
      if (has_first) depth = min(depth, b);
      if (has_first && has_second && pavement.sharp != Pavement::kMitred) {
        const Symbolic rounded =
            choose(max(a + b / 2, b + a / 2) < 1.5, 1 - span(a - 1, b - 1) / kTriangleHeight, 1);
        depth = min(depth, pavement.sharp == Pavement::kChamfered ? a + b - 1 : rounded);
      }
      // The edge goes on round the next triangle.
      if (has_first && !has_second && pavement.blunt != Pavement::kMitred &&
          walls.join(corner, corner + corners[k] - corners[j])) {
        const Symbolic rounded = choose(a + b / 2 < 1.5, 3 - span(a, b - 3) / kTriangleHeight, 1);
        depth = min(depth, pavement.blunt == Pavement::kChamfered ? (b + a / 2) / 0.75 - 1 : rounded);
      }
      if (!has_first && !has_second && walls.touch(corner))
        depth = min(depth, std::array{a + b, max(a + b / 2, b + a / 2), span(a, b)}[pavement.hollow]);
    }
  }
  return depth;
}

}  // namespace

std::optional<Program> pavement_program(const Pavement& pavement) {
  const auto* const family = std::ranges::find_if(kPavementFamilies, [&](const PavementFamily& each) {
    return each.sides == pavement.sides && each.polygons == pavement.polygons;
  });
  if (family == kPavementFamilies.end()) return std::nullopt;
  const std::vector<std::string_view> words = split_words(family->words);
  if (pavement.number < 1 || pavement.number > std::ssize(words)) return std::nullopt;
  const Walls walls(words[pavement.number - 1]);

  ProgramBuilder builder;
  const auto [x, y, z] = builder.point();
  const bool is_square = pavement.sides == 4;
  const Symbolic up = is_square ? z : z / kTriangleHeight;
  const Symbolic along = is_square ? x : x - up / 2;
  const auto remainder = [](Symbolic whole, int period) {
    return whole - floor((whole + 0.5) / period) * period;
  };
  const Symbolic row = remainder(floor(up), walls.height());
  const Symbolic index =
      row * walls.width +
      remainder(floor(along) - floor((floor(up) + 0.5) / walls.height()) * walls.shift, walls.width);
  const Symbolic u = along - floor(along);
  const Symbolic v = up - floor(up);
  Symbolic value = 0;
  for (int i = 0; i < walls.width * walls.height(); ++i) {
    const Spot spot{i % walls.width, i / walls.width, 0};
    const Symbolic depth =
        is_square ? depth_in_square(walls, pavement, spot, u, v)
                  : choose(u + v < 1, depth_in_triangle(walls, pavement, spot, 1, u, v),
                           depth_in_triangle(walls, pavement, spot + Spot{1, 1, 0}, -1, 1 - u, 1 - v));
    value = choose(index > i - 0.5, depth, value);
  }
  return std::move(builder).finish(1 - min(max(value, 0), 1));
}

}  // namespace glint
