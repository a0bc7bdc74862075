// raytracer-diff, on sound and broken pictures.
#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

using namespace std::string_literals;

TEST_F(Command, DiffExitsAsDiffDoes) {
  box.write("a.ppm", "P3 2 1 255 0 0 0 9 9 9");
  box.write("b.ppm", "P3 2 1 255 0 0 0 9 14 9");
  const Outcome different = box.run("raytracer-diff a.ppm b.ppm -o d.png");
  EXPECT_EQ(different.status, 1);
  EXPECT_EQ(different.out,
            "differing: 50% (1 of 2 pixels differ by more than 0)\nPSNR: 41.93 dB\nworst: --pixel 1,0 (9 9 9 "
            "against 9 14 9)\n");
  EXPECT_EQ(pixel(picture("d.png"), 1, 0)[0], 255);
  ok("raytracer-diff --tolerance 5 a.ppm b.ppm");
  expect_failure("raytracer-diff a.ppm a.xml", 2, "cannot read 'a.xml'");
  expect_failure("raytracer-diff a.ppm b.ppm -o b.ppm", 2, "would write over");
}

TEST_F(Command, DiffComparesValuesThatAreOutOfRangeAndNamesTheirPixel) {
  box.write("right.ppm", "P3 2 2 255  0 0 0  0 0 0  0 0 0  255 0 9");
  for (const auto& [values, shown] : {std::pair{"300 0 9", "300"},
                                      {"255 -2147483648 9", "-2147483648"},
                                      {"255 nan 9", "nan"},
                                      {"255 -1.#IND 9", "nan"}}) {
    box.write("mine.ppm", "P3 2 2 255  0 0 0  0 0 0  0 0 0  "s + values);
    const Outcome outcome = box.run("raytracer-diff mine.ppm right.ppm");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, ::testing::AllOf(HasSubstr("(1 of 4 "), HasSubstr("--pixel 1,1 ")));
    EXPECT_THAT(outcome.err, HasSubstr("mine.ppm: note: pixel 1,1 holds "s + shown));
  }
}

TEST_F(Command, DiffNamesWindowsTextModeAndSurplusValues) {
  const std::string sound = "P6\n2 1\n255\na\nbcde";
  box.write("right.ppm", sound);
  box.write("text.ppm", with_all(sound, "\n", "\r\n"));
  box.write("header.ppm", "P6\r\n2 1\r\n255\r\na\nbcde\r\n");
  box.write("long.ppm", sound + "fgh");
  expect_failure("raytracer-diff text.ppm right.ppm", 1, "Windows text mode");
  EXPECT_EQ(box.run("raytracer-diff header.ppm right.ppm").err, "");
  expect_failure("raytracer-diff long.ppm right.ppm", 0, "more values than its width and height say");
}

TEST_F(Command, DiffRoundsSixteenBitsAlikeAndNotesTransparency) {
  box.write("deep.ppm", "P6 2 1 65535\n\x00\xFF\x80\x00\xFE\x10\x12\xF0\x01\x00\xFF\x00"s);
  ok("ffmpeg -v error -i deep.ppm deep.png; raytracer-diff deep.png deep.ppm");
  ok("printf 'abc\\377def\\200' | ffmpeg -v error -f rawvideo -pix_fmt rgba -s 2x1 -i - clear.png");
  box.write("clear.ppm", "P6 2 1 255\nabcdef");
  expect_failure("raytracer-diff clear.png clear.ppm", 0,
                 "clear.png: note: it has transparency in 1 of its pixels");
  expect_failure("raytracer-diff a.xml deep.ppm", 2, "not a PPM (P3 or P6), PNG, JPEG, Targa, BMP or GIF");
}

}  // namespace
}  // namespace glint::test
