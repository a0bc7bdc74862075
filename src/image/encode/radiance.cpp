#include "image/encode/radiance.h"

#include <fmt/format.h>
#include <cmath>

namespace glint {

std::string encode_radiance(const FloatPicture& picture) {
  std::string bytes =
      fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", picture.height, picture.width);
  for (const Color pixel : picture.pixels) {
    const Color light = max(pixel, Color{});
    int exponent = 0;
    std::frexp(largest(light), &exponent);
    const bool is_black = largest(light) < 1e-32F;
    for (const float part : {light.x, light.y, light.z})
      bytes += static_cast<char>(is_black ? 0 : static_cast<int>(std::ldexp(part, 8 - exponent)));
    bytes += static_cast<char>(is_black ? 0 : exponent + 128);
  }
  return bytes;
}

}  // namespace glint
