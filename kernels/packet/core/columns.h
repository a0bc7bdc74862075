/// @file
/// Moving packets in and out of a batch's columns. `at` is the slot of a packet's first lane.
#pragma once

#include "kernels/packet/core/compress.h"
#include "kernels/packet/core/vector.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float load(const Column<float>& column, std::size_t at) { return hn::Load(kFloats, &column[at]); }
HWY_INLINE Int load(const Column<std::int32_t>& column, std::size_t at) {
  return hn::Load(kInts, &column[at]);
}
HWY_INLINE Vector load(const VectorColumn& column, std::size_t at) {
  return {load(column.x, at), load(column.y, at), load(column.z, at)};
}

HWY_INLINE void store(Column<float>& column, std::size_t at, Float value) {
  hn::Store(value, kFloats, &column[at]);
}
HWY_INLINE void store(Column<std::int32_t>& column, std::size_t at, Int value) {
  hn::Store(value, kInts, &column[at]);
}
HWY_INLINE void store(VectorColumn& column, std::size_t at, const Vector& value) {
  store(column.x, at, value.x);
  store(column.y, at, value.y);
  store(column.z, at, value.z);
}

/// Changes only the given lanes.
template <typename AnyColumn, typename Packet>
HWY_INLINE void store(AnyColumn& column, std::size_t at, Mask lanes, const Packet& value) {
  store(column, at, select(lanes, value, load(column, at)));
}

/// Writes the given lanes side by side from any slot, and may spoil the rest of a packet after them.
HWY_INLINE void pack(Column<float>& column, std::size_t slot, Mask lanes, Float value) {
  hn::StoreU(compress(value, lanes), kFloats, &column[slot]);
}
HWY_INLINE void pack(Column<std::int32_t>& column, std::size_t slot, Mask lanes, Int value) {
  hn::StoreU(compress(value, lanes), kInts, &column[slot]);
}
HWY_INLINE void pack(VectorColumn& column, std::size_t slot, Mask lanes, const Vector& value) {
  pack(column.x, slot, lanes, value.x);
  pack(column.y, slot, lanes, value.y);
  pack(column.z, slot, lanes, value.z);
}

/// Adds the given lanes to the end of the batch.
HWY_INLINE void append(RayBatch& rays, Mask lanes, const Ray& ray, const Vector& throughput, Int pixel,
                       Int bounces) {
  const std::size_t end = rays.count;
  assert(end + count(lanes) <= kBatchSize);
  if (end % kLanes == 0 && all(lanes)) {
    store(rays.origin, end, ray.origin);
    store(rays.direction, end, ray.direction);
    store(rays.throughput, end, throughput);
    store(rays.pixel, end, pixel);
    store(rays.bounces, end, bounces);
    rays.count = end + kLanes;
    return;
  }
  pack(rays.origin, end, lanes, ray.origin);
  pack(rays.direction, end, lanes, ray.direction);
  pack(rays.throughput, end, lanes, throughput);
  pack(rays.pixel, end, lanes, pixel);
  pack(rays.bounces, end, lanes, bounces);
  rays.count = end + count(lanes);
}

HWY_INLINE Ray load_ray(const RayBatch& rays, std::size_t at) {
  return {load(rays.origin, at), load(rays.direction, at)};
}

/// The lanes that hold an index, not kNone.
HWY_INLINE Mask is_set(const Column<std::int32_t>& column, std::size_t at) {
  return greater(load(column, at), kNone);
}

/// Calls `visit(value, its_lanes)` once for each value that the column has among the lanes.
template <typename T, typename Visit>
HWY_INLINE void for_each_value(const Column<T>& column, std::size_t at, Mask lanes, const Visit& visit) {
  while (any(lanes)) {
    const T value = column[at + first_lane(lanes)];
    const Mask same = lanes & hn::RebindMask(kFloats, hn::Eq(load(column, at), splat(value)));
    assert(any(same) && "a NaN would never be done");
    visit(value, same);
    lanes = lanes & ~same;
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
