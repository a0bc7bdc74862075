// Quadrics: ellipsoids become spheres with a frame, and the rest are moved to their own centres.
#include "read/lowering.h"

namespace glint {
namespace {

/// The symmetric matrix of the second-degree terms.
Transform form_of(const QuadricTerms& q) {
  const Vec3d m = q.products / 2;
  return {.axes = {{{q.squares.x, m.x, m.y}, {m.x, q.squares.y, m.z}, {m.y, m.z, q.squares.z}}}};
}

QuadricTerms scaled(const QuadricTerms& q, double factor) {
  return {q.squares * factor, q.products * factor, q.linear * factor, q.constant * factor};
}

/// The same surface, measured from `origin`.
QuadricTerms moved(const QuadricTerms& q, Vec3d origin) {
  const Vec3d bump = form_of(q).vector(origin);
  return {q.squares, q.products, q.linear + bump * 2, dot(origin, bump + q.linear) + q.constant};
}

/// Three directions in which the form is a plain sum of squares, if it is positive every way.
std::optional<std::array<Vec3d, 3>> conjugate_axes(const Transform& form) {
  std::array<Vec3d, 3> axes = Transform{}.axes;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < i; ++j) axes[i] = axes[i] - axes[j] * dot(axes[i], form.vector(axes[j]));
    const double square = dot(axes[i], form.vector(axes[i]));
    if (!(square > 1e-10)) return std::nullopt;
    axes[i] = axes[i] / std::sqrt(square);
  }
  return axes;
}

void add_ellipsoid(const Destination& to, const QuadricTerms& q, const std::array<Vec3d, 3>& axes) {
  Vec3d center{};
  for (const Vec3d axis : axes) center = center - axis * (dot(axis, q.linear) / 2);
  const double radius_squared = -moved(q, center).constant;
  if (radius_squared > 0) {
    add_sphere({to.scene, to.object, Transform{axes, center}.then(to.transform), to.detail}, {},
               std::sqrt(radius_squared));
  }
}

/// Where the gradient is least. The damping picks the nearest such point when a whole line qualifies.
Vec3d center_of(const QuadricTerms& q) {
  constexpr double kDamping = 1e-6;
  const Transform form = form_of(q);
  Transform normal_matrix = form.then(form);
  for (std::size_t i = 0; i < 3; ++i) {
    normal_matrix.axes[i] = normal_matrix.axes[i] + Transform{}.axes[i] * kDamping;
  }
  return normal_matrix.normal(form.vector(q.linear / -2));
}

}  // namespace

void add_quadric(const Destination& to, const QuadricTerms& terms) {
  const double size = largest(max(abs(terms.squares), abs(terms.products)));
  if (size < 1e-100) {
    const Vec3d normal = terms.linear;
    if (has_direction(normal)) add_plane(to, normal * (-terms.constant / dot(normal, normal)), normal);
    return;
  }
  to.scene.objects[to.object].inverted ^= std::signbit(terms.squares.x);
  const QuadricTerms q = scaled(terms, std::copysign(1 / size, terms.squares.x));
  if (const auto axes = conjugate_axes(form_of(q))) return add_ellipsoid(to, q, *axes);

  const Vec3d center = center_of(q);
  const QuadricTerms local = moved(q, center);
  const Transform transform = Transform::translation(center).then(to.transform);
  check_transform(transform, to.location());
  const double slope = length(local.linear);
  const double waist =
      std::abs(local.constant) / std::max(std::sqrt(std::abs(local.constant)) + slope, 1e-100);
  const Vec3d extent =
      within_limits(abs(transform.origin) + abs(transform.vector(all_axes(waist))), to.location());

  const QuadricTerms tame = scaled(local, 1 / std::max({1.0, slope, waist}));
  const Placement placement{to.object, transform == Transform{} ? kNone : add_frame(to.scene, transform),
                            static_cast<float>(largest(extent))};
  to.scene.shapes.of<Quadric>().push_back({placement, narrow(tame.squares), narrow(tame.products),
                                           narrow(tame.linear), static_cast<float>(tame.constant)});
}

}  // namespace glint
