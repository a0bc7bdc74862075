// POV-Ray's media and dispersion, against closed forms. known_pixels.txt holds POV-Ray's own pictures.
#include "base/failure.h"
#include "image/df3.h"
#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"
#include "tests/support/sample_images.h"

namespace glint::test {
namespace {

/// It is 2 thick, and the camera's axis goes through it.
std::string slab(const std::string& medium) {
  return "box { <-50, -50, -1>, <50, 50, 1> hollow pigment { rgbt 1 } interior { media { " + medium +
         " } } }";
}

Rgb levels_of(Vec3d shares) { return {grey_of(shares.x)[0], grey_of(shares.y)[0], grey_of(shares.z)[0]}; }

TEST(PovMedia, AbsorptionFollowsBeersLaw) {
  for (const std::string method : {"1", "2", "3"})
    EXPECT_EQ(seen("background { rgb 1 }" + slab("absorption <0, 0.3, 1> method " + method)),
              levels_of({1, std::exp(-0.6), std::exp(-2)}))
        << method;
  // The density rises evenly from 0 to 1, and the light passes it on its way to the wall too.
  const std::string ramp = slab("absorption 0.4 method 2 density { function { (z + 1) / 2 } }");
  EXPECT_EQ(seen("background { rgb 1 }" + ramp), grey_of(std::exp(-0.4)));
  EXPECT_EQ(seen("light_source { -9 * z, 1 } plane { z, 3 hollow }" + ramp), grey_of(std::exp(-0.8)));
}

TEST(PovMedia, EmissionAddsUpAndIsDimmedOnItsWay) {
  EXPECT_EQ(seen(slab("emission <0.1, 0.2, 0.4>")), levels_of({0.2, 0.4, 0.8}));
  for (const std::string method : {"1", "2", "3"})
    EXPECT_EQ(seen(slab("emission 1.2 absorption 1.5 samples 4000 method " + method)),
              grey_of(0.8 * (1 - std::exp(-3))))
        << method;
}

TEST(PovMedia, LightIsScatteredOnceAndDimmedBothWays) {
  // The integral of σ·exp(-2σt) through the slab.
  EXPECT_EQ(seen("light_source { -1e4 * z, 1 }" + slab("scattering { 1, 0.7 } method 2 samples 200")),
            grey_of((1 - std::exp(-2.8)) / 2));
  EXPECT_EQ(seen("light_source { -1e4 * z, 1 media_interaction off }" + slab("scattering { 1, 0.7 }")),
            grey_of(0));
  // Henyey and Greenstein's function at a right angle, along the part that a beam of radius 0.5 lights.
  EXPECT_EQ(seen("light_source { 9 * y, 1 cylinder point_at 0 radius 0.5 falloff 0.5 }" +
                 slab("scattering { 5, 0.8 eccentricity 0.5 extinction 0 }")),
            grey_of(0.8 * 0.75 / std::pow(1.25, 1.5)));
}

TEST(PovMedia, OnlyHollowSpaceHasThem) {
  const std::string wall = "plane { -z, -5 pigment { rgb 0 } } media { emission 0.04 }";
  EXPECT_EQ(seen(wall), grey_of(0.6));
  EXPECT_EQ(seen(wall + "sphere { 0, 2.5 pigment { rgbt 1 } }"), grey_of(0.4));
  EXPECT_EQ(seen(wall + "sphere { 0, 20 }"), grey_of(0));
  EXPECT_EQ(seen(with(slab("emission 1"), "hollow", "")), grey_of(0));
}

TEST(PovMedia, TheAirDimsALightOnlyOutsideOfSolids) {
  const std::string stage =
      "light_source { -9 * z, 1 media_attenuation on } media { absorption 0.05 } plane { -z, 0 }";
  EXPECT_EQ(seen(stage), grey_of(std::exp(-0.05 * 19)));
  EXPECT_EQ(seen(stage + "sphere { -4 * z, 2 pigment { rgbt 1 } }"), grey_of(std::exp(-0.05 * 11)));
  EXPECT_EQ(seen(stage + "sphere { 0, 2 pigment { rgbt 1 } }"), grey_of(std::exp(-0.05 * 15)));
}

TEST(PovMedia, AnUnknownTypeOfScatteringIsTheFirst) {
  const std::string light = "light_source { 9 * y, 1 }";
  EXPECT_THAT(warnings_of(slab("scattering { 6, 1 }")),
              HasSubstr("type is from 1 to 5, so this one is taken as 1"));
  EXPECT_EQ(seen(light + slab("scattering { 6, 0.2 extinction 0 }")), grey_of(0.4));
}

TEST(PovMedia, PathsSeeTheSameMedia) {
  const std::string text = staged("light_source { -1e4 * z, 1 }" +
                                  slab("scattering { 1, 0.7 } emission 0.1 * x method 2 samples 20"));
  const auto middle = [&](bool paths) {
    return pixel(render(parse(text, {.paths = paths}), {}, {.width = 3, .height = 3, .plane_width = 0.01}), 1,
                 1);
  };
  for (const int channel : {0, 1}) EXPECT_NEAR(middle(true)[channel], middle(false)[channel], 1);
}

TEST(PovMedia, BadInputAndLimitsAreLocatedWhereTheyAreUsed) {
  for (const auto& [medium, message] : std::vector<std::pair<std::string, std::string>>{
           {"intervals 1000 samples 1000", "past the limit of 100,020 on a ray"},
           {"aa_level 13", "aa_level is past the limit of 12"},
           {"density { bozo 3 }", "expected a colour, a pattern"},
           {"phong 1", "expected an item of a medium"}}) {
    EXPECT_THAT(errors_of(slab(medium)), ::testing::AllOf(HasSubstr("scene:1:"), HasSubstr(message)));
    EXPECT_EQ(warnings_of("#declare M = media { " + medium + " }" + with(slab("M"), "hollow", "")), "");
  }
}

TEST(PovMedia, ADensityFileHasOneTwoOrFourBytesForEachVoxel) {
  const std::string sizes = bytes_of({0, 2, 0, 1, 0, 1});
  EXPECT_THAT(decode_df3(sizes + bytes_of({255, 51})).values, ::testing::ElementsAre(1, 0.2F));
  EXPECT_THAT(decode_df3(sizes + bytes_of({0, 0, 51, 51})).values, ::testing::ElementsAre(0, 0.2F));
  EXPECT_THAT(decode_df3(sizes + bytes_of({128, 0, 0, 0, 255, 255, 255, 255})).values,
              ::testing::ElementsAre(0.5F, 1));
  for (const std::string& bad : {std::string("df3"), sizes, sizes + "abc", bytes_of({0, 0, 0, 1, 0, 1})})
    EXPECT_THROW(decode_df3(bad), Failure);
  EXPECT_THAT([] { decode_df3(std::string(6, '\xFF')); },
              ::testing::ThrowsMessage<Failure>(HasSubstr("past the limit of")));
}

TEST(PovMedia, APixelsReportShowsWhatTheyAdd) {
  const Sandbox box;
  box.write("a.pov", staged(slab("emission 0.2")));
  EXPECT_THAT(box.run("raytracer -x 9 -y 9 --pixel 4,4 a.pov").out, HasSubstr("media add (102, 102, 102)"));
}

TEST(PovDispersion, TheBandsAddUpToWhiteAndBendApart) {
  const std::string prism =
      "plane { <0.6, 0, -0.8>, 0 pigment { rgbt 1 } interior { ior 1.5 dispersion 1.2 } }";
  EXPECT_EQ(seen("background { rgb 0.6 }" + prism), grey_of(0.6));
  // A ray of the middle index ends on this edge, and red ones bend less.
  const std::string edge = prism + "box { <-1.18, -1, 5>, <9, 1, 6> finish { emission 1 } }";
  const Rgb color = seen(edge);
  EXPECT_GT(color[0], 240);
  EXPECT_LT(color[2], 40);
  const Rgb by_paths = pixel(
      render(parse(staged(edge), {.paths = true}), {}, {.width = 1, .height = 1, .plane_width = 1e-5}), 0, 0);
  for (const int channel : {0, 2}) EXPECT_NEAR(by_paths[channel], color[channel], 8);
}

}  // namespace
}  // namespace glint::test
