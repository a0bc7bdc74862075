/// @file
/// Which solids are round a point, and which media they let in.
#pragma once

#include "kernels/packet/core/columns.h"
#include "kernels/packet/core/compress.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Those that overlap along a ray, in Scene::mixtures. The innermost is first, and any may be kNone.
using Overlaps = std::array<std::int32_t, kDeepestNesting>;

/// The solids round each of a packet's rays. The one that was entered last comes first.
class Surroundings {
 public:
  HWY_INLINE void start(const RayBatch& rays, std::size_t at) {
    depth_ = rays.nesting;
    for (std::size_t level = 0; level < depth_; ++level) solids_[level] = load(rays.inside[level], at);
  }

  /// Those of the lanes that are in no solid that keeps media out.
  HWY_INLINE Mask admit_media(const Scene& scene, Mask lanes) const {
    for (std::size_t level = 0; level < depth_; ++level)
      lanes = lanes & equal(entry_of(scene.solid_is_hollow, level, lanes, 1), 1);
    return lanes;
  }

  HWY_INLINE Mask in_mixtures(const Scene& scene, Mask lanes) const {
    Mask filled = no_lanes();
    for (std::size_t level = 0; level < depth_; ++level)
      filled = filled | greater(entry_of(scene.solid_mixtures, level, lanes, kNone), kNone);
    return any(filled) ? admit_media(scene, filled) : filled;
  }

  /// Of the first of the lanes.
  HWY_INLINE Overlaps mixtures(const Scene& scene, Mask lanes) const {
    Overlaps found;
    found.fill(kNone);
    for (std::size_t level = 0; level < depth_; ++level)
      found[level] = hn::GetLane(compress(entry_of(scene.solid_mixtures, level, lanes, kNone), lanes));
    return found;
  }

  HWY_INLINE Mask have(const Scene& scene, const Overlaps& mixtures, Mask lanes) const {
    for (std::size_t level = 0; level < depth_; ++level)
      lanes = lanes & equal(entry_of(scene.solid_mixtures, level, lanes, kNone), mixtures[level]);
    return lanes;
  }

  /// Leaves each lane's solid, or else enters it. Returns the lanes that have left.
  HWY_INLINE Mask cross(Mask lanes, Int solid) {
    lanes = lanes & greater(solid, kNone);
    Mask leaves = no_lanes();
    for (std::size_t level = 0; level < depth_; ++level) {
      leaves = leaves | (lanes & equal(solids_[level], solid));
      solids_[level] = select(leaves, level + 1 < depth_ ? solids_[level + 1] : splat(kNone), solids_[level]);
    }
    // Each solid moves out by one level, and pushes the next.
    const Mask enters = lanes & ~leaves;
    Int pushed = select(enters, solid, splat(kNone));
    for (std::size_t level = 0; level < kDeepestNesting && any(greater(pushed, kNone)); ++level) {
      if (level == depth_) solids_[depth_++] = splat(kNone);
      const Mask moves = greater(pushed, kNone);
      const Int next = select(moves, solids_[level], splat(kNone));
      solids_[level] = select(moves, pushed, solids_[level]);
      pushed = next;
    }
    return leaves;
  }

 private:
  HWY_INLINE Int entry_of(const std::vector<std::int32_t>& table, std::size_t level, Mask lanes,
                          std::int32_t otherwise) const {
    lanes = lanes & greater(solids_[level], kNone);
    return none(lanes) ? splat(otherwise)
                       : select(lanes, gather(table.data(), select(lanes, solids_[level], splat(0))),
                                splat(otherwise));
  }

  Int solids_[kDeepestNesting];
  std::size_t depth_;
};

/// The lanes whose ray is in no solid that keeps the air out.
HWY_INLINE Mask in_open_air(const Scene& scene, const RayBatch& rays, std::size_t at) {
  Surroundings solids;
  solids.start(rays, at);
  return solids.admit_media(scene, first_lanes(rays.count - at));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
