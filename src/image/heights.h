/// @file
/// Pictures that stand for heights.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/bulk_array.h"

namespace glint {

/// Top row first.
struct HeightPicture {
  int width = 0;
  int height = 0;
  BulkArray<std::uint16_t> levels;
};

/// A level is a grey; or a palette's index as its high byte; or else red as its high byte and green as its
/// low one. Takes PGM, and what decode_texture() does. Throws Failure.
HeightPicture decode_heights(std::string_view bytes, std::int64_t most_pixels);

}  // namespace glint
