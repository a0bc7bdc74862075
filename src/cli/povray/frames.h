/// @file
/// The pictures of a call: their clocks, their numbers and their files' names.
#pragma once

#include <string>

#include "cli/povray/call.h"

namespace glint::povray {

struct FramePlan {
  double clock;
  bool clock_is_on;
  FrameVariables variables;
  std::string path;
};

/// A still is one frame, with no number.
class Frames {
 public:
  explicit Frames(const Call& call);

  [[nodiscard]] bool is_animation() const { return final_ > 0; }
  [[nodiscard]] int count() const { return (last_ - first_) / call_.animation.step + 1; }

  /// `index` counts from 0.
  [[nodiscard]] FramePlan operator[](int index) const;

 private:
  [[nodiscard]] std::string path_of(int number) const;

  const Call& call_;
  int initial_ = 0, final_ = 0;  ///< Where the clock has its initial and its final value.
  int first_ = 0, last_ = 0;     ///< Of those that are drawn.
};

}  // namespace glint::povray
