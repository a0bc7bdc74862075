/// @file
/// Drawing a light from the tree, and the probability that a light had. One point goes down at a time, with
/// the children of a node in the lanes.
#pragma once

#include "kernels/light_tree.h"
#include "kernels/packet/pencils/blocks.h"
#include "kernels/packet/search/beam.h"
#include "scene/needs.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A lit point.
struct Receiver {
  Vec3f point, normal;
  float least_cosine;  ///< Above 0 if light from behind the normal may count.
};

HWY_INLINE Receiver receiver_of(const Needs& needs, Vec3f point, Vec3f normal) {
  return {point, normal, needs.material.two_sided != 0 || needs.layers() ? 0.5F : 0};
}

struct Angle {
  Float cosine, sine;
};

HWY_INLINE Angle angle_with(Float cosine) { return {cosine, sqrt(max(1.0F - square(cosine), splat(0.0F)))}; }

/// The difference, or no angle if `b` is the larger.
HWY_INLINE Angle less_by(const Angle& a, const Angle& b) {
  const Mask is_left = a.cosine < b.cosine;
  return {select(is_left, fma(a.cosine, b.cosine, a.sine * b.sine), splat(1.0F)),
          zero_unless(is_left, a.sine * b.cosine - a.cosine * b.sine)};
}

/// How much light each child of a node is likely to send. It is zero only for one that can send none.
struct Importances : Sixteen {
  float total = 0;

  HWY_INLINE Importances(const LightNode& node, const Receiver& receiver) {
    constexpr float kLeastFacing = 0.05F;
    Float totals = splat(0.0F);
    for (std::size_t first = 0; first < kFanOut; first += kLanes) {
      const auto row = [&](const LightNode::Row& values)
                           GLINT_INLINED { return hn::Load(kFloats, &values[first]); };
      Vector way = load_corners(node.center, first) - splat(receiver.point);
      const Float squared = max(dot(way, way), splat(1e-30F));
      const Float nearness = reciprocal_sqrt(squared);
      Vector direction = way * nearness;
      // The half angle that the child's sphere fills, which from inside is a whole half turn.
      const Float sine = row(node.radius) * nearness;
      const Mask is_outside = sine < 1;
      const Angle size{select(is_outside, sqrt(1.0F - square(sine)), splat(-1.0F)),
                       zero_unless(is_outside, sine)};

      const Float along = -dot(load_corners(node.axis, first), direction);
      const Angle off_axis = less_by(angle_with(max(along, along * row(node.back))),
                                     {row(node.spread_cosine), row(node.spread_sine)});
      const Float facing = less_by(off_axis, size).cosine;
      const Float incidence = less_by(angle_with(dot(splat(receiver.normal), direction)), size).cosine;
      const Float importance =
          zero_unless(facing >= row(node.edge_cosine), row(node.power) * max(facing, splat(kLeastFacing)) *
                                                           max(incidence, splat(receiver.least_cosine)) /
                                                           max(squared, square(row(node.radius))));
      store(*this, first, importance);
      totals = totals + importance;
    }
    total = sum_of(totals);
  }

  [[nodiscard]] float share_of(std::size_t child) const { return total > 0 ? (*this)[child] / total : 0; }
};

struct LightChoice {
  std::int32_t light = kNone;  ///< Unset where no light can reach the point.
  float probability = 0;
};

/// `number` is from 0 to 1. Each level uses up some of its digits.
HWY_NOINLINE inline LightChoice sample_light(const LightTree& tree, const Receiver& receiver, double number) {
  float probability = 1;
  for (std::size_t node = tree.nodes.size() - 1;;) {
    const Importances importances(tree.nodes[node], receiver);
    if (!(importances.total > 0)) return {};
    const double place = number * importances.total;
    // The last child that starts at or before the place, and has any importance.
    std::size_t child = 0;
    double start = 0;
    double before = 0;
    for (std::size_t i = 0; i < kFanOut; before += importances[i++]) {
      const bool is_reached = before <= place && importances[i] > 0;
      child = is_reached ? i : child;
      start = is_reached ? before : start;
    }
    number = (place - start) / importances[child];
    probability *= importances.share_of(child);
    const std::int32_t next = tree.nodes[node].children[child];
    if (node < tree.lowest_nodes) return probability > 0 ? LightChoice{next, probability} : LightChoice{};
    node = next;
  }
}

/// The probability that sample_light() gives this light, which is in the tree.
HWY_NOINLINE inline float light_pmf(const LightTree& tree, const Receiver& receiver, std::int32_t light) {
  float probability = 1;
  for (LightTree::Link link = tree.light_links[light]; link.node != kNone; link = tree.node_links[link.node])
    probability *= Importances(tree.nodes[link.node], receiver).share_of(link.child);
  return probability;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
