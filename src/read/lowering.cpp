#include "read/lowering.h"

#include "base/number.h"
#include "read/diagnostics.h"
#include "scene/limits.h"

namespace glint {
namespace {

/// Checks the extent of a shape that is given in `transform`'s coordinates and reaches `extent` from their
/// origin.
void check_extent(const Transform& transform, double extent, Location where) {
  const auto& [x, y, z] = transform.axes;
  const Vec3d stretch{length(Vec3d{x.x, y.x, z.x}), length(Vec3d{x.y, y.y, z.y}),
                      length(Vec3d{x.z, y.z, z.z})};
  within_limits(abs(transform.origin) + stretch * extent, where);
}

/// A unit sphere as the quadric |p|² + 2·p·anchor = 0, measured from the point `anchor` on it. Near that
/// point all terms are small, so the surface is as precise there as a plane. Returns whether the sphere needs
/// that.
bool add_as_huge_sphere(const Destination& to, const Transform& from_unit) {
  const auto& [x, y, z] = from_unit.axes;
  if (!to.detail || !is_zero(to.motion) || !from_unit.is_invertible() ||
      std::max({length(x), length(y), length(z)}) < kHugeBesideDetail / 4 * *to.detail) {
    return false;
  }
  const Vec3d eye = from_unit.inverse_point({});
  if (std::abs(length(eye) - 1) > 2 / kHugeBesideDetail) return false;
  const Vec3d anchor = unit(eye);
  const Transform frame = Transform::translation(anchor).then(from_unit);
  to.scene.shapes.of<Quadric>().push_back(
      {{to.object, add_frame(to.scene, frame), static_cast<float>(length(frame.origin))},
       all_axes(1.0F),
       {},
       narrow(anchor * 2),
       0});
  return true;
}

Cone make_cone(Vec3d center, Vec3d base_to_top, double base_radius, double top_radius, bool open) {
  const double height = length(base_to_top);
  return {.center = narrow(center),
          .axis = narrow(base_to_top / height),
          .half_height = static_cast<float>(height / 2),
          .radius = static_cast<float>((base_radius + top_radius) / 2),
          .slope = static_cast<float>(std::clamp((top_radius - base_radius) / height, -1e12, 1e12)),
          .open = open};
}

/// The largest triangle from the first point: a normal that a crossed outline cannot cancel.
Vec3d polygon_normal(std::span<const Vec3d> points) {
  const auto farthest = [&](const auto& measure) {
    return *std::max_element(points.begin(), points.end(), [&](Vec3d a, Vec3d b) {
      return measure(a - points[0]) < measure(b - points[0]);
    }) - points[0];
  };
  const Vec3d side = farthest([](Vec3d v) { return dot(v, v); });
  return cross(side, farthest([&](Vec3d v) { return length(cross(side, v)); }));
}

void add_outlines(Scene& scene, std::span<const Vec3d> points, Vec3d x_axis, Vec3d y_axis) {
  const auto add_edge = [&](Vec3d from, Vec3d to) {
    const auto along = [&](Vec3d p, Vec3d axis) { return static_cast<float>(dot(p - points[0], axis)); };
    scene.edges.push_back({along(from, x_axis), along(from, y_axis), along(to, x_axis), along(to, y_axis)});
  };
  for (std::size_t first = 0, last = 0; first < points.size(); first = ++last) {
    while (last + 1 < points.size() && (last == first || points[last] != points[first])) {
      add_edge(points[last], points[last + 1]);
      ++last;
    }
    if (points[last] != points[first]) add_edge(points[last], points[first]);
  }
}

}  // namespace

Vec3d within_limits(Vec3d point, Location where) {
  for (const double value : {point.x, point.y, point.z}) {
    if (!(std::abs(value) <= limits::kCoordinate)) {
      fail_unsupported(where, "the coordinate {:g} is past the limit of {} either side of zero", value,
                       spelled(limits::kCoordinate));
    }
  }
  return point;
}

void check_transform(const Transform& transform, Location where) {
  within_limits(transform.origin, where);
  if (transform.is_invertible()) return;
  for (const Vec3d axis : transform.axes) within_limits(axis, where);
  fail(where, "the transformation has no inverse: it flattens space");
}

std::int32_t add_object(Scene& scene, const Object& object) {
  scene.objects.push_back(object);
  return static_cast<std::int32_t>(scene.objects.size() - 1);
}

std::int32_t add_frame(Scene& scene, const Transform& transform, Vec3d motion) {
  scene.frames.push_back(Frame::of(transform, motion));
  return static_cast<std::int32_t>(scene.frames.size() - 1);
}

std::int32_t add_texture(Scene& scene, const Texture& texture) {
  scene.textures.push_back(texture);
  return static_cast<std::int32_t>(scene.textures.size() - 1);
}

std::int32_t add_bump(Scene& scene, const Bump& bump) {
  scene.bumps.push_back(bump);
  return static_cast<std::int32_t>(scene.bumps.size() - 1);
}

std::int32_t add_mapping(Scene& scene, Mapping::Kind kind, const Frame& shape, const Frame& space) {
  scene.mappings.push_back({kind, shape, space == Frame::of({}) ? std::nullopt : std::optional(space)});
  return static_cast<std::int32_t>(scene.mappings.size() - 1);
}

std::span<CornerUvs> uvs_of(Scene& scene, const Mesh& mesh) {
  scene.uvs.resize(std::max<std::size_t>(scene.uvs.size(), mesh.first + mesh.count), kPlainUvs);
  return std::span(scene.uvs).subspan(mesh.first, mesh.count);
}

void add_sphere(const Destination& to, Vec3d center, double radius) {
  const Transform from_unit =
      Transform::scaling(all_axes(radius)).then(Transform::translation(center)).then(to.transform);
  check_extent(from_unit, 1, to.location());
  if (add_as_huge_sphere(to, from_unit)) return;
  if (const std::optional<double> scale = to.transform.uniform_scale()) {
    add_in_frame(to, Sphere{{}, narrow(from_unit.origin), static_cast<float>(radius * *scale)}, {});
  } else {
    add_in_frame(to, Sphere{{}, {}, 1}, from_unit);
  }
}

void add_cone(const Destination& to, const ConeEnd& base, const ConeEnd& top, bool open) {
  for (const ConeEnd& end : {base, top}) {
    check_extent(Transform::translation(end.center).then(to.transform), end.radius, to.location());
  }
  const Transform centered = Transform::translation((base.center + top.center) / 2).then(to.transform);
  const Vec3d axis = top.center - base.center;
  if (const std::optional<double> scale = to.transform.uniform_scale()) {
    add_in_frame(
        to,
        make_cone(centered.origin, centered.vector(axis), base.radius * *scale, top.radius * *scale, open),
        {});
  } else {
    add_in_frame(to, make_cone({}, axis, base.radius, top.radius, open), centered);
  }
}

void add_box(const Destination& to, Vec3d corner, Vec3d opposite) {
  const Transform centered = Transform::translation((corner + opposite) / 2).then(to.transform);
  const Vec3d half = abs(opposite - corner) / 2;
  const auto& [x, y, z] = centered.axes;
  within_limits(abs(centered.origin) + abs(x) * half.x + abs(y) * half.y + abs(z) * half.z, to.location());
  if (!to.transform.keeps_axes()) {
    return add_in_frame(to, Box{{}, Bounds::around({}, narrow(half))}, centered);
  }
  // The distance to a side is as exact as the hit itself, however large the box: it adds no magnitude.
  const Vec3f a = narrow(to.transform.point(corner));
  const Vec3f b = narrow(to.transform.point(opposite));
  to.scene.shapes.of<Box>().push_back({{to.object}, {min(a, b), max(a, b)}});
}

void add_torus(const Destination& to, double major, double minor) {
  const double size = major + minor;
  const Transform from_unit = Transform::scaling(all_axes(size)).then(to.transform);
  check_extent(from_unit, 1, to.location());
  add_in_frame(to, Torus{{}, static_cast<float>(major / size), static_cast<float>(minor / size)}, from_unit);
}

void add_disc(const Destination& to, Vec3d center, Vec3d normal, double radius, double hole_radius) {
  const Vec3d side = perpendicular(normal);
  const Transform placed =
      Transform{{side, cross(unit(normal), side), unit(normal)}, center}.then(to.transform);
  check_extent(placed, radius, to.location());
  add_in_frame(to,
               Disc{{}, static_cast<float>(radius), static_cast<float>(std::min(hole_radius, 2 * radius))},
               placed);
}

void add_plane(const Destination& to, Vec3d point, Vec3d normal) {
  const Vec3d turned = unit(to.transform.normal(unit(normal)));
  const auto offset =
      static_cast<float>(dot(turned, within_limits(to.transform.point(point), to.location())));
  const std::int32_t frame = is_zero(to.motion) ? kNone : add_frame(to.scene, {}, to.motion);
  to.scene.shapes.of<Plane>().push_back(
      {{to.object, frame, std::abs(offset) + length(narrow(to.motion))}, narrow(turned), offset});
}

std::optional<double> polygon_warp(std::span<const Vec3d> points) {
  const Vec3d area = polygon_normal(points);
  if (!has_direction(area)) return std::nullopt;
  double warp = 0;
  for (const Vec3d point : points) warp = std::max(warp, std::abs(dot(point - points[0], unit(area))));
  return warp;
}

void add_polygon(const Destination& to, std::span<const Vec3d> points) {
  std::vector<Vec3d> corners;
  for (const Vec3d point : points) corners.push_back(within_limits(to.transform.point(point), to.location()));
  const Vec3d area = polygon_normal(corners);
  if (!has_direction(area)) return;
  const Vec3d normal = unit(area);
  const Vec3d x_axis = perpendicular(normal);
  const Vec3d y_axis = cross(normal, x_axis);

  Bounds extent = Bounds::nothing();
  for (const Vec3d corner : corners)
    extent.include(narrow(corner - normal * dot(corner - corners[0], normal)));

  const auto first_edge = static_cast<std::uint32_t>(to.scene.edges.size());
  add_outlines(to.scene, corners, x_axis, y_axis);
  const float magnitude = dot(abs(narrow(normal)), max(abs(extent.lower), abs(extent.upper)));
  to.scene.shapes.of<Polygon>().push_back({{to.object, kNone, magnitude},
                                           extent,
                                           narrow(corners[0]),
                                           narrow(x_axis),
                                           narrow(y_axis),
                                           narrow(normal),
                                           first_edge,
                                           static_cast<std::uint32_t>(to.scene.edges.size()) - first_edge});
}

void add_triangle(const Destination& to, std::span<const Vec3d, 3> corners, std::span<const Vec3d> normals) {
  Scene& scene = to.scene;
  const auto first = static_cast<std::uint32_t>(scene.positions.size());
  for (const Vec3d corner : corners) {
    scene.positions.push_back(narrow(within_limits(to.transform.point(corner), to.location())));
  }
  if (!normals.empty()) {
    scene.objects[to.object].smooth = true;
    scene.normals.resize(first, Vec3f{});
  }
  for (const Vec3d normal : normals) {
    scene.normals.push_back(has_direction(normal) ? narrow(unit(to.transform.normal(unit(normal))))
                                                  : Vec3f{});
  }
  scene.meshes.push_back({to.object, static_cast<std::uint32_t>(scene.triangles.size()), 1});
  scene.triangles.push_back(to.transform.mirrors() ? Triangle{first, first + 2, first + 1}
                                                   : Triangle{first, first + 1, first + 2});
}

}  // namespace glint
