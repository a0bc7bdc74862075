#include "read/image_loader.h"

#include "base/input_file.h"
#include "base/text.h"
#include "image/heights.h"
#include "image/output_file.h"
#include "scene/limits.h"

namespace glint {
namespace {

Bitmap decode_indices(std::string_view bytes, int count) {
  const HeightPicture heights = decode_heights(bytes, limits::kTexturePixels);
  Bitmap bitmap{heights.width, heights.height};
  for (const std::uint16_t level : heights.levels) bitmap.texels.push_back(level / 256 % count * 0x01'01'01);
  return bitmap;
}

}  // namespace

ImageLoader::~ImageLoader() noexcept {
  tasks_.cancel();
  tasks_.wait();
}

void ImageLoader::decode(Request& request) noexcept {
  try {
    const BulkArray<char> bytes = InputFile(request.path).read_all();
    const std::string_view content(bytes.data(), bytes.size());
    request.texture = request.indices == 0 ? decode_texture(content)
                                           : DecodedTexture{decode_indices(content, request.indices)};
  } catch (const Failure& failure) {
    request.fault = failure.what();
  } catch (const std::bad_alloc&) {
    request.fault = "out of memory";
  }
}

std::int32_t ImageLoader::request(const Word& name, bool with_mipmaps) {
  const std::optional<std::string> path = context_.find_file(std::string(name.text), name.location);
  if (!path) fail(name.location, "cannot find the image {}", quote(name.text));
  return request_file(*path, name.location, with_mipmaps);
}

std::int32_t ImageLoader::request_file(const std::string& path, Location where, bool with_mipmaps) {
  const std::int32_t index = request_indices(path, where, 0);
  requests_[index].with_mipmaps |= with_mipmaps;
  return index;
}

std::int32_t ImageLoader::request_indices(const std::string& path, Location where, int count) {
  const auto [known, is_new] =
      by_path_.try_emplace({final_target(path), count}, static_cast<std::int32_t>(requests_.size()));
  if (is_new) {
    requests_.push_back(
        {path, where, context_.diagnostics.add_file({.path = path, .is_text = false}), count});
    if (!context_.is_second_reading()) tasks_.run([request = &requests_.back()] { decode(*request); });
  }
  return known->second;
}

void ImageLoader::finish() {
  if (finished_ == requests_.size()) return;
  tasks_.wait();
  while (finished_ < requests_.size()) {
    Request& request = requests_[finished_++];
    context_.diagnostics.attempt([&] {
      if (!request.fault.empty())
        fail(request.location, "cannot read the image {}: {}", quote(request.path), request.fault);
    });
    auto& [bitmap, warning] = request.texture;
    if (!warning.empty())
      context_.diagnostics.warn(request.location,
                                fmt::format("the image {}: {}", quote(request.path), warning));
    if (request.with_mipmaps) bitmap.add_mipmaps();
    bitmap.file = request.file;
    context_.scene.images.push_back(std::move(bitmap));
  }
}

}  // namespace glint
