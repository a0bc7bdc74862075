/// @file
/// Domain warps, which move the point at which a texture is evaluated.
#pragma once

#include "kernels/packet/texturing/context.h"
#include "kernels/packet/texturing/lattice.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector warped(const Scene& /*scene*/, const Frame& frame, Mask /*lanes*/,
                         const TextureContext& context) {
  return point_into(frame, context.point);
}

HWY_INLINE Vector warped(const Scene& /*scene*/, const Turbulence& turbulence, Mask lanes,
                         const TextureContext& context) {
  return context.point + vector_turbulence(lanes, context.point, turbulence) * splat(turbulence.amount);
}

HWY_INLINE Vector warped(const Scene& /*scene*/, const Repetition& warp, Mask /*lanes*/,
                         const TextureContext& context) {
  const Float slab = floor(dot(context.point, splat(warp.axis)) * (1 / warp.width));
  const Vec3f step = warp.axis * warp.width;
  Vector within = fma(splat(-step), slab, context.point);
  Vector flipped = within * splat(warp.flip) + splat(dot(warp.flip, warp.axis) < 0 ? step : Vec3f{});
  return fma(splat(warp.offset), slab, select(fraction(0.5F * slab) > 0, flipped, within));
}

HWY_INLINE Vector warped(const Scene& /*scene*/, const BlackHole& hole, Mask lanes,
                         const TextureContext& context) {
  const auto per = [](float period) { return period > 0 ? 1 / period : 0; };
  const Lattice repeats(context.point *
                        splat(Vec3f{per(hole.period.x), per(hole.period.y), per(hole.period.z)}));
  Vector center = splat(hole.center) + repeats.corner * splat(hole.period);
  repeats.for_each_cell(
      is_zero(hole.period) || is_zero(hole.scatter) ? no_lanes() : lanes,
      [&](Cell cell, Mask same) GLINT_INLINED {
        center = center +
                 zero_unless(same, splat(noise_tables().fractions_at(cell.x, cell.y, cell.z) * hole.scatter));
      });
  Vector away = context.point - center;
  const Float depth = 1.0F - length(away) * (1 / hole.radius);
  const Float pull =
      zero_unless(depth > 0, min(power(depth, splat(hole.falloff)) * hole.strength, splat(1.0F)));
  return fma(away, hole.pushes ? -pull : pull, context.point);
}

/// From 0 to 1, from x toward y.
HWY_INLINE Float turn_of(Float x, Float y) {
  const Float turn = atan2(y, x) * (0.5F / kPi);
  return turn + zero_unless(turn < 0, splat(1.0F));
}

/// The faces toward -x, z, x and -z lie in a row, with that toward y above the second, and that toward -y
/// below it.
HWY_INLINE Vector onto_unfolded_cube(const Vector& p) {
  const Float reach = largest(abs(p));
  Vector on = p * (1.0F / max(reach, splat(1e-30F)));
  const Mask faces_x = abs(p.x) >= reach;
  const Mask faces_y = ~faces_x & (abs(p.y) >= reach);
  // A face is 2 wide.
  const Float across = select(faces_x, select(p.x < 0, 1.0F + on.z, 5.0F - on.z),
                              select(faces_y | (p.z >= 0), 3.0F + on.x, 7.0F - on.x));
  const Float up = select(faces_y, select(p.y < 0, 1.0F + on.z, 5.0F - on.z), 3.0F + on.y);
  return {across * (1 / 8.0F), up * (1 / 6.0F), reach};
}

HWY_NOINLINE inline Vector projected(const UvProjection& warp, const Vector& p) {
  if (warp.kind == UvProjection::kCube) return onto_unfolded_cube(p);
  if (warp.kind == UvProjection::kPlane) return {p.x, p.y, splat(warp.size)};
  const Float ring = sqrt(square(p.x) + square(p.z)) - warp.size;
  const Float distance = warp.kind == UvProjection::kCylinder ? ring : sqrt(square(ring) + square(p.y));
  const Float growth = warp.growth == 0 ? splat(1.0F) : power(distance, splat(warp.growth));
  const Float around = turn_of(p.x, p.z) * growth;
  if (warp.kind == UvProjection::kCylinder) return {around, p.y, distance};
  const Float along =
      warp.kind == UvProjection::kSphere ? atan2(ring, -p.y) * (1 / kPi) : turn_of(-ring, -p.y);
  return {around, along * growth, distance};
}

HWY_INLINE Vector warped(const Scene& /*scene*/, const UvProjection& warp, Mask /*lanes*/,
                         const TextureContext& context) {
  Vector p = projected(warp, context.point);
  const Vec3f to = warp.orientation;
  return {to.x * p.z + (to.y + to.z) * p.x, (to.x + to.z) * p.y - to.y * p.z,
          to.y * p.y + to.z * p.z - to.x * p.x};
}

HWY_INLINE Vector warped(const Scene& scene, const CornerCoordinates& /*warp*/, Mask lanes,
                         const TextureContext& context) {
  assert(none(lanes & greater(load(context.parameters.index, context.at),
                              static_cast<std::int32_t>(scene.uvs.size()) - 1)));
  Records corners(scene.uvs.data(), load(context.parameters.index, context.at), lanes);
  const auto corner = [&](int i) GLINT_INLINED {
    return Vector{corners((*corners)[i].u), corners((*corners)[i].v), splat(0.0F)};
  };
  Vector first = corner(0);
  const std::array shares = context.barycentrics();
  return fma(corner(1) - first, shares[1], fma(corner(2) - first, shares[2], first));
}

HWY_INLINE Vector warped(const Scene& /*scene*/, const MappedCoordinates& /*warp*/, Mask /*lanes*/,
                         const TextureContext& context) {
  return {context.u(), context.v(), splat(0.0F)};
}

HWY_NOINLINE inline TextureContext warped_context(const Scene& scene, const Warps& warps, Mask lanes,
                                                  const TextureContext& context) {
  TextureContext moved = context;
  for (const Warp& warp : warps) {
    std::visit([&](const auto& kind) HWY_ATTR { moved.point = warped(scene, kind, lanes, moved); }, warp);
    if (const Frame* const frame = std::get_if<Frame>(&warp)) {
      const auto& [x, y, z] = frame->inverse_rows;
      moved.error = moved.error * std::max({largest(abs(x)), largest(abs(y)), largest(abs(z))});
    }
    if (std::holds_alternative<CornerCoordinates>(warp) || std::holds_alternative<MappedCoordinates>(warp))
      moved.error = splat(0.0F);
  }
  return moved;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
