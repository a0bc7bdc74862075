// Path tracing, in furnaces whose answers are known, with every combination of its parameters.
#include <numbers>

#include "render/renderer.h"
#include "render/threads.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

const std::string kBrdfs =
    "<BRDFs><ModifiedPhong id='1' normalized='true'><Exponent>8</Exponent></ModifiedPhong></BRDFs>";
const std::string kGrey =
    "<Material BRDF='1'><DiffuseReflectance>0.5 0.5 0.5</DiffuseReflectance></Material>";

/// Vertex 1 is straight ahead, 2 is the camera's place, and 3 to 6 are a tetrahedron round both.
const std::string kVertices = "0 0 -10  0 0 0  40 40 40  40 -40 -40  -40 40 -40  -40 -40 40";
const std::string kGlowingSphere =
    "<LightSphere><Center>2</Center><Radius>30</Radius><Radiance>8 8 8</Radiance></LightSphere>";
const std::string kGlowingMesh =
    "<LightMesh><Faces>3 4 5  3 4 6  3 5 6  4 5 6</Faces><Radiance>8 8 8</Radiance></LightMesh>";
const std::string kBall = "<Sphere><Material>3</Material><Center>1</Center><Radius>5</Radius></Sphere>";

double mean_of(const Scene& scene, const RenderOptions& options = {}, int samples = 128) {
  double total = 0;
  const FloatPicture picture = render_floats(scene, options, {.samples = samples});
  for (const Color pixel : picture.pixels) total += pixel.x;
  return total / static_cast<double>(picture.pixels.size());
}

/// Surrounds the scene with a radiance of 8 from afar.
Scene with_environment(Scene scene, bool is_probe = false) {
  scene.images.push_back({.width = 16, .height = 16, .radiances = BulkArray<Color>(256, all_axes(8.0F))});
  scene.images.back().add_cdf(is_probe);
  scene.lights.push_back({EnvironmentLight{0, is_probe}});
  return scene;
}

class EachRule : public ::testing::TestWithParam<int> {
 protected:
  [[nodiscard]] static bool has(int bit) { return (GetParam() >> bit & 1) != 0; }
  [[nodiscard]] static bool samples_lights() { return has(1) || has(3); }

  [[nodiscard]] static Scene scene_of(const std::string& objects, const std::string& material, int depth = 4,
                                      const std::string& lights = "") {
    const std::string camera = std::string("<Renderer>PathTracing</Renderer><RendererParams>") +
                               (has(0) ? "ImportanceSampling " : "") +
                               (has(1) ? "NextEventEstimation " : "") + (has(2) ? "RussianRoulette " : "") +
                               (has(3) ? "MIS_BALANCE" : "") + "</RendererParams><SplittingFactor>" +
                               (has(4) ? "3" : "1") + "</SplittingFactor><MaxRecursionDepth>" +
                               std::to_string(depth) + "</MaxRecursionDepth>";
    return parse(Stage{.camera = camera,
                       .lights = lights,
                       .objects = objects,
                       .vertices = kVertices,
                       .settings = kBrdfs,
                       .more_materials = material}
                     .text());
  }

  /// Over the rules, each instruction set gets its turn. A cutoff that would drop every bounce must do
  /// nothing.
  const RenderOptions options{.min_weight = 0.9F, .isa = all_isas()[GetParam() * 3 / 2 % all_isas().size()]};
};

TEST_P(EachRule, AGreyBallInEvenLightShowsItsAlbedo) {
  for (const Scene& scene :
       {scene_of(kBall + kGlowingSphere, kGrey), scene_of(kBall + kGlowingMesh, kGrey),
        with_environment(scene_of(kBall, kGrey)), with_environment(scene_of(kBall, kGrey), true)}) {
    EXPECT_NEAR(mean_of(scene, options), 4, 0.06) << scene.lights[0].kind.index();
  }
}

TEST_P(EachRule, AGlossyLobeSendsBackAllThatItGetsHeadOn) {
  Scene scene = scene_of(
      wall_of(3) + kGlowingSphere,
      with(kGrey, "</Material>", "<SpecularReflectance>0.25 0.25 0.25</SpecularReflectance></Material>"));
  scene.cameras[0].distance = 1e4;
  EXPECT_NEAR(mean_of(scene, options), 6, 0.1);
}

TEST_P(EachRule, ClearGlassAndAPerfectMirrorVanish) {
  for (const char* material :
       {"<Material type='dielectric'><RefractionIndex>1.5</RefractionIndex></Material>",
        "<Material type='mirror' BRDF='1'><MirrorReflectance>0.7 0.7 "
        "0.7</MirrorReflectance><DiffuseReflectance>0.3 0.3 0.3</DiffuseReflectance></Material>"}) {
    EXPECT_NEAR(mean_of(scene_of(kBall + kGlowingMesh, material, 9), options), 8, 0.12) << material;
  }
}

TEST_P(EachRule, BouncesInAClosedRoomAddUpAsASeries) {
  // Each wall gives 1 of its own, as its ambient term, and passes on half of the rest.
  const std::string room = "<Sphere><Material>3</Material><Center>2</Center><Radius>30</Radius></Sphere>";
  const std::string wall =
      with(kGrey, "</Material>", "<AmbientReflectance>0.005 0 0</AmbientReflectance></Material>");
  EXPECT_NEAR(mean_of(scene_of(room, wall, 2), options), has(2) ? 2 : 1.75, 0.04);
  // A point light in the middle gives each wall 1 more.
  const std::string lamp =
      "<PointLight><Position>0 0 0</Position><Intensity>5654.87 0 0</Intensity></PointLight>";
  EXPECT_NEAR(mean_of(scene_of(room, wall, 2, lamp), options),
              (has(2) ? 2 : 1.75) * (samples_lights() ? 2 : 1), 0.08);
}

TEST_P(EachRule, TheLastHitGetsAllOfItsDirectLight) {
  EXPECT_NEAR(mean_of(scene_of(kBall + kGlowingSphere, kGrey, 0), options),
              samples_lights() || has(2) ? 4 : 0, 0.1);
}

// Every fifth has each rule both on and off.
INSTANTIATE_TEST_SUITE_P(Paths, EachRule, ::testing::Range(0, 32, 5));
INSTANTIATE_TEST_SUITE_P(SlowPaths, EachRule, ::testing::Range(0, 32));

const Stage kLitBall{.camera =
                         "<Renderer>PathTracing</Renderer><RendererParams>NextEventEstimation "
                         "RussianRoulette</RendererParams>",
                     .objects = kBall + kGlowingMesh,
                     .vertices = kVertices,
                     .settings = kBrdfs,
                     .height = 20,
                     .more_materials = kGrey};

TEST(Paths, ASunInAMapGivesNoSpeckle) {
  Scene scene = with_environment(parse(Stage{.objects = wall_of(1)}.text()));
  Bitmap& map = scene.images[0];
  map = {.width = 256, .height = 128, .radiances = BulkArray<Color>(std::size_t{256} * 128, Color{})};
  // Straight behind the camera, the texel has a solid angle of (π/128)².
  map.radiances[std::size_t{64} * 256] = all_axes(1e6F);
  map.add_cdf(false);
  for (const Color pixel : render_floats(scene, {}, {.samples = 64}).pixels)
    EXPECT_NEAR(pixel.x, 1e6 * std::pow(std::numbers::pi / 128, 2), 60);
}

TEST(Paths, ACeilingHoldsEachSampleAndNotEachOfItsPaths) {
  const std::string even = with(with(kLitBall.text(), "NextEventEstimation RussianRoulette", ""), "</Camera>",
                                "<SampleMaxVal>4</SampleMaxVal></Camera>");
  // Each path gives from 0 to 8, evenly.
  EXPECT_NEAR(mean_of(parse(even), {}, 16), 3, 0.03);
  EXPECT_NEAR(
      mean_of(parse(with(even, "</Camera>", "<SplittingFactor>32</SplittingFactor></Camera>")), {}, 2), 4,
      0.03);
}

TEST(Paths, LightThatGrowsWithoutBoundStaysFinite) {
  std::string text = with(kLitBall.text(), kGlowingMesh,
                          "<Sphere><Material>3</Material><Center>2</Center><Radius>30</Radius></Sphere>");
  text = with(text, kGrey,
              "<Material><DiffuseReflectance>1e9 9 0</DiffuseReflectance><AmbientReflectance>1e30 1e30 "
              "1e30</AmbientReflectance></Material>");
  for (const Isa isa : all_isas()) {
    for (const Color pixel : render_floats(parse(text), {.isa = isa}, {.samples = 2}).pixels)
      ASSERT_TRUE(std::isfinite(pixel.x + pixel.y + pixel.z));
  }
}

TEST(Paths, FloatsDoNotDependOnThreadsOrCrops) {
  const Scene scene = parse(kLitBall.text());
  const FloatPicture full = render_floats(scene, {}, {.samples = 3});
  with_threads(5, [&] { EXPECT_TRUE(render_floats(scene, {}, {.samples = 3}) == full); });
  FloatPicture part = FloatPicture::blank(30, 9);
  Renderer(scene, {}).render(frame_view(scene.cameras[0], {.samples = 3}), {13, 11, 30, 9}, part);
  for (int i = 0; i < 30 * 9; ++i) ASSERT_EQ(part.at(i % 30, i / 30), full.at(13 + i % 30, 11 + i / 30));
}

TEST(Paths, TheFirstTilesOfASlowRenderLieAllOverThePicture) {
  struct Rows final : Observer {
    [[nodiscard]] bool watches(Region tile) const override {
      tops.push_back(tile.y);
      return false;
    }
    void on_surfaces(const Batch& /*batch*/) override {}
    void on_light(const Batch& /*batch*/, const Light* /*light*/) override {}
    void on_scattered(const Batch& /*batch*/) override {}
    mutable std::vector<int> tops;
  } rows;
  const Scene scene = parse(kLitBall.text());
  const View view = frame_view(scene.cameras[0], {.width = 1, .height = 1600});
  Picture picture = Picture::blank(1, 1600);
  std::vector<double> shares;
  with_threads(1, [&] {
    Renderer(scene, {}).render(
        view, whole(view), picture,
        {.on_progress = [&](double share) { shares.push_back(share); }, .observer = &rows});
  });
  EXPECT_EQ(std::count_if(rows.tops.begin(), rows.tops.begin() + 20, [](int top) { return top < 800; }), 10);
  EXPECT_EQ(shares.at(19), 0.2);
}

}  // namespace
}  // namespace glint::test
