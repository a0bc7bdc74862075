/// @file
/// The choices that the commands and the viewer share, and their options.
#pragma once

#include "program/arguments.h"
#include "read/options.h"
#include "render/options.h"

namespace glint {

struct Settings {
  ReadOptions read;
  Framing framing;
  RenderOptions render;
  std::optional<int> camera;  ///< Counting from 1.
  std::optional<int> threads;
  Isa isa_cap = Isa::kAvx512;
};

/// Each sets its part of `c`.
std::vector<Option> shared_options(Settings& c);

/// A whole line if the build lacks the kernels that would be best, and otherwise nothing.
std::string note_on_kernels(const Settings& settings);

/// The index of the camera that --camera names among so many, if it is given. Throws UsageError.
std::optional<std::size_t> chosen_camera(const Settings& settings, std::size_t count);

}  // namespace glint
