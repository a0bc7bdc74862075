// POV-Ray's CSG, meshes and objects' flags.
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

const std::string kRed = " pigment { rgb x } finish { emission 1 } ";
const std::string kGreen = " pigment { rgb y } finish { emission 1 } ";

TEST(PovSolids, OperationsGiveTheShapesThatTheyShould) {
  const std::string half = "box { <-1, -1, -1>, <1, 0, 1> }";
  EXPECT_TRUE(look_alike("difference { box { -1, 1 } box { <-2, 0, -2>, 2 } }", half));
  EXPECT_TRUE(look_alike("intersection { box { -1, 1 } plane { y, 0 } }", half));
  EXPECT_TRUE(
      look_alike("intersection { box { -1, 1 } union { plane { -y, 0 } sphere { 9, 1 } inverse } }", half));
  EXPECT_TRUE(look_alike("difference { box { -1, 1 } difference { box { -2, 2 } plane { y, 0 } } }", half));
  EXPECT_TRUE(look_alike("cylinder { -2 * y, 2 * y, 1 clipped_by { box { <-2, 0, -2>, <2, 1, 2> } } }",
                         "cylinder { 0, y, 1 open }"));
  EXPECT_TRUE(look_alike("sphere { 0, 1 bounded_by { box { -1, 1 } } }", "sphere { 0, 1 }"));
  EXPECT_TRUE(look_alike("cylinder { -y, y, 1 open clipped_by { box { -2, 2 } translate 2 * y } }",
                         "cylinder { 0, y, 1 open }"));
  EXPECT_FALSE(look_alike("box { -1, 1 }", half));
}

TEST(PovSolids, ACutShowsTheCuttersTextureAndAFlushOneLeavesAFilm) {
  EXPECT_EQ(seen("difference { box { -1, 1 } sphere { -z, 0.5" + kGreen + "}" + kRed + "}"),
            (Rgb{0, 255, 0}));
  EXPECT_EQ(seen("difference { box { -1, 1 } cylinder { -z, 2 * z, 0.5 }" + kRed + "}"), (Rgb{255, 0, 0}));
  EXPECT_EQ(seen("difference { box { -1, 1 } cylinder { -z, z, 0.5 open }" + kRed + "}"), (Rgb{0, 0, 0}));
  EXPECT_EQ(seen("difference { box { -1, 1 } cylinder { -1.001 * z, 2 * z, 0.5 }" + kRed + "}"),
            (Rgb{0, 0, 0}));
}

TEST(PovSolids, AMergeHasNoInnerSurfaces) {
  const std::string parts = " { sphere { 0, 1 } sphere { z, 1 } pigment { rgbt 0.8 } } background { rgb 1 }";
  EXPECT_EQ(seen("merge" + parts), grey_of(std::pow(0.8, 2)));
  EXPECT_EQ(seen("union" + parts), grey_of(std::pow(0.8, 4)));
}

TEST(PovSolids, APointIsTestedAgainstFewOfAThousandHoles) {
  const Scene scene = parse(
      "difference { box { -1, <40, 25, 1> } #for (I, 0, 999) sphere { <mod(I, 40), div(I, 40), 1>, 0.4 } "
      "#end }");
  for (const Object& object : scene.objects) {
    int cuts = 0;
    for (std::int32_t i = object.cut; i != kNone; i = scene.cuts[i].next) ++cuts;
    ASSERT_LE(cuts, 12);
  }
  const auto boxes_at = [&](Vec3f point) {
    return std::ranges::count_if(scene.volumes, [&](const Volume& volume) {
      return largest(max(volume.bounds.lower - point, point - volume.bounds.upper)) <= 0;
    });
  };
  EXPECT_LE(boxes_at({17, 9, 1}), 20);
}

TEST(PovSolids, ATorusHasNoSpeckleWhenThinFarOrEdgeOn) {
  for (const std::string view : {"location -3 * z angle 0.01", "location -3000 * z angle 0.00001",
                                 "location <0, 300, -1> look_at -z angle 0.0001"}) {
    const Scene scene = parse("camera { " + view + " } torus { 1, 0.002" + kRed + "}");
    for (const Isa isa : all_isas()) {
      const Picture picture = render(scene, {.isa = isa}, {.width = 32});
      EXPECT_EQ(std::ranges::count(picture.bytes, 255), picture.width * picture.height)
          << view << name_of(isa);
    }
  }
}

TEST(PovSolids, MeshesAreTheirTriangles) {
  const std::string loose =
      "smooth_triangle { 0, -z, 2 * x, x - z, 2 * y, y - z } triangle { 0, -2 * x, 2 * y pigment { rgb x } }";
  const std::string red = "#declare Red = texture { pigment { rgb x } } ";
  EXPECT_TRUE(look_alike(loose, red + "mesh { smooth_triangle { 0, -z, 2 * x, x - z, 2 * y, y - z } triangle "
                                      "{ 0, -2 * x, 2 * y texture { Red } } }"));
  EXPECT_TRUE(look_alike(
      loose,
      red + "mesh2 { vertex_vectors { 4, 0, 2 * x, 2 * y, -2 * x } normal_vectors { 3, -z, x - z, y - z }"
            "texture_list { 1, texture { Red } } face_indices { 2, <0, 1, 2>, <0, 3, 2>, 0 } normal_indices "
            "{ 1, <0, 1, 2> } }"));
  EXPECT_THAT(errors_of("mesh2 { vertex_vectors { 3, 0, x, y }\nface_indices { 1, <0, 1, 3> } }"),
              HasSubstr("scene:2:"));
}

TEST(PovSolids, ADeclaredMeshIsInstanced) {
  const Scene scene = parse(
      "#declare M = mesh { #for (I, 1, 500) triangle { I * x, y, z } #end } #for (I, 1, 100) object { M "
      "translate I } #end");
  EXPECT_EQ(scene.triangles.size(), 500);
  EXPECT_EQ(scene.instances.size(), 100);
}

TEST(PovSolids, FlagsHideAnObjectFromSomeRays) {
  EXPECT_EQ(seen("sphere { 0, 1 no_image" + kRed + "} plane { z, 5" + kGreen + "}"), (Rgb{0, 255, 0}));
  const std::string mirror = "plane { z, 0 finish { reflection 1 } } sphere { -20 * z, 1" + kRed;
  EXPECT_EQ(seen(mirror + "no_image }"), (Rgb{255, 0, 0}));
  EXPECT_EQ(seen(mirror + "no_reflection }"), grey_of(0));
  const std::string shaded = "light_source { -30 * z, 1 } plane { z, 0 hollow } sphere { -20 * z, 1 ";
  EXPECT_EQ(seen(shaded + "}"), grey_of(0));
  EXPECT_EQ(seen(shaded + "no_shadow }"), grey_of(1));
  EXPECT_EQ(seen("light_source { 9 * z, 1 } disc { 0, z, 1 double_illuminate }"), grey_of(1));
  EXPECT_EQ(seen("light_source { 9 * z, 1 } disc { 0, z, 1 }"), grey_of(0));
}

TEST(PovSolids, AnOrthographicCameraShowsNoDistance) {
  const auto picture = [](const std::string& place) {
    return render(
        parse("camera { orthographic right 4 * x up 3 * y } sphere { " + place + ", 1" + kRed + "}"), {},
        {.width = 40});
  };
  EXPECT_TRUE(picture("5 * z") == picture("50 * z"));
  EXPECT_NEAR(std::ranges::count(picture("5 * z").bytes, 255), 314, 8);
}

}  // namespace
}  // namespace glint::test
