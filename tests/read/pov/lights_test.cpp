// POV-Ray's lights and finishes, against values worked out by hand.
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

/// What a wall through the origin shows of a light 4 in front of it.
Rgb lit_by(const std::string& items, const std::string& more = "") {
  return seen("plane { z, 0 } light_source { -4 * z, 1 " + items + " }" + more);
}

TEST(PovLights, ConesCylindersAndFading) {
  EXPECT_EQ(lit_by("spotlight point_at 4 * x radius 50 falloff 60 tightness 2.5"),
            grey_of(std::pow(0.5, 1.25)));
  EXPECT_EQ(lit_by("spotlight point_at 4 * x radius 20 falloff 40"), grey_of(0));
  EXPECT_EQ(lit_by("cylinder point_at 0 radius 1 falloff 5 translate 2 * x"), grey_of(0.84375));
  EXPECT_EQ(lit_by("parallel point_at 3 * x"), grey_of(0.8));
  EXPECT_EQ(lit_by("fade_distance 2 fade_power 2"), grey_of(0.4));
}

TEST(PovLights, ShadowlessLightsAndLooksLike) {
  EXPECT_EQ(seen("plane { z, 0 } sphere { -15 * z, 1 } light_source { -20 * z, 1 shadowless }"), grey_of(1));
  EXPECT_EQ(seen("plane { z, 0 } light_source { -20 * z, 1 looks_like { sphere { 0, 1 } } }"), grey_of(1));
  EXPECT_EQ(seen("light_source { 5 * z, 1 looks_like { sphere { 0, 1 finish { emission 0.4 } } } }"),
            grey_of(0.4));
}

TEST(PovLights, AnAreaLightIsAsBrightAsItsUncoveredPoints) {
  const auto past_edge = [](const std::string& light, const std::string& edge) {
    return lit_by("area_light " + light, "box { <" + edge + ", -9, -2.001>, <9, 9, -2> no_image }")[0];
  };
  EXPECT_EQ(past_edge("2 * x, 2 * y, 2, 2", "0"), 128);
  EXPECT_EQ(past_edge("2 * x, 2 * y, 5, 5 adaptive 9", "0.4"), 223);
  EXPECT_EQ(past_edge("2 * x, 2 * y, 5, 5 adaptive 9", "0.6"), 255);
  EXPECT_GT(past_edge("2 * x, 2 * y, 17, 17 adaptive 9 circular", "0.26"),
            past_edge("2 * x, 2 * y, 17, 17 adaptive 9", "0.26") + 5);
  EXPECT_EQ(past_edge("2 * y, 2 * z, 9, 9 adaptive 9", "0.2"), 255);
  EXPECT_LT(past_edge("2 * y, 2 * z, 9, 9 adaptive 9 circular orient", "0.2"), 215);
  EXPECT_NEAR(past_edge("2 * x, 2 * y, 32, 32 adaptive 9 jitter", "0.25"), 191, 3);
}

TEST(PovLights, Finishes) {
  const auto slanted = [](const std::string& finish) {
    return seen("light_source { <3, 0, -4>, 1 } plane { z, 0 finish { " + finish + " } }");
  };
  EXPECT_EQ(slanted("brilliance 3"), grey_of(0.512));
  EXPECT_EQ(slanted("brilliance 3 diffuse albedo 0.25"), grey_of(0.256));
  const std::string sky = "background { rgb 1 } ";
  EXPECT_EQ(seen(sky + "sphere { 0, 1 finish { reflection { 0.2, 0.9 } } }"), grey_of(0.2));
  EXPECT_EQ(seen(sky + "sphere { 0, 1 finish { reflection { 0, 1 fresnel } } interior { ior 1.5 } }"),
            grey_of(0.04));
  EXPECT_EQ(seen(sky + "sphere { 0, 1 pigment { rgb x } finish { reflection { 1 metallic } } }"),
            (Rgb{255, 0, 0}));
  EXPECT_EQ(
      seen(sky +
           "disc { 0, z, 1 pigment { rgbt <1, 1, 1, 0.5> } finish { reflection 0.2 conserve_energy } }"),
      grey_of(0.6));
  EXPECT_EQ(seen(sky + "box { -1, 1 pigment { rgbt 1 } interior { fade_distance 1 fade_power 2 } }"),
            grey_of(0.2));
}

}  // namespace
}  // namespace glint::test
