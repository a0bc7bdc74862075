#include "tests/reference/intersect.h"

#include <numbers>
#include <vector>

#include "tests/reference/iterative.h"

namespace glint::reference {
namespace {

using reference::roots;

std::vector<double> solve(double a, double b, double c) {
  if (std::abs(a) < 1e-14) return {-c / b};
  const double discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return {};
  return {(-b - std::sqrt(discriminant)) / (2 * a), (-b + std::sqrt(discriminant)) / (2 * a)};
}

double plane_distance(const Ray& ray, Vec3d point, Vec3d normal) {
  return dot(point - ray.origin, normal) / dot(ray.direction, normal);
}

std::vector<Root> roots(const Scene& /*scene*/, const Sphere& sphere, const Ray& ray) {
  const Vec3d o = ray.origin - widen(sphere.center);
  std::vector<Root> found;
  for (const double t : solve(dot(ray.direction, ray.direction), 2 * dot(o, ray.direction),
                              dot(o, o) - std::pow(sphere.radius, 2))) {
    found.push_back({t, o + ray.direction * t});
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Plane& plane, const Ray& ray) {
  const Vec3d normal = widen(plane.normal);
  return {{plane_distance(ray, normal * plane.offset, normal), normal}};
}

std::vector<Root> roots(const Scene& /*scene*/, const Box& box, const Ray& ray) {
  const Vec3d lower = widen(box.extent.lower);
  const Vec3d upper = widen(box.extent.upper);
  std::vector<Root> found;
  for (const Vec3d axis : Transform{}.axes) {
    for (const bool high : {false, true}) {
      const double t = plane_distance(ray, high ? upper : lower, axis);
      if (largest(max(lower - ray.at(t), ray.at(t) - upper)) < 1e-9) {
        found.push_back({t, high ? axis : -axis});
      }
    }
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Cone& cone, const Ray& ray) {
  const Vec3d axis = unit(widen(cone.axis));
  const Vec3d center = widen(cone.center);
  const auto height = [&](double t) { return dot(ray.at(t) - center, axis); };
  const auto spoke = [&](double t) { return ray.at(t) - center - axis * height(t); };
  const auto radius = [&](double t) { return cone.radius + cone.slope * height(t); };
  const auto excess = [&](double t) { return dot(spoke(t), spoke(t)) - radius(t) * radius(t); };

  std::vector<Root> found;
  for (const double t :
       solve((excess(1) + excess(-1)) / 2 - excess(0), (excess(1) - excess(-1)) / 2, excess(0))) {
    if (std::abs(height(t)) <= cone.half_height) found.push_back({t, unit(spoke(t)) - axis * cone.slope});
  }
  for (const double end : {-1.0, 1.0}) {
    const double t = plane_distance(ray, center + axis * (end * cone.half_height), axis);
    if (!cone.open && excess(t) <= 0) found.push_back({t, axis * end});
  }
  return found;
}

/// By the winding number, which agrees with the kernel's rule for outlines that do not cross.
std::vector<Root> roots(const Scene& scene, const Polygon& polygon, const Ray& ray) {
  const double t = plane_distance(ray, widen(polygon.origin), widen(polygon.normal));
  const double x = dot(ray.at(t) - widen(polygon.origin), widen(polygon.x_axis));
  const double y = dot(ray.at(t) - widen(polygon.origin), widen(polygon.y_axis));
  double angle = 0;
  for (const Edge& edge : std::span(scene.edges).subspan(polygon.first_edge, polygon.edge_count)) {
    const Vec3d from{edge.x0 - x, edge.y0 - y, 0};
    const Vec3d to{edge.x1 - x, edge.y1 - y, 0};
    angle += std::atan2(cross(from, to).z, dot(from, to));
  }
  if (std::abs(angle) < std::numbers::pi) return {};
  return {{t, widen(polygon.normal)}};
}

std::vector<Root> roots(const Scene& /*scene*/, const Quadric& q, const Ray& ray) {
  const auto value = [&](Vec3d p) {
    return dot(widen(q.squares), p * p) + dot(widen(q.products), {p.x * p.y, p.x * p.z, p.y * p.z}) +
           dot(widen(q.linear), p) + q.constant;
  };
  const auto along = [&](double t) { return value(ray.at(t)); };
  std::vector<Root> found;
  for (const double t : solve((along(1) + along(-1)) / 2 - along(0), (along(1) - along(-1)) / 2, along(0))) {
    const auto slope = [&](Vec3d axis) { return value(ray.at(t) + axis) - value(ray.at(t) - axis); };
    found.push_back({t, {slope({1, 0, 0}), slope({0, 1, 0}), slope({0, 0, 1})}});
  }
  return found;
}

std::vector<Root> roots(const Scene& /*scene*/, const Disc& disc, const Ray& ray) {
  const double t = plane_distance(ray, {}, {0, 0, 1});
  if (length(ray.at(t)) > disc.radius || length(ray.at(t)) < disc.hole_radius) return {};
  return {{t, {0, 0, 1}}};
}

/// By walking along the ray, and bisecting each step that changes sides.
std::vector<Root> roots(const Scene& /*scene*/, const Torus& torus, const Ray& ray) {
  const auto from_ring = [&](double t) { return ray.at(t) - unit(ray.at(t) * Vec3d{1, 0, 1}) * torus.major; };
  const auto gap = [&](double t) { return length(from_ring(t)) - torus.minor; };
  const std::vector<double> ends =
      solve(dot(ray.direction, ray.direction), 2 * dot(ray.origin, ray.direction),
            dot(ray.origin, ray.origin) - 1.01 * std::pow(torus.major + torus.minor, 2));
  std::vector<Root> found;
  for (double t = ends.empty() ? 0 : ends[0]; !ends.empty() && t < ends[1];) {
    double before = t;
    t += std::max(std::abs(gap(t)), 1e-3 * torus.minor) / length(ray.direction);
    if ((gap(before) < 0) == (gap(t) < 0)) continue;
    for (double step = (t - before) / 2; step > 1e-13; step /= 2) {
      if ((gap(before) < 0) == (gap(before + step) < 0)) before += step;
    }
    found.push_back({before, from_ring(before)});
  }
  return found;
}

Frame frame_of(const Scene& scene, const Placement& placement) {
  return placement.frame == kNone ? Frame::of({}) : scene.frames[placement.frame];
}

/// A point is inside a closed shape if a line from it crosses the surface an odd number of times. No volume's
/// box is consulted.
bool is_within(const Scene& scene, std::int32_t index, Vec3d point) {
  const Volume& volume = scene.volumes[index];
  if (volume.kind == Volume::kBoth)
    return is_within(scene, volume.first, point) && is_within(scene, volume.second, point);
  if (volume.kind == Volume::kEither)
    return is_within(scene, volume.first, point) || is_within(scene, volume.second, point);
  bool inside = volume.kind == Volume::kBounds && volume.beyond;
  scene.shapes.for_each_kind([&]<typename Shape>(const std::vector<Shape>& shapes) {
    if (volume.kind != Volume::kShape || volume.first != static_cast<int>(Shapes::kind_of<Shape>())) return;
    const Shape& shape = shapes[volume.second];
    const Frame frame = frame_of(scene, shape.placement);
    inside = scene.objects[shape.placement.object].inverted;
    for (const Root& root :
         roots(scene, shape, {into_frame(frame, point - widen(frame.origin)), {0.36, 0.48, 0.8}}))
      inside = inside != (root.distance > 0);
  });
  return inside;
}

class Search {
 public:
  Search(const Scene& scene, const Ray& ray, bool cull, RayType ray_type)
      : scene_(scene), ray_(ray), cull_(cull), audience_(ray_type) {}

  template <typename Shape>
  void try_all(const std::vector<Shape>& shapes) {
    if (requires { Shape::kHasNoSurface; }) return;
    for (const Shape& shape : shapes) {
      const Frame frame = frame_of(scene_, shape.placement);
      for (const Root& root : roots(scene_, shape, local_ray(frame))) {
        offer({root.distance, shape.placement.object, root.normal, root.normal}, frame);
      }
    }
  }

  /// By Cramer's rule.
  void try_mesh(const Mesh& mesh, std::int32_t object, const Frame& frame) {
    const Ray ray = local_ray(frame);
    for (std::size_t index = mesh.first; index < mesh.first + mesh.count; ++index) {
      const auto& [a, b, c] = scene_.triangles[index];
      const Vec3d side1 = widen(scene_.positions[b]) - widen(scene_.positions[a]);
      const Vec3d side2 = widen(scene_.positions[c]) - widen(scene_.positions[a]);
      const Vec3d offset = ray.origin - widen(scene_.positions[a]);
      const Vec3d normal = cross(side1, side2);
      const double volume = dot(normal, ray.direction);
      const double u = dot(cross(offset, side2), ray.direction) / volume;
      const double v = dot(cross(side1, offset), ray.direction) / volume;
      if (!(u >= 0 && v >= 0 && u + v <= 1) || (cull_ && volume > 0)) continue;
      const auto blended = [&, i = a, j = b, k = c] {
        return widen(scene_.normals[i]) * (1 - u - v) + widen(scene_.normals[j]) * u +
               widen(scene_.normals[k]) * v;
      };
      offer({-dot(normal, offset) / volume, object, normal,
             scene_.objects[mesh.object].smooth ? blended() : normal, u, v, index, side1, side2},
            frame);
    }
  }

  [[nodiscard]] const std::optional<Hit>& nearest() const { return nearest_; }

 private:
  [[nodiscard]] Ray local_ray(const Frame& frame) const {
    return {into_frame(frame, ray_.origin - widen(frame.origin)), into_frame(frame, ray_.direction)};
  }

  void offer(Hit hit, const Frame& frame) {
    if (!(hit.distance > 0 && hit.distance < (nearest_ ? nearest_->distance : 1e16))) return;
    const Object& object = scene_.objects[hit.object];
    if ((object.hidden_from & audience_) != 0) return;
    for (std::int32_t i = object.cut; i != kNone; i = scene_.cuts[i].next) {
      if (is_within(scene_, scene_.cuts[i].volume, ray_.at(hit.distance)) != scene_.cuts[i].keeps_inside)
        return;
    }
    const auto& [x, y, z] = frame.inverse_rows;
    for (Vec3d* n : {&hit.normal, &hit.smooth_normal}) {
      *n = unit(widen(x) * n->x + widen(y) * n->y + widen(z) * n->z);
    }
    hit.side1 = frame.transform().vector(hit.side1);
    hit.side2 = frame.transform().vector(hit.side2);
    nearest_ = hit;
  }

  const Scene& scene_;
  Ray ray_;
  bool cull_;
  RayType audience_;
  std::optional<Hit> nearest_;
};

}  // namespace

bool is_in_volume(const Scene& scene, std::int32_t volume, Vec3d point) {
  return is_within(scene, volume, point);
}

Vec3d into_frame(const Frame& frame, Vec3d vector) {
  const auto& [x, y, z] = frame.inverse_rows;
  return {dot(widen(x), vector), dot(widen(y), vector), dot(widen(z), vector)};
}

std::optional<Hit> nearest_hit(const Scene& scene, const Ray& ray, bool cull, RayType ray_type) {
  Search search(scene, ray, cull, ray_type);
  const Frame world = Frame::of({});
  for (const Mesh& mesh : scene.meshes) {
    if (!mesh.instanced) search.try_mesh(mesh, mesh.object, world);
  }
  for (const Instance& instance : scene.instances) {
    search.try_mesh(scene.meshes[instance.mesh], instance.object, instance.frame);
  }
  scene.shapes.for_each_kind([&](const auto& shapes) { search.try_all(shapes); });
  return search.nearest();
}

std::vector<std::int32_t> solids_around(const Scene& scene, Vec3d point) {
  std::vector<int> crossings(scene.objects.size());
  Ray ray{point, {0, 0, 1}};
  while (const std::optional<Hit> hit = nearest_hit(scene, ray)) {
    ++crossings[hit->object];
    ray.origin = ray.at(hit->distance + 1e-6);
  }
  std::vector<std::int32_t> solids;
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    if (crossings[i] % 2 == 1 && scene.objects[i].solid != kNone) solids.push_back(scene.objects[i].solid);
  }
  return solids;
}

}  // namespace glint::reference
