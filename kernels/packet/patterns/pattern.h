/// @file
/// From a pattern's raw value to its place in a map.
#pragma once

#include "kernels/packet/patterns/facing.h"
#include "kernels/packet/patterns/fractal.h"
#include "kernels/packet/patterns/geometric.h"
#include "kernels/packet/patterns/noisy.h"
#include "kernels/packet/patterns/sampled.h"
#include "kernels/packet/patterns/tilings.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float shaped(const Pattern& pattern, Float value) {
  if (pattern.frequency != 0) {
    // The period is a little over 1, so that 1 itself stays.
    constexpr float kPeriod = 1.00001F;
    value = value * pattern.frequency + pattern.phase;
    value = fma(hn::Trunc(value * (1 / kPeriod)), splat(-kPeriod), value);
  }
  value = select(value < 0, fraction(value), value);
  switch (pattern.wave) {
    case Pattern::kTriangle: return triangle_wave(value);
    case Pattern::kSine: return 0.5F + 0.5F * sine_of_turns(value);
    case Pattern::kScallop: return abs(sine_of_turns(0.5F * value));
    case Pattern::kCubic: return square(value) * (3.0F - 2.0F * value);
    case Pattern::kPower: return power(value, splat(pattern.exponent));
    case Pattern::kRamp: break;
  }
  return value;
}

HWY_NOINLINE inline Float pattern_value(const Scene& scene, const Pattern& pattern, Mask lanes,
                                        const TextureContext& context) {
  const Query query{context.point, lanes, scene, pattern, context};
  Float value = splat(0.0F);
  std::visit([&](const auto& kind) HWY_ATTR { value = value_of(kind, query); }, pattern.kind);

  value = shaped(pattern, value);
  if (context.lookups != nullptr)
    record_lookups(context, lanes, Lookup::kPattern, context.point, grey(value));
  return value;
}

/// The stops below and above a value. Beyond the ends of a map they are the same one.
template <typename Value>
struct Bracket {
  Int lower_index, upper_index;
  Records<Stop<Value>> lower, upper;
  Float share;  ///< Of the upper one.
};

template <typename Value>
HWY_INLINE Bracket<Value> bracket(const std::vector<Stop<Value>>& stops, Mask lanes, Float value) {
  assert(!stops.empty());
  const auto last = static_cast<std::int32_t>(stops.size() - 1);
  const Mask is_within = value < stops.back().at;
  Int above = splat(last);
  for (std::int32_t i = last - 1; i >= 0; --i)
    above = select(is_within & (value <= stops[i].at), splat(i), above);
  const Int below = select(is_within & greater(above, 0), above - splat(1), above);
  Records lower(stops.data(), below, lanes);
  Records upper(stops.data(), above, lanes);
  const Float start = lower(lower->at);
  return {below, above, lower, upper,
          zero_unless(greater(above, below), (value - start) / (upper(upper->at) - start))};
}

/// Calls `visit(entry, its_lanes, share)` for each entry that has a share in some lane.
template <typename Visit>
HWY_INLINE void for_each_share(const Scene& scene, const Mix& mix, Mask lanes, const TextureContext& context,
                               const Visit& visit) {
  if (!mix.pattern) {
    for (const auto& [weight, entry] : mix.stops) visit(entry, lanes, splat(weight));
    return;
  }
  const Bracket near = bracket(mix.stops, lanes, pattern_value(scene, *mix.pattern, lanes, context));
  for (std::int32_t i = 0; i < std::ssize(mix.stops); ++i) {
    const Float share = zero_unless(equal(near.lower_index, i), 1.0F - near.share) +
                        zero_unless(equal(near.upper_index, i), near.share);
    if (const Mask some = lanes & (share > 0); any(some)) visit(mix.stops[i].value, some, share);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
