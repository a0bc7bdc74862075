// POV-Ray's patterns, layers, skies and fog, against the pixels that POV-Ray 3.7 draws for the same text.
#include "tests/support/pov_patterns.h"

#include <numeric>
#include <set>

#include "image/compare.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

constexpr int kPixels = 8 * 4;

Scene scene_of(const KnownAnswer& answer) {
  return parse(answer.scene, {.include_folders = {GLINT_SOURCE_DIR "/tests/images"}});
}

class EachGroup : public ::testing::TestWithParam<const char*> {};

TEST_P(EachGroup, HasPovRaysPixels) {
  const std::vector<KnownAnswer> answers = known_answers(GetParam());
  ASSERT_FALSE(answers.empty());
  for (const KnownAnswer& answer : answers) {
    Picture expected = Picture::blank(8, 4);
    for (std::size_t i = 0; i < std::size_t{3} * kPixels; ++i)
      expected.bytes[i] = std::stoi(answer.pixels.substr(i / 3 * 7 + i % 3 * 2, 2), nullptr, 16);
    for (const Isa isa : all_isas()) {
      const Picture picture = render(scene_of(answer), {.isa = isa}, {.width = 8, .height = 4});
      EXPECT_EQ(compare(picture, expected, 1).differing, 0) << answer.text << " on " << name_of(isa);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(PovPatterns, EachGroup,
                         ::testing::Values("patterns", "modifiers", "normals", "images", "layers", "shapes",
                                           "functions", "tilings", "surfaces", "cameras", "media", "lights"));

TEST(PovPatterns, EveryKindOfPatternAndOfWarpHasACase) {
  std::set<std::size_t> patterns;
  std::set<std::size_t> warps;
  for (const char* const group : {"patterns", "modifiers", "normals", "images", "surfaces"}) {
    for (const KnownAnswer& answer : known_answers(group)) {
      const Scene scene = scene_of(answer);
      for (const Bump& bump : scene.bumps) {
        if (const auto* const solid = std::get_if<SolidBump>(&bump))
          patterns.insert(std::get<Pattern>(solid->heights).kind.index());
      }
      for (const Texture& texture : scene.textures) {
        if (const auto* const map = std::get_if<ColorMap>(&texture))
          patterns.insert(map->pattern.kind.index());
        const auto* const warped = std::get_if<Warped>(&texture);
        for (const Warp& warp : warped != nullptr ? warped->warps : Warps{}) warps.insert(warp.index());
      }
    }
  }
  EXPECT_EQ(patterns.size(), std::variant_size_v<Pattern::Kind>);
  EXPECT_EQ(warps.size(), std::variant_size_v<Warp>);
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

TEST(PovPatterns, PhotonsAreLeftOutWithAWarning) {
  EXPECT_THAT(warnings_of("global_settings {\nphotons { } }"),
              HasSubstr("2:1: warning: Glint has no photons"));
}

TEST(PovPatterns, AWrongPatternMattersOnlyWhereItIsUsed) {
  for (const std::string pattern : {"mandel 1e9", "tiling 99", "facets", "function { rand(x) }",
                                    "pavement pattern 9", R"(density_file df3 "absent")"}) {
    const std::string declared = "#declare P = pigment { " + pattern + " } sphere { 0, 1 }";
    EXPECT_EQ(warnings_of(declared), "");
    EXPECT_THAT(errors_of(declared + " box { 0, 1 pigment { P } }"), HasSubstr("scene:1:")) << pattern;
  }
}

TEST(PovPatterns, APartOfAColourIsAFloat) {
  EXPECT_EQ(value_of("<Twice(C.green), G, 0>",
                     "#declare C = rgb <1, 2, 3>; #declare G = C.blue; #macro Twice(A) (2 * A) #end"),
            (Vec3f{4, 3, 0}));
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
           {"sphere { 0, 1 pigment { bozo pigment_map { [0 hypercomplex] [1 rgb 1] } } }",
            "1:47: POV-Ray's 'hypercomplex' is not supported"},
           {"sphere { 0, 1 pigment { mandel 1e9 } }",
            "1:32: this fractal is past the limit of 1 million iterations"},
           {R"(sphere { 0, 1 pigment { density_file df3 "woods.inc" } })",
            "1:42: cannot read the density file"},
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
