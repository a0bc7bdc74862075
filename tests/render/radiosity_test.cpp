// Bounced light from the irradiance cache, against closed forms.
#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

std::string bounced(const std::string& settings) {
  return "global_settings { radiosity { " + settings + " } }";
}

/// The middle of a small picture.
Rgb middle_of(const std::string& text) {
  return pixel(render(parse(staged(text)), {}, {.width = 9, .height = 9}), 4, 4);
}

TEST(Radiosity, AFurnaceGivesItsGeometricSeries) {
  const std::string furnace = "sphere { 0, 20 finish { emission 0.4 diffuse 0.5 } }";
  for (const int bounces : {1, 2, 3, 5})
    EXPECT_EQ(middle_of(bounced("recursion_limit " + std::to_string(bounces)) + furnace),
              grey_of(0.8 * (1 - std::pow(0.5, bounces + 1))))
        << bounces;
  EXPECT_EQ(middle_of(bounced("brightness 0.5") + furnace), grey_of(0.4 * (1 + 0.25 + 0.0625)));
  EXPECT_EQ(middle_of(bounced("recursion_limit 1 max_sample 0.2") + furnace), grey_of(0.5 + 1e-9));
}

TEST(Radiosity, ABallOfLightGivesItsFormFactor) {
  // It stands on the wall's normal, behind the camera, at twice its radius.
  const std::string text = bounced("count 1000 error_bound 0.2") +
                           "plane { -z, 0 } sphere { -40 * z, 20 finish { emission 2 diffuse 0 } }";
  EXPECT_NEAR(middle_of(text)[0], 255 * 2 * 0.25, 1);
  EXPECT_EQ(middle_of(with(text, "diffuse 0 }", "diffuse 0 } no_radiosity")), grey_of(0));
}

TEST(Radiosity, GreyThresholdTakesHueAway) {
  const std::string text = "background { rgb x } plane { -z, 0 }";
  EXPECT_EQ(middle_of(bounced("") + text), (Rgb{255, 0, 0}));
  EXPECT_EQ(middle_of(bounced("gray_threshold 0.4") + text), (Rgb{183, 30, 30}));
}

TEST(Radiosity, TakesThePlaceOfAmbientLightSinceVersion37) {
  const std::string text = bounced("") + "plane { -z, 0 finish { ambient 0.4 } }";
  EXPECT_EQ(middle_of(text), grey_of(0));
  EXPECT_EQ(middle_of("#version 3.6;" + text), grey_of(0.4));
}

TEST(Radiosity, SeesMediaAndBumpsOnlyIfAsked) {
  const std::string glow =
      "plane { -z, 0 } sphere { 0, 5 hollow pigment { rgbt 1 } interior { media { emission 0.08 } } "
      "}";
  EXPECT_NEAR(middle_of(bounced("") + glow)[0], 255 * 0.4, 3);
  EXPECT_NEAR(middle_of(bounced("media on error_bound 0.1") + glow)[0], 255 * 0.8, 3);
  // Half of the sky is white, and the bump turns the normal toward it.
  const std::string tilted =
      "sky_sphere { pigment { function { x > 0 } } } plane { -z, 0 normal { function { 0.5 - x / 20 } 30 } }";
  EXPECT_NEAR(middle_of(bounced("") + tilted)[0], 127.5, 1);
  EXPECT_GT(middle_of(bounced("normal on") + tilted)[0], 145);
}

TEST(Radiosity, ATinyErrorBoundStillGivesASmoothPicture) {
  // Few of a point's rays find the glowing ball.
  const Scene scene =
      parse(staged(bounced("error_bound 0.01 recursion_limit 1") +
                   "plane { -z, 0 } sphere { <0, 0, -14>, 3 finish { emission 9 diffuse 0 } }"));
  const Picture picture = render(scene, {}, {.width = 48, .height = 6, .plane_width = 0.3});
  for (int x = 1; x < 48; ++x) {
    EXPECT_NEAR(pixel(picture, x, 3)[0], pixel(picture, x - 1, 3)[0], 5) << x;
    EXPECT_NEAR(pixel(picture, x, 3)[0], 255 * 9 * 9 / 196.0, 12) << x;
  }
}

TEST(Radiosity, ThreadsAndCropsGiveTheSameBytes) {
  const Sandbox box;
  box.write("a.pov",
            staged(bounced("error_bound 0.5") +
                   "light_source { <2, 4, -4>, 1 } plane { y, -1 } sphere { -x, 1 pigment { rgb x } }"
                   "sphere { 1.3 * x, 1 finish { diffuse 0.2 reflection 0.8 } }"));
  const Outcome outcome = box.run(
      "set -e; raytracer -x 48 -p 1 -o one.ppm a.pov; raytracer -x 48 -p 3 -o three.ppm a.pov; cmp one.ppm "
      "three.ppm;"
      "raytracer -x 48 --crop 19,17,9,5 -o part.ppm a.pov");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Picture whole = load_picture(box.path("one.ppm"));
  const Picture part = load_picture(box.path("part.ppm"));
  for (int i = 0; i < 9 * 5; ++i) EXPECT_EQ(pixel(part, i % 9, i / 9), pixel(whole, 19 + i % 9, 17 + i / 9));
  EXPECT_THAT(box.run("raytracer -x 48 --pixel 20,19 a.pov").out, HasSubstr("radiosity adds ("));
}

TEST(Radiosity, WhatIsWrongInItsBlockEarnsAWarning) {
  EXPECT_THAT(warnings_of(bounced("count 1e9")),
              HasSubstr("1:37: warning: this is past the limit of 100,040"));
  EXPECT_THAT(warnings_of(bounced("phong 3")), HasSubstr("1:31: warning: this is no item of radiosity"));
}

}  // namespace
}  // namespace glint::test
