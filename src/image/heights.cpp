#include "image/heights.h"

#include <algorithm>
#include <string>

#include "image/png.h"
#include "image/ppm.h"
#include "image/stb_formats.h"
#include "image/texture_file.h"

namespace glint {
namespace {

/// A file whose palette is rewritten, so that each index shows as that much red. stb_image gives only
/// colours.
class IndexedFile {
 public:
  explicit IndexedFile(std::string_view bytes) : bytes_(bytes) {
    if (bytes.starts_with("GIF8")) {
      rewrite_gif();
    } else if (bytes.starts_with("BM")) {
      const bool is_old = word(14) == 12;
      const std::size_t size = is_old ? 3 : 4;
      const std::size_t start = 14 + word(14);
      if (word(is_old ? 24 : 28) <= 8 && word(10) > start) rewrite(start, (word(10) - start) / size, size, 2);
    } else if (byte(1) == 1 && byte(7) >= 24) {
      rewrite(18 + byte(0), word(5), byte(7) / 8, 2);
    }
  }

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

 private:
  [[nodiscard]] std::size_t byte(std::size_t at) const {
    return at < bytes_.size() ? static_cast<unsigned char>(bytes_[at]) : 0;
  }
  [[nodiscard]] std::size_t word(std::size_t at) const { return byte(at) | byte(at + 1) << 8U; }

  /// Each entry has `size` bytes, of which the one at `red` is that.
  void rewrite(std::size_t start, std::size_t entries, std::size_t size, std::size_t red) {
    for (std::size_t i = 0; i < entries * size && start + i < bytes_.size(); ++i)
      bytes_[start + i] = static_cast<char>(i % size == red ? i / size : 0);
  }

  /// Returns where the table ends, if the flags say that there is one.
  std::size_t rewrite_gif_table(std::size_t flags, std::size_t start) {
    const std::size_t entries = (flags & 0x80U) != 0 ? 2U << (flags & 7U) : 0;
    rewrite(start, entries, 3, 0);
    return start + 3 * entries;
  }

  void rewrite_gif() {
    constexpr std::size_t kExtension = 0x21;
    constexpr std::size_t kGraphicControl = 0xF9;
    std::size_t at = rewrite_gif_table(byte(10), 13);
    for (; byte(at) == kExtension; ++at) {
      // No index is clear.
      if (byte(at + 1) == kGraphicControl && at + 3 < bytes_.size()) bytes_[at + 3] = 0;
      for (at += 2; byte(at) != 0;) at += byte(at) + 1;
    }
    rewrite_gif_table(byte(at + 9), at + 10);
  }

  std::string bytes_;
};

}  // namespace

HeightPicture decode_heights(std::string_view bytes, std::int64_t most_pixels) {
  if (is_png(bytes)) return decode_png_heights(bytes, most_pixels);
  if (bytes.starts_with("P2") || bytes.starts_with("P5")) return decode_pgm(bytes, most_pixels);
  const Bitmap bitmap =
      decode_texture(is_tga_bmp_or_gif(bytes) ? IndexedFile(bytes).bytes() : bytes, most_pixels).bitmap;
  const float scale = bitmap.texels.empty() ? kWhiteLevel : 1;
  HeightPicture picture{bitmap.width, bitmap.height,
                        BulkArray<std::uint16_t>(std::size_t{1} * bitmap.width * bitmap.height)};
  for (std::size_t i = 0; i < picture.levels.size(); ++i)
    picture.levels[i] =
        static_cast<std::uint16_t>(std::min((256 * bitmap[i].x + bitmap[i].y) * scale, 65'535.0F));
  return picture;
}

}  // namespace glint
