/// @file
/// Evaluates any of the scene's textures.
#pragma once

#include "kernels/all_textures.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline Pigments evaluate_texture(const Scene& scene, std::int32_t texture, Mask lanes,
                                 const TextureContext& context) {
  assert(texture >= 0 && texture < std::ssize(scene.textures));
  if (none(lanes)) return opaque(black());
  return std::visit([&](const auto& kind) HWY_ATTR { return evaluate(scene, kind, lanes, context); },
                    scene.textures[texture]);
}

/// `constant`, but for the lanes that name a texture. `context()` is called only if there are any.
template <typename GetContext>
HWY_INLINE Pigments textured(const Scene& scene, Pigments constant, Int texture, Mask lanes,
                             const GetContext& context) {
  Column<std::int32_t> textures;
  store(textures, 0, texture);
  for_each_value(textures, 0, lanes & is_set(textures, 0), [&](std::int32_t one, Mask same) GLINT_INLINED {
    constant = select(same, evaluate_texture(scene, one, same, context()), constant);
  });
  return constant;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
