#include "view/camera_text.h"

#include <fmt/format.h>
#include <algorithm>

#include "base/overloaded.h"
#include "base/text.h"
#include "scene/transform.h"
#include "view/element_text.h"

namespace glint::view {
namespace {

/// With as many digits as a step of `scale`/100,000 needs.
std::string rounded(double value, double scale) {
  const int decimals = std::clamp(static_cast<int>(std::ceil(5 - std::log10(scale))), 1, 20);
  std::string text = fmt::format("{:.{}f}", value, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string joined(Vec3d v, double scale, std::string_view gap) {
  return fmt::format("{1}{0}{2}{0}{3}", gap, rounded(v.x, scale), rounded(v.y, scale), rounded(v.z, scale));
}

struct Aim {
  Camera camera;  ///< With unit axes.
  Vec3d from, at;
  double distance;
};

Aim aim_of(const Camera& original, Vec3d origin) {
  const Camera camera = with_unit_axes(original);
  const double distance = camera.target_distance.value_or(1);
  return {camera, camera.position + origin, camera.position + origin + camera.forward * distance, distance};
}

Element metu_camera(const Aim& aim, Element written) {
  const Camera& c = aim.camera;
  std::erase_if(written.attributes,
                [](const Attribute& attribute) { return is_listed(attribute.name, "type handedness"); });
  if (!is_right_handed(c)) written.attributes.push_back({"handedness", "left"});
  std::erase_if(written.children, [](const Element& child) {
    return is_listed(child.name, "Position Gaze GazePoint Up NearPlane FovY NearDistance Transformations");
  });
  auto place = written.children.begin();
  const auto add = [&](std::string_view name, std::string text) {
    place = written.children.emplace(place, name, Location{});
    (place++)->text = std::move(text);
  };
  add("Position", joined(aim.from, aim.distance, " "));
  add("Gaze", joined(c.forward, 0.01, " "));
  add("Up", joined(c.up, 0.01, " "));
  add("NearPlane",
      fmt::format("{:.7g} {:.7g} {:.7g} {:.7g}", c.shift_x - c.plane_width / 2, c.shift_x + c.plane_width / 2,
                  c.shift_y - c.plane_height / 2, c.shift_y + c.plane_height / 2));
  add("NearDistance", fmt::format("{:.7g}", c.distance));
  return written;
}

/// Straight along its sky, a camera's own up vector has to stand in.
Vec3d sky_of(const Camera& camera) {
  return are_parallel(upward(camera), camera.forward) ? camera.up : upward(camera);
}

std::string uppsala(const Aim& aim) {
  const auto element = [](std::string_view name, Vec3d v, double scale) {
    return fmt::format("  <{0}><vector x=\"{1}\" y=\"{2}\" z=\"{3}\"/></{0}>\n", name, rounded(v.x, scale),
                       rounded(v.y, scale), rounded(v.z, scale));
  };
  return "<camera>\n" + element("location", aim.from, aim.distance) +
         element("sky", sky_of(aim.camera), 0.01) + element("look_at", aim.at, aim.distance) + "</camera>\n";
}

std::string projection_lines(const Camera& c) {
  const auto with_angle = [](std::string_view words, double angle) {
    return fmt::format("  {}\n  angle {:.7g}", words, angle / radians(1));
  };
  const std::string lines = std::visit(
      Overloaded{[](Pinhole /*kind*/) { return std::string(); },
                 [](Orthographic /*kind*/) { return std::string("  orthographic"); },
                 [](Omnimax /*kind*/) { return std::string("  omnimax"); },
                 [](Panoramic /*kind*/) { return std::string("  panoramic"); },
                 [&](Fisheye kind) { return with_angle("fisheye", 2 * kind.angle); },
                 [&](UltraWide kind) { return with_angle("ultra_wide_angle", kind.rate * c.plane_width); },
                 [&](Cylindrical kind) {
                   return with_angle(
                       fmt::format("cylinder {}", (kind.is_upright ? 1 : 2) + (kind.slides ? 2 : 0)),
                       kind.rate * (kind.is_upright ? c.plane_width : c.plane_height));
                 },
                 [&](Equirectangular kind) {
                   return with_angle("spherical", std::abs(kind.longitude_rate) * c.plane_width) +
                          fmt::format(" {:.7g}", std::abs(kind.latitude_rate) * c.plane_height / radians(1));
                 }},
      c.projection);
  return lines.empty() ? lines : lines + '\n';
}

std::string povray(const Aim& aim) {
  const Camera& c = aim.camera;
  return fmt::format(
      "camera {{\n{}  location <{}>\n  sky <{}>\n  right {:.7g} * x\n  up {:.7g} * y\n  direction {:.7g} * "
      "z\n  look_at <{}>\n}}\n",
      projection_lines(c), joined(aim.from, aim.distance, ", "), joined(sky_of(c), 0.01, ", "),
      is_right_handed(c) ? -c.plane_width : c.plane_width, c.plane_height, c.distance,
      joined(aim.at, aim.distance, ", "));
}

}  // namespace

std::string camera_flags(const Camera& camera, Vec3d origin, std::optional<Vec3d> up) {
  const Aim aim = aim_of(camera, origin);
  std::string flags = fmt::format("--from {} --at {} --fov {:.7g}", joined(aim.from, aim.distance, ","),
                                  joined(aim.at, aim.distance, ","), field_of_view(camera));
  if (up)
    flags += fmt::format(" --up {}{}", up->x + up->y + up->z < 0 ? "-" : "",
                         up->x != 0 ? 'x' : (up->y != 0 ? 'y' : 'z'));
  return flags;
}

std::string camera_source(const Camera& camera, Vec3d origin, Format format, std::optional<Vec3d> up,
                          const Element& written) {
  const Aim aim = aim_of(camera, origin);
  switch (format) {
    case Format::kMetuXml: return xml_of(metu_camera(aim, written));
    case Format::kMetuJson: return json_of(metu_camera(aim, written));
    case Format::kUppsala: return uppsala(aim);
    case Format::kPovRay: return povray(aim);
    case Format::kMesh: break;
  }
  return camera_flags(camera, origin, up);
}

}  // namespace glint::view
