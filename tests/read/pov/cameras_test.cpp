// POV-Ray's projections and focal blur. known_pixels.txt holds their pictures.
#include "render/renderer.h"
#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

class EachProjection : public ::testing::TestWithParam<std::string> {
 protected:
  static std::string text() {
    return staged("camera { " + GetParam() +
                  " location -3 * z } light_source { <1, 2, -4>, 1 } #for (I, 0, 299) sphere { vrotate(5 * "
                  "z, <37 * I, 11 * I, 0>), 0.4 } #end sphere { 0, 1 }");
  }
};

TEST_P(EachProjection, HasTheSameBytesWithoutPencilsAndInACrop) {
  const Scene scene = parse(text());
  const Picture all = render(scene, {}, {.width = 64, .height = 48});
  EXPECT_EQ(compare(all, render(scene, {.pencils = false}, {.width = 64, .height = 48}), 0).differing, 0);
  Picture part = Picture::blank(1, 1);
  Renderer(scene, {}).render(frame_view(scene.cameras[0], {.width = 64, .height = 48}), {33, 25, 1, 1}, part);
  EXPECT_EQ(pixel(part, 0, 0), pixel(all, 33, 25));
  EXPECT_NE(pixel(part, 0, 0), grey_of(0));
}

TEST_P(EachProjection, ShowsAPixelsRayAndThePointBehindIt) {
  const Sandbox box;
  box.write("a.pov", text());
  EXPECT_THAT(box.run("raytracer -x 65 -y 49 --pixel 33,25 a.pov").out, HasSubstr("hits the sphere"));
  const Scene scene = parse(text());
  const Renderer renderer(scene, {});
  const View view = frame_view(scene.cameras[0], {.width = 65, .height = 49, .aov = Aov::kDepth});
  FloatPicture depth = FloatPicture::blank(1, 1);
  renderer.render(view, {33, 25, 1, 1}, depth);
  EXPECT_NEAR(length(renderer.point_behind(view, 33, 25, depth.at(0, 0).x)), 1, 1e-4);
}

INSTANTIATE_TEST_SUITE_P(PovCameras, EachProjection,
                         ::testing::Values("orthographic", "fisheye angle 360", "omnimax",
                                           "ultra_wide_angle angle 200", "panoramic", "cylinder 1 angle 300",
                                           "cylinder 4", "spherical", "normal { bumps 0.1 }"));

TEST(PovCameras, AFisheyesCornersAreBlackAndClear) {
  const Scene scene = parse("#version 3.7; camera { fisheye } background { rgb 1 }", {.alpha = true});
  const View view = frame_view(scene.cameras[0], {.width = 9, .height = 9});
  FloatPicture picture = FloatPicture::blank(9, 9, true);
  Renderer(scene, {}).render(view, whole(view), picture);
  EXPECT_EQ(std::pair(picture.at(0, 0), picture.alphas[0]), std::pair(Color{}, 0.0F));
  EXPECT_EQ(std::pair(picture.at(4, 4), picture.alphas[40]), std::pair(all_axes(1.0F), 1.0F));
}

TEST(PovCameras, FocalBlurIsThatOfARoundLens) {
  // The lens has a radius of 1, and the edge lies halfway to the focus. The share of a disc beyond half its
  // radius shows.
  const auto level = [](const std::string& focus) {
    const Scene scene = parse(staged("camera { aperture 2 / 0.51 blur_samples 4000 variance 0 " + focus +
                                     " } box { <0.25, -9, 5>, <9, 9, 5.001> finish { emission 1 } }"));
    return pixel(render(scene, {}, {.width = 1, .height = 1, .plane_width = 1e-6}), 0, 0)[0];
  };
  EXPECT_NEAR(level("focal_point 10 * z"), 255 * (1.0 / 3 - std::sqrt(3.0) / 4 / std::numbers::pi), 1);
  EXPECT_EQ(level("focal_point 5 * z"), 0);
  EXPECT_EQ(level("focal_point 10 * z blur_samples 0"), 0);
}

TEST(PovCameras, BadItemsOfFocalBlurAreLocated) {
  EXPECT_THAT(errors_of("camera {\nblur_samples 9, 3 }"),
              HasSubstr(":2:14: the fewest blur_samples are more than the most"));
  EXPECT_THAT(errors_of("camera {\nblur_samples 1e6 }"),
              HasSubstr(":2:14: these blur_samples are past the limit of 65,536"));
  EXPECT_THAT(warnings_of("camera {\nvariance 2 }"),
              HasSubstr(":2:1: warning: 'variance' is not from 0 to 1"));
  EXPECT_THAT(warnings_of("camera {\nconfidence 1 }"),
              HasSubstr(":2:1: warning: 'confidence' is not between 0 and 1"));
}

}  // namespace
}  // namespace glint::test
