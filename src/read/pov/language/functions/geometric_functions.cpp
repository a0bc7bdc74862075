// Shapes that are built from distances and angles.
#include <numbers>
#include "scene/transform.h"

#include "read/pov/language/functions/internal.h"

namespace glint::pov {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

Symbolic hypotenuse(Symbolic a, Symbolic b, Symbolic c = {}) { return sqrt(a * a + b * b + c * c); }

/// The distance from the middle of a tube, whose kind is 0 for a square, 1 for a circle and 2 for a diamond.
Symbolic cross_section(Symbolic a, Symbolic b, Symbolic kind, Symbolic angle = {}) {
  const Symbolic across = abs(a * cos(angle) - b * sin(angle));
  const Symbolic along = abs(a * sin(angle) + b * cos(angle));
  return choose(kind, pow(pow(across, 2 / kind) + pow(along, 2 / kind), kind / 2), max(across, along));
}

/// From -period/2 to period/2.
Symbolic from_nearest(Symbolic place, Symbolic period) {
  return place - floor(place / period + 0.5) * period;
}

/// The fields of three ellipsoids, one along each axis.
std::array<Symbolic, 3> ellipsoid_fields(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto field = [&, &p = p](Symbolic along, Symbolic a, Symbolic b) {
    return exp(-(along * along + (a * a + b * b) * p[0]) * p[1]);
  };
  return {field(x, y, z), field(y, x, z), field(z, x, y)};
}

Symbolic hexagon_size(const std::array<Symbolic, 2>& place) {
  return max(place[0], place[0] / 2 + place[1] * (std::numbers::sqrt3 / 2));
}

/// How far x and y are from the middle of their hexagon in a tiling.
std::array<Symbolic, 2> in_hexagon(const InternalCall& call) {
  const std::array first{abs(from_nearest(call.arguments.x, std::numbers::sqrt3)),
                         abs(from_nearest(call.arguments.y, 3))};
  const std::array second{std::numbers::sqrt3 / 2 - first[0], 1.5 - first[1]};
  const Symbolic is_first = hexagon_size(first) < hexagon_size(second);
  return {choose(is_first, first[0], second[0]), choose(is_first, first[1], second[1])};
}

Symbolic quartic_in(Symbolic y, std::span<const Symbolic> terms) {
  return terms[0] + y * (terms[1] + y * (terms[2] + y * (terms[3] + y * terms[4])));
}

Symbolic two_blobs(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto field = [&, &y = y, &z = z](Symbolic along, Symbolic size) {
    return square(1 - min((along * along + y * y + z * z) * size * size, 1));
  };
  return -(p[1] * field(x + p[0] / 2, p[2]) + p[3] * field(x - p[0] / 2, p[4]));
}

Symbolic two_bells(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = y * y + z * z;
  return p[3] - p[2] * (exp(-(x * x + ring) * p[1]) + exp(-(square(x - p[0]) + ring) * p[1]));
}

Symbolic comma(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic width = cos(atan2(z, x) / 2) * p[0] / 2;
  const Symbolic tail = hypotenuse(hypotenuse(x + p[0] / 4, z) - p[0] * 0.75, y) - width;
  return min(max(tail, -z), hypotenuse(x - p[0] / 2, y, z) - p[0] / 2);
}

Symbolic crossed_ellipsoids(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [a, b, c] = ellipsoid_fields(call);
  return p[3] - p[2] * max(a, max(b, c));
}

Symbolic ellipsoid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return hypotenuse(x * p[0], y * p[1], z * p[2]);
}

Symbolic flange_cover(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [a, b, c] = ellipsoid_fields(call);
  return p[3] - p[2] * (a + b + c);
}

Symbolic helical_torus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = hypotenuse(x, z);
  const Symbolic around = atan2(x, z);
  const Symbolic from_core = hypotenuse(ring - p[0], y);
  const Symbolic turn =
      from_nearest(p[1] * around + p[2] * atan2(ring - p[0], y) - std::numbers::pi, kFullTurn);
  const Symbolic winding = min(sqrt(square(from_core - p[5]) + p[6] * turn * turn), from_core + p[5]);
  const Symbolic grooves = p[3] * cos(p[7] * atan2(p[8] * turn, from_core - p[5]) + p[9] * around);
  return min(winding - grooves, ring + p[0] - p[5]) - p[4];
}

Symbolic helix(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = hypotenuse(x, z);
  const Symbolic turn = from_nearest((y * p[1] + atan2(z, x)) * p[0] - std::numbers::pi, kFullTurn);
  return min(cross_section(ring - p[3], turn / (p[4] * p[1] * p[0]), p[5], p[6] * radians(1)), ring + p[3]) -
         p[2];
}

Symbolic twisted_tube(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic angle = y * p[1];
  return cross_section(x - p[3] * cos(angle), z - p[3] * sin(angle), p[5], -angle) - p[2];
}

Symbolic hexagon_prisms(const InternalCall& call) { return hexagon_size(in_hexagon(call)); }

Symbolic hexagon_lattice(const InternalCall& call) {
  const auto [across, along] = in_hexagon(call);
  return min(along, abs(across * (std::numbers::sqrt3 / 2) - along / 2));
}

Symbolic intersected_ellipsoids(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [a, b, c] = ellipsoid_fields(call);
  return p[3] - p[2] * min(a, min(b, c));
}

Symbolic weave(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto threads = [&y = y, &p = p](Symbolic across, Symbolic along, Symbolic gap, Symbolic period,
                                        double side) {
    const Symbolic wave = side * p[3] * cos(along / period * std::numbers::pi);
    const auto every_other = [&](Symbolic place, Symbolic height) {
      return hypotenuse(from_nearest(place, 2 * gap) * p[2], height * p[4]);
    };
    return min(every_other(across, y + wave), every_other(across - gap, y - wave));
  };
  return min(threads(x, z, p[0], p[1], 1), threads(z, x, p[1], p[0], -1));
}

Symbolic polar_angle(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return atan2(hypotenuse(x, z), y);
}

Symbolic turned_quartic(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return hypotenuse(x, z) - max(quartic_in(y, p), -5);
}

Symbolic quartic_tubes(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic angle = from_nearest(atan2(x, z), kFullTurn / trunc(p[0]));
  const Symbolic ring = hypotenuse(x, z);
  return hypotenuse(ring * cos(angle) - max(quartic_in(y, p.subspan(1)), -5), ring * sin(angle));
}

Symbolic orbital(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r = 2 * hypotenuse(x, y, z);
  const Symbolic wave = r * r * exp(r * -0.33333) * (3 * square(cos(atan2(hypotenuse(x, z), y))) - 1);
  return 1.2 - square(wave) / 10;
}

Symbolic radius(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return hypotenuse(x, y, z);
}

Symbolic rounded_box(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto beyond = [&, &p = p](Symbolic place, Symbolic size) { return max(abs(place) - size + p[0], 0); };
  return hypotenuse(beyond(x, p[1]), beyond(y, p[2]), beyond(z, p[3])) - p[0] - 1e-6;
}

Symbolic sphere(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return hypotenuse(x, y, z) - p[0];
}

Symbolic spikes(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const auto [a, b, c] = ellipsoid_fields(call);
  return p[2] * (a + b + c - exp(-(x * x + y * y + z * z) * p[3]) * p[4]);
}

Symbolic plane_spikes(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return y - p[0] * cos(p[1] * x) * cos(p[2] * z) * exp(-p[3] * (x * x + z * z));
}

Symbolic spiral(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic distance = hypotenuse(x, y, z);
  const Symbolic off = from_nearest(hypotenuse(x, z) + p[0] * (atan2(z, x) / kFullTurn - 0.5), p[0]);
  return max(min(cross_section(off, y, p[5]), distance) - p[1], distance - p[2]);
}

Symbolic superellipsoid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return 1 - pow(pow(pow(abs(x), 2 / p[0]) + pow(abs(y), 2 / p[0]), p[0] / p[1]) + pow(abs(z), 2 / p[1]),
                 p[1] / 2);
}

Symbolic azimuth(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return atan2(x, z);
}

Symbolic torus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return hypotenuse(hypotenuse(x, z) - p[0], y) - p[1];
}

constexpr auto kGeometricFunctions = std::to_array<InternalFunction>({{6, 5, two_blobs},
                                                                      {7, 4, two_bells},
                                                                      {9, 1, comma},
                                                                      {10, 4, crossed_ellipsoids},
                                                                      {17, 3, ellipsoid},
                                                                      {19, 4, flange_cover},
                                                                      {24, 10, helical_torus},
                                                                      {25, 7, helix},
                                                                      {26, 7, twisted_tube},
                                                                      {27, 1, hexagon_prisms},
                                                                      {28, 1, hexagon_lattice},
                                                                      {32, 4, intersected_ellipsoids},
                                                                      {40, 5, weave},
                                                                      {47, 0, polar_angle},
                                                                      {51, 5, turned_quartic},
                                                                      {52, 6, quartic_tubes},
                                                                      {53, 1, orbital},
                                                                      {57, 0, radius},
                                                                      {60, 4, rounded_box},
                                                                      {61, 1, sphere},
                                                                      {62, 5, spikes},
                                                                      {63, 4, plane_spikes},
                                                                      {64, 6, spiral},
                                                                      {68, 2, superellipsoid},
                                                                      {69, 0, azimuth},
                                                                      {70, 2, torus}});

}  // namespace

std::span<const InternalFunction> geometric_functions() { return kGeometricFunctions; }

}  // namespace glint::pov
