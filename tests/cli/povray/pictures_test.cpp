// Alpha, quality, gamma, parts and anti-aliasing. The expected values are what POV-Ray 3.7 draws.
#include <fmt/format.h>

#include "image/exr/exr.h"
#include "tests/support/povray_fixture.h"

namespace glint::test {
namespace {

using PovrayPictures = PovrayCommand;

std::string wall(const std::string& pigment, const std::string& finish = "ambient 0.5", int z = 2) {
  return fmt::format("plane {{ z, {} hollow pigment {{ {} }} finish {{ {} }} }}", z, pigment, finish);
}

auto is_near(Rgba expected) {
  return ::testing::Truly([expected](Rgba found) {
    return std::ranges::equal(found, expected, [](int a, int b) { return std::abs(a - b) <= 1; });
  });
}

TEST_F(PovrayPictures, AlphaFollowsTheVersion) {
  const std::string now = kStart;
  const std::string old = "#version 3.6; ";
  const std::string filter = "rgbf <0.8, 0.4, 0.2, 0.7>";
  for (const auto& [scene, expected] : std::vector<std::pair<std::string, Rgba>>{
           {now, {0, 0, 0, 0}},
           {now + "background { rgb 0.5 }", {188, 188, 188, 255}},
           {now + "background { rgbt 0.5 }", {188, 188, 188, 128}},
           {now + "background { rgbf <0.8, 0.4, 0.2, 0.5> }", {193, 141, 102, 192}},
           {now + "sky_sphere { pigment { rgbft <0.8, 0.4, 0.2, 0.2, 0.3> } }", {213, 156, 113, 153}},
           {now + wall(filter) + wall(filter, "ambient 0.5", 3), {127, 83, 56, 224}},
           {now + wall("rgb 0", "reflection 0.5") + "background { rgbt <0.8, 0.4, 0.2, 0.5> }",
            {170, 124, 89, 255}},
           {now + "fog { distance 5 rgbft <0.8, 0.4, 0.2, 0.5, 0.3> }" + wall("rgbt 0.5"),
            {194, 142, 109, 241}},
           {now + wall("rgbt <1, 1, 1, 0.8>", "ambient rgb <4, 1, 0.5>"), {255, 195, 143, 94}},
           {old + "background { rgb 0.5 }", {0, 0, 0, 0}},
           {old + "sky_sphere { pigment { rgb 0.5 } }", {0, 0, 0, 0}},
           {old + wall("rgbt <0.8, 0.4, 0.2, 0.5>"), {102, 51, 26, 128}},
           {"global_settings { assumed_gamma 2.2 }" + wall("rgbt <0.8, 0.4, 0.2, 0.5>"),
            {102, 48, 19, 128}}}) {
    EXPECT_THAT(middle(scene, "+UA"), is_near(expected)) << scene;
  }
  EXPECT_THAT(middle(now + wall("rgbt <0.8, 0.4, 0.2, 0.5>"), "+UA +FC"), is_near({170, 124, 89, 128}));
  EXPECT_THAT(middle(now + wall("rgbt <0.8, 0.4, 0.2, 0.5>"), "+UA +FP"), is_near({124, 89, 63, 255}));
}

TEST_F(PovrayPictures, EachQualityLeavesOutItsFeatures) {
  const std::string light = "light_source { -5 * z, 1 } ";
  const std::string blue = "background { rgb z }";
  struct Step {
    std::string scene;
    int quality;
    Rgba below, from;
  };
  for (const auto& [scene, quality, below, from] : std::vector<Step>{
           {light + wall("rgb <0.8, 0.4, 0.2>", "ambient 0.1 emission 0.1 diffuse 0.3 phong 0.2"),
            2,
            {231, 170, 124, 255},
            {203, 170, 149, 255}},
           {light + wall("rgb 0.5", "diffuse 0.5 specular 0.3") + "sphere { -z, 0.1 }",
            4,
            {203, 203, 203, 255},
            {63, 63, 63, 255}},
           {"light_source { -5 * z, 1 area_light 3 * x, 3 * y, 3, 3 }" + wall("rgb 0.5", "diffuse 0.5") +
                "sphere { -z, 0.1 }",
            5,
            {63, 63, 63, 255},
            {134, 134, 134, 255}},
           {wall("rgb <0.8, 0.4, 0.2> quick_color rgb y"), 6, {0, 188, 0, 255}, {170, 124, 89, 255}},
           {wall("rgbt <0.8, 0.4, 0.2, 0.5>") + blue, 6, {124, 89, 63, 255}, {124, 89, 196, 255}},
           {wall("rgb 0.5", "reflection 0.5") + blue, 8, {63, 63, 63, 255}, {63, 63, 196, 255}},
           {light + "plane { z, 2 hollow pigment { rgb 0.5 } normal { bumps 3 translate 0.3 } }",
            8,
            {160, 160, 160, 255},
            {156, 156, 156, 255}},
           {wall("rgb 0.5", "") + "fog { distance 2 rgb x }", 9, {63, 63, 63, 255}, {211, 37, 37, 255}}}) {
    EXPECT_THAT(middle(kStart + scene, fmt::format("+Q{}", quality - 1)), is_near(below)) << scene;
    EXPECT_THAT(middle(kStart + scene, fmt::format("+Q{}", quality)), is_near(from)) << scene;
  }
}

TEST_F(PovrayPictures, FileGammaActsOnlyOnASceneWithGamma) {
  const std::string color = "background { rgb <0.2, 0.5, 0.7> }";
  EXPECT_THAT(middle(kStart + color, "File_Gamma=1"), is_near({51, 128, 179, 255}));
  EXPECT_THAT(middle(kStart + color, "File_Gamma=2.2"), is_near({123, 186, 217, 255}));
  EXPECT_THAT(middle(color, "File_Gamma=2.2"), is_near({51, 128, 179, 255}));
  EXPECT_THAT(middle("global_settings { assumed_gamma srgb }" + color, "File_Gamma=1"),
              is_near({8, 55, 114, 255}));
  box.write("t.pov", color);
  EXPECT_NEAR(decode_exr(ok(call("t.pov +FE +O-")), 99).at(0, 0).y, 0.214, 1e-3);
}

TEST_F(PovrayPictures, DeepSamples) {
  EXPECT_EQ(ok(call("s.pov +W1 +H1 +FP12 +O-")), "P6\n1 1\n4095\n\x07\xC0\x0B\xC3\x0D\xAA");
  EXPECT_EQ(ok(call("s.pov +W1 +H1 +FPg +O-")).substr(0, 14), "P5\n1 1\n65535\n\xB0");
  const std::string png = ok(call("s.pov +FN16 +UA +O-"));
  EXPECT_EQ(png.substr(24, 2), "\x10\x06");
  EXPECT_EQ(rgba_at(png, 0, 0), (Rgba{124, 188, 218, 255}));
}

TEST_F(PovrayPictures, APartKeepsTheSizeAndTheRestIsBlack) {
  const auto drawn = [&](const std::string& arguments) {
    const std::string png = ok(call("s.pov +W10 +H10 +O- " + arguments));
    std::string diagonal;
    for (int i = 0; i < 10; ++i) diagonal += rgba_at(png, i, i) == Rgba{0, 0, 0, 255} ? '.' : '#';
    return diagonal;
  };
  EXPECT_EQ(drawn("+SR2 +ER4"), ".###......");
  EXPECT_EQ(drawn("+SC0.3 +EC0.7 +UA"), "...###....");
  EXPECT_EQ(drawn("+SC1 +EC5 +SR0.25 +A"), "..###.....");
  EXPECT_EQ(drawn("+SR5 +ER3"), "..........");
}

TEST_F(PovrayPictures, AntialiasingSeesEdgesInAlphaAlone) {
  const std::string half =
      kStart + std::string("camera { orthographic right 5 * x up 3 * y } box { <-9, -9, 1>, <0.01, 9, 2> }");
  EXPECT_EQ(middle(half, "+UA")[3], 255);
  EXPECT_EQ(middle(half, "+UA +A -J +R4")[3], 128);
  EXPECT_NEAR(middle(half, "+UA +A")[3], 128, 16);
  EXPECT_NEAR(middle(half, "+UA +A +AM2")[3], 128, 16);
}

TEST_F(PovrayPictures, AntialiasingTakesFocalBlurFourTimesOver) {
  // With 7 rays, a pixel on this edge has a multiple of 1/7, and with 28 most have none.
  box.write("t.pov",
            kStart + std::string(
                         "camera { aperture 3 blur_samples 7 focal_point 9 * z right x / 100 } "
                         "box { <0, -9, 1>, <9, 9, 2> pigment { rgb 1 } finish { emission 1 ambient 0 } }"));
  const auto finer_pixels = [&](const std::string& switches) {
    const std::string picture = ok(call("t.pov +O- +W12 File_Gamma=1 " + switches));
    int count = 0;
    for (int x = 0; x < 12; ++x)
      count += std::abs(std::remainder(rgba_at(picture, x, 1)[0], 255.0 / 7)) > 1 ? 1 : 0;
    return count;
  };
  EXPECT_EQ(finer_pixels("-A"), 0);
  EXPECT_GT(finer_pixels("+A0.1"), 3);
  EXPECT_GT(finer_pixels("+A0"), 3);
}

}  // namespace
}  // namespace glint::test
