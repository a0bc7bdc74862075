// The scripts in tools/.
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

const std::string kMovie = R"(mkdir -p tmp; TMPDIR=tmp "$SOURCE/tools/movie" "$COMMANDS/tracer" )";

std::string frames_in(const Sandbox& box, const std::string& movie) {
  return box
      .run("ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of default=nw=1:nk=1 '" +
           movie + "'")
      .out;
}

TEST(Movie, EncodesThreeFramesFromAnUntidyList) {
  const Sandbox box;
  box.write("my frames/one.xml", kUppsala);
  box.write("my frames/t w o.pov", "background { rgb 1 }");
  box.write("my frames/list.txt", "\xEF\xBB\xBFmy frames/one.xml\r\n\r\n  t w o.pov \r\none.xml");
  for (const std::string movie : {"a b.mpg", "a.mp4", "a.gif"}) {
    const Outcome outcome = box.run(kMovie + "'my frames/list.txt' '" + movie + "' -x 33");
    EXPECT_THAT(outcome.out, ::testing::MatchesRegex("Total tracetime: [0-9]+ ms\n")) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("Frame 3 of 3"));
    EXPECT_EQ(frames_in(box, movie), "3\n");
  }
  EXPECT_EQ(box.files().size(), 6);
}

std::string probe(const Sandbox& box, const std::string& entry, const std::string& movie) {
  return box.run("ffprobe -v error -show_entries " + entry + " -of default=nw=1:nk=1 " + movie).out;
}

TEST(Movie, AGifKeepsFramesOfAnotherSizeAndItsSpeed) {
  const Sandbox box;
  box.write("a.xml", kMetu);
  box.write("b.xml", with(kMetu, "9 9", "20 12"));
  box.write("list", repeated("a.xml\nb.xml\n", 10));
  ASSERT_EQ(box.run(kMovie + "list a.gif").status, 0);
  EXPECT_EQ(frames_in(box, "a.gif"), "20\n");
  EXPECT_THAT(box.run("export FPS=100; " + kMovie + "list b.gif").err,
              HasSubstr("at most 50 frames a second"));
  EXPECT_NEAR(std::stod(probe(box, "format=duration", "b.gif")), 0.2, 0.021);
}

TEST(Movie, VideoStatesItsColoursAndKeepsThem) {
  const Sandbox box;
  box.write("a.pov", "background { rgb <0.8, 0.2, 0.4> }");
  box.write("list", "a.pov\na.pov\n");
  for (const std::string movie : {"a.mp4", "a.mpg"}) {
    ASSERT_EQ(box.run(kMovie + "list " + movie + " -x 1280 -y 720").status, 0);
    EXPECT_EQ(probe(box, "stream=color_space", movie), "bt709\n");
    const std::string pixels =
        box.run("ffmpeg -v error -i " + movie + " -frames 1 -f rawvideo -pix_fmt rgb24 -").out;
    for (int i = 0; i < 3; ++i)
      EXPECT_NEAR(static_cast<std::uint8_t>(pixels.at(i)), (Rgb{204, 51, 102})[i], 3);
  }
}

TEST(Movie, AddsUpTheTimesThatTheTracerPrints) {
  const Sandbox box;
  box.write("slow", "#!/bin/sh\necho \"Tracetime: $(cat) ms\"; echo P3 1 1 1 0 0 0 >\"$2\"\n");
  EXPECT_EQ(
      box.run(
             R"(chmod +x slow; echo 40 >a; echo 2 >b; printf 'a\nb\n' >list; "$SOURCE/tools/movie" slow list)")
          .out,
      "Total tracetime: 42 ms\n");
  EXPECT_EQ(frames_in(box, "movie.mpg"), "2\n");
}

TEST(Movie, StopsWithTheNameOfAFrameThatFails) {
  const Sandbox box;
  box.write("good.xml", kUppsala);
  box.write("$(bad).xml", "<scene>");
  box.write("list", "good.xml\n$(bad).xml\ngood.xml\n");
  const Outcome outcome = box.run(kMovie + "list");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("frame 2, $(bad).xml: the tracer failed"));
  EXPECT_EQ(box.files().size(), 3);
}

TEST(Movie, OurAnimationMoves) {
  const Sandbox box;
  const Outcome outcome =
      box.run(R"("$SOURCE/tools/make_movie_scenes.py" . --frames 3 && raytracer -x 32 frame*.xml)");
  EXPECT_EQ(outcome.err, "");
  EXPECT_NE(box.read("frame0000.ppm"), box.read("frame0001.ppm"));
}

TEST(MeshGenerator, WritesTheSameMeshInEveryForm) {
  const Sandbox box;
  const auto picture = [&](const std::string& options) {
    const Outcome outcome = box.run(R"("$SOURCE/tools/make_mesh_scene.py" 3001 m.xml )" + options +
                                    " && raytracer -v -x 64 m.xml -o -");
    EXPECT_THAT(outcome.err, HasSubstr("3003 shapes"));
    return outcome.out;
  };
  const std::string expected = picture("");
  EXPECT_EQ(picture("--obj"), expected);
  for (const std::string encoding : {"ascii", "binary_little_endian", "binary_big_endian"}) {
    EXPECT_EQ(picture("--ply " + encoding), expected);
  }
}

TEST(Race, PrintsARatioForEachSceneAndFailsWithACommand) {
  const Sandbox box;
  box.write("a b.xml", kMetu);
  const std::string race = R"("$SOURCE/tools/race.py" --runs 1 --ours raytracer )";
  EXPECT_THAT(box.run(race + "'cat {}' 'a b.xml'").out, ::testing::ContainsRegex("a b.xml( +[0-9.]+){3}"));
  EXPECT_EQ(box.run(race + "false 'a b.xml'").status, 1);
}

TEST(Packages, NamesWhatIsMissing) {
  const Sandbox box;
  box.write("packages.txt",
            "build here command sh\nbuild libgone-dev header no/such.h\nother absent command no-such\n");
  const Outcome outcome = box.run(R"(cp "$SOURCE/tools/packages" . && ./packages check build)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("missing: libgone-dev \n"));
}

TEST(HardScenes, EachKindReadsWithoutAWordAndDependsOnItsSeed) {
  const Sandbox box;
  const Outcome outcome = box.run(R"(set -e
    make_scene() { "$SOURCE/tools/make_hard_scene.py" --share 0.002 "$@"; }
    for kind in dense mirrors leaves needles vista spheres chains lights hall '--paths hall'; do
      make_scene $kind one.xml; make_scene --seed 2 $kind two.xml
      raytracer -x 64 one.xml two.xml
      cmp -s one.ppm two.ppm || echo differs
    done)");
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.out, repeated("differs\n", 10));
}

TEST(SlowPovrayPixels, TheFileIsWhatPovRayDraws) {
  const Sandbox box;
  if (box.run("command -v povray").status != 0) GTEST_SKIP() << "povray is not installed";
  const Outcome outcome = box.run(R"("$SOURCE/tools/povray_pixels.py" --check)");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST(Layout, ACrowdedFolderAndACircleOfImportsAreFaults) {
  const Sandbox box;
  const Outcome outcome =
      box.run(R"(mkdir -p src/a src/b; for i in $(seq 20); do touch src/a/$i.h src/a/$i.cpp; done
    echo '#include "b/x.h"' >src/a/1.h; "$SOURCE/tools/check_layout.py" . && echo sound
    echo '#include "a/1.h"' >src/b/x.h; touch src/a/21.h; "$SOURCE/tools/check_layout.py" .)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "sound\n");
  EXPECT_THAT(outcome.err,
              ::testing::AllOf(HasSubstr("src/a has 21 modules"), HasSubstr("import each other")));
}

TEST(Build, AnOptionalCommandThatIsMissingOrBrokenStopsNothing) {
  const Sandbox box;
  box.write(
      "build.ninja",
      "rule make\n  command = touch $out\nrule fail\n  command = false\nbuild src/raytracer-broken: fail\n"
      "build src/raytracer: make\nbuild src/tracer: make\nbuild src/raytracer-diff: make\nbuild "
      "src/raytracer-fine: make\nbuild src/raytracer-povray: make\n");
  const Outcome outcome = box.run(
      R"(mkdir src && printf 'raytracer-broken\nraytracer-lost a library\nraytracer-fine\n' >src/optional-commands &&
    "$SOURCE/tools/build" . all >/dev/null && echo *tracer*)");
  EXPECT_EQ(outcome.out, "raytracer raytracer-diff raytracer-fine raytracer-povray tracer\n");
  EXPECT_EQ(outcome.err,
            "raytracer-broken is left out: it does not build, for the reason above.\n"
            "raytracer-lost is left out: it needs a library.\n");
}

}  // namespace
}  // namespace glint::test
