/// @file
/// Pictures on disk, in whichever format the name or the content says.
#pragma once

#include <memory>
#include <string>

#include "image/encoder.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

enum class PpmStyle { kBinary, kText };

/// Writes a picture from the top down, perhaps while its lower rows are still being rendered.
/// A name that ends in .png gives a PNG. Nothing is replaced before finish(). Throws Failure.
class PictureWriter {
 public:
  PictureWriter(const std::string& path, const Picture& picture, PpmStyle style);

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

void save_picture(const std::string& path, const Picture& picture, PpmStyle style = PpmStyle::kBinary);

/// Reads a PPM or a PNG. Throws Failure with a reason that does not name the file.
Picture load_picture(const std::string& path);

}  // namespace glint
