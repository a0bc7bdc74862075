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

/// Whether light passes through any part of it.
bool is_filtering(const Pigment& pigment) {
  if (!pigment.checker) return lower_color(pigment.color).is_clear();
  return is_filtering((*pigment.checker)[0]) || is_filtering((*pigment.checker)[1]);
}

/// The same checkers, counted from a corner near the origin, where single precision is finest.
Transform nearest_repeat(const Transform& checkers) {
  const auto rows = checkers.inverse_rows();
  const auto whole_periods = [&](Vec3d row) { return 2 * std::trunc(dot(row, -checkers.origin) / 2); };
  return Transform::translation({whole_periods(rows[0]), whole_periods(rows[1]), whole_periods(rows[2])})
      .then(checkers);
}

std::int32_t lower_pattern(Scene& scene, const Pigment& pigment, const Transform& outer, Location where) {
  if (!pigment.checker) return add_texture(scene, lower_color(pigment.color));
  const Transform transform = pigment.transform.then(outer);
  check_transform(transform, where);
  const auto& [even, odd] = *pigment.checker;
  return add_texture(scene, Checker{add_frame(scene, nearest_repeat(transform)),
                                    lower_pattern(scene, even, transform, where),
                                    lower_pattern(scene, odd, transform, where)});
}

}  // namespace

glint::Pigment lower_color(const Rgbft& color) {
  return {narrow(color.rgb), bounded(color.filter), bounded(color.transmit)};
}

Material lower_material(Scene& scene, const Texture& texture, const Interior& interior,
                        const Transform& outer, Location where) {
  const Pigment& pigment = texture.pigment;
  const Finish& finish = texture.finish;
  const bool filters = is_filtering(pigment);
  return {
      .pigment = lower_color(pigment.color),
      .texture = pigment.checker ? lower_pattern(scene, pigment, outer, where) : kNone,
      .reflectance = {.ambient = narrow(finish.ambient),
                      .glow = narrow(finish.emission) * kWhiteLevel,
                      .diffuse = bounded(std::max(finish.diffuse, 0.0)),
                      .blinn = highlight(finish.specular, finish.roughness == 0 ? 0 : 1 / finish.roughness),
                      .phong = highlight(finish.phong, finish.phong_size),
                      .metallic = bounded(std::max(finish.metallic, 0.0)),
                      .brilliance = bounded(finish.brilliance)},
      .optics = {.kind = filters ? Optics::kFilter : Optics::kOpaque,
                 .mirror = largest(finish.reflection) > 0 ? narrow(finish.reflection) : Color{},
                 .refraction_index = finish.has_fresnel ? bounded(finish.ior.value_or(interior.ior)) : 1,
                 .refraction = bounded(finish.refraction),
                 .sheen = lower_sheen(finish),
                 .interior = filters ? lower_interior(interior, finish) : glint::Interior{}}};
}

void blend_corners(Scene& scene, const MeshPart& part, Material& material) {
  material.texture = add_texture(scene, CornerPigments{});
  const auto is_clear = [](const auto& corners) {
    return std::ranges::any_of(corners, &glint::Pigment::is_clear);
  };
  if (std::ranges::any_of(part.corner_pigments, is_clear)) material.optics.kind = Optics::kFilter;
}

}  // namespace glint::pov
