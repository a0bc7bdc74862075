#include "read/tilings/tilings.h"

#include <numbers>

#include "read/solids/symbolic.h"
#include "scene/transform.h"

namespace glint {
namespace {

/// It is convex, and its corners run anticlockwise.
struct Tile {
  int kind;
  std::vector<Vec3d> corners;
};

struct Tiling {
  Vec3d first, second;  ///< The steps by which it repeats.
  double bevel;
  std::vector<Tile> tiles;
};

constexpr double kRise = std::numbers::sqrt3 / 2;  ///< Of a triangle with sides of 1.
constexpr double kThird = kRise / 3;
constexpr double kSlant = std::numbers::sqrt2 / 2;

/// From a corner, its first side runs at so many degrees from x.
[[gnu::noinline]] Tile regular(int kind, int sides, double x, double z, double degrees, double side = 1) {
  Tile tile{kind, {{x, z, 0}}};
  for (int i = 1; i < sides; ++i, degrees += 360.0 / sides)
    tile.corners.push_back(tile.corners.back() +
                           Vec3d{std::cos(radians(degrees)), std::sin(radians(degrees)), 0} * side);
  return tile;
}

[[gnu::noinline]] Tile parallelogram(int kind, Vec3d corner, Vec3d first, Vec3d second) {
  return {kind, {corner, corner + first, corner + first + second, corner + second}};
}

Tile rectangle(int kind, double x, double z, double width, double depth) {
  return parallelogram(kind, {x, z, 0}, {width, 0, 0}, {0, depth, 0});
}

/// A square in a frame of four trapezoids. The kinds are the square's, and those of the right, far, left and
/// near side.
Tiling framed_squares(const std::array<int, 5>& kinds) {
  Tiling tiling{{4 * kSlant, 0, 0},
                {0, 4 * kSlant, 0},
                kSlant / 2,
                {rectangle(kinds[0], kSlant, kSlant, 2 * kSlant, 2 * kSlant)}};
  for (int side = 0; side < 4; ++side) {
    Tile& tile =
        tiling.tiles.emplace_back(Tile{kinds[side + 1], {{2, -2, 0}, {2, 2, 0}, {1, 1, 0}, {1, -1, 0}}});
    for (Vec3d& corner : tile.corners)
      corner = (Transform::rotation(90.0 * side, {0, 0, 1}).vector(corner) + Vec3d{2, 2, 0}) * kSlant;
  }
  return tiling;
}

/// Four dominoes round a square, and beside them their mirror image.
Tiling pinwheels(bool is_mirrored) {
  Tiling tiling{{3, is_mirrored ? 3.0 : 0, 0}, {is_mirrored ? 6.0 : 0, is_mirrored ? 0 : 3.0, 0}, 0.5};
  for (const auto& [kind, x, z, width, depth] :
       {std::array{0, 1, 1, 1, 1}, {1, 1, 0, 2, 1}, {1, 0, 2, 2, 1}, {2, 0, 0, 1, 2}, {2, 2, 1, 1, 2}}) {
    tiling.tiles.push_back(rectangle(kind, x, z, width, depth));
    if (is_mirrored) tiling.tiles.push_back(rectangle(kind, -x - width, z, width, depth));
  }
  return tiling;
}

/// Triangles fill all that the hexagons leave.
Tiling snub_hexagons(Vec3d first, Vec3d second, double x, double z) {
  Tiling tiling{first, second, kThird, {regular(2, 6, x, z, 120)}};
  for (int i = 0; i < 7; ++i)
    tiling.tiles.insert(tiling.tiles.end(), {regular(0, 3, i, 0, 120), regular(1, 3, i, 0, 180)});
  return tiling;
}

Tiling ringed_hexagons(const std::array<int, 6>& kinds) {
  return {{1.5 + kRise, 0.5 + kRise, 0},
          {0, 1 + 2 * kRise, 0},
          kThird,
          {regular(kinds[0], 4, 1 + kRise, -0.5, 90), regular(kinds[1], 4, kRise, 0.5, 120),
           regular(kinds[2], 4, kRise, -0.5, 150), regular(kinds[3], 3, 1 + 2 * kRise, 0, 150),
           regular(kinds[4], 3, kRise, -0.5, 90), regular(kinds[5], 6, 0, 0, 120)}};
}

Tiling ringed_dodecagons(const std::array<int, 5>& kinds) {
  return {{3 + 2 * kRise, 0, 0},
          {1.5 + kRise, 1.5 + 3 * kRise, 0},
          0.5,
          {regular(kinds[0], 6, 1, 0.5 + kRise, 120), regular(kinds[0], 6, -0.5 - kRise, 0, 120),
           regular(kinds[1], 4, 2 + kRise, -1 - kRise, 90), regular(kinds[2], 4, 1 + kRise, kRise, 150),
           regular(kinds[3], 4, -0.5, 0.5, 120), regular(kinds[4], 12, 1 + kRise, -1 - kRise, 90)}};
}

Tiling tiling_of(int number) {
  constexpr Vec3d kAcross{1, 0, 0};
  constexpr Vec3d kUp{0.5, kRise, 0};
  constexpr Vec3d kBack{-0.5, kRise, 0};
  constexpr double kSnub = 0.5 + kRise;
  const auto triangles_and = [](double x, double z, double other_x, const Tile& rest) {
    return std::vector{regular(0, 3, x, z, 120), regular(1, 3, other_x, 0, 180), rest};
  };
  switch (number) {
    case 1: return {kAcross, {0, 1, 0}, 0.5, {rectangle(0, 0, 0, 1, 1)}};
    case 2: return {kAcross + kUp, kUp + kBack, kRise, {regular(0, 6, 0, 0, 120)}};
    case 3: return {kAcross, kUp, kThird, {regular(0, 3, 0, 0, 120), regular(1, 3, 0, 0, 180)}};
    case 4: return {kAcross, kUp, kRise / 2, {parallelogram(0, {}, kAcross, kUp)}};
    case 5:
      return {kAcross + kUp,
              kUp + kBack,
              kRise / 2,
              {parallelogram(0, {}, -kAcross, -kUp), parallelogram(1, {}, kUp, kBack),
               parallelogram(2, {}, kBack, -kAcross)}};
    case 6: return {{1, 1, 0}, {2, -2, 0}, 0.5, {rectangle(0, 0, -1, 2, 1), rectangle(1, -1, -1, 1, 2)}};
    case 7:
      return {{1 + 2 * kSlant, 0, 0},
              {0, 1 + 2 * kSlant, 0},
              0.5,
              {regular(0, 4, -0.5, 0.5 + kSlant, 135), regular(1, 8, 0.5 + kSlant, -0.5, 90)}};
    case 8: return {kAcross, {0.5, 1 + kRise, 0}, kThird, triangles_and(0, 1, 0, rectangle(2, 0, 0, 1, 1))};
    case 9: return {kAcross * 2, kUp * 2, kThird, triangles_and(0, 0, 1, regular(2, 6, 1.5, kRise, 120))};
    case 10: return {kAcross, {0.5, 1, 0}, 0.5, {rectangle(0, 0, 0, 1, 1)}};
    case 11:
    case 12: return pinwheels(number == 12);
    case 13: return framed_squares({0, 2, 1, 2, 1});
    case 14: return framed_squares({4, 0, 3, 1, 2});
    case 15: return {{2, 1, 0}, {-1, 2, 0}, 0.5, {rectangle(0, 0, 0, 1, 1), rectangle(1, -2, 0, 2, 2)}};
    case 16: return ringed_hexagons({0, 0, 0, 1, 1, 2});
    case 17: return ringed_hexagons({0, 1, 2, 3, 4, 5});
    case 18:
      return {{2, 2, 0},
              {2, -2, 0},
              0.5,
              {rectangle(0, 0, -1, 2, 1), rectangle(0, 0, -2, 2, 1), rectangle(1, 0, 0, 1, 2),
               rectangle(1, 1, 0, 1, 2)}};
    case 19: return snub_hexagons({2.5, -kRise, 0}, {2, 2 * kRise, 0}, 0, 0);
    case 20: return snub_hexagons({2.5, kRise, 0}, {2, -2 * kRise, 0}, -0.5, kRise);
    case 21:
      return {{kSnub, kSnub, 0},
              {kSnub, -kSnub, 0},
              kThird,
              {regular(0, 3, kRise, 0, 150), regular(1, 3, -kRise, 0, 180), regular(2, 3, 0, -0.5, 90),
               regular(3, 3, -kRise, 0, 120), regular(4, 4, 0, -0.5, 150), regular(5, 4, 0, 0.5, 120)}};
    case 22:
      return {{2 + 2 * kRise, 0, 0},
              {1 + kRise, 1.5 + 2 * kRise, 0},
              kThird,
              triangles_and(0.5, 0.5, -kSnub, regular(2, 12, 1 + kRise, -1 - kRise, 90))};
    case 23: return ringed_dodecagons({0, 1, 1, 1, 2});
    default: return ringed_dodecagons({0, 1, 2, 3, 4});
  }
}

/// The lattice's steps that may bring some of the tile into its first cell.
std::vector<Vec3d> shifts_into_cell(const Tile& tile, const Transform& lattice) {
  Vec3d lower = all_axes<double>(kInfinity);
  Vec3d upper = -lower;
  for (const Vec3d corner : tile.corners) {
    lower = min(lower, lattice.inverse_point(corner) + all_axes(1e-9));
    upper = max(upper, lattice.inverse_point(corner) - all_axes(1e-9));
  }
  const auto cell_of = [](double place) { return static_cast<int>(std::floor(place)); };
  std::vector<Vec3d> shifts;
  for (int i = cell_of(lower.x); i <= cell_of(upper.x); ++i) {
    for (int j = cell_of(lower.y); j <= cell_of(upper.y); ++j)
      shifts.push_back(lattice.axes[0] * -i + lattice.axes[1] * -j);
  }
  return shifts;
}

}  // namespace

Program periodic_tiling(int number) {
  const auto& [first, second, bevel, tiles] = tiling_of(number);
  const Transform lattice{{first, second, {0, 0, 1}}};
  const auto rows = lattice.inverse_rows();
  ProgramBuilder builder;
  const SymbolicPoint point = builder.point();
  // The point is moved into the lattice's first cell.
  const auto share = [&](Vec3d row) {
    const Symbolic place = point[0] * row.x + point[2] * row.y;
    return place - floor(place);
  };
  const Symbolic u = share(rows[0]);
  const Symbolic v = share(rows[1]);
  Symbolic value = 0;
  // Where two overlap, the one that is listed first wins.
  for (auto tile = tiles.rbegin(); tile != tiles.rend(); ++tile) {
    for (const Vec3d shift : shifts_into_cell(*tile, lattice)) {
      Symbolic depth = 1;
      for (std::size_t i = 0; i < tile->corners.size(); ++i) {
        const Vec3d corner = tile->corners[i];
        const Vec3d inward =
            unit(cross({0, 0, 1}, tile->corners[(i + 1) % tile->corners.size()] - corner)) / bevel;
        depth = min(depth, u * dot(first, inward) + (v * dot(second, inward) - dot(corner + shift, inward)));
      }
      // Rounding must leave no gap, and an edge's value must stay below the next kind's.
      constexpr double kMargin = 1e-4;
      value = choose(depth > -kMargin, tile->kind + 1 - max(depth, kMargin), value);
    }
  }
  return std::move(builder)
      .finish(value / (std::ranges::max(tiles, {}, &Tile::kind).kind + 1))
      .value_or(Program{});
}

}  // namespace glint
