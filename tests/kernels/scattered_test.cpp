// Rays that go their own ways, and the leaves that are fitted for them.
#include <numeric>

#include "image/compare.h"
#include "read/lowering.h"
#include "tests/reference/tracer.h"
#include "tests/support/pencil_scenes.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"
#include "trace/area_split.h"

namespace glint::test {
namespace {

/// The camera sees nothing but small mirrors that each face their own way. Behind it are meshes, balls and
/// sticks.
Scene kaleidoscope(unsigned seed) {
  Scene scene = pencil_stage();
  scene.max_depth = 1;
  Rng rng(seed);
  add_sheet(scene, kMirror, 48, [&](double u, double v) {
    return Vec3d{30 * u - 15, 30 * v - 15, rng.number(-0.2, 0.2)};
  });
  add_globe(scene, kRed, 20, {9, 0, 16}, 5);
  for (int i = 0; i < 200; ++i) {
    const Destination to{scene, add_object(scene, {"shape", {}, rng.below(kMirror)}), {}};
    const Vec3d place = Vec3d{0, 0, 22} + rng.point(9);
    if (i % 2 == 0) {
      add_cone(to, {place, 0.4}, {place + rng.point(2), 0.3}, false);
    } else if (i % 4 == 1) {
      add_sphere(to, place, 0.8);
    } else {
      add_box(to, place, place + all_axes(1.0));
    }
  }
  return scene;
}

TEST(ScatteredRays, AgreeWithTheReference) {
  for (const unsigned seed : {1U, 2U}) {
    const Scene scene = kaleidoscope(seed);
    const Picture expected = reference::render(scene, {});
    for (const Isa isa : all_isas())
      EXPECT_LE(compare(render(scene, {.isa = isa}), expected, 1).differing, 5) << name_of(isa);
  }
}

TEST(ScatteredRays, LeavesThatAreFittedForPathsHoldTheSameShapes) {
  Scene scene = kaleidoscope(3);
  const Picture quick = render(scene);
  scene.cameras.push_back(scene.cameras[0]);
  scene.cameras[1].integrator.paths.emplace();
  EXPECT_TRUE(render(scene) == quick);
}

std::vector<std::vector<std::uint32_t>> clusters_of(const std::vector<Bounds>& boxes) {
  std::vector<std::uint32_t> numbers(boxes.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<std::uint32_t> ends;
  split_by_area(numbers, boxes, 16, 0, ends);
  std::vector<std::vector<std::uint32_t>> clusters;
  std::uint32_t start = 0;
  for (const std::uint32_t end : ends)
    clusters.emplace_back(&numbers[std::exchange(start, end)], numbers.data() + end);
  return clusters;
}

TEST(AreaSplit, FillsClustersWhereNothingKeepsTheBoxesApart) {
  const auto clusters = clusters_of(std::vector(kMostSplitByArea, Bounds::around({}, all_axes(1.0F))));
  EXPECT_THAT(clusters, ::testing::Each(::testing::SizeIs(16)));
  EXPECT_EQ(clusters.size(), kMostSplitByArea / 16);
}

TEST(AreaSplit, NeverJoinsHeapsThatLieFarApart) {
  Rng rng(1);
  std::vector<Bounds> boxes(55);
  for (std::size_t i = 0; i < boxes.size(); ++i)
    boxes[i] =
        Bounds::around(narrow(rng.point(1)) + Vec3f{0, 50.0F * static_cast<float>(i % 5), 0}, all_axes(0.2F));
  std::vector<std::uint32_t> heaps;
  for (const std::vector<std::uint32_t>& cluster : clusters_of(boxes)) {
    EXPECT_EQ(cluster.size(), 11);
    for (const std::uint32_t number : cluster) EXPECT_EQ(number % 5, cluster[0] % 5);
    heaps.push_back(cluster[0] % 5);
  }
  EXPECT_THAT(heaps, ::testing::UnorderedElementsAre(0, 1, 2, 3, 4));
}

}  // namespace
}  // namespace glint::test
