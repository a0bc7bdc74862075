// POV-Ray's patterns, layers, skies and fog, against the pixels that POV-Ray 3.7 draws for the same text.
#include "tests/support/pov_patterns.h"

#include <numeric>
#include <set>

#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

const std::string kDeclarations =
    R"(camera { location <0.31, 0.43, -3.1> look_at <0.1, 0.2, 0> right 0.6 * x up 0.15 * y }
#declare Grey = color_map { [0 rgb 0] [1 rgb 1] }
#declare Matt = texture { pigment { rgb <1, 0.5, 0> } }
#declare Shiny = texture { pigment { rgb <0, 0.5, 1> }
  finish { phong 0.5 phong_size 2 reflection 0.3 } normal { bumps 0.4 } }
)";
const std::string kAsPigment = "plane { <0.1, 0.2, -1>, 0.07 pigment { @ } finish { emission 1 } }";
const std::string kAsNormal =
    "light_source { <-3, 4, -2>, 1 } light_source { <4, 1, -2>, x } plane { <0.1, 0.2, -1>, 0.07 "
    "normal { @ } }";
const std::string kAsScene = "light_source { <-3, 4, -5>, 0.8 } background { rgb <0.2, 0.4, 0.6> } @";

Scene scene_with(const std::string& frame, std::string_view text) {
  return parse(staged(kDeclarations + with(frame, "@", text)),
               {.include_folders = {GLINT_SOURCE_DIR "/tests/images"}});
}

void expect_answers(const std::string& frame, std::span<const KnownAnswer> answers) {
  for (const auto& [text, pixels] : answers) {
    const Scene scene = scene_with(frame, text);
    for (const Isa isa : all_isas()) {
      const Picture picture = render(scene, {.isa = isa}, {.width = 4, .height = 1});
      for (std::size_t i = 0; i < 12; ++i) {
        const int expected = std::stoi(std::string(pixels.substr(i / 3 * 7 + i % 3 * 2, 2)), nullptr, 16);
        EXPECT_NEAR(picture.bytes[i], expected, 1) << text << ", pixel " << i / 3 << " on " << name_of(isa);
      }
    }
  }
}

TEST(PovPatterns, EachKind) {
  expect_answers(kAsPigment, kKnownPatterns);
  std::set<std::size_t> kinds;
  for (const KnownAnswer& answer : kKnownPatterns) {
    for (const Texture& texture : scene_with(kAsPigment, answer.text).textures) {
      if (const auto* const map = std::get_if<ColorMap>(&texture)) kinds.insert(map->pattern.kind.index());
    }
  }
  EXPECT_EQ(kinds.size(), std::variant_size_v<Pattern::Kind>);
}

TEST(PovPatterns, ModifiersMapsAndWarps) {
  expect_answers(
      kAsPigment,
      std::to_array<KnownAnswer>({
          {"agate agate_turb 0.3 octaves 2", "b76b1e f6d1a3 b3671a 994d00"},
          {"bozo scale 0.3", "00ff00 ffffff 00ff00 00ff00"},
          {"wood scale 0.4", "662211 662211 aa5033 aa5033"},
          {"marble", "e62323 e69797 e64444 e67a7a"},
          {"radial frequency 3", "ffb748 fff807 02fdff 16e9ff"},
          {"bozo noise_generator 1 color_map { Grey }", "454545 000000 2a2a2a 3b3b3b"},
          {"bozo noise_generator 3 scale 0.2 color_map { Grey }", "b9b9b9 868686 b5b5b5 6f6f6f"},
          {"granite noise_generator 1 color_map { Grey }", "414141 969696 131313 3f3f3f"},
          {"wrinkles noise_generator 1 color_map { Grey }", "696969 191919 454545 5a5a5a"},
          {"bozo scale 0.7 turbulence <1, 0.5, 2> octaves 3 omega 0.7 lambda 3 color_map { Grey }",
           "7c7c7c 7d7d7d 505050 4d4d4d"},
          {"crackle solid scale 0.4 color_map { Grey }", "808080 757575 6e6e6e 606060"},
          {"crackle form <1, 0.2, -0.3> metric 3 offset 0.2 color_map { Grey }",
           "787878 727272 696969 434343"},
          {"spiral1 2 turbulence 0.3 color_map { Grey }", "a8a8a8 6d6d6d 3f3f3f fdfdfd"},
          {"gradient x frequency 2.5 phase 0.3 color_map { Grey }", "d4d4d4 f9f9f9 222222 4c4c4c"},
          {"gradient x triangle_wave color_map { Grey }", "d3d3d3 424242 aaaaaa 666666"},
          {"gradient x sine_wave color_map { Grey }", "c2c2c2 232323 eeeeee 060606"},
          {"gradient x scallop_wave color_map { Grey }", "f6f6f6 656565 dddddd 969696"},
          {"gradient x cubic_wave color_map { Grey }", "5f5f5f f3f3f3 424242 e4e4e4"},
          {"gradient x poly_wave 2.5 color_map { Grey }", "1c1c1c b5b5b5 101010 929292"},
          {"gradient x color_map { [0, 0.4 color rgb x color rgb y] [0.4, 1 color rgb z color rgb 1] }",
           "0606ff c8c8ff 2bd400 aaaaff"},
          {"gradient x pigment_map { [0.2 bozo scale 0.2] [0.6 rgb x] [0.9 marble] }",
           "880077 e88989 5500aa ee5151"},
          {"average pigment_map { [3 bozo] [1 rgb x] }", "40bf00 ffbfbf ffbfbf ffbfbf"},
          {"hexagon pigment { wood } pigment { marble } pigment { rgb y } rotate 80 * x scale 0.3",
           "e6baba 662211 e69f9f 662211"},
          {"onion color_map { Grey } scale 0.8 warp { turbulence 0.4 } rotate 20",
           "f1f1f1 e1e1e1 484848 d1d1d1"},
          {"onion color_map { Grey } scale 0.8 warp { repeat 0.3 * x offset 0.1 * y flip x } rotate 20",
           "858585 373737 6c6c6c 8b8b8b"},
          {"onion color_map { Grey } scale 0.8 warp { black_hole 0.1, 0.9 strength 0.7 falloff 1.5 inverse"
           " } rotate 20",
           "bababa 353535 5c5c5c f7f7f7"},
          {"onion color_map { Grey } scale 0.8 warp { black_hole 0.5, 0.45 repeat 1 turbulence 0.04 } "
           "rotate 20",
           "bdbdbd 4e4e4e 7c7c7c 080808"},
          {"onion color_map { Grey } scale 0.8 warp { spherical dist_exp 0.5 } rotate 20",
           "2e2e2e bababa acacac 303030"},
          {"onion color_map { Grey } scale 0.8 warp { cylindrical orientation x } rotate 20",
           "191919 f0f0f0 7d7d7d 090909"},
          {"onion color_map { Grey } scale 0.8 warp { toroidal major_radius 0.4 } rotate 20",
           "343434 7c7c7c ffffff d5d5d5"},
          {"onion color_map { Grey } scale 0.8 warp { planar y, 0.3 } rotate 20",
           "bcbcbc 737373 999999 040404"},
      }));
}

TEST(PovPatterns, Normals) {
  expect_answers(
      kAsNormal,
      std::to_array<KnownAnswer>({
          {"bumps 0.8 scale <0.3, 1, 2>", "f40000 bbbbbb b1b1b1 ff3030"},
          {"dents 2", "f37d7d fd7777 ff7373 ff6868"},
          {"wrinkles 0.5", "ff7e7e ff3333 ff5151 ff6464"},
          {"ripples 1 frequency 2", "ce2c2c ffafaf ff6868 fe4848"},
          {"waves 0.7 phase 0.2", "c37d7d daa1a1 fd9090 dc7e7e"},
          {"granite 0.2 scale 3", "fd7878 fc8484 ff5353 ff6464"},
          {"wood 0.6 accuracy 0.1", "f49999 e75252 ea7878 ff5353"},
          {"bozo 1 scale 0.5 no_bump_scale", "ff8d8d ff6868 ff7070 ff4f4f"},
          {"gradient x, 0.5 slope_map { [0 <0, 1>] [0.5 <1, -2>] [1 <0.2, 0>] }",
           "fa7575 ff7070 fb8383 ff5d5d"},
          {"gradient x normal_map { [0.2 bumps 1] [0.8 ripples 2] }", "c49595 ffd6d6 ff9090 ffc4c4"},
          {"average normal_map { [1 bumps 1] [2 dents 3] } turbulence 0.2", "dc7676 f89696 ff8989 f06969"},
      }));
}

TEST(PovPatterns, Images) {
  expect_answers(
      kAsScene,
      std::to_array<KnownAnswer>({
          {R"(plane { -z, 0 pigment { image_map { png "six.png" } scale 0.9 translate -0.2 } finish { diffuse )"
           "0 emission 1 } }",
           "ffffff 336699 ffffff 336699"},
          {R"(plane { -z, 0 pigment { image_map { ppm "six.ppm" interpolate 2 } scale 0.9 translate -0.2 } )"
           "finish { diffuse 0 emission 1 } }",
           "91cea1 662568 7faba2 6e285d"},
          {R"(plane { -z, 0 pigment { image_map { ppm "six.ppm" interpolate 3 } scale 0.9 translate -0.2 } )"
           "finish { diffuse 0 emission 1 } }",
           "a6e3b2 5a1663 92c3b5 641f58"},
          {R"(plane { -z, 0 pigment { image_map { png "six.png" interpolate 4 } scale 0.9 translate -0.2 } )"
           "finish { diffuse 0 emission 1 } }",
           "89b2b0 444d87 739aa7 444f86"},
          {R"(plane { -z, 0 pigment { image_map { "six.png" once } scale 0.9 translate -0.2 } finish { diffuse)"
           " 0 emission 1 } }",
           "336699 336699 ffffff 336699"},
          {R"(plane { -z, 0 pigment { image_map { png "six.png" gamma 1.5 map_type 1 } scale 0.9 translate )"
           "-0.2 } finish { diffuse 0 emission 1 } }",
           "19a04c fc0000 fc0000 fc0000"},
          {R"(plane { -z, 0 pigment { image_map { ppm "six.ppm" map_type 2 filter all 0.4 } scale 0.9 )"
           "translate -0.2 } finish { diffuse 0 emission 1 } }",
           "adc2d6 1b3d65 1b3d65 1b3d65"},
          {R"(plane { -z, 0 pigment { image_map { ppm "six.ppm" map_type 5 transmit all 0.3 } scale 0.9 )"
           "translate -0.2 } finish { diffuse 0 emission 1 } }",
           "0fab2e be1f2e be1f2e be1f2e"},
          {R"(plane { -z, 0 pigment { image_map { ppm "six.ppm" repeat <2, 3> offset <0.2, 0.1> } scale 0.9 )"
           "translate -0.2 } finish { diffuse 0 emission 1 } }",
           "5a0ac8 5a0ac8 5a0ac8 285078"},
          {R"(plane { -z, 0 normal { bump_map { ppm "six.ppm" interpolate 2 bump_size 2 } } })",
           "1c1c1c a2a2a2 3a3a3a 808080"},
          {"mesh { triangle { <-9, -9>, <9, -9>, 9 * y uv_vectors <0, 0>, <13, 1>, <2, 5> } uv_mapping "
           R"(pigment { image_map { png "six.png" } } rotate 9 })",
           "000068 ab0000 19764c 000062"},
      }));
}

TEST(PovPatterns, LayersSkiesAndFog) {
  expect_answers(
      kAsScene,
      std::to_array<KnownAnswer>({
          {"plane { -z, 0 texture { Shiny } texture { pigment { gradient x color_map { [0 rgbf <1, 1, 0, "
           "1>] [1 rgbt <1, 0, 0, 0.3>] } } finish { reflection 0.1 } } }",
           "5f7d54 8e637f 618852 6f5465"},
          {"plane { -z, 0 texture { gradient x texture_map { [0.1 Matt] [0.6 Shiny] [0.9 Matt] } scale 1.1"
           " } }",
           "5d83a9 905317 746f6a 52697f"},
          {"plane { -z, 0 texture { average texture_map { [1 Matt] [3 Shiny] } } }",
           "5484b4 6da7e1 5a8dc0 4472a0"},
          {"plane { -z, 0.1 texture { checker texture { Matt } texture { Shiny } } }",
           "964b00 924900 4ca9ff 3186db"},
          {"plane { -z, 0 } plane { -z, 0.5 no_image texture { pigment { rgbf <1, 0.5, 0.2, 0.9> } } "
           "texture { pigment { bozo color_map { [0.3 rgbt 1] [0.8 rgbt 0.2] } } } }",
           "502810 623114 6b3515 633114"},
          {"sphere { z, 1.5 texture { pigment { rgbf 0.9 } finish { reflection { 0, 1 fresnel } "
           "conserve_energy } } texture { pigment { rgbt <1, 0, 0, 0.7> } } interior { ior 1.4 } } plane {"
           " -z, -5 pigment { marble } }",
           "521214 80181a 762d2f 642b2d"},
          {"#version 3.1; plane { -z, 0 texture { Matt } texture { pigment { rgbf <0, 0, 1, 0.5> } } } "
           "#version 3.7;",
           "4c264c 4a254a 482448 462346"},
          {"plane { -z, 0 } plane { -z, 0.5 no_image pigment { rgbt <1, 1, 1, 0.4> } normal { bumps 1 "
           "scale 0.3 } interior { caustics 0.05 } }",
           "464646 5b5b5b 454545 4a4a4a"},
          {"sphere { z, 1.4 normal { bumps 3 scale 0.2 } finish { diffuse 0 reflection 1 } } sky_sphere { "
           "pigment { radial } }",
           "ff57a8 e3ff1c 16e9ff 02fdff"},
          {"sky_sphere { pigment { bozo scale 0.2 } pigment { gradient x color_map { [0 rgbf 0.8] [1 rgbt "
           "<1, 0, 0, 0.5>] } } emission 0.9 rotate 30 }",
           "389226 3e8924 462180 50791c"},
          {"plane { <1, 0, -1>, 0 } fog { distance 4 rgbf <0.9, 0.5, 0.1, 0.5> }",
           "885019 8d5218 945618 9f5b17"},
          {"plane { <1, 0, -1>, 0 } fog { distance 2 rgbt <1, 0, 0, 0.25> turbulence 0.7 turb_depth 2 } "
           "fog { distance 9 rgb z }",
           "b00c4f ba0952 c60758 c50663"},
          {"fog { fog_type 2 distance 3 rgb 1 fog_offset 0.2 fog_alt 0.3 up <1, 1, 0> }",
           "ffffff ffffff ffffff c8d5e3"},
          {"plane { z, 0 } fog { distance 2 rgb x }", "989898 949494 8f8f8f 8b8b8b"},
          {"plane { z, 0 hollow } fog { distance 2 rgb x }", "eb1e1e e91f1f e71e1e e71d1d"},
          {"plane { -z, -3 } sphere { 0, 0.7 pigment { rgbt 1 } } fog { distance 5 rgb x }",
           "e73939 e14242 e03f3f e53030"},
      }));
}

TEST(PovPatterns, AnImagesGammaDependsOnItsFormatAndTheVersion) {
  const auto level = [](const std::string& header, const std::string& image) {
    const std::string text = header + "plane { z, 1 finish { ambient 1 } pigment { image_map { " + image +
                             " } translate <-0.8, -0.8, 0> } }";
    return center_color(parse(text, {.include_folders = {GLINT_SOURCE_DIR "/tests/images"}}))[2];
  };
  EXPECT_EQ(level("#version 3.7;", R"(png "six.png")"), 150);
  EXPECT_EQ(level("#version 3.7;", R"(ppm "six.ppm")"), 202);
  EXPECT_EQ(level("#version 3.6;", R"(png "six.png")"), 150);
  EXPECT_EQ(level("#version 3.6;", R"(png "six.png" gamma 2)"), 88);
  EXPECT_EQ(level("#version 3.6; global_settings { assumed_gamma 1 }", R"(png "six.png")"), 202);
}

TEST(PovPatterns, CrandTakesHalfItsAmountOffOnAverage) {
  const Picture picture = render(
      parse(staged("light_source { -1e4 * z, 1 } plane { z, 0 finish { crand 0.4 } }")), {}, {.width = 64});
  EXPECT_NEAR(std::accumulate(picture.bytes.begin(), picture.bytes.end(), 0.0) /
                  static_cast<double>(picture.bytes.size()),
              204, 2);
  EXPECT_NEAR(*std::ranges::min_element(picture.bytes), 153, 1);
}

TEST(PovPatterns, QuickColourIsForQuickPictures) {
  const Scene scene = parse(staged("plane { z, 0 pigment { bozo quick_color rgb y } }"));
  EXPECT_EQ(center_color(scene, {.quick = true}), (Rgb{0, 255, 0}));
}

TEST(PovPatterns, RadiosityAndPhotonsAreLeftOutWithAWarning) {
  EXPECT_THAT(warnings_of("global_settings { radiosity { count 9 }\nphotons { } }"),
              ::testing::AllOf(HasSubstr("1:19: warning: Glint has no radiosity"),
                               HasSubstr("2:1: warning: Glint has no photons")));
}

TEST(PovPatterns, FaultsAndLimits) {
  const auto grown = [](const std::string& start, const std::string& step) {
    return "#declare P = " + start + " #for (I, 1, 99) #declare P = " + step + " #end";
  };
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {grown("pigment { bozo }", "pigment { bozo pigment_map { [0 P] } }"),
            "nested past the limit of 32"},
           {grown("normal { bozo }", "normal { bozo normal_map { [0 P] [1 P] } }"),
            "limit of 10,000 patterns"},
           {grown("texture { }", "texture { P } texture { pigment { rgbt 0.5 } }"), "limit of 64 layers"},
           {"sphere { 0, 1 texture { bozo texture_map { #for (I, 0, 99) [I / 99 pigment { rgb I }] #end } } "
            "}",
            "limit of 64 layers"},
           {"sphere { 0, 1 pigment { bozo pigment_map { [0 mandel 9] [1 rgb 1] } } }",
            "1:47: POV-Ray's 'mandel' is not supported"},
           {"sphere { 0, 1 uv_mapping pigment { bozo } }", "'uv_mapping' on anything but a mesh"},
           {"sphere { 0, 1 pigment { image_map { iff \"a.iff\" } } }", "'iff' image is not supported"},
           {"sphere { 0, 1 pigment { image_map { png \"absent.png\" } } }",
            "1:41: cannot find the image 'absent.png'"},
           {"sphere { 0, 1 pigment { average } }", "needs a pigment_map"}})
    EXPECT_THAT(errors_of(text), HasSubstr(message)) << text;
}

TEST(PovPatterns, TheMembersOfAUnionShareTheirMaterial) {
  EXPECT_EQ(parse("union { #for (I, 1, 50) sphere { I, 1 } #end pigment { wood scale 2 } normal { bumps } }")
                .materials.size(),
            1);
}

}  // namespace
}  // namespace glint::test
