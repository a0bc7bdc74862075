/// @file
/// What an MTL file says of each material.
#pragma once

#include <map>

#include "read/mesh/mtl_map.h"

namespace glint::obj {

/// What the file leaves out is unset.
struct MaterialSpec {
  std::optional<Color> diffuse, specular, emission, transmittance;  ///< Kd, Ks, Ke and Tf.
  std::optional<double> exponent, refraction_index, illumination;   ///< Ns, Ni and illum.
  std::optional<double> dissolve, transparency;                     ///< d and Tr.
  std::optional<MapStatement> diffuse_map, dissolve_map;
};

using MaterialSpecs = std::map<std::string, MaterialSpec, std::less<>>;

/// Adds the file's materials. Throws InputError.
void parse_mtl(std::string_view bytes, std::uint32_t file, Diagnostics& diagnostics, MaterialSpecs& specs);

}  // namespace glint::obj
