// Where the commands write, and what they never write over.
#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

using ::testing::ElementsAre;

TEST_F(Command, AnImageNameCannotLeaveTheFolderOrReplaceAnInput) {
  ok("mkdir out; ln -s .. out/up");
  for (const std::string& name :
       {std::string("../x.ppm"), std::string("..\\x.ppm"), std::string("up/x.ppm"), box.path("x.ppm")}) {
    write_two_cameras(name);
    expect_failure("raytracer --output-dir out two.xml", 1, "leads outside the output folder");
  }
  write_two_cameras("./two.xml");
  expect_failure("raytracer two.xml", 1,
                 "two.xml:19:12: the picture 'two.xml' would be written over one of the inputs");
  expect_failure("tracer u.xml < u.xml", 1, "over one of the inputs");
  expect_failure("raytracer a.xml -o /dev/null --stats a.xml", 1, "one of the inputs");
  EXPECT_THAT(box.files(), ElementsAre("a.xml", "two.xml", "u.xml"));
  write_two_cameras("out.ppm");
  expect_failure("raytracer two.xml", 0, "two.xml:19:12: warning: an earlier camera also writes 'out.ppm'");
}

TEST_F(Command, DevicesPipesAndLinksAreWrittenThrough) {
  const std::string expected = ok("raytracer a.xml -o -");
  ASSERT_THAT(expected, ::testing::StartsWith("P6\n9 9\n"));
  ok("raytracer a.xml -o /dev/null; test -c /dev/null");
  EXPECT_EQ(ok("mkfifo pipe; raytracer a.xml -o pipe & cat pipe; test -p pipe"), expected);
  EXPECT_EQ(ok("ln -s real.ppm link.ppm; raytracer a.xml -o link.ppm; test -L link.ppm; cat real.ppm"),
            expected);
  EXPECT_EQ(ok("chmod 640 real.ppm; raytracer a.xml -o real.ppm; stat -c %a real.ppm"), "640\n");
}

TEST_F(Command, AFailedWriteOrAnInterruptLeavesTheOldPicture) {
  box.write("out.ppm", "old");
  expect_failure("raytracer a.xml -o /dev/full", 1, "cannot write '/dev/full': No space left on device");
  expect_failure("ulimit -f 20; raytracer a.xml -x 500", 1, "cannot write 'out.ppm': File too large");
  EXPECT_EQ(box.run("set -m; raytracer a.xml -x 2000 --samples 9999 & until ls .glint-* 2>/dev/null; do "
                    "sleep 0.01; done; kill -INT $!; wait $!")
                .status,
            130);
  EXPECT_EQ(box.read("out.ppm"), "old");
  EXPECT_EQ(box.files().size(), 3);
}

TEST_F(Command, NoOutputReplacesASceneAnIncludeOrAMeshThatTheRunDoesNotRead) {
  ok("raytracer a.xml -o a.ppm");
  const std::vector<std::pair<std::string, std::string>> sources{
      {"b.pov", "nothing yet"},
      {"b.json", kMetuJson},
      {"scene.ppm", kUppsala},
      {"wide.txt", std::string("\xFF\xFE<\0a\0>\0", 8)},
      {"notes", "// " + repeated("a long licence ", 9999) + "\nsphere\n{ 0, 1 }"},
      {"sizes.txt", "#declare A = 1;"},
      {"points.csv", "1, 2, 3\n4, 5, 6\n"},
      {"mesh.dat", "ply\nformat binary_little_endian 1.0\n"},
      {"teapot", "# Blender\nv 0 0 0\n"}};
  for (const auto& [name, content] : sources) {
    box.write(name, content);
    for (const char* command :
         {"raytracer u.xml -o ", "raytracer u.xml --stats ", "raytracer u.xml --heatmap ", "tracer u.xml "}) {
      expect_failure(command + name, 1, "holds a scene, an include or a mesh");
    }
    expect_failure("raytracer-diff a.ppm a.ppm -o " + name, 2, "holds a scene");
    box.write("named.xml", with(kMetu, "out.ppm", name));
    expect_failure("raytracer named.xml", 1, "named.xml:11:12: '" + name + "' holds a scene");
    EXPECT_EQ(box.read(name), content);
  }
  EXPECT_EQ(box.run("test -e u.ppm").status, 1) << "a refused command still rendered";
}

TEST_F(Command, OldPicturesAndStatisticsAreReplaced) {
  box.write("empty.xml", "");
  ok("for size in 4 5; do raytracer a.xml -x $size -o p.png --heatmap h.pov --stats s.json; done "
     "2>/dev/null");
  EXPECT_EQ(picture("p.png").width + picture("h.pov").width, 10);
  EXPECT_THAT(box.read("s.json"), HasSubstr("\"camera\": 25"));
  ok("raytracer a.xml --stats empty.xml");
}

TEST_F(Command, DescriptorsAreWrittenThrough) {
  EXPECT_THAT(ok("echo first >log; raytracer a.xml --stats /dev/stderr 2>>log; cat log"),
              ::testing::StartsWith("first\n{"));
  const std::string expected = ok("raytracer a.xml -o -");
  ASSERT_THAT(expected, ::testing::StartsWith("P6\n9 9\n"));
  for (const std::string name : {"/dev/fd/3", "/proc/self/fd/3", "link"}) {
    EXPECT_EQ(ok("ln -sf /dev/fd/3 link; echo 1 >log; raytracer a.xml -o " + name + " 3>>log; cat log"),
              "1\n" + expected);
  }
  expect_failure("raytracer a.xml -o /dev/fd/3 3<u.xml", 1, "cannot write '/dev/fd/3'");
  EXPECT_EQ(box.read("u.xml"), kUppsala);
}

TEST_F(Command, APictureKeepsItsOtherNamesAndItsOwnerAndNeedsNoWritableFolder) {
  const std::string expected = ok("raytracer a.xml -o -");
  ASSERT_THAT(expected, ::testing::StartsWith("P6\n9 9\n"));
  EXPECT_EQ(ok("raytracer a.xml -x 99; ln out.ppm twin.ppm; raytracer a.xml; cat twin.ppm"), expected);
  expect_failure("ulimit -f 20; raytracer a.xml -x 500", 1, "File too large");
  EXPECT_EQ(box.read("twin.ppm"), expected);

  const bool is_root = ok("id -u") == "0\n";
  const std::string as_user = is_root ? "setpriv --bounding-set -dac_override,-chown,-fowner " : "";
  EXPECT_EQ(ok("mkdir shut; echo old >shut/p.ppm; chmod 555 shut; " + as_user +
               "raytracer a.xml -o shut/p.ppm; chmod 755 shut; cat shut/*"),
            expected);
  if (!is_root) return;
  for (const std::string& launcher : {std::string(), as_user}) {
    EXPECT_EQ(ok("echo old >p.ppm; chmod 666 p.ppm; chown 77:88 p.ppm; " + launcher +
                 "raytracer a.xml -o p.ppm; stat -c %u:%g p.ppm; cat p.ppm"),
              "77:88\n" + expected);
  }
}

TEST_F(Command, ANameOfAnotherFormatEarnsAWarning) {
  box.write("named.xml", with(kMetu, "out.ppm", "x.gif"));
  for (const char* command : {"raytracer a.xml -o x.tiff", "raytracer a.xml --heatmap x.EXR",
                              "raytracer named.xml", "raytracer-diff out.ppm out.ppm -o x.gif"}) {
    expect_failure(command, 0, "will hold a PPM picture");
  }
  EXPECT_EQ(ok("mkdir x.y; raytracer a.xml -o x.PPM --heatmap x.y/z 2>&1").find("warning"),
            std::string::npos);
}

TEST_F(Command, ATerminalGetsNoPicture) {
  for (const std::string options : {"-o -", "-o /dev/stdout", "--heatmap -"}) {
    EXPECT_THAT(
        ok("python3 -c 'import pty, sys; print(pty.spawn(sys.argv[1:]) >> 8)' raytracer a.xml " + options),
        ::testing::ContainsRegex("not written to a terminal.*\n2\n"));
  }
}

}  // namespace
}  // namespace glint::test
