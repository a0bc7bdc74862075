/// @file
/// What the user asked a tracer to do.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "image/picture_file.h"
#include "kernels/kernels.h"
#include "program/settings.h"
#include "scene/camera.h"

namespace glint {

struct Command : Settings {
  std::vector<std::string> scenes;
  std::optional<std::string> output;
  std::string output_dir;  ///< Empty for the current folder.
  PpmStyle style = PpmStyle::kBinary;
  int bits = 8;

  std::optional<Region> crop;

  bool check_only = false;
  std::optional<std::array<int, 2>> pixel;
  bool print_time = false;
  bool verbose = false;
  std::optional<std::string> stats;
  std::optional<std::string> heatmap;

  [[nodiscard]] bool writes_pictures() const { return !check_only && !pixel; }
  [[nodiscard]] bool times_stages() const { return print_time || verbose || stats; }
};

/// Each sets its part of `c`.
std::vector<Option> options_of(Command& c);

/// Whole lines about options that are valid, but may not be what the user meant.
std::string doubts_about(const Command& command);

/// `NAME [options] SCENE...`. Both throw UsageError or EarlyAnswer.
Command parse_raytracer_command(std::span<char*> arguments, std::string_view name);

/// `tracer [options] [SCENE] OUTPUT`.
Command parse_tracer_command(std::span<char*> arguments);

}  // namespace glint
