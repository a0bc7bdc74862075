// METU's textures as files write them, with values worked out by hand.
#include <fmt/format.h>

#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

template <typename Number>
std::string packed(std::uint32_t count, const std::vector<Number>& numbers) {
  return std::string(reinterpret_cast<const char*>(&count), sizeof count) +
         std::string(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number));
}

/// The camera's axis meets the wall at u = 0.3 and v = 0.25, where the light gives 100 and the ambient term
/// is (20, 10, 0). kd is (0.5, 0.2, 0.1), and ks is 0.25.
class MetuTextures : public Command {
 protected:
  MetuTextures() { box.write("Maps/four.ppm", "P3 2 2 255  51 102 153  255 0 0  0 255 0  0 0 255"); }

  static std::string wall(const std::string& definitions, const std::string& use = "<Textures>1</Textures>") {
    const std::string scene = kMetu.substr(0, kMetu.find("<VertexData>"));
    return scene + "<Textures><Images><Image id='7'>Maps/four.ppm</Image></Images>\n" + definitions +
           R"(</Textures>
<VertexData>-3 2.5 -2  -3 -7.5 -2  7 2.5 -2</VertexData>
<TexCoordData>0 0  0 1  1 0</TexCoordData>
<Objects><Mesh id="1"><Material>1</Material>)" +
           use + "<Faces>1 2 3</Faces></Mesh></Objects></Scene>";
  }

  static std::string map(const std::string& mode, const std::string& more = "", int id = 1) {
    return fmt::format(
        "<TextureMap id='{}' type='image'><ImageId>7</ImageId><DecalMode>{}</DecalMode>{}</TextureMap>", id,
        mode, more);
  }

  [[nodiscard]] Scene read(const std::string& text) const { return parse(text, {}, box.path("scene")); }
  [[nodiscard]] Rgb color(const std::string& text) const { return center_color(read(text)); }

  const std::string shown = wall(map("replace_all"));
  const Rgb first_texel{51, 102, 153};
};

TEST_F(MetuTextures, EachDecalMode) {
  EXPECT_EQ(color(wall(map("replace_kd"), "")), (Rgb{95, 55, 35}));
  EXPECT_EQ(color(wall(map("replace_kd"))), (Rgb{65, 75, 85}));
  EXPECT_EQ(color(wall(map("replace_kd", "<Normalizer>510</Normalizer>"))), (Rgb{55, 55, 55}));
  EXPECT_EQ(color(wall(map("blend_kd"))), (Rgb{80, 65, 60}));
  EXPECT_EQ(color(wall(map("replace_ks"))), (Rgb{90, 70, 70}));
  EXPECT_EQ(color(wall(map("replace_kd") + map("replace_ks", "", 2), "<Textures>2 1</Textures>")),
            (Rgb{60, 90, 120}));
  EXPECT_EQ(color(wall(map("replace_all", "<Normalizer>1</Normalizer>"))), first_texel);
  // (-0.6, -0.2, 0.2) leans so that the cosine is 0.3015.
  EXPECT_EQ(color(wall(map("replace_normal"))), (Rgb{35, 16, 3}));
  // The heights fall by 17 · 0.5 both ways, over tangents of length 10, so the cosine is 0.6395.
  EXPECT_EQ(color(wall(map("bump_normal", "<BumpFactor>0.5</BumpFactor>"))), (Rgb{52, 23, 7}));
}

TEST_F(MetuTextures, BilinearHasNoHalfTexelShiftAndRepeatsUnlessClamped) {
  const std::string blended = wall(map("replace_all", "<Interpolation>Bilinear</Interpolation>"));
  EXPECT_EQ(color(with(blended, "0 0  0 1  1 0", "0 0  0 0  1 0")), (Rgb{173, 41, 61}));
  const std::string beyond = with(blended, "0 0  0 1  1 0", "0.9 0  0.9 0  0.9 0");
  EXPECT_EQ(color(beyond), (Rgb{92, 82, 122}));
  EXPECT_EQ(color(with(beyond, "</TextureMap>", "<Appearance>clamp</Appearance></TextureMap>")),
            (Rgb{255, 0, 0}));
}

TEST_F(MetuTextures, TrilinearAveragesWhatAPixelCovers) {
  const std::string distant =
      with(wall(map("replace_all", "<Interpolation>trilinear</Interpolation>")), "0 1  1 0", "0 999  999 0");
  EXPECT_EQ(color(distant), (Rgb{76, 89, 102}));
}

TEST_F(MetuTextures, TheOlderSpellingAndJsonMeanTheSame) {
  const std::string older =
      "<Texture id='1'><ImageName>maps\\FOUR.ppm</ImageName><DecalMode>blend_kd</DecalMode></Texture>";
  EXPECT_EQ(color(wall(older, "<Texture>1</Texture>")), (Rgb{80, 65, 60}));
  const Scene noisy =
      read(wall("<Texture bumpmap='true' "
                "bumpmapMultiplier='3'><ImageName>perlin</ImageName><Appearance>vein</"
                "Appearance><ScalingFactor>5</ScalingFactor></Texture>"));
  EXPECT_THAT(noisy.textures, ::testing::Each(Texture(Noise{5, 1, true})));
  EXPECT_THAT(noisy.bumps, ::testing::ElementsAre(SolidBump{PigmentPattern{0, all_axes(1 / 3.0F)}, 3, 0.001F,
                                                            SolidBump::kForward}));

  const std::string json = with(kMetuJson, R"("MaxRecursionDepth")",
                                R"("Textures": {"Images": {"Image": {"_data": "Maps/four.ppm", "_id": "1"}},
    "TextureMap": [{"_id": "1", "_type": "image", "ImageId": "1", "DecalMode": "replace_all"}]},
    "TexCoordData": {"_data": "0 0", "_type": "uv"}, "MaxRecursionDepth")");
  // The camera sees the sphere at u = 0.25 and v = 0.5.
  const Picture picture = render(read(with(json, R"("Radius")", R"("Textures": "1", "Radius")")));
  EXPECT_EQ(pixel(picture, 4, 3), first_texel);
  EXPECT_EQ(pixel(picture, 4, 5), (Rgb{0, 255, 0}));
}

TEST_F(MetuTextures, PatternsLieInAMeshsOwnSpace) {
  const std::string checks = wall(
      "<TextureMap id='1' type='checkerboard'><DecalMode>replace_all</DecalMode><BlackColor>0.2 0 "
      "0</BlackColor><WhiteColor>0 0.4 0</WhiteColor><Scale>2</Scale><Offset>0.1</Offset></TextureMap>");
  EXPECT_EQ(color(checks), (Rgb{51, 0, 0}));
  const std::string moved =
      with(with(checks, "<Faces>", "<Transformations>t1</Transformations><Faces>"), "<Objects>",
           "<Transformations><Translation id='1'>0 0 -0.5</Translation></Transformations><Objects>");
  EXPECT_EQ(color(moved), (Rgb{51, 0, 0}));
  EXPECT_EQ(color(with(moved, "0 0 -0.5", "-0.5 0 0")), (Rgb{0, 102, 0}));
  // Between the nodes (0, 0, 0) and (0, 0, -1), with gradients (1, 1, 0) and (0, -1, -1), the noise is -0.25.
  const std::string noise =
      "<TextureMap "
      "type='perlin'><DecalMode>replace_all</DecalMode><NoiseScale>0.25</NoiseScale></TextureMap>";
  EXPECT_EQ(color(wall(noise)), (Rgb{96, 96, 96}));
}

TEST_F(MetuTextures, EveryShapeTakesAnImage) {
  const auto as = [&](const std::string& shape) {
    return with(
        shown,
        "<Objects><Mesh id=\"1\"><Material>1</Material><Textures>1</Textures><Faces>1 2 3</Faces></Mesh>",
        "<Objects>" + shape);
  };
  const std::string look = "<Material>1</Material><Textures>1</Textures>";
  EXPECT_EQ(color(as("<Triangle>" + look + "<Indices>3 1 2</Indices></Triangle>")), first_texel);
  EXPECT_EQ(color(with(as("<Plane>" + look + "<Point>1</Point><Normal>0 0 1</Normal></Plane>"), "-3 2.5",
                       "-3.7 2.2")),
            (Rgb{255, 0, 0}));
  EXPECT_EQ(
      color(with(as("<Cylinder>" + look +
                    "<Center>1</Center><Axis>0 1 0</Axis><Radius>1</Radius><Height>4</Height></Cylinder>"),
                 "-3 2.5", "0 1")),
      (Rgb{0, 255, 0}));
}

TEST_F(MetuTextures, AMirroredShapeKeepsEachCornersCoordinates) {
  std::string mesh = with(shown, "<Objects>",
                          "<Transformations><Scaling id='1'>1 1 -1</Scaling></Transformations><Objects>");
  mesh = with(with_all(mesh, ".5 -2", ".5 2"), "<Faces>", "<Transformations>s1</Transformations><Faces>");
  mesh = with(mesh, "0 1  1 0", "0 1  2 0");
  EXPECT_EQ(color(mesh), (Rgb{255, 0, 0}));
  EXPECT_EQ(color(with_all(with_all(mesh, "Mesh", "Triangle"), "Faces", "Indices")), (Rgb{255, 0, 0}));
}

TEST_F(MetuTextures, AnInstanceHasItsOwnTexturesOrElseItsBases) {
  const auto with_instance = [](const std::string& scene, const std::string& own) {
    return with(with(scene, "<Objects>",
                     "<Transformations><Translation id='1'>0 0 1</Translation></Transformations><Objects>"),
                "</Objects>",
                "<MeshInstance baseMeshId='1'><Transformations>t1</Transformations>" + own +
                    "</MeshInstance></Objects>");
  };
  EXPECT_EQ(color(with_instance(shown, "")), first_texel);
  EXPECT_EQ(color(with_instance(wall(map("replace_all"), ""), "<Textures>1</Textures>")), first_texel);
  EXPECT_EQ(
      color(with_instance(wall(map("replace_all") + map("replace_ks", "", 2)), "<Textures>2</Textures>")),
      (Rgb{255, 250, 255}));
}

TEST_F(MetuTextures, OffsetsNumberVerticesAndCoordinatesApart) {
  const std::string shifted = with(shown, "0 0  0 1  1 0", "0 0  0 0  0.7 0.7  0.7 0.7  0.7 0.7");
  EXPECT_EQ(color(with(shifted, "<Faces>1 2 3", "<Faces vertexOffset='1' textureOffset='3'>0 1 2")),
            (Rgb{0, 0, 255}));
  EXPECT_EQ(color(with(with(shown, "1 2 3<", "0 1 2<"), "</Scene>",
                       "<ZeroBasedIndexing>true</ZeroBasedIndexing></Scene>")),
            first_texel);
}

TEST_F(MetuTextures, APlyFileHasItsOwnCoordinates) {
  box.write("wall.ply",
            "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float "
            "z\nproperty float s\nproperty float t\n"
            "element face 1\nproperty list uchar int vertex_indices\nend_header\n-3 2.5 -2 0.5 0\n-3 -7.5 -2 "
            "0.5 1\n7 2.5 -2 1 0\n3 0 1 2\n");
  EXPECT_EQ(color(with(shown, "<Faces>1 2 3", "<Faces plyFile='WALL.ply'>")), (Rgb{255, 0, 0}));
}

TEST_F(MetuTextures, BinaryFilesHoldTheLists) {
  box.write("v.bin", packed<float>(3, {-3, 2.5, -2, -3, -7.5, -2, 7, 2.5, -2}));
  box.write("t.bin", packed<float>(3, {0, 0.5, 0, 1, 1, 0.5}));
  box.write("f.bin", packed<int>(1, {1, 2, 3}));
  std::string text = with(shown, "Data>-3 2.5 -2  -3 -7.5 -2  7 2.5 -2", "Data binaryFile='v.bin'>");
  text = with(with(text, "Data>0 0  0 1  1 0", "Data binaryFile='t.bin'>"), "Faces>1 2 3",
              "Faces binaryFile='f.bin'>");
  EXPECT_EQ(color(text), (Rgb{0, 255, 0}));
  box.write("f.bin", packed<int>(1, {1, 2, -3}));
  EXPECT_THAT(errors_of(text, box.path("scene")), HasSubstr("does not exist"));
  box.write("f.bin", packed<int>(2'000'000'000, {1, 2, 3}));
  EXPECT_THAT(errors_of(text, box.path("scene")),
              HasSubstr("'f.bin' has 16 bytes, but its count of 2000000000"));
  box.write("v.bin", packed<float>(1, {0, std::nanf(""), 0}));
  EXPECT_THAT(errors_of(text, box.path("scene")), HasSubstr("number 2 of 'v.bin' is not finite"));
}

TEST_F(MetuTextures, TheBackgroundIsStretchedOverThePicture) {
  const std::string empty = with(wall("", ""), "1 2 3<", "<");
  for (const std::string& text :
       {with(empty, "</Textures>", map("replace_background") + "</Textures>"),
        with(empty, "</Scene>", "<BackgroundTexture>Maps/four.ppm</BackgroundTexture></Scene>")}) {
    const Picture picture = render(read(text), {}, {.width = 64, .samples = 4});
    EXPECT_EQ(pixel(picture, 31, 31), first_texel);
    EXPECT_EQ(pixel(picture, 32, 32), (Rgb{0, 0, 255}));
  }
}

TEST_F(MetuTextures, DegammaMakesColoursLinear) {
  EXPECT_EQ(color(with(shown, "type='image'", "degamma='true'")), (Rgb{7, 34, 83}));
  EXPECT_EQ(color(with(wall("", ""), "<Material id", "<Material degamma='true' id")), (Rgb{47, 12, 5}));
}

TEST_F(MetuTextures, OnlyTypedMaterialsReflectBesideATextureMap) {
  const auto mirror = [&](const std::string& definitions) {
    return read(with(wall(definitions, ""), "<PhongE", "<MirrorReflectance>1 1 1</MirrorReflectance><PhongE"))
        .materials[0]
        .bsdf.reflection.color.x;
  };
  EXPECT_EQ(mirror("<Texture/>"), 1);
  EXPECT_EQ(mirror("<TextureMap/>"), 0);
}

TEST_F(MetuTextures, AnImageIsLoadedOnceAndOnlyIfItIsUsed) {
  const std::string twice =
      map("replace_kd") + "<Texture id='2'><ImageName>./maps/four.ppm</ImageName></Texture>";
  EXPECT_EQ(read(wall(twice, "<Textures>1 2</Textures>")).images.size(), 1);
  const std::string unused =
      with(wall("<TextureMap type='voronoi'/><Texture><ImageName>absent</ImageName></Texture>", ""),
           "0 1  1 0", "x");
  EXPECT_EQ(warnings_of(unused, {}, box.path("scene")), "");
  EXPECT_TRUE(read(unused).images.empty());
}

TEST_F(MetuTextures, ASceneFarFromTheOriginKeepsItsImages) {
  std::string far =
      with(shown, "-3 2.5 -2  -3 -7.5 -2  7 2.5 -2", "-3 2.5 99999998  -3 -7.5 99999998  7 2.5 99999998");
  EXPECT_EQ(color(with(far, "<Position>0 0 0", "<Position>0 0 1e8")), first_texel);
}

TEST_F(MetuTextures, FaultsAreLocated) {
  box.write("cut.png", "\x89PNG\r\n\x1A\n");
  box.write("huge.ppm", "P6 60000 60000 255 x");
  for (const auto& [from, to, message] : std::vector<Fault>{
           {"<Textures>1", "<Textures>4", "25:55: texture 4 does not exist"},
           {"<ImageId>7", "<ImageId>5", "22:42: image 5 does not exist"},
           {"Maps/four.ppm", "absent.jpg", "21:33: cannot find the image 'absent.jpg'"},
           {"Maps/four.ppm", "cut.png", "21:33: cannot read the image"},
           {"Maps/four.ppm", "huge.ppm", "21:33: cannot read the image"},
           {"replace_all", "replace", "22:64: the DecalMode of a <TextureMap> cannot be 'replace'"},
           {"'image'", "'voronoi'", "22:1: the type of a <TextureMap> cannot be 'voronoi'"},
           {"'image'>", "'perlin'><NumOctaves>99</NumOctaves>",
            "22:34: <NumOctaves> must be from 1 to the limit"},
           {"0 1  1 0", "0 1  1", "24:25: texture coordinates come in pairs"},
       }) {
    EXPECT_THAT(errors_of(with(shown, from, to), box.path("scene")), HasSubstr("scene:" + message));
  }
  EXPECT_THAT(warnings_of(with(shown, "0 1  1 0", ""), {}, box.path("scene")),
              HasSubstr("2 of its corners have no texture coordinates"));
}

TEST_F(MetuTextures, PixelShowsTheCoordinatesTheTexelAndTheShadingNormal) {
  box.write("wall.xml", wall(map("replace_normal")));
  EXPECT_THAT(ok("raytracer --pixel 4,4 wall.xml"),
              HasSubstr("normal (0, 0, 1)\n  texture coordinates (0.3, 0.25)\n  texel at (0.6, 0.5) of "
                        "Maps/four.ppm: (51, 102, 153)\n  bent normal (-0.90453"));
}

TEST_F(MetuTextures, ImagesAreToldByContentInEveryVariety) {
  box.write("wall.xml", with(shown, "Maps/four.ppm", "image.bin"));
  const auto level = [&](const std::string& make) {
    ok(make + " && mv made.* image.bin && raytracer -x 1 wall.xml");
    return pixel(picture("out.ppm"), 0, 0)[0];
  };
  box.write("grey.ppm", "P3 1 1 255 102 102 102");
  for (const std::string format : {"gray", "ya8", "pal8", "rgba", "rgb48be", "gray16be"}) {
    EXPECT_NEAR(
        level("ffmpeg -v error -i grey.ppm -vf 'split[a][b];[a]palettegen[p];[b][p]paletteuse' -pix_fmt " +
              format + " made.png"),
        102, 1)
        << format;
  }
  box.write("grey.pov", "background { rgb 0.4 }");
  for (const std::string setting : {"TJ_PROGRESSIVE=0", "TJ_PROGRESSIVE=1"})
    EXPECT_NEAR(level(setting + " raytracer -x 20 grey.pov -o made.jpg"), 102, 1);
  EXPECT_THAT(box.read("image.bin"), HasSubstr("\xFF\xC2"));
  EXPECT_NEAR(level("ffmpeg -v error -i grey.ppm -s 16x16 -pix_fmt yuvj420p made.jpg"), 102, 1);
}

TEST_F(MetuTextures, AnExrKeepsItsChannelsAndItsRange) {
  box.write("wall.xml", with(shown, "Maps/four.ppm", "image.exr"));
  box.write("planes.raw", packed<float>(0, {120, 7, 200}).substr(4));
  for (const std::string options : {"-format half -compression zip16", "-format float -compression rle"}) {
    ok("ffmpeg -v error -y -f rawvideo -pix_fmt gbrpf32le -s 1x1 -i planes.raw " + options +
       " image.exr; raytracer -x 1 wall.xml");
    EXPECT_EQ(pixel(picture("out.ppm"), 0, 0), (Rgb{200, 120, 7})) << options;
  }
  expect_failure("truncate -s -9 image.exr; raytracer wall.xml", 1,
                 "wall.xml:21:33: cannot read the image 'image.exr': bad EXR data");
}

TEST_F(MetuTextures, JpegIsWrittenComparedAndRefusedIfBroken) {
  ok("raytracer -x 99 a.xml -o a.JPG; raytracer -x 99 a.xml -o a.png; raytracer-diff --tolerance 30 a.JPG "
     "a.png");
  const std::string jpeg = box.read("a.JPG");
  ASSERT_TRUE(jpeg.starts_with("\xFF\xD8"));
  box.write("wall.xml", with(shown, "Maps/four.ppm", "bad.jpg"));
  box.write("bad.jpg", jpeg.substr(0, jpeg.size() - 300));
  expect_failure(
      "raytracer wall.xml", 1,
      "wall.xml:21:33: cannot read the image 'bad.jpg': bad JPEG data: Corrupt JPEG data: premature end");
  box.write("bad.jpg", std::string(jpeg).replace(jpeg.find("\xFF\xC0") + 5, 4, "\x7F\xFF\x7F\xFF"));
  expect_failure("raytracer wall.xml", 1, "past the limit of 2^28 pixels");
}

TEST_F(MetuTextures, ASceneWithNoImageLoadsNoImageLibrary) {
  const auto libraries = [&](const std::string& output) {
    return box.run("LD_DEBUG=files raytracer a.xml -o " + output).err;
  };
  EXPECT_THAT(libraries("a.ppm"), ::testing::Not(::testing::ContainsRegex("libspng|jpeg|OpenEXR")));
  EXPECT_THAT(libraries("a.jpg"), HasSubstr("libturbojpeg"));
}

}  // namespace
}  // namespace glint::test
