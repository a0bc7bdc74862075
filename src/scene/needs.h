/// @file
/// Which of the kernels' stages and columns a scene uses. It pays for no others.
#pragma once

#include "scene/scene.h"

namespace glint {

/// Stands in for Needs::material where Needs::plain_lobes holds, and is known to the compiler.
constexpr Material kPlainMaterial;

struct Needs {
  /// All the materials in one: a field has its default value unless some material changes it.
  Material material;
  std::array<bool, kSmoothLobeCount> smooth_lobes{};
  bool plain_lobes = false;  ///< They differ only in their colours, weights and exponents, and are one-sided.

  bool instances = false;
  bool smooth_normals = false;
  bool restrictions = false;  ///< Some object is cut, or hidden from some rays.
  bool motion = false;

  bool textures = false;
  bool mappings = false;
  bool bumps = false;
  bool mipmaps = false;
  bool pixel_places = false;    ///< Where in the picture each ray began.
  bool corner_weights = false;  ///< Where on its triangle a hit lies.

  bool delta_lobes = false;     ///< Some surface reflects or refracts.
  bool closed_glass = false;    ///< See TransmissionLobe::nests.
  bool free_sides = false;      ///< A new ray starts on whichever side of the flat surface it points to.
  bool cutoff_factors = false;  ///< Some ray's weight may be less than its throughput.
  bool facing = false;          ///< Some pattern depends on the normal or on the ray.
  bool environments = false;
  bool randomness = false;  ///< Some stage draws random numbers.

  [[nodiscard]] bool layers() const { return material.stacks != kNone; }
  [[nodiscard]] bool nesting() const { return material.bsdf.transmission.nests != 0; }
  [[nodiscard]] bool reflection_powers() const { return material.bsdf.reflection.power != 1; }

  /// Some surface lets shadow rays through.
  [[nodiscard]] bool filters() const { return material.bsdf.transmission.passes_shadow_rays != 0; }
  /// Some surface or layer shows what is behind its pigment.
  [[nodiscard]] bool clear_pigments() const { return nesting() || filters() || layers(); }

  static Needs of(const Scene& scene);
};

}  // namespace glint
