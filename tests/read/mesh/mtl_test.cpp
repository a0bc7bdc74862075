// The materials and the images of a mesh on its own.
#include "image/compare.h"
#include "tests/support/command_fixture.h"
#include "tests/support/sample_images.h"

namespace glint::test {
namespace {

constexpr Rgba kRedTexel{255, 0, 0, 255};
constexpr Rgba kBlueTexel{0, 0, 255, 255};

/// A square that stands on the floor, and is seen head-on from above, at the given place on it.
class Card : public ::testing::Test {
 protected:
  Card() {
    box.write("red blue.tga", tga_of(2, {kRedTexel, kBlueTexel}));
    box.write("tall.tga", tga_of(1, {kRedTexel, kBlueTexel}));
    box.write("hole.tga", tga_of(2, {{255, 0, 0, 0}, kRedTexel}));
    box.write("dark.tga", tga_of(2, {{0, 0, 0, 255}, {255, 255, 255, 255}}));
  }

  [[nodiscard]] std::string obj_with(const std::string& material) const {
    box.write("the card.mtl", "newmtl card\n" + material + '\n');
    return "mtllib \"the card.mtl\"\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
           "usemtl card\nf 1/1 2/2 3/3 4/4\n";
  }

  [[nodiscard]] Rgb seen_in(const std::string& mesh, double u, double v) const {
    // So flat a ray meets the floor beyond the card's shadow.
    const Vec3d place{u, v, 0};
    return center_color(
        parse(mesh, {.pose = {.from = place + Vec3d{0, 0.1, 4}, .at = place, .fov = 1e-3}}, box.path("m")));
  }

  [[nodiscard]] Rgb seen(const std::string& material, double u = 0.25, double v = 0.75) const {
    return seen_in(obj_with(material), u, v);
  }
  [[nodiscard]] std::string warnings(const std::string& material) const {
    return warnings_of(obj_with(material), {}, box.path("m"));
  }

  [[nodiscard]] Rgb red() const { return seen("Kd 1 0 0"); }
  [[nodiscard]] Rgb blue() const { return seen("Kd 0 0 1"); }
  [[nodiscard]] Rgb floor() const { return seen("Kd 1 0 0", 1.25); }

  void expect_floor_times(const std::string& material, Color share) const {
    for (int i = 0; i < 3; ++i)
      EXPECT_NEAR(seen(material)[i], static_cast<float>(floor()[i]) * share[i], 1.1) << material;
  }

  Sandbox box;
};

TEST_F(Card, ATexelHasItsCentreHalfATexelIn) {
  EXPECT_EQ(seen("map_Kd red blue.tga", 0.25), red());
  EXPECT_EQ(seen("map_Kd red blue.tga", 0.75), blue());
  EXPECT_EQ(seen("map_Kd tall.tga", 0.5, 0.75), red());
  EXPECT_EQ(seen("map_Kd tall.tga", 0.5, 0.25), blue());
}

TEST_F(Card, AMapIsScaledMovedAndClamped) {
  for (const char* map : {"-s 3 1 1 red blue.tga", "-o 0.5 red blue.tga",
                          "\"red blue.tga\" -bm 1 -o -1.5 0 # moved", "-o 0 0.5 0 tall.tga",
                          "-s 1 3 tall.tga", "-clamp on -o 7 red blue.tga", "-o 0 -7 -clamp on tall.tga"}) {
    EXPECT_EQ(seen(std::string("map_Kd ") + map), blue()) << map;
    EXPECT_EQ(warnings(std::string("map_Kd ") + map), "");
  }
  EXPECT_THAT(warnings("map_Kd -t 1 1 1 tall.tga"), HasSubstr(":2:8: warning: the option '-t' is ignored"));
}

TEST_F(Card, AMaskOrAnAlphaCutsHolesThatHaveNoHighlightAndNoMirror) {
  for (const std::string mask :
       {"map_d dark.tga", "map_d hole.tga", "map_Kd hole.tga", "map_d -imfchan b red blue.tga"}) {
    EXPECT_EQ(seen("Kd 1 0 0\nKs 1 1 1\nNs 2\nillum 3\n" + mask), floor()) << mask;
    EXPECT_EQ(seen("Kd 1 0 0\n" + mask, 0.75), red()) << mask;
  }
}

TEST_F(Card, AMasksShadowFollowsTheTextureCoordinates) {
  const auto picture_of = [&](const std::string& mesh) {
    return render(parse(mesh, {}, box.path("m")), {}, {.width = 64});
  };
  // The same card, but each triangle starts at another corner.
  const std::string card = obj_with("map_d dark.tga");
  EXPECT_LE(
      compare(picture_of(card), picture_of(with(card, "1/1 2/2 3/3 4/4", "3/3 4/4 1/1 2/2")), 2).differing,
      3);
}

TEST_F(Card, TheFloorIsLeftOutFromBelow) {
  const auto from_below = [&](double u) {
    return center_color(parse(obj_with("Kd 1 0 0"),
                              {.pose = {.from = Vec3d{u, -2, 2}, .at = Vec3d{u, 0.5, 0}, .fov = 1e-3}},
                              box.path("m")));
  };
  EXPECT_GT(from_below(0.5)[0], 10 * from_below(0.5)[1]);
  EXPECT_EQ(from_below(2), (Rgb{204, 209, 219}));
}

TEST_F(Card, DissolveAlsoThinsAnImageAndAMask) {
  const Rgb thin = seen("Kd 1 0 0\nd 0.4");
  EXPECT_NE(thin, red());
  EXPECT_EQ(seen("map_Kd red blue.tga\nd 0.4"), thin);
  EXPECT_EQ(seen("Kd 1 0 0\nmap_d -o 0.5 dark.tga\nd 0.4"), thin);
  EXPECT_EQ(seen("Kd 1 0 0\nTr 0.6"), thin);
  EXPECT_EQ(seen("Kd 1 0 0\nd 1\nTr 0.9"), red());
  EXPECT_EQ(seen("Kd 1 0 0\nTr 0.9\nd 1"), red());
}

TEST_F(Card, MirrorsAndGlassFollowTheIlluminationModel) {
  const std::string black = "Kd 0 0 0\nNs 0\nKs 0.5 0.25 0\nTf 0.2 1 0.4\n";
  for (const char* model : {"2", "4"}) expect_floor_times(black + "illum " + model, {});
  for (const char* model : {"3", "5"}) expect_floor_times(black + "illum " + model, {0.5F, 0.25F, 0});
  for (const char* model : {"6", "7"}) expect_floor_times(black + "illum " + model, {0.6F, 1, 0.4F});
}

TEST_F(Card, TheFresnelTermShowsAtAGrazingAngle) {
  const auto grazed = [&](const std::string& model) {
    return center_color(parse(obj_with("Kd 0 0 0\nKs 0.1 0.1 0.1\nNs 0\nillum " + model),
                              {.pose = {.from = Vec3d{9.5, 0.6, 0.1}, .at = Vec3d{0.5, 0.5, 0}, .fov = 1e-3}},
                              box.path("m")))[0];
  };
  EXPECT_GT(grazed("5"), 8 * grazed("3"));
}

TEST_F(Card, GlassBendsRaysByItsIndex) {
  const Scene scene = parse(obj_with("illum 6\nNi 1.33"), {}, box.path("m"));
  EXPECT_EQ(scene.solid_indices.at(scene.objects[0].solid), 1.33F);
  EXPECT_EQ(parse(obj_with("illum 4\nd 0.5\nNi 1.33"), {}, box.path("m")).objects[0].solid, kNone);
}

TEST_F(Card, UnusualStatementsStillGiveAPicture) {
  const Rgb plain = seen("");
  EXPECT_EQ(seen("Kd xyz 0.4124 0.2126 0.0193"), red());
  for (const char* statement : {"Kd spectral oak.rfl", "Kd 0 0 0\nmap_Kd absent.png", "d -halo 1",
                                "Ke spectral sun.rfl 2", "Ni glass"}) {
    EXPECT_EQ(seen(statement), plain) << statement;
    EXPECT_THAT(warnings(statement), HasSubstr("warning")) << statement;
  }
}

const std::string kPlyCard =
    "ply\nformat ascii 1.0\ncomment TextureFile red blue.tga\ncomment TextureFile tall.tga\nelement vertex "
    "4\n"
    "property float x\nproperty float y\nproperty float z\nproperty float s\nproperty float t\nelement face "
    "2\n"
    "property list uchar int vertex_indices\nend_header\n0 0 0 0 0\n1 0 0 1 0\n1 1 0 1 1\n0 1 0 0 1\n3 0 1 "
    "2\n3 0 2 3\n";

TEST_F(Card, APlyFileNamesItsImage) {
  EXPECT_EQ(seen_in(kPlyCard, 0.25, 0.5), red());
  EXPECT_EQ(seen_in(kPlyCard, 0.75, 0.5), blue());
  EXPECT_THAT(warnings_of(with(kPlyCard, "float s", "float q"), {}, box.path("m")),
              HasSubstr("has no texture coordinates"));
}

TEST_F(Card, APlyFaceMayHaveItsOwnCoordinatesAndImage) {
  const std::string wedges = with(
      with(kPlyCard, "end_header", "property list uchar float texcoord\nproperty int texnumber\nend_header"),
      "3 0 1 2\n3 0 2 3\n", "3 0 1 2 6 .25 .25 .25 .25 .25 .25 0\n3 0 2 3 6 .25 .25 .25 .25 .25 .25 1\n");
  EXPECT_EQ(warnings_of(wedges, {}, box.path("m")), "");
  EXPECT_EQ(seen_in(wedges, 0.75, 0.5), red());
  EXPECT_EQ(seen_in(wedges, 0.25, 0.5), blue());
}

}  // namespace
}  // namespace glint::test
