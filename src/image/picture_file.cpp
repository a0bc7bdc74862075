#include "image/picture_file.h"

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
  if (path.size() >= 4 && equal_ignoring_case(path.substr(path.size() - 4), ".png")) return png_encoder;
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

Picture load_picture(const std::string& path) {
  const BulkArray<char> content = InputFile(path).read_all();
  const std::string_view bytes(content.data(), content.size());
  if (is_png(bytes)) return decode_png(bytes);
  if (bytes.starts_with("P6")) return decode_ppm(bytes);
  const BulkArray<char> text = decode_text(bytes);
  return decode_ppm({text.data(), text.size()});
}

}  // namespace glint
