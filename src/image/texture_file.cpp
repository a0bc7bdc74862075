#include "image/texture_file.h"

#include <fmt/format.h>

#include "image/exr/exr.h"
#include "image/picture_file.h"
#include "image/stb_formats.h"

namespace glint {
namespace {

/// Light is neither negative nor infinite, though files hold both.
DecodedTexture texture_of_light(FloatPicture picture) {
  constexpr float kBrightest = 1e15F;
  // An infinity is nearly always a sun that was too bright for 16 bits.
  constexpr float kLargestHalf = 65'504;
  const auto mend = [&](float value) {
    return value == std::numeric_limits<float>::infinity() ? kLargestHalf
                                                           : (value > 0 ? std::min(value, kBrightest) : 0);
  };
  std::size_t mended = 0;
  for (Color& pixel : picture.pixels) {
    mended += std::isfinite(pixel.x) && std::isfinite(pixel.y) && std::isfinite(pixel.z) ? 0 : 1;
    pixel = {mend(pixel.x), mend(pixel.y), mend(pixel.z)};
  }
  return {{.width = picture.width, .height = picture.height, .radiances = std::move(picture.pixels)},
          mended == 0 ? ""
                      : fmt::format("{} of its texels {} not finite: infinity counts as 65,504, and NaN as 0",
                                    mended, mended == 1 ? "is" : "are")};
}

}  // namespace

DecodedTexture decode_texture(std::string_view bytes, std::int64_t most_pixels) {
  if (is_exr(bytes)) return texture_of_light(decode_exr(bytes, most_pixels));
  if (is_radiance(bytes)) return texture_of_light(decode_radiance(bytes, most_pixels));
  BulkArray<std::uint8_t> alphas;
  const Picture picture = decode_picture(bytes, most_pixels, nullptr, &alphas);
  Bitmap bitmap = Bitmap::of(picture.width, picture.height, picture.bytes);
  for (std::size_t i = 0; i < alphas.size(); ++i)
    bitmap.texels[i] |= static_cast<std::int32_t>((0xFFU - alphas[i]) << 24U);
  return {std::move(bitmap)};
}

}  // namespace glint
