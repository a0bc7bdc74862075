// Uppsala's worlds: their checks, their sizes and their textures.
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

std::string vector(const std::string& holder, Vec3d v) {
  return "<" + holder + "><vector x='" + std::to_string(v.x) + "' y='" + std::to_string(v.y) + "' z='" +
         std::to_string(v.z) + "'/></" + holder + ">";
}

const std::string kColor = R"(<color red="1" green="0.25" blue="0"/>)";
const std::string kImage = "<image><ppm file='map.ppm'/></image>";
const std::string kTextured = with(kUppsala, kColor, kImage);

std::string with_shape(const std::string& shape) { return with(kUppsala, "</world>", shape + "</world>"); }

/// Red counts the columns, and green the rows.
std::string map_picture() {
  std::string text = "P3 4 4 255";
  for (int i = 0; i < 16; ++i) {
    text += " " + std::to_string(i % 4 * 50) + " " + std::to_string(i / 4 * 50) + " 0";
  }
  return text;
}

TEST(Uppsala, EachCheckNamesItsLine) {
  const auto shape = [](const std::string& text, const std::string& message) {
    return Fault{"</world>", text + "</world>", "11:" + message};
  };
  const std::string normal = vector("normal", {0, 1, 0});
  expect_refusals(
      kUppsala,
      {
          {"<sky><vector x=\"0\" y=\"1\" z=\"0\"/></sky>", "", "2:1: <camera> has no <sky>"},
          {"y=\"1\" z=\"0\"", "y=\"0\" z=\"-2\"", "3:1: <sky> lies along the line of sight"},
          {"y=\"0\" z=\"1\"", "y=\"0\" z=\"0\"", "4:1: <look_at> is the camera's own location"},
          {"y=\"1\" z=\"0\"", "y=\"1\"", "3:6: <vector> needs the attribute 'z'"},
          {"y=\"1\"", "y=\"up\"", "3:6: 'up' is not a number"},
          {"y=\"1\"", "y=\"0,5\"", "3:6: '0,5' has a decimal comma"},
          {"blue=\"0.4\"", "blue=\"1.4\"", "5:13: 'blue' is 1.4, but must be from 0 to 1"},
          {"diffuse=\"0.8\"", "diffuse=\"-0.1\"", "9:10: 'diffuse' is -0.1, but must be from 0 to 1"},
          {"radius=\"1\"", "radius=\"0\"", "8:1: the radius is 0, but must be above zero"},
          {" radius=\"1\"", "", "8:1: <sphere> needs the attribute 'radius'"},
          {"<surface>", "<surface/><surface>", "9:11: <sphere> already has a <surface>"},
          {"<world>", "<world><finish/>", "6:8: <finish> does not belong in <world>"},
          {"<world>", "<world/><world>", "6:9: <scene> already has a <world>"},
          {kColor, kColor + kImage, "10:1: <pigment> needs either a <color> or an <image>"},
          {kColor, kImage, "10:17: cannot find the image 'map.ppm'"},
          shape("<plane distance='1'>" + normal + vector("point", {}) + "</plane>",
                "1: a plane cannot have both a <point> and a distance"),
          shape("<plane>" + vector("normal", {}) + "</plane>", "16: <normal> is zero"),
          shape("<plane>" + normal + "<surface><pigment>" + kImage + "</pigment></surface></plane>",
                "91: a plane cannot have an image"),
          shape("<triangle>" + vector("c0", {}) + vector("c1", {}) + vector("v2", {}) + "</triangle>",
                "1: a triangle has either the corners"),
      });
  expect_refusals(kTextured, {{"<surface>", vector("pole", {2, 0, 0}) + "<surface>",
                               "9:1: the pole and the equator lie along one line"},
                              {"<surface>", vector("equator", {}) + "<surface>", "9:10: <equator> is zero"}});
}

TEST(Uppsala, PlanesAndTrianglesHaveTwoFormsEach) {
  const std::string normal = vector("normal", {0, 2, 0});
  EXPECT_EQ(
      parse(with_shape("<plane distance='-3'>" + normal + "</plane>")).shapes.of<Plane>(),
      parse(with_shape("<plane>" + normal + vector("point", {7, -3, 1}) + "</plane>")).shapes.of<Plane>());
  EXPECT_EQ(parse(with_shape("<plane>" + normal + "</plane>")).shapes.of<Plane>().at(0).offset, 0);
  const std::string start = "<triangle>" + vector("c0", {1, 1, 1});
  EXPECT_EQ(
      parse(with_shape(start + vector("c1", {2, 1, 1}) + vector("c2", {1, 3, 1}) + "</triangle>")).positions,
      parse(with_shape(start + vector("v1", {1, 0, 0}) + vector("v2", {0, 2, 0}) + "</triangle>")).positions);
}

TEST(Uppsala, EachWayOfGivingTheSizes) {
  const Camera camera = parse(kUppsala).cameras[0];
  const auto expect = [&](const Framing& asked, int x, int y, double w, double h) {
    const View view = frame_view(camera, asked);
    EXPECT_EQ(std::pair(view.width, view.height), std::pair(x, y));
    EXPECT_NEAR(view.across.x * static_cast<float>(x) / view.center.z, w, 1e-5);
    EXPECT_NEAR(-view.down.y * static_cast<float>(y) / view.center.z, h, 1e-5);
  };
  expect({}, 512, 512, 1, 1);
  expect({.width = 120}, 120, 120, 1, 1);
  expect({.height = 90}, 90, 90, 1, 1);
  expect({.plane_width = 2}, 512, 512, 2, 2);
  expect({.width = 200, .height = 100}, 200, 100, 1, 0.5);
  expect({.plane_width = 2, .plane_height = 1}, 512, 256, 2, 1);
  expect({.width = 200, .height = 100, .plane_width = 4}, 200, 100, 4, 2);
  expect({.width = 200, .height = 100, .plane_height = 4}, 200, 100, 8, 4);
  expect({.width = 200, .plane_width = 4, .plane_height = 1}, 200, 50, 4, 1);
  expect({.height = 200, .plane_width = 4, .plane_height = 1}, 800, 200, 4, 1);
  expect({200, 100, 1, 3}, 200, 100, 1, 3);
  expect({.distance = 2}, 512, 512, 0.5, 0.5);
}

TEST(Uppsala, TheSphereMappingAtItsPolesAndSeam) {
  const Sandbox box;
  box.write("map.ppm", map_picture());
  // The camera sees the point whose outward normal is -z.
  const auto seen = [&](Vec3d pole, Vec3d equator) {
    const std::string scene =
        with(kTextured, "<surface>", vector("pole", pole) + vector("equator", equator) + "<surface>");
    return center_color(parse(scene, {}, box.path("scene")), {.quick = true});
  };
  EXPECT_EQ(seen({0, 0, -1}, {1, 0, 0})[1], 0);
  EXPECT_EQ(seen({0, 0, 1}, {1, 0, 0})[1], 150);
  EXPECT_EQ(seen({0, 1, -0.1}, {-0.001, -0.1, -1}), (Rgb{0, 50, 0}));
  EXPECT_EQ(seen({0, 1, -0.1}, {0.001, -0.1, -1}), (Rgb{150, 50, 0}));
  EXPECT_EQ(seen({0, 1, 0.1}, {-1, -0.1, 1}), (Rgb{50, 100, 0}));
}

TEST(Uppsala, ATrianglesImageFollowsItsSides) {
  const Sandbox box;
  box.write("map.ppm", map_picture());
  const std::string triangle = "<triangle>" + vector("c0", {-0.6, 0.3, 1}) + vector("v1", {1, 0, 0}) +
                               vector("v2", {0, -1, 0}) + "<surface><pigment>" + kImage +
                               "</pigment></surface></triangle>";
  EXPECT_EQ(center_color(parse(with_shape(triangle), {}, box.path("scene")), {.quick = true}),
            (Rgb{100, 50, 0}));
}

TEST(Uppsala, AnImageIsFoundByAnyOfItsNamesAndLoadedOnce) {
  const Sandbox box;
  box.write("art/map.ppm", map_picture());
  std::string shapes;
  for (const char* name : {"map.ppm", "..\\art\\map.ppm", "C:/far/away/map.ppm"}) {
    shapes += "<sphere radius='1'>" + vector("location", {}) + "<surface><pigment>" +
              with(kImage, "map.ppm", name) + "</pigment></surface></sphere>";
  }
  EXPECT_EQ(parse(with_shape(shapes), {}, box.path("art/scene")).images.size(), 1);
}

TEST(Uppsala, ABadImageIsNamedWithTheScenesLine) {
  const Sandbox box;
  box.write("map.ppm", "P6 4 4 255\nshort");
  EXPECT_THAT(errors_of(kTextured, box.path("scene")),
              HasSubstr("scene:10:17: cannot read the image '" + box.path("map.ppm") + "': it is cut short"));
}

}  // namespace
}  // namespace glint::test
