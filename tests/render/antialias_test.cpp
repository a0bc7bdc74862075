// --antialias: more rays only where neighbours differ.
#include "image/compare.h"
#include "render/ray_tree.h"
#include "render/renderer.h"
#include "render/threads.h"
#include "tests/support/command_fixture.h"
#include "tests/support/random_scene.h"

namespace glint::test {
namespace {

const RenderOptions kAdaptive{.edge_threshold = kDefaultEdgeThreshold};

/// At 32 by 32, a wall of level 204 covers the right quarter of column 15, and all the columns after it.
/// The edge's two pixels are in different tiles.
const std::string kWall =
    "global_settings { ambient_light 1 } camera { right x up y } "
    "box { <-1/128, -9, 1>, <9, 9, 1.001> pigment { rgb 0.8 } finish { ambient 1 } }";

std::uint64_t camera_rays(const RenderOptions& options, std::optional<int> samples = {}) {
  const Scene scene = parse(kWall);
  const View view = frame_view(scene.cameras[0], {.width = 32, .height = 32, .samples = samples});
  Picture picture = Picture::blank(32, 32);
  return Renderer(scene, options).render(view, whole(view), picture).camera;
}

TEST(Antialias, AveragesAnEdge) {
  for (const Isa isa : all_isas()) {
    const Picture picture = render(parse(kWall), {.edge_threshold = 0.05F, .isa = isa}, {32, 32});
    for (const int y : {0, 15, 16, 31}) {
      EXPECT_EQ(pixel(picture, 14, y)[0], 0);
      EXPECT_EQ(pixel(picture, 15, y)[0], 51);
      EXPECT_EQ(pixel(picture, 16, y)[0], 204);
    }
  }
}

TEST(Antialias, OnlyTheEdgeGetsMoreRays) {
  EXPECT_EQ(camera_rays(kAdaptive), 32 * 32 + 2 * 32 * 16);
  EXPECT_EQ(camera_rays(kAdaptive, 50), 32 * 32 + 2 * 32 * 50);
  EXPECT_EQ(camera_rays({.edge_threshold = 0.79F}), 32 * 32 + 2 * 32 * 16);
  EXPECT_EQ(camera_rays({.edge_threshold = 0.81F}), 32 * 32);
}

TEST(Antialias, EachPixelHasOneSampleOrAllOfThemAsItsNeighboursSay) {
  const Scene scene = random_scene(2, 40);
  const Picture coarse = render(scene, {}, {70, 45});
  const Picture fine = render(scene, {}, {.width = 70, .height = 45, .samples = 16});
  Picture expected = coarse;
  int edges = 0;
  for (int i = 0; i < 70 * 45; ++i) {
    const int x = i % 70;
    const int y = i / 70;
    int contrast = 0;
    for (const auto& [dx, dy] : {std::pair{-1, 0}, {1, 0}, {0, -1}, {0, 1}}) {
      const Rgb other = pixel(coarse, std::clamp(x + dx, 0, 69), std::clamp(y + dy, 0, 44));
      for (int c = 0; c < 3; ++c) contrast = std::max(contrast, std::abs(other[c] - pixel(coarse, x, y)[c]));
    }
    if (contrast <= 51) continue;
    std::copy_n(&fine.bytes[fine.offset(x, y)], 3, &expected.bytes[fine.offset(x, y)]);
    ++edges;
  }
  EXPECT_THAT(edges, ::testing::AllOf(::testing::Gt(100), ::testing::Lt(70 * 45 - 100)));
  EXPECT_LE(compare(render(scene, {.edge_threshold = 0.2F}, {70, 45}), expected, 1).differing, 5);
}

TEST(Antialias, BytesDoNotDependOnThreadsOrCrops) {
  const Scene scene = random_scene(3, 200);
  const Framing framing{.width = 70, .height = 50, .samples = 3};
  const Picture full = render(scene, kAdaptive, framing);
  with_threads(5, [&] { EXPECT_TRUE(render(scene, kAdaptive, framing) == full); });
  for (const Region crop : {Region{0, 0, 1, 1}, {13, 7, 40, 21}, {16, 32, 16, 16}, {69, 49, 1, 1}}) {
    Picture part = Picture::blank(crop.width, crop.height);
    Renderer(scene, kAdaptive).render(frame_view(scene.cameras[0], framing), crop, part);
    for (int i = 0; i < crop.width * crop.height; ++i) {
      ASSERT_EQ(pixel(part, i % crop.width, i / crop.width),
                pixel(full, crop.x + i % crop.width, crop.y + i / crop.width));
    }
  }
}

TEST(Antialias, APixelsTreeKeepsEachSampleWithItsDescendants) {
  const Scene scene = parse(with(kWall, "ambient 1 }", "ambient 1 reflection 0.5 }"));
  RayTree tree(16, 20);
  Picture picture = Picture::blank(1, 1);
  Renderer(scene, kAdaptive)
      .render(frame_view(scene.cameras[0], {32, 32}), {16, 20, 1, 1}, picture, {.observer = &tree});
  const std::vector<RayRecord> rays = tree.rays();
  ASSERT_EQ(rays.size(), 2 * 17);
  for (std::size_t i = 0; i < rays.size(); ++i) EXPECT_EQ(rays[i].generation, i % 2);
}

TEST_F(Command, AntialiasTakesAThresholdOnlyAfterAnEqualsSign) {
  const std::string smooth = ok("raytracer --antialias a.xml --ascii -o -");
  EXPECT_EQ(smooth, ok("raytracer --antialias=0.05 a.xml --ascii -o -"));
  EXPECT_NE(smooth, ok("raytracer a.xml --ascii -o -"));
  EXPECT_EQ(ok("raytracer --antialias=1 a.xml -o -"), ok("raytracer a.xml -o -"));
  EXPECT_THAT(ok("raytracer --help"), HasSubstr("\n  --antialias[=T] "));
  expect_failure("raytracer --antialias=2 a.xml", 2, "outside the limits of 0 to 1");
  expect_failure("raytracer --antialias= a.xml", 2, "a number is missing");
}

}  // namespace
}  // namespace glint::test
