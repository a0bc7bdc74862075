/// @file
/// The language version that a scene asks for, which decides some of its meaning.
#pragma once

#include <cmath>
#include <optional>

namespace glint::pov {

/// In hundredths, so that 3.7 is 370.
class Version {
 public:
  static constexpr int kLatest = 370;

  void set(double number) {
    stated_ = static_cast<int>(std::lround(std::fmin(std::fabs(number), 1e3) * 100));
  }

  /// What the grammar follows, and the keyword `version` gives.
  [[nodiscard]] int of_syntax() const { return stated_.value_or(kLatest); }

  /// Whether colours are treated as before 3.7, as they also are in a scene that states no version.
  [[nodiscard]] bool has_legacy_colors() const { return !stated_ || *stated_ < kLatest; }

 private:
  std::optional<int> stated_;
};

}  // namespace glint::pov
