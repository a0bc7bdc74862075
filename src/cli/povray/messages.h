/// @file
/// A call's messages, on standard error and in the files that it names.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "cli/povray/call.h"

namespace glint::povray {

class Messages {
 public:
  /// It follows later changes to `logging`.
  explicit Messages(const Logging& logging) : logging_(logging) {}

  /// Whole lines. What is `urgent` goes to standard error even if its stream is turned off there.
  void say(Stream stream, std::string_view lines, bool is_urgent = false);

  /// Text from a scene, which need not end a line.
  void say_debug(std::string_view text);

  /// The line that some callers read, once for each percent.
  void show_progress(double share, std::int64_t pixels);
  void end_progress(std::int64_t pixels);

  /// Throws Failure.
  void write_files() const;

 private:
  void keep(Stream stream, std::string_view text);

  const Logging& logging_;
  std::array<std::string, kAllStreams + 1> logs_;
  std::int64_t percent_shown_ = -1;
};

}  // namespace glint::povray
