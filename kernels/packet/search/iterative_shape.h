/// @file
/// Testing a packet against one iterative shape.
#pragma once

#include "kernels/packet/search/cuts.h"
#include "kernels/packet/search/placed_shape.h"
#include "kernels/packet/search/state.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One of any kind, so that all share the code that leads to their find_next().
struct AnyIterativeShape {
  std::int32_t kind, index;
  const Placement& placement;
  Bounds bounds = Bounds::everything();
  int most_hits = 1000;  ///< That cuts may take away, along one ray.

  template <typename Shape>
  HWY_INLINE AnyIterativeShape(const std::vector<Shape>& shapes, std::uint32_t number)
      : kind(Shapes::kind_of<Shape>()),
        index(static_cast<std::int32_t>(number)),
        placement(shapes[number].placement) {
    if constexpr (Shape::kBounded) bounds = shapes[number].bounds();
    if constexpr (requires { shapes[number].most_hits; }) most_hits = shapes[number].most_hits;
  }

  HWY_INLINE void advance(const Scene& scene, Probe& probe) const {
    visit_shapes<kFirstIterativeKind>(
        scene, kind, [&](const auto& shapes) GLINT_INLINED { find_next(scene, shapes[index], probe); });
  }
};

/// Moves each ray up to the shape's box, where its numbers are small.
HWY_INLINE void aim(Probe& probe, const Bounds& bounds, Mask lanes, Float t_max) {
  probe.skipped = probe.from = splat(0.0F);
  probe.exit = splat(kHorizon);
  probe.size = bounds.magnitude();
  if (probe.size < kInfinity) {
    constexpr float kRelativeError = 0x1p-18F;
    auto [entry, exit] = stretch_in(bounds.grown(kRelativeError * probe.size), probe.ray.origin,
                                    reciprocal(probe.ray.direction));
    probe.skipped = max(entry, splat(0.0F)) * (1 - kRelativeError);
    probe.exit = exit * (1 + kRelativeError) - probe.skipped;
    probe.ray.origin = point_at(probe.ray, probe.skipped);
  }
  const Float reach = t_max * (1 + 4 * kTieMargin) * probe.scale - probe.skipped;
  probe.to = select(lanes & (probe.exit > 0) & (probe.exit <= kHorizon), min(reach, 2.0F * probe.exit),
                    splat(kFinished));
}

HWY_NOINLINE inline void try_iterative_shape(SearchState& search, Mask lanes, const AnyIterativeShape& shape,
                                             Goal goal) {
  const Scene& scene = *search.geometry->scene;
  const Object& object = scene.objects[shape.placement.object];
  if ((object.hidden_from & search.ray_type) != 0) return;
  const Frame* const frame = shape.placement.frame == kNone ? nullptr : &scene.frames[shape.placement.frame];
  Probe probe;
  probe.ray = frame == nullptr
                  ? search.ray
                  : Ray{point_into(*frame, search.ray.origin), vector_into(*frame, search.ray.direction)};
  probe.scale = length(probe.ray.direction);
  const Float to_world = 1.0F / probe.scale;
  probe.ray.direction = probe.ray.direction * to_world;
  probe.wants_nearest = goal == Goal::kNearest || object.cut != kNone;
  probe.normal = black();
  probe.magnitude = splat(0.0F);
  aim(probe, shape.bounds, lanes, search.t_max);

  const Float limit = probe.to;
  for (int hits = 0; hits < shape.most_hits && any(probe.lanes()); ++hits) {
    probe.distance = splat(kInfinity);
    shape.advance(scene, probe);
    const Float distance = (probe.skipped + probe.distance) * to_world;
    const Mask found = in_range(search, distance) & (probe.distance < kInfinity);
    if (none(found)) return;
    Vector local = unit_or(probe.normal, -probe.ray.direction);
    Vector normal = frame == nullptr ? local : normal_out_of(*frame, local);
    const Mask kept =
        object.cut == kNone ? found : survives_cuts(scene, object, found, search.ray, distance, normal);
    if (goal == Goal::kAny) {
      record_blocker(search, kept, splat(shape.placement.object));
    } else {
      const Mask nearest =
          record_hit(search, kept, {shape.kind, splat(shape.placement.object), splat(shape.index), distance});
      store(search.hits->plane_normal, search.at, nearest, normal);
      store(search.hits->plane_magnitude, search.at, nearest,
            shape.placement.magnitude * length(normal) + probe.magnitude);
    }
    probe.from = select(found, probe.distance, probe.from);
    probe.to = select(found & ~kept, limit, splat(kFinished));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
