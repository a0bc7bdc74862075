#include "image/encode/encoder.h"

#include <cassert>

#include "image/encode/bmp.h"
#include "image/encode/targa.h"
#include "image/jpeg.h"
#include "image/png.h"
#include "image/ppm.h"

namespace glint {

std::unique_ptr<Encoder> make_encoder(const Canvas& canvas) {
  assert(!canvas.format.holds_floats());
  switch (canvas.format.kind) {
    case PictureFormat::kPng: return png_encoder(canvas);
    case PictureFormat::kJpeg: return jpeg_encoder(canvas);
    case PictureFormat::kTarga:
    case PictureFormat::kRleTarga: return targa_encoder(canvas);
    case PictureFormat::kBmp: return bmp_encoder(canvas);
    case PictureFormat::kTextPpm: return text_ppm_encoder(canvas);
    default: return binary_ppm_encoder(canvas);
  }
}

}  // namespace glint
