/// @file
/// One of each of POV-Ray's patterns, for the tests and the benchmarks.
#pragma once

#include <array>
#include <string_view>

namespace glint::test {

struct KnownAnswer {
  std::string_view text;
  std::string_view pixels;  ///< The four that POV-Ray 3.7 draws, in hexadecimal.
};

constexpr auto kKnownPatterns = std::to_array<KnownAnswer>({
    {"agate color_map { Grey }", "b3b3b3 d7d7d7 040404 b4b4b4"},
    {"boxed color_map { Grey }", "696969 cbcbcb aaaaaa 333333"},
    {"bozo color_map { Grey }", "676767 303030 595959 626262"},
    {"bumps color_map { Grey }", "676767 303030 595959 626262"},
    {"cells color_map { Grey }", "c5c5c5 c5c5c5 b6b6b6 b6b6b6"},
    {"crackle color_map { Grey }", "0e0e0e 2d2d2d 515151 353535"},
    {"cylindrical color_map { Grey }", "686868 dcdcdc aaaaaa 333333"},
    {"dents color_map { Grey }", "111111 020202 0b0b0b 0e0e0e"},
    {"gradient x + y color_map { Grey }", "bababa 0d0d0d 606060 b4b4b4"},
    {"granite color_map { Grey }", "4f4f4f 8e8e8e 1e1e1e 464646"},
    {"leopard color_map { Grey }", "060606 000000 080808 1a1a1a"},
    {"marble turbulence 0.6 color_map { Grey }", "1f1f1f 1e1e1e 9f9f9f 838383"},
    {"onion color_map { Grey }", "a0a0a0 3e3e3e 636363 d3d3d3"},
    {"pigment_pattern { bozo } color_map { Grey }", "969696 ffffff ffffff ffffff"},
    {"planar color_map { Grey }", "cbcbcb cbcbcb cccccc cccccc"},
    {"radial color_map { Grey }", "797979 727272 ffffff fdfdfd"},
    {"ripples color_map { Grey }", "888888 868686 bebebe 5b5b5b"},
    {"spherical color_map { Grey }", "5f5f5f c1c1c1 9c9c9c 2c2c2c"},
    {"spiral1 3 color_map { Grey }", "c1c1c1 111111 cccccc 858585"},
    {"spiral2 2 color_map { Grey }", "2f2f2f 777777 303030 818181"},
    {"spotted color_map { Grey }", "676767 303030 595959 626262"},
    {"waves color_map { Grey }", "b3b3b3 a8a8a8 b2b2b2 9e9e9e"},
    {"wood turbulence 0.2 color_map { Grey }", "e4e4e4 f8f8f8 7b7b7b cfcfcf"},
    {"wrinkles color_map { Grey }", "727272 1b1b1b 4e4e4e 626262"},
    {"brick brick_size <0.5, 0.3, 0.9> mortar 0.1", "808080 808080 808080 992626"},
    {"checker turbulence 0.3", "0000ff 0000ff 00ff00 00ff00"},
    {"hexagon rotate 80 * x scale 0.3", "00ff00 0000ff 00ff00 0000ff"},
});

}  // namespace glint::test
