/// @file
/// The plug-in that reads, through OpenEXR's C++ library, what its C core cannot.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "scene/vec3.h"

namespace glint {

/// Which of a file's channels hold its picture.
struct ExrChannels {
  std::array<std::string, 3> names;  ///< For red, green and blue. All are the same for a grey picture.
  std::string layer;                 ///< Their common start, without its point.
  bool has_chroma = false;           ///< The layer's RY and BY colour that grey.
};

/// The build writes these two.
std::string_view exr_plugin_bytes();
const char* exr_core_soname();

}  // namespace glint

/// Fills `pixels`, which are as many as the first part's data window has. On a fault, sets `fault`.
extern "C" [[gnu::visibility("default")]] void glint_read_exr(std::string_view bytes,
                                                              const glint::ExrChannels& channels,
                                                              std::span<glint::Color> pixels,
                                                              std::string& fault) noexcept;
