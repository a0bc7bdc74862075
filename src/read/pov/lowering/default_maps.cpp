#include "read/pov/lowering/default_maps.h"

namespace glint::pov {
namespace {

BlendMap map_of(std::initializer_list<std::array<float, 4>> rows) {
  BlendMap map;
  for (const auto& [at, red, green, blue] : rows) map.stops.push_back({at, Rgbft{{red, green, blue}}});
  return map;
}

}  // namespace

BlendMap default_color_map(const Pattern::Kind& kind) {
  if (std::holds_alternative<Checks>(kind)) return map_of({{0, 0, 0, 1}, {1, 0, 1, 0}});
  if (std::holds_alternative<Hexagon>(kind)) return map_of({{0, 0, 0, 1}, {1, 0, 1, 0}, {2, 1, 0, 0}});
  if (std::holds_alternative<Squares>(kind) || std::holds_alternative<Triangles>(kind) ||
      std::holds_alternative<Pyramids>(kind))
    return map_of({{0, 1, 0, 0}, {1, 0, 1, 0}, {2, 0, 0, 1}, {3, 1, 1, 0}, {4, 0, 1, 1}, {5, 1, 0, 1}});
  if (std::holds_alternative<Brick>(kind)) return map_of({{0, 0.5, 0.5, 0.5}, {1, 0.6, 0.15, 0.15}});
  if (std::holds_alternative<Wood>(kind))
    return map_of({{0.6, 0.666, 0.312, 0.2}, {0.6, 0.4, 0.1333, 0.066}});
  if (std::holds_alternative<Marble>(kind))
    return map_of({{0, 0.9, 0.8, 0.8}, {0.9, 0.9, 0.08, 0.08}, {0.9, 0, 0, 0}});
  if (std::holds_alternative<Radial>(kind))
    return map_of({{0, 0, 1, 1}, {0.333, 1, 1, 0}, {0.666, 1, 0, 1}, {1, 0, 1, 1}});
  if (std::holds_alternative<Bozo>(kind))
    return map_of(
        {{0.4, 1, 1, 1}, {0.4, 0, 1, 0}, {0.6, 0, 1, 0}, {0.6, 0, 0, 1}, {0.8, 0, 0, 1}, {0.8, 1, 0, 0}});
  if (std::holds_alternative<Agate>(kind)) {
    return map_of({{0, 1, 1, 1},
                   {0.5, 0.95, 0.75, 0.5},
                   {0.5, 0.9, 0.7, 0.5},
                   {0.6, 0.9, 0.7, 0.4},
                   {0.6, 1, 0.7, 0.4},
                   {1, 0.6, 0.3, 0}});
  }
  if (const auto* const fractal = std::get_if<Fractal>(&kind); fractal != nullptr &&
                                                               fractal->formula == Fractal::kPower &&
                                                               fractal->exponent == 2 && !fractal->is_julia)
    return map_of({{0.001, 0, 0, 0}, {0.001, 0, 1, 1}, {0.012, 1, 1, 0}, {0.015, 1, 0, 1}, {0.1, 0, 1, 1}});
  return map_of({{0, 0, 0, 0}, {1, 1, 1, 1}});
}

}  // namespace glint::pov
