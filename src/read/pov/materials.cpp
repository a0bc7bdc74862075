#include "read/pov/materials.h"

#include "scene/limits.h"

namespace glint::pov {
namespace {

float bounded(double value) {
  return static_cast<float>(std::clamp(value, -limits::kNumber, limits::kNumber));
}

Highlight highlight(double strength, double exponent) {
  return strength > 0 ? Highlight{all_axes(bounded(strength)), bounded(exponent)} : Highlight{};
}

glint::Pigment solid(const Rgbft& color) {
  return {narrow(color.rgb), bounded(color.filter), bounded(color.transmit)};
}

/// Whether light passes through any part of it.
bool is_filtering(const Pigment& pigment) {
  if (!pigment.checker) return solid(pigment.color).is_clear();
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
  if (!pigment.checker) return add_texture(scene, solid(pigment.color));
  const Transform transform = pigment.transform.then(outer);
  check_transform(transform, where);
  const auto& [even, odd] = *pigment.checker;
  return add_texture(scene, Checker{add_frame(scene, nearest_repeat(transform)),
                                    lower_pattern(scene, even, transform, where),
                                    lower_pattern(scene, odd, transform, where)});
}

}  // namespace

Material lower_material(Scene& scene, const Pigment& pigment, const Finish& finish, const Transform& outer,
                        Location where) {
  return {
      .pigment = solid(pigment.color),
      .texture = pigment.checker ? lower_pattern(scene, pigment, outer, where) : kNone,
      .reflectance = {.ambient = narrow(finish.ambient),
                      .diffuse = bounded(std::max(finish.diffuse, 0.0)),
                      .blinn = highlight(finish.specular, finish.roughness == 0 ? 0 : 1 / finish.roughness),
                      .phong = highlight(finish.phong, finish.phong_size),
                      .metallic = bounded(std::max(finish.metallic, 0.0))},
      .optics = {.kind = is_filtering(pigment) ? Optics::kFilter : Optics::kOpaque,
                 .mirror = largest(finish.reflection) > 0 ? narrow(finish.reflection) : Color{},
                 .refraction = bounded(finish.refraction)}};
}

}  // namespace glint::pov
