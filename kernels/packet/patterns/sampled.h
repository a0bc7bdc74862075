/// @file
/// The patterns that read other parts of the scene: images, voxels, functions and volumes.
#pragma once

#include "kernels/packet/functions/run.h"
#include "kernels/packet/patterns/query.h"
#include "kernels/packet/search/cuts.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float value_of(const ImagePattern& image, const Query& query) {
  Pigments pigments = evaluate_texture(query.scene, image.texture, query.lanes, query.context);
  return (1.0F - pigments.transmit) *
         (image.is_transmit
              ? evaluate_texture(query.scene, image.alpha_texture, query.lanes, query.context).transmit
              : greyscale(pigments.color));
}

HWY_NOINLINE inline Float value_of(const FunctionPattern& kind, const Query& query) {
  const auto& [program, textures] = query.scene.functions[kind.function];
  const Float value = ProgramRunner(query.scene, program, textures)(query.point, query.lanes);
  return select(value > 1, fraction(value), value);
}

HWY_INLINE Float value_of(const VolumePattern& kind, const Query& query) {
  return zero_unless(in_volume(query.scene, kind.volume, query.lanes, query.point, black()), splat(1.0F));
}

/// The voxels along one axis that a filter reads, and their weights. They go round at the ends.
struct VoxelTaps {
  int count;
  Int offsets[4];
  Float weights[4];

  HWY_INLINE VoxelTaps(VoxelPattern::Filter filter, Float place, std::int32_t size, std::int32_t stride)
      : count(1 << filter) {
    const Float scaled = clamp(place, 0, kBelowOne) * static_cast<float>(size);
    const Float t = fraction(scaled);
    const Float rest = 1.0F - t;
    // Catmull and Rom's weights.
    const std::array cubic{-0.5F * t * square(rest), fma(square(t), 1.5F * t - 2.5F, splat(1.0F)),
                           fma(square(rest), 1.5F * rest - 2.5F, splat(1.0F)), -0.5F * rest * square(t)};
    Int index = hn::Min(to_int(scaled), splat(size - 1));
    if (count == 4) index = select(equal(index, 0), splat(size), index) - splat(1);
    for (int i = 0; i < count; ++i) {
      offsets[i] = index * splat(stride);
      weights[i] = count == 4 ? cubic[i] : (count == 1 ? splat(1.0F) : (i == 0 ? rest : t));
      index = select(equal(index, size - 1), splat(0), index + splat(1));
    }
  }
};

HWY_NOINLINE inline Float value_of(const VoxelPattern& kind, const Query& query) {
  const auto& [size, values] = query.scene.voxel_grids[kind.grid];
  const Mask lanes = query.lanes & (smallest(query.point) >= 0) & (largest(query.point) < 1);
  Float total = splat(0.0F);
  if (none(lanes)) return total;
  VoxelTaps x(kind.filter, query.point.x, size.x, 1);
  VoxelTaps y(kind.filter, query.point.y, size.y, size.x);
  VoxelTaps z(kind.filter, query.point.z, size.z, size.x * size.y);
  for (int k = 0; k < z.count; ++k) {
    for (int j = 0; j < y.count; ++j) {
      for (int i = 0; i < x.count; ++i)
        total = fma(gather(values.data(), x.offsets[i] + y.offsets[j] + z.offsets[k]),
                    x.weights[i] * y.weights[j] * z.weights[k], total);
    }
  }
  return zero_unless(lanes & (total > 0), total);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
