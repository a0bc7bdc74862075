// Pixels whose values are worked out from the formulas.
#include "render/ray_tree.h"
#include "render/renderer.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

Rgb grey(int level) { return {level, level, level}; }

std::string metu_with_material(const std::string& type, const std::string& fields) {
  const std::size_t start = kMetu.find("<Materials>");
  return with(
      kMetu, kMetu.substr(start, kMetu.find("<VertexData>") - start),
      "<Materials><Material type='" + type + "'>" + fields +
          "</Material><Material><AmbientReflectance>10 10 10</AmbientReflectance></Material></Materials>");
}

/// Adds a wall of colour 200, before the camera or behind it.
std::string with_wall(const std::string& scene, int z) {
  return with(with(scene, "</VertexData>", "0 0 " + std::to_string(z) + "</VertexData>"), "</Objects>",
              "<Plane><Material>2</Material><Point>5</Point><Normal>0 0 1</Normal></Plane></Objects>");
}

/// The rays of the pixel on the camera's axis.
std::vector<RayRecord> rays_of(const Scene& scene) {
  RayTree tree(0, 0);
  Picture picture = Picture::blank(1, 1);
  Renderer(scene, {}).render(frame_view(scene.cameras[0], {1, 1}), {0, 0, 1, 1}, picture,
                             {.observer = &tree});
  return tree.rays();
}

const std::string kUnlit = "global_settings { ambient_light 0 } ";
const std::string kAmbient = "global_settings { ambient_light 1 } ";
const std::string kWhiteWall = "plane { z, 20 pigment { rgb 1 } finish { ambient 1 diffuse 0 } } ";

TEST(MetuLighting, AmbientDiffuseAndSpecularHeadOn) {
  // The light arrives at 400/2² = 100: 20·ka + 100·kd + 100·0.25.
  EXPECT_EQ(center_color(parse(kMetu)), (Rgb{95, 55, 35}));
  EXPECT_EQ(pixel(render(parse(kMetu)), 0, 0), (Rgb{10, 20, 30}));
}

TEST(MetuLighting, ALightAtSixtyDegrees) {
  // N·L = 0.5 and N·H = cos 30°, so the highlight is 25·0.866¹⁰ = 5.93.
  const Scene scene =
      parse(with(kMetu, "<Position>0 0 0</Position><Int", "<Position>1.7320508 0 -1</Position><Int"));
  EXPECT_EQ(center_color(scene), (Rgb{51, 26, 11}));
}

TEST(MetuLighting, ALightBehindTheSurfaceOrInShadowAddsNothing) {
  EXPECT_EQ(
      center_color(parse(with(kMetu, "<Position>0 0 0</Position><Int", "<Position>5 0 -2.5</Position><Int"))),
      (Rgb{20, 10, 0}));
  EXPECT_EQ(center_color(
                parse(with(kMetu, "<Position>0 0 0</Position><Int", "<Position>0 -2.2 -1.9</Position><Int"))),
            (Rgb{20, 10, 0}));
}

TEST(MetuLighting, AMirrorRayCountsAsABounceAndMissesToBlack) {
  const std::string mirror =
      metu_with_material("mirror", "<MirrorReflectance>0.5 0.25 0</MirrorReflectance>");
  EXPECT_EQ(center_color(parse(mirror)), grey(0));
  EXPECT_EQ(center_color(parse(with_wall(mirror, 1)), {.max_depth = 1}), (Rgb{100, 50, 0}));
  EXPECT_EQ(center_color(parse(with_wall(mirror, 1)), {.max_depth = 0}), grey(0));
}

TEST(MetuLighting, ARayJustAboveTheWeightThresholdIsTracedAndOneJustBelowIsNot) {
  const Scene scene =
      parse(with_wall(metu_with_material("mirror", "<MirrorReflectance>0.1 0.25 0</MirrorReflectance>"), 1));
  EXPECT_EQ(center_color(scene, {.min_weight = 0.25F}), (Rgb{20, 50, 0}));
  EXPECT_EQ(center_color(scene, {.min_weight = 0.25001F}), grey(0));
}

TEST(MetuLighting, AConductorHeadOn) {
  // ((n - 1)² + k²)/((n + 1)² + k²) = 10/18.
  const std::string metal =
      "<MirrorReflectance>1 1 "
      "1</MirrorReflectance><RefractionIndex>2</RefractionIndex><AbsorptionIndex>3</AbsorptionIndex>";
  EXPECT_EQ(center_color(parse(with_wall(metu_with_material("conductor", metal), 1))), grey(111));
}

TEST(MetuLighting, ADielectricHeadOnAbsorbsAlongItsDiameter) {
  // F = 0.04 at both surfaces: 200·0.96²·exp(-2a).
  const std::string glass =
      "<RefractionIndex>1.5</RefractionIndex><AbsorptionCoefficient>0 0.5 1</AbsorptionCoefficient>";
  EXPECT_EQ(center_color(parse(with_wall(metu_with_material("dielectric", glass), -8)), {.max_depth = 2}),
            (Rgb{184, 68, 25}));
}

TEST(MetuLighting, QuickShowsThePigment) {
  EXPECT_EQ(center_color(parse(with(kMetu, "0.5 0.2 0.1", "0.4 0.2 0")), {.quick = true}), (Rgb{102, 51, 0}));
}

TEST(MetuLighting, ClampingByHueScalesAllChannels) {
  const Scene scene = parse(with(kMetu, "400 400 400", "2400 2400 2400"));  // Gives 470, 280 and 210.
  EXPECT_EQ(center_color(scene), (Rgb{255, 255, 210}));
  EXPECT_EQ(center_color(scene, {.keep_hue = true}), (Rgb{255, 152, 114}));
}

TEST(MetuLighting, CullingHidesBacksButKeepsTheirShadows) {
  const std::string screen = with(kMetu, "-4 -2 -1  4 -2 -1  0 -2 -9", "-1 -1 -1  0 1 -1  1 -1 -1");
  EXPECT_EQ(center_color(parse(screen)), (Rgb{255, 190, 140}));
  EXPECT_EQ(center_color(parse(screen), {.cull = true}), (Rgb{20, 10, 0}));
}

TEST(MetuLighting, ALightThatLiesOnASurfaceIsHiddenAtEveryPixelAsInTheCoursesPictures) {
  const std::string walled = with_wall(with(kMetu, "</Materials>", "<Material/></Materials>"), 1);
  const auto with_light_at = [&](const std::string& position) {
    return render(
        parse(with(walled, "<Position>0 0 0</Position><Int", "<Position>" + position + "</Position><Int")),
        {}, {.width = 40});
  };
  EXPECT_TRUE(with_light_at("1 2 1") == with_light_at("1 2 1.01"));
  EXPECT_FALSE(with_light_at("1 2 1") == with_light_at("1 2 0.99"));
}

TEST(SmoothLighting, ANormalThatLeansAwayFromTheRayIsTurnedOnlyForPovRay) {
  Scene scene = parse(
      "light_source { <9, 0, 0> rgb 1 } smooth_triangle { <-1, -1, 1>, <9, 0, 1>, <0, 1, 2>, <9, 0, 1>, <1, "
      "-1, 3>, <9, 0, 1> pigment { rgb 1 } }");
  EXPECT_LT(rays_of(scene).at(0).hit->normal.x, 0);
  scene.conventions = parse(kMetu).conventions;
  EXPECT_GT(rays_of(scene).at(0).hit->normal.x, 0);
}

TEST(UppsalaLighting, LightsDoNotFadeAndMirrorsSeeTheBackground) {
  EXPECT_EQ(center_color(parse(kUppsala)), (Rgb{204, 51, 0}));
  EXPECT_EQ(center_color(parse(with(kUppsala, "reflect=\"0\"", "reflect=\"0.5\""))), (Rgb{204, 51, 51}));
  EXPECT_EQ(center_color(parse(with(kUppsala, "0.25", "0.2")), {.quick = true}), (Rgb{255, 51, 0}));
}

TEST(PovLighting, PhongHighlightsTakeThePigmentOnlyIfMetallic) {
  const std::string scene =
      kUnlit +
      "light_source { 0 rgb 1 } sphere { 3 * z, 1 pigment { rgb <1, 0.5, 0> } finish { diffuse 0.4 phong 0.4 "
      "} }";
  EXPECT_EQ(center_color(parse(scene)), (Rgb{204, 153, 102}));
  EXPECT_EQ(center_color(parse(with(scene, "phong 0.4", "phong 0.4 metallic"))), (Rgb{204, 102, 0}));
}

TEST(PovLighting, AShadowThroughTwoFiltersIsTintedByBoth) {
  const std::string scene =
      kUnlit +
      "light_source { <6, 0, 2> rgb 2 } plane { z, 10 pigment { rgb 1 } finish { diffuse 0.625 } } "
      "plane { x, 2 pigment { rgbf <1, 0.5, 1, 0.8> } } plane { x, 4 pigment { rgbt <1, 1, 1, 0.5> } }";
  EXPECT_EQ(center_color(parse(scene)), (Rgb{102, 51, 102}));
}

TEST(PovLighting, AShadowThroughASharedEdgeIsTintedOnce) {
  const std::string scene =
      kUnlit +
      "light_source { <6, 0, 2> rgb 2 } plane { z, 10 pigment { rgb 1 } finish { diffuse 0.625 } } "
      "union { triangle { <3, 0, 4>, <3, 0, 8>, <3, 2, 6> } triangle { <3, 0, 4>, <3, 0, 8>, <3, -2, 6> } "
      "pigment { rgbt 0.4 } }";
  EXPECT_EQ(center_color(parse(scene)), grey(102));
}

TEST(PovLighting, AFilterOfIndexOneCostsNoDepth) {
  const std::string scene =
      kAmbient + kWhiteWall + "sphere { 3 * z, 1 pigment { rgbf <1, 1, 1, 0.5> } finish { ambient 0 } }";
  constexpr ReadOptions kNyu{.rules = PovRules::kNyu};
  EXPECT_EQ(center_color(parse(scene, kNyu), {.max_depth = 0}), grey(64));
  EXPECT_EQ(center_color(parse(with(scene, "ambient 0 }", "ambient 0 ior 1.2 }"), kNyu), {.max_depth = 1}),
            grey(0));
  // POV-Ray itself stops a ray that has no bounce left.
  EXPECT_EQ(center_color(parse(scene, {.rules = PovRules::kPovRay}), {.max_depth = 0}), grey(0));
  EXPECT_EQ(center_color(parse(scene, {.rules = PovRules::kPovRay}), {.max_depth = 1}), grey(64));
}

TEST(PovLighting, SnellsLaw) {
  const std::vector<RayRecord> rays =
      rays_of(parse("plane { -z, 0 pigment { rgbt 1 } interior { ior 1.5 } rotate 45 * y translate z }"));
  ASSERT_EQ(rays.size(), 2);
  EXPECT_NEAR(length(cross(rays[1].direction, rays[0].hit->normal)), std::sin(radians(45)) / 1.5, 1e-6);
}

TEST(PovLighting, TheCriticalAngle) {
  // The camera is inside the glass, whose critical angle is asin(1/1.5) = 41.81°.
  const auto at_angle = [](const std::string& degrees) {
    return rays_of(parse("plane { z, 0 pigment { rgbf 0.5 } interior { ior 1.5 } rotate " + degrees +
                         " * y translate z }"));
  };
  EXPECT_EQ(at_angle("41.8").at(0).refraction, SpawnOutcome::kTraced);
  const std::vector<RayRecord> beyond = at_angle("41.82");
  EXPECT_EQ(beyond.at(0).refraction, SpawnOutcome::kTotallyReflected);
  EXPECT_EQ(beyond.at(1).weight, all_axes(1.0F));
}

TEST(PovLighting, NestedSolidsBendByTheRatioOfTheirIndices) {
  const auto slab = [](const std::string& depths, const std::string& ior) {
    return "box { " + depths + " pigment { rgbt 1 } interior { ior " + ior + " } rotate 30 * y }";
  };
  const std::vector<RayRecord> rays =
      rays_of(parse(slab("<-50, -50, 1>, <50, 50, 9>", "1.5") + slab("<-40, -40, 3>, <40, 40, 5>", "1.2")));
  ASSERT_EQ(rays.size(), 5);
  const std::array indices{1.0, 1.5, 1.2, 1.5, 1.0};
  for (std::size_t i = 0; i < rays.size(); ++i) {
    EXPECT_NEAR(indices[i] * length(cross(rays[i].direction, rays[0].hit->normal)), 0.5, 1e-5) << i;
  }
}

TEST(PovLighting, ACheckerOnAFloorAtZeroDoesNotFlicker) {
  const Scene scene = parse(kAmbient +
                            "camera { location <0.5, 3, 0.2> look_at <0.5, 0, 0.5> angle 5 } plane { y, 0 "
                            "pigment { checker rgb x, rgb z } finish { ambient 1 } }");
  const Picture picture = render(scene, {}, {.width = 32, .height = 32});
  for (int i = 0; i < 32 * 32; ++i) ASSERT_EQ(pixel(picture, i % 32, i / 32), (Rgb{255, 0, 0}));
}

TEST(Ties, WithinAMeshTheEarlierTriangleWins) {
  const std::string scene = with(with(kMetu, "-4 -2 -1  4 -2 -1  0 -2 -9", "-4 -2 -1  4 -2 -1  0 5 -1"),
                                 "2 3 4\n", repeated("2 3 4\n", 40));
  EXPECT_EQ(rays_of(parse(scene))[0].hit.value_or(HitRecord{.triangle = kNone}).triangle, 0);
}

TEST(Filters, WhatIsBeyondTheLightCastsNoShadow) {
  const std::string scene =
      kUnlit +
      "light_source { <0, 0, -4> rgb 1 } plane { z, 5 pigment { rgb 1 } finish { diffuse 0.8 } } "
      "box { <-1, -1, -2>, <1, 1, -1> pigment { rgbf 1 } } ";
  EXPECT_EQ(center_color(parse(scene + "plane { z, -4.5 }")), grey(204));
  EXPECT_EQ(center_color(parse(scene + "sphere { <0, 0, -3>, 0.5 }")), grey(0));
}

TEST(Filters, OnlyTheClearSquaresOfACheckerReflectTotally) {
  const auto refraction = [](const std::string& squares) {
    return rays_of(
               parse("#version 3.7; camera { look_at <0.5, 0.3, 0.5> } box { <-9, -9, -9>, <9, 0.3, 9> "
                     "pigment { checker " +
                     squares + " } interior { ior 1.5 } }"))[0]
        .refraction;
  };
  EXPECT_EQ(refraction("rgbf 1, rgb 1"), SpawnOutcome::kTotallyReflected);
  EXPECT_EQ(refraction("rgb 1, rgbf 1"), SpawnOutcome::kNotSpawned);
}

}  // namespace
}  // namespace glint::test
