#include "image/exr/exr.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "image/exr/library.h"

namespace glint {
namespace {

/// Called from C. The string has room for the whole file, so it does not throw.
std::int64_t write_bytes(exr_const_context_t /*context*/, void* user_data, const void* buffer,
                         std::uint64_t size, std::uint64_t offset, exr_stream_error_func_ptr_t /*report*/) {
  std::string& bytes = *static_cast<std::string*>(user_data);
  if (offset + size > bytes.capacity()) return -1;
  bytes.resize(std::max<std::size_t>(bytes.size(), offset + size));
  std::copy_n(static_cast<const char*>(buffer), size, &bytes[offset]);
  return static_cast<std::int64_t>(size);
}

}  // namespace

std::string encode_exr(const FloatPicture& picture) {
  constexpr auto check = ExrContext::check;
  constexpr std::size_t kHeaderRoom = 4096;
  constexpr std::size_t kRoomForEachRow = 16;
  std::string bytes;
  bytes.reserve(kHeaderRoom + kRoomForEachRow * picture.height + sizeof(Color) * picture.pixels.size() +
                sizeof(float) * picture.alphas.size());
  exr_context_initializer_t settings = ExrContext::quiet_settings(&bytes);
  settings.write_fn = write_bytes;
  ExrContext file;
  int part = 0;
  check(exr().exr_start_write(&file.handle, "picture", EXR_WRITE_FILE_DIRECTLY, &settings));
  check(exr().exr_add_part(file.handle, nullptr, EXR_STORAGE_SCANLINE, &part));
  check(exr().exr_initialize_required_attr_simple(file.handle, part, picture.width, picture.height,
                                                  EXR_COMPRESSION_NONE));
  constexpr std::array kNames{"A", "B", "G", "R"};
  const std::span names = std::span(kNames).subspan(picture.has_alpha() ? 0 : 1);
  for (const char* name : names)
    check(
        exr().exr_add_channel(file.handle, part, name, EXR_PIXEL_FLOAT, EXR_PERCEPTUALLY_LOGARITHMIC, 1, 1));
  check(exr().exr_write_header(file.handle));

  std::vector<float> row;
  for (int y = 0; y < picture.height; ++y) {
    row.clear();
    for (int x = 0; picture.has_alpha() && x < picture.width; ++x)
      row.push_back(picture.alphas[picture.index(x, y)]);
    for (const int channel : {2, 1, 0}) {
      for (int x = 0; x < picture.width; ++x) row.push_back(picture.at(x, y)[channel]);
    }
    check(exr().exr_write_scanline_chunk(file.handle, part, y, row.data(), row.size() * sizeof(float)));
  }
  check(exr().exr_finish(&file.handle));
  return bytes;
}

}  // namespace glint
