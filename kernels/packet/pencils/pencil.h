/// @file
/// A pencil: those of a batch's rays that pass through one point, or are parallel.
///
/// A pencil only culls. It measures how far its rays are from the ideal ones, and allows for that and for
/// rounding, so it never turns away a shape that the usual test would find. That test has the last word.
#pragma once

#include <limits>

#include "kernels/packet/pencils/perspective.h"
#include "kernels/packet/search/state.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A batch's rays, each as far as it still looks.
struct Segments {
  const VectorColumn& origin;
  const VectorColumn& direction;
  Column<float>& t_max;  ///< As SearchState::t_max.

  HWY_INLINE Ray ray(std::size_t at) const { return {load(origin, at), load(direction, at)}; }
};

HWY_INLINE void begin_packet(SearchState& search, const Segments& segments, std::size_t at) {
  search.at = at;
  search.ray = segments.ray(at);
  search.t_max = load(segments.t_max, at);
}

/// How far a pencil's rays may lie from their lines, at something's distance from its base.
struct Slack {
  Float rounding;  ///< On any axis.
  Float sideways;  ///< In the local x and y. It includes the rounding.
};

/// How far a pencil's ray may leave its line, for each unit of length: a quarter of a pixel at usual sizes.
/// Rays that drift further would each have many false candidates.
constexpr float kMostDrift = 0x1p-12F;

struct Pencil {
  /// Takes those of the offered rays that are in the leader's pencil.
  HWY_INLINE Pencil(const Leader& leader, const Segments& segments, const RaySet& offered)
      : perspective(leader) {
    if (perspective.starts_at_apex()) {
      take<true>(segments, offered);
    } else {
      take<false>(segments, offered);
    }
  }

  /// For what lies within `distance` of the base, as a sum over the axes.
  HWY_INLINE Float rounding_at(Float distance) const {
    return fma(distance, splat(kRelativeError), splat(least_slack));
  }

  /// `depth` is its greatest local z.
  HWY_INLINE Slack slack_at(Float rounding, Float depth) const {
    return {rounding, fma(max(depth - whole.lower.z, splat(0.0F)), splat(drift), rounding)};
  }

  /// The packet's rays, as footprints with no width. Those that are not in the pencil overlap nothing.
  HWY_INLINE Footprint points(std::size_t at) const {
    return {{load(u, at), load(v, at), load(near, at)}, {load(u, at), load(v, at), load(far, at)}};
  }

  /// One ray, in every lane.
  HWY_INLINE Footprint point(std::size_t slot) const {
    return {splat(Vec3f{u[slot], v[slot], near[slot]}), splat(Vec3f{u[slot], v[slot], far[slot]})};
  }

  /// Ends the block's rays at their nearest hits so far.
  HWY_INLINE void shorten(const Segments& segments, std::size_t block) {
    Float farthest = splat(-kInfinity);
    for (std::size_t at = block * kBlockSize; at < (block + 1) * kBlockSize; at += kLanes) {
      const Float end =
          fma(load(segments.direction.along(perspective.axes[2]), at) * (perspective.z_sign * kTieStretch),
              load(segments.t_max, at), load(near, at));
      store(far, at, end);
      farthest = select(rays[at], max(end, farthest), farthest);
    }
    // A whole packet is stored, since the load of one would wait for a single value.
    const std::size_t first = block / kLanes * kLanes;
    store(blocks.upper[2], first,
          select(mask_of(1U << (block - first)), hn::MaxOfLanes(kFloats, farthest),
                 load(blocks.upper[2], first)));
  }

  /// The blocks whose rays are spread over more than `width`, in u and v together.
  HWY_INLINE BlockSet wider_than(Float width) const {
    BlockSet wider = 0;
    for (std::size_t first = 0; first < kBlocks; first += kLanes)
      wider |= bits(load(block_widths, first) > width) << first;
    return wider;
  }

  /// Takes out rays that need look no further.
  HWY_INLINE void finish(std::size_t at, Mask lanes) {
    store(u, at, lanes, splat(kNowhere));
    rays.remove(at, lanes);
    live &= ~(static_cast<BlockSet>(rays.of_block(at / kBlockSize) == 0) << at / kBlockSize);
  }

  /// Covers the rounding of both this map and the shapes' own tests, as a share of their coordinates.
  static constexpr float kRelativeError = 0x1p-19F;
  /// Rays that are flatter than this to the plane of u and v are left out.
  static constexpr float kLeastClimb = 0.25F;
  /// Rays that start so many times nearer to the apex than the leader, or farther, would coarsen its slack.
  static constexpr float kWidestW = 4;
  /// The most by which the projection magnifies an error at right angles to a ray.
  static constexpr float kMostStretch = 1 / kLeastClimb;
  /// Rays look this much beyond t_max, so that hits that tie with the nearest are still found.
  static constexpr float kTieStretch = 1 + 16 * kTieMargin;
  static constexpr float kNowhere = std::numeric_limits<float>::quiet_NaN();

  Column<float> u, v;       ///< u is NaN for a ray that is not in the pencil, and so fails every test.
  Column<float> near, far;  ///< The local z of its ends.
  Footprints blocks;
  Sixteen block_widths;  ///< In u and v together.
  Bounds whole;          ///< The footprint of all the rays.
  Bounds swept;          ///< A local box that holds them.
  Vec3f magnitudes;      ///< The largest of the scene's coordinates that they start from.
  float widest;          ///< The largest u and v, together.
  Perspective perspective;
  RaySet rays;
  BlockSet live = 0;  ///< The blocks that have rays.

  float drift = 0;        ///< How far a ray leaves its line in the local x or y, for each unit of z.
  float least_slack = 0;  ///< The part of Slack that does not grow with the distance.
  float w_error = 0;      ///< How far below 0 the w of a hit may seem to be.

 private:
  template <bool kFromApex>
  HWY_NOINLINE void take(const Segments& segments, const RaySet& offered) {
    const Perspective map = perspective;
    const auto origins = map.reordered(segments.origin);
    const auto directions = map.reordered(segments.direction);
    const Column<float>& t_max = segments.t_max;
    Footprint starts{black(), black()};
    Float drifts = splat(0.0F);
    Float climbs = splat(1.0F);
    RaySet taken;
    for (std::size_t at = 0; at < kBatchSize; at += kLanes) {
      Vector origin = map.local_point({load(*origins[0], at), load(*origins[1], at), load(*origins[2], at)});
      Vector direction{load(*directions[0], at), load(*directions[1], at),
                       load(*directions[2], at) * map.z_sign};
      Vector place = map.homogeneous(kFromApex ? direction : origin);
      const Float scale = 1.0F / place.z;
      const Float x = place.x * scale;
      const Float y = place.y * scale;
      Mask lanes = offered[at] & (direction.z > kLeastClimb);
      if constexpr (kFromApex) {
        lanes = lanes & ~is_nonzero(origin);
      } else {
        const auto straying = [&](Float along, float slope, Float coordinate) GLINT_INLINED {
          return abs(fma(fma(coordinate, splat(-map.w_gain), splat(-slope)), direction.z, along));
        };
        const Float own_drift =
            max(straying(direction.x, map.slope_x, x), straying(direction.y, map.slope_y, y));
        lanes = lanes & (own_drift <= kMostDrift) & (place.z > 1 / kWidestW) & (place.z < kWidestW);
        drifts = max(zero_unless(lanes, own_drift), drifts);
        climbs = select(lanes, min(direction.z, climbs), climbs);
        starts = {min(zero_unless(lanes, origin), starts.lower),
                  max(zero_unless(lanes, origin), starts.upper)};
      }
      taken.add(at, lanes);
      store(u, at, select(lanes, x, splat(kNowhere)));
      store(v, at, y);
      store(near, at, origin.z);
      store(far, at, fma(direction.z * kTieStretch, load(t_max, at), origin.z));
    }
    rays = taken;
    live = rays.blocks();
    if (live == 0) return;
    if (rays.size() == kBatchSize) {
      span_blocks<true>();
    } else {
      span_blocks<false>();
    }
    if constexpr (kFromApex) return measure({}, 0, kLeastClimb);
    measure({{least_of(starts.lower.x), least_of(starts.lower.y), least_of(starts.lower.z)},
             {most_of(starts.upper.x), most_of(starts.upper.y), most_of(starts.upper.z)}},
            most_of(drifts), least_of(climbs));
  }

  template <bool kIsFull>
  HWY_NOINLINE void span_blocks() {
    const std::array lows{&u, &v, &near};
    const std::array highs{&u, &v, &far};
    const auto members_of = [&](const Column<float>& column, float otherwise) GLINT_INLINED {
      return [&, otherwise](std::size_t at) GLINT_INLINED {
        return kIsFull ? load(column, at)
                       : select(hn::IsNaN(load(u, at)), splat(otherwise), load(column, at));
      };
    };
    HWY_UNROLL(1)
    for (std::size_t axis = 0; axis < 3; ++axis) {
      least_of_blocks(members_of(*lows[axis], kInfinity), blocks.lower[axis]);
      most_of_blocks(members_of(*highs[axis], -kInfinity), blocks.upper[axis]);
    }
  }

  /// `starts` holds the rays' local starts, and `climb` is the least z of their directions.
  HWY_INLINE void measure(const Bounds& starts, float straying, float climb) {
    drift = straying / climb;
    const Perspective& map = perspective;
    for (std::size_t first = 0; first < kBlocks; first += kLanes) {
      auto [lower, upper] = blocks.packet(first);
      store(block_widths, first, (upper.x - lower.x) + (upper.y - lower.y));
    }
    whole = {{least_of(blocks.lower[0]), least_of(blocks.lower[1]), starts.lower.z},
             {most_of(blocks.upper[0]), most_of(blocks.upper[1]), most_of(blocks.upper[2])}};
    const Vec3f extent = max(-starts.lower, starts.upper);
    std::array<float, 3> sizes{};
    for (int axis = 0; axis < 3; ++axis) sizes[map.axes[axis]] = extent[axis];
    magnitudes = abs(map.origin) + Vec3f{sizes[0], sizes[1], sizes[2]};

    const auto sweep = [&](float slope, float lower, float upper) {
      const float leeway = std::abs(map.w_gain) * std::max(-lower, upper) + drift + kRelativeError;
      return std::pair{slope < leeway ? -kInfinity : 0, slope > -leeway ? kInfinity : 0};
    };
    auto [left, right] = sweep(map.slope_x, whole.lower.x, whole.upper.x);
    auto [down, up] = sweep(map.slope_y, whole.lower.y, whole.upper.y);
    swept = {starts.lower + Vec3f{left, down, 0}, starts.upper + Vec3f{right, up, kInfinity}};

    // A shadow ray may end a little beyond its light.
    const float overshoot =
        std::max(-(map.base_w + map.w_gain * whole.upper.z), 0.0F) + kRelativeError * map.base_w;
    widest = std::max(-whole.lower.x, whole.upper.x) + std::max(-whole.lower.y, whole.upper.y);

    least_slack = kRelativeError * (magnitudes.x + magnitudes.y + magnitudes.z) + overshoot * widest;
    w_error = overshoot + drift * (map.base_w + std::abs(map.w_gain) * extent.z);
  }
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
