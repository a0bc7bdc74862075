#include "image/picture_file.h"

#include <cassert>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "image/jpeg.h"
#include "image/png.h"
#include "image/ppm.h"
#include "image/stb_formats.h"
#include "scene/limits.h"

namespace glint {
namespace {

/// Smaller writes spend more time entering the kernel than copying.
constexpr std::size_t kSmallestWrite = 128 << 10;

}  // namespace

PictureWriter::PictureWriter(const std::string& path, const Picture& picture, const PictureFormat& format)
    : picture_(picture), file_(path), encoder_(make_encoder({file_, format, picture.width, picture.height})) {
  assert(format.is_plain());
}

void PictureWriter::rows_ready(int rows) {
  if (picture_.rows(rows_written_, rows).size() >= kSmallestWrite) write_until(rows);
}

void PictureWriter::finish() {
  write_until(picture_.height);
  file_.commit();
}

void PictureWriter::write_until(int rows) {
  encoder_->add_rows(picture_.rows(rows_written_, rows));
  rows_written_ = rows;
}

void save_picture(const std::string& path, const Picture& picture, PpmStyle style) {
  PictureWriter(path, picture, byte_format_named(path, style)).finish();
}

Picture decode_picture(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws,
                       BulkArray<std::uint8_t>* alphas) {
  if (is_png(bytes)) return decode_png(bytes, most_pixels, flaws, alphas);
  if (is_jpeg(bytes)) return decode_jpeg(bytes, most_pixels, flaws);
  if (bytes.starts_with("P6")) return decode_ppm(bytes, flaws);
  if (is_tga_bmp_or_gif(bytes)) return decode_tga_bmp_or_gif(bytes, most_pixels, alphas);
  const BulkArray<char> decoded = decode_text(bytes);
  const std::string_view text(decoded.data(), decoded.size());
  if (!is_ppm(text)) throw Failure("it is not a PPM (P3 or P6), PNG, JPEG, Targa, BMP or GIF picture");
  return decode_ppm(text, flaws);
}

Picture load_picture(const std::string& path, Flaws* flaws) {
  const BulkArray<char> content = InputFile(path).read_all();
  return decode_picture({content.data(), content.size()}, limits::kPicturePixels, flaws);
}

}  // namespace glint
