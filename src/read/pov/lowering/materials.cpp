#include "read/pov/lowering/materials.h"

#include <algorithm>

#include "read/pov/lowering/media.h"
#include "read/pov/lowering/quality.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

float bounded(double value) {
  return static_cast<float>(std::clamp(value, -limits::kNumber, limits::kNumber));
}

template <typename Lobe>
Lobe lower_highlight(const Finish& finish, double strength, double exponent) {
  if (strength <= 0) return {};
  return {.color = all_axes(bounded(strength)),
          .exponent = bounded(exponent),
          .metallic = bounded(std::max(finish.metallic, 0.0))};
}

ReflectionLobe lower_reflection(const Finish& finish, const Interior& interior) {
  const bool varies = finish.has_fresnel || finish.head_on_reflection != finish.reflection;
  if (!varies && largest(finish.reflection) <= 0) return {};
  ReflectionLobe lobe{.color = largest(finish.reflection) > 0 ? narrow(finish.reflection) : Color{},
                      .head_on = varies ? narrow(finish.head_on_reflection) : Color{},
                      .metallic = bounded(finish.reflection_metallic),
                      .conservation = finish.conserves_energy ? 1.0F : 0,
                      .power = bounded(1 / finish.reflection_exponent)};
  if (finish.has_fresnel) {
    lobe.fresnel = {.kind = Fresnel::kDielectric, .eta = bounded(finish.ior.value_or(interior.ior))};
  } else if (varies) {
    lobe.fresnel = {.kind = Fresnel::kPower, .exponent = bounded(finish.reflection_falloff)};
  }
  return lobe;
}

/// Light from behind is a factor on it, so it is then never quite 0.
double diffuse_weight(const Finish& finish) {
  return std::max(finish.diffuse, 1e-6 * std::abs(finish.diffuse_from_behind));
}

/// All but the transmission.
Bsdf lower_finish(const Finish& finish, const Interior& interior) {
  return {.diffuse = {.weight = bounded(diffuse_weight(finish)),
                      .brilliance = bounded(finish.brilliance),
                      .grain = finish.diffuse > 0 ? bounded(std::max(finish.crand, 0.0)) : 0},
          .blinn = lower_highlight<BlinnLobe>(finish, finish.specular,
                                              finish.roughness == 0 ? 0 : 1 / finish.roughness),
          .phong = lower_highlight<PhongLobe>(finish, finish.phong, finish.phong_size),
          .reflection = lower_reflection(finish, interior)};
}

std::size_t layers_in(const LayerStacks& stacks) {
  std::size_t count = 0;
  for (const LayerStack& stack : stacks) count += stack.layers.size();
  return count;
}

}  // namespace

const Finish& inner_finish(const Texture& texture) {
  const Texture* layer = &texture;
  while (!layer->finish.ior && layer->under) layer = layer->under.get();
  return layer->finish.ior ? layer->finish : texture.finish;
}

void MaterialLowerer::make_clear(Material& material, const Finish& finish, const Interior& interior) {
  if (quality_ < Quality::kLights) return;
  material.bsdf.transmission = TransmissionLobe::filter({}, bounded(refraction_at(finish, quality_)));
  material.bsdf.transmission.caustics = bounded(finish.caustics.value_or(interior.caustics));
  if (const std::optional<Medium> medium = lower_interior(interior)) material.medium = table.intern(*medium);
}

Material MaterialLowerer::lower_layer(const Texture& layer, const PatternSpace& outer,
                                      const ObjectTraits& object) {
  if (quality_ >= Quality::kMirrors) return lower_whole_layer(layer, outer, object);
  return lower_whole_layer(at_quality(layer, quality_), outer, object);
}

Material MaterialLowerer::lower_whole_layer(const Texture& layer, const PatternSpace& outer,
                                            const ObjectTraits& object) {
  const auto& [pigment, finish] = std::tie(layer.pigment, layer.finish);
  for (const Shared<Unsupported>* unsupported :
       {&layer.unsupported, &pigment.unsupported, &finish.unsupported})
    patterns.check(*unsupported);
  const bool is_plain = !pigment.spec || pigment.spec->kind == PatternSpec::kPlain;
  const auto [texture, filters] =
      is_plain ? LoweredPigment{kNone, may_be_clear(pigment)} : patterns.pigment(pigment, outer);
  Material material{.pigment = lower_color(pigment.color),
                    .texture = texture,
                    .ambient = narrow(finish.ambient),
                    .emission = narrow(finish.emission) * kWhiteLevel,
                    .bsdf = lower_finish(finish, object.interior),
                    .two_sided = object.is_two_sided || finish.diffuse_from_behind != 0 ? 1 : 0,
                    .backlight = object.is_two_sided || finish.diffuse_from_behind == 0
                                     ? 0
                                     : bounded(finish.diffuse_from_behind / diffuse_weight(finish)),
                    .film = finish.film.amount > 0 ? finish.film : ThinFilm{},
                    .bump = layer.normal ? patterns.normal(*layer.normal, outer) : kNone};
  if (filters) make_clear(material, finish, object.interior);
  if (pigment.spec) material.quick_color = pigment.spec->quick_color.value_or(material.quick_color);
  return material;
}

/// Entries that are one declared texture share their stacks.
void MaterialLowerer::add_mapped_stacks(const Pigment& pattern, const PatternSpace& outer,
                                        const ObjectTraits& object, const LayerStack& above,
                                        LayerStacks& stacks) {
  patterns.check(pattern.unsupported);
  const Location where = patterns.usage().object;
  if (!pattern.spec || !pattern.spec->map || !pattern.spec->map->holds<Shared<Texture>>() ||
      pattern.spec->kind == PatternSpec::kPlain)
    fail(where, "this object's patterned texture needs a pattern and a texture_map");
  const auto& stops = pattern.spec->map->stops;
  const auto texture_at = [&](std::size_t i) { return std::get<Shared<Texture>>(stops[i].value).get(); };
  for (std::size_t i = 0; i < stops.size(); ++i) {
    std::vector<float> shares;
    float weight = 0;
    float total = 0;
    for (std::size_t j = 0; j < stops.size(); ++j) {
      shares.push_back(texture_at(j) == texture_at(i) ? 1 : 0);
      weight += shares[j] * stops[j].at;
      total += stops[j].at;
    }
    if (std::ranges::find(shares, 1) != shares.begin() + static_cast<std::ptrdiff_t>(i)) continue;
    LayerStack stack = above;
    if (pattern.spec->kind == PatternSpec::kAverage) {
      stack.weight *= total != 0 ? weight / total : 0;
    } else {
      stack.shares.push_back(patterns.share_in_map(pattern, shares, outer));
    }
    add_stacks(*texture_at(i), outer.into(pattern, where), object, stack, stacks);
  }
}

void MaterialLowerer::add_stacks(const Texture& texture, const PatternSpace& outer,
                                 const ObjectTraits& object, const LayerStack& above, LayerStacks& stacks) {
  if (texture.is_mapped) return add_mapped_stacks(texture.pigment, outer, object, above, stacks);
  add_layer(lower_layer(texture, outer, object), texture.under.get(), outer, object, above, stacks);
}

void MaterialLowerer::add_layer(Material layer, const Texture* under, const PatternSpace& outer,
                                const ObjectTraits& object, LayerStack stack, LayerStacks& stacks) {
  if (layers_in(stacks) + stack.layers.size() >= limits::kLayers)
    fail_unsupported(patterns.usage().object,
                     "this object's texture is past the limit of {} layers, with those of its maps",
                     limits::kLayers);
  const bool is_clear = std::exchange(layer.bsdf.transmission, {}).is_used();
  layer.medium = kNone;
  stack.layers.push_back(table.intern(layer));
  if (is_clear && under != nullptr) return add_stacks(*under, outer, object, stack, stacks);
  stack.is_clear = is_clear;
  stacks.push_back(std::move(stack));
}

Material MaterialLowerer::lower(const Texture& texture, const PatternSpace& outer,
                                const ObjectTraits& object) {
  if (quality_ < Quality::kLights && texture.under) return lower(*texture.under, outer, object);
  if (!texture.is_mapped && !texture.under) return lower_layer(texture, outer, object);
  LayerStacks stacks;
  add_stacks(texture, outer, object, {}, stacks);
  return layered(std::move(stacks), inner_finish(texture), object.interior);
}

Material MaterialLowerer::lower_shares(std::span<const TextureShare> parts, const ObjectTraits& object) {
  LayerStacks stacks;
  for (const auto& [texture, space, share] : parts)
    add_stacks(*texture, space, object, {.shares = {share}}, stacks);
  return layered(std::move(stacks), inner_finish(*parts[0].texture), object.interior);
}

Material MaterialLowerer::layered(LayerStacks stacks, const Finish& inner, const Interior& interior) {
  Material material{.bsdf = {.diffuse = {0}},
                    .stacks = static_cast<std::int32_t>(scene_.layer_stacks.size())};
  if (std::ranges::any_of(stacks, &LayerStack::is_clear)) make_clear(material, inner, interior);
  scene_.layer_stacks.push_back(std::move(stacks));
  return material;
}

Material MaterialLowerer::lower_blended(const Texture& texture, bool is_clear, const ObjectTraits& object) {
  if (corner_texture_ == kNone) corner_texture_ = add_texture(scene_, CornerPigments{});
  return with_pigment(texture, {corner_texture_, is_clear}, object);
}

Material MaterialLowerer::with_pigment(const Texture& texture, const LoweredPigment& pigment,
                                       const ObjectTraits& object) {
  Material material = lower_layer(texture, {}, object);
  material.texture = pigment.texture;
  if (pigment.is_clear) make_clear(material, texture.finish, object.interior);
  return material;
}

}  // namespace glint::pov
