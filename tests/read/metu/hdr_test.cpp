// BRDFs, glowing objects, environments, tone maps and EXR files, as scenes and commands have them.
#include "image/exr/exr.h"
#include "image/tone_mapping.h"
#include "tests/support/command_fixture.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

/// The light is 60° off the normal, so cos θ = R = 0.5 and H = 0.866. kd is 0.2, ks is 0.4, and 1,000 arrive.
double level_with(const std::string& brdf, const std::string& more = "") {
  const Stage stage{.lights =
                        "<DirectionalLight><Direction>1.7320508 0 -1</Direction><Radiance>1000 0 "
                        "0</Radiance></DirectionalLight>",
                    .objects = wall_of(3),
                    .settings = "<BRDFs>" + brdf + "</BRDFs>",
                    .more_materials =
                        "<Material BRDF='5'><DiffuseReflectance>0.2 0 "
                        "0</DiffuseReflectance><SpecularReflectance>0.4 0 0</SpecularReflectance>" +
                        more + "</Material>"};
  return render_floats(parse(stage.text()), {}, {.width = 1}).pixels[0].x;
}

std::string brdf(const std::string& name, const std::string& attributes = "") {
  return "<" + name + " id='5' " + attributes + "><Exponent>2</Exponent></" + name + ">";
}

TEST(MetuBrdfs, EachHasItsFormula) {
  EXPECT_NEAR(level_with(brdf("OriginalPhong")), 200, 0.01);
  EXPECT_NEAR(level_with(brdf("OriginalBlinnPhong")), 400, 0.01);
  EXPECT_NEAR(level_with(brdf("ModifiedPhong")), 150, 0.01);
  EXPECT_NEAR(level_with(brdf("ModifiedBlinnPhong")), 250, 0.01);
  EXPECT_NEAR(level_with(brdf("ModifiedPhong", "normalized='true'")), 63.66, 0.01);
  EXPECT_NEAR(level_with(brdf("ModifiedBlinnPhong", "normalized='true'")), 91.51, 0.01);
  // F is 0.251 for an index of 3, and G is 1.
  const std::string index = "<RefractionIndex>3</RefractionIndex>";
  EXPECT_NEAR(level_with(brdf("TorranceSparrow"), index), 43.81, 0.02);
  EXPECT_NEAR(level_with(brdf("TorranceSparrow", "kdfresnel='true'"), index), 35.82, 0.02);
  EXPECT_NEAR(level_with(with(brdf("TorranceSparrow"), "<Exponent>",
                              "<RefractiveIndex>3</RefractiveIndex><Exponent>")),
              43.81, 0.02);
}

TEST(MetuLamps, ShowTheirRadianceAndLightTheScene) {
  // Behind the camera, each is small and 20 from the wall.
  for (const auto& [lamp, area] :
       {std::pair{
            "<LightSphere><Center>2</Center><Radius>0.1</Radius><Radiance>1e6 0 0</Radiance></LightSphere>",
            0.031416},
        {"<LightMesh id='1'><Material>9</Material><Faces>2 3 4</Faces><Radiance>1e6 0 "
         "0</Radiance></LightMesh>",
         0.02},
        {"<Mesh id='1'><Material>1</Material><Faces>2 3 4</Faces><Radiance>1e6 0 0</Radiance><MotionBlur>0.1 "
         "0 0</MotionBlur></Mesh>",
         0.02},
        {"<Triangle><Material>1</Material><Indices>2 4 3</Indices><Radiance>1e6 0 0</Radiance></Triangle>",
         0.02}}) {
    const std::string text =
        Stage{.objects = wall_of(1) + lamp, .vertices = "0 0 -10  0 0 10  0.2 0 10  0 0.2 10"}.text();
    EXPECT_NEAR(render_floats(parse(text), {}, {.samples = 16}).pixels[32].x, 1e6 * area / 400, 0.1) << lamp;
    const std::string turned =
        with(with(text, "<Gaze>0 0 -1", "<Gaze>0.005 0.003 1"), "NearDistance>10", "NearDistance>1e5");
    EXPECT_EQ(render_floats(parse(turned), {}, {.width = 1}).pixels[0].x, 1e6) << lamp;
  }
}

TEST(ToneMapping, EachOperator) {
  // The geometric mean is 4, so the key scales these to 0.25, 1 and 4.
  const FloatPicture picture{3, 1, {all_axes(1.0F), all_axes(4.0F), all_axes(16.0F)}};
  const auto reds = [&](const ToneMap& map) {
    const Picture shown = tone_mapped(picture, map);
    return Rgb{shown.bytes[0], shown.bytes[3], shown.bytes[6]};
  };
  EXPECT_EQ(reds({.key = 1.001, .gamma = 1}), (Rgb{51, 127, 204}));
  EXPECT_EQ(reds({.key = 1.001, .gamma = 2}), (Rgb{114, 180, 228}));
  EXPECT_EQ(reds({.key = 1.001}), (Rgb{123, 187, 231}));
  EXPECT_THAT(reds({.key = 1, .burn = 50, .gamma = 1}), ::testing::ElementsAre(63, ::testing::Ge(254), 255));
  EXPECT_THAT(reds({ToneMap::kFilmic, 1, 0, 1, 1}), ::testing::ElementsAre(43, 140, ::testing::Ge(254)));
  EXPECT_THAT(reds({ToneMap::kAces, 1, 0, 1, 1}), ::testing::ElementsAre(98, 210, ::testing::Ge(254)));
  EXPECT_EQ(reds({.curve = ToneMap::kClamp, .gamma = 2}), (Rgb{15, 31, 63}));
}

TEST(ToneMapping, SaturationAndABlackPicture) {
  const FloatPicture orange{1, 1, {Color{4, 1, 0}}};
  EXPECT_EQ(pixel(tone_mapped(orange, {.key = 0.25, .gamma = 1}), 0, 0), (Rgb{130, 32, 0}));
  EXPECT_EQ(pixel(tone_mapped(orange, {.key = 0.25, .saturation = 0.5, .gamma = 1}), 0, 0), (Rgb{81, 40, 0}));
  EXPECT_EQ(pixel(tone_mapped({1, 1, {Color{}}}, {.burn = 1}), 0, 0), (Rgb{0, 0, 0}));
}

class Hdr : public Command {
 protected:
  Hdr() { box.write("hdr.xml", scene); }

  [[nodiscard]] FloatPicture floats(const std::string& name) const {
    return decode_exr(box.read(name), limits::kPicturePixels);
  }

  const std::string tone_map =
      "<Tonemap><TMO>Photographic</TMO><TMOOptions>0.18 "
      "1</TMOOptions><Saturation>1</Saturation><Gamma>sRGB</Gamma></Tonemap>";
  const std::string scene = with(with(kMetu, "out.ppm", "out.exr"), "</Camera>", tone_map + "</Camera>");
};

TEST_F(Hdr, AnExrCameraGetsItsFloatsAndEachToneMap) {
  box.write("hdr.xml", with(scene, "</Camera>",
                            "<Tonemap><TMO>ACES</TMO><Extension>_aces.jpg</Extension></Tonemap></Camera>"));
  EXPECT_EQ(box.run("raytracer hdr.xml && raytracer hdr.xml -o only.png && cmp out.png only.png").err, "");
  EXPECT_THAT(box.files(), ::testing::ElementsAre("a.xml", "hdr.xml", "only.png", "out.exr", "out.png",
                                                  "out_aces.jpg", "u.xml"));
  EXPECT_EQ(floats("out.exr").at(0, 0), (Color{10, 20, 30}));
  EXPECT_TRUE(picture("out.png") == tone_mapped(floats("out.exr"), {.burn = 1}));
  // Another program reads the same numbers. It gives the planes as green, blue and red.
  EXPECT_THAT(ok("ffmpeg -v error -i out.exr -vf crop=1:1:0:0 -f rawvideo -pix_fmt gbrpf32le - | od -An -f"),
              ::testing::MatchesRegex(" +20 +30 +10\n"));
}

TEST_F(Hdr, AnOldExrIsReplacedWhateverItsBytesSpell) {
  box.write("out.exr", "v/1\x01\nsphere {\n");
  ok("raytracer hdr.xml");
  EXPECT_EQ(floats("out.exr").width, 9);
}

TEST_F(Hdr, AnExtensionCannotLeadElsewhere) {
  box.write("hdr.xml", with(scene, "</Tonemap>", "<Extension>/../../x.png</Extension></Tonemap>"));
  expect_failure("raytracer hdr.xml", 1, "leads outside the output folder");
  box.write("hdr.xml",
            with(with(scene, "</Tonemap>", "<Extension>.xml</Extension></Tonemap>"), "out.exr", "a.exr"));
  expect_failure("raytracer hdr.xml", 1, "'a.xml' holds a scene");
}

TEST_F(Hdr, AnySceneGivesAnExrWithWhiteAtOneUnlessItIsMetus) {
  box.write("p.pov", "global_settings { assumed_gamma 2 } background { rgb <0.5, 3, 0> }");
  EXPECT_EQ(box.run("raytracer -x 4 p.pov -o p.exr; raytracer a.xml -o a.exr").err, "");
  EXPECT_LT(length(floats("p.exr").at(1, 1) - Color{0.25, 9, 0}), 1e-5);
  EXPECT_LT(length(floats("a.exr").at(4, 4) - Color{95, 55, 35}), 1e-3);
}

TEST_F(Hdr, ACropAndAPixelAreExposedAsTheWholePicture) {
  ok("raytracer hdr.xml; raytracer hdr.xml --crop 3,4,2,2 --output-dir part");
  const Rgb middle = pixel(picture("out.png"), 4, 4);
  EXPECT_EQ(pixel(picture("part/out.png"), 1, 0), middle);
  EXPECT_EQ(floats("part/out.exr").at(1, 0), floats("out.exr").at(4, 4));
  EXPECT_THAT(
      ok("raytracer hdr.xml --pixel 4,4"),
      HasSubstr(
          "tone map: (95, 55, 35) is exposed by the whole picture, which has been traced for that\nvalue: " +
          std::to_string(middle[0]) + ' ' + std::to_string(middle[1])));
}

TEST_F(Hdr, TheOlderSpellings) {
  const std::string older = with(
      with(kMetu, "</Camera>",
           "<GammaCorrection>sRGB</GammaCorrection><ClampSamples>60</ClampSamples></Camera>"),
      "</Scene>",
      "<Integrator>PathTracing</Integrator><IntegratorParams>ImportanceSampling</IntegratorParams></Scene>");
  const Camera camera = parse(older).cameras[0];
  EXPECT_EQ(camera.integrator, (Integrator{.paths = PathRules{.importance = true}, .sample_clamp = 60}));
  EXPECT_EQ(camera.tone_maps.at(0).map, (ToneMap{.curve = ToneMap::kClamp}));
  EXPECT_THAT(warnings_of(older), HasSubstr("scene:14:1: warning: no ray can hit this light"));
}

TEST_F(Hdr, AnEnvironmentIsWhatEveryRaySeesWhenItMisses) {
  box.write("sky.ppm", "P3 4 2 255  0 0 9  40 0 0  0 80 0  0 0 160  0 0 9  40 0 0  0 80 0  0 0 160");
  const std::string mirror =
      "<Material type='mirror'><MirrorReflectance>1 1 1</MirrorReflectance></Material>";
  const auto seen = [&](const std::string& objects) {
    const Stage stage{
        .lights = "<SphericalDirectionalLight><EnvMapName>sky.ppm</EnvMapName></SphericalDirectionalLight>",
        .objects = objects,
        .more_materials = mirror};
    return center_color(parse(stage.text(), {}, box.path("scene")));
  };
  EXPECT_EQ(seen(""), (Rgb{0, 80, 0}));
  EXPECT_EQ(seen(wall_of(3)), (Rgb{0, 0, 9}));
  EXPECT_EQ(seen(with(wall_of(3), "0 0 1", "1 0 1")), (Rgb{0, 0, 160}));
}

TEST_F(Hdr, PixelPrintsAPath) {
  box.write("path.xml", with(with(kMetu, "<Radius>1", "<Radius>30"), "</Camera>",
                             "<Renderer>PathTracing</Renderer><RendererParams>NextEventEstimation</"
                             "RendererParams><MaxRecursionDepth>1</MaxRecursionDepth></Camera>"));
  EXPECT_THAT(ok("raytracer path.xml --pixel 4,2"),
              ::testing::ContainsRegex("camera ray, depth 0.*light 1.*\n  hemisphere ray, depth 1.*stops: a "
                                       "hemisphere ray would pass the depth limit of 1\nsamples: 1"));
}

TEST_F(Hdr, DiffComparesByRelativeError) {
  box.write("brighter.xml", with(scene, "10 20 30", "10 20 32"));
  ok("raytracer hdr.xml -o a.exr; raytracer brighter.xml -o b.exr; raytracer-diff --tolerance 7 a.exr b.exr");
  const Outcome outcome = box.run("raytracer-diff --tolerance 6 -o marks.png a.exr b.exr");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, ::testing::ContainsRegex(
                               "by more than 6%.*mean error.*worst: --pixel 0,0 .10 20 30 against 10 20 32"));
  EXPECT_EQ(pixel(picture("marks.png"), 0, 0)[0], 255);
  expect_failure("raytracer-diff a.exr marks.png", 2, "only with another");
}

TEST_F(Hdr, FaultsAreLocated) {
  expect_refusals(
      scene,
      {
          {"Photographic", "Drago", "12:15: the TMO of a <Tonemap> cannot be 'Drago'"},
          {"0.18 1", "0.18 101", "12:33: <TMOOptions> are a key above zero"},
          {"<Material id=", "<Material BRDF='1' id=", "16:12: BRDF 1 does not exist"},
          {"<Tonemap>", "<Renderer>PathTracing</Renderer><SplittingFactor>65</SplittingFactor><Tonemap>",
           "12:33: <SplittingFactor> must be from 1 to the limit of 64"},
          {"</Lights>", "<SphericalDirectionalLight/></Lights>",
           "15:1: <SphericalDirectionalLight> has no <ImageId>"},
          {"</Objects>", "<LightSphere><Center>1</Center><Radius>1</Radius></LightSphere></Objects>",
           "29:1: <LightSphere> has no <Radiance>"},
      });
}

}  // namespace
}  // namespace glint::test
