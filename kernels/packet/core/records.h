/// @file
/// Reading a record of a table for each lane.
#pragma once

#include "kernels/packet/core/vector.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// `records(records->field)` is that field of each lane's record. Most packets name one record, whose fields
/// are broadcast; otherwise they are gathered.
template <typename Record>
class Records {
 public:
  /// There must be a lane. The others read the same record as the first one does.
  HWY_INLINE Records(const Record* table, Int indices, Mask lanes) {
    static_assert(sizeof(Record) % sizeof(float) == 0);
    alignas(64) std::array<std::int32_t, kLanes> each;
    hn::Store(indices, kInts, each.data());
    const std::int32_t first = each[first_lane(lanes)];
    assert(first >= 0);
    first_ = table + first;
    is_uniform_ = none(lanes & ~equal(indices, first));
    offsets_ = select(lanes, (indices - splat(first)) * splat(kStride), splat(0));
  }

  HWY_INLINE const Record* operator->() const { return first_; }
  HWY_INLINE const Record& operator*() const { return *first_; }

  HWY_INLINE Float operator()(const float& field) const {
    return is_uniform_ ? splat(field) : hn::GatherIndex(kFloats, &field, offsets_);
  }
  HWY_INLINE Int operator()(const std::int32_t& field) const {
    return is_uniform_ ? splat(field) : hn::GatherIndex(kInts, &field, offsets_);
  }
  HWY_INLINE Int operator()(const std::uint32_t& field) const {
    return (*this)(reinterpret_cast<const std::int32_t&>(field));
  }
  HWY_INLINE Vector operator()(const Vec3f& field) const {
    if (is_uniform_) return splat(field);
#if HWY_TARGET == HWY_AVX2
    // The fourth float of each load must lie in the record too.
    if (&field.z + 1 < reinterpret_cast<const float*>(first_ + 1)) return transposed(&field.x);
#endif
    return {(*this)(field.x), (*this)(field.y), (*this)(field.z)};
  }

 private:
  static constexpr std::int32_t kStride = sizeof(Record) / sizeof(float);

#if HWY_TARGET == HWY_AVX2
  /// Eight short loads and a transpose take a third of the time of three gathers.
  HWY_INLINE Vector transposed(const float* field) const {
    alignas(32) std::array<std::int32_t, kLanes> offsets;
    hn::Store(offsets_, kInts, offsets.data());
    const auto pair = [&](std::size_t lane) GLINT_INLINED {
      const hn::Full128<float> half;
      return hn::Combine(kFloats, hn::LoadU(half, field + offsets[lane + 4]),
                         hn::LoadU(half, field + offsets[lane]));
    };
    const std::array rows{pair(0), pair(1), pair(2), pair(3)};
    const Float even_xy = hn::InterleaveLower(kFloats, rows[0], rows[2]);
    const Float odd_xy = hn::InterleaveLower(kFloats, rows[1], rows[3]);
    return {hn::InterleaveLower(kFloats, even_xy, odd_xy), hn::InterleaveUpper(kFloats, even_xy, odd_xy),
            hn::InterleaveLower(kFloats, hn::InterleaveUpper(kFloats, rows[0], rows[2]),
                                hn::InterleaveUpper(kFloats, rows[1], rows[3]))};
  }
#endif

  Int offsets_;
  const Record* first_;
  bool is_uniform_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
