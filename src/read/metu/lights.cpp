#include "read/metu/lights.h"

#include "read/lowering.h"
#include "read/metu/fields.h"

namespace glint::metu {
namespace {

using Placer = decltype(LightEntry::place);

/// Editions disagree on which of the two names a light's strength has.
Color strength_of(const Element& light, std::string_view usual, std::string_view other) {
  return light_color(light.find(usual) == nullptr && light.find(other) != nullptr ? light.child(other)
                                                                                  : light.child(usual));
}

Placer read_point(const Element& light) {
  return [position = light.child("Position").vector(), intensity = light_color(light.child("Intensity")),
          where = light.location](const Transform& transform) {
    return PointLight{narrow(within_limits(transform.point(position), where)), intensity, true};
  };
}

Placer read_spot(const Element& light) {
  const auto cosine_of = [](double full_angle) {
    return static_cast<float>(std::cos(radians(std::min(full_angle, 360.0) / 2)));
  };
  const Vec3d position = light.child("Position").vector();
  const Vec3d axis = direction(light.child("Direction"));
  const Color intensity = strength_of(light, "Intensity", "Radiance");
  const double coverage = not_negative(light.child("CoverageAngle"));
  const double falloff =
      light.find_filled("FalloffAngle") != nullptr ? not_negative(light.child("FalloffAngle")) : coverage;
  return [=, where = light.location](const Transform& transform) {
    return SpotLight{narrow(within_limits(transform.point(position), where)),
                     narrow(unit(transform.vector(unit(axis)))), intensity, cosine_of(falloff),
                     cosine_of(coverage)};
  };
}

Placer read_directional(const Element& light) {
  return [travel = unit(direction(light.child("Direction"))),
          irradiance = strength_of(light, "Radiance", "Intensity")](const Transform& transform) {
    return DirectionalLight{narrow(-unit(transform.vector(travel))), irradiance};
  };
}

/// The course turns its squares so that a side is at right angles to the axis that the normal has least of.
std::array<Vec3d, 2> sides_across(Vec3d normal, double size) {
  const Vec3d parts = abs(normal);
  const Vec3d axis = parts.x == smallest(parts)
                         ? Vec3d{1, 0, 0}
                         : (parts.y == smallest(parts) ? Vec3d{0, 1, 0} : Vec3d{0, 0, 1});
  const Vec3d side = unit(cross(normal, axis)) * size;
  return {side, cross(normal, side)};
}

Placer read_area(const Element& light) {
  const bool has_edges = light.find("EdgeVector1") != nullptr || light.find("EdgeVector2") != nullptr;
  const Vec3d position = light.child("Position").vector();
  const std::array sides =
      has_edges ? std::array{direction(light.child("EdgeVector1")), direction(light.child("EdgeVector2"))}
                : sides_across(unit(direction(light.child("Normal"))), above_zero(light.child("Size")));
  if (are_parallel(sides[0], sides[1])) fail(light.location, "the light's two edges lie along one line");
  const Vec3d corner = has_edges ? position : position - (sides[0] + sides[1]) / 2;
  const Color strength = strength_of(light, "Radiance", "Intensity");
  return [=, where = light.location](const Transform& transform) {
    const Vec3d first = within_limits(transform.vector(sides[0]), where);
    const Vec3d second = within_limits(transform.vector(sides[1]), where);
    const Vec3d area = cross(first, second);
    return AreaLight{narrow(within_limits(transform.point(corner), where)), narrow(first), narrow(second),
                     narrow(unit(area)), has_edges ? strength : narrow(widen(strength) * length(area))};
  };
}

Placer read_kind(const Element& light) {
  if (light.name == "SpotLight") return read_spot(light);
  if (light.name == "DirectionalLight") return read_directional(light);
  if (light.name == "AreaLight") return read_area(light);
  return read_point(light);
}

}  // namespace

LightEntry read_light(const Element& element) {
  return {read_kind(element), TransformList::of(element), element.location};
}

Light finish_light(const LightEntry& entry, const TransformTable& table, const ReadContext& context) {
  return {entry.place(table.compose(entry.transforms).then(context.to_scene())), entry.location};
}

}  // namespace glint::metu
