#include "read/pov/items/camera.h"

#include "base/number.h"
#include "base/text.h"
#include "read/pov/items/projections.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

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

void parse_angles(Parser& parser, CameraSpec& spec) {
  const Location where = parser.peek().location;
  const double angle = parse_float(parser);
  if (angle < 0 || (angle >= 180 && !is_curved(spec.projection)))
    fail(where, "the angle must be from 0 to below 180 degrees");
  spec.angle = angle > 0 ? std::optional(angle) : std::nullopt;
  spec.states_angle = true;
  if (!std::holds_alternative<Equirectangular>(spec.projection)) return;
  parser.accept(",");
  spec.upward_angle = starts_expression(parser) ? parse_float(parser) : angle / 2;
}

/// With two numbers, the first is the fewest. A second one of 0 counts as none.
void parse_blur_samples(Parser& parser, CameraSpec& spec) {
  const Location where = parser.peek().location;
  const double first = parse_vector(parser).x;
  const double second = parser.accept(",") ? parse_float(parser) : 0;
  if (!(std::max(first, second) <= limits::kSamples))
    fail_unsupported(where, "these blur_samples are past the limit of {}", spelled(limits::kSamples));
  if (second >= 1 && std::floor(first) > second)
    fail(where, "the fewest blur_samples are more than the most");
  spec.blur_samples = static_cast<int>(std::max({first, second, 0.0}));
  spec.early_stop.fewest = second >= 1 ? static_cast<int>(std::max(first, 1.0)) : 1;
}

bool accept_focus_item(Parser& parser, CameraSpec& spec) {
  const Location where = parser.peek().location;
  if (parser.accept("aperture")) {
    spec.aperture = parse_vector(parser).x;
  } else if (parser.accept("blur_samples")) {
    parse_blur_samples(parser, spec);
  } else if (parser.accept("focal_point")) {
    spec.focal_point = parse_vector(parser);
  } else if (parser.accept("variance")) {
    if (const double variance = parse_vector(parser).x; variance >= 0 && variance <= 1) {
      spec.early_stop.variance = variance;
    } else {
      parser.warn(where, "'variance' is not from 0 to 1, so it is ignored");
    }
  } else if (parser.accept("confidence")) {
    if (const double confidence = parse_vector(parser).x; confidence > 0 && confidence < 1) {
      spec.early_stop.confidence = confidence;
    } else {
      parser.warn(where, "'confidence' is not between 0 and 1, so it is ignored");
    }
  } else {
    return false;
  }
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
    parse_angles(parser, spec);
  } else if (const std::optional<Transform> transform = accept_transform(parser)) {
    spec.transform = spec.transform.then(*transform);
  } else if (parser.accept("normal")) {
    spec.normal = parse_normal(parser, nullptr);
  } else if (accept_projection(parser, spec.projection) || accept_focus_item(parser, spec)) {
    return;
  } else if (parser.is_unsupported_next()) {
    spec.unsupported = parser.skip_unsupported_rest();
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
  if (spec.angle && !is_curved(spec.projection)) {
    axes.direction = unit(axes.direction) * (length(axes.right) / 2 / std::tan(radians(*spec.angle) / 2));
  }
  if (spec.look_at) axes = aim(axes, *spec.look_at - spec.location, spec);
  // Unless it is given a size, an orthographic camera sees what a perspective one would at `look_at`.
  if (const double distance = length(spec.look_at.value_or(kUsualTarget) - spec.location);
      is_orthographic(spec.projection) && (spec.states_angle || !spec.states_size) && distance > 1e-10) {
    const double scale = distance / length(axes.direction);
    axes = {axes.direction * scale, axes.right * scale, axes.up * scale};
  }
  check_transform(spec.transform, spec.place);
  return {spec.transform.vector(axes.direction), spec.transform.vector(axes.right),
          spec.transform.vector(axes.up)};
}

CameraSpec settled(const CameraSpec& spec) {
  const auto [direction, right, up] = settled_axes(spec, kPovRayRight);
  CameraSpec plain = spec;
  plain.location = spec.transform.point(spec.location);
  plain.direction = direction;
  plain.up = up;
  plain.right = right;
  plain.look_at.reset();
  plain.transform = {};
  if (!is_curved(spec.projection)) plain.angle.reset();
  plain.states_size = is_orthographic(spec.projection);
  plain.states_angle = false;
  return plain;
}

/// As a share of the `aperture`: that of the round lens that blurs as much as POV-Ray's. With too few samples
/// for a hexagon, that is a square.
double lens_width(int samples) { return samples >= kFirstRound ? 0.51 : 0.575; }

void add_lens(const CameraSpec& spec, Camera& camera) {
  const double distance = length(spec.focal_point.value_or(Vec3d{}) - spec.location);
  if (spec.aperture == 0 || spec.blur_samples == 0 || distance < 1e-10) return;
  camera.aperture = within_limits({spec.aperture * lens_width(spec.blur_samples), 0, 0}, spec.place).x;
  camera.has_round_lens = true;
  camera.focus_distance = distance;
  // Fewer would leave some of a packet's lanes idle.
  constexpr int kFewestSamples = 8;
  camera.samples = spec.blur_samples >= kFirstRound ? spec.blur_samples : kFewestSamples;
  if (spec.blur_samples >= kFirstRound) camera.integrator.early_stop = spec.early_stop;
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
                .location = spec.place,
                .name_location = spec.place};
  camera.height = static_cast<int>(
      std::clamp(std::round(camera.width * camera.plane_height / camera.plane_width), 1.0, 1e9));
  if (spec.look_at) {
    camera.target_distance = length(spec.transform.vector(*spec.look_at - spec.location));
    if (has_direction(spec.sky)) camera.sky = unit(spec.sky);
  }
  camera.projection = sized_projection(spec, camera);
  add_lens(spec, camera);
  if (follows_picture) camera.reshape = spec.angle ? Reshape::kKeepWidth : Reshape::kKeepHeight;
  return camera;
}

}  // namespace glint::pov
