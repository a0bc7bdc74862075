// PLY meshes.
#include <bit>

#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

const std::string kScene = with(kMetu, "<Faces>\n2 3 4\n</Faces>", "<Faces plyFile='meshes\\floor.ply'/>");

const std::string kText =
    "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
    "element face 1\nproperty list uchar int vertex_indices\nend_header\n-4 -2 -1\n4 -2 -1\n0 -2 -9\n3 0 1 "
    "2\n";

template <typename T>
std::string bytes_of(std::initializer_list<int> values, std::endian order) {
  std::string all;
  for (const int value : values) {
    auto bytes = std::bit_cast<std::array<char, sizeof(T)>>(static_cast<T>(value));
    if (order != std::endian::native) std::reverse(bytes.begin(), bytes.end());
    all.append(bytes.begin(), bytes.end());
  }
  return all;
}

template <typename Coordinate, typename Index>
std::string binary(std::endian order, const std::string& coordinate, const std::string& index) {
  std::string header = kText.substr(0, kText.find("-4 -2"));
  header = with(header, "ascii", order == std::endian::big ? "binary_big_endian" : "binary_little_endian");
  header = with(with_all(header, "float", coordinate), "uchar int", index + " " + index);
  return header + bytes_of<Coordinate>({-4, -2, -1, 4, -2, -1, 0, -2, -9}, order) +
         bytes_of<Index>({3, 0, 1, 2}, order);
}

Scene scene_with(const std::string& ply) {
  const Sandbox box;
  box.write("meshes/floor.ply", ply);
  return parse(kScene, {}, box.path("scene"));
}

std::string warnings_with(const std::string& ply) {
  const Sandbox box;
  box.write("meshes/floor.ply", ply);
  return warnings_of(kScene, {}, box.path("scene"));
}

std::string errors_with(const std::string& ply) {
  const Sandbox box;
  box.write("meshes/floor.ply", ply);
  return errors_of(kScene, box.path("scene"));
}

TEST(Ply, EveryKindGivesThePictureOfTheSameMeshInXml) {
  std::vector<std::string> files{kText, with_all(kText, "\n", "\r\n"), with_all(kText, "\n", "\r"),
                                 "\xEF\xBB\xBF" + with(kText, "vertex_indices", "vertex_index")};
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    files.push_back(binary<float, std::int32_t>(order, "float", "int"));
    files.push_back(
        with(binary<float, std::int32_t>(order, "float", "int"), "format binary", "FORMAT BINARY"));
    files.push_back(binary<double, std::uint32_t>(order, "float64", "uint"));
    files.push_back(binary<std::int16_t, std::uint16_t>(order, "short", "uint16"));
    files.push_back(with_all(binary<std::int8_t, std::uint8_t>(order, "char", "uchar"), "\n", "\r\n"));
  }
  const Picture expected = render(parse(kMetu));
  for (const std::string& file : files) EXPECT_TRUE(render(scene_with(file)) == expected) << file;
}

TEST(Ply, TheUsualBinaryLayoutFallsBackAtAQuadOrAFault) {
  constexpr std::endian kOrder = std::endian::little;
  const std::string header =
      with(with(kText.substr(0, kText.find("-4 -2")), "ascii", "binary_little_endian"), "face 1", "face 3");
  const std::string vertices = bytes_of<float>({-4, -2, -1, 4, -2, -1, 0, -2, -9}, kOrder);
  const std::string triangle = '\3' + bytes_of<int>({0, 1, 2}, kOrder);
  const Scene scene =
      scene_with(header + vertices + triangle + '\4' + bytes_of<int>({0, 1, 2, 2}, kOrder) + triangle);
  EXPECT_THAT(scene.triangles, ::testing::ElementsAre(Triangle{4, 5, 6}, Triangle{4, 5, 6}, Triangle{4, 6, 6},
                                                      Triangle{4, 5, 6}));
  EXPECT_THAT(errors_with(header + vertices + triangle + triangle + '\3' + bytes_of<int>({0, -1, 2}, kOrder)),
              HasSubstr("vertex -1 of face 2 does not exist"));
  EXPECT_THAT(errors_with(header + bytes_of<int>({-1}, kOrder) + vertices.substr(4) + repeated(triangle, 3)),
              HasSubstr("a face uses vertex 0, and one of its coordinates is not a finite number"));
}

TEST(Ply, PropertiesComeInAnyOrderAndExtrasAreSkipped) {
  const Scene scene = scene_with(
      "ply\nformat ascii 1.0\ncomment of no use\nelement face 1\nproperty list uchar float uv\nproperty list "
      "uchar int vertex_indices\nproperty int flag\n"
      "element edge 1\nproperty int a\nelement vertex 3\nproperty float z\nproperty uchar red\nproperty "
      "float x\nproperty float y\nend_header\n"
      "2 0.5 0.5 3 0 1 2 7\n9\n-1 255 -4 -2\n-1 255 4 -2\n-9 255 0 -2\n");
  EXPECT_TRUE(render(scene) == render(parse(kMetu)));
}

TEST(Ply, LargerFacesAreSplitAndKeepTheirArea) {
  const auto area_of = [](const std::string& corners, const std::string& face) {
    const std::string header =
        with(kText.substr(0, kText.find("-4 -2")), "vertex 3", "vertex " + face.substr(0, 1));
    const Scene scene = scene_with(header + corners + "\n" + face + "\n");
    double area = 0;
    for (const Triangle& triangle : scene.triangles) {
      EXPECT_GE(area_normal(scene, triangle).z, 0);
      area += length(area_normal(scene, triangle)) / 2;
    }
    return area;
  };
  EXPECT_EQ(area_of("0 0 0  2 0 0  2 2 0  0 2 0", "4 0 1 2 3"), 4);
  EXPECT_EQ(area_of("0 0 0  2 1 0  4 0 0  2 3 0", "4 0 1 2 3"), 4);
  EXPECT_EQ(area_of("2 0 0  2 1 0  1 1 0  1 2 0  0 2 0  0 0 0", "6 0 1 2 3 4 5"), 3);
}

TEST(Ply, StripsBecomeTrianglesThatAllFaceOneWay) {
  const Scene scene = scene_with(
      with(with(kText.substr(0, kText.find("-4 -2")), "vertex 3", "vertex 4"), "face", "tristrips") +
      "0 0 0\n1 0 0\n0 1 0\n1 1 0\n10 0 1 2 3 -1 0 1 2 2 -1\n");
  EXPECT_THAT(scene.triangles,
              ::testing::ElementsAre(Triangle{4, 5, 6}, Triangle{6, 5, 7}, Triangle{4, 5, 6}));
}

TEST(Ply, WhatCannotBeDrawnIsLeftOutWithAWarningUnlessNothingUsesIt) {
  const std::string unused =
      with(with(kText, "vertex 3", "vertex 5"), "3 0 1 2", "nan 0 inf\n1.#QNAN 0 0\n3 0 1 2");
  EXPECT_EQ(warnings_with(unused), "");
  const std::string with_line = with(kText, "face 1", "face 2") + "2 0 1\n";
  EXPECT_THAT(warnings_with(with_line),
              HasSubstr("14:1: warning: faces of under three corners are left out: 1"));
  for (const std::string& file : {unused, with_line})
    EXPECT_TRUE(render(scene_with(file)) == render(parse(kMetu)));

  EXPECT_THAT(warnings_with(kText + "3 0 2 1\n"), HasSubstr("14:1: warning: the file holds more data"));
  EXPECT_THAT(warnings_with(binary<float, int>(std::endian::big, "float", "int") + "more"),
              HasSubstr("holds more data"));
  const std::string cloud = with(kText, "3 0 1 2\n", "");
  EXPECT_THAT(warnings_with(with(cloud, "face 1", "face 0")), HasSubstr("has no faces"));
  EXPECT_THAT(warnings_with(with(cloud, "element face 1\nproperty list uchar int vertex_indices\n", "")),
              HasSubstr("has no faces"));
}

TEST(Ply, ASmoothMeshTakesTheFilesNormalsOnItsOutside) {
  const Sandbox box;
  box.write("meshes/floor.ply",
            with(kText.substr(0, kText.find("-4 -2")), "element face",
                 "property float nx\nproperty float ny\nproperty float nz\nelement face") +
                "-4 -2 -1 3 4 0\n4 -2 -1 0 -4 3\n0 -2 -9 0 0 0\n3 0 1 2\n");
  const Scene scene = parse(with(kScene, "<Mesh ", "<Mesh shadingMode='smooth' "), {}, box.path("scene"));
  const auto [a, b, c] = scene.triangles.at(0);
  EXPECT_THAT((std::array{scene.normals[a], scene.normals[b], scene.normals[c]}),
              ::testing::ElementsAre(Vec3f{0.6F, 0.8F, 0}, Vec3f{0, 0.8F, -0.6F}, Vec3f{0, 1, 0}));
}

TEST(Ply, ErrorsNameTheFileAndWhereTheSceneUsesIt) {
  const std::string whole = binary<float, std::int32_t>(std::endian::little, "float", "int");
  const std::vector<std::pair<std::string, std::string>> cases{
      {with(kText, "3 0 1 2", "3 0 1 3"), "13:7: vertex 3 of face 0 does not exist"},
      {with_all(with(kText, "-9\n", "-9 0 0\n"), "-1\n", "-1 0 0\n"), "10:10: this vertex line has 5 values"},
      {with(kText, "0 -2 -9", "0 nan -9"), "12:7: a face uses vertex 2"},
      {with(kText, "0 -2 -9", "0 -2,5 -9"), "12:3: '-2,5' has a decimal comma"},
      {with(kText, " 1 2\n", ""), "13:3: the file is cut short"},
      {with(kText, "vertex 3", "vertex 1000000000"),
       "3:1: the file is cut short: it has no room for 1000000000 of 'vertex'"},
      {with(kText, "float z", "float w"), "3:1: 'vertex' has no property 'z'"},
      {with(kText, "float z", "real z"), "6:1: 'real' is not a PLY type"},
      {whole.substr(0, whole.size() - 1), "7:1: the file is cut short"},
      {"a cube", "1:1: this is not a PLY file"},
  };
  for (const auto& [file, message] : cases) {
    EXPECT_THAT(errors_with(file), ::testing::AllOf(HasSubstr("floor.ply:" + message),
                                                    HasSubstr("scene:26:36: note: included from here")));
  }
  EXPECT_THAT(errors_of(kScene), HasSubstr("scene:26:36: cannot find the PLY file 'meshes\\floor.ply'"));
  EXPECT_THAT(errors_of(with(kScene, "floor.ply", "floor.obj")), HasSubstr("cannot find the OBJ file"));
}

}  // namespace
}  // namespace glint::test
