/// @file
/// METU's textures, in the newer spelling and in the older.
#pragma once

#include <map>
#include <set>
#include <span>

#include "read/image_loader.h"
#include "read/metu/definitions.h"

namespace glint::metu {

/// A definition is judged only once something uses it. All of these throw InputError.
class TextureReader {
 public:
  TextureReader(const ReadContext& context, ImageLoader& images) : context_(context), images_(images) {}

  /// Takes an Image, a TextureMap or a Texture.
  void define(const Element& element);

  /// Starts to decode the textures' images, as far as they have been defined.
  void expect(std::span<const Reference> textures);

  /// The index of a material that is `material` with the textures on it.
  std::int32_t bind_textures(std::int32_t material, std::span<const Reference> textures);

  /// Whether any of them is an image.
  [[nodiscard]] bool need_coordinates(std::span<const Reference> textures) const;

  /// The index in Scene::images of the image that a light names, by its id or by its file.
  std::int32_t environment_of(const Element& light);

  /// Gives the scene the backdrop that a definition, or else a BackgroundTexture, asks for.
  void add_backdrop(const Element* setting);

  [[nodiscard]] bool has_texture_maps() const { return has_texture_maps_; }

 private:
  std::int32_t image_named_by(const Element& field, bool with_mipmaps = false);
  ImageSampler read_sampler(const Element& definition);
  Texture read_pattern(const Element& definition);
  Bump read_bump(const Element& definition, float factor);
  void apply(const Reference& reference, Material& material);

  const ReadContext& context_;
  ImageLoader& images_;
  Definitions image_names_, textures_;
  std::map<std::vector<std::int64_t>, std::int32_t> textured_;  ///< By the material and then its textures.
  std::set<std::int64_t> expected_;
  bool has_texture_maps_ = false;
};

}  // namespace glint::metu
