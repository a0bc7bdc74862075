// Classical algebraic surfaces. The first parameter of most is a factor on the field.
#include "read/pov/language/functions/internal.h"

namespace glint::pov {
namespace {

Symbolic bicorn(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = x * x + z * z;
  return limited(p[0] * (y * y * (square(p[1]) - ring) - square(ring + 2 * p[1] * y - square(p[1]))));
}

Symbolic bifolia(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  return limited(p[0] * (p[1] * (x * x + z * z) * y - square(r2)));
}

Symbolic boy_surface(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = x * x + y * y;
  const Symbolic rest = 1 - z;
  const Symbolic sum =
      64 * pow(rest * z, 3) - 48 * square(rest * z) * (3 * ring + 2 * z * z) +
      12 * rest * z *
          (27 * square(ring) - 24 * z * z * ring + 36 * sqrt(Symbolic(2)) * y * z * (y * y - 3 * x * x) +
           4 * pow(z, 4)) +
      (9 * ring - 2 * z * z) * (-81 * square(ring) - 72 * z * z * ring +
                                108 * sqrt(Symbolic(2)) * x * z * (x * x - 3 * y * y) + 4 * pow(z, 4));
  return limited(p[0] * p[1] * sum);
}

Symbolic crossed_trough(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (square(x * z) - y));
}

Symbolic cubic_saddle(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 3) - pow(y, 3) - z));
}

Symbolic cushion(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] *
                 (square(z * x) - pow(z, 4) - 2 * z * x * x + 2 * pow(z, 3) + x * x - z * z -
                  square(x * x - z) - pow(y, 4) - 2 * square(x * y) - square(y * z) + 2 * y * y * z + y * y));
}

Symbolic devils_curve(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (pow(y, 4) - 0.25 * y * y + 0.36 * x * x - square(x * x + z * z)));
}

Symbolic dupin_cyclide(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  const Symbolic shift = square(p[3]) + square(p[4]);
  const Symbolic inversion = square(p[5]);
  const Symbolic along = p[3] * x + p[4] * y;
  const Symbolic base =
      (shift + square(p[1]) - square(p[2])) * r2 - 2 * inversion * along + square(inversion);
  return limited(p[0] * (4 * square(p[1]) * (square(inversion * x - p[3] * r2) + square(inversion * z)) -
                         8 * (square(p[1]) - square(p[2])) * inversion * p[4] * y * r2 - square(base)));
}

Symbolic enneper(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic split = (y * y - x * x) / choose(abs(z) < 0.2, 0.2, z);
  return limited(p[0] * (6 * square(split / 4) - pow(split / 2 + z * z * (2.0 / 9), 3)));
}

Symbolic folium_surface(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = y * y + z * z;
  return limited(p[0] * (ring * (1 + (p[2] - 4 * p[1]) * x) + x * x * (1 + p[2])));
}

Symbolic glob(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (0.5 * pow(x, 5) + 0.5 * pow(x, 4) - y * y - z * z));
}

Symbolic heart(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (pow(z, 3) * (0.1 * x * x + y * y) - pow(2 * x * x + y * y + z * z - 1, 3)));
}

Symbolic hunt_surface(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  return limited(-p[0] * (4 * pow(r2 - 13, 3) + 27 * square(3 * x * x + y * y - 4 * z * z - 12)));
}

Symbolic hyperbolic_torus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic base = x * x + y * y - z * z + square(p[1]) - square(p[2]);
  return limited(p[0] * (4 * square(p[1]) * (x * x - z * z) - square(base)));
}

Symbolic kampyle_of_eudoxus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (square(p[2]) * (pow(x, 4) - square(p[1] * x)) - (y * y + z * z)));
}

Symbolic klein_bottle(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  const Symbolic inner = r2 - 2 * y - 1;
  return limited(-p[0] * ((r2 + 2 * y - 1) * (square(inner) - 8 * z * z) + 16 * x * z * inner));
}

Symbolic kummer_surface_1(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 4) + pow(y, 4) + pow(z, 4) - x * x - y * y - z * z - square(x * y) -
                          square(x * z) - square(y * z) + 1));
}

Symbolic kummer_surface_2(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 4) + pow(y, 4) + pow(z, 4) + p[1] * (x * x + y * y + z * z) +
                          p[2] * (square(x * y) + square(x * z) + square(y * z)) + p[3] * x * y * z - 1));
}

Symbolic lemniscate_of_gerono(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 4) - x * x + y * y + z * z));
}

Symbolic mitre(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (4 * x * x * (x * x + y * y + z * z) - y * y * (1 - y * y - z * z)));
}

Symbolic nodal_cubic(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(y, 3) + pow(z, 3) - 6 * y * z));
}

Symbolic odd(const InternalCall& call) { return cushion(call); }

Symbolic ovals_of_cassini(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  return limited(-p[0] * (square(r2 + square(p[1])) - p[3] * square(p[1]) * (x * x + z * z) - square(p[2])));
}

Symbolic paraboloid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (x * x - y + z * z));
}

Symbolic parabolic_torus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic sum = square(p[1]) + square(p[2]);
  const Symbolic gap = square(p[1]) - square(p[2]);
  return limited(-p[0] * (square(x * x + y * y - z) - sum * (x * x - z) + gap * y * y + square(gap)));
}

Symbolic pillow(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (pow(x, 4) + pow(y, 4) + pow(z, 4) - x * x - y * y - z * z));
}

Symbolic piriform(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(p[0] * (pow(x, 4) - pow(x, 3) + y * y + z * z));
}

Symbolic quartic_paraboloid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 4) + pow(z, 4) - y));
}

Symbolic quartic_saddle(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (pow(x, 4) - pow(z, 4) - y));
}

Symbolic quartic_cylinder(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = x * x + z * z;
  return limited(-p[0] * (ring * y * y + square(p[2]) * ring - square(p[2] * p[1])));
}

Symbolic steiners_roman(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (square(x * y) + square(x * z) + square(y * z) + x * y * z));
}

Symbolic strophoid(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] *
                 ((p[2] - x) * (y * y + z * z) - square(p[3]) * p[1] * x * x - square(p[3]) * pow(x, 3)));
}

Symbolic quartic_torus(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic r2 = x * x + y * y + z * z;
  return limited(p[0] * (4 * square(p[1]) * (x * x + z * z) - square(r2 + square(p[1]) - square(p[2]))));
}

Symbolic torus_gumdrop(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  const Symbolic ring = y * y + z * z;
  return limited(-p[0] * (4 * (pow(x, 4) + square(ring)) + 17 * x * x * ring - 20 * (x * x + ring) + 17));
}

Symbolic umbrella(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (x * x - y * z * z));
}

Symbolic witch_of_agnesi(const InternalCall& call) {
  const auto& [x, y, z, p] = call.arguments;
  return limited(-p[0] * (p[1] * (y - 1) + (x * x + z * z) * y));
}

constexpr auto kAlgebraicFunctions = std::to_array<InternalFunction>({{4, 2, bicorn},
                                                                      {5, 2, bifolia},
                                                                      {8, 2, boy_surface},
                                                                      {11, 1, crossed_trough},
                                                                      {12, 1, cubic_saddle},
                                                                      {13, 1, cushion},
                                                                      {14, 1, devils_curve},
                                                                      {16, 6, dupin_cyclide},
                                                                      {18, 1, enneper},
                                                                      {20, 3, folium_surface},
                                                                      {22, 1, glob},
                                                                      {23, 1, heart},
                                                                      {30, 1, hunt_surface},
                                                                      {31, 3, hyperbolic_torus},
                                                                      {33, 3, kampyle_of_eudoxus},
                                                                      {35, 1, klein_bottle},
                                                                      {36, 1, kummer_surface_1},
                                                                      {37, 4, kummer_surface_2},
                                                                      {38, 1, lemniscate_of_gerono},
                                                                      {41, 1, mitre},
                                                                      {42, 1, nodal_cubic},
                                                                      {43, 1, odd},
                                                                      {44, 4, ovals_of_cassini},
                                                                      {45, 1, paraboloid},
                                                                      {46, 3, parabolic_torus},
                                                                      {48, 1, pillow},
                                                                      {49, 1, piriform},
                                                                      {54, 1, quartic_paraboloid},
                                                                      {55, 1, quartic_saddle},
                                                                      {56, 3, quartic_cylinder},
                                                                      {65, 1, steiners_roman},
                                                                      {66, 4, strophoid},
                                                                      {71, 3, quartic_torus},
                                                                      {72, 1, torus_gumdrop},
                                                                      {73, 1, umbrella},
                                                                      {74, 2, witch_of_agnesi}});

}  // namespace

std::span<const InternalFunction> algebraic_functions() { return kAlgebraicFunctions; }

}  // namespace glint::pov
