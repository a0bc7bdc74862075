/// @file
/// What a call of `povray` asks for.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/povray/settings.h"

namespace glint::povray {

/// POV-Ray sorts its messages into these.
enum Stream { kDebug, kFatal, kRender, kStatistic, kWarning, kAllStreams };

struct Logging {
  std::array<bool, kAllStreams> to_console{true, true, true, true, true};
  std::array<std::string, kAllStreams + 1> files;
  bool appends = false;
  bool shows_progress = true;
};

struct Antialiasing {
  bool is_on = false;
  double threshold = 0.3;  ///< On the sum of the three channels' differences.
  int depth = 3;
  bool is_recursive = false;
  bool jitters = true;
  double jitter_amount = 1;

  [[nodiscard]] bool is_jittered() const { return jitters && jitter_amount != 0; }
};

struct Animation {
  std::optional<double> clock;
  std::optional<int> initial_frame, final_frame;
  double initial_clock = 0, final_clock = 1;
  std::optional<double> subset_start, subset_end;  ///< Below 1, they are shares of the final frame.
  int step = 1;
  bool is_cyclic = false;
};

/// The rows or the columns that are drawn. They count from 1, and up to 1 they are shares of the side.
struct Span {
  double start = 0, end = 1;
};

struct Call {
  PovCall scene;
  std::vector<std::string> libraries;
  int width = 800, height = 600;
  Span columns, rows;
  Antialiasing antialiasing;
  Animation animation;
  std::optional<int> threads;

  std::string output_name;
  PictureFormat format{PictureFormat::kPng};
  std::optional<int> compression;
  bool writes_picture = true;
  bool keeps_finished = false;  ///< A picture that exists is not drawn again.
  std::string ini_name;         ///< If set, the settings are written there.
  Logging logging;

  std::vector<Setting> unsupported;     ///< What is turned on, and Glint lacks.
  std::vector<std::string> shell_keys;  ///< Those that were given a command.
  std::vector<std::string> warnings;
};

/// The options that Glint's own commands would need for the same picture. Throws Failure.
Command command_for(const Call& call);

/// The format with only what its kind can hold. Throws Failure.
PictureFormat format_for(const Call& call);

}  // namespace glint::povray
