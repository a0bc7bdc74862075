#include "read/metu/textures.h"

#include <algorithm>

#include "base/text.h"
#include "read/lowering.h"
#include "read/metu/brdfs.h"
#include "read/metu/fields.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

bool is_older(const Element& definition) { return definition.name == "Texture"; }

std::string_view type_of(const Element& definition) {
  if (!is_older(definition)) return choice(definition, "type", {"image", "perlin", "checkerboard"});
  return equal_ignoring_case(definition.child("ImageName").phrase().text, "perlin") ? "perlin" : "image";
}

std::string_view decal_mode_of(const Element& definition) {
  return child_choice(definition, "DecalMode",
                      {"replace_kd", "blend_kd", "replace_ks", "replace_all", "replace_background",
                       "replace_normal", "bump_normal"});
}

Noise read_noise(const Element& definition) {
  Noise noise{.scale = number_or(definition, "NoiseScale", number_or(definition, "ScalingFactor", 1))};
  noise.folds = child_choice(definition, "NoiseConversion", {"linear", "absval"}) == "absval" ||
                child_choice(definition, "Appearance", {"patch", "vein", "repeat", "clamp"}) == "vein";
  if (const Element* const field = definition.find_filled("NumOctaves")) {
    const std::int64_t octaves = field->word().whole_number();
    if (octaves < 1 || octaves > limits::kOctaves)
      fail(field->location, "<NumOctaves> must be from 1 to the limit of {}", limits::kOctaves);
    noise.octaves = static_cast<int>(octaves);
  }
  return noise;
}

Texture read_checker(Scene& scene, const Element& definition) {
  const auto pigment = [&](std::string_view name, float otherwise) {
    const Element* const field = definition.find_filled(name);
    return Pigment{field != nullptr ? narrow(field->vector()) : all_axes(otherwise)};
  };
  const Transform placing =
      Transform::scaling(all_axes(1.0 / number_or(definition, "Scale", 1)))
          .then(Transform::translation(all_axes<double>(-number_or(definition, "Offset", 0))));
  if (!placing.is_invertible())
    fail(definition.location, "the <Scale> of the checks is zero, or too far from 1");
  return Checker{add_frame(scene, placing), add_texture(scene, pigment("WhiteColor", 1)),
                 add_texture(scene, pigment("BlackColor", 0)), true};
}

}  // namespace

void TextureReader::define(const Element& element) {
  (element.name == "Image" ? image_names_ : textures_).add(element);
  has_texture_maps_ = has_texture_maps_ || element.name == "TextureMap";
}

void TextureReader::expect(std::span<const Reference> textures) {
  for (const Reference& reference : textures) {
    const Element* const definition = textures_.find(reference.number);
    if (definition == nullptr || !expected_.insert(reference.number).second) continue;
    try {
      if (type_of(*definition) == "image") read_sampler(*definition);
    } catch (const InputError&) {
      continue;  // If the rest of the file does not mend it, bind_textures() reports it.
    }
  }
}

std::int32_t TextureReader::image_named_by(const Element& field, bool with_mipmaps) {
  return images_.request(image_names_.at(reference_to(field.word()), "image").phrase(), with_mipmaps);
}

std::int32_t TextureReader::environment_of(const Element& light) {
  const Element* const name = light.find_filled("EnvMapName");
  return name != nullptr ? images_.request(name->phrase()) : image_named_by(light.child("ImageId"));
}

ImageSampler TextureReader::read_sampler(const Element& definition) {
  const std::string_view filter =
      child_choice(definition, "Interpolation", {"nearest", "bilinear", "trilinear"});
  const Element* const normalizer = definition.find_filled("Normalizer");
  const Element* const name = definition.find_filled("ImageName");
  const bool with_mipmaps = filter == "trilinear";
  return {.image = name != nullptr ? images_.request(name->phrase(), with_mipmaps)
                                   : image_named_by(definition.child("ImageId"), with_mipmaps),
          .filter = with_mipmaps ? ImageSampler::kTrilinear
                                 : (filter == "bilinear" ? ImageSampler::kBilinear : ImageSampler::kNearest),
          .repeats = child_choice(definition, "Appearance", {"repeat", "clamp"}) == "repeat",
          .scale = 1 / (normalizer != nullptr ? static_cast<float>(above_zero(*normalizer)) : kWhiteLevel),
          .gamma = has_flag(definition, "degamma") ? kDisplayGamma : 1};
}

Texture TextureReader::read_pattern(const Element& definition) {
  const std::string_view type = type_of(definition);
  if (type == "perlin") return read_noise(definition);
  if (type == "checkerboard") return read_checker(context_.scene, definition);
  return ImageMap{read_sampler(definition)};
}

Bump TextureReader::read_bump(const Element& definition, float factor) {
  constexpr float kStep = 0.001F;
  if (type_of(definition) == "image") return ImageBump{{read_sampler(definition)}, all_axes(factor / 3)};
  const PigmentPattern heights{add_texture(context_.scene, read_pattern(definition)), all_axes(1 / 3.0F)};
  return SolidBump{heights, factor, kStep, SolidBump::kForward};
}

void TextureReader::apply(const Reference& reference, Material& material) {
  Scene& scene = context_.scene;
  const Element& definition = textures_.at(reference, "texture");
  const std::string_view mode = decal_mode_of(definition);
  if (mode == "replace_background") {
    return context_.diagnostics.warn(
        reference.location,
        fmt::format("texture {} is the background, and does nothing on an object", reference.number));
  }
  if (mode == "bump_normal") {
    material.bump = add_bump(scene, read_bump(definition, number_or(definition, "BumpFactor", 1)));
    return;
  }
  if (has_flag(definition, "bumpmap")) {
    const Attribute* const factor = definition.find_attribute("bumpmapMultiplier");
    material.bump = add_bump(
        scene, read_bump(definition, factor != nullptr ? static_cast<float>(factor->word().number()) : 1));
  }
  Texture pattern = read_pattern(definition);
  auto* const image = std::get_if<ImageMap>(&pattern);
  if (image != nullptr && is_listed(mode, "replace_all replace_normal"))
    image->sampler.scale = 1 / kWhiteLevel;
  const std::int32_t texture = add_texture(scene, pattern);
  if (mode == "replace_normal") {
    if (image == nullptr)
      fail(definition.location, "replace_normal needs an image: a pattern makes bumps with bump_normal");
    material.bump = add_bump(scene, NormalMap{texture});
  } else if (mode == "replace_all") {
    material = {.texture = texture, .emission = all_axes(kWhiteLevel), .bsdf = {.diffuse = {0}}};
  } else if (mode == "replace_ks") {
    set_highlight_texture(material.bsdf, texture);
  } else if (mode == "blend_kd") {
    const std::int32_t own =
        material.texture != kNone ? material.texture : add_texture(scene, material.pigment);
    material.texture = add_texture(scene, Mix{.stops = {{0.5F, own}, {0.5F, texture}}});
  } else {
    material.texture = texture;
  }
}

std::int32_t TextureReader::bind_textures(std::int32_t material, std::span<const Reference> textures) {
  std::vector<std::int64_t> key{material};
  for (const Reference& reference : textures) key.push_back(reference.number);
  // A fault is then reported once, not for each object.
  const auto [known, is_new] = textured_.try_emplace(key, material);
  if (!is_new) return known->second;
  std::vector<Material>& materials = context_.scene.materials;
  Material textured = materials[material];
  for (const Reference& reference : textures) {
    // replace_all hides any further texture.
    if (is_zero(textured.emission)) apply(reference, textured);
  }
  materials.push_back(textured);
  return known->second = static_cast<std::int32_t>(materials.size() - 1);
}

bool TextureReader::need_coordinates(std::span<const Reference> textures) const {
  return std::ranges::any_of(textures, [&](const Reference& reference) {
    const Element& definition = textures_.at(reference, "texture");
    return type_of(definition) == "image" && decal_mode_of(definition) != "replace_background";
  });
}

void TextureReader::add_backdrop(const Element* setting) {
  std::optional<ImageSampler>& backdrop = context_.scene.backdrop;
  for (const Element& definition : textures_.all()) {
    const Element* const mode = definition.find("DecalMode");
    if (mode == nullptr || !equal_ignoring_case(mode->phrase().text, "replace_background")) continue;
    if (type_of(definition) != "image") fail(definition.location, "replace_background needs an image");
    if (backdrop) {
      context_.diagnostics.warn(definition.location,
                                "an earlier texture is the background already; this one is ignored");
    } else {
      backdrop = read_sampler(definition);
    }
  }
  if (!backdrop && setting != nullptr) backdrop = ImageSampler{images_.request(setting->phrase())};
  if (backdrop) backdrop->scale = 1;
}

}  // namespace glint::metu
