#include "read/tilings/penrose.h"

#include <numbers>
#include <span>

#include "read/solids/symbolic.h"
#include "scene/transform.h"

namespace glint {
namespace {

constexpr double kShort = 1 / std::numbers::phi;

/// The corners of a triangle, in its own coordinates.
constexpr Vec3d kA{};
constexpr Vec3d kB{1, 0, 0};
constexpr Vec3d kC{0, 1, 0};

double sine_of(double degrees) { return std::sin(radians(degrees)); }

/// Each tile is two of Robinson's triangles, which are acute (0) or obtuse (1), and split into smaller ones.
struct Part {
  int parent, kind;
  std::array<Vec3d, 3> corners;
};

/// A point's triangle, and the weights of its corners B and C.
struct PlaceInTriangle {
  Symbolic kind, b, c;
};

/// From a wheel of ten acute triangles round the origin.
PlaceInTriangle descend(ProgramBuilder& builder, std::span<const Part> parts, int levels) {
  const auto [x, y, z] = builder.point();
  const double size = std::pow(std::numbers::phi, levels);
  const Symbolic radius = fmod(sqrt(x * x + z * z), 0.95 * size) / (size * sine_of(36));
  const Symbolic fifths = atan2(z, x) / radians(72);
  const Symbolic angle = abs(fifths - floor(fifths + 0.5)) * radians(72);
  PlaceInTriangle place{0, radius * sin(radians(36) - angle), radius * sin(angle)};
  for (int level = 0; level < levels; ++level) {
    const PlaceInTriangle outer = place;
    Symbolic deepest = -1;
    for (const auto& [parent, kind, corners] : parts) {
      const auto rows =
          Transform{{corners[1] - corners[0], corners[2] - corners[0], {0, 0, 1}}}.inverse_rows();
      const Symbolic b = outer.b * rows[0].x + (outer.c * rows[0].y - dot(rows[0], corners[0]));
      const Symbolic c = outer.b * rows[1].x + (outer.c * rows[1].y - dot(rows[1], corners[0]));
      const Symbolic depth = choose(outer.kind - parent, -1, min(min(b, c), 1 - b - c));
      const Symbolic is_deeper = depth > deepest;
      place = {choose(is_deeper, kind, place.kind), choose(is_deeper, b, place.b),
               choose(is_deeper, c, place.c)};
      deepest = max(deepest, depth);
    }
  }
  return place;
}

/// `depth` is in widths of the bevel.
Program finish_tiles(ProgramBuilder& builder, Symbolic kind, Symbolic depth) {
  return std::move(builder).finish((kind + 1 - min(max(depth, 1e-4), 1)) / 2).value_or(Program{});
}

}  // namespace

Program kites_and_darts() {
  constexpr Vec3d kOnFirst = kB * kShort;
  constexpr Vec3d kOnSecond = kC * kShort;
  constexpr Vec3d kNearer = kC * (kShort * kShort);
  constexpr std::array kParts{Part{0, 0, {kC, kOnFirst, kB}}, Part{0, 0, {kC, kOnFirst, kNearer}},
                              Part{0, 1, {kA, kNearer, kOnFirst}}, Part{1, 0, {kA, kB, kOnSecond}},
                              Part{1, 1, {kC, kOnSecond, kB}}};
  ProgramBuilder builder;
  const auto [is_dart, b, c] = descend(builder, kParts, 16);
  // The side from A to B is the tile's axis.
  const Symbolic depth = choose(is_dart, min(1 - b - c, b * kShort) * sine_of(36),
                                min((1 - b - c) * sine_of(72), b * sine_of(36)));
  return finish_tiles(builder, is_dart, depth / (sine_of(36) * kShort * kShort));
}

Program penrose_rhombs() {
  constexpr Vec3d kOnFirst = kB * kShort;
  constexpr Vec3d kNearer = kB * (1 - kShort);
  constexpr Vec3d kOnBase = kB * (1 - kShort) + kC * kShort;
  constexpr std::array kParts{Part{0, 0, {kC, kOnFirst, kB}}, Part{0, 1, {kOnFirst, kC, kA}},
                              Part{1, 1, {kOnBase, kC, kA}}, Part{1, 1, {kNearer, kOnBase, kB}},
                              Part{1, 0, {kOnBase, kNearer, kA}}};
  ProgramBuilder builder;
  const auto [is_thick, b, c] = descend(builder, kParts, 17);
  // The side from B to C is the tile's diagonal.
  return finish_tiles(builder, 1 - is_thick,
                      min(b, c) * choose(is_thick, sine_of(72), sine_of(36)) / (sine_of(36) / 2));
}

}  // namespace glint
