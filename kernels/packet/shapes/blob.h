/// @file
/// The blob.
///
/// Along a ray, the field's second derivative has a known bound. Each step goes as far as a parabola of that
/// curvature could go without reaching the threshold, so it skips no hit, and closes in on one as fast as
/// Newton's method.
#pragma once

#include <span>

#include "kernels/packet/parts/blob_field.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A packet's way through one component.
struct BlobPassage {
  Ray ray;  ///< In its coordinates.
  Stretch stretch;
  Float strength;   ///< 0 in the lanes that pass it by.
  Float curvature;  ///< The most that its field has along the ray.
  Float peak;       ///< No less than the most that it adds.
  const BlobComponent* component;
};

/// Returns whether any of the lanes meets the component along `within`.
HWY_INLINE bool find_passage(const BlobComponent& component, const Ray& ray, Mask lanes,
                             const Stretch& within, BlobPassage& passage) {
  Vector o = into_component(component, ray.origin - splat(component.center));
  Vector d = into_component(component, ray.direction);
  const bool is_sphere = component.half_length == 0;
  Vector across{d.x, d.y, is_sphere ? d.z : splat(0.0F)};
  const Float per_rate = 1.0F / max(dot(across, across), splat(1e-30F));
  const Float middle = -dot(o, across) * per_rate;
  Vector miss = fma(across, middle, {o.x, o.y, is_sphere ? o.z : splat(0.0F)});
  const Float depth = 1.0F - dot(miss, miss);
  lanes = lanes & (depth > 0);
  if (none(lanes)) return false;
  const Float half = sqrt(depth * per_rate);
  Stretch stretch{middle - half, middle + half};
  if (!is_sphere) {
    const Float per_climb = reciprocal(d).z;
    const Float reach = (component.half_length + 1) * abs(per_climb);
    stretch = {max(stretch.entry, -o.z * per_climb - reach), min(stretch.exit, -o.z * per_climb + reach)};
  }
  lanes = lanes & overlaps(stretch, within.entry, within.exit);
  const Float strength = zero_unless(lanes, splat(component.strength));
  passage = {{o, d},
             {select(lanes, stretch.entry, splat(kInfinity)), select(lanes, stretch.exit, splat(-kInfinity))},
             strength,
             zero_unless(lanes, 8.0F * abs(strength) * dot(d, d) * depth),
             zero_unless(strength > 0, strength * square(depth)),
             &component};
  return any(lanes);
}

class BlobCellSearch {
 public:
  HWY_INLINE BlobCellSearch(const BlobField& blob, std::span<const std::int32_t> cell, Probe& probe,
                            Mask lanes, const Stretch& within)
      : within_(within), lanes_(lanes), blob_(blob), probe_(probe), rest_(cell) {
    for (; !rest_.empty() && count_ < kMostKept; rest_ = rest_.subspan(1))
      count_ += find_passage(blob.components[rest_[0]], probe.ray, lanes, within, kept_[count_]) ? 1 : 0;
  }

  HWY_INLINE void search() {
    constexpr int kMostSteps = 4096;
    Float peak = splat(0.0F);
    Stretch reach{splat(kInfinity), splat(-kInfinity)};
    for_each_passage([&](const BlobPassage& passage) GLINT_INLINED {
      peak = peak + passage.peak;
      const Mask adds = passage.peak > 0;
      reach = {select(adds, min(reach.entry, passage.stretch.entry), reach.entry),
               select(adds, max(reach.exit, passage.stretch.exit), reach.exit)};
    });
    // After a hit, the search goes on from just beyond it.
    Float t = max(max(within_.entry, reach.entry),
                  probe_.from + zero_unless(probe_.from > 0, 0x1p-16F * probe_.exit));
    const Float last = min(within_.exit, reach.exit);
    Mask lanes = lanes_ & (peak > blob_.threshold) & (t <= last);
    Mask found = no_lanes();
    Mask is_inside = no_lanes();
    for (int step = 0; step < kMostSteps && any(lanes); ++step) {
      Outlook outlook = outlook_at(t);
      is_inside = step == 0 ? outlook.excess > 0 : is_inside;
      const Float gap = select(is_inside, outlook.excess, -outlook.excess);
      const Float closing = select(is_inside, -outlook.slope, outlook.slope);
      const Float next = max(t + safe_step(gap, closing, outlook.curvature_ahead),
                             min(t + safe_step(gap, closing, outlook.curvature_here), outlook.next_entry));
      const Mask is_past = ~(gap > 0) & (closing > 0);
      const Mask is_near = (closing > 0) & (next < outlook.next_entry) &
                           (outlook.curvature_here * square(next - t) < 0x1p-20F * blob_.threshold);
      t = select(lanes & ~is_past, max(next, t * (1 + 0x1p-22F)), t);
      found = found | (lanes & (is_past | is_near) & (t <= last));
      lanes = lanes & ~found & (t <= min(last, probe_.to));
    }
    found = probe_.offer(found, t);
    if (any(found)) describe(found, t);
  }

 private:
  static constexpr std::size_t kMostKept = 48;

  struct Outlook {
    Float excess, slope;  ///< Of the field, above the threshold.
    Float curvature_here, curvature_ahead;
    Float next_entry;  ///< Where the ray next enters a component. Until then `curvature_here` holds.
  };

  /// In a crowded cell, those that were not kept are worked out again.
  template <typename Visit>
  HWY_INLINE void for_each_passage(const Visit& visit) {
    for (std::size_t i = 0; i < count_ + rest_.size(); ++i) {
      if (i < count_ || find_spare(rest_[i - count_])) visit(kept_[std::min(i, count_)]);
    }
  }
  HWY_NOINLINE bool find_spare(std::int32_t index) {
    return find_passage(blob_.components[index], probe_.ray, lanes_, within_, kept_[count_]);
  }

  HWY_INLINE Outlook outlook_at(Float t) {
    Outlook sum{splat(-blob_.threshold), splat(0.0F), splat(0.0F), splat(0.0F), splat(kInfinity)};
    for_each_passage([&](const BlobPassage& passage) GLINT_INLINED {
      Vector off = off_axis(*passage.component, point_at(passage.ray, t));
      const Float depth = depth_of(off);
      const Float pull = passage.strength * depth;
      const Float curvature = zero_unless(t < passage.stretch.exit, passage.curvature);
      const Mask is_ahead = t < passage.stretch.entry;
      sum = {fma(pull, depth, sum.excess), fma(pull, dot(off, passage.ray.direction), sum.slope),
             sum.curvature_here + zero_unless(~is_ahead, curvature), sum.curvature_ahead + curvature,
             select(is_ahead, min(sum.next_entry, passage.stretch.entry), sum.next_entry)};
    });
    sum.slope = -4.0F * sum.slope;
    return sum;
  }

  /// Where gap - closing·t - curvature·t²/2 reaches zero.
  static HWY_INLINE Float safe_step(Float gap, Float closing, Float curvature) {
    const Float speed = sqrt(fma(2.0F * curvature, abs(gap), square(closing))) + abs(closing);
    const Float step = select(closing < 0, speed, 2.0F * abs(gap)) / select(closing < 0, curvature, speed);
    return select(step >= 0, step, splat(kInfinity));
  }

  HWY_INLINE void describe(Mask lanes, Float t) {
    Vector normal = black();
    Float size = splat(blob_.threshold);
    for_each_passage([&](const BlobPassage& passage) GLINT_INLINED {
      Vector off = off_axis(*passage.component, point_at(passage.ray, t));
      const Float pull = passage.strength * depth_of(off);
      const auto& rows = passage.component->rows;
      normal =
          fma(fma(splat(rows[0]), off.x, fma(splat(rows[1]), off.y, splat(rows[2]) * off.z)), pull, normal);
      size = size + abs(pull);
    });
    probe_.describe(lanes, normal, min(2.0F * size / length(normal), splat(256 * probe_.size)));
  }

  BlobPassage kept_[kMostKept + 1];
  Stretch within_;
  Mask lanes_;
  const BlobField& blob_;
  Probe& probe_;
  std::span<const std::int32_t> rest_;
  std::size_t count_ = 0;
};

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const Blob& blob, Probe& probe) {
  const BlobField& field = *blob.field;
  Vector slope = reciprocal(probe.ray.direction);
  Stretch stretch;
  const auto meets = [&](const Bounds& box) GLINT_INLINED {
    stretch = stretch_in(box, probe.ray.origin, slope);
    return overlaps(stretch, probe.from, probe.to);
  };
  walk_parts(field.tree, heading_of(probe), meets, [&](const PartNode& cell, Mask lanes) GLINT_INLINED {
    BlobCellSearch(field, field.cells[cell.index], probe, lanes,
                   {max(stretch.entry, probe.from), stretch.exit})
        .search();
  });
}

HWY_NOINLINE inline Mask contains(const Scene& /*scene*/, const Blob& blob, const Vector& point, Mask lanes) {
  Float total = splat(0.0F);
  for_each_field(*blob.field, lanes, point,
                 [&](std::int32_t /*component*/, Mask reached, Float field)
                     GLINT_INLINED { total = total + zero_unless(reached, field); });
  return total > blob.field->threshold;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
