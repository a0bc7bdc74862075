// Scenes whose numbers are far larger than their details.
#include <fmt/format.h>

#include "image/compare.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

/// Of 4,800 pixels.
std::int64_t differing(const Scene& a, const Scene& b) {
  const Framing framing{.width = 80, .height = 60};
  return compare(render(a, {}, framing), render(b, {}, framing), 2).differing;
}

const std::string kBallFromAbove =
    "camera { location <0, 2, -1> look_at 0 } light_source { <-6, 3, -2> rgb 1 } sphere { 0.2 * y, 0.2 "
    "pigment { rgb x } } ";

TEST(Precision, AHugeGroundTakesShadowsAsAPlaneDoes) {
  const auto on = [](const std::string& ground) {
    return kBallFromAbove + "object { " + ground + " pigment { rgb 1 } }";
  };
  for (const char* ground : {"sphere { -1e6 * y, 1e6 }", "sphere { <3, -1e9 - 0.3, 0>, 1e9 + 0.3 }",
                             "sphere { -y, 1 scale <1e7, 1e5, 1e6> }", "cylinder { 0, -y, 1e6 }",
                             "cylinder { 0, -y, 1 scale <1e6, 1, 1e5> }",
                             "box { -1e6 * (x + z) - y, 1e6 * (x + z) rotate 20 * y }"}) {
    EXPECT_LE(differing(parse(on(ground)), parse(on("plane { y, 0 }"))), 3) << ground;
    EXPECT_EQ(warnings_of(on(ground)), "");
  }
}

TEST(Precision, AnOrdinarySceneIsReadOnce) {
  EXPECT_TRUE(is_zero(parse(kBallFromAbove + "sphere { -100 * y, 100 } sphere { 0, 1e6 }").origin));
}

TEST(Precision, APovRaySceneLooksTheSameFarFromTheOrigin) {
  const auto at = [](const std::string& place) {
    return parse("#declare O = " + place +
                 "; camera { location O + <0, 2, -4> look_at O } light_source { O + <-6, 3, -2> rgb 1 } "
                 "plane { y, O.y - 0.5 pigment { checker rgb 1, rgb z } } union { sphere { 0, 0.5 finish { "
                 "reflection 0.5 } } "
                 "cone { x, 0.3, x + y, 0 } triangle { -x, y - x, -2 * x } pigment { rgb x } translate O }");
  };
  EXPECT_LE(differing(at("<8e5, -6e7, 4e9>"), at("0 * x")), 3);
}

TEST(Precision, AMetuSceneLooksTheSameFarFromTheOrigin) {
  const Sandbox box;
  const auto at = [&](double far) {
    const auto point = [&](double x, double y, double z) {
      return fmt::format("{} {} {}\n", x + far, y + far, z + far);
    };
    box.write(
        "m.ply",
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
        "element face 1\nproperty list uchar int vertex_indices\nend_header\n" +
            point(0.31, 0.2, -1.5) + point(0.9, 0.33, -1.5) + point(0.5, 0.77, -1.7) + "3 0 1 2\n");
    std::string scene = with_all(kMetu, "<Position>0 0 0", "<Position>" + point(0.01, 0, 0));
    scene = with(scene, "0 0 -3\n-4 -2 -1  4 -2 -1  0 -2 -9",
                 point(0.1, 0, -3.3) + point(-4.1, -2.2, -1) + point(4, -2.1, -1) + point(0, -2, -9));
    scene =
        with(scene, "</Objects>",
             "<Mesh id='2'><Material>1</Material><Faces plyFile='m.ply'/></Mesh><MeshInstance baseMeshId='2'>"
             "<Transformations>t1</Transformations></MeshInstance></Objects>"
             "<Transformations><Translation id='1'>-1.1 0 0</Translation></Transformations>");
    return parse(scene, {}, box.path("scene"));
  };
  EXPECT_LE(differing(at(8e5), at(0)), 3);
}

TEST(Precision, AnUppsalaSceneLooksTheSameFarFromTheOrigin) {
  std::string far = with_all(kUppsala, "x=\"0\" y=\"0\"", "x=\"80000000.3\" y=\"0\"");
  EXPECT_LE(differing(parse(far), parse(kUppsala)), 3);
}

TEST(Precision, WhatCannotBeServedEarnsAWarning) {
  EXPECT_THAT(warnings_of(kBallFromAbove + "\ncylinder { <-1e6, -1e6, 0>, <1e6, -1e6, 0>, 1e6 }"),
              HasSubstr("scene:2:1: warning: this shape is too large for single precision"));
  EXPECT_THAT(warnings_of("camera { angle 1e-4 } sphere { 1e6 * z, 1 }"),
              HasSubstr("warning: this camera sees details"));
}

TEST(Precision, NoTransformLosesAnInstance) {
  const auto placed = [](const std::string& corners, const std::string& scaling, const std::string& object) {
    return parse(with(with(with(kMetu, "-4 -2 -1  4 -2 -1  0 -2 -9", corners), "</Mesh>", object), "</Scene>",
                      "<Transformations><Scaling id='1'>" + scaling +
                          "</Scaling><Rotation id='1'>40 1 2 3</Rotation>"
                          "<Rotation id='2'>25 3 1 2</Rotation><Translation id='1'>0 0 -1.5</Translation>"
                          "<Translation id='2'>0 0 99</Translation></Transformations></Scene>"));
  };
  const std::string list = "<Transformations>r1 s1 r2 t1</Transformations>";
  const std::string instance =
      "<Transformations>t2</Transformations></Mesh><MeshInstance baseMeshId='1' resetTransform='true'>" +
      list + "</MeshInstance>";
  for (const auto& [corners, scaling] : {std::pair{"-1 -1 0  1 -1 0  0 1 0", "1 1 1e-9"},
                                         {"-1 -1 0  1 -1 0  0 1 0", "1 1 0.01"},
                                         {"-1e-13 -1e-13 0  1e-13 -1e-13 0  0 1e-13 0", "1e13 1e13 1e13"},
                                         {"-1e11 -1e11 0  1e11 -1e11 0  0 1e11 0", "1e-11 1e-11 1e-11"}}) {
    const Scene baked = placed(corners, scaling, list + "</Mesh>");
    EXPECT_GT(differing(baked, parse(with(kMetu, "2 3 4", ""))), 200) << scaling;
    EXPECT_LE(differing(placed(corners, scaling, instance), baked), 3) << scaling;
  }
}

}  // namespace
}  // namespace glint::test
