/// @file
/// PNG pictures, through libspng.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "image/encode/encoder.h"
#include "image/flaws.h"
#include "image/heights.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

std::unique_ptr<Encoder> png_encoder(const Canvas& canvas);

inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

/// Each pixel's opacity goes to `alphas`, or else is dropped. Throws Failure.
Picture decode_png(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws,
                   BulkArray<std::uint8_t>* alphas = nullptr);

/// See decode_heights().
HeightPicture decode_png_heights(std::string_view bytes, std::int64_t most_pixels);

struct PngTraits {
  bool has_alpha = false;
  std::optional<double> gamma;  ///< The power that decodes it, if it states one and is not sRGB.
};

/// Reads only what comes before the pixels. Throws Failure.
PngTraits png_traits(std::string_view bytes);

}  // namespace glint
