// POV-Ray's blobs, swept outlines, text, isosurfaces and their kin. known_pixels.txt holds their pictures.
#include "image/heights.h"
#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"
#include "tests/support/sample_images.h"

namespace glint::test {
namespace {

/// Each is solid round the origin, and the z axis meets its front at z = -1, head on.
const std::vector<std::pair<std::string, std::string>> kUnitSolids{
    {"blob", "threshold 0.5625 sphere { 0, 2, 1 }"},
    {"superellipsoid", "<0.4, 0.7>"},
    {"prism", "-1, 1, 5, <-1, -1>, <1.2, -1>, <1, 1>, <-1, 1>, <-1, -1>"},
    {"lathe", "4, -y, <1, -1>, <1, 1>, y"},
    {"sor", "4, <1, -2>, <1, -1>, <1, 1>, <1, 2>"},
    {"sphere_sweep", "linear_spline 2, -x, 1, 2 * x, 1"},
    {"isosurface",
     "function { x * x + y * y + z * z - 1 } contained_by { box { -2, 2 } } max_gradient 8 "
     "all_intersections"},
    {"polynomial", "4, xyz(4, 0, 0): 1, xyz(0, 4, 0): 1, xyz(0, 0, 4): 1, xyz(0, 0, 0): -1"},
    {"text", R"(ttf "cyrvetic.ttf" "I" 2, 0 translate <-0.04, -0.3, -1> scale <20, 4, 1>)"}};

class EachSolid : public ::testing::TestWithParam<std::pair<std::string, std::string>> {
 protected:
  static std::string solid(const std::string& modifiers = "") {
    return GetParam().first + " { " + GetParam().second + ' ' + modifiers + " } ";
  }
};

TEST_P(EachSolid, IsMetWhereItIsPlaced) {
  const std::string declared =
      "#declare N = x; #declare O = " + solid("scale 3 rotate 90 * y translate 5 * y");
  EXPECT_LT(length(value_of("trace(O, <-9, 5, 0>, x)", declared) - Vec3f{-3, 5, 0}), 1e-3);
  EXPECT_LT(length(value_of("N", declared + "#declare P = trace(O, <-9, 5, 0>, x, N);") - Vec3f{-1, 0, 0}),
            1e-2);
  EXPECT_EQ(value_of("<inside(O, <-2.9, 5, 0>), inside(O, <-3.1, 5, 0>), inside(O, 0)>", declared),
            (Vec3f{1, 0, 0}));
}

TEST_P(EachSolid, CutsAndIsCutAndClipped) {
  const std::string red = "pigment { rgb x } finish { emission 1 }";
  const std::string green = "pigment { rgb y } finish { emission 1 }";
  EXPECT_EQ(seen("difference { box { <-3, -3, 0>, 3 " + red + " } " + solid(green) + "}"), (Rgb{0, 255, 0}));
  EXPECT_EQ(seen("intersection { plane { -z, 0 " + red + " } " + solid(green) + "}"), (Rgb{255, 0, 0}));
  EXPECT_EQ(seen(solid(green + " clipped_by { plane { -z, 0 } }")), (Rgb{0, 255, 0}));
  EXPECT_EQ(seen(solid(green + " clipped_by { plane { -z, -1.5 } }")), (Rgb{0, 0, 0}));
}

TEST_P(EachSolid, AsGlassHasTwoSurfacesForSightAndForShadows) {
  const std::string glass =
      solid("pigment { rgbf <0.8, 0.6, 1, 1> } finish { diffuse 0 } interior { ior 1.3 }");
  EXPECT_EQ(seen("background { rgb 1 }" + glass), (Rgb{163, 92, 255}));
  EXPECT_EQ(seen("light_source { -5 * z, 1 } plane { z, 3 }" + glass), (Rgb{104, 33, 255}));
}

TEST_P(EachSolid, IsNamedInAPixelsReport) {
  const Sandbox box;
  box.write("a.pov", staged(solid()));
  EXPECT_THAT(box.run("raytracer -x 9 -y 9 --pixel 4,4 a.pov").out, HasSubstr(GetParam().first));
}

INSTANTIATE_TEST_SUITE_P(PovShapes, EachSolid, ::testing::ValuesIn(kUnitSolids),
                         [](const auto& each) { return each.param.first; });

TEST(PovShapes, AParametricSurfaceLooksLikeTheShapeThatItDescribes) {
  EXPECT_TRUE(
      look_alike("parametric { function { cos(u) } function { v } function { sin(u) } <0, -1>, <2 * pi, 1> "
                 "contained_by { box { -2, 2 } } }",
                 "cylinder { -y, y, 1 open }"));
  EXPECT_TRUE(look_alike(
      "parametric { function { u } function { v } function { 0 } -3, 3 contained_by { sphere { 0, 2 } } }",
      "disc { 0, z, 2 }"));
}

TEST(PovShapes, BadInputIsLocated) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"blob { threshold 1 }", "1:8: a blob needs at least one component"},
           {"blob { cylinder { x, x, 1, 1 } }", "1:8: both ends are at the same point"},
           {"lathe { cubic_spline 3, x, y, x }", "1:22: this shape needs at least 4 points, not 3"},
           {"lathe { bezier_spline 5, x, y, x, y, x }", "needs four points for each piece"},
           {"lathe { 1e9 }", "1:9: this is past the limit of 100,000 points"},
           {"prism { quadratic_spline 0, 1, 4, 0, x, y, -x }", "1:9: this prism's outline is open"},
           {"sor { 4, <1, 0>, <1, 2>, <1, 1>, <1, 3> }", "1:7: a sor's points must rise"},
           {"sphere_sweep { 2, 0, 1, x, 1 }", "'linear_spline', 'cubic_spline' or 'b_spline'"},
           {"ovus { -1, 1 }", "1:8: an ovus's radii cannot be negative"},
           {"poly { 36, <1> }", "1:8: this power must be from 2 to 35, not 36"},
           {R"(text { ttf "absent.ttf" "a" 1, 0 })", "1:8: cannot find the font 'absent.ttf'"},
           {R"(text { ttf "woods.inc" "a" 1, 0 })", "1:8: cannot read the font 'woods.inc'"},
           {R"(height_field { png "absent.png" })", "1:20: cannot find the image 'absent.png'"},
           {"height_field { function 1, 9 { x } }",
            "1:16: a height field needs at least two heights each way"},
           {"height_field { function 1e5, 1e5 { x } }", "limit of 100 million heights"},
           {"isosurface { function { x } accuracy 0 }", "1:38: accuracy must be above zero"},
           {"isosurface { function { rand(x) } }", "1:25: rand() cannot be used in the function of a shape"},
           {"#declare F = function { x } #for (I, 1, 30) #declare G = function { F(x + 1, y, z) * F(sin(x), "
            "y, z) }"
            "#undef F #declare F = function { G(x, y, z) } #undef G #end isosurface { function { F(x, y, z) "
            "} }",
            "past the limit of 101,000 steps"}})
    EXPECT_THAT(errors_of(text), HasSubstr(message)) << text;
}

TEST(PovShapes, WhatPovRayForgivesEarnsAWarning) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"prism { 0, 1, 3, 0, x, y }",
            "1:9: warning: the prism does not end at the point where it starts"},
           {"blob { threshold 0 sphere { 0, 1, 1 } }", "threshold is not above zero"},
           {"superellipsoid { <-1, 1> }", "negative exponent"},
           {"isosurface { function { 9 * x } }", "1:14: warning: this function has a gradient of 9 or more"},
           {"text { ttf \"timrom.ttf\" \"é\" 1, 0 }", "what is not ASCII is left blank"}})
    EXPECT_THAT(warnings_of(text), HasSubstr(message)) << text;
}

TEST(PovShapes, AFunctionThatIsNotANumberOrAlwaysZeroEnds) {
  const std::string rest = " } max_gradient 1e6 accuracy 1e-9 open finish { emission 1 } }";
  EXPECT_EQ(seen("isosurface { function { sqrt(-2 - x * x)" + rest), (Rgb{0, 0, 0}));
  EXPECT_EQ(seen("isosurface { function { 1e-9 + 0 * x" + rest), (Rgb{0, 0, 0}));
}

TEST(PovShapes, AMissingFontMattersOnlyWhereItsTextIsUsed) {
  const std::string declared = "#declare T = text { ttf \"timrom.ttf\" \"a\" 1, 0 }\nsphere { 0, 1 }\n";
  const ReadOptions bare{.seeks_installed_includes = false};
  EXPECT_EQ(warnings_of(declared, bare), "");
  EXPECT_THROW(parse(declared + "object { T }", bare), std::exception);
}

TEST(PovShapes, LettersShareTheirOutlinesAndUnicodeNeedsItsCharset) {
  const Scene scene = parse(R"(global_settings { charset utf8 } text { ttf "cyrvetic" "Ж Ж\u0416a" 1, 0 })");
  const std::vector<Prism>& letters = scene.shapes.of<Prism>();
  ASSERT_EQ(letters.size(), 4);
  EXPECT_EQ(&*letters[0].outline, &*letters[1].outline);
  EXPECT_EQ(&*letters[0].outline, &*letters[2].outline);
  EXPECT_NE(letters[0].outline, letters[3].outline);
}

TEST(PovShapes, ASceneWithNoTextLoadsNoFreeType) {
  const Sandbox box;
  box.write("plain.pov", "sphere { 0, 1 }");
  box.write("text.pov", R"(text { ttf "timrom.ttf" "a" 1, 0 })");
  EXPECT_THAT(box.run("LD_DEBUG=files raytracer --check text.pov").err, HasSubstr("freetype"));
  EXPECT_THAT(box.run("LD_DEBUG=files raytracer --check plain.pov").err,
              ::testing::Not(HasSubstr("freetype")));
}

TEST(PovShapes, HeightsComeFromGreysOrFromRedAndGreen) {
  using ::testing::ElementsAre;
  EXPECT_THAT(decode_heights("P2 2 1 1000 0 1000", 9).levels, ElementsAre(0, 65'535));
  EXPECT_THAT(decode_heights("P5 2 1 65535\n" + bytes_of({1, 2, 255, 0}), 9).levels,
              ElementsAre(0x0102, 0xFF00));
  EXPECT_THAT(decode_heights(tga_of(2, {{1, 2, 3, 255}, {200, 0, 9, 255}}), 9).levels,
              ElementsAre(0x0102, 200 << 8));
  // A Targa with two colours in its palette, whose indices are the heights.
  const std::string indexed =
      bytes_of({0, 1, 1, 0, 0, 2, 0, 24, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0x20, 9, 9, 9, 7, 7, 7, 1, 0});
  EXPECT_THAT(decode_heights(indexed, 9).levels, ElementsAre(256, 0));
  EXPECT_ANY_THROW(decode_heights("P2 2 2 9 1 2 3", 9));
  EXPECT_ANY_THROW(decode_heights("P2 2 2 9 1 2 3 4", 3));
}

}  // namespace
}  // namespace glint::test
