// A mesh as a scene of its own, and OBJ and STL wherever they are named.
#include "image/compare.h"
#include "tests/support/command_fixture.h"
#include "tests/support/sample_meshes.h"

namespace glint::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;

const Framing kSmall{.width = 80};
const ReadOptions kUpright{.pose = {.up = Vec3d{0, 1, 0}}};
const std::string kObj = Pyramid().obj();
const std::string kCorners = kObj.substr(0, kObj.find('f'));

Picture picture_of(const std::string& mesh, const ReadOptions& options = kUpright) {
  return render(parse(mesh, options), {}, kSmall);
}

int count_differing(const Picture& a, const Picture& b) {
  return static_cast<int>(compare(a, b, 12).differing);
}

/// The plain material is warm, and the floor and the wall are cool.
bool shows_mesh(const Picture& picture, int x, int y) {
  return pixel(picture, x, y)[0] > pixel(picture, x, y)[2] + 15;
}

TEST(MeshScene, EveryFormatIsToldByContentAndGivesOnePicture) {
  const Picture expected = picture_of(kObj);
  const Pyramid pyramid;
  for (const std::string& mesh :
       {pyramid.ply(), with(pyramid.ply(), "element", "Created by hand\nelement"), pyramid.text_stl(),
        pyramid.binary_stl(""), pyramid.binary_stl("solid pyramid\n")}) {
    EXPECT_EQ(warnings_of(mesh), "");
    EXPECT_TRUE(picture_of(mesh) == expected) << mesh;
  }
}

TEST(MeshScene, IsFramedWithAMargin) {
  for (const std::string& mesh : {kObj, with(kObj, "v 0 2 0", "v 0 30 0"), with(kObj, "v 1 0 1", "v 9 0 9"),
                                  "v 900 900 900\n" + kCorners + "f -5 -4 -1\n"}) {
    const Picture picture = picture_of(mesh);
    double extent = 0;
    for (int y = 0; y < 60; ++y) {
      for (int x = 0; x < 80; ++x) {
        if (shows_mesh(picture, x, y))
          extent = std::max({extent, std::abs(x - 39.5) / 40, std::abs(y - 29.5) / 30});
      }
    }
    EXPECT_THAT(extent, AllOf(::testing::Gt(0.6), ::testing::Lt(0.9))) << mesh;
  }
}

TEST(MeshScene, LooksTheSameAtAnySizeAndPlace) {
  const Picture expected = picture_of(kObj);
  for (const Pyramid& moved : {Pyramid(1e-7), Pyramid(1e8), Pyramid(0.01, {4e6, -5e5, 300})}) {
    for (const std::string& mesh : {moved.obj(), moved.ply(), moved.text_stl()})
      EXPECT_LE(count_differing(picture_of(mesh), expected), 10) << mesh;
  }
}

TEST(MeshScene, TheFloorTakesItsShadow) {
  const auto floor_at = [](double x, double z) {
    return center_color(parse(kObj, {.pose = {.from = Vec3d{x, 9, z}, .at = Vec3d{x, 0, z}, .fov = 0.1}}))[1];
  };
  EXPECT_LT(floor_at(0.5, -1.1), floor_at(-0.5, 1.1) - 50);
}

TEST(MeshScene, UpNamesTheAxisWhichForStlIsZ) {
  const std::string lying =
      "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv 0 0 2\n" + kObj.substr(kCorners.size());
  const ReadOptions z_up{.pose = {.up = Vec3d{0, 0, 1}}};
  EXPECT_LE(count_differing(picture_of(lying, z_up), picture_of(kObj, {})), 10);
  EXPECT_GT(count_differing(picture_of(lying, {}), picture_of(kObj, {})), 300);
  EXPECT_TRUE(picture_of(Pyramid().text_stl(), {}) == picture_of(kObj, z_up));
}

TEST(Obj, TakesWhatExportersWrite) {
  const Picture expected = picture_of(kObj);
  for (const std::string& mesh :
       {with(kObj, "f 1 2 5", "f -5 -4 -1"), with(kObj, "f 4 3 2\nf 4 2 1", "f 4 3 2 1"),
        with(kObj, "f 1 2 5", "f 1 2 \\\n 5 # the front"), with(kObj, "f 1 2 5", "f 1/1/1 2//2 5/3"),
        with(kObj, "v 0 2 0", "v +0 2. .0 1.0"), "# Exported\n\no one\ng a b\ns off\n" + kObj,
        with(kObj, "f 1 2 5", "vn nan nan nan\nf 1//1 2//1 5//1"), kObj.substr(0, kObj.size() - 1)}) {
    EXPECT_EQ(warnings_of(mesh), "");
    EXPECT_TRUE(picture_of(mesh) == expected) << mesh;
  }
}

TEST(Obj, AConcavePolygonKeepsItsNotch) {
  const std::string arrow = "v 2 0 0\nv 0 3 0\nv -2 0 0\nv 0 2 0\nf 1 2 3 4\n";
  const auto is_filled_at = [&](double y) {
    const Pose pose{.from = Vec3d{0.1, y, 9}, .at = Vec3d{0.1, y, 0}};
    return shows_mesh(picture_of(arrow, {.pose = pose}), 40, 30);
  };
  EXPECT_TRUE(is_filled_at(2.4));
  EXPECT_FALSE(is_filled_at(1));
}

TEST(Obj, EachFaceHasItsOwnNormalsOrItsGroups) {
  const auto normals_of = [](const std::string& faces, std::size_t triangle) {
    const Scene scene = parse("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 2\nvn 3 0 0\n" + faces);
    return scene.normals.at(scene.triangles.at(triangle)[0]);
  };
  EXPECT_EQ(normals_of("f 1//1 2//1 3//1\nf 1//2 3//2 4//2", 0), (Vec3f{0, 0, 1}));
  EXPECT_EQ(normals_of("f 1//1 2//1 3//1\nf 1//2 3//2 4//2", 1), (Vec3f{1, 0, 0}));
  EXPECT_EQ(normals_of("s 1\nf 1 2 3\nf 1 3 4", 0), narrow(unit(Vec3d{1, 0, 1})));
  EXPECT_EQ(normals_of("s 1\nf 1 2 3\ns 2\nf 1 3 4", 0), (Vec3f{0, 0, 1}));
}

TEST(Obj, FaultsAreLocated) {
  expect_refusals(
      kObj,
      {{"f 1 2 5", "f 1 2 6", "6:7: vertex 6 does not exist: the file has 5"},
       {"f 1 2 5", "f 1 2 -6", "6:7: vertex -6 does not exist: 5 come before this line"},
       {"f 1 2 5", "f 0 2 5", "6:3: vertex 0 does not exist"},
       {"f 1 2 5", "f 1 -6 5", "6:5: vertex -6 does not exist"},
       {"f 1 2 5", "f 1 2 x", "6:7: expected the number of a vertex"},
       {"f 1 2 5", "vn 0 0 1\nf 1//2 2 5", "7:3: normal 2 does not exist"},
       {"v 0 2 0", "v 0 2", "5:6: a number is missing"},
       {"v 0 2 0", "v 0 1,5 0", "5:5: '1,5' has a decimal comma"},
       {"v 0 2 0", "v 0 1e40 0",
        "5:3: a face uses this vertex, and one of its coordinates is not a finite number within the limit"},
       {"v 0 2 0", "0 2 0", "5:1: expected a statement"}});
}

constexpr int kRibbonVertices = 12'000;

/// Each kind of statement fills several pieces. `end` follows every one.
std::string ribbon(std::string_view end) {
  std::string text = "mtllib a.mtl\nusemtl a\ns 1\n";
  for (int i = 0; i < kRibbonVertices; ++i)
    text += fmt::format("v {}.25 {} {}e-2{}", i / 2, i % 2, i % 7, end);
  for (int i = 0; i < kRibbonVertices; ++i) text += fmt::format("vt 0.{:06} 0.{:06}{}", i, i % 91, end);
  for (int i = 0; i < kRibbonVertices; ++i) text += fmt::format("vn 0.{:06} 0.25 1{}", i, end);
  for (int i = 1; i + 3 <= kRibbonVertices; ++i)
    text += fmt::format("f {0}/{1}/{2} {1}//{0} {3}/{2} {2}{4}", i, i + 1, i + 2, i + 3, end);
  return text;
}

TEST(Obj, ALargeFileReadsAsItDoesLineByLine) {
  const Sandbox box;
  box.write("a.mtl", "newmtl a\nmap_Kd a.ppm\n");
  box.write("a.ppm", "P3 1 1 255 1 2 3\n");
  const Scene expected = parse(ribbon("\ng\n"), {}, box.path("a.obj"));
  ASSERT_EQ(expected.uvs.size(), 2 * (kRibbonVertices - 3));
  for (const std::string& text :
       {ribbon("\n"), ribbon(" # so\r\n\n"), with_all(ribbon("\n"), ".25 ", ".25 \\\n")})
    EXPECT_TRUE(parse(text, {}, box.path("a.obj")) == expected);
}

TEST(Obj, AFaultDeepInALargeFileIsLocated) {
  const std::string text = with(ribbon("\n"), "mtllib a.mtl\nusemtl a", "\n");
  expect_refusals(text, {{"v 4000.25 0", "v 4000.25 x", "8004:11: 'x' is not a number"},
                         {"f 9000/", "f 12001/", "45003:3: vertex 12001 does not exist"},
                         {"f 9000/9001/9002", "f 9000/9001/12001", "45003:3: normal 12001 does not exist"},
                         {"f 9000/9001/9002", "f 9000/9001/0", "45003:3: normal 0 does not exist"}});
}

TEST(Obj, WhatIsNotDrawnIsNamedOnce) {
  const std::string warnings = warnings_of(kObj + "l 1 2\nl 2 3\nf 1 2\n");
  EXPECT_THAT(warnings, AllOf(HasSubstr("scene:12:1: warning: 'l' is left out"),
                              ::testing::Not(HasSubstr("scene:13")), HasSubstr("under three corners")));
}

TEST(MeshScene, OneThatCannotBeShownIsRefused) {
  EXPECT_THAT(errors_of(kCorners), ::testing::StartsWith("scene:1:1: there is nothing to show"));
  EXPECT_THAT(errors_of(Pyramid(1e-12).obj()), HasSubstr("below the limit of 1e-09"));
  EXPECT_THAT(errors_of(Pyramid(1e13).obj()), HasSubstr("limit"));
}

TEST(Stl, FaultsAreLocated) {
  expect_refusals(Pyramid().text_stl(), {{"vertex 0 2 0", "vertex 0 x 0", "6:10: 'x' is not a number"},
                                         {"vertex 0 2 0\n", "", "6:1: this facet has 2 vertices"},
                                         {"outer", "inner", "3:1: expected 'facet'"}});
  EXPECT_THAT(warnings_of(with(Pyramid().text_stl(), "endsolid pyramid", "")), HasSubstr("may be cut short"));
  const std::string whole = Pyramid().binary_stl("solid");
  EXPECT_THAT(errors_of(whole.substr(0, 300), "a.stl"), HasSubstr("it has 300 bytes, and needs 384"));
  EXPECT_THAT(warnings_of(whole + "more", {}, "a.stl"), HasSubstr("more data than its header says"));
  EXPECT_THAT(errors_of(std::string(whole).replace(150, 4, "\xFF\xFF\xFF\x7F")),
              HasSubstr("facet 2 is not a finite"));
}

/// A square that faces the camera, in a folder of its own.
class Dressed : public ::testing::Test {
 protected:
  static constexpr std::string_view kSquare =
      "mtllib my paints.mtl\nv -1 0 0\nv 1 0 0\nv 1 2 0\nv -1 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
      "usemtl lower\nf 1/1 2/2 3/3\nusemtl upper\nf 1/1 3/3 4/4\n";

  /// The strongest channel.
  char hue_at(double x, double y, std::string_view mesh = kSquare) const {
    const Pose pose{.from = Vec3d{x, y, 9}, .at = Vec3d{x, y, 0}, .fov = 0.1};
    const Rgb color = center_color(parse(mesh, {.pose = pose}, box.path("scene")));
    const auto* const most = std::ranges::max_element(color);
    return *most > 2 * (color[0] + color[1] + color[2] - *most) ? "rgb"[most - color.begin()] : '?';
  }

  [[nodiscard]] std::string warnings() const { return warnings_of(kSquare, {}, box.path("scene")); }

  Sandbox box;
};

TEST_F(Dressed, FacesTakeTheirMaterials) {
  box.write("my paints.mtl",
            "newmtl lower\r\nKd 0 1 0\r\nKs 0\r\nnewmtl upper\r\nKd 0 0 1\r\nKs 0\r\nillum 2\r\n");
  EXPECT_EQ(warnings(), "");
  EXPECT_EQ(hue_at(0.5, 0.5), 'g');
  EXPECT_EQ(hue_at(-0.5, 1.5), 'b');
}

TEST_F(Dressed, AnImageStandsUpright) {
  box.write("maps/four.ppm", "P3 2 2 255  255 0 0  0 255 0  0 0 255  255 255 255\n");
  box.write("my paints.mtl",
            "newmtl lower\nmap_Kd -bm 1 maps\\four.ppm\nnewmtl upper\nmap_Kd maps/FOUR.ppm\n");
  EXPECT_EQ(warnings(), "");
  EXPECT_THAT((std::array{hue_at(-0.5, 1.5), hue_at(0.5, 1.5), hue_at(-0.5, 0.5)}),
              ElementsAre('r', 'g', 'b'));
}

TEST_F(Dressed, WhatIsMissingEarnsAWarning) {
  EXPECT_THAT(warnings(), HasSubstr("scene:1:8: warning: cannot find the materials 'my paints.mtl'"));
  box.write("my paints.mtl", "newmtl lower\nmap_Kd -t 2 2 gone.png\nbump b.png\n");
  EXPECT_THAT(warnings(), AllOf(HasSubstr("paints.mtl:2:8: warning: the option '-t' is ignored"),
                                HasSubstr("the image 'gone.png' is left out"), HasSubstr("'bump' is ignored"),
                                HasSubstr("scene:12:8: warning: no library has the material 'upper'")));
  box.write("my paints.mtl", "newmtl lower\nKd 1 x 0\n");
  EXPECT_THAT(errors_of(kSquare, box.path("scene")), HasSubstr("paints.mtl:2:6: 'x' is not a number"));
}

TEST_F(Dressed, VerticesHaveColours) {
  const std::string corners = "-1 0 0 255 0 0\n1 0 0 0 255 0\n0 2 0 0 0 255\n";
  const std::string obj = "v " + with_all(corners, "\n", "\nv ") + "0 0 0\nf 1 2 3\n";
  const std::string ply =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1\n"
      "property list uchar int vertex_indices\nend_header\n" +
      corners + "3 0 1 2\n";
  for (const std::string& mesh : {obj, with_all(obj, "255", "1"), ply})
    EXPECT_THAT((std::array{hue_at(-0.9, 0.05, mesh), hue_at(0.9, 0.05, mesh), hue_at(0, 1.9, mesh)}),
                ElementsAre('r', 'g', 'b'));
}

TEST_F(Command, PlyFileMayNameAnyMesh) {
  const Pyramid pyramid(1, {2, -2, -4});
  box.write("named.xml", with(kMetu, "<Faces>\n2 3 4\n</Faces>", "<Faces plyFile='mesh'/>"));
  const auto picture_with = [&](const std::string& mesh) {
    box.write("mesh", mesh);
    return ok("raytracer -x 40 named.xml -o -");
  };
  const std::string expected = picture_with(pyramid.ply());
  EXPECT_NE(picture_with(kCorners), expected);
  for (const std::string& mesh : {pyramid.obj(), pyramid.text_stl(), pyramid.binary_stl("solid")})
    EXPECT_EQ(picture_with(mesh), expected);
  box.write("mesh", kCorners + "f 1 2 9\n");
  expect_failure("raytracer named.xml", 1, "mesh:6:7: vertex 9 does not exist");
}

TEST_F(Command, AMeshNeedsNoOptionsAndIsNeverWrittenOver) {
  box.write("model.stl", Pyramid().binary_stl(""));
  const std::string piped = ok("raytracer model.stl; cp model.stl copy; cat copy | raytracer - -o -");
  EXPECT_EQ(picture("model.ppm").width, 800);
  EXPECT_TRUE(box.read("model.ppm") == piped);
  expect_failure("raytracer a.xml -o copy", 1, "is not written over");
}

}  // namespace
}  // namespace glint::test
