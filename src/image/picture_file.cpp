#include "image/picture_file.h"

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

auto encoder_for(std::string_view path, PpmStyle style) {
  if (extension_of(path) == "png") return png_encoder;
  if (is_listed(extension_of(path), "jpg jpeg")) return jpeg_encoder;
  return style == PpmStyle::kText ? text_ppm_encoder : binary_ppm_encoder;
}

}  // namespace

PictureWriter::PictureWriter(const std::string& path, const Picture& picture, PpmStyle style)
    : picture_(picture),
      file_(path),
      encoder_(encoder_for(path, style)(file_, picture.width, picture.height)) {}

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
  PictureWriter(path, picture, style).finish();
}

void write_picture(OutputFile& file, std::string_view path, const Picture& picture, PpmStyle style) {
  encoder_for(path, style)(file, picture.width, picture.height)->add_rows(picture.bytes);
}

std::optional<std::string> misleading_name_warning(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || is_listed(extension, "ppm pnm png jpg jpeg")) return std::nullopt;
  return quote(path) +
         " will hold a PPM picture, whatever its name says: Glint writes .ppm, .png, .jpg and, for a render, "
         ".exr";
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
