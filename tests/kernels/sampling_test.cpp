// Soft shadows, blur and roughness, against values that are worked out by integration.
#include <fmt/format.h>

#include <functional>
#include <set>

#include "image/compare.h"
#include "render/renderer.h"
#include "render/threads.h"
#include "tests/support/random_scene.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

/// `level(x)` is the exact value at each place along the picture's one row.
void expect_profile(const Stage& stage, const std::function<double(double)>& level, double tolerance = 1.5) {
  const Scene scene = parse(stage.text());
  std::vector<double> expected(64);
  for (int x = 0; x < 64; ++x) expected[x] = integral(8, [&](double t) { return level(Stage::x_at(x + t)); });
  const auto [least, most] = std::ranges::minmax(expected);
  EXPECT_GE(std::ranges::count_if(
                expected,
                [&, low = least, high = most](double value) { return value > low + 9 && value < high - 9; }),
            6)
      << "it is not blurred";
  for (const Isa isa : all_isas()) {
    const Picture picture = render(scene, {.isa = isa}, {.samples = 900});
    for (int x = 0; x < 64; ++x)
      ASSERT_NEAR(pixel(picture, x, 0)[0], expected[x], tolerance) << x << ' ' << name_of(isa);
  }
}

/// A square light of side 4 hangs at z = 10. Behind the camera, a screen at z = 1 covers all that has x < 0.
const Stage kPenumbra{
    .lights =
        "<AreaLight><Position>0 0 10</Position><Normal>0 0 -1</Normal><Size>4</Size><Radiance>5000 5000 "
        "5000</Radiance></AreaLight>",
    .objects = wall_of(1) + "<Triangle><Material>1</Material><Indices>2 3 4</Indices></Triangle>",
    .vertices = "0 0 -10  0 -99 1  0 99 1  -99 0 1"};

/// What the point (s, t) of that light, each from 0 to 1, gives the wall at x.
double penumbra_sample(double x, double s, double t) {
  const Vec3d to_light{4 * s - 2 - x, 4 * t - 2, 20};
  return x + to_light.x * 11 / 20 < 0 ? 0 : 5000 * 16 * 400 / std::pow(dot(to_light, to_light), 2);
}

double penumbra(double x) {
  return integral(400,
                  [&](double s) { return integral(4, [&](double t) { return penumbra_sample(x, s, t); }); });
}

TEST(Sampling, APenumbra) { expect_profile(kPenumbra, penumbra); }

TEST(Sampling, SixtyFourSamplesHaveUnderHalfTheErrorOfIndependentOnes) {
  const Scene scene = parse(kPenumbra.text());
  std::vector<double> exact(64);
  for (int x = 0; x < 64; ++x) exact[x] = integral(8, [&](double t) { return penumbra(Stage::x_at(x + t)); });
  Rng rng(1);
  double ours = 0;
  double independent = 0;
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    const Picture picture = render(scene, {.seed = seed}, {.samples = 64});
    for (int x = 0; x < 64; ++x) {
      const double mean = integral(64, [&](double) {
        return penumbra_sample(Stage::x_at(x + rng.number(0, 1)), rng.number(0, 1), rng.number(0, 1));
      });
      ours += std::pow(pixel(picture, x, 0)[0] - exact[x], 2);
      independent += std::pow(mean - exact[x], 2);
    }
  }
  EXPECT_LT(std::sqrt(ours / independent), 0.3);
}

TEST(Sampling, NeighbouringPixelsHaveUnrelatedErrors) {
  Stage stage = kPenumbra;
  stage.height = 64;
  const Scene scene = parse(stage.text());
  const Picture noisy = render(scene, {}, {.samples = 2});
  const Picture exact = render(scene, {}, {.samples = 128});
  const auto error = [&](int x, int y) { return pixel(noisy, x, y)[0] - pixel(exact, x, y)[0]; };
  for (const auto& [right, down] : {std::pair{1, 0}, {0, 1}, {0, 16}}) {
    double together = 0;
    double alone = 0;
    for (int i = 0; i < 48 * 48; ++i) {
      together += error(i % 48, i / 48) * error(i % 48 + right, i / 48 + down);
      alone += std::pow(error(i % 48, i / 48), 2);
    }
    EXPECT_NEAR(together / alone, 0, 0.09) << right << ',' << down;
  }
}

TEST(Sampling, TheCircleOfConfusionIsTheLensSeenThroughTheFocus) {
  // A bright half-plane at z = -10, and the focus at 4: a shift s on the lens lands at x - 1.5·s.
  Stage stage{.camera = "<ApertureSize>2</ApertureSize><FocusDistance>4</FocusDistance>",
              .objects = "<Triangle><Material>2</Material><Indices>1 2 3</Indices></Triangle>",
              .vertices = "0 -99 -10  0 99 -10  99 0 -10"};
  expect_profile(stage, [](double x) {
    return integral(999, [&](double s) { return x - 1.5 * (2 * s - 1) > 0 ? 200 : 0; });
  });
  const Picture sharp =
      render(parse(with(stage.text(), "FocusDistance>4", "FocusDistance>10")), {}, {.samples = 16});
  EXPECT_EQ(std::pair(pixel(sharp, 31, 0)[0], pixel(sharp, 32, 0)[0]), std::pair(0, 200));
}

TEST(Sampling, TilesOfSkyDoNotCutOffABlur) {
  const Stage stage{.camera = "<ApertureSize>3</ApertureSize><FocusDistance>4</FocusDistance>",
                    .objects = "<Triangle><Material>2</Material><Indices>1 2 3</Indices></Triangle>",
                    .vertices = "2.5 -99 -10  2.5 99 -10  99 0 -10",
                    .height = 16};
  EXPECT_NEAR(pixel(render(parse(stage.text()), {}, {.samples = 256}), 47, 8)[0], 75, 2);
}

class EachMover : public ::testing::TestWithParam<const char*> {};

/// Each covers what lies from x = -3 to -1 at first, and moves 4 to the right.
TEST_P(EachMover, LeavesAStreak) {
  const Stage stage{.objects = fmt::format(fmt::runtime(GetParam()),
                                           "<Material>2</Material><MotionBlur>4 0 0</MotionBlur>"),
                    .vertices = "-3 -1e4 -10  -1 -1e4 -10  -1 1e4 -10  -3 1e4 -10  0 0 0  -2 1e9 -10",
                    .settings =
                        "<Transformations><Scaling id='1'>1 1e3 1e-3</Scaling><Scaling id='2'>1 1 "
                        "1e-10</Scaling><Translation id='1'>-2 0 -10</Translation>"
                        "<Translation id='2'>0 0 20</Translation><Translation id='3'>0 0 "
                        "-10</Translation></Transformations>"};
  expect_profile(
      stage,
      [](double x) {
        return integral(999, [&](double t) { return std::abs(x - (4 * t - 2)) < 1 ? 200 : 0; });
      },
      2.5);
}

INSTANTIATE_TEST_SUITE_P(
    Sampling, EachMover,
    ::testing::Values(
        "<Mesh>{}<Faces>1 2 3 1 3 4</Faces></Mesh>",
        "<Mesh>{}<Transformations>s2 t3</Transformations><Faces>1 2 3 1 3 4</Faces></Mesh>",
        "<Mesh id='1'><Material>1</Material><Transformations>t2</Transformations><Faces>1 2 3 1 3 "
        "4</Faces></Mesh><MeshInstance baseMeshId='1' resetTransform='true'>{}</MeshInstance>",
        "<Triangle>{0}<Indices>1 2 3</Indices></Triangle><Triangle>{0}<Indices>1 3 4</Indices></Triangle>",
        "<Sphere>{}<Center>5</Center><Radius>1</Radius><Transformations>s1 t1</Transformations></Sphere>",
        "<Cylinder>{}<Center>5</Center><Radius>1</Radius><Axis>0 0 "
        "1</Axis><Height>1</Height><Transformations>s1 t1</Transformations></Cylinder>"));

TEST(Sampling, ShadowsAndReflectionsKeepTheirCameraRaysTime) {
  // The camera's light casts no shadow that the camera can see, unless the two rays' times differ.
  const Stage stage{
      .lights = "<PointLight><Position>0 0 0</Position><Intensity>1e6 1e6 1e6</Intensity></PointLight>",
      .objects = wall_of(1) +
                 "<Sphere><Material>1</Material><Center>2</Center><Radius>1</Radius><MotionBlur>3 0 "
                 "0</MotionBlur></Sphere>",
      .vertices = "0 0 -10  -1.5 0 -5"};
  EXPECT_THAT(render(parse(stage.text())).bytes, ::testing::Each(255));
  // A convex mirror never shows itself, which would add its ambient term twice.
  const std::string mirror =
      with(with(stage.text(), "<Sphere><Material>1", "<Sphere><Material>3"), "</Materials>",
           "<Material type='mirror'><MirrorReflectance>1 0 0</MirrorReflectance><AmbientReflectance>0.3 0 "
           "0</AmbientReflectance></Material></Materials>");
  const Picture picture = render(parse(with(mirror, wall_of(1), "")), {}, {.width = 640});
  EXPECT_EQ(std::set(picture.bytes.begin(), picture.bytes.end()), (std::set<std::uint8_t>{0, 60}));
}

TEST(Sampling, ARoughMirrorSpreadsItsRayOverASquare) {
  // Behind the camera, at z = 2, a half-plane is bright where x > 0.
  const Stage stage{
      .objects = wall_of(3) + "<Triangle><Material>2</Material><Indices>2 3 4</Indices></Triangle>",
      .vertices = "0 0 -10  0 -999 2  0 999 2  999 0 2",
      .more_materials =
          "<Material type='mirror'><MirrorReflectance>1 1 "
          "1</MirrorReflectance><Roughness>0.6</Roughness></Material>"};
  expect_profile(
      stage,
      [](double x) {
        const Vec3d mirrored = unit(Vec3d{x, 0, 10});
        return integral(999, [&](double s) {
          const Vec3d strayed = mirrored + Vec3d{mirrored.z, 0, -mirrored.x} * (0.6 * (s - 0.5));
          return x + 12 * strayed.x / strayed.z > 0 ? 200 : 0;
        });
      },
      2.5);
}

TEST(Sampling, RoughGlassSpreadsTheRefractedRayToo) {
  const Stage stage{
      .objects = wall_of(3) + "<Triangle><Material>2</Material><Indices>2 3 4</Indices></Triangle>",
      .vertices = "0 0 -10  0 -999 -22  0 999 -22  999 0 -22",
      .more_materials =
          "<Material "
          "type='dielectric'><RefractionIndex>1</RefractionIndex><Roughness>0.6</Roughness></Material>"};
  const Picture picture = render(parse(stage.text()), {}, {.samples = 900});
  // The edge is seen from x = ±1.66 on the glass.
  EXPECT_EQ(pixel(picture, 16, 0)[0], 0);
  EXPECT_NEAR(pixel(picture, 32, 0)[0], 104, 2);
  EXPECT_EQ(pixel(picture, 47, 0)[0], 200);
}

TEST(Sampling, BytesDependOnTheSeedAndNotOnThreadsOrCrops) {
  Scene scene = random_scene(4, 150);
  scene.cameras[0].aperture = 0.5;
  scene.cameras[0].focus_distance = 11;
  scene.instances[0].frame.motion = scene.frames.back().motion = {0.5, 0.2, 0};
  for (Material& material : scene.materials)
    material.bsdf.reflection.roughness = material.bsdf.transmission.roughness = 0.2F;
  const Framing framing{.width = 40, .height = 35, .samples = 5};
  const Picture full = render(scene, {}, framing);
  with_threads(5, [&] { EXPECT_TRUE(render(scene, {}, framing) == full); });
  EXPECT_GT(compare(render(scene, {.seed = 1}, framing), full, 2).differing, 300);
  const Region crop{13, 7, 22, 21};
  Picture part = Picture::blank(crop.width, crop.height);
  Renderer(scene, {}).render(frame_view(scene.cameras[0], framing), crop, part);
  for (int i = 0; i < crop.width * crop.height; ++i) {
    ASSERT_EQ(pixel(part, i % crop.width, i / crop.width),
              pixel(full, crop.x + i % crop.width, crop.y + i / crop.width));
  }
}

}  // namespace
}  // namespace glint::test
