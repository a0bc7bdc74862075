/// @file
/// A hit's material, with its textures, bumps and layers worked out.
#pragma once

#include "tests/reference/intersect.h"
#include "tests/reference/lobes.h"

namespace glint::reference {

/// The material of a surface, or one of its layers.
struct Layer {
  Material material;  ///< Its pigment and its highlights have their textures' colours.
  Vec3d normal;       ///< Toward the ray.
  Vec3d weight = all_axes(1.0);
  Vec3d mirror{};
};

struct Surface {
  const Material& material;
  Vec3d point;
  Vec3d normal;  ///< Toward the ray.
  Vec3d offset;  ///< Toward the ray, too.
  std::vector<Layer> layers;
  Vec3d transmittance{};  ///< What the mirrors leave of `tint`.
  Vec3d tint{};           ///< What a shadow ray keeps.
};

/// A ray that goes through the surface goes from the index n1 to n2.
Surface surface_at(const Scene& scene, const Ray& ray, const Hit& hit, double n1 = 1, double n2 = 1);

inline Vec3d toward(Vec3d normal, const Ray& ray) {
  return dot(normal, ray.direction) > 0 ? -normal : normal;
}

/// What a pigment lets through.
inline Vec3d transmittance_of(const Pigment& pigment) {
  return widen(pigment.color) * pigment.filter + all_axes<double>(pigment.transmit);
}

}  // namespace glint::reference
