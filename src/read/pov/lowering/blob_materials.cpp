// A blob shows the textures of its components by the sizes of their fields. Thousands may differ in their
// pigments, so those that differ in nothing else are one layer.
#include <algorithm>

#include "read/pov/lowering/materials.h"
#include "read/pov/lowering/quality.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

bool is_pigment_and_finish(const Texture& texture) {
  return !texture.normal && !texture.under && !texture.is_mapped && !texture.unsupported;
}

bool share_a_layer(const PlacedTexture& a, const PlacedTexture& b) {
  if (is_pigment_and_finish(*a.texture) && is_pigment_and_finish(*b.texture))
    return a.texture->finish == b.texture->finish;
  return *a.texture == *b.texture && a.space == b.space;
}

/// The numbers of the components in each.
std::vector<std::vector<std::size_t>> group_by_layer(std::span<const PlacedTexture> textures,
                                                     Location where) {
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < textures.size(); ++i) {
    const auto group = std::ranges::find_if(
        groups, [&](const auto& members) { return share_a_layer(textures[members[0]], textures[i]); });
    (group != groups.end() ? *group : groups.emplace_back()).push_back(i);
    if (groups.size() > limits::kLayers)
      fail_unsupported(where,
                       "this blob is past the limit of {} textures that differ in more than their pigments",
                       limits::kLayers);
  }
  return groups;
}

}  // namespace

LoweredPigment MaterialLowerer::blend_pigments(BlobBlend blend, std::span<const PlacedTexture> textures,
                                               std::span<const std::size_t> members) {
  blend.textures.assign(textures.size(), kNone);
  bool is_clear = false;
  for (const std::size_t i : members) {
    const LoweredPigment own =
        patterns.pigment(at_quality(textures[i].texture->pigment, quality_), {{}, textures[i].space});
    blend.textures[i] = own.texture;
    is_clear = is_clear || own.is_clear;
  }
  return {add_texture(scene_, blend), is_clear};
}

Material MaterialLowerer::lower_blob(const TexturedBlob& blob, const Transform& placing,
                                     const PlacedTexture& usual, const ObjectTraits& object) {
  std::vector<PlacedTexture> textures;
  textures.reserve(blob.textures.size());
  for (const Shared<Texture>& own : blob.textures)
    textures.push_back(own ? PlacedTexture{own.get(), placing} : usual);
  const std::vector<std::vector<std::size_t>> groups = group_by_layer(textures, patterns.usage().object);
  BlobBlend blend{Frame::of(placing), blob.shape.field};
  const std::array shades{add_texture(scene_, glint::Pigment{}),
                          add_texture(scene_, glint::Pigment{all_axes(1.0F)})};
  LayerStacks stacks;
  for (const std::vector<std::size_t>& members : groups) {
    blend.textures.assign(textures.size(), shades[0]);
    for (const std::size_t i : members) blend.textures[i] = shades[1];
    const LayerStack stack{.shares = {add_texture(scene_, blend)}};
    const auto& [texture, space] = textures[members[0]];
    if (!is_pigment_and_finish(*texture)) {
      add_stacks(*texture, {{}, space}, object, stack, stacks);
      continue;
    }
    const Material layer =
        with_pigment({.finish = texture->finish}, blend_pigments(blend, textures, members), object);
    if (groups.size() == 1) return layer;
    add_layer(layer, nullptr, {}, object, stack, stacks);
  }
  return layered(std::move(stacks), inner_finish(*usual.texture), object.interior);
}

}  // namespace glint::pov
