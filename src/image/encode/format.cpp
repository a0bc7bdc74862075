#include "image/encode/format.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"

namespace glint {

PictureFormat format_named(std::string_view path, PpmStyle style) {
  using Ending = std::pair<std::string_view, PictureFormat::Kind>;
  constexpr auto kEndings = std::to_array<Ending>({{"png", PictureFormat::kPng},
                                                   {"jpg", PictureFormat::kJpeg},
                                                   {"jpeg", PictureFormat::kJpeg},
                                                   {"tga", PictureFormat::kTarga},
                                                   {"bmp", PictureFormat::kBmp},
                                                   {"exr", PictureFormat::kExr},
                                                   {"hdr", PictureFormat::kRadiance}});
  const auto* const found = std::ranges::find(kEndings, extension_of(path), &Ending::first);
  if (found != kEndings.end()) return {found->second};
  return {style == PpmStyle::kText ? PictureFormat::kTextPpm : PictureFormat::kPpm};
}

PictureFormat byte_format_named(std::string_view path, PpmStyle style) {
  const PictureFormat format = format_named(path, style);
  return format.holds_floats() ? format_named({}, style) : format;
}

std::optional<std::string> misleading_name_warning(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || is_listed(extension, "ppm pnm") ||
      byte_format_named(path).kind != PictureFormat::kPpm)
    return std::nullopt;
  return quote(path) +
         " will hold a PPM picture, whatever its name says: Glint writes .ppm, .png, .jpg, .tga, .bmp and, "
         "for a render, .exr and .hdr";
}

}  // namespace glint
