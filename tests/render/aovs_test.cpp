// What --show draws.
#include "image/aov_picture.h"
#include "image/compared_picture.h"
#include "tests/support/command_fixture.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

/// Along the camera's axis, on every instruction set.
void expect_aov(const Scene& scene, Aov aov, Color expected, float margin = 1e-4F) {
  for (const Isa isa : all_isas()) {
    const Color value = render_floats(scene, {.isa = isa}, {.width = 3, .height = 3, .aov = aov}).at(1, 1);
    for (int i = 0; i < 3; ++i)
      EXPECT_NEAR(value[i], expected[i], margin) << kAovNames[static_cast<int>(aov)];
  }
}

TEST(Aovs, AreThoseOfTheFirstHitAndZeroForAMiss) {
  const Scene scene =
      parse(staged("sphere { 9 * y, 1 pigment { rgb x } } sphere { 0.6 * x, 1 pigment { rgbt 1 } }"
                   "fog { distance 1 } light_source { -99 * z, 1 }"));
  expect_aov(scene, Aov::kNormals, {-0.6F, 0, -0.8F});
  expect_aov(scene, Aov::kDepth, all_axes(9.2F));
  expect_aov(scene, Aov::kObject, all_axes(2.0F));
  expect_aov(scene, Aov::kMaterial, all_axes(2.0F));
  const Scene empty = parse(staged("background { rgb 1 } sphere { 4 * y, 1 } light_source { -99 * z, 1 }"));
  for (std::size_t i = 0; i < kAovNames.size(); ++i) expect_aov(empty, static_cast<Aov>(i), {});
}

TEST(Aovs, AShadowIsTheShareOfEachLightThatArrivesWhateverTheSurface) {
  const std::string lit =
      "plane { -z, 0 pigment { rgb 0 } finish { diffuse 0 } } light_source { <9, 0, -9>, 0.1 } ";
  const auto expect_share = [&](const std::string& more, float share) {
    expect_aov(parse(staged(lit + more)), Aov::kShadow, all_axes(share), 0.02F);
  };
  expect_share("", 1);
  expect_share("sphere { <4, 0, -4>, 1 }", 0);
  expect_share("disc { <4, 0, -4>, x, 1 pigment { rgbt <1, 1, 1, 0.25> } }", 0.25F);
  expect_share("light_source { 9 * z, 5 }", 0.5F);
  expect_share("light_source { 9 * z, 5 shadowless }", 1);
}

TEST(Aovs, HaveTheirStatedBytes) {
  const auto bytes_of = [](Aov aov, std::initializer_list<Color> values) {
    const FloatPicture floats{static_cast<int>(values.size()), 1, values};
    const Picture picture = aov_picture(floats, aov, floats);
    return std::vector<int>(picture.bytes.begin(), picture.bytes.end());
  };
  using Bytes = std::vector<int>;
  EXPECT_EQ(bytes_of(Aov::kNormals, {{0, -1, 0}, {}}), (Bytes{128, 0, 128, 0, 0, 0}));
  EXPECT_EQ(bytes_of(Aov::kDepth, {{1, 1, 1}, {2, 2, 2}, {4, 4, 4}, {}}),
            (Bytes{255, 255, 255, 106, 106, 106, 32, 32, 32, 0, 0, 0}));
  EXPECT_EQ(bytes_of(Aov::kObject, {{3, 3, 3}, {}}), (Bytes{35, 171, 221, 0, 0, 0}));
  EXPECT_EQ(bytes_of(Aov::kUv, {{1.2F, -0.25F, 0}}), (Bytes{51, 191, 0}));
  EXPECT_EQ(bytes_of(Aov::kShadow, {{0.2F, 0.2F, 0.2F}}), (Bytes{51, 51, 51}));
}

/// The second object has the first material, under an image.
const std::string kTexturedCard =
    R"(<Scene><Cameras><Camera><Position>0.25 0.5 3</Position><Gaze>0 0 -1</Gaze><Up>0 1 0</Up>
<NearPlane>-1 1 -1 1</NearPlane><NearDistance>1</NearDistance><ImageResolution>33 33</ImageResolution>
<NumSamples>4</NumSamples><ImageName>card.exr</ImageName><Tonemap><TMO>Photographic</TMO></Tonemap></Camera></Cameras>
<Lights><AreaLight><Position>0.25 0.5 8</Position><Normal>0 0 -1</Normal><Size>1</Size><Radiance>9 9 9</Radiance></AreaLight></Lights>
<Materials><Material id="1"/><Material id="2"/></Materials>
<Textures><Images><Image id="1">a.ppm</Image></Images><TextureMap id="1" type="image"><ImageId>1</ImageId>
<DecalMode>replace_kd</DecalMode></TextureMap></Textures>
<VertexData>0 0 0 1 0 0 0 1 0 0.25 -5 4 0.25 5 4 5 0 4</VertexData><TexCoordData>0 0 1 0 0 1</TexCoordData>
<Objects><Triangle id="1"><Material>2</Material><Indices>4 5 6</Indices></Triangle>
<Mesh id="1"><Material>1</Material><Textures>1</Textures><Faces>1 2 3</Faces></Mesh></Objects></Scene>)";

TEST_F(Command, ShowWritesExactFloatsOrBytesInAnyCrop) {
  box.write("a.ppm", "P3 1 1 255 9 9 9\n");
  box.write("card.xml", kTexturedCard);
  const Scene scene = parse(kTexturedCard, {}, box.path("card.xml"));
  expect_aov(scene, Aov::kUv, {0.25F, 0.5F, 0});
  expect_aov(scene, Aov::kObject, all_axes(2.0F));
  expect_aov(scene, Aov::kMaterial, all_axes(1.0F));
  expect_aov(scene, Aov::kShadow, all_axes(0.5F), 0.15F);

  EXPECT_EQ(ok("raytracer --show depth --output-dir out card.xml; ls out"), "card.exr\n");
  EXPECT_EQ(ComparedPicture(box.path("out/card.exr")).floats.value().at(16, 16), all_axes(3.0F));
  ok("raytracer --show depth -o all.ppm card.xml; raytracer --show depth --crop 17,17,1,1 -o one.ppm "
     "card.xml");
  EXPECT_EQ(pixel(picture("one.ppm"), 0, 0), pixel(picture("all.ppm"), 17, 17));
  EXPECT_LT(pixel(picture("one.ppm"), 0, 0)[0], 255);
  EXPECT_GT(pixel(picture("one.ppm"), 0, 0)[0], 32);
  EXPECT_EQ(box.run("raytracer --show depth --pixel 1,1 card.xml").status, 2);
  EXPECT_THAT(box.run("raytracer --show colour card.xml").err, HasSubstr("normals"));
}

}  // namespace
}  // namespace glint::test
