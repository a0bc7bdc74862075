/// @file
/// The transfer function of sRGB (IEC 61966-2-1), on the scale of 0 to 1.
#pragma once

#include <cmath>
#include <concepts>

namespace glint {

/// The plain power that is closest to it.
constexpr float kSrgbGamma = 2.2F;

template <std::floating_point T>
T srgb_to_linear(T level) {
  return level < T(0.04045) ? level / T(12.92) : std::pow((level + T(0.055)) / T(1.055), T(2.4));
}

template <std::floating_point T>
T linear_to_srgb(T light) {
  return light <= T(0.0031308) ? T(12.92) * light : T(1.055) * std::pow(light, 1 / T(2.4)) - T(0.055);
}

}  // namespace glint
