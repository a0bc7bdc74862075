// Plane curves, which are drawn out along z or turned round y.
#include "scene/transform.h"

#include "read/pov/language/functions/internal.h"

namespace glint::pov {
namespace {

/// Where the point lies in the curve's plane. From `first` on, the parameters say whether the curve is turned
/// round y, how far from that axis, and at what angle.
std::array<Symbolic, 2> in_profile(const InternalCall& call, std::size_t first) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic across = sqrt(x * x + z * z) - p[first + 1];
  const Symbolic angle = p[first + 2] * radians(1);
  return {choose(p[first] > 0, across * cos(angle) - y * sin(angle), x),
          choose(p[first] > 0, across * sin(angle) + y * cos(angle), y)};
}

Symbolic figure_of_eight(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 2);
  return limited(p[0] * (pow(abs(u), 3) - u * u + v * v), p[1]);
}

Symbolic tacnode_curve(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 2);
  return limited(-p[0] * (2 * pow(u, 4) - 3 * u * u * v + v * v - 2 * pow(v, 3) + pow(v, 4)), p[1]);
}

Symbolic ramphoid_curve(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 2);
  return limited(-p[0] * (pow(u, 4) + square(u * v) - 2 * u * u * v - u * v * v + v * v), p[1]);
}

Symbolic trifolium(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 2);
  return limited(-p[0] * (square(u * u + v * v) + 3 * u * u * v - pow(v, 3)), p[1]);
}

Symbolic plane_devils_curve(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 3);
  return limited(-p[0] * (u * u * (u * u - square(p[1])) - v * v * (v * v - square(p[2]))));
}

Symbolic plane_folium(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 3);
  return limited(-p[0] * (v * v * (1 + (p[2] - 4 * p[1]) * u) + u * u * (1 + p[2])));
}

Symbolic plane_kampyle(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 3);
  return limited(-p[0] * (v * v - square(p[2]) * (pow(u, 4) - p[1] * p[2] * u * u)));
}

Symbolic plane_lemniscate(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 3);
  return limited(-p[0] * (v * v - square(p[2]) * (square(p[1] * u) - pow(u, 4))));
}

Symbolic plane_piriform(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 4);
  return limited(-p[0] * (v * v - p[1] * square(p[3]) * pow(u, 3) - p[2] * square(p[3]) * pow(u, 4)));
}

Symbolic plane_strophoid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 4);
  return limited(-p[0] * ((p[2] - u) * v * v - square(p[3]) * p[1] * u * u - square(p[3]) * pow(u, 3)));
}

Symbolic plane_witch(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [u, v] = in_profile(call, 3);
  return limited(-p[0] * (square(p[1]) * v + u * u * v - p[2]));
}

constexpr auto kPlaneCurveFunctions = std::to_array<InternalFunction>({{0, 5, figure_of_eight},
                                                                       {1, 5, tacnode_curve},
                                                                       {2, 5, ramphoid_curve},
                                                                       {3, 5, trifolium},
                                                                       {15, 6, plane_devils_curve},
                                                                       {21, 6, plane_folium},
                                                                       {34, 6, plane_kampyle},
                                                                       {39, 6, plane_lemniscate},
                                                                       {50, 7, plane_piriform},
                                                                       {67, 7, plane_strophoid},
                                                                       {75, 6, plane_witch}});

}  // namespace

std::span<const InternalFunction> plane_curve_functions() { return kPlaneCurveFunctions; }

}  // namespace glint::pov
