#include "image/exr/exr.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <utility>
#include <vector>

#include "base/failure.h"
#include "base/text.h"
#include "image/exr/channels.h"
#include "image/exr/library.h"
#include "scene/camera.h"

namespace glint {
namespace {

std::int64_t read_bytes(exr_const_context_t /*context*/, void* user_data, void* buffer, std::uint64_t size,
                        std::uint64_t offset, exr_stream_error_func_ptr_t /*report*/) {
  const std::string_view bytes = *static_cast<std::string_view*>(user_data);
  return offset > bytes.size()
             ? -1
             : static_cast<std::int64_t>(bytes.copy(static_cast<char*>(buffer), size, offset));
}

std::int64_t count_bytes(exr_const_context_t /*context*/, void* user_data) {
  return std::ssize(*static_cast<std::string_view*>(user_data));
}

/// The library clears as much memory as an attribute says that it needs, before it finds that the file is
/// shorter.
void check_attribute_sizes(std::string_view bytes) {
  constexpr std::size_t kFirstAttribute = 8;
  const auto take = [&](std::size_t size) {
    if (size > bytes.size()) throw Failure("bad EXR data: its header is cut short");
    return std::exchange(bytes, bytes.substr(size)).substr(0, size);
  };
  const auto take_name = [&] { return take(std::min(bytes.find('\0'), bytes.size()) + 1); };
  // Each part's header ends at an empty name, and a list of parts at one more.
  const bool has_parts = (take(kFirstAttribute)[5] & 0x10) != 0;
  do {
    while (take_name().size() > 1) {
      take_name();
      std::uint32_t size = 0;
      std::memcpy(&size, take(sizeof size).data(), sizeof size);
      take(size);
    }
  } while (has_parts && !bytes.starts_with('\0'));
}

class ExrDecoder {
 public:
  ExrDecoder(std::string_view bytes, std::int64_t most_pixels) : bytes_(bytes) {
    check_attribute_sizes(bytes);
    exr_context_initializer_t settings = ExrContext::quiet_settings(&bytes_);
    settings.read_fn = read_bytes;
    settings.size_fn = count_bytes;
    settings.max_tile_width = settings.max_tile_height = limits::kPictureSide / 16;
    check(exr().exr_start_read(&file_.handle, "picture", &settings));
    check(exr().exr_get_data_window(file_.handle, 0, &window_));
    const double width = 1.0 + window_.max.x - window_.min.x;
    const double height = 1.0 + window_.max.y - window_.min.y;
    check_picture_size(width, height, most_pixels);
    find_channels();
    picture_ = FloatPicture::blank(static_cast<int>(width), static_cast<int>(height));
  }

  FloatPicture decode() && {
    exr_storage_t storage{};
    check(exr().exr_get_storage(file_.handle, 0, &storage));
    const bool is_tiled = storage == EXR_STORAGE_TILED;
    if (!is_tiled && storage != EXR_STORAGE_SCANLINE)
      throw Failure("it is a deep EXR, which is no plain picture");
    if (needs_plugin_) return decode_with_plugin();
    std::int32_t wide = picture_.width;
    std::int32_t high = 0;
    check(is_tiled ? exr().exr_get_tile_sizes(file_.handle, 0, 0, 0, &wide, &high)
                   : exr().exr_get_scanlines_per_chunk(file_.handle, 0, &high));
    for (int y = 0; y < picture_.height; y += high) {
      for (int x = 0; x < picture_.width; x += wide) {
        exr_chunk_info_t chunk{};
        check(is_tiled ? exr().exr_read_tile_chunk_info(file_.handle, 0, x / wide, y / high, 0, 0, &chunk)
                       : exr().exr_read_scanline_chunk_info(file_.handle, 0, window_.min.y + y, &chunk));
        if (chunk.width != std::min(wide, picture_.width - x) ||
            chunk.height != std::min(high, picture_.height - y))
          check(EXR_ERR_CORRUPT_CHUNK);
        decode_planes(chunk);
        place_planes(x, y, chunk.width, chunk.height);
      }
    }
    return std::move(picture_);
  }

 private:
  static constexpr auto check = ExrContext::check;

  void find_channels() {
    const exr_attr_chlist_t* list = nullptr;
    check(exr().exr_get_channels(file_.handle, 0, &list));
    std::vector<std::string_view> names;
    for (const exr_attr_chlist_entry_t& channel : std::span(list->entries, list->num_channels)) {
      names.emplace_back(channel.name.str);
      needs_plugin_ |= channel.x_sampling != 1 || channel.y_sampling != 1;
    }
    channels_ = choose_channels(names);
    for (std::size_t i = 0; i < sources_.size(); ++i)
      sources_[i] = std::ranges::find(names, channels_.names[i]) - names.begin();
    // Version 3.1 of the core lacks DWA, and unpacks a B44 chunk that was stored plain.
    exr_compression_t compression{};
    check(exr().exr_get_compression(file_.handle, 0, &compression));
    needs_plugin_ |= channels_.has_chroma || compression >= EXR_COMPRESSION_B44;
  }

  FloatPicture decode_with_plugin() {
    static const decltype(&glint_read_exr) read =
        SharedLibrary::from_bytes("OpenEXR", exr_plugin_bytes()).find("glint_read_exr");
    std::string fault;
    read(bytes_, channels_, picture_.pixels, fault);
    if (!fault.empty()) throw Failure("bad EXR data: " + printable(fault));
    return std::move(picture_);
  }

  /// Each channel gets a plane of its own: the library's interleaving takes no notice of their order.
  void decode_planes(const exr_chunk_info_t& chunk) {
    exr_decode_pipeline_t pipeline{};
    const auto destroy = [&](exr_decode_pipeline_t* used) { exr().exr_decoding_destroy(file_.handle, used); };
    const std::unique_ptr<exr_decode_pipeline_t, decltype(destroy)> guard(&pipeline, destroy);
    check(exr().exr_decoding_initialize(file_.handle, 0, &chunk, &pipeline));
    planes_.resize(pipeline.channel_count);
    for (std::size_t i = 0; i < planes_.size(); ++i) {
      planes_[i].resize(std::size_t{1} * chunk.width * chunk.height);
      exr_coding_channel_info_t& channel = pipeline.channels[i];
      channel.user_data_type = EXR_PIXEL_FLOAT;
      channel.user_bytes_per_element = channel.user_pixel_stride = sizeof(float);
      channel.user_line_stride = chunk.width * channel.user_pixel_stride;
      channel.decode_to_ptr = reinterpret_cast<std::uint8_t*>(planes_[i].data());
    }
    check(exr().exr_decoding_choose_default_routines(file_.handle, 0, &pipeline));
    check(exr().exr_decoding_run(file_.handle, 0, &pipeline));
  }

  void place_planes(int left, int top, int width, int height) {
    std::size_t i = 0;
    for (int y = top; y < top + height; ++y) {
      for (Color& pixel :
           std::span(picture_.pixels).subspan(std::size_t{1} * y * picture_.width + left, width)) {
        pixel = {planes_[sources_[0]][i], planes_[sources_[1]][i], planes_[sources_[2]][i]};
        ++i;
      }
    }
  }

  std::string_view bytes_;
  ExrContext file_;
  exr_attr_box2i_t window_{};
  ExrChannels channels_;
  bool needs_plugin_ = false;
  std::array<std::ptrdiff_t, 3> sources_{};  ///< The channels for red, green and blue.
  std::vector<std::vector<float>> planes_;
  FloatPicture picture_;
};

}  // namespace

FloatPicture decode_exr(std::string_view bytes, std::int64_t most_pixels) {
  return ExrDecoder(bytes, most_pixels).decode();
}

}  // namespace glint
