/// @file
/// The solids that a camera stands in.
#pragma once

#include <algorithm>
#include <functional>

#include "kernels/kernels.h"
#include "kernels/packet/search/cuts.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline SolidStack solids_around(const Scene& scene, Vec3f point) {
  if (scene.solid_indices.empty()) return {};
  // Each is an object, and its solid.
  std::vector<std::pair<std::int32_t, std::int32_t>> around;
  scene.shapes.for_each_kind([&]<typename Shape>(const std::vector<Shape>& shapes) HWY_ATTR {
    if constexpr (requires { Shape::kHasEndlessInside; }) return;
    for (const Shape& shape : shapes) {
      const Object& object = scene.objects[shape.placement.object];
      if (object.solid != kNone && object.cut == kNone &&
          any(encloses(scene, shape, splat(point), all_lanes())))
        around.emplace_back(shape.placement.object, object.solid);
    }
  });
  for (const auto& [object, volume, solid] : scene.cut_solids) {
    if (any(in_volume(scene, volume, all_lanes(), splat(point), black()))) around.emplace_back(object, solid);
  }
  std::sort(around.begin(), around.end(), std::greater());
  SolidStack solids;
  for (const auto& [object, solid] : around) {
    if (solids.size() < kDeepestNesting && std::count(solids.begin(), solids.end(), solid) == 0)
      solids.push_back(solid);
  }
  return solids;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
