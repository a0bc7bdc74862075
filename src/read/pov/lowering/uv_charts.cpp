#include "read/pov/lowering/uv_charts.h"

#include "read/pov/adders.h"

namespace glint::pov {
namespace {

/// Each curve has an equal share of v. That of a sor follows the height instead.
std::vector<Vec3f> profile_of(const Contour& contour, bool is_sor) {
  constexpr int kStepsInCurve = 24;
  const double bottom = contour.front().start.y;
  std::vector<Vec3f> profile;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const int steps = contour[i].is_straight() && !is_sor ? 1 : kStepsInCurve;
    for (int step = 0; step <= steps; ++step) {
      const double share = 1.0 * step / steps;
      const Vec3d point = contour[i].at(2 * share - 1);
      profile.push_back(
          narrow(is_sor ? Vec3d{std::sqrt(std::max(point.x, 0.0)), point.y,
                                (point.y - bottom) / (contour.back().end.y - bottom)}
                        : Vec3d{std::abs(point.x), point.y,
                                (static_cast<double>(i) + share) / static_cast<double>(contour.size())}));
    }
  }
  return profile;
}

}  // namespace

Mapping uv_mapping_of(const Primitive& shape, const Transform& placing, const Transform& world) {
  const auto projected = [&](const UvProjection& projection, Vec3d size, Vec3d center) {
    const Transform own = Transform::scaling(size).then(Transform::translation(center));
    return Mapping{Mapping::kProjected, Frame::of(own.is_invertible() ? own.then(placing) : placing),
                   std::nullopt, projection};
  };
  if (const auto* const sphere = shape.add.target<SphereAdder>())
    return projected({UvProjection::kSphere}, all_axes(1.0), sphere->center);
  if (const auto* const box = shape.add.target<BoxAdder>())
    return projected({UvProjection::kCube}, abs(box->opposite - box->corner),
                     (box->corner + box->opposite) / 2);
  if (const auto* const torus = shape.add.target<TorusAdder>())
    return projected({UvProjection::kTorus, static_cast<float>(torus->major)}, {-1, 1, 1}, {});
  const auto* const turned = shape.add.target<RevolutionAdder>();
  if (turned == nullptr) return {Mapping::kProjected, Frame::of(world)};
  if (turned->center) return projected({UvProjection::kSphere}, all_axes(1.0), {0, *turned->center, 0});
  return {Mapping::kProfile,
          Frame::of(placing),
          std::nullopt,
          {},
          profile_of(*turned->contour, turned->shape.is_squared)};
}

}  // namespace glint::pov
