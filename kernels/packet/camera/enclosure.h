/// @file
/// The solids that a camera stands in.
#pragma once

#include <algorithm>
#include <functional>

#include "kernels/kernels.h"
#include "kernels/packet/search/placed_shape.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline Enclosure solids_around(const Scene& scene, Vec3f point) {
  if (scene.solid_indices.empty()) return {};
  std::vector<std::int32_t> objects;
  scene.shapes.for_each_kind([&](const auto& shapes) HWY_ATTR {
    for (const auto& shape : shapes) {
      const std::int32_t object = shape.placement.object;
      if (scene.objects[object].solid != kNone && any(encloses(scene, shape, splat(point))))
        objects.push_back(object);
    }
  });
  std::sort(objects.begin(), objects.end(), std::greater());
  Enclosure solids;
  for (const std::int32_t object : objects) {
    const std::int32_t solid = scene.objects[object].solid;
    if (solids.size() < kDeepestNesting && std::count(solids.begin(), solids.end(), solid) == 0)
      solids.push_back(solid);
  }
  return solids;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
