/// @file
/// Which of the kernels' stages and columns a scene uses. It pays for no others.
#pragma once

#include "scene/scene.h"

namespace glint {

struct Needs {
  bool instances = false;
  bool smooth_normals = false;
  bool textures = false;
  bool highlight_textures = false;
  bool restrictions = false;  ///< Some object is cut, or hidden from some rays.
  bool mappings = false;
  bool bumps = false;
  bool mipmaps = false;
  bool pixel_places = false;    ///< Where in the picture each ray began.
  bool corner_weights = false;  ///< Where on its triangle a hit lies.
  bool emission = false;
  bool blinn = false;
  bool phong = false;
  bool brdfs = false;  ///< Other than the original Blinn-Phong.
  bool environments = false;
  bool brilliance = false;
  bool two_sided = false;
  bool grain = false;
  bool layers = false;
  bool fog = false;
  bool clear_pigments = false;  ///< Some surface or layer shows what is behind it.
  bool fresnel_term = false;
  bool interiors = false;
  bool free_sides = false;  ///< A new ray starts on whichever side of the flat surface it points to.
  bool metallic = false;
  bool scattering = false;  ///< Some surface reflects or refracts.
  bool fresnel = false;     ///< Some surface is a conductor or a dielectric.
  bool dielectrics = false;
  bool filters = false;    ///< Some surface lets shadow rays through.
  bool dissolves = false;  ///< There are filters, and Conventions::transmit_is_dissolve.
  bool roughness = false;
  bool motion = false;
  bool randomness = false;  ///< Some stage draws random numbers.

  static Needs of(const Scene& scene);
};

}  // namespace glint
