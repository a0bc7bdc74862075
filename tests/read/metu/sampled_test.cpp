// METU's lights, lenses, motion and older glass as files write them, and the commands on such scenes.
#include "tests/support/command_fixture.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

int level_under(const std::string& light, const std::string& settings = "") {
  return center_color(parse(Stage{.lights = light, .objects = wall_of(1), .settings = settings}.text()))[0];
}

const std::string kSquare =
    "<AreaLight><Position>0 0 990</Position><Normal>0 3 4</Normal><Size>2</Size><Radiance>25e6 0 "
    "0</Radiance></AreaLight>";

TEST(MetuLights, ASquareShinesFromBothSidesByItsAreaAndItsCosine) {
  EXPECT_EQ(level_under(kSquare), 80);
  EXPECT_EQ(level_under(with_all(with(kSquare, "0 3 4", "0 -3 -4"), "Radiance", "Intensity")), 80);
  EXPECT_EQ(level_under(with(kSquare, "<Normal>0 3 4</Normal><Size>2</Size>",
                             "<EdgeVector1>2 0 0</EdgeVector1><EdgeVector2>0 4 -3</EdgeVector2>")),
            20);
  EXPECT_EQ(level_under(with(kSquare, "<Size>", "<Transformations>s1</Transformations><Size>"),
                        "<Transformations><Scaling id='1'>2 1 1</Scaling></Transformations>"),
            160);
}

TEST(MetuLights, ASquareInACeilingIsNotHiddenByIt) {
  const Stage stage{.lights = with(kSquare, "0 3 4", "0 0 1"),
                    .objects = wall_of(1) + with(wall_of(1), "Point>1", "Point>2"),
                    .vertices = "0 0 -10  0 0 990"};
  EXPECT_EQ(center_color(parse(stage.text()))[0], 100);
}

TEST(MetuLights, ADirectionalLightDoesNotFade) {
  EXPECT_EQ(
      level_under(
          "<DirectionalLight><Direction>0 -4 -3</Direction><Radiance>150 0 0</Radiance></DirectionalLight>"),
      90);
  EXPECT_EQ(
      level_under(
          "<DirectionalLight><Direction>0 -4 3</Direction><Radiance>150 0 0</Radiance></DirectionalLight>"),
      0);
}

TEST(MetuLights, ASpotFadesBetweenItsAngles) {
  const std::string spot =
      "<SpotLight><Position>0 0 0</Position><Direction>1 0 -1</Direction><Intensity>2e4 0 "
      "0</Intensity><CoverageAngle>180</CoverageAngle><FalloffAngle>0</FalloffAngle></SpotLight>";
  EXPECT_EQ(level_under(spot), 50);
  EXPECT_EQ(level_under(with(spot, "Angle>0", "Angle>91")), 200);
  EXPECT_EQ(level_under(with(spot, "180", "89")), 0);
  EXPECT_EQ(level_under(with(with(spot, "180", "91"), "<FalloffAngle>0</FalloffAngle>", "")), 200);
}

TEST(MetuGlass, TransparencyIsTheShareLeftAfterAUnitOfDistance) {
  // Each face reflects 4%, and the way through is 2 long.
  const Stage stage{
      .objects = wall_of(2) + "<Sphere><Material>3</Material><Center>2</Center><Radius>1</Radius></Sphere>",
      .vertices = "0 0 -10  0 0 -5",
      .more_materials =
          "<Material><Transparency>1 0.5 0</Transparency><RefractionIndex>1.5</RefractionIndex></Material>"};
  const Scene scene = parse(stage.text());
  EXPECT_EQ(center_color(scene, {.max_depth = 2}), (Rgb{184, 46, 0}));
  EXPECT_EQ(scene.materials[2].bsdf.reflection.fresnel.kind, Fresnel::kSchlick);
}

TEST(MetuSampled, FaultsAreLocated) {
  const Stage stage{.camera = "<ApertureSize>1</ApertureSize><FocusDistance>9</FocusDistance>",
                    .lights = kSquare};
  for (const auto& [from, to, message] : std::vector<Fault>{
           {"<FocusDistance>9</FocusDistance>", "", "1:57: <Camera> has no <FocusDistance>"},
           {"Distance>9", "Distance>0", "<FocusDistance> must be above zero"},
           {"Size>1", "Size>-1", "<ApertureSize> cannot be negative"},
           {"0 3 4", "0 0 0", "2:88: <Normal> is zero"},
           {"25e6", "-1", "a light cannot be"},
           {"<Size>2</Size>", "<EdgeVector1>1 0 0</EdgeVector1><EdgeVector2>2 0 0</EdgeVector2>",
            "2:49: the light's two edges lie along one line"},
       }) {
    EXPECT_THAT(errors_of(with(stage.text(), from, to)), HasSubstr(message));
  }
  EXPECT_EQ(warnings_of(stage.text()), "");
}

TEST_F(Command, PixelShowsTheFirstSampleAndTheMeanOfANoisyScene) {
  box.write("soft.xml",
            Stage{.camera = "<NumSamples>300</NumSamples>", .lights = kSquare, .objects = wall_of(1)}.text());
  const std::string report = ok("raytracer soft.xml --pixel 31,0");
  EXPECT_EQ(report.find("camera ray"), report.rfind("camera ray"));
  EXPECT_THAT(report, ::testing::ContainsRegex("samples: 300, of which that is the first; their mean is "
                                               ".(79.99[0-9]*|80|80.00[0-9]*), 0, 0.\nvalue: 80 0 0\n"));
}

TEST_F(Command, SeedAndAntialiasOnANoisyScene) {
  box.write("soft.xml", with(kMetu, "</Camera>",
                             "<ApertureSize>1</ApertureSize><FocusDistance>9</FocusDistance></Camera>"));
  const std::string run = "raytracer soft.xml -o - ";
  EXPECT_EQ(ok(run), ok(run + "--seed 0"));
  EXPECT_NE(ok(run), ok(run + "--seed 1"));
  EXPECT_EQ(ok(run + "--antialias"), ok(run + "--samples 16"));
  EXPECT_EQ(ok(run + "--antialias --samples 5"), ok(run + "--samples 5"));
  EXPECT_EQ(ok("raytracer a.xml -o - --samples 3"), ok("raytracer a.xml -o - --samples 3 --seed 1"));
}

TEST_F(Command, ABlackPictureOfBacksSuggestsCulling) {
  const Stage stage{.objects = "<Triangle><Material>1</Material><Indices>1 2 3</Indices></Triangle>",
                    .vertices = "-99 -99 -10  0 99 -10  99 -99 -10"};
  box.write("back.xml", stage.text());
  box.write("front.xml", with(stage.text(), "1 2 3", "3 2 1"));
  box.write("bright.xml", with(stage.text(), "<Material>1", "<Material>2"));
  expect_failure(
      "raytracer back.xml", 0,
      "back.xml: note: the picture is black or nearly so, and 100% of the camera's rays hit the backs");
  EXPECT_EQ(box.run("raytracer --cull back.xml; raytracer front.xml bright.xml").err, "");
}

}  // namespace
}  // namespace glint::test
