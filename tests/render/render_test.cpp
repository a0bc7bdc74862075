// Whole pictures: against the reference tracer, and against each other.
#include <fmt/format.h>

#include <set>

#include "base/failure.h"
#include "image/compare.h"
#include "render/renderer.h"
#include "render/threads.h"
#include "tests/reference/tracer.h"
#include "tests/support/examples.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

class EachSeed : public ::testing::TestWithParam<unsigned> {};

TEST_P(EachSeed, AgreesWithTheReferenceOnEveryInstructionSet) {
  const unsigned seed = GetParam();
  Scene scene = random_scene(seed, seed == 10 || seed == 11 ? 220 : 27);
  if (seed == 5 || seed == 3) scene.cameras[0].samples = 4;
  if (seed == 8) {
    scene.cameras[0].projection = Orthographic{};
    scene.cameras[0].plane_width = scene.cameras[0].plane_height = 11;
  }
  RenderOptions options{.cull = seed == 4, .quick = seed == 6, .keep_hue = seed == 7};
  const Picture expected = reference::render(scene, options);
  for (const Isa isa : all_isas()) {
    options.isa = isa;
    // Rounding may send a few of the 1,295 pixels' rays to the other side of an edge.
    EXPECT_LE(compare(render(scene, options), expected, 1).differing, 5) << name_of(isa);
  }
}

INSTANTIATE_TEST_SUITE_P(Render, EachSeed, ::testing::Values(0U, 1U, 2U, 4U, 5U, 6U, 7U, 8U, 9U, 10U, 29U));
INSTANTIATE_TEST_SUITE_P(SlowRender, EachSeed, ::testing::Values(3U, 11U));

TEST(Render, TheRandomScenesHaveEveryKindOfShapeAndOfUnseenLight) {
  const Scene scene = random_scene(0, 27);
  scene.shapes.for_each_kind(
      []<typename Shape>(const std::vector<Shape>& shapes) { EXPECT_FALSE(shapes.empty()) << Shape::kName; });
  // The reference cannot sample the other lights, and pdf_test.cpp does not compile without a check of each.
  for_each_kind<Light::Kind>([&]<typename Kind>(const Kind& kind) {
    const auto is_one = [](const Light& light) { return std::holds_alternative<Kind>(light.kind); };
    EXPECT_NE(std::ranges::any_of(scene.lights, is_one), VisibleLight<Kind>) << Light::Kind(kind).index();
  });
}

TEST(Render, TheRandomScenesShowTheirLayersAndMedia) {
  const Scene scene = random_scene(29, 27);
  const auto change_by = [&](const std::function<void(Scene&)>& remove) {
    Scene without = scene;
    remove(without);
    return compare(render(scene), render(without), 1).differing;
  };
  // Each is more than the comparison with the reference forgives.
  EXPECT_GT(change_by([](Scene& s) { s.atmosphere.pop_back(); }), 20);
  EXPECT_GT(change_by([](Scene& s) { s.sky.reset(); }), 20);
  EXPECT_GT(change_by([](Scene& s) { s.media.assign(s.media.size(), {.density = 0}); }), 20);
  EXPECT_GT(change_by([](Scene& s) { s.layer_stacks[0][0].layers.pop_back(); }), 20);
}

class EachIsa : public ::testing::TestWithParam<int> {};

TEST_P(EachIsa, IsAmongThoseThatTheOtherTestsRun) {
  const auto isa = static_cast<Isa>(GetParam());
  if (best_isa(isa) != isa)
    GTEST_SKIP() << "this machine lacks " << name_of(isa) << ", so no test covers its kernels";
  EXPECT_THAT(all_isas(), ::testing::Contains(isa));
}

INSTANTIATE_TEST_SUITE_P(Render, EachIsa, ::testing::Range(0, static_cast<int>(kIsaNames.size())),
                         [](const auto& each) { return std::string(kIsaNames[each.param]); });

TEST(Render, BytesDoNotDependOnTheThreadCount) {
  const Scene scene = random_scene(1, 400);
  std::vector<Picture> pictures;
  for (const int threads : {1, 2, 7}) {
    with_threads(threads, [&] {
      EXPECT_EQ(thread_count(), threads);
      pictures.push_back(render(scene, {}, {.width = 150}));
    });
    EXPECT_TRUE(pictures.back() == pictures.front()) << threads;
  }
}

TEST(Render, SizesThatAreNoMultipleOfTheTile) {
  Scene scene = random_scene(2, 9);
  for (const auto& [width, height] : {std::pair{1, 1}, {15, 17}, {16, 16}, {65, 3}, {2, 33}}) {
    scene.cameras[0].width = width;
    scene.cameras[0].height = height;
    EXPECT_LE(compare(render(scene), reference::render(scene, {}), 1).differing, width * height / 190)
        << width << " by " << height;
  }
}

TEST(Render, ACropHasTheBytesOfTheFullPicture) {
  const Scene scene = random_scene(3, 200);
  const Framing framing{.width = 100, .height = 70, .samples = 3};
  const Picture full = render(scene, {}, framing);
  for (const Region crop : {Region{0, 0, 1, 1}, {13, 7, 70, 41}, {64, 32, 36, 38}, {99, 69, 1, 1}}) {
    Picture part = Picture::blank(crop.width, crop.height);
    Renderer(scene, {}).render(frame_view(scene.cameras[0], framing), crop, part);
    for (int i = 0; i < crop.width * crop.height; ++i) {
      ASSERT_EQ(pixel(part, i % crop.width, i / crop.width),
                pixel(full, crop.x + i % crop.width, crop.y + i / crop.width));
    }
  }
}

TEST(Render, SamplesAreStratified) {
  EXPECT_EQ(PixelSampler(1).in_pixel()[0].x, 0.5F);
  EXPECT_EQ(PixelSampler(1).in_pixel()[0].y, 0.5F);
  for (const int count : {2, 3, 6, 10, 50}) {
    std::set<int> columns;
    std::set<int> rows;
    for (int sample = 0; sample < count; ++sample) {
      const SamplePoint point = PixelSampler(count).in_pixel()[sample];
      columns.insert(static_cast<int>(point.x * static_cast<float>(count)));
      rows.insert(static_cast<int>(point.y * static_cast<float>(count)));
    }
    EXPECT_EQ(columns.size(), count);
    EXPECT_EQ(rows.size(), count);
  }
}

TEST(Render, SamplesAverageAnEdge) {
  const Scene scene = parse(
      "global_settings { ambient_light 1 } box { <0.25, -9, 1>, <9, 9, 1.001> pigment { rgb 0.8 } finish { "
      "ambient 1 } }");
  EXPECT_EQ(pixel(render(scene, {}, {.width = 1, .samples = 16}), 0, 0), (Rgb{51, 51, 51}));
}

/// A convex shape that is lit from the camera has no shadow, and has nothing to mirror but the black sky.
int speckles(const std::string& shape, const std::string& camera, const std::string& target) {
  const Scene scene =
      parse("background { rgb z } camera { location " + camera + " look_at " + target + " } light_source { " +
            camera + " rgb <1e6, 0, 0> } object { " + shape + " pigment { rgb 1 } finish { reflection 1 } }");
  int count = 0;
  for (const Isa isa : all_isas()) {
    const Picture picture = render(scene, {.max_depth = 1, .isa = isa}, {.width = 96});
    int covered = 0;
    for (std::size_t i = 0; i < picture.bytes.size(); i += 3) {
      covered += picture.bytes[i] > 0 ? 1 : 0;
      count += picture.bytes[i + 2] == 255 ? 0 : 1;  // The mirror ray met its own surface.
    }
    const Picture outline = render(scene, {.quick = true, .isa = isa}, {.width = 96});
    for (std::size_t i = 0; i < picture.bytes.size(); i += 3) {
      count += outline.bytes[i] > 2 && picture.bytes[i] == 0 ? 1 : 0;
    }
    EXPECT_GT(covered, 50) << shape;
  }
  return count;
}

TEST(Render, LargeCoordinatesShowNoSpeckle) {
  for (const char* shape : {"sphere { 0, 4 }", "sphere { 0, 1 scale <5, 1, 3> }", "box { -3, 3 }",
                            "cylinder { -3, 3, 2 }", "cone { -3, 3, 3, 0 }", "plane { y, -3 }",
                            "triangle { -3000 * x, <2000, 1, 3000>, <3000, 0, -2000> }",
                            "sphere { -5000 * y, 4998 }", "polygon { 4, <-5, -5>, <5, -5>, <5, 5>, <-5, 5> }",
                            "quadric { <1, 0, 1>, 0, 0, -4 }", "quadric { <1, 0, 1>, 0, y, -4 }"}) {
    EXPECT_EQ(speckles(std::string(shape) + " rotate <10, 20, 5>", "<3, 9, -12>", "0"), 0) << shape;
    EXPECT_EQ(speckles(std::string(shape) + " rotate <10, 20, 5> translate <7000, -5000, 9000>",
                       "<7003, -4991, 8988>", "<7000, -5000, 9000>"),
              0)
        << shape;
    EXPECT_EQ(speckles(std::string(shape) + " rotate <10, 20, 5> scale 1000", "<3000, 9000, -12000>", "0"), 0)
        << shape;
  }
}

TEST(Render, SurfacesThatCoincideDoNotSpeckle) {
  const auto bar = [](const std::string& size, const std::string& color) {
    return "box { -0.5, 0.5 scale " + size + " rotate <45, 0, 10> translate <3, 2, -3> pigment { rgb " +
           color + " } finish { ambient 1 } }";
  };
  const std::string first =
      "global_settings { ambient_light 1 } camera { location <1, 12, 8> look_at <3, 2, -3> angle 5 }" +
      bar("<10, 3.5, 3.5>", "x");
  for (const Isa isa : all_isas()) {
    EXPECT_TRUE(render(parse(first + bar("<3.5, 3.5, 10>", "y")), {.isa = isa}, {.width = 64}) ==
                render(parse(first), {.isa = isa}, {.width = 64}));
  }
}

TEST(Render, AThousandBouncesNeedNoDeepStack) {
  const Scene scene = parse(
      "global_settings { ambient_light 1 } sphere { 0, 5 pigment { rgb 1 } finish { ambient 0.1 / 255 "
      "reflection 1 } }");
  EXPECT_EQ(center_color(scene, {.max_depth = 1000}), (Rgb{100, 100, 100}));
}

TEST(Render, RaysThatSplitWithoutEndAreRefused) {
  const std::string glass = " pigment { rgbt 1 } finish { reflection 1 } }";
  const Scene scene = parse("sphere { 0, 1" + glass + "sphere { 0, 2" + glass + "sphere { 0, 3" + glass);
  EXPECT_THAT([&] { render(scene, {.max_depth = 200}, {.width = 1}); },
              ::testing::ThrowsMessage<Failure>(HasSubstr("rays keep splitting")));
}

TEST(Render, NoRayLeavesAClosedConeAtItsRim) {
  const Scene scene = parse(
      "background { rgb 1 } camera { location <0.1, 0.2, 0.3> look_at <0.6, 1, 0.8> angle 0.0005 } "
      "cone { -y, 2, y, 1 }");
  for (const Isa isa : all_isas()) {
    EXPECT_THAT(render(scene, {.isa = isa}, {.width = 64}).bytes, ::testing::Each(0)) << name_of(isa);
  }
}

TEST(Render, AnEnlargedInstanceDoesNotShadowItself) {
  std::string text = with(kMetu, "-4 -2 -1  4 -2 -1  0 -2 -9", "-7 -3 2  7 -3 -2.1  0.3 9 0.07");
  text = with(text, "<Objects>", R"(<ShadowRayEpsilon>0</ShadowRayEpsilon>
    <Transformations><Scaling id="1">1000 1000 1000</Scaling><Translation id="1">0 0 -9</Translation>
    <Translation id="2">0 0 -99</Translation></Transformations><Objects>
    <MeshInstance baseMeshId="1" resetTransform="true"><Transformations>s1 t1</Transformations></MeshInstance>)");
  text = with(with(text, "<Faces>", "<Transformations>t2</Transformations><Faces>"), "400 400 400",
              "1e9 1e9 1e9");
  const Picture picture = render(parse(with(text, "-1 1 -1 1", "-0.5 0.5 -0.5 0.5")), {}, {.width = 64});
  EXPECT_THAT(picture.bytes, ::testing::Each(255));
}

TEST(Render, TilesOfSkyHideNoSpeckAtAnyPlace) {
  // Each speck covers only the centre of one pixel, at a tile's corner or next to it.
  for (const auto& [x, y] : {std::pair{31, 31}, {32, 32}, {47, 16}, {48, 47}, {63, 63}, {17, 46}}) {
    const Scene scene = parse(fmt::format(
        "background {{ rgb <0, 0, 0.4> }} camera {{ right x up y }} sphere {{ <{}, {}, 64>, 0.2 }}", x - 31.5,
        31.5 - y));
    for (const Isa isa : all_isas()) {
      const Picture picture = render(scene, {.isa = isa}, {64, 64});
      EXPECT_EQ(pixel(picture, x, y), (Rgb{0, 0, 0})) << x << ',' << y;
      EXPECT_EQ(std::count(picture.bytes.begin(), picture.bytes.end(), 102), 64 * 64 - 1);
    }
  }
}

TEST(Render, TilesOfSkyCountTheirRays) {
  const Scene scene = parse("sphere { -5 * z, 1 }");
  const View view = frame_view(scene.cameras[0], {.width = 70, .height = 50, .samples = 3});
  Picture picture = Picture::blank(70, 50);
  EXPECT_EQ(Renderer(scene, {}).render(view, whole(view), picture).camera, 70 * 50 * 3);
}

TEST(Render, TheCornerOfARoomHasNoDarkSeam) {
  // The picture's diagonal runs exactly along the edge where the two walls meet.
  std::string text = with(kMetu, "0 0 -3\n-4 -2 -1  4 -2 -1  0 -2 -9",
                          "0 0 9  -10 10 0  -10 10 -900  -10 -900 -5  900 10 -5");
  text = with(with(text, "2 3 4", "2 3 4  3 2 5"), "400 400 400", "1e12 1e12 1e12");
  const Scene scene = parse(with(text, "<Cameras>", "<ShadowRayEpsilon>1e-3</ShadowRayEpsilon><Cameras>"));
  for (const Isa isa : all_isas()) {
    const Picture picture = render(scene, {.isa = isa}, {.width = 200});
    for (int i = 0; i < 90; ++i) EXPECT_EQ(pixel(picture, i, i), (Rgb{255, 255, 255})) << i;
  }
}

}  // namespace
}  // namespace glint::test
