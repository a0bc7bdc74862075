/// @file
/// Turns textures, with their layers and their maps, into the scene's materials.
#pragma once

#include "read/material_table.h"
#include "read/pov/lowering/patterns.h"

namespace glint::pov {

/// What an object adds to its texture.
struct ObjectTraits {
  const Interior& interior;
  bool is_two_sided;
};

struct PlacedTexture {
  const Texture* texture;
  Transform space;
};

struct TextureShare {
  const Texture* texture;
  PatternSpace space;
  std::int32_t share;  ///< In Scene::textures. Its grey is the weight.
};

/// All throw InputError.
class MaterialLowerer {
 public:
  MaterialLowerer(const ReadContext& context, std::function<std::int32_t(const Node&)> add_inside)
      : patterns(context, std::move(add_inside)),
        table(context.scene),
        scene_(context.scene),
        quality_(context.options.pov_quality()) {}

  /// `outer` leads to the texture's coordinates.
  Material lower(const Texture& texture, const PatternSpace& outer, const ObjectTraits& object);

  /// The sum of several, of which there must be one.
  Material lower_shares(std::span<const TextureShare> parts, const ObjectTraits& object);

  /// A plain texture whose pigment comes from the corners of triangles. `is_clear` says whether any is.
  Material lower_blended(const Texture& texture, bool is_clear, const ObjectTraits& object);

  /// `placing` leads from the blob's coordinates, and `usual` is for the components that have no texture.
  Material lower_blob(const TexturedBlob& blob, const Transform& placing, const PlacedTexture& usual,
                      const ObjectTraits& object);

  PatternLowerer patterns;
  MaterialTable table;

 private:
  void make_clear(Material& material, const Finish& finish, const Interior& interior);
  Material with_pigment(const Texture& texture, const LoweredPigment& pigment, const ObjectTraits& object);
  Material layered(LayerStacks stacks, const Finish& inner, const Interior& interior);
  LoweredPigment blend_pigments(BlobBlend blend, std::span<const PlacedTexture> textures,
                                std::span<const std::size_t> members);
  void add_layer(Material layer, const Texture* under, const PatternSpace& outer, const ObjectTraits& object,
                 LayerStack stack, LayerStacks& stacks);
  Material lower_layer(const Texture& layer, const PatternSpace& outer, const ObjectTraits& object);
  Material lower_whole_layer(const Texture& layer, const PatternSpace& outer, const ObjectTraits& object);
  void add_stacks(const Texture& texture, const PatternSpace& outer, const ObjectTraits& object,
                  const LayerStack& above, LayerStacks& stacks);
  void add_mapped_stacks(const Pigment& pattern, const PatternSpace& outer, const ObjectTraits& object,
                         const LayerStack& above, LayerStacks& stacks);

  Scene& scene_;
  int quality_;
  std::int32_t corner_texture_ = kNone;
};

/// The finish that stands for the texture's inside, in scenes that give a finish an `ior`.
const Finish& inner_finish(const Texture& texture);

}  // namespace glint::pov
