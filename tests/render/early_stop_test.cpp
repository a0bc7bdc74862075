// Pixels that stop taking samples once they have settled, as with POV-Ray's focal blur.
#include "render/early_stop.h"

#include <fmt/format.h>

#include <numeric>

#include "render/renderer.h"
#include "render/threads.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

/// The lens has a radius of 1, and is focused twice as far off as these lie.
const std::string kBlurredEdge = "box { <0.25, -9, 5>, <9, 9, 5.001> finish { emission 1 } }";
const std::string kGreyWall = "plane { z, 5 finish { emission 0.5 } }";

Scene blurred(const std::string& items, const std::string& objects, const ReadOptions& options = {}) {
  return parse(staged("camera { aperture 2 / 0.51 focal_point 10 * z " + items + " }" + objects), options);
}

/// For one pixel on the camera's axis.
std::uint64_t rays_of_pixel(const Scene& scene, const RenderOptions& options = {},
                            std::optional<int> samples = {}) {
  const View view =
      frame_view(scene.cameras[0], {.width = 1, .height = 1, .plane_width = 1e-6, .samples = samples});
  FloatPicture picture = FloatPicture::blank(1, 1, scene.matte.has_value());
  return Renderer(scene, options).render_adaptively(view, whole(view), picture).camera;
}

TEST(EarlyStop, TheChiSquareQuantilesAreThoseOfTheTables) {
  EXPECT_NEAR(chi_square_quantile(7, 0.9), 2.833, 0.01);
  EXPECT_NEAR(chi_square_quantile(19, 0.5), 18.338, 0.01);
  EXPECT_NEAR(chi_square_quantile(100, 0.99), 70.065, 0.02);
  EXPECT_NEAR(chi_square_quantile(30, 0.05), 43.773, 0.02);
}

TEST(EarlyStop, TheRoundsTakeEachSampleOnce) {
  for (const int samples : {2, 7, 8, 37, 38, 1000}) {
    int taken = 0;
    for (const SampleRound& round :
         sample_rounds({.samples = samples, .integrator = {.early_stop = EarlyStop{}}})) {
      EXPECT_EQ(round.skipped, taken);
      EXPECT_GT(round.total, taken);
      taken = round.total;
    }
    EXPECT_EQ(taken, samples);
  }
}

TEST(EarlyStop, APixelTakesTheSamplesThatItsContrastAndTheSceneAskFor) {
  for (const Isa isa : all_isas()) {
    EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100", kGreyWall), {.isa = isa}), 7);
    EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100", kBlurredEdge), {.isa = isa}), 100);
  }
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 15, 100", kGreyWall)), 19);
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100 variance 0", kGreyWall)), 100);
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100", kGreyWall), {}, 50), 50);
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100 variance 1", kBlurredEdge)), 7);
  EXPECT_LT(rays_of_pixel(blurred("blur_samples 100 variance 1/128 confidence 0.01", kBlurredEdge)),
            rays_of_pixel(blurred("blur_samples 100 variance 1/128 confidence 0.9999", kBlurredEdge)));
  EXPECT_FALSE(blurred("blur_samples 100", kGreyWall, {.paths = true}).cameras[0].integrator.early_stop);
}

// POV-Ray 3.7 stops after so many samples where just one of them is that bright.
TEST(EarlyStop, TheTestIsPovRays) {
  for (const auto& [items, level, expected] :
       std::vector<std::tuple<std::string, float, int>>{{"", 0.02F, 13},
                                                        {"", 0.04F, 19},
                                                        {"", 0.045F, 23},
                                                        {"variance 1/128", 0.35F, 19},
                                                        {"variance 1/128", 0.4F, 23},
                                                        {"variance 1/128", 0.7F, 31},
                                                        {"variance 1/128 confidence 0.5", 0.2F, 13},
                                                        {"variance 1/128 confidence 0.5", 0.7F, 27}}) {
    const std::vector<SampleRound> rounds =
        sample_rounds(frame_view(blurred("blur_samples 300 " + items, "").cameras[0], {}));
    const float sum = 255 * level;
    const auto last =
        std::ranges::find_if(rounds, [&](const SampleRound& round) { return round.settles(sum, sum * sum); });
    ASSERT_NE(last, rounds.end());
    EXPECT_EQ(last->total, expected) << items << ' ' << level;
  }
}

TEST(EarlyStop, AnEdgeInAlphaAloneCounts) {
  const std::string black = with(kBlurredEdge, "emission 1", "emission 0");
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100", black)), 7);
  EXPECT_EQ(rays_of_pixel(blurred("blur_samples 100", black, {.alpha = true})), 100);
}

TEST(EarlyStop, APixelIsTheMeanOfTheSamplesThatItTook) {
  EXPECT_EQ(center_color(blurred("blur_samples 100", kGreyWall)), grey_of(0.5));
  // Of the first 7 rays, only the one through the lens's right corner passes this edge.
  const Scene scene = blurred("blur_samples 100 variance 1", with(kBlurredEdge, "0.25", "0.32"));
  EXPECT_EQ(pixel(render(scene, {}, {.width = 1, .height = 1, .plane_width = 1e-6}), 0, 0), grey_of(1.0 / 7));
}

TEST(EarlyStop, TheFirstRaysBlurAsWidelyAsPovRays) {
  // The root mean square of POV-Ray's places on the lens along one axis, in apertures.
  for (const auto& [samples, spread] :
       {std::pair{4, 0.144}, {7, 0.105}, {19, 0.112}, {37, 0.117}, {100, 0.126}}) {
    // The wall's level is the square of a ray's x, which is half of the lens's there.
    const Scene scene =
        parse(staged(fmt::format("camera {{ aperture 4 focal_point 10 * z blur_samples {} variance 0 }} "
                                 "plane {{ z, 5 finish {{ emission 1 }} "
                                 "pigment {{ function {{ x * x }} }} }}",
                                 samples)));
    const Picture picture = render(scene, {}, {.width = 16, .height = 16, .plane_width = 1e-6});
    const double mean =
        std::accumulate(picture.bytes.begin(), picture.bytes.end(), 0.0) / (255.0 * 3 * 16 * 16);
    EXPECT_NEAR(std::sqrt(mean) / 2, spread, 0.003) << samples;
  }
}

TEST(EarlyStop, AntialiasingFillsThePixelsThatMissedAThinObject) {
  const Scene scene =
      blurred("blur_samples 40", "box { <0.02, -9, 5>, <0.12, 9, 5.001> finish { emission 1 } }");
  const auto holes = [&](const RenderOptions& options) {
    return std::ranges::count(render(scene, options, {.width = 16, .height = 16, .plane_width = 1e-6}).bytes,
                              0) /
           3;
  };
  EXPECT_GT(holes({}), 60);
  EXPECT_LT(holes({.edge_threshold = 0.02F}), holes({}) / 2);
}

TEST(EarlyStop, BytesDoNotDependOnThreadsOrCrops) {
  const Scene scene =
      blurred("blur_samples 30 aperture 1", kBlurredEdge + "sphere { <-1, 0, 7>, 1 finish { emission x } }");
  const Framing framing{.width = 40, .height = 24};
  for (const RenderOptions& options : {RenderOptions{}, RenderOptions{.edge_threshold = 0.1F}}) {
    const Picture full = render(scene, options, framing);
    with_threads(5, [&] { EXPECT_TRUE(render(scene, options, framing) == full); });
    const Region crop{11, 9, 14, 8};
    Picture part = Picture::blank(crop.width, crop.height);
    Renderer(scene, options).render(frame_view(scene.cameras[0], framing), crop, part);
    for (int i = 0; i < crop.width * crop.height; ++i)
      ASSERT_EQ(pixel(part, i % crop.width, i / crop.width),
                pixel(full, crop.x + i % crop.width, crop.y + i / crop.width));
  }
}

}  // namespace
}  // namespace glint::test
