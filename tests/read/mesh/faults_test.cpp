// OBJ and STL files as careless programs write them.
#include "image/compare.h"
#include "tests/support/command_fixture.h"
#include "tests/support/sample_meshes.h"

namespace glint::test {
namespace {

const std::string kPoints = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

Picture shown(const std::string& mesh) { return render(parse(mesh, {}, "mesh.obj"), {}, {.width = 60}); }

TEST(CarelessObj, GivesThePictureOfTheCarefulOne) {
  const Picture expected = shown(kPoints + "f 1 2 3 4\n");
  for (const std::string& mesh :
       {"f 1 2 3 4\n" + kPoints, with(kPoints, "v 1 1 0\n", "f -2 -1 3 4\nv 1 1 0\n"),
        kPoints + "f 1 2\\\n3 \\ \r\n4\n", with(kPoints, "v 1 0 0", "v 1\\\n0 0") + "f 1 2 3 4",
        kPoints + "g a \\\n 7\n# C:\\\nf 1 2 3 4\n", kPoints + "v nan -nan(ind) 1.#INF\nf 1 2 3 4\n",
        kPoints + "vt nan 1\nvt 0 -1.7e38\nvn 0 inf 0\nf 1/1/1 2/2/1 3/1/1 4/2/1\n",
        kPoints + "f 1 2 3 4\n\x1A", kPoints + "f 1 2 3 4\x1A\x1A",
        kPoints + "f 1/9/9 2/9/9 3/9/9 4/9/9\n"}) {
    EXPECT_EQ(warnings_of(mesh, {}, "mesh.obj"), "") << mesh;
    EXPECT_TRUE(shown(mesh) == expected) << mesh;
  }
}

TEST(CarelessObj, AFaceMayNameANormalThatComesLater) {
  const std::string face = "f 1//1 2//1 3//1 4//1\n";
  EXPECT_TRUE(shown(kPoints + face + "vn 0 1 1\n") == shown(kPoints + "vn 0 1 1\n" + face));
  EXPECT_FALSE(shown(kPoints + face + "vn 0 1 1\n") == shown(kPoints + face));
  EXPECT_THAT(warnings_of(kPoints + "f 1//2 2//1 3//1\nvn 0 1 1\n"),
              HasSubstr(":5:3: warning: normal '2' does not exist"));
}

TEST(CarelessObj, ALargeFileMayHaveItsFacesFirstAndStillCountBack) {
  std::string points;
  std::string faces;
  for (int i = 0; i < 9000; ++i) {
    points += fmt::format("v {0} 0 0\nv {0} 900 0\nv {0}.5 0 700\n", i);
    faces += fmt::format("f {} {} {}\n", 3 * i + 1, 3 * i + 2, 3 * i + 3);
  }
  const std::string last = "f -1 -5 -9\nv 0 0 0\n";
  const Scene usual = parse(points + faces + last);
  const Scene reversed = parse(faces + points + last, {}, "mesh.obj");
  EXPECT_TRUE(usual.positions == reversed.positions && usual.triangles == reversed.triangles);
}

TEST(CarelessObj, AFaceMayNotUseAPositionThatIsNotFinite) {
  EXPECT_THAT(errors_of(kPoints + "v 0 nan 0\nf 1 2 5\n"), HasSubstr(":5:3: a face uses this vertex"));
}

TEST(CarelessObj, AFarMeshIsSplitAndSmoothedBeforeItIsRounded) {
  const auto ring_at = [](double x) {
    std::string mesh = "s 1\n";
    std::string face = "f";
    for (int i = 0; i < 40; ++i) {
      const double angle = 0.28 * (i < 20 ? i : 39 - i);
      const double radius = i < 20 ? 1 : 0.6;
      mesh += fmt::format("v {} {} {}\n", x + radius * std::cos(angle), radius * std::sin(angle),
                          x + 0.3 * radius * std::cos(angle));
      face += fmt::format(" {}", i + 1);
    }
    return mesh + face;
  };
  EXPECT_LE(compare(shown(ring_at(3e7)), shown(ring_at(0)), 2).differing, 2);
}

TEST(CarelessStl, GivesThePictureOfTheCarefulOne) {
  const std::string text = Pyramid().text_stl();
  std::string uncounted = Pyramid().binary_stl("");
  uncounted[80] = 0;
  for (const std::string& mesh : {with_all(text, "\n", " "), with_all(text, "end", "end "), text + '\x1A',
                                  with(text, "pyramid", "facet normal test C:\\"), uncounted}) {
    EXPECT_EQ(warnings_of(mesh), "") << mesh;
    EXPECT_TRUE(shown(mesh) == shown(text)) << mesh;
  }
}

TEST_F(Command, ARoomEarnsANoteAndASolidOrASheetNone) {
  const std::string solid = Pyramid().obj();
  box.write("solid.obj", solid);
  box.write("sheet.obj", kPoints + "f 4 3 2 1\n");
  box.write("room.obj", solid.substr(0, solid.find('f')) + "f 5 2 1\nf 5 3 2\nf 5 4 3\nf 5 1 4\nf 1 2 3 4\n");
  EXPECT_EQ(ok("raytracer -x 40 solid.obj sheet.obj 2>&1; raytracer -x 40 --cull room.obj 2>&1"), "");
  EXPECT_THAT(ok("raytracer -x 40 room.obj 2>&1"), HasSubstr("--cull shows its inside"));
}

}  // namespace
}  // namespace glint::test
