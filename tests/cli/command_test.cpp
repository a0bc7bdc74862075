// The commands, end to end.
#include <numeric>

#include "base/cpu_quota.h"
#include "cli/progress.h"
#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

using ::testing::ElementsAre;
using ::testing::MatchesRegex;
using ::testing::StartsWith;

TEST_F(Command, WritesOnePictureForEachCameraAndSaysNothing) {
  write_two_cameras("sub/second.png");
  const Outcome outcome = box.run("raytracer two.xml u.xml --output-dir new/place");
  EXPECT_EQ(outcome.out + outcome.err, "");
  EXPECT_THAT(box.files(), ElementsAre("a.xml", "new/place/out.ppm", "new/place/sub/second.png",
                                       "new/place/u.ppm", "two.xml", "u.xml"));
  EXPECT_TRUE(picture("new/place/out.ppm") == render(parse(kMetu)));
  EXPECT_EQ(picture("new/place/u.ppm").width, 512);
}

TEST_F(Command, StandardInputAndOutput) {
  EXPECT_THAT(ok("cat a.xml | raytracer - -o - --ascii -x1"), "P3\n1 1\n255\n95 55 35\n");
  expect_failure("echo 'sphere 5' | raytracer -", 1,
                 "<stdin>:1:8: expected '{', but found '5'\n    sphere 5\n");
}

TEST_F(Command, OptionsOverrideTheScene) {
  box.write("m.pov",
            "#version 3.6; background { rgb 1 } sphere { 3 * z, 1 pigment { rgb clock } finish { ambient 1 "
            "diffuse 0 "
            "reflection 0.4 } }");
  const auto color = [&](const std::string& options) {
    return ok("raytracer m.pov -x 1 -y 1 --ascii -o - " + options + " | tail -n 1");
  };
  EXPECT_EQ(color(""), "102 102 102\n");
  EXPECT_EQ(color("-r 0"), "0 0 0\n");
  EXPECT_EQ(color("--min-weight=0.5"), "0 0 0\n");
  EXPECT_EQ(color("--clock 0.2 --rules nyu"), "102 102 102\n");
  EXPECT_EQ(color("--clock 0.2 --rules povray --isa baseline"), "153 153 153\n");
  EXPECT_EQ(color("--clock 0.2 -q"), "51 51 51\n");
  EXPECT_THAT(ok("raytracer a.xml -y 18 -o -"), StartsWith("P6\n18 18\n"));
  EXPECT_THAT(ok("raytracer a.xml --crop 4,4,1,1 --ascii -o -"), "P3\n1 1\n255\n95 55 35\n");
  box.write("s.xml", with(kMetu, "</Camera>", "<NumSamples>5</NumSamples></Camera>"));
  EXPECT_EQ(ok("raytracer s.xml -o -"), ok("raytracer a.xml --samples 5 -p 3 -o -"));
  EXPECT_NE(ok("raytracer s.xml -o -"), ok("raytracer a.xml -o -"));
}

TEST_F(Command, TracerHasUppsalasConvention) {
  EXPECT_THAT(ok("tracer -t -z1 -w 1 -h .5 -x120 one.ppm < u.xml"), MatchesRegex("Tracetime: [0-9]+ ms\n"));
  EXPECT_EQ(picture("one.ppm").height, 60);
  ok("LC_ALL=tr_TR.UTF-8 tracer u.xml two.png -x 120 -y 60");
  EXPECT_TRUE(picture("one.ppm") == picture("two.png"));
}

TEST_F(Command, ARedirectedSceneFindsTheImageBesideIt) {
  ok(R"(tracer -x 32 redirected.ppm < "$SOURCE/scenes/beach_ball.xml")");
  const std::string path = GLINT_SOURCE_DIR "/scenes/beach_ball.xml";
  EXPECT_TRUE(picture("redirected.ppm") == render(parse(read_file(path), {}, path), {}, {.width = 32}));
}

TEST_F(Command, HelpAndTheManualNameEveryOption) {
  const std::string help = ok("raytracer --help");
  EXPECT_THAT(help, HasSubstr("\n  --samples N "));
  EXPECT_EQ(ok("raytracer -h"), help);
  EXPECT_THAT(ok("tracer --version"), StartsWith("Glint "));
  EXPECT_EQ(ok(R"(raytracer --help | grep -o '^  -[-a-z]*' | while read -r option; do
      tr -d '\\' < "$SOURCE/docs/raytracer.1" | grep -qe "$option" || echo "the manual page lacks $option"
      grep -qe "\`$option" "$SOURCE/docs/usage.md" || echo "usage.md lacks $option"; done)"),
            "");
}

TEST_F(Command, WrongUsageGivesStatusTwoAndWritesNothing) {
  write_two_cameras("b.ppm");
  for (const auto& [options, message] : {std::pair{"", "no scene"},
                                         {"a.xml --asci", "the nearest is --ascii"},
                                         {"a.xml -k", "no option '-k'"},
                                         {"a.xml -x", "-x needs a value"},
                                         {"a.xml -x 0", "outside the limits"},
                                         {"a.xml -r 1001", "limits of 0 to 1000"},
                                         {"a.xml -p 1.5", "whole number"},
                                         {"a.xml --isa neon", "one of baseline"},
                                         {"a.xml --cull=1", "takes no value"},
                                         {"a.xml -t -o -", "standard output"},
                                         {"a.xml u.xml -o x", "exactly one"},
                                         {"two.xml -o x", "2 cameras"},
                                         {"a.xml --pixel 9,0", "outside the picture"},
                                         {"a.xml --crop 1,1,9,1", "outside the picture"},
                                         {"a.xml --crop 1,1", "4 numbers"}}) {
    expect_failure(std::string("raytracer ") + options, 2, message);
  }
  expect_failure("tracer < u.xml", 2, "no OUTPUT");
  EXPECT_EQ(box.files().size(), 3);
}

TEST_F(Command, ABadSceneTouchesNoPictureAndTheGoodOnesStillRender) {
  box.write("out.ppm", "old");
  box.write("bad.xml", with(kMetu, "2 3 4", "2 3 9"));
  expect_failure("raytracer bad.xml $'no\\e.xml' u.xml", 1, "bad.xml:27:5: vertex 9 does not exist");
  expect_failure("raytracer $'no\\e.xml'", 1, "no\\x1b.xml:1:1: cannot read the scene: No such file");
  EXPECT_EQ(box.read("out.ppm"), "old");
  EXPECT_EQ(picture("u.ppm").width, 512);
}

TEST_F(Command, CheckReportsAndRendersNothing) {
  ok("raytracer --check a.xml u.xml");
  box.write("bad.xml", with(with(kMetu, "2 3 4", "2 3 9"), "<Up>0 1 0", "<Up>0 0 0"));
  expect_failure("raytracer --check bad.xml", 1, "bad.xml:7:1: <Up> is zero");
  expect_failure("raytracer --check bad.xml", 1, "bad.xml:27:5: vertex 9");
  EXPECT_EQ(box.files().size(), 3);
}

// A sanitizer needs terabytes of address space, and makes ten million turns take minutes.
#ifndef GLINT_SANITIZED
TEST_F(Command, RunningOutOfMemoryIsAMessage) {
  expect_failure("ulimit -v 1000000; raytracer -p 1 a.xml -x 30000", 1, "a.xml: out of memory");
}

TEST_F(Command, AHierarchyNeedsLittleAddressSpace) {
  box.write("i.xml", with(kMetu, "</Objects>", "<MeshInstance baseMeshId='1'/></Objects>"));
  ok("ulimit -v 200000; raytracer -p 2 i.xml");
}

TEST_F(Command, AThreadThatCannotStartGetsAHint) {
  expect_failure("ulimit -s 8192 -v 150000; raytracer -p 4000 u.xml -x 3000 --samples 64", 1,
                 "try fewer with -p");
}

TEST_F(Command, ALoopThatRunsTheWrongWayIsRefusedInLittleMemory) {
  box.write("loop.pov", "union {\n#declare I = 0; #while (I < 9) sphere { 0, 1 } #declare I = I - 1; #end }");
  expect_failure("ulimit -v 500000; raytracer -p 1 loop.pov", 1,
                 "loop.pov:2:17: this loop is past the limit of 1");
}

using SlowCommand = Command;

TEST_F(SlowCommand, ALoopThatTakesNoMemoryEndsToo) {
  box.write("loop.pov", "#declare I = 0; #while (I < 9) #declare I = I - 1; #end");
  expect_failure("raytracer loop.pov", 1, "loop.pov:1:17: loops are past the limit of 10 million turns");
}
#endif

TEST_F(Command, PixelTellsTheStoryOfItsRays) {
  EXPECT_EQ(ok("raytracer a.xml --pixel 4,4"), R"(pixel 4,4 of out.ppm (9 by 9)
camera ray, depth 0
  origin (0, 0, 0), direction (0, 0, -1), weight (1, 1, 1)
  hits the Sphere at a.xml:25, at distance 2
  point (0, 0, -2), normal (0, 0, 1)
  ambient (20, 10, 0)
  light 1 at a.xml:14: diffuse (50, 20, 10), specular (25, 25, 25)
  stops: the surface neither reflects nor refracts it
value: 95 55 35
)");
  box.write("p.pov",
            "light_source { -5 * z rgb 1 }\nsphere { 3 * z, 1 pigment { rgb 1 } finish { reflection 0.5 } "
            "}\nbox { <-1, -1, -3>, <1, 1, -2> }");
  EXPECT_THAT(ok("raytracer p.pov -x 1 --pixel 0,0"),
              ::testing::AllOf(HasSubstr("shadowed by the box at p.pov:3"),
                               HasSubstr("\n  reflected ray, depth 1\n")));
  EXPECT_THAT(ok("raytracer p.pov -x 1 --pixel 0,0 -r 0"), HasSubstr("would pass the depth limit of 0"));
  EXPECT_THAT(ok("raytracer p.pov -x 1 --pixel 0,0 --min-weight 0.6"),
              HasSubstr("would weigh less than --min-weight 0.6"));
  EXPECT_EQ(box.files().size(), 3);
}

TEST_F(Command, OurScenesRenderInSilenceAndPixelAgreesWithThem) {
  const std::string report = ok(R"(for scene in "$SOURCE"/scenes/*.{xml,json,pov}; do
      rm -rf p; raytracer -x 40 --samples 2 --ascii --crop 21,11,1,1 --output-dir p "$scene" 2>&1
      [ -e p/*.png ] && continue
      drawn=$(tail -q -n 1 p/*)
      raytracer -x 40 --samples 2 --pixel 21,11 "$scene" | sed -n 's/^value: //p' | diff - <(echo "$drawn")
      echo "$drawn"
    done)");
  EXPECT_THAT(report, MatchesRegex("([0-9]+ [0-9]+ [0-9]+\n){6,}"));
}

TEST_F(Command, StatsAreJsonAndCountTheRays) {
  box.write("p.pov",
            "light_source { 0 rgb 1 } plane { z, 1 pigment { rgb 1 } finish { reflection 0.1 } } plane { z, "
            "-1 pigment { rgb 1 } finish { reflection 0.01 } }");
  EXPECT_EQ(ok(R"(raytracer p.pov -x 16 -y 16 -p 3 --isa baseline --stats - | python3 -c '
import json, sys
s = json.load(sys.stdin)
print(s["rays"], s["rays_dropped_by_cutoff"], s["shapes"]["planes"], s["threads"], s["isa"], s["packets"]["fill"], sorted(s["seconds"]), s["peak_memory_bytes"] > 0)')"),
            "{'camera': 256, 'shadow': 512, 'reflected': 256, 'refracted': 0, 'total': 1024} 256 2 3 "
            "baseline 1.0 ['build', 'parse', 'trace', 'write'] True\n");
  expect_failure("raytracer a.xml -v", 0, "rays:  81 camera");
}

TEST_F(Command, StatsSayWhichWayTheRaysWent) {
  box.write("p.pov", "light_source { 0 rgb 1 } sphere { 5 * z, 4.5 pigment { rgb 1 } }");
  const std::string command = "raytracer p.pov -x 16 -y 16 ";
  EXPECT_THAT(ok(command + "--stats - -o a.ppm"), HasSubstr(R"("routes": {"pencils": 512, "packets": 0})"));
  EXPECT_THAT(ok(command + "--stats - -o b.ppm --no-pencils"),
              HasSubstr(R"("routes": {"pencils": 0, "packets": 512})"));
  EXPECT_TRUE(picture("a.ppm") == picture("b.ppm"));
  expect_failure(command + "-v", 0, "route: 512 rays in pencils, 0 in packets\n");
}

TEST_F(Command, TheHeatmapIsBrighterWhereThereIsMoreWork) {
  ok("raytracer a.xml --heatmap heat.png");
  EXPECT_GT(pixel(picture("heat.png"), 4, 4)[0], pixel(picture("heat.png"), 0, 0)[0] + 100);
  EXPECT_TRUE(picture("out.ppm") == render(parse(kMetu)));
}

TEST_F(Command, ProgressShowsOnATerminal) {
  // The render would take most of a minute. It is stopped as soon as the bar is seen.
  EXPECT_THAT(ok(R"(python3 -c '
import os, pty, subprocess
ours, theirs = pty.openpty()
child = subprocess.Popen("raytracer a.xml -x 16 -y 60000 --samples 9999".split(), stderr=theirs)
os.close(theirs)
print(os.read(ours, 99))
child.terminate()
child.wait()')"),
              ::testing::ContainsRegex(R"(\[[#.]{20}\] +[0-9]+% +[0-9]+:[0-9]{2} left)"));
}

TEST_F(Command, ProgressFitsANarrowTerminal) {
  EXPECT_EQ(progress_line(0.25, 30, 80), "[#####...............]  25%  1:30 left");
  EXPECT_EQ(progress_line(0.25, 30, 20), " 25%  1:30 left");
  EXPECT_EQ(progress_line(0.25, 30, 4), " 25%");
}

TEST_F(Command, ShortOptionsHaveLongNames) {
  ok("raytracer a.xml --width 6 --height=4 --threads 3 --depth 0 --output p.ppm --stats s.json");
  EXPECT_EQ(box.read("p.ppm"), ok("raytracer a.xml -x 6 -y 4 -r 0 -o -"));
  EXPECT_THAT(box.read("s.json"), HasSubstr("\"threads\": 3"));
  expect_failure("raytracer a.xml --width 0", 2, "--width: 0 is outside");
}

TEST_F(Command, HabitsFromOtherTracersGetAHint) {
  expect_failure("raytracer a.xml new.png", 1, "write -o new.png");
  expect_failure("raytracer a.xml out.ppm", 1, "write -o out.ppm");
  expect_failure("raytracer a.xml -w 800 -h 600", 0, "use -x and -y");
  EXPECT_EQ(ok("raytracer a.xml -w 2 -h 1 2>&1"), "");
}

TEST_F(Command, PixelShowsTheGammaStep) {
  box.write("p.pov", "#version 3.7; background { rgb 0.2 }");
  EXPECT_THAT(ok("raytracer p.pov --pixel 0,0"),
              ::testing::ContainsRegex("\ngamma: 51 51 51 is raised to the power 1,.*\nvalue: 124 124 124"));
}

TEST_F(Command, TheQuotaOfAContainerBoundsTheThreads) {
  const auto quota = [&] { return cpu_quota(box.path("")); };
  box.write("proc/self/cgroup", "0::/pod/job\n");
  box.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(quota(), std::nullopt);
  box.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(quota(), 3);
  box.write("proc/self/cgroup", "3:cpuset:/\n2:cpu,cpuacct:/docker/1\n");
  box.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "25000\n");
  box.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n");
  EXPECT_EQ(quota(), 1);
}

TEST_F(Command, OneCameraOfSeveralCanBeChosen) {
  write_two_cameras("b.ppm");
  ok("raytracer two.xml; raytracer --camera 2 -o second.ppm two.xml; raytracer --camera 1 --crop 5,5,2,3 -o "
     "part.ppm two.xml");
  EXPECT_TRUE(picture("second.ppm") == picture("b.ppm"));
  EXPECT_EQ(picture("part.ppm").height, 3);
  EXPECT_EQ(ok("raytracer --camera 1 --pixel 8,8 two.xml | grep ^value"),
            ok("raytracer --pixel 8,8 a.xml | grep ^value"));
  for (const std::string number : {"0", "3"})
    expect_failure("raytracer --camera " + number + " two.xml", 2, "run from 1 to 2");
}

TEST_F(Command, OnlyATerminalHearsWhatWasWrittenAndThatAllIsWell) {
  const auto on_terminal = [&](const std::string& command) {
    return ok("python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' " + command + " </dev/null");
  };
  EXPECT_EQ(on_terminal("raytracer a.xml"), "out.ppm: written\r\n");
  EXPECT_EQ(on_terminal("raytracer --check a.xml"), "a.xml: no problems found\r\n");
  EXPECT_EQ(ok("raytracer a.xml 2>&1; raytracer --check a.xml 2>&1"), "");
}

TEST_F(Command, TheHelpHasExamplesAndSectionsAndFitsAHundredColumns) {
  for (const std::string name : {"raytracer", "tracer"}) {
    EXPECT_EQ(ok(name + " --help | awk 'length > 100'"), "");
    EXPECT_EQ(ok(name + " --help | head -n 7 | grep -c '^  " + name + " '"), "3\n");
    EXPECT_THAT(ok(name + " --help"), HasSubstr("\nCamera:\n  -w W "));
  }
}

TEST_F(Command, PathsKeepTheBrightnessOfEachFormat) {
  for (const std::string name :
       {"still_life.xml", "glass_and_gold.json", "beach_ball.xml", "jetty.pov", "gem.ply"}) {
    const auto level = [&](const std::string& options) {
      ok("raytracer -x 24 -o a.ppm " + options + " \"$SOURCE/scenes/" + name + '"');
      const Picture drawn = picture("a.ppm");
      return std::accumulate(drawn.bytes.begin(), drawn.bytes.end(), 0.0);
    };
    const double ratio = level("--paths --samples 8") / level("--samples 8");
    EXPECT_NEAR(ratio, 1, 0.2) << name;
    EXPECT_NE(ratio, 1) << name;
  }
}

}  // namespace
}  // namespace glint::test
