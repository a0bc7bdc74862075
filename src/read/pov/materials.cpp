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

Material make_material(const Rgbft& color, const Finish& finish) {
  const Color passage = bounded(passage_of(color));
  return {
      .pigment = bounded(color.rgb),
      .ambient = bounded(color.rgb * finish.ambient),
      .diffuse = bounded(color.rgb * std::max(finish.diffuse, 0.0)),
      .blinn = highlight(finish.specular, finish.roughness == 0 ? 0 : 1 / finish.roughness),
      .phong = highlight(finish.phong, finish.phong_size),
      .metal_tint = finish.metallic > 0 ? bounded((color.rgb - all_axes(1.0)) * finish.metallic) : Color{},
      .optics = is_zero(passage) ? Optics::kOpaque : Optics::kFilter,
      .mirror = largest(finish.reflection) > 0 ? bounded(finish.reflection) : Color{},
      .passage = passage,
      .refraction = static_cast<float>(finish.refraction)};
}

/// The same checkers, counted from a corner near the origin, where single precision is finest.
Transform nearest_repeat(const Transform& checkers) {
  const auto rows = checkers.inverse_rows();
  const auto whole_periods = [&](Vec3d row) { return 2 * std::trunc(dot(row, -checkers.origin) / 2); };
  return Transform::translation({whole_periods(rows[0]), whole_periods(rows[1]), whole_periods(rows[2])})
      .then(checkers);
}

}  // namespace

std::int32_t MaterialLowerer::lower(const Pigment& pigment, const Finish& finish, const Transform& outer,
                                    Location where) {
  if (!pigment.checker) {
    const Rgbft& color = pigment.color;
    const auto opacity = [&](double filtered) {
      return static_cast<float>(std::clamp(1 - filtered - color.transmit, -1e30, 1e30));
    };
    return table_.intern(
        {make_material(color, finish), opacity(color.filter), opacity(color.filter * largest(color.rgb))});
  }
  const Transform transform = pigment.transform.then(outer);
  check_transform(transform, where);
  const auto& [even, odd] = *pigment.checker;
  return table_.intern(
      {{.checker = {add_frame(scene_, nearest_repeat(transform)), lower(even, finish, transform, where),
                    lower(odd, finish, transform, where)}}});
}

void MaterialLowerer::finish(bool legacy_filters) {
  scene_.materials.reserve(drafts_.size());
  for (auto [material, opacity, legacy_opacity] : drafts_) {
    for (Color* term : {&material.ambient, &material.diffuse}) {
      *term = bounded(widen(*term) * (legacy_filters ? legacy_opacity : opacity));
    }
    scene_.materials.push_back(material);
  }
}

bool is_filtering(const Pigment& pigment) {
  if (!pigment.checker) return !is_zero(bounded(passage_of(pigment.color)));
  return is_filtering((*pigment.checker)[0]) || is_filtering((*pigment.checker)[1]);
}

}  // namespace glint::pov
