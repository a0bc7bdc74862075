#include "read/pov/materials.h"

#include <algorithm>

#include "scene/limits.h"

namespace glint::pov {
namespace {

float bounded(double value) {
  return static_cast<float>(std::clamp(value, -limits::kNumber, limits::kNumber));
}

Highlight highlight(double strength, double exponent) {
  return strength > 0 ? Highlight{all_axes(bounded(strength)), bounded(exponent)} : Highlight{};
}

Sheen lower_sheen(const Finish& finish) {
  const bool varies = finish.has_fresnel || finish.head_on_reflection != finish.reflection;
  if (!varies && is_zero(finish.reflection)) return {};
  return {.kind = !varies ? Sheen::kConstant : (finish.has_fresnel ? Sheen::kFresnel : Sheen::kFalloff),
          .head_on = varies ? narrow(finish.head_on_reflection) : Color{},
          .falloff = varies ? bounded(finish.reflection_falloff) : 1,
          .metallic = bounded(finish.reflection_metallic),
          .conservation = finish.conserves_energy ? 1.0F : 0};
}

glint::Interior lower_interior(const Interior& interior, const Finish& finish) {
  const float caustics = bounded(finish.caustics.value_or(interior.caustics));
  if (interior.fade_distance <= 0) return {.caustics = caustics};
  return {bounded(interior.fade_distance), bounded(interior.fade_power), narrow(interior.fade_color),
          caustics};
}

std::size_t layers_in(const Coating& coating) {
  std::size_t count = 0;
  for (const Stack& stack : coating) count += stack.layers.size();
  return count;
}

}  // namespace

const Finish& inner_finish(const Texture& texture) {
  const Texture* layer = &texture;
  while (!layer->finish.ior && layer->under) layer = layer->under.get();
  return layer->finish.ior ? layer->finish : texture.finish;
}

Material MaterialLowerer::lower_layer(const Texture& layer, const PatternSpace& outer,
                                      const ObjectTraits& object) {
  const auto& [pigment, finish] = std::tie(layer.pigment, layer.finish);
  for (const Shared<Lack>* lack : {&layer.lack, &pigment.lack, &finish.lack}) patterns.check(*lack);
  const bool is_plain = !pigment.design || pigment.design->kind == Design::kPlain;
  const auto [texture, filters] =
      is_plain ? LoweredPigment{kNone, may_be_clear(pigment)} : patterns.pigment(pigment, outer);
  Material material{
      .pigment = lower_color(pigment.color),
      .texture = texture,
      .reflectance = {.ambient = narrow(finish.ambient),
                      .glow = narrow(finish.emission) * kWhiteLevel,
                      .diffuse = bounded(std::max(finish.diffuse, 0.0)),
                      .blinn = highlight(finish.specular, finish.roughness == 0 ? 0 : 1 / finish.roughness),
                      .phong = highlight(finish.phong, finish.phong_size),
                      .metallic = bounded(std::max(finish.metallic, 0.0)),
                      .brilliance = bounded(finish.brilliance),
                      .grain = finish.diffuse > 0 ? bounded(std::max(finish.crand, 0.0)) : 0,
                      .two_sided = object.is_two_sided ? 1 : 0},
      .optics = {.kind = filters ? Optics::kFilter : Optics::kOpaque,
                 .mirror = largest(finish.reflection) > 0 ? narrow(finish.reflection) : Color{},
                 .refraction_index =
                     finish.has_fresnel ? bounded(finish.ior.value_or(object.interior.ior)) : 1,
                 .refraction = bounded(finish.refraction),
                 .sheen = lower_sheen(finish),
                 .interior = filters ? lower_interior(object.interior, finish) : glint::Interior{}},
      .bend = layer.normal ? patterns.normal(*layer.normal, outer) : kNone};
  if (pigment.design) material.quick_color = pigment.design->quick_color.value_or(material.quick_color);
  return material;
}

/// Entries that are one declared texture share their stacks.
void MaterialLowerer::add_mapped_stacks(const Pigment& pattern, const PatternSpace& outer,
                                        const ObjectTraits& object, const Stack& above, Coating& coating) {
  patterns.check(pattern.lack);
  const Location where = patterns.usage().object;
  if (!pattern.design || !pattern.design->map || !pattern.design->map->holds<Shared<Texture>>() ||
      pattern.design->kind == Design::kPlain)
    fail(where, "this object's patterned texture needs a pattern and a texture_map");
  const auto& stops = pattern.design->map->stops;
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
    Stack stack = above;
    if (pattern.design->kind == Design::kAverage) {
      stack.weight *= total != 0 ? weight / total : 0;
    } else {
      stack.shares.push_back(patterns.share_in_map(pattern, shares, outer));
    }
    add_stacks(*texture_at(i), outer.into(pattern, where), object, stack, coating);
  }
}

void MaterialLowerer::add_stacks(const Texture& texture, const PatternSpace& outer,
                                 const ObjectTraits& object, const Stack& above, Coating& coating) {
  if (layers_in(coating) + above.layers.size() >= limits::kLayers)
    fail(patterns.usage().object,
         "this object's texture is past the limit of {} layers, with those of its maps", limits::kLayers);
  if (texture.is_mapped) return add_mapped_stacks(texture.pigment, outer, object, above, coating);
  Stack stack = above;
  Material layer = lower_layer(texture, outer, object);
  const bool is_clear = std::exchange(layer.optics.kind, Optics::kOpaque) == Optics::kFilter;
  layer.optics.interior = {};
  stack.layers.push_back(table.intern(layer));
  if (is_clear && texture.under) return add_stacks(*texture.under, outer, object, stack, coating);
  stack.is_clear = is_clear;
  coating.push_back(std::move(stack));
}

Material MaterialLowerer::lower(const Texture& texture, const PatternSpace& outer,
                                const ObjectTraits& object) {
  if (!texture.is_mapped && !texture.under) return lower_layer(texture, outer, object);
  Coating coating;
  add_stacks(texture, outer, object, {}, coating);
  Material material{.reflectance = {.diffuse = 0},
                    .coating = static_cast<std::int32_t>(scene_.coatings.size())};
  if (std::ranges::any_of(coating, &Stack::is_clear)) {
    const Finish& finish = inner_finish(texture);
    material.optics = {.kind = Optics::kFilter,
                       .refraction = bounded(finish.refraction),
                       .interior = lower_interior(object.interior, finish)};
  }
  scene_.coatings.push_back(std::move(coating));
  return material;
}

void MaterialLowerer::blend_corners(const MeshPart& part, Material& material) {
  material.texture = add_texture(scene_, CornerPigments{});
  const auto is_clear = [](const auto& corners) {
    return std::ranges::any_of(corners, &glint::Pigment::is_clear);
  };
  if (std::ranges::any_of(part.corner_pigments, is_clear)) material.optics.kind = Optics::kFilter;
}

}  // namespace glint::pov
