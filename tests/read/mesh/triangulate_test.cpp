// Concave faces: their triangles must cover them once, with no overlap.
#include "read/mesh/triangulate.h"

#include <numbers>

#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

using Outline = std::vector<Vec3d>;

/// Triangles that overlap, or fill a gap, must include some that face the other way. So the areas tell.
void expect_covered(const Outline& outline) {
  Vec3d normal{};
  for (std::size_t i = 2; i < outline.size(); ++i)
    normal = normal + cross(outline[i - 1] - outline[0], outline[i] - outline[0]);
  std::vector<Triangle> triangles(outline.size() - 2);
  EXPECT_TRUE(triangulate(outline, triangles));
  double area = 0;
  for (const auto& [a, b, c] : triangles)
    area += length(cross(outline[b] - outline[a], outline[c] - outline[a]));
  EXPECT_NEAR(area / length(normal), 1, 1e-9) << outline.size() << " corners";
}

void expect_covered_from_each_corner(Outline outline) {
  for (std::size_t i = 0; i < 2 * outline.size(); ++i) {
    expect_covered(outline);
    std::rotate(outline.begin(), outline.begin() + 1, outline.end());
    if (i + 1 == outline.size()) std::ranges::reverse(outline);
  }
}

Vec3d on_circle(double radius, double turns) {
  return {radius * std::cos(2 * std::numbers::pi * turns), radius * std::sin(2 * std::numbers::pi * turns),
          0};
}

TEST(Triangulate, StarsInAnyPlane) {
  Rng rng(1);
  for (int count = 4; count < 200; count += 3) {
    const Transform placing = rng.transform(9);
    Outline outline;
    for (int i = 0; i < count; ++i)
      outline.push_back(placing.point(on_circle(rng.number(0.1, 1), 1.0 * i / count)));
    expect_covered(outline);
  }
}

TEST(Triangulate, SpiralsAndCombsOfManyCorners) {
  constexpr int kHalf = 10'000;
  for (const double turns : {0.8, 12.0}) {
    Outline outline(std::size_t{2} * kHalf);
    for (int i = 0; i < kHalf; ++i) {
      outline[i] = on_circle(1.5 + turns * i / kHalf, turns * i / kHalf);
      outline[2 * kHalf - 1 - i] = on_circle(1 + turns * i / kHalf, turns * i / kHalf);
    }
    expect_covered(outline);
  }
  Outline comb{{0, -1, 0}};
  for (double x = 0; x < kHalf; x += 2)
    comb.insert(comb.end(), {{x, 9, 0}, {x + 1, 9, 0}, {x + 1, 0, 0}, {x + 2, 0, 0}});
  comb.push_back({kHalf, -1, 0});
  expect_covered(comb);
}

TEST(Triangulate, HolesThatAreJoinedByCuts) {
  const Outline frame{{0, 0, 0}, {9, 0, 0}, {9, 4, 0}, {0, 4, 0}};
  Outline one = frame;
  one.insert(one.end(), {{0, 0, 0}, {1, 1, 0}, {1, 3, 0}, {3, 3, 0}, {3, 1, 0}, {1, 1, 0}});
  expect_covered_from_each_corner(one);
  Outline two = one;
  two.insert(two.begin() + 9, {{5, 1, 0}, {5, 3, 0}, {7, 3, 0}, {7, 1, 0}, {5, 1, 0}, {3, 1, 0}});
  expect_covered_from_each_corner(two);
}

TEST(Triangulate, CornersThatRepeatOrLieInALine) {
  expect_covered_from_each_corner({{0, 0, 0},
                                   {1, 0, 0},
                                   {2, 0, 0},
                                   {2, 0, 0},
                                   {3, 0, 0},
                                   {3, 3, 0},
                                   {2, 3, 0},
                                   {2, 1, 0},
                                   {2, 1, 0},
                                   {1, 1, 0},
                                   {1, 2, 0},
                                   {1, 3, 0},
                                   {0, 3, 0}});
}

TEST(Triangulate, AnOutlineThatCrossesItselfStillGivesTrianglesOfItsOwnCorners) {
  Rng rng(2);
  Outline outline(500);
  for (Vec3d& corner : outline) corner = rng.point(1) * Vec3d{1, 1, 0};
  std::vector<Triangle> triangles(outline.size() - 2);
  triangulate(outline, triangles);
  for (const auto& [a, b, c] : triangles)
    EXPECT_TRUE(a != b && b != c && c != a && std::max({a, b, c}) < outline.size());
}

}  // namespace
}  // namespace glint::test
