#include "tests/support/random_solids.h"

#include "read/csg_lowering.h"
#include "read/solids/blobs.h"
#include "read/solids/height_grids.h"
#include "read/solids/mesh_interiors.h"
#include "read/solids/outlines.h"
#include "read/solids/polynomials.h"
#include "read/solids/sweeps.h"
#include "read/solids/symbolic.h"

namespace glint::test {
namespace {

Blob random_blob(Rng& rng) {
  std::vector<SoftPart> parts;
  for (const double strength : {1.0, 1.5, 2.0, -1.0})
    parts.push_back({rng.transform(0.6), rng.flip() ? 0 : 0.6, strength});
  return make_blob(parts, 0.4).value();
}

/// A loop round the origin, whose points are about `radius` from it.
Contour random_loop(Rng& rng, double radius) {
  std::vector<Vec3d> points;
  for (int degrees = 0; degrees < 360; degrees += 72)
    points.push_back(Vec3d{std::cos(radians(degrees)), std::sin(radians(degrees)), 0} *
                     (radius * rng.number(0.7, 1.3)));
  const SplineKind kind =
      std::array{SplineKind::kLinear, SplineKind::kQuadratic, SplineKind::kCubic}[rng.below(3)];
  for (std::size_t i = 0; i + 1 < points_per_piece(kind); ++i) points.push_back(points[i]);
  return spline_through(kind, points);
}

Prism random_prism(Rng& rng) {
  const std::array contours{random_loop(rng, 1), random_loop(rng, 0.25)};
  return {{}, make_outline(contours).value(), 0.3F, 1.2F, rng.flip(), rng.below(4) == 0};
}

Revolution random_revolution(Rng& rng, bool is_sor) {
  std::vector<Vec3d> points;
  for (int i = -3; i <= 3; ++i) points.push_back({rng.number(0.5, 1.2), 0.5 * i + rng.number(-0.1, 0.1), 0});
  const Contour contour = is_sor
                              ? squared_radius_through(points, rng.flip())
                              : spline_through(rng.flip() ? SplineKind::kCubic : SplineKind::kLinear, points);
  return {{}, make_outline({&contour, 1}).value(), is_sor};
}

SphereSweep random_sweep(Rng& rng) {
  std::vector<Vec3d> centers;
  std::vector<double> radii;
  for (int i = 0; i < 5; ++i) {
    centers.push_back(rng.point(1.3));
    radii.push_back(rng.number(0.2, 0.5));
  }
  return make_sphere_sweep(
      std::array{SplineKind::kLinear, SplineKind::kCubic, SplineKind::kBSpline}[rng.below(3)], centers,
      radii);
}

/// A ball with ripples, which reaches out of its container.
Isosurface random_isosurface(Rng& rng) {
  ProgramBuilder builder;
  const auto [x, y, z] = builder.point();
  const Symbolic field = sqrt(x * x + y * y + z * z) + 0.2 * sin(x * rng.number(2, 4)) * cos(2 * y) - 1;
  return {{},         SharedParts(std::move(builder).finish(field).value()),
          {},         Bounds::around({}, all_axes(1.0F)),
          rng.flip(), false,
          2e-4F,      3,
          1000};
}

HeightField random_height_field(Rng& rng) {
  HeightPicture picture{6, 5};
  for (int i = 0; i < picture.width * picture.height; ++i) picture.levels.push_back(rng.below(1 << 16));
  return {{}, make_height_grid(picture, false), rng.flip() ? 0 : 0.3F};
}

/// A closed surface of the fourth degree, with dents.
PolynomialTerms random_quartic(Rng& rng) {
  return {{{4, 0, 0}, 1},
          {{0, 4, 0}, 1},
          {{0, 0, 4}, 1},
          {{2, 0, 0}, -rng.number(0, 1)},
          {{1, 1, 1}, rng.number(-1, 1)},
          {{0, 0, 0}, -0.3}};
}

/// What is left of a ball beside a tetrahedron.
void add_cut_by_mesh(const Destination& to, Rng& rng) {
  const std::vector<Vec3f> corners{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
  const std::vector<Triangle> faces{{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}};
  add_sphere(to, {}, 0.9);
  const TurnedInterior inside = make_mesh_interior(corners, faces, rng.direction());
  const Destination mesh{to.scene, add_object(to.scene, {"mesh"}), to.transform};
  add_solid(mesh, inside.shape, inside.placing);
  to.scene.objects[to.object].cut =
      add_cut(to.scene, {add_shape_volume(to.scene, mesh.object), false, kNone});
}

}  // namespace

void add_iterative_shape(const Destination& to, Kind kind, Rng& rng) {
  const auto norm = [&] { return static_cast<float>(rng.number(1.5, 8)); };
  switch (kind) {
    case Kind::kBlob: return add_solid(to, random_blob(rng));
    case Kind::kSuperellipsoid: return add_solid(to, Superellipsoid{{}, norm(), norm()});
    case Kind::kPrism: return add_solid(to, random_prism(rng));
    case Kind::kLathe:
    case Kind::kSor: return add_solid(to, random_revolution(rng, kind == Kind::kSor));
    case Kind::kSphereSweep: return add_solid(to, random_sweep(rng));
    case Kind::kIsosurface: return add_solid(to, random_isosurface(rng));
    case Kind::kHeightField:
      return add_solid(to, random_height_field(rng), Transform::scaling({2.5, 1, 2.5}));
    case Kind::kPolynomial: return add_polynomial(to, random_quartic(rng));
    default: return add_cut_by_mesh(to, rng);
  }
}

}  // namespace glint::test
