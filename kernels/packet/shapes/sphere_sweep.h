/// @file
/// The sphere sweep.
///
/// Each of its spheres covers a stretch of a ray. Those of a piece join into a few stretches, and the surface
/// is where the ray enters or leaves the union of them all.
#pragma once

#include "kernels/packet/parts/cubics.h"
#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A piece's spheres, as a line or a point sees them.
struct SweptSpheres {
  Cubics x, y, z;  ///< From the line's nearest point, or from the point, to the centre.
  Cubics radius;

  HWY_INLINE SweptSpheres(const SweepPiece& piece, const Vector& from)
      : x(splat(piece.x) + -from.x),
        y(splat(piece.y) + -from.y),
        z(splat(piece.z) + -from.z),
        radius(splat(piece.radius)) {}

  /// The squared radius less the squared distance, which is positive where the sphere reaches that far.
  HWY_INLINE Sloped depth(Float s) const {
    Sloped r = radius(s);
    Sloped sum{square(r.value), r.value * r.slope};
    for (const Cubics* axis : {&x, &y, &z}) {
      Sloped off = (*axis)(s);
      sum = {sum.value - square(off.value), sum.slope - off.value * off.slope};
    }
    return {sum.value, 2.0F * sum.slope};
  }

  HWY_INLINE void expand_depth(const SweepPiece& piece, Coefficients& depth) const {
    depth.clear(
        2 * std::max({degree_of(piece.x), degree_of(piece.y), degree_of(piece.z), degree_of(piece.radius)}));
    add_square(depth, radius, splat(1.0F));
    for (const Cubics* axis : {&x, &y, &z}) add_square(depth, *axis, splat(-1.0F));
  }
};

/// A ray along a piece.
class SweepPassage {
 public:
  /// Where the ray crosses one of the spheres.
  struct End {
    Float distance, place;
  };

  HWY_INLINE SweepPassage(const SweepPiece& piece, const Ray& ray) : spheres_(piece, ray.origin) {
    const Vector& d = ray.direction;
    along_ = fma(spheres_.x, d.x, fma(spheres_.y, d.y, spheres_.z * d.z));
    spheres_.x = fma(along_, -d.x, spheres_.x);
    spheres_.y = fma(along_, -d.y, spheres_.y);
    spheres_.z = fma(along_, -d.z, spheres_.z);
    spheres_.expand_depth(piece, depth_);
  }

  /// Calls `visit(its_lanes, first, last)` for each range of the piece over which the depth only rises or
  /// falls, and is positive somewhere.
  template <typename Visit>
  HWY_INLINE void for_each_range(Mask lanes, const Visit& visit) const {
    lanes = lanes & ~(depth_.keeps_sign() & (depth_.of[0] < 0));
    if (none(lanes)) return;
    Splits splits;
    split_at_turns(depth_, lanes, splits);
    Station first{splits.at[0], spheres_.depth(splits.at[0])};
    for (int i = 1; i < splits.count; ++i) {
      Station last{splits.at[i], spheres_.depth(splits.at[i])};
      const Mask meeting =
          lanes & (last.place > first.place) & (max(first.function.value, last.function.value) > 0);
      if (any(meeting)) visit(meeting, first, last);
      first = last;
    }
  }

  /// The start of the stretch that the range's spheres cover, or with a `side` of 1 in place of -1 its end.
  HWY_NOINLINE End end_of(Mask lanes, const Station& first, const Station& last, float side) const {
    // It is negative where the spheres further on reach further out.
    const auto retreat = [&](Float s, const Sloped& depth) GLINT_INLINED {
      const Float half = sqrt(max(depth.value, splat(0.0F)));
      const Float speed = -side * along_(s).slope;
      Float bending = splat(0.0F);
      for (int i = depth_.degree; i >= 2; --i)
        bending = fma(bending, s, depth_.of[i] * static_cast<float>(i * (i - 1)));
      return Sloped{
          2.0F * speed * half - depth.slope,
          zero_unless(half > 0, speed * depth.slope / max(half, 0.05F * abs(spheres_.radius.start))) -
              bending};
    };
    const Mask first_is_deeper = first.function.value > last.function.value;
    // At a turn, rounding would decide the sign. A sphere that misses the ray always gives way to those that
    // are deeper.
    const Mask goes_on =
        select(first.function.value > 0, retreat(first.place, first.function).value, splat(-1.0F)) < 0;
    const Mask goes_back =
        select(last.function.value > 0, retreat(last.place, last.function).value, splat(1.0F)) > 0;
    Float s = select(goes_on, last.place, first.place);
    if (const Mask between = lanes & goes_on & goes_back; any(between)) {
      s = select(
          between,
          find_root(between, first.place, last.place, select(first_is_deeper, first.place, last.place),
                    kRootPrecision, [&](Float at) GLINT_INLINED { return retreat(at, spheres_.depth(at)); }),
          s);
    }
    return {along_(s).value + side * sqrt(max(spheres_.depth(s).value, splat(0.0F))), s};
  }

  /// No less than the end of any of its stretches.
  HWY_INLINE Float farthest() const {
    const Cubics& r = spheres_.radius;
    return max(along_.start + abs(r.start), along_.end + abs(r.end)) + abs(along_.bend) + abs(along_.twist) +
           abs(r.bend) + abs(r.twist);
  }

  HWY_INLINE Vector normal(const End& end, const Vector& direction) const {
    return direction * (end.distance - along_(end.place).value) -
           Vector{spheres_.x(end.place).value, spheres_.y(end.place).value, spheres_.z(end.place).value};
  }

 private:
  SweptSpheres spheres_;
  Cubics along_;  ///< How far along the ray the centre lies.
  Coefficients depth_;
};

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const SphereSweep& sweep, Probe& probe) {
  const SweepPath& path = *sweep.path;
  const Vec3f heading = heading_of(probe);
  Vector slope = reciprocal(probe.ray.direction);
  // A ray that starts inside follows the stretches that overlap, to the end of the last.
  Float inside_until = probe.from;
  Float entry = splat(kInfinity);
  Vector entry_normal = black();
  Vector exit_normal = black();
  for (Mask lanes = probe.lanes(); any(lanes);) {
    const Float before = inside_until;
    const auto meets = [&](const Bounds& box) GLINT_INLINED {
      return lanes & overlaps(stretch_in(box, probe.ray.origin, slope), inside_until,
                              select(inside_until > probe.from, inside_until, min(entry, probe.to)));
    };
    walk_parts(path.tree, heading, meets, [&](const PartNode& leaf, Mask near) GLINT_INLINED {
      SweepPassage passage(path.pieces[leaf.index], probe.ray);
      passage.for_each_range(
          near, [&](Mask meeting, const Station& first, const Station& last) GLINT_INLINED {
            SweepPassage::End start = passage.end_of(meeting, first, last, -1);
            if (const Mask nearer = meeting & (start.distance > probe.from) & (start.distance < entry);
                any(nearer)) {
              entry = select(nearer, start.distance, entry);
              entry_normal = select(nearer, passage.normal(start, probe.ray.direction), entry_normal);
            }
            meeting = meeting & (start.distance <= inside_until) & (passage.farthest() > inside_until);
            if (none(meeting)) return;
            SweepPassage::End end = passage.end_of(meeting, first, last, 1);
            meeting = meeting & (end.distance > inside_until);
            inside_until = select(meeting, end.distance, inside_until);
            exit_normal = select(meeting, passage.normal(end, probe.ray.direction), exit_normal);
          });
    });
    lanes = lanes & (inside_until > before) & (inside_until < probe.to);
  }
  const Mask leaves = inside_until > probe.from;
  probe.describe(probe.offer(probe.lanes(), select(leaves, inside_until, entry)),
                 select(leaves, exit_normal, entry_normal), splat(probe.size));
}

HWY_NOINLINE inline Mask contains(const Scene& /*scene*/, const SphereSweep& sweep, const Vector& point,
                                  Mask lanes) {
  Mask inside = no_lanes();
  const auto may_hold = [&](const Bounds& box)
                            GLINT_INLINED { return lanes & ~inside & is_within(box, point); };
  walk_parts(sweep.path->tree, {}, may_hold, [&](const PartNode& leaf, Mask near) GLINT_INLINED {
    const SweepPiece& piece = sweep.path->pieces[leaf.index];
    SweptSpheres spheres(piece, point);
    Coefficients depth;
    spheres.expand_depth(piece, depth);
    Splits splits;
    split_at_turns(depth, near, splits);
    for (int i = 0; i < splits.count; ++i) inside = inside | (near & (spheres.depth(splits.at[i]).value > 0));
  });
  return inside;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
