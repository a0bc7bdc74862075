#include "read/pov/items/camera.h"

#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"

namespace glint::pov {
namespace {

constexpr double kPovRayRight = 1.33;
constexpr Vec3d kUsualTarget{0, 0, 1};

struct Axes {
  Vec3d direction, right, up;
};

Vec3d parse_direction(Parser& parser) {
  const Token keyword = parser.take();
  const Vec3d vector = parse_vector(parser);
  if (!has_direction(vector)) fail(keyword.location, "'{}' is zero, so it has no direction", keyword.text);
  return vector;
}

double parse_angle(Parser& parser) {
  const Location where = parser.peek().location;
  const double angle = parse_float(parser);
  if (angle < 0 || angle >= 180) fail(where, "the angle must be from 0 to below 180 degrees");
  return angle;
}

/// The items of focal blur do nothing while the aperture is zero.
bool accept_sharp_focus(Parser& parser, CameraSpec& spec) {
  const Token token = parser.peek();
  if (token.kind != Token::Kind::kWord ||
      !is_listed(token.text, "aperture blur_samples focal_point confidence variance"))
    return false;
  parser.take();
  const Vec3d value = parse_vector(parser);
  if (token.is("blur_samples") && parser.accept(",")) parse_float(parser);
  if (token.is("aperture") && value.x != 0)
    spec.unsupported = share(Unsupported{token.location, "focal blur"});
  return true;
}

void parse_camera_item(Parser& parser, CameraSpec& spec) {
  const Token& token = parser.peek();
  if (token.is("direction")) {
    spec.direction = parse_direction(parser);
  } else if (token.is("right")) {
    spec.right = parse_direction(parser);
    spec.states_size = true;
  } else if (token.is("up")) {
    spec.up = parse_direction(parser);
    spec.states_size = true;
  } else if (parser.accept("sky")) {
    spec.sky = parse_vector(parser);
  } else if (parser.accept("location")) {
    spec.location = parse_vector(parser);
  } else if (parser.accept("look_at")) {
    spec.look_at = parse_vector(parser);
  } else if (parser.accept("angle")) {
    const double angle = parse_angle(parser);
    spec.angle = angle > 0 ? std::optional(angle) : std::nullopt;
    spec.states_angle = true;
  } else if (const std::optional<Transform> transform = accept_transform(parser)) {
    spec.transform = spec.transform.then(*transform);
  } else if (token.is("cylinder") || token.is("spherical")) {
    spec.unsupported = parser.skip_unsupported_rest(quote(token.text) + " camera");
  } else if (token.is("perspective") || token.is("orthographic")) {
    spec.is_orthographic = parser.take().is("orthographic");
  } else if (accept_sharp_focus(parser, spec)) {
    return;
  } else if (parser.is_unsupported_next() || token.is("normal")) {
    spec.unsupported = parser.skip_unsupported_rest(token.is("normal") ? "'normal' in a camera" : "");
  } else {
    parser.fail_expecting("a camera item or '}'");
  }
}

bool looks_along_sky(const CameraSpec& spec) {
  const Vec3d sight = spec.look_at.value_or(spec.location) - spec.location;
  return has_direction(sight) && (!has_direction(spec.sky) || are_parallel(spec.sky, sight));
}

/// Keeps the lengths and the handedness. Straight along the sky, the given right vector stands in.
Axes aim(const Axes& axes, Vec3d sight, const CameraSpec& spec) {
  if (dot(sight, sight) < 1e-10) {
    fail(spec.place, "'look_at' is the camera's own location, so it has no direction");
  }
  const Vec3d forward = unit(sight);
  const Vec3d right = unit(looks_along_sky(spec) ? axes.right : cross(spec.sky, forward));
  const double handedness = dot(cross(axes.up, axes.direction), axes.right) > 0 ? 1 : -1;
  return {forward * length(axes.direction), right * (handedness * length(axes.right)),
          cross(forward, right) * length(axes.up)};
}

/// The angle applies first, then look_at, then the transforms.
Axes settled_axes(const CameraSpec& spec, double usual_right) {
  Axes axes{spec.direction, spec.right.value_or(Vec3d{usual_right, 0, 0}), spec.up};
  if (spec.angle) {
    axes.direction = unit(axes.direction) * (length(axes.right) / 2 / std::tan(radians(*spec.angle) / 2));
  }
  if (spec.look_at) axes = aim(axes, *spec.look_at - spec.location, spec);
  // Unless it is given a size, an orthographic camera sees what a perspective one would at `look_at`.
  if (const double distance = length(spec.look_at.value_or(kUsualTarget) - spec.location);
      spec.is_orthographic && (spec.states_angle || !spec.states_size) && distance > 1e-10) {
    const double scale = distance / length(axes.direction);
    axes = {axes.direction * scale, axes.right * scale, axes.up * scale};
  }
  check_transform(spec.transform, spec.place);
  return {spec.transform.vector(axes.direction), spec.transform.vector(axes.right),
          spec.transform.vector(axes.up)};
}

CameraSpec settled(const CameraSpec& spec) {
  const auto [direction, right, up] = settled_axes(spec, kPovRayRight);
  return {.location = spec.transform.point(spec.location),
          .direction = direction,
          .up = up,
          .sky = spec.sky,
          .right = right,
          .place = spec.place,
          .is_orthographic = spec.is_orthographic,
          .states_size = spec.is_orthographic,
          .unsupported = spec.unsupported};
}

}  // namespace

CameraSpec parse_camera(Parser& parser, const CameraSpec& start) {
  const Location where = parser.peek().location;
  const Parser::Nesting block = parser.open_block();
  CameraSpec spec = parser.accept_declared<CameraSpec>().value_or(start);
  spec.place = where;
  while (!parser.accept("}")) {
    parse_camera_item(parser, spec);
    // Before version 3.5, each item took effect where it stood.
    if (parser.version().of_syntax() < 350) spec = settled(spec);
  }
  if (looks_along_sky(spec) && parser.rules() == PovRules::kPovRay) {
    parser.warn(where, "the camera looks along 'sky', so 'right' decides which way is up");
  }
  return spec;
}

Camera lower_camera(const CameraSpec& spec, PovRules rules) {
  if (spec.unsupported) refuse(*spec.unsupported, spec.place);
  const bool follows_picture = !spec.right && rules == PovRules::kNyu;
  const auto [direction, right, up] = settled_axes(spec, follows_picture ? length(spec.up) : kPovRayRight);
  if (!has_direction(up) || !(length(cross(unit(up), unit(direction))) > 1e-9) ||
      are_parallel(right, direction) || are_parallel(right, up)) {
    fail(spec.place, "the camera's 'up', 'right' and 'direction' must point different ways");
  }
  Camera camera{.position = within_limits(spec.transform.point(spec.location), spec.place),
                .forward = unit(direction),
                .right = unit(right),
                .up = unit(up),
                .distance = length(direction),
                .plane_width = length(right),
                .plane_height = length(up),
                .is_orthographic = spec.is_orthographic,
                .location = spec.place,
                .name_location = spec.place};
  camera.height = static_cast<int>(
      std::clamp(std::round(camera.width * camera.plane_height / camera.plane_width), 1.0, 1e9));
  if (spec.look_at) {
    camera.target_distance = length(spec.transform.vector(*spec.look_at - spec.location));
    if (has_direction(spec.sky)) camera.sky = unit(spec.sky);
  }
  if (follows_picture) camera.reshape = spec.angle ? Reshape::kKeepWidth : Reshape::kKeepHeight;
  return camera;
}

}  // namespace glint::pov
