/// @file
/// An MTL statement that names an image.
#pragma once

#include "read/mesh/contents.h"

namespace glint::obj {

struct MapStatement {
  Mention image;
  Uv stretch{1, 1}, offset{};  ///< The image is read at offset + stretch·(u, v), with v upward.
  bool clamps = false;
  char channel = 0;  ///< For a mask: r, g, b, m for the alpha, or l for the grey.
};

/// `text` follows the keyword. Options may stand before the name, or after it.
MapStatement parse_map(std::string_view text, Location where, Diagnostics& diagnostics);

/// Without any quotation marks round it.
std::string_view unquoted(std::string_view name);

}  // namespace glint::obj
