/// @file
/// The CSG test: whether a point of a surface survives its object's cuts.
#pragma once

#include "kernels/packet/search/placed_shape.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// In POV-Ray, an open cone cuts through a face that it is flush with.
template <typename Shape>
HWY_INLINE bool owns_its_surface(const Shape& shape) {
  if constexpr (requires { shape.open; }) return shape.open;
  return false;
}

/// In a merge, a face vanishes where it lies in one of these, whichever way it faces.
template <typename Shape>
constexpr bool kHoldsFlushFaces = std::is_same_v<Shape, Box> || std::is_same_v<Shape, Plane>;

/// Those of the lanes whose point is in the volume. It is tested a `step` on in an inverted shape, and a step
/// back in any other. With `merges`, it is tested both ways in a shape that holds flush faces.
HWY_NOINLINE inline Mask in_volume(const Scene& scene, std::int32_t index, Mask lanes, const Vector& point,
                                   const Vector& step, bool merges = false) {
  const Volume& volume = scene.volumes[index];
  const Mask in_bounds =
      smallest(min(point - splat(volume.bounds.lower), splat(volume.bounds.upper) - point) + abs(step)) >= 0;
  const Mask outside = volume.beyond ? lanes & ~in_bounds : no_lanes();
  lanes = lanes & in_bounds;
  if (none(lanes)) return outside;
  if (volume.kind == Volume::kBounds) return volume.beyond ? outside : lanes;
  if (volume.kind == Volume::kShape) {
    visit_shapes(scene, volume.first, [&](const auto& shapes) GLINT_INLINED {
      const auto& shape = shapes[volume.second];
      const bool inverted = scene.objects[shape.placement.object].inverted;
      Vector shift = inverted && !owns_its_surface(shape) ? step : -step;
      const Mask inside = encloses(scene, shape, point + shift, lanes);
      if constexpr (kHoldsFlushFaces<std::remove_cvref_t<decltype(shape)>>) {
        if (merges) {
          const Mask also = encloses(scene, shape, point - shift, lanes);
          lanes = lanes & (inverted ? inside & also : inside | also);
          return;
        }
      }
      lanes = lanes & inside;
    });
    return outside | lanes;
  }
  const Mask first = in_volume(scene, volume.first, lanes, point, step, merges);
  const Mask undecided = volume.kind == Volume::kBoth ? first : lanes & ~first;
  const Mask second =
      any(undecided) ? in_volume(scene, volume.second, undecided, point, step, merges) : no_lanes();
  return outside | second | (volume.kind == Volume::kEither ? first : no_lanes());
}

/// `normal` points out of the shape. The point is tested a step off the surface, so that where faces
/// coincide, rounding does not decide. A flush cut then leaves a film, as it does in POV-Ray, and merged
/// solids that touch are joined.
HWY_NOINLINE inline Mask survives_cuts(const Scene& scene, const Object& object, Mask lanes, const Ray& ray,
                                       Float distance, const Vector& normal) {
  constexpr float kRelativeError = 0x1p-21F;
  Vector point = point_at(ray, distance);
  Vector outward = unit_or(normal, black());
  Vector step = outward * (kRelativeError * dot(abs(outward), abs(point) + abs(ray.origin)));
  for (std::int32_t i = object.cut; i != kNone && any(lanes); i = scene.cuts[i].next) {
    const Cut& cut = scene.cuts[i];
    lanes = cut.keeps_inside ? in_volume(scene, cut.volume, lanes, point, step)
                             : lanes & ~in_volume(scene, cut.volume, lanes, point, -step, true);
  }
  return lanes;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
