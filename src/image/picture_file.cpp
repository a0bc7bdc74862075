#include "image/picture_file.h"

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "image/png.h"
#include "image/ppm.h"

namespace glint {
namespace {

/// Smaller writes spend more time entering the kernel than copying.
constexpr std::size_t kSmallestWrite = 128 << 10;

auto encoder_for(std::string_view path, PpmStyle style) {
  if (extension_of(path) == "png") return png_encoder;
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

std::optional<std::string> misleading_name_warning(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || is_listed(extension, "ppm pnm png")) return std::nullopt;
  return quote(path) + " will hold a PPM picture, whatever its name says: Glint writes .ppm and .png";
}

Picture load_picture(const std::string& path, Flaws* flaws) {
  const BulkArray<char> content = InputFile(path).read_all();
  const std::string_view bytes(content.data(), content.size());
  if (is_png(bytes)) return decode_png(bytes, flaws);
  if (bytes.starts_with("P6")) return decode_ppm(bytes, flaws);
  const BulkArray<char> decoded = decode_text(bytes);
  const std::string_view text(decoded.data(), decoded.size());
  if (!is_ppm(text)) throw Failure("it is neither a PPM (P3 or P6) nor a PNG picture");
  return decode_ppm(text, flaws);
}

}  // namespace glint
