#include "read/csg_lowering.h"

#include <algorithm>
#include <cassert>

namespace glint {
namespace {

std::int32_t add_volume(Scene& scene, const Volume& volume) {
  scene.volumes.push_back(volume);
  return static_cast<std::int32_t>(scene.volumes.size() - 1);
}

/// By more than the step with which a point is tested.
Bounds generous(const Bounds& bounds, double viewpoint) {
  const auto margin = [&](Vec3f corner) {
    return (abs(corner) + all_axes(static_cast<float>(viewpoint))) * 0x1p-18F;
  };
  return {bounds.lower - margin(bounds.lower), bounds.upper + margin(bounds.upper)};
}

template <typename Shape>
Volume volume_of(const Scene& scene, const Shape& shape, bool inverted) {
  if constexpr (Shape::kBounded && !requires { Shape::kHasEndlessInside; }) {
    const Bounds bounds = world_bounds(scene, shape);
    return {Volume::kShape, inverted, generous(bounds, bounds.magnitude())};
  }
  return {Volume::kShape, false, Bounds::everything()};
}

/// As in POV-Ray, what a height field leaves of another shape ends with its box, and what it takes away does
/// not.
Volume volume_of(const Scene& scene, const HeightField& field, bool inverted) {
  const Bounds bounds = world_bounds(scene, field);
  return {Volume::kShape, false, inverted ? Bounds::everything() : generous(bounds, bounds.magnitude())};
}

/// A plane across one of the axes limits its half of space on that side.
Volume volume_of(const Scene& /*scene*/, const Plane& plane, bool inverted) {
  const Vec3f outward = inverted ? -plane.normal : plane.normal;
  const float offset = inverted ? -plane.offset : plane.offset;
  const auto limit = [&](float part) {
    return part > 0 && std::abs(outward.x) + std::abs(outward.y) + std::abs(outward.z) == part ? offset
                                                                                               : kInfinity;
  };
  const Bounds half{-Vec3f{limit(-outward.x), limit(-outward.y), limit(-outward.z)},
                    {limit(outward.x), limit(outward.y), limit(outward.z)}};
  return {Volume::kShape, false, generous(half, 0)};
}

Volume joined(Volume::Kind kind, const Volume& a, const Volume& b) {
  // Outside its box, an operand either settles the result or leaves it to the other.
  const bool settling = kind == Volume::kEither;
  Bounds bounds = a.bounds;
  if (a.beyond != settling && b.beyond != settling) {
    bounds.include(b.bounds);
    return {kind, !settling, bounds};
  }
  if (a.beyond != settling) bounds = Bounds::everything();
  return {kind, settling, b.beyond == settling ? bounds.within(b.bounds) : bounds};
}

/// Reorders the operands, and returns the size of the first half. Small things near each other stay together.
std::size_t halve(const Scene& scene, std::span<Operand> operands) {
  const auto volume = [&](const Operand& operand) -> const Volume& { return scene.volumes[operand.volume]; };
  const bool usual = volume(operands.back()).beyond;
  const auto odd = std::stable_partition(operands.begin(), operands.end(), [&](const Operand& operand) {
    return volume(operand).beyond != usual || !volume(operand).bounds.is_finite();
  });
  if (odd == operands.end()) return operands.size() / 2;
  if (odd != operands.begin()) return odd - operands.begin();
  Bounds centers = Bounds::nothing();
  for (const Operand& operand : operands) centers.include(volume(operand).bounds.center());
  const int axis = centers.longest_axis();
  std::nth_element(operands.begin(), operands.begin() + std::ssize(operands) / 2, operands.end(),
                   [&](const Operand& a, const Operand& b) {
                     return volume(a).bounds.center()[axis] < volume(b).bounds.center()[axis];
                   });
  return operands.size() / 2;
}

}  // namespace

std::int32_t add_cut(Scene& scene, const Cut& cut) {
  scene.cuts.push_back(cut);
  return static_cast<std::int32_t>(scene.cuts.size() - 1);
}

std::int32_t add_constant_volume(Scene& scene, bool is_full) {
  return add_volume(scene, {Volume::kBounds, is_full, Bounds::nothing()});
}

std::int32_t add_box_volume(Scene& scene, const Bounds& bounds) {
  return add_volume(scene, {Volume::kBounds, false, bounds});
}

std::int32_t add_shape_volume(Scene& scene, std::int32_t object) {
  const bool inverted = scene.objects[object].inverted;
  Volume volume{Volume::kBounds, inverted, Bounds::nothing()};
  scene.shapes.for_each_kind([&]<typename Shape>(const std::vector<Shape>& shapes) {
    if (shapes.empty() || shapes.back().placement.object != object) return;
    volume = volume_of(scene, shapes.back(), inverted);
    volume.first = Shapes::kind_of<Shape>();
    volume.second = static_cast<std::int32_t>(shapes.size() - 1);
  });
  return add_volume(scene, volume);
}

std::int32_t join_volumes(Scene& scene, Volume::Kind kind, std::span<Operand> operands, std::int32_t next) {
  assert(!operands.empty());
  const bool keeps_inside = kind == Volume::kBoth;
  if (operands.size() == 1) {
    if (operands[0].cut != kNone)
      scene.cuts[operands[0].cut] = {add_constant_volume(scene, keeps_inside), keeps_inside, next};
    return operands[0].volume;
  }
  const std::size_t middle = halve(scene, operands);
  const std::array halves{operands.first(middle), operands.subspan(middle)};
  std::array<Operand, 2> sides{halves[0][0], halves[1][0]};
  for (std::size_t i = 0; i < 2; ++i) {
    if (halves[i].size() == 1) continue;
    if (sides[i].cut != kNone) sides[i].cut = add_cut(scene, {});
    sides[i].volume = join_volumes(scene, kind, halves[i], sides[i].cut);
  }
  for (std::size_t i = 0; i < 2; ++i) {
    if (sides[i].cut != kNone) scene.cuts[sides[i].cut] = {sides[1 - i].volume, keeps_inside, next};
  }
  Volume volume = joined(kind, scene.volumes[sides[0].volume], scene.volumes[sides[1].volume]);
  volume.first = sides[0].volume;
  volume.second = sides[1].volume;
  return add_volume(scene, volume);
}

}  // namespace glint
