#include "read/pov/items/projections.h"

#include "base/overloaded.h"
#include "read/pov/language/expressions.h"
#include "scene/pose.h"

namespace glint::pov {
namespace {

using NamedProjection = std::pair<std::string_view, CameraProjection>;
constexpr auto kProjections = std::to_array<NamedProjection>({{"perspective", Pinhole{}},
                                                              {"orthographic", Orthographic{}},
                                                              {"fisheye", Fisheye{}},
                                                              {"omnimax", Omnimax{}},
                                                              {"ultra_wide_angle", UltraWide{}},
                                                              {"panoramic", Panoramic{}},
                                                              {"spherical", Equirectangular{}}});

/// The circle touches the top of a wide picture, and is as large as lets all of the dome show.
Omnimax omnimax_in(float width, float height) {
  constexpr float kShapeOfDome = 1.283458F;
  const float radius = std::min(width, height * kShapeOfDome) / 2;
  return {radius, width > height ? 1 - height / (2 * radius) : 0};
}

}  // namespace

bool accept_projection(Parser& parser, CameraProjection& projection) {
  if (parser.accept("cylinder")) {
    const auto type = static_cast<int>(std::clamp(parse_float(parser), 1.0, 4.0));
    projection = Cylindrical{0, type % 2 == 1, type > 2};
    return true;
  }
  const auto* const named = std::ranges::find_if(
      kProjections, [&](const NamedProjection& each) { return parser.accept(each.first); });
  if (named != kProjections.end()) projection = named->second;
  return named != kProjections.end();
}

CameraProjection sized_projection(const CameraSpec& spec, const Camera& camera) {
  const auto width = static_cast<float>(camera.plane_width);
  const auto height = static_cast<float>(camera.plane_height);
  const auto angle = static_cast<float>(radians(spec.angle.value_or(90)));
  CameraProjection projection = spec.projection;
  std::visit(Overloaded{[&](Fisheye& lens) {
                          lens = {0.5F, angle / 2};
                        },
                        [&](Omnimax& lens) { lens = omnimax_in(width, height); },
                        [&](UltraWide& lens) { lens.rate = angle / width; },
                        [&](Panoramic& lens) {
                          lens = {width, height, static_cast<float>(camera.distance)};
                        },
                        [&](Cylindrical& lens) { lens.rate = angle / (lens.is_upright ? width : height); },
                        [&](Equirectangular& lens) {
                          // POV-Ray turns its rays round the axes, so a camera of the other hand turns the
                          // picture round.
                          const double way = is_right_handed(camera) ? -1 : 1;
                          lens = {
                              static_cast<float>(way * radians(spec.angle.value_or(360)) / width),
                              static_cast<float>(way * radians(spec.upward_angle.value_or(180)) / height)};
                        },
                        [](auto& /*flat*/) {}},
             projection);
  return projection;
}

}  // namespace glint::pov
