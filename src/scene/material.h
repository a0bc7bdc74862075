/// @file
/// How a surface answers to light. Readers fold each format's pigments and finishes into these terms.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scene/vec3.h"

namespace glint {

/// Stands where an index is absent.
constexpr std::int32_t kNone = -1;

/// A ray forgets the outermost filtering solid when it is inside more than this many.
constexpr std::size_t kDeepestNesting = 8;

/// color · cosine^exponent, for the cosine that the highlight's model names.
struct Highlight {
  Color color{};
  float exponent = 1;

  bool operator==(const Highlight&) const = default;
};

/// How the light that a surface does not scatter is shared between the mirror ray and the refracted one.
enum class Optics : std::int32_t {
  kOpaque,      ///< The mirror ray, scaled by `mirror`.
  kConductor,   ///< The same, also scaled by a metal's Fresnel term.
  kDielectric,  ///< Both rays, by Fresnel's equations, with air outside. The inside absorbs and is unlit.
  kFilter,      ///< Both rays in fixed shares. Each ray remembers the solids that it is inside.
};

/// Unit cubes that take two materials in turn.
struct Checker {
  std::int32_t frame = kNone;  ///< kNone for a material with no checker.
  std::int32_t even = 0;       ///< Both come earlier in Scene::materials than the checker does.
  std::int32_t odd = 0;

  bool operator==(const Checker&) const = default;
};

/// An image that scales `diffuse` and `pigment`.
struct ImageMap {
  std::int32_t texture = kNone;
  /// Unit vectors that wrap the image round a sphere. While they are zero it follows a triangle's sides.
  Vec3f pole{};
  Vec3f equator{};

  bool operator==(const ImageMap&) const = default;
};

struct Material {
  Color pigment{};  ///< The plain colour, which a quick render shows.
  Color ambient{};
  Color diffuse{};
  Highlight blinn;     ///< From the normal and the halfway vector.
  Highlight phong;     ///< From the mirror direction and the light.
  Color metal_tint{};  ///< Highlights are scaled by 1 + this, which fades at grazing angles.

  Optics optics = Optics::kOpaque;
  Color mirror{};
  float refraction_index = 1;  ///< A conductor's or a dielectric's. A filter's belongs to its solid.
  float absorption_index = 0;  ///< A conductor's k.
  Color absorption{};          ///< Per unit of distance inside a dielectric.
  Color passage{};             ///< The share of a shadow ray that crosses a filter.
  float refraction = 1;        ///< A filter's refracted ray is scaled by this, besides `passage`.

  Checker checker;
  ImageMap image;

  bool operator==(const Material&) const = default;
};

struct Texture {
  int width = 0;
  int height = 0;
  std::vector<std::int32_t> texels;  ///< 0x00BBGGRR, top row first: one gather fetches all three channels.

  static Texture of(int width, int height, std::span<const std::uint8_t> rgb) {
    Texture texture{width, height, std::vector<std::int32_t>(rgb.size() / 3)};
    for (std::size_t i = 0; i < texture.texels.size(); ++i) {
      texture.texels[i] = rgb[3 * i] | rgb[3 * i + 1] << 8 | rgb[3 * i + 2] << 16;
    }
    return texture;
  }

  bool operator==(const Texture&) const = default;
};

}  // namespace glint
