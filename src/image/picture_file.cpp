#include "image/picture_file.h"

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "image/exr.h"
#include "image/jpeg.h"
#include "image/png.h"
#include "image/ppm.h"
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

constexpr float kBrightest = 1e15F;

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

Picture decode_picture(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws) {
  if (is_png(bytes)) return decode_png(bytes, most_pixels, flaws);
  if (is_jpeg(bytes)) return decode_jpeg(bytes, most_pixels, flaws);
  if (bytes.starts_with("P6")) return decode_ppm(bytes, flaws);
  const BulkArray<char> decoded = decode_text(bytes);
  const std::string_view text(decoded.data(), decoded.size());
  if (!is_ppm(text)) throw Failure("it is not a PPM (P3 or P6), PNG or JPEG picture");
  return decode_ppm(text, flaws);
}

Picture load_picture(const std::string& path, Flaws* flaws) {
  const BulkArray<char> content = InputFile(path).read_all();
  return decode_picture({content.data(), content.size()}, limits::kPicturePixels, flaws);
}

Bitmap decode_bitmap(std::string_view bytes) {
  if (is_png(bytes)) {
    BulkArray<std::uint8_t> alphas;
    const Picture picture = decode_png(bytes, limits::kTexturePixels, nullptr, &alphas);
    Bitmap bitmap = Bitmap::of(picture.width, picture.height, picture.bytes);
    for (std::size_t i = 0; i < alphas.size(); ++i)
      bitmap.texels[i] |= static_cast<std::int32_t>((0xFFU - alphas[i]) << 24U);
    return bitmap;
  }
  if (!is_exr(bytes)) {
    const Picture picture = decode_picture(bytes, limits::kTexturePixels, nullptr);
    return Bitmap::of(picture.width, picture.height, picture.bytes);
  }
  FloatPicture picture = decode_exr(bytes, limits::kTexturePixels);
  // Light is neither negative nor infinite, though files hold both.
  const auto mend = [](float value) { return value > 0 ? std::min(value, kBrightest) : 0; };
  for (Color& pixel : picture.pixels) pixel = {mend(pixel.x), mend(pixel.y), mend(pixel.z)};
  return {.width = picture.width, .height = picture.height, .radiances = std::move(picture.pixels)};
}

}  // namespace glint
