/// @file
/// What the formats of whole samples have in common.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "image/encode/format.h"
#include "image/output_file.h"

namespace glint {

/// Writes one picture to the file that it was made for. Throws Failure.
class Encoder {
 public:
  virtual ~Encoder() = default;

  /// Takes the next whole rows, as its PictureFormat lays them out. The last row ends the file.
  virtual void add_rows(std::span<const std::uint8_t> rows) = 0;
};

/// What an encoder is made for.
struct Canvas {
  OutputFile& file;
  PictureFormat format;
  int width, height;

  [[nodiscard]] std::size_t row_size() const { return format.pixel_size() * width; }
};

/// The format must not hold floats.
std::unique_ptr<Encoder> make_encoder(const Canvas& canvas);

}  // namespace glint
