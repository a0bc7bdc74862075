/// @file
/// The surface parameters u and v, and the tangents along them.
/// Each file in bumps/ has `perturb(scene, bump, lanes, context, basis)`, which gives a normal of any length.
#pragma once

#include "kernels/packet/patterns/warps.h"
#include "kernels/packet/surface/surface.h"
#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct SurfaceParameters {
  Float u, v;
  Vector dpdu, dpdv;  ///< ∂p/∂u and ∂p/∂v. Not finite where the coordinates are degenerate.
};

/// The tangent frame that a bump perturbs, in Mapping::space.
struct Basis {
  Vector dpdu, dpdv;
  Vector normal;  ///< Unit, and outward.
};

/// Any entry of Scene::bumps.
inline Vector evaluate_bump(const Scene& scene, std::int32_t bump, Mask lanes, const TextureContext& context,
                            const Basis& basis);

HWY_INLINE SurfaceParameters parameters_out_of(const Frame& frame, const SurfaceParameters& parameters) {
  return {parameters.u, parameters.v, vector_out_of(frame, parameters.dpdu),
          vector_out_of(frame, parameters.dpdv)};
}

/// The tangents, which are in the mesh's coordinates, are found only if they are wanted.
HWY_INLINE SurfaceParameters triangle_parameters(const Scene& scene, const HitBatch& hits, std::size_t at,
                                                 Mask lanes, bool wants_tangents) {
  assert(none(lanes & ~equal(load(hits.kind, at), kTriangleKind)));
  const Int index = load(hits.index, at);
  const bool has_uvs = static_cast<std::size_t>(hits.index[at + first_lane(lanes)]) < scene.uvs.size();
  Records uvs(has_uvs ? scene.uvs.data() : &kPlainUvs, has_uvs ? index : splat(0), lanes);
  const auto& [a, b, c] = *uvs;
  const Float u = uvs(a.u);
  const Float v = uvs(a.v);
  const Float u1 = uvs(b.u) - u;
  const Float v1 = uvs(b.v) - v;
  const Float u2 = uvs(c.u) - u;
  const Float v2 = uvs(c.v) - v;
  Vector shares = barycentrics(hits, at);
  SurfaceParameters parameters{fma(u1, shares.y, fma(u2, shares.z, u)),
                               fma(v1, shares.y, fma(v2, shares.z, v)), black(), black()};
  if (!wants_tangents) return parameters;

  Records triangles(scene.triangles.data(), index, lanes);
  const auto corner = [&](int i) GLINT_INLINED {
    Records positions(scene.positions.data(), triangles((*triangles)[i]), lanes);
    return positions(*positions);
  };
  Vector first = corner(0);
  Vector side1 = corner(1) - first;
  Vector side2 = corner(2) - first;
  const Float inverse = 1.0F / (u1 * v2 - u2 * v1);
  parameters.dpdu = (side1 * v2 - side2 * v1) * inverse;
  parameters.dpdv = (side2 * u1 - side1 * u2) * inverse;
  return parameters;
}

/// The point and the tangents are in Mapping::shape.
HWY_INLINE SurfaceParameters shape_parameters(Mapping::Kind kind, const Vector& p) {
  const Float zero = splat(0.0F);
  const Float one = splat(1.0F);
  if (kind == Mapping::kPlane) return {p.x, p.z, {one, zero, zero}, {zero, zero, one}};
  const Float u = 0.5F - atan2(p.z, p.x) * (0.5F / kPi);
  Vector dpdu = Vector{p.z, zero, -p.x} * splat(2 * kPi);
  if (kind == Mapping::kCylinder) return {u, -p.y, dpdu, {zero, -one, zero}};
  const Float ring = sqrt(square(p.x) + square(p.z));
  const Float slope = p.y / ring;
  return {u, atan2(ring, p.y) * (1 / kPi), dpdu, Vector{p.x * slope, -ring, p.z * slope} * splat(kPi)};
}

HWY_INLINE Float place_on_profile(std::span<const Vec3f> profile, const Vector& p) {
  const Float radius = sqrt(square(p.x) + square(p.z));
  Float nearest = splat(kInfinity);
  Float v = splat(0.0F);
  for (std::size_t i = 1; i < profile.size(); ++i) {
    const Vec3f step = profile[i] - profile[i - 1];
    const Float x = radius - profile[i - 1].x;
    const Float y = p.y - profile[i - 1].y;
    const Float share = clamp((x * step.x + y * step.y) * (1 / (step.x * step.x + step.y * step.y)), 0, 1);
    const Float gap = square(x - share * step.x) + square(y - share * step.y);
    v = select(gap < nearest, share * step.z + profile[i - 1].z, v);
    nearest = min(nearest, gap);
  }
  return v;
}

/// For the kinds that have no tangents.
HWY_NOINLINE inline SurfaceParameters unrolled_parameters(const Mapping& mapping, const Vector& point) {
  Vector p = point_into(mapping.shape, point);
  if (mapping.kind == Mapping::kProfile)
    return {turn_of(p.x, p.z), place_on_profile(mapping.profile, p), black(), black()};
  Vector place = projected(mapping.projection, p);
  return {place.x, place.y, black(), black()};
}

/// The tangents are in the scene's coordinates.
HWY_INLINE SurfaceParameters parameters_at(const Workspace& work, const HitBatch& hits, std::size_t at,
                                           Mask lanes, const Mapping& mapping, const Vector& point) {
  const Geometry& geometry = *work.geometry;
  if (mapping.kind == Mapping::kNoCoordinates) return {splat(0.0F), splat(0.0F), black(), black()};
  if (mapping.kind >= Mapping::kProjected) return unrolled_parameters(mapping, point);
  if (mapping.kind != Mapping::kCorners)
    return parameters_out_of(
        mapping.shape,
        shape_parameters(mapping.kind, point_into(mapping.shape,
                                                  before_motion(mapping.shape, point, &work.hits.time[at]))));
  SurfaceParameters parameters =
      triangle_parameters(*geometry.scene, hits, at, lanes, geometry.needs.bumps || geometry.needs.mipmaps);
  const std::int32_t instance = geometry.needs.instances ? hits.instance[at + first_lane(lanes)] : kNone;
  return instance == kNone ? parameters
                           : parameters_out_of(geometry.scene->instances[instance].frame, parameters);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
