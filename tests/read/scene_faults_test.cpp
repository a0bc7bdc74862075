// Valid scenes that stray from the usual ways of writing them.
#include "tests/support/scenes.h"
#include "tests/support/stage.h"

namespace glint::test {
namespace {

TEST(UnusualXml, AnInstructionStartsNoComment) {
  const std::string usual = Stage{.objects = wall_of(2)}.text();
  const std::string marked =
      with(with(usual, "<Objects>", "<Objects><?fold a=<!-- ?>"), "</Objects>", "<!-- <? --></Objects>");
  EXPECT_EQ(center_color(parse(marked)), (Rgb{200, 200, 200}));
}

TEST(UnusualXml, AnInstanceOfALampGlowsAndAMeshKeepsItsOwnNumber) {
  const std::string lamp = "<LightMesh id='1'><Radiance>9 8 7</Radiance><Faces>1 2 3</Faces></LightMesh>";
  const std::string copy =
      "<MeshInstance id='5' baseMeshId='1'><Transformations>t1</Transformations></MeshInstance>";
  Stage stage{.objects = lamp + copy,
              .vertices = "19 -1 -9  21 -1 -9  20 1 -9",
              .settings = "<Transformations><Translation id='1'>-20 0 0</Translation></Transformations>"};
  EXPECT_EQ(center_color(parse(stage.text())), (Rgb{9, 8, 7}));
  EXPECT_EQ(parse(stage.text()).lights.size(), 2);
  stage.objects += "<Mesh id='1'><Material>2</Material><Faces>1 2 3</Faces></Mesh>";
  EXPECT_EQ(center_color(parse(stage.text())), (Rgb{200, 200, 200}));
}

TEST(UnusualJson, CommentsAreSkippedOutsideStrings) {
  const std::string scene = R"(// "First
    /* { */ {"Scene": {"BackgroundColor": "1 2 3", // "x": 1
    "Cameras": {"Camera": {"Position": "0 0 0", "Gaze": "0 0 -1", "Up": "0 1 0", "NearPlane": "-1 1 -1 1",
      "NearDistance": "1", /* */ "ImageResolution": "3 3", "ImageName": "a//b/*.png"}}}} // Last)";
  EXPECT_EQ(center_color(parse(scene)), (Rgb{1, 2, 3}));
  EXPECT_EQ(parse(scene).cameras[0].picture_name, "a//b/*.png");
  EXPECT_THAT(errors_of(with(scene, "// Last", "/* Last")), HasSubstr(":4:90: this comment is never closed"));
}

const std::string kFlatPovRay =
    "#version 3.7; global_settings { assumed_gamma 1 } #default { finish { ambient 1 } }\n";

TEST(UnusualPovRay, AnAngleOfZeroScalesAnOrthographicCameraToItsTarget) {
  const auto width_with = [](const std::string& angle) {
    return parse(kFlatPovRay + "camera { orthographic location -6*z right 2*x " + angle + " look_at 0 }")
        .cameras[0]
        .plane_width;
  };
  EXPECT_DOUBLE_EQ(width_with(""), 2);
  EXPECT_DOUBLE_EQ(width_with("angle 0"), 12);
}

TEST(UnusualPovRay, AnElementCanBeUndefinedAndDeclaredAgain) {
  const std::string start =
      kFlatPovRay + "camera {} #declare A = array[2][2] {{1, 2}, {3, 4}} #undef A[1][0]\n";
  EXPECT_EQ(center_color(parse(start + "background { rgb <defined(A[1][0]), defined(A[0][1]), 0> }")),
            (Rgb{0, 255, 0}));
  EXPECT_EQ(center_color(parse(start + "#declare A[1][0] = 1; background { rgb A[1][0] }")),
            (Rgb{255, 255, 255}));
  EXPECT_THAT(errors_of(start + "#undef A[2][0]"), HasSubstr("the index 2 is outside"));
}

TEST(UnusualPovRay, InAMergeAFaceVanishesWhereItLiesInABoxOrAPlane) {
  const auto color_with = [](const std::string& large) {
    const Picture picture =
        render(parse(kFlatPovRay +
                     "camera { location <.1, .2, -5> look_at 0 angle 9 } background { rgb z }\n"
                     "merge { object { " +
                     large +
                     " pigment { gradient z color_map { [.5 rgb x] [.5 rgb 1] } scale 4 translate -z } }\n"
                     "box { <-1, -1, 0>, 1 pigment { rgb y } } }"),
               {}, {.width = 24});
    for (int x = 1; x < picture.width; ++x)
      EXPECT_EQ(pixel(picture, x, x / 2), pixel(picture, 0, 0)) << large;
    return pixel(picture, 0, 0);
  };
  EXPECT_EQ(color_with("box { <-3, -3, 0>, 2 }"), (Rgb{255, 255, 255}));
  EXPECT_EQ(color_with("plane { -z, 0 }"), (Rgb{0, 0, 255}));
  // As in POV-Ray, the small box's face outlasts these.
  EXPECT_EQ(color_with("cylinder { 0, 2*z, 3 }"), (Rgb{0, 255, 0}));
  EXPECT_EQ(color_with("difference { box { -2, 2 } box { <-3, -3, -3>, <3, 3, 0> } }"), (Rgb{0, 255, 0}));
}

}  // namespace
}  // namespace glint::test
