// The short cuts for scenes that programs write must mean what the long way does.
#include <fmt/format.h>

#include "render/renderer.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

TEST(Exported, ANumberOrAVectorMayStillGoOn) {
  const std::string twice = "#macro Twice() * 2 #end ";
  for (const char* expression :
       {"<1, 2, 3> * 2", "<1, 2, 3> Twice()", "<1 Twice(), 2 #if (1) + 2 #end, 3 /* */ * 2>",
        "<2., .4e1,\n6,>", "<2 4 6.000000000000000000001>", "<2, 4> + 6 * z"}) {
    EXPECT_EQ(value_of(expression, twice), (Vec3f{2, 4, 6})) << expression;
  }
}

TEST(Exported, ShortNumbersAreExact) {
  for (const char* number : {"0.1", "123456789.012345", "4.35", "0.00000000000001", "999999999999999"}) {
    EXPECT_EQ(value_of(fmt::format("({0} - {0}e0) * 1e20", number)), Vec3f{}) << number;
  }
}

/// A strip of squares, each of whose triangles has a texture of its own.
std::string strip(int squares, bool is_one_mesh) {
  std::string points, textures, faces, meshes;
  for (int i = 0; i < squares; ++i) {
    const double left = 8.0 * i / squares - 4;
    const std::string corners =
        fmt::format("<{0}, -3, 0>, <{1}, -3, 0>, <{0}, 3, 0>,", left, left + 8.0 / squares);
    const std::string texture =
        fmt::format("texture {{ pigment {{ rgbt <{}, 0.5, 1, {}> }} finish {{ ambient {} }} }}", i % 7 / 7.0,
                    i % 5 == 0 ? 0.5 : 0, i % 2 == 0 ? 1 : 0.5);
    points += corners;
    textures += texture;
    faces += fmt::format("<{}, {}, {}>, {},", 3 * i, 3 * i + 1, 3 * i + 2, i);
    meshes += fmt::format("mesh2 {{ vertex_vectors {{ 3, {} }} face_indices {{ 1, <0, 1, 2> }} {} }}",
                          corners, texture);
  }
  return staged(
      is_one_mesh
          ? fmt::format(
                "mesh2 {{ vertex_vectors {{ {}, {} }} texture_list {{ {}, {} }} face_indices {{ {}, {} }} }}",
                3 * squares, points, squares, textures, squares, faces)
          : meshes);
}

TEST(Exported, ManyPlainTexturesBecomeColoursAndLookTheSame) {
  const Scene scene = parse(strip(400, true));
  EXPECT_LT(scene.objects.size(), 100);
  EXPECT_EQ(compare(render(scene), render(parse(strip(400, false))), 1).differing, 0);
}

TEST(Exported, SmallBlendedMeshesShareOneMaterial) {
  const Scene scene =
      parse(staged(R"(#for (I, 1, 50) mesh2 { vertex_vectors { 3, <I, 0, 0>, <I, 1, 0>, <I, 0, 1> }
    texture_list { 2, texture { pigment { rgb I / 50 } }, texture { pigment { rgb x } } } face_indices { 1, <0, 1, 2>, 0, 1, 1 } } #end)"));
  EXPECT_EQ(scene.materials.size(), 1);
  EXPECT_EQ(scene.textures.size(), 1);
}

TEST(Exported, OnlyThePenumbraOfSpheresTakesRays) {
  for (const char* more : {"", "parallel point_at 0", "circular orient"}) {
    for (const char* other :
         {"", "plane { y, -4 }", "cylinder { -3, 3, 0.2 } sphere { -4 * z, 1 pigment { rgbt 0.5 } }",
          "sphere { -4 * z, 1 no_shadow }"}) {
      const Scene scene = parse(staged(fmt::format(
          "light_source {{ <9, 14, -30>, 1 area_light x, y, 3, 3 adaptive 1 jitter {} }} #declare R = "
          "seed(1);"
          "#for (I, 1, 900) sphere {{ 7 * <rand(R), rand(R), rand(R)> - 3.5, 0.1 + 0.3 * rand(R) }} #end {}",
          more, other)));
      const View view = frame_view(scene.cameras[0], {.width = 160});
      for (const Isa isa : all_isas()) {
        Picture quick = Picture::blank(view.width, view.height);
        Picture thorough = quick;
        const RayCounts few = Renderer(scene, {.isa = isa}).render(view, whole(view), quick);
        const RayCounts all =
            Renderer(scene, {.pencils = false, .isa = isa}).render(view, whole(view), thorough);
        EXPECT_TRUE(quick == thorough) << more << other;
        EXPECT_LT(few.shadow, all.shadow) << more << other;
      }
    }
  }
}

}  // namespace
}  // namespace glint::test
