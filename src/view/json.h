/// @file
/// The little JSON that the viewer writes.
#pragma once

#include <fmt/format.h>
#include <string>

#include "base/text.h"
#include "scene/vec3.h"

namespace glint::view {

/// With its quotes. Line ends stay, and other control characters and broken UTF-8 are spelled out.
inline std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    for (const char c : printable(text.substr(start, end - start))) {
      if (c == '"' || c == '\\') json += '\\';
      json += c == '\t' ? ' ' : c;
    }
    json += end < text.size() ? "\\n" : "\"";
    start = end + 1;
  }
  return json;
}

inline std::string json_array(Vec3d v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); }

}  // namespace glint::view
