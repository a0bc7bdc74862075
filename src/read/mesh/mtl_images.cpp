#include "read/mesh/mtl_images.h"

#include "base/input_file.h"
#include "base/text.h"
#include "image/texture_file.h"
#include "read/lowering.h"

namespace glint::obj {
namespace {

/// See MapStatement::channel. The result has it in its red.
Bitmap channel_of(const Bitmap& image, char channel) {
  Bitmap grey{image.width, image.height,
              BulkArray<std::int32_t>(std::size_t{1} * image.width * image.height)};
  grey.file = image.file;
  for (std::size_t i = 0; i < grey.texels.size(); ++i) {
    const Color color = image[i] * (image.texels.empty() ? kWhiteLevel : 1);
    const float level = channel == 'l' ? (color.x + color.y + color.z) / 3
                                       : (channel == 'r' ? color.x : (channel == 'g' ? color.y : color.z));
    grey.texels[i] = channel == 'm' ? image.opacity(i)
                                    : static_cast<std::int32_t>(std::lrint(std::min(level, kWhiteLevel)));
  }
  return grey;
}

}  // namespace

std::int32_t MapLoader::load(const Mention& image) {
  const std::optional<std::string> path = context_.find_file(image.name, image.location);
  const auto [known, is_new] = images_.try_emplace(path.value_or(image.name), kNone);
  if (!is_new) return known->second;
  Diagnostics& diagnostics = context_.diagnostics;
  try {
    if (!path) throw Failure("there is no such file");
    const std::uint32_t file = diagnostics.add_file({.path = *path, .is_text = false});
    const BulkArray<char> bytes = InputFile(*path).read_all();
    auto [bitmap, warning] = decode_texture({bytes.data(), bytes.size()});
    if (!warning.empty())
      diagnostics.warn(image.location, fmt::format("the image {}: {}", quote(image.name), warning));
    bitmap.file = file;
    known->second = static_cast<std::int32_t>(context_.scene.images.size());
    context_.scene.images.push_back(std::move(bitmap));
  } catch (const Failure& failure) {
    diagnostics.warn(image.location,
                     fmt::format("the image {} is left out: {}", quote(image.name), failure.what()));
  }
  return known->second;
}

std::int32_t MapLoader::add_map(const MapStatement& map, std::int32_t image) const {
  if (image == kNone) return kNone;
  const Bitmap& bitmap = context_.scene.images[image];
  const ImageSampler sampler{.image = image,
                             .filter = ImageSampler::kBilinear,
                             .repeats = !map.clamps,
                             .scale = bitmap.texels.empty() ? 1 : 1 / kWhiteLevel,
                             .texel_center = 0.5F};
  // The scene's v runs down the image.
  return add_texture(context_.scene, ImageMap{.sampler = sampler,
                                              .stretch = map.stretch,
                                              .offset = {map.offset.u, 1 - map.offset.v - map.stretch.v}});
}

std::int32_t MapLoader::color_of(const MapStatement& map) { return add_map(map, load(map.image)); }

std::int32_t MapLoader::mask_of(const MapStatement& map) {
  const std::int32_t image = load(map.image);
  if (image == kNone) return kNone;
  std::vector<Bitmap>& images = context_.scene.images;
  const char channel = map.channel != 0 ? map.channel : (images[image].is_opaque() ? 'l' : 'm');
  const auto [known, is_new] =
      channels_.try_emplace({image, channel}, static_cast<std::int32_t>(images.size()));
  if (is_new) images.push_back(channel_of(images[image], channel));
  return add_map(map, known->second);
}

std::int32_t MapLoader::alpha_of(MapStatement map) {
  const std::int32_t image = load(map.image);
  map.channel = 'm';
  return image == kNone || context_.scene.images[image].is_opaque() ? kNone : mask_of(map);
}

}  // namespace glint::obj
