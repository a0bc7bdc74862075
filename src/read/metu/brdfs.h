/// @file
/// METU's BRDFs.
#pragma once

#include "read/markup/element.h"
#include "scene/shading/material.h"

namespace glint::metu {

/// What a Material says about its BRDF, which may be defined later in the file.
struct BrdfUse {
  std::size_t material;
  Element element;
};

/// Gives a material the BRDF that `definition` describes. `element` is the material's own. Throws InputError.
void apply_brdf(const Element& definition, const Element& element, Material& material);

/// Makes a texture give the colour of the highlight, whichever lobe the BRDF has made of that.
void set_highlight_texture(Bsdf& bsdf, std::int32_t texture);

}  // namespace glint::metu
