/// @file
/// Testing a packet against one shape of any kind.
#pragma once

#include "kernels/packet/search/cuts.h"
#include "kernels/packet/search/iterative_shape.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Shape>
HWY_INLINE Float plain_distance(const SearchState& search, const Shape& shape) {
  const auto counts = [](Mask lanes, Float /*distance*/, const Vector& /*normal*/)
                          GLINT_INLINED { return lanes; };
  return first_intersection(*search.geometry->scene, shape, search.ray, search.times + search.at, counts)
      .distance;
}

template <typename Shape>
HWY_NOINLINE Float restricted_distance(const SearchState& search, Mask wanted, const Shape& shape) {
  const Scene& scene = *search.geometry->scene;
  const Object& object = scene.objects[shape.placement.object];
  if ((object.hidden_from & search.ray_type) != 0) return splat(kInfinity);
  const auto counts = [&](Mask lanes, Float distance, const Vector& normal) GLINT_INLINED {
    lanes = lanes & wanted & in_range(search, distance);
    return object.cut != kNone && any(lanes)
               ? survives_cuts(scene, object, lanes, search.ray, distance, normal)
               : lanes;
  };
  return first_intersection(scene, shape, search.ray, search.times + search.at, counts).distance;
}

template <Goal kGoal, typename Shape>
HWY_INLINE void try_shape(SearchState& search, Mask lanes, const std::vector<Shape>& shapes,
                          std::uint32_t index) {
  assert(search.instance == kNone && "only triangles are instanced");
  const Shape& shape = shapes[index];
  const Float distance = search.geometry->needs.restrictions ? restricted_distance(search, lanes, shape)
                                                             : plain_distance(search, shape);
  lanes = lanes & in_range(search, distance);
  if (none(lanes)) return;
  record<kGoal>(search, lanes,
                {Shapes::kind_of<Shape>(), splat(shape.placement.object),
                 splat(static_cast<std::int32_t>(index)), distance});
}

template <Goal kGoal>
HWY_NOINLINE void try_other_shape(SearchState& search, Mask lanes, std::size_t kind, std::uint32_t index) {
  visit_shapes(*search.geometry->scene, kind,
               [&]<typename Shape>(const std::vector<Shape>& shapes) GLINT_INLINED {
                 if constexpr (IterativeShape<Shape>) {
                   try_iterative_shape(search, lanes, {shapes, index}, kGoal);
                 } else {
                   try_shape<kGoal>(search, lanes, shapes, index);
                 }
               });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
