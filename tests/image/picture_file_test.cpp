// Picture files and their comparison.
#include <sstream>

#include "base/failure.h"
#include "image/compare.h"
#include "image/picture_file.h"
#include "image/ppm.h"
#include "tests/support/files.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

using namespace std::string_literals;

Picture random_picture(Rng& rng, int longest_side) {
  const int width = 1 + rng.below(longest_side);
  Picture picture = Picture::blank(width, 1 + rng.below(longest_side));
  for (std::uint8_t& byte : picture.bytes) byte = rng.flip() ? rng.below(256) : '\n';
  return picture;
}

TEST(Image, RandomPicturesSurviveEveryFormat) {
  const Sandbox box;
  Rng rng(1);
  for (int round = 0; round < 12; ++round) {
    const Picture picture = random_picture(rng, round == 0 ? 600 : 30);
    for (const auto& [name, style, magic] : {std::tuple{"a.ppm", PpmStyle::kBinary, "P6"},
                                             {"b.ppm", PpmStyle::kText, "P3"},
                                             {"c.PNG", PpmStyle::kText, "\x89P"}}) {
      save_picture(box.path(name), picture, style);
      EXPECT_EQ(box.read(name).substr(0, 2), magic);
      EXPECT_TRUE(load_picture(box.path(name)) == picture) << name << " of round " << round;
    }
    std::istringstream text(box.read("b.ppm"));
    for (std::string line; std::getline(text, line);) ASSERT_LE(line.size(), 70);
  }
}

TEST(Image, PpmHeadersTakeCommentsAnySpaceAndAnyMaximum) {
  for (const std::string& file :
       {"P3#a\n\t1#b\r1\v\f#c\n 15\n15 3 0"s, "P6 1 1 255\n\xFF\x33\0"s, "P6\r\n1 1\r\n255\r\n\xFF\x33\0"s,
        "P6 1 1 5#last\n\5\1\0"s, "P6 1 1 65535\n\xFF\xFF\x33\x33\0\0"s}) {
    EXPECT_EQ(pixel(decode_ppm(file), 0, 0), (Rgb{255, 51, 0})) << file;
  }
}

TEST(Image, BadPpmFilesSayWhatIsWrong) {
  for (const auto& [file, message] : {std::pair{"P5 1 1 255 x", "not a P3 or P6"},
                                      {"P3 1", "cut short before its height"},
                                      {"P6 30000 30000 255 xyz", "cut short"},
                                      {"P3 0 1 255", "no pixels"},
                                      {"P3 1 1 0 0 0 0", "maximum value"},
                                      {"P3 1 1 9 1 2 10", "above its maximum"},
                                      {"P3 1 1 9 1 x 1", "'x'"}}) {
    EXPECT_THAT([text = file] { decode_ppm(text); }, ::testing::ThrowsMessage<Failure>(HasSubstr(message)));
  }
}

TEST(Image, AnUnfinishedWriteLeavesTheOldFileAndNoOther) {
  const Sandbox box;
  box.write("a.ppm", "old");
  {
    const Picture picture{600, 600, BulkArray<std::uint8_t>(std::size_t{3} * 600 * 600, 0)};
    PictureWriter writer(box.path("a.ppm"), picture, {});
    writer.rows_ready(500);
  }
  EXPECT_EQ(box.read("a.ppm"), "old");
  EXPECT_EQ(box.files().size(), 1);
}

TEST(Image, ComparisonFindsTheShareTheWorstPixelAndThePsnr) {
  const Picture a = decode_ppm("P3 2 2 255  0 0 0  0 0 0  0 0 0  0 0 0");
  const Picture b = decode_ppm("P3 2 2 255  0 3 0  0 0 0  0 0 4  0 0 0");
  const Comparison result = compare(a, b, 3);
  EXPECT_EQ(result.differing, 1);
  EXPECT_EQ(std::pair(result.worst_x, result.worst_y), std::pair(0, 1));
  EXPECT_NEAR(result.psnr, 44.943, 0.001);
  EXPECT_EQ(pixel(difference_picture(a, b, 3), 0, 0), (Rgb{0, 0, 0}));
  EXPECT_EQ(pixel(difference_picture(a, b, 3), 0, 1)[0], 255);
}

}  // namespace
}  // namespace glint::test
