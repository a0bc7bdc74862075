#include "read/pov/lights.h"

#include "read/pov/colors.h"
#include "read/pov/expressions.h"

namespace glint::pov {

Shape parse_light(Parser& parser, Location where) {
  const Vec3d position = parse_vector(parser);
  parser.accept(",");
  const bool has_color = !parser.peek().is("}");
  if (!has_color)
    parser.warn(parser.peek().location, "this light has no colour, so it is black, as in POV-Ray");
  const Color intensity = has_color ? narrow(parse_color(parser).xyz()) * kWhiteLevel : Color{};
  return LightSource{[=](Scene& scene, const Transform& transform) {
    scene.lights.push_back(
        {PointLight{narrow(within_limits(transform.point(position), where)), intensity, false}, where});
  }};
}

}  // namespace glint::pov
