/// @file
/// Examples of every kind of texture, bump and lobe. A kind that has none does not compile.
#pragma once

#include "tests/support/random_scene.h"

namespace glint::test {

/// Calls `visit(Kind())` for each alternative of a variant.
template <typename Variant, std::size_t kIndex = 0, typename Visit>
void for_each_kind(const Visit& visit) {
  visit(std::variant_alternative_t<kIndex, Variant>());
  if constexpr (kIndex + 1 < std::variant_size_v<Variant>) for_each_kind<Variant, kIndex + 1>(visit);
}

/// Both add them to the scene, and return their indices. One of the textures needs Scene::corner_pigments,
/// and is left out unless the scene has those.
std::vector<std::int32_t> add_example_textures(Scene& scene, Rng& rng);
std::vector<std::int32_t> add_example_bumps(Scene& scene, Rng& rng);

/// Each has just one smooth lobe, which for a white pigment sends back less light than it gets.
std::vector<Bsdf> example_bsdfs();

}  // namespace glint::test
