/// @file
/// A progress bar on standard error.
#pragma once

#include <string>
#include <string_view>

#include "base/stopwatch.h"

namespace glint {

/// Shows itself only on a terminal, and only once the run has lasted half a second.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  /// `share` runs from 0 to 1.
  void update(double share);

  /// Prints whole lines on standard error, in the bar's place.
  void interrupt(std::string_view lines);

  /// The same for a terminal alone, so that what a script reads stays as it is.
  void tell(std::string_view subject, std::string_view text);
  void tell_written(const std::string& path);

  void clear();

  [[nodiscard]] bool is_shown() const { return on_terminal_; }

 private:
  bool on_terminal_;
  bool drawn_ = false;
  Stopwatch watch_;
  double next_draw_;
};

/// Such as `[#####...............]  25%  1:30 left`, or as much of its figures as fits in `columns`.
std::string progress_line(double share, double elapsed_seconds, std::size_t columns);

}  // namespace glint
