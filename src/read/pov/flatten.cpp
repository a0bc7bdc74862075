#include "read/pov/flatten.h"

#include <algorithm>

#include "read/diagnostics.h"

namespace glint::pov {
namespace {

void add_to(const Destination& to, const BoxShape& box) { add_box(to, box.corner, box.opposite); }
void add_to(const Destination& to, const ConeShape& cone) { add_cone(to, cone.base, cone.top, cone.open); }
void add_to(const Destination& to, const PlaneShape& plane) {
  add_plane(to, plane.normal * plane.distance, plane.normal);
}
void add_to(const Destination& to, const PolygonShape& polygon) { add_polygon(to, polygon.points); }
void add_to(const Destination& to, const QuadricTerms& terms) { add_quadric(to, terms); }

void add_to(const Destination& to, const SphereShape& sphere) {
  if (sphere.radius > 0) add_sphere(to, sphere.center, sphere.radius);
}

void add_to(const Destination& to, const TriangleShape& triangle) {
  to.scene.objects[to.object].smooth = triangle.normals.has_value();
  add_triangle(to, triangle.corners, triangle.normals ? *triangle.normals : std::span<const Vec3d>());
}

bool holds(const SphereShape& sphere, Vec3d p) { return length(p - sphere.center) < sphere.radius; }
bool holds(const PlaneShape& plane, Vec3d p) { return dot(p, plane.normal) < plane.distance; }
bool holds(const BoxShape& box, Vec3d p) { return largest((p - box.corner) * (p - box.opposite)) < 0; }

bool holds(const ConeShape& cone, Vec3d p) {
  const Vec3d axis = cone.top.center - cone.base.center;
  const double share = dot(p - cone.base.center, axis) / dot(axis, axis);
  return share > 0 && share < 1 &&
         length(p - cone.base.center - axis * share) < std::lerp(cone.base.radius, cone.top.radius, share);
}

bool holds(const QuadricTerms& q, Vec3d p) {
  return dot(q.squares, p * p) + dot(q.products, {p.x * p.y, p.x * p.z, p.y * p.z}) + dot(q.linear, p) +
             q.constant <
         0;
}

/// Flat shapes have no inside.
template <typename Flat>
bool holds(const Flat& /*shape*/, Vec3d /*p*/) {
  return false;
}

}  // namespace

void Flattener::add(const Node& node) {
  static const Texture kDefaultTexture;
  add_node(node, {context_.to_scene(), &kDefaultTexture, context_.to_scene(), nullptr});
}

void Flattener::add_node(const Node& node, Inheritance from) {
  if (node.texture) {
    from.texture = &*node.texture;
    from.texture_transform = from.transform;
  }
  Medium own{node.interior ? node.interior->ior : 1};
  if (node.interior) from.medium = &own;
  from.transform = node.transform.then(from.transform);

  if (const auto* const group = std::get_if<UnionShape>(&node.shape)) {
    for (const Node& member : *group->members) add_node(member, from);
  } else if (const auto* const light = std::get_if<LightShape>(&node.shape)) {
    const Vec3d position = within_limits(from.transform.point(light->position), node.location);
    scene_.lights.push_back({narrow(position), narrow(light->color) * kWhiteLevel, false, node.location});
  } else {
    add_shape(node, from);
  }
}

void Flattener::add_shape(const Node& node, const Inheritance& from) {
  const auto& [pigment, finish, covers_another] = *from.texture;
  if (from.transform != Transform{}) check_transform(from.transform, node.location);
  if (finish.states_ambient && !is_zero(finish.ambient) && !first_ambient_) first_ambient_ = node.location;

  Object object{node.noun, node.location,
                materials_.lower(pigment, finish, from.texture_transform, node.location)};
  if (is_filtering(pigment)) {
    if (covers_another) {
      fail(node.location,
           "POV-Ray's layered textures are not supported: this shape has one that shows through another");
    }
    object.solid = solid_for(finish, from.medium);
    if (!std::holds_alternative<TriangleShape>(node.shape)) {
      volumes_.push_back({node.shape, from.transform, object.solid});
    }
  }
  const Destination to{scene_, add_object(scene_, object), from.transform, context_.detail};
  std::visit(
      [&](const auto& shape) {
        if constexpr (requires { add_to(to, shape); }) add_to(to, shape);
      },
      node.shape);
}

std::int32_t Flattener::solid_for(const Finish& finish, Medium* shared) {
  Medium own{1};
  Medium& medium = shared != nullptr ? *shared : own;
  if (medium.solid == kNone) {
    medium.solid = static_cast<std::int32_t>(scene_.solid_indices.size());
    scene_.solid_indices.push_back(static_cast<float>(medium.ior));
  }
  if (finish.ior) scene_.solid_indices[medium.solid] = static_cast<float>(*finish.ior);
  return medium.solid;
}

std::vector<std::int32_t> Flattener::solids_around(Vec3d point) const {
  std::vector<std::int32_t> solids;
  for (auto volume = volumes_.rbegin(); volume != volumes_.rend() && solids.size() < kDeepestNesting;
       ++volume) {
    const Vec3d local = volume->transform.inverse_point(point);
    const bool inside = std::visit([&](const auto& shape) { return holds(shape, local); }, volume->shape);
    if (inside && std::count(solids.begin(), solids.end(), volume->solid) == 0) {
      solids.push_back(volume->solid);
    }
  }
  return solids;
}

}  // namespace glint::pov
