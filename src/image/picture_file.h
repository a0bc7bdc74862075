/// @file
/// Pictures on disk, in whichever format the name or the content says.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "image/encode/encoder.h"
#include "image/flaws.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

/// Writes a picture from the top down, perhaps while its lower rows are still being rendered.
/// Nothing is replaced before finish(). Throws Failure.
class PictureWriter {
 public:
  PictureWriter(const std::string& path, const Picture& picture, const PictureFormat& format);

  /// Says that the first `rows` rows are final.
  void rows_ready(int rows);
  void finish();

 private:
  void write_until(int rows);

  const Picture& picture_;
  OutputFile file_;
  std::unique_ptr<Encoder> encoder_;
  int rows_written_ = 0;
};

/// In the format that its name asks for.
void save_picture(const std::string& path, const Picture& picture, PpmStyle style = PpmStyle::kBinary);

/// Reads a PPM, PNG, JPEG, Targa, BMP or GIF. Throws Failure with a reason that does not name the file.
/// With `flaws`, a picture that breaks its format's rules is read as far as it can be.
Picture load_picture(const std::string& path, Flaws* flaws = nullptr);

/// Each pixel's opacity goes to `alphas`, if the file has any.
Picture decode_picture(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws,
                       BulkArray<std::uint8_t>* alphas = nullptr);

}  // namespace glint
