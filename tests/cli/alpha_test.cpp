// --alpha, --bits, and the formats that they need.
#include "image/exr/exr.h"
#include "image/stb_formats.h"
#include "tests/support/povray_fixture.h"

namespace glint::test {
namespace {

using Alpha = PovrayCommand;

TEST_F(Alpha, EveryFormatHoldsTheSamePixelsAndReplacesItself) {
  ok("for i in 1 2; do for f in ppm tga bmp exr hdr; do raytracer -x 37 a.xml -o a.$f; done; done; raytracer "
     "-x 37 a.xml --bits 16 -o a.png");
  for (const char* name : {"a.tga", "a.bmp", "a.png"}) EXPECT_TRUE(picture(name) == picture("a.ppm")) << name;
  const FloatPicture exact = decode_exr(box.read("a.exr"), 9999);
  const FloatPicture shared_exponent = decode_radiance(box.read("a.hdr"), 9999);
  for (std::size_t i = 0; i < exact.pixels.size(); ++i)
    ASSERT_LE(largest(abs(exact.pixels[i] - shared_exponent.pixels[i])), largest(exact.pixels[i]) / 128);
}

TEST_F(Alpha, RunsInATargaKeepThePixels) {
  box.write("t.pov", "sphere { 3 * z, 1 pigment { bozo scale 0.1 } finish { ambient 1 } }");
  ok(call("t.pov +W300 +H20 +FT +Oplain") + "; " + call("t.pov +W300 +H20 +FC +Oruns"));
  EXPECT_TRUE(picture("runs.tga") == picture("plain.tga"));
  EXPECT_LT(box.read("runs.tga").size(), box.read("plain.tga").size());
}

TEST_F(Alpha, TheBackgroundIsClearAndTheRestUnchanged) {
  ok("raytracer a.xml; raytracer a.xml --alpha; raytracer a.xml --alpha -o a.tga; raytracer a.xml --alpha "
     "--paths --samples 4 -o paths.png");
  const auto [red, green, blue] = pixel(picture("out.ppm"), 4, 4);
  for (const char* name : {"out.png", "a.tga", "paths.png"}) {
    EXPECT_EQ(rgba_at(box.read(name), 0, 0), (Rgba{0, 0, 0, 0})) << name;
    EXPECT_EQ(rgba_at(box.read(name), 4, 4)[3], 255) << name;
  }
  EXPECT_EQ(rgba_at(box.read("out.png"), 4, 4), (Rgba{red, green, blue, 255}));
  EXPECT_THAT(ok("raytracer a.xml --alpha -o a.exr; cat a.exr"), HasSubstr(std::string("A\0\2\0\0\0", 6)));
}

TEST_F(Alpha, PathsSeeThroughGlassAsRaysDo) {
  box.write("t.pov",
            std::string(kStart) +
                "light_source { -z, 0.1 } plane { z, 2 hollow pigment { rgbt <0.3, 0.3, 0.3, 0.6> } }");
  EXPECT_NEAR(rgba_at(ok("raytracer t.pov -x 4 --alpha --paths --samples 1024 -o -"), 1, 1)[3], 102, 3);
}

TEST_F(Alpha, ACropHasTheWholePicturesPixels) {
  const std::string command = "raytracer a.xml -x 70 --alpha --antialias -o - ";
  const std::string all = ok(command);
  const std::string part = ok(command + "--crop 13,20,30,9");
  for (int x = 0; x < 30; ++x) EXPECT_EQ(rgba_at(part, x, 8), rgba_at(all, x + 13, 28));
}

TEST_F(Alpha, AFormatThatCannotHoldItIsRefused) {
  expect_failure("raytracer a.xml --alpha -o a.jpg", 2, "'a.jpg' cannot hold --alpha");
  expect_failure("raytracer a.xml --bits 16 -o a.tga", 2, "--bits 16 needs a PNG or a binary PPM");
  expect_failure("raytracer a.xml --alpha --show depth", 2, "neither --alpha nor --bits");
}

}  // namespace
}  // namespace glint::test
