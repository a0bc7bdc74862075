/// @file
/// The streams of `seed` and `rand`.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace glint::pov {

/// The same linear congruential sequence as POV-Ray's, so that scattered objects land in the same places.
class RandomStreams {
 public:
  /// Returns the new stream's number.
  double open(double seed) {
    states_.push_back(static_cast<std::uint32_t>(
        static_cast<std::int64_t>(std::isfinite(seed) ? std::fmod(seed, 0x1p32) : 0)));
    return static_cast<double>(states_.size() - 1);
  }

  /// From 0 to 1. Nothing if there is no such stream.
  std::optional<double> next(double stream) {
    if (!(stream >= 0 && stream < static_cast<double>(states_.size()))) return std::nullopt;
    std::uint32_t& state = states_[static_cast<std::size_t>(stream)];
    state = state * 1'812'433'253U + 12'345U;
    return state / (0x1p32 - 1);
  }

 private:
  std::vector<std::uint32_t> states_;
};

}  // namespace glint::pov
