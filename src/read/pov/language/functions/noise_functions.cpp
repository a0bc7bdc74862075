// Noise, and Musgrave's fractals of it.
#include <algorithm>
#include "read/diagnostics.h"

#include "read/pov/language/functions/internal.h"

namespace glint::pov {
namespace {

double fixed_parameter(const InternalCall& call, std::size_t parameter, std::string_view noun) {
  // Further octaves are too fine for any number to place.
  constexpr double kMost = 64;
  const std::optional<double> number = call.arguments.p[parameter].constant();
  if (!number)
    fail_unsupported(call.where, "a noise function whose {} varies from point to point is not supported",
                     noun);
  return std::fmin(std::fmax(*number, 0), kMost);
}

double octaves_in(const InternalCall& call, std::size_t parameter) {
  return fixed_parameter(call, parameter, "count of octaves");
}

Symbolic octave_noise(const InternalCall& call, Symbolic frequency, std::size_t generator) {
  const auto& [x, y, z, p] = call.arguments;
  return call.noise({x * frequency, y * frequency, z * frequency},
                    std::max(static_cast<int>(fixed_parameter(call, generator, "generator")) % 4, 1));
}

Symbolic signed_octave(const InternalCall& call, Symbolic frequency) {
  return 2 * octave_noise(call, frequency, 5) - 1;
}

Symbolic heterogeneous_multifractal(const InternalCall& call) {
  const std::span p = call.arguments.p;
  const auto octave = [&](int i) {
    return (signed_octave(call, pow(p[1], i)) + p[3]) * pow(p[1], -p[0] * i);
  };
  const double octaves = octaves_in(call, 2);
  Symbolic total = octave(0);
  int i = 1;
  for (; i < octaves; ++i) total = total + octave(i) * pow(total, max(trunc(p[4]), 0));
  return total + (octaves - std::floor(octaves)) * octave(i) * total;
}

Symbolic ridges(const InternalCall& call) {
  const std::span p = call.arguments.p;
  Symbolic total = 0;
  Symbolic weights = 0;
  for (int i = 0; i < std::max(std::floor(octaves_in(call, 1)), 1.0); ++i) {
    total = total + abs(octave_noise(call, pow(p[0], i), 5) - p[4]) * pow(p[2], i);
    weights = weights + pow(p[2], i);
  }
  return (total / max(p[4], 1 - p[4]) / weights - p[3]) / max(p[3], 1 - p[3]);
}

Symbolic ridged_multifractal(const InternalCall& call) {
  const std::span p = call.arguments.p;
  Symbolic signal = square(p[3] - abs(signed_octave(call, 1)));
  Symbolic total = signal;
  for (int i = 1; i < octaves_in(call, 2); ++i) {
    signal = square(p[3] - abs(signed_octave(call, pow(p[1], i)))) * min(max(signal * p[4], 0), 1);
    total = total + signal * pow(p[1], -p[0] * i);
  }
  return total;
}

Symbolic plain_noise(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return call.noise({x, y, z}, 0);
}

Symbolic chosen_noise(const InternalCall& call) { return octave_noise(call, 1, 0); }

constexpr auto kNoiseFunctions = std::to_array<InternalFunction>({{29, 6, heterogeneous_multifractal},
                                                                  {58, 6, ridges},
                                                                  {59, 6, ridged_multifractal},
                                                                  {76, 0, plain_noise},
                                                                  {78, 1, chosen_noise}});

}  // namespace

std::span<const InternalFunction> noise_functions() { return kNoiseFunctions; }

}  // namespace glint::pov
