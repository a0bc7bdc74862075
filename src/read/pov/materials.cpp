#include "read/pov/materials.h"

namespace glint::pov {
namespace {

Vec3d passage_of(const Rgbft& color) { return color.rgb * color.filter + all_axes(color.transmit); }

Color bounded(Vec3d color) { return narrow(max(min(color, all_axes(1e30)), all_axes(-1e30))); }

Highlight highlight(double strength, double exponent) {
  return strength > 0
             ? Highlight{bounded(all_axes(strength)), static_cast<float>(std::clamp(exponent, -1e30, 1e30))}
             : Highlight{};
}

Material make_material(const Rgbft& color, const Finish& finish, bool old_filter) {
  const double opacity = 1 - color.filter * (old_filter ? largest(color.rgb) : 1) - color.transmit;
  const Color passage = bounded(passage_of(color));
  return {
      .pigment = bounded(color.rgb),
      .ambient = bounded(color.rgb * finish.ambient * opacity),
      .diffuse = bounded(color.rgb * (std::max(finish.diffuse, 0.0) * opacity)),
      .blinn = highlight(finish.specular, finish.roughness == 0 ? 0 : 1 / finish.roughness),
      .phong = highlight(finish.phong, finish.phong_size),
      .metal_tint = finish.metallic > 0 ? bounded((color.rgb - all_axes(1.0)) * finish.metallic) : Color{},
      .optics = is_zero(passage) ? Optics::kOpaque : Optics::kFilter,
      .mirror = bounded(finish.reflection),
      .passage = passage,
      .refraction = static_cast<float>(finish.refraction)};
}

}  // namespace

std::int32_t MaterialLowerer::lower(const Pigment& pigment, const Finish& finish, const Transform& outer,
                                    bool old_filter, Location where) {
  if (!pigment.checker) return table_.intern(make_material(pigment.color, finish, old_filter));
  const Transform transform = pigment.transform.then(outer);
  check_transform(transform, where);
  const auto& [even, odd] = *pigment.checker;
  return table_.intern(
      {.checker = {add_frame(scene_, transform), lower(even, finish, transform, old_filter, where),
                   lower(odd, finish, transform, old_filter, where)}});
}

bool is_filtering(const Pigment& pigment) {
  if (!pigment.checker) return !is_zero(bounded(passage_of(pigment.color)));
  return is_filtering((*pigment.checker)[0]) || is_filtering((*pigment.checker)[1]);
}

}  // namespace glint::pov
