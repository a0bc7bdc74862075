// Paths through every lobe, through layers, filters and fog, and what --paths makes of a scene.
#include <numbers>
#include "read/lowering.h"
#include "render/path_gain.h"
#include "render/threads.h"
#include "tests/reference/lobes.h"
#include "tests/support/examples.h"
#include "tests/support/pov_scenes.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

double mean_of(const FloatPicture& picture) {
  double total = 0;
  for (const Color pixel : picture.pixels) total += dot(pixel, all_axes(1 / 3.0F));
  return total / static_cast<double>(picture.pixels.size());
}

const Vec3d kEye = unit(Vec3d{0.5, 0, 1});

/// The floor z = 0 of the last material, under a sky of radiance 1 that is also sampled as a light.
double level_under_sky(Scene scene, Isa isa) {
  scene.cameras = {{.position = kEye,
                    .forward = -kEye,
                    .right = {0, 1, 0},
                    .up = cross(kEye, {0, 1, 0}),
                    .distance = 1e4}};
  scene.cameras[0].integrator.paths = {.importance = true, .next_event = true, .uses_mis = true};
  scene.max_depth = 1;
  scene.white_in_floats = kWhiteLevel;
  scene.images.push_back({.width = 4, .height = 4, .radiances = BulkArray<Color>(16, all_axes(1.0F))});
  scene.images.back().add_cdf(false);
  scene.lights = {{EnvironmentLight{static_cast<std::int32_t>(scene.images.size() - 1)}}};
  add_plane(
      {scene, add_object(scene, {.material = static_cast<std::int32_t>(scene.materials.size() - 1)}), {}}, {},
      {0, 0, 1});
  return mean_of(render_floats(scene, {.isa = isa}, {.width = 2, .height = 2, .samples = 512}));
}

/// By integration over the hemisphere.
double albedo_of(const Bsdf& bsdf) {
  return 2 * std::numbers::pi * integral(100, [&](double z) {
           return integral(100, [&](double turn) {
             const Vec3d to_light =
                 Transform::rotation(360 * turn, {0, 0, 1}).vector({std::sqrt(1 - z * z), 0, z});
             double total = 0;
             for_each_smooth_lobe(bsdf, [&](const auto& lobe) {
               total +=
                   reference::value_of(lobe, {all_axes(1.0), all_axes(1.0)}, {{0, 0, 1}, kEye, to_light}).x;
             });
             return total;
           });
         });
}

TEST(Furnace, EachSmoothLobeShowsItsAlbedo) {
  for (const Bsdf& bsdf : example_bsdfs()) {
    Scene scene;
    scene.materials = {{.pigment = {all_axes(1.0F)}, .bsdf = bsdf}};
    const double albedo = albedo_of(bsdf);
    EXPECT_GT(albedo, 0.05);
    for (const Isa isa : all_isas())
      EXPECT_NEAR(level_under_sky(scene, isa) / albedo, 1, 0.015) << name_of(isa);
  }
}

TEST(Furnace, ALayerOverEachBrdf) {
  const Material varnish{.pigment = {all_axes(1.0F), 0, 0.6F},
                         .bsdf = {.diffuse = {0.2F},
                                  .phong = {all_axes(0.3F), 9},
                                  .reflection = {.color = all_axes(0.25F), .conservation = 1}}};
  Bsdf opaque_part = varnish.bsdf;
  opaque_part.diffuse.weight *= 0.4F;
  const double of_varnish = albedo_of(opaque_part) + 0.25;
  for (const Bsdf& bsdf : example_bsdfs()) {
    Scene scene;
    scene.materials = {
        varnish, {.pigment = {all_axes(1.0F)}, .bsdf = bsdf}, {.bsdf = {.diffuse = {0}}, .stacks = 0}};
    scene.layer_stacks = {{{{0, 1}}}};
    const double expected = of_varnish + 0.6 * 0.75 * albedo_of(bsdf);
    for (const Isa isa : all_isas())
      EXPECT_NEAR(level_under_sky(scene, isa), expected, 0.012) << name_of(isa);
  }
}

/// In the middle of the picture, on the scale where white is 1.
double path_level(const std::string& text, RenderOptions options = {}, int samples = 128) {
  const Scene scene = parse(staged(text), {.paths = true});
  return mean_of(render_floats(
      scene, options,
      {.width = 4, .height = 4, .plane_width = 0.12, .plane_height = 0.12, .samples = samples}));
}

TEST(Furnace, WhatLosesNoLightVanishesBeforeAWhiteSky) {
  const std::string clear = "pigment { rgbt 1 } ";
  for (const std::string& thing :
       {std::string("sphere { 0, 1 }"),
        std::string("union { sphere { -0.7 * x, 1 } sphere { 0.7 * x, 1 } finish { ambient 0.1 } }"),
        std::string("sphere { 0, 1 finish { diffuse 0.3 reflection 0.7 } }"),
        std::string("sphere { 0, 1 pigment { rgbf <1, 1, 1, 0.5> } }"),
        "sphere { 0, 1 " + clear +
            "finish { reflection { 0, 1 fresnel } conserve_energy } interior { ior 1.5 } }",
        "merge { sphere { 0, 1 } sphere { 0.5 * x, 0.8 } " + clear + "interior { ior 1.1 } }",
        std::string("sphere { 0, 1 texture { } texture { pigment { rgbt <1, 1, 1, 0.5> } } }"),
        "sphere { 0, 1 texture { } texture { " + clear + "finish { reflection 0.4 conserve_energy } } }",
        std::string("sphere { 0, 1 texture { bozo texture_map { [0 finish { diffuse 0 reflection 1 }] [1 "
                    "finish { }] } } }"),
        std::string("sphere { 0, 1 } fog { distance 5 rgb 1 }")}) {
    for (const Isa isa : {Isa::kBaseline, best_isa()})
      EXPECT_NEAR(path_level("background { rgb 1 } " + thing, {.max_depth = 40, .isa = isa}, 64), 1, 0.015)
          << thing;
  }
  EXPECT_NEAR(path_level("background { rgb 1 } sphere { 0, 1 finish { diffuse 0.5 } }"), 0.5, 0.002);
}

TEST(Furnace, AMediumDimsAPathByBeersLaw) {
  EXPECT_NEAR(path_level("background { rgb 1 } box { -1, 1 pigment { rgbt 1 } interior { fade_distance 4 "
                         "fade_power 1000 } }"),
              std::exp(-0.5), 0.002);
  EXPECT_NEAR(path_level("plane { -z, 0 finish { diffuse 0 emission 1 } } fog { distance 10 rgb 0 }"),
              std::exp(-1), 0.002);
}

const std::string kWall = "plane { -z, 0 finish { diffuse 0.5 } } ";

TEST(PathConversion, ABrightEmitterIsSampledAndCountsOnceEvenThroughAFilter) {
  // From the origin it fills a cone whose sine is 0.4, at a cosine of 0.8.
  const std::string lamp = "sphere { <3, 0, -4>, 2 finish { diffuse 0 emission 2 } } ";
  const double open = 0.5 * 2 * 0.16 * 0.8;
  EXPECT_EQ(parse(staged(kWall + lamp), {.paths = true}).lights.size(), 1);
  EXPECT_NEAR(path_level(kWall + lamp), open, 0.004);
  const std::string pane = "disc { -0.5 * z, z, 99 pigment { rgbt <0, 0, 0, 0.5> } }";
  EXPECT_NEAR(path_level(kWall + lamp + pane), open / 4, 0.002);
  // Enough lights for a tree of them, which are too faint to add anything.
  const std::string crowd = "#for (I, 1, 40) sphere { <I, 90, -9>, 0.01 finish { emission 2 } } #end ";
  EXPECT_NEAR(path_level(kWall + lamp + pane + crowd), open / 4, 0.002);
}

TEST(PathConversion, DirectLightStaysAndAmbientLightBecomesASky) {
  EXPECT_NEAR(path_level(kWall + "light_source { -1e4 * z, 1 }"), 0.5, 0.001);
  const std::string ambient = "#default { finish { ambient 0.2 } } ";
  EXPECT_NEAR(path_level(ambient + kWall), 0.2, 0.001);
  EXPECT_EQ(path_level(ambient + kWall + "sphere { 0, 20 }"), 0);
  EXPECT_NEAR(path_level("plane { -z, 0 finish { ambient 1 } } sphere { 0, 20 pigment { rgb 0 } }"), 1,
              0.001);
}

TEST(PathConversion, AnAreaLightsShadowIsSoft) {
  EXPECT_NEAR(path_level(kWall + "light_source { <0, 100, -100>, 1 area_light 99 * x, y, 9, 1 }"
                                 "box { <0, 50, -51>, <99, 51, -40> pigment { rgb 0 } }"),
              0.25 * std::sqrt(0.5), 0.01);
}

TEST(PathConversion, WhatIsSeenThroughAFilterIsSeenByTheCamera) {
  const std::string pane =
      "background { rgb 1 } disc { -z, z, 9 pigment { rgbt 1 } } box { -0.9, 0.9 pigment { rgb 0 } ";
  EXPECT_EQ(path_level(pane + "no_image }"), 1);
  EXPECT_EQ(path_level(pane + "no_reflection }"), 0);
}

const std::string kRoom =
    "light_source { <0, 6, -6>, 0.7 } box { -11, <11, 11, 3> finish { ambient 0.1 diffuse 0.8 } }"
    "box { <-9, -11, -4>, <-4, 2, 3> pigment { rgb x } }";

TEST(PathConversion, AClosedRoomKeepsItsBrightnessAndItsColoursBleed) {
  const Framing small{.width = 16, .height = 12, .samples = 32};
  const FloatPicture usual = render_floats(parse(staged(kRoom)), {}, small);
  const Scene scene = parse(staged(kRoom), {.paths = true});
  const FloatPicture paths = render_floats(scene, {}, small);
  EXPECT_NEAR(mean_of(paths) / mean_of(usual), 1.15, 0.15);
  EXPECT_LT(with_path_gain(Renderer(scene, {}), frame_view(scene.cameras[0], {}))
                .integrator.paths->conversion->gain,
            0.6F);
  EXPECT_EQ(usual.at(6, 9).x, usual.at(6, 9).y);
  EXPECT_GT(paths.at(6, 9).x, 1.15 * paths.at(6, 9).y);
}

TEST(PathConversion, ACropOrAnotherThreadCountGivesTheSameBytes) {
  const Scene scene = parse(staged(kRoom), {.paths = true});
  const Framing framing{.width = 40, .height = 20, .samples = 2};
  const Picture full = render(scene, {}, framing);
  Picture part = Picture::blank(1, 1);
  with_threads(3, [&] {
    Renderer(scene, {}).render(frame_view(scene.cameras[0], framing), {33, 17, 1, 1}, part);
  });
  EXPECT_EQ(pixel(part, 0, 0), pixel(full, 33, 17));
}

TEST(PathConversion, TheDepthLimitHolds) {
  const std::string text = "background { rgb 1 } " + kWall;
  EXPECT_EQ(path_level(text, {.max_depth = 0}), 0);
  EXPECT_NEAR(path_level(text, {.max_depth = 1}), 0.5, 0.001);
}

}  // namespace
}  // namespace glint::test
