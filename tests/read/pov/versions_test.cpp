// What POV-Ray 3.7 makes of each language version, and what it forgives. The levels are those that it draws.
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

int level_of(const std::string& scene, const ReadOptions& options = {}) {
  return center_color(parse(scene, options))[0];
}

TEST(PovVersions, NyusRulesAreOnlyForItsSubset) {
  const std::string nyu =
      "// plane #if\nsphere { <0, 0, 3>, 1 pigment { color rgbf 0.5 } interior { ior 1 } } ";
  EXPECT_EQ(parse(nyu).max_depth, 5);
  for (const char* more :
       {"plane { <0, 1, 0>, 0 }", "box { 0, x }", "#declare A = 1;", "background { rgb 0 }"}) {
    EXPECT_EQ(parse(nyu + more).max_depth, 4) << more;
    EXPECT_EQ(parse(nyu + more, {.rules = PovRules::kNyu}).max_depth, 5) << more;
  }
}

TEST(PovVersions, GammaIsStatedOrImpliedByTheLastVersion) {
  const std::string linear = "global_settings { assumed_gamma 1 } ";
  for (const auto& [start, level] :
       std::vector<std::pair<std::string, int>>{{"", 51},
                                                {"#version 3.6; ", 51},
                                                {"#version 3.7; ", 124},
                                                {"#version 3.7; #version 3.5; ", 51},
                                                {"#include \"colors.inc\" ", 124},
                                                {"#version 3.6; #include \"colors.inc\" ", 51},
                                                {linear, 124},
                                                {"#version 3.7; global_settings { assumed_gamma srgb } ", 51},
                                                {linear + "global_settings { assumed_gamma 2.2 } ", 124}}) {
    EXPECT_EQ(level_of(start + "background { rgb 0.2 }"), level) << start;
  }
  EXPECT_EQ(level_of(linear + "background { rgb 0.2 }", {.rules = PovRules::kNyu}), 51);
}

TEST(PovVersions, FiltersAndBackgroundsChangedWithThreePointSeven) {
  const std::string plain = "global_settings { assumed_gamma srgb } ";
  const std::string filter =
      plain + "plane { z, 1 pigment { rgbf <0.5, 0, 0, 0.8> } finish { ambient 0.8 } } ";
  EXPECT_EQ(level_of(filter), 61);
  EXPECT_EQ(level_of(filter + "#version 3.7;"), 20);
  EXPECT_EQ(level_of("#version 3.7; " + filter + "#version 3.6;"), 61);
  EXPECT_EQ(level_of(plain + "background { rgbt <0.8, 0, 0, 0.75> }"), 204);
  EXPECT_EQ(level_of("#version 3.7; " + plain + "background { rgbt <0.8, 0, 0, 0.75> }"), 51);
}

TEST(PovVersions, OldSyntax) {
  const std::string cameras = "camera { location -5 * z } camera { translate y }";
  EXPECT_EQ(parse("#version 3.1; " + cameras).cameras[0].position, (Vec3d{0, 1, -5}));
  EXPECT_EQ(parse(cameras).cameras[0].position, (Vec3d{0, 1, 0}));
  const std::string ball =
      "#version 1.0 composite { sphere { <0 -0.1 3> 1 texture { color red 1 alpha 0 ambient 0.4 } } }";
  EXPECT_EQ(parse(ball).shapes.of<Sphere>().at(0).center, (Vec3f{0, -0.1F, 3}));
  EXPECT_EQ(level_of(ball), 102);
}

TEST(PovVersions, WhatPovRayForgivesIsDrawnWithAWarning) {
  const std::string ball = " sphere { 3 * z, 1 pigment { rgb 1 } finish { ambient 0.4 } }";
  for (const auto& [text, warning] :
       {std::pair{"#declare A = 1 / 0;", "divides by zero"},
        {"sphere { <0, 0, 1 / 0>, 9 }", "not finite, so it is left out"},
        {"box { 0, 1 translate sqrt(-1) }", "not finite, so it is left out"},
        {"polygon { 5, <-1, -1, 1>, <1, -1, 1>, <1, 1, 1.0001>, <-1, 1, 1>, <-1, -1, 1> }",
         "not in one plane"},
        {"polygon { 3, 0, x, 2 * x }", "in one line"},
        {"polygon { 3, -z, x - z, y - z }", "is closed for it"},
        {"triangle { 0, x, 2 * x }", "has no area"},
        {"smooth_triangle { z - x, z, z + x, -z, z + y, z }", "not all on one side"},
        {"light_source { 0 }", "has no colour"},
        {"camera { sky 0 look_at z }", "looks along 'sky'"},
        {"camera { } camera { }", "replaces the one before it"},
        {"global_settings { max_trace_level 5000 }", "taken as 256"},
        {"#max_trace_level 3", "belongs in global_settings"},
        {"declare A = 1;", "a '#' is missing"},
        {"#undef A", "'A' is not declared"},
        {"#declare A = acos(2);", "outside -1 to 1"},
        {"box { -9, -8 color red 1 }", "a colour outside a pigment is ignored"},
        {"box { -9, -8 matrix <1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0> }", "a column of zeros"}}) {
    EXPECT_THAT(warnings_of(text + ball), HasSubstr(warning));
    EXPECT_EQ(level_of(text + ball), 102) << text;
  }
}

TEST(PovVersions, WhatPovRayAllowsNeedsNoWarning) {
  const std::string scene =
      "#version 3.6; #include \"colors.inc\" #declare Red = rgb 0.5; #include \"colors.inc\" "
      "light_source { 0 rgb 1 } light_source { 0 rgb -0.6 } "
      "#sphere { 3 * z, 1 pigment { Red } finish { diffuse 1, 0 ambient 0 } # }";
  EXPECT_EQ(warnings_of(scene), "");
  EXPECT_EQ(level_of(scene), 51);
}

TEST(PovVersions, FaintRaysEndAtTheBailout) {
  const std::string mirror = "background { rgb 100 } plane { z, 1 finish { reflection 0.003 } } ";
  EXPECT_EQ(level_of(mirror), 0);
  EXPECT_EQ(level_of(mirror + "global_settings { adc_bailout 0.001 }"), 77);
}

}  // namespace
}  // namespace glint::test
