// The formats that Glint only reads, and what it makes of an image as a texture.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>

#include "base/failure.h"
#include "image/exr/exr.h"
#include "image/texture_file.h"
#include "tests/support/command_fixture.h"
#include "tests/support/random_scene.h"
#include "tests/support/sample_images.h"

namespace glint::test {
namespace {

using ::testing::ElementsAre;
using ::testing::ThrowsMessage;

/// Each is red, green, and below those blue and white.
std::string seed_of(const std::string& format) {
  return read_file(GLINT_SOURCE_DIR "/tests/fuzz/seeds/" + format + "-four." + format);
}

TEST(ImageFormats, EachGivesTheSameTexelsAndIsRefusedWhenCutShortOrTooLarge) {
  for (const std::string format : {"tga", "bmp", "gif", "hdr"}) {
    SCOPED_TRACE(format);
    const std::string bytes = seed_of(format);
    const Bitmap bitmap = decode_texture(bytes).bitmap;
    const float white = format == "hdr" ? 1 : 255;
    EXPECT_THAT((std::array{bitmap[0], bitmap[1], bitmap[2], bitmap[3]}),
                ElementsAre(Color{white, 0, 0}, Color{0, white, 0}, Color{0, 0, white}, all_axes(white)));
    EXPECT_TRUE(bitmap.is_opaque());
    EXPECT_THAT([&] { decode_texture(bytes.substr(0, bytes.size() - 5)); },
                ThrowsMessage<Failure>(HasSubstr("cut short")));
    EXPECT_THAT([&] { decode_texture(bytes, 3); }, ThrowsMessage<Failure>(HasSubstr("limit")));
  }
}

TEST(ImageFormats, ATargaMayRunFromTheRightAndLeaveItsAlphaUnused) {
  std::string bytes = tga_of(2, {{1, 2, 3, 0}, {4, 5, 6, 0}});
  bytes[17] |= 0x10;
  const Bitmap bitmap = decode_texture(bytes).bitmap;
  EXPECT_EQ(bitmap[0], (Color{4, 5, 6}));
  EXPECT_TRUE(bitmap.is_opaque());
}

TEST(ImageFormats, RadianceRowsMayBeRunLengthCoded) {
  const Bitmap bitmap = decode_texture("#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n" +
                                       bytes_of({2, 2, 0, 8, 136, 100, 136, 50, 136, 0, 136, 137}))
                            .bitmap;
  EXPECT_THAT(bitmap.radiances, ::testing::Each(Color{200, 100, 0}));
  EXPECT_EQ(bitmap.width, 8);
}

TEST(ImageFormats, AJpegMayLackItsEndMarkerButNoPixels) {
  const Sandbox box;
  save_picture(box.path("a.jpg"), render(random_scene(1, 9)));
  const std::string bytes = box.read("a.jpg");
  for (const int lost : {1, 2})
    EXPECT_TRUE(decode_texture(bytes.substr(0, bytes.size() - lost)).bitmap == decode_texture(bytes).bitmap);
  EXPECT_THROW(decode_texture(bytes.substr(0, bytes.size() - 90)), Failure);
}

constexpr int kExrWidth = 20;
constexpr int kExrHeight = 34;  // Its last chunk is too small for B44 to shrink.
const Imath::Box2i kExrWindow({-4, 6}, {kExrWidth - 5, kExrHeight + 5});

Color ramp_at(int i) {
  const int row = i / kExrWidth;
  return {1 + static_cast<float>(i % kExrWidth) / 50, 1 + static_cast<float>(row) / 50, 0.75F};
}

void expect_ramp(const std::string& bytes) {
  const FloatPicture picture = decode_exr(bytes, limits::kTexturePixels);
  ASSERT_EQ(picture.pixels.size(), kExrWidth * kExrHeight);
  for (int i = 0; i < kExrWidth * kExrHeight; ++i)
    ASSERT_LT(largest(abs(picture.pixels[i] - ramp_at(i))), 0.04) << i;
}

/// `layer` holds the ramp, and `other_layer` is dark.
std::string exr_of(Imf::Compression compression, Imf::PixelType type, const std::string& layer,
                   const std::string& other_layer) {
  Imf::Header header(kExrWindow, kExrWindow);
  header.compression() = compression;
  std::vector<Color> floats(std::size_t{kExrWidth} * kExrHeight);
  std::vector<std::array<half, 3>> halves(floats.size());
  for (int i = 0; i < std::ssize(floats); ++i) {
    floats[i] = ramp_at(i);
    halves[i] = {floats[i].x, floats[i].y, floats[i].z};
  }
  Imf::FrameBuffer frame;
  for (int i = 0; i < 3; ++i) {
    for (const std::string& each : {layer, other_layer})
      header.channels().insert(each + "RGB"[i], Imf::Channel(type));
    frame.insert(layer + "RGB"[i],
                 type == Imf::HALF ? Imf::Slice::Make(type, &halves[0][i], kExrWindow, sizeof halves[0])
                                   : Imf::Slice::Make(type, &floats[0].x + i, kExrWindow, sizeof floats[0]));
  }
  const Sandbox box;
  {
    Imf::OutputFile file(box.path("a.exr").c_str(), header);
    file.setFrameBuffer(frame);
    file.writePixels(kExrHeight);
  }
  return box.read("a.exr");
}

TEST(ImageFormats, AnExrMayHaveAnyCompressionAndLayers) {
  for (int compression = 0; compression <= Imf::DWAB_COMPRESSION; ++compression) {
    for (const Imf::PixelType type : {Imf::HALF, Imf::FLOAT}) {
      SCOPED_TRACE(std::to_string(compression) + (type == Imf::HALF ? " half" : " float"));
      expect_ramp(exr_of(static_cast<Imf::Compression>(compression), type, "", ""));
      expect_ramp(exr_of(static_cast<Imf::Compression>(compression), type, "View.Combined.", "View.AO."));
    }
  }
  expect_ramp(exr_of(Imf::ZIP_COMPRESSION, Imf::HALF, "", "Beauty."));
  const std::string bytes = exr_of(Imf::DWAA_COMPRESSION, Imf::HALF, "", "");
  EXPECT_THROW(decode_texture(bytes.substr(0, bytes.size() - 20)), Failure);
  EXPECT_THAT([&] { decode_texture(bytes.substr(0, 8) + std::string("type\0string\0\0\0\0\x70", 16)); },
              ThrowsMessage<Failure>(HasSubstr("its header is cut short")));
}

TEST(ImageFormats, AnExrMayHoldLuminanceAndChroma) {
  std::vector<Imf::Rgba> pixels;
  for (int i = 0; i < kExrWidth * kExrHeight; ++i)
    pixels.emplace_back(ramp_at(i).x, ramp_at(i).y, ramp_at(i).z);
  const Sandbox box;
  {
    Imf::RgbaOutputFile file(box.path("a.exr").c_str(), kExrWindow, kExrWindow, Imf::WRITE_YC);
    file.setYCRounding(10, 10);
    file.setFrameBuffer(Imf::ComputeBasePointer(pixels.data(), kExrWindow), 1, kExrWidth);
    file.writePixels(kExrHeight);
  }
  expect_ramp(box.read("a.exr"));
}

TEST(ImageFormats, AnInfiniteTexelCountsAsTheLargestHalfAndEarnsAWarning) {
  const auto [bitmap, warning] =
      decode_texture(encode_exr({2, 1, {Color{kInfinity, 1e9F, -kInfinity}, all_axes(2.0F)}}));
  EXPECT_EQ(bitmap[0], (Color{65'504, 1e9F, 0}));
  EXPECT_THAT(warning, HasSubstr("1 of its texels is not finite"));
}

TEST(Mipmaps, EveryLevelKeepsTheMeanWhateverTheSize) {
  for (const auto& [width, height] : {std::pair{3, 1}, {7, 5}, {31, 63}, {100, 9}}) {
    for (const bool is_float : {false, true}) {
      Scene scene;
      Rng rng(width);
      const Bitmap& bitmap = scene.images.at(add_random_image(scene, rng, width, height, is_float));
      const auto mean_from = [&](std::size_t start, std::size_t end) {
        double sum = 0;
        for (std::size_t i = start; i < end; ++i) sum += bitmap[i].x;
        return sum / static_cast<double>(end - start);
      };
      const std::vector<std::int32_t>& starts = bitmap.level_starts;
      for (std::size_t level = 1; level < starts.size(); ++level) {
        EXPECT_NEAR(
            mean_from(starts[level], level + 1 < starts.size() ? starts[level + 1] : starts[level] + 1),
            mean_from(0, starts[1]), is_float ? 1e-3 : 0.5);
      }
    }
  }
}

TEST_F(Command, APovRaySceneTakesTargaBmpAndGifAsItDoesPng) {
  const std::string scene =
      "#version 3.7; global_settings { assumed_gamma 1 } camera { location -z } plane { z, 0 pigment { "
      "image_map { IMAGE } } finish { ambient 1 } }";
  box.write("grey.tga", tga_of(1, {{100, 100, 100, 255}}));
  const auto color_with = [&](const std::string& image) {
    return center_color(parse(with(scene, "IMAGE", image), {}, box.path("s")));
  };
  EXPECT_EQ(color_with("tga \"grey\""), (Rgb{100, 100, 100}));
  for (const std::string format : {"tga", "bmp", "gif"}) box.write("four." + format, seed_of(format));
  EXPECT_EQ(color_with("bmp \"four.bmp\""), color_with("tga \"four.tga\""));
  EXPECT_EQ(color_with("gif \"four.gif\""), color_with("tga \"four.tga\""));
}

}  // namespace
}  // namespace glint::test
