/// @file
/// A packet of points, directions or colours.
#pragma once

#include "kernels/packet/core/simd.h"
#include "scene/transform.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Vector {
  Float x, y, z;
};

struct Ray {
  Vector origin, direction;
};

HWY_INLINE Vector splat(Vec3f v) { return {splat(v.x), splat(v.y), splat(v.z)}; }
HWY_INLINE Vector splat_lane(const Vector& v, int lane) {
  return {splat_lane(v.x, lane), splat_lane(v.y, lane), splat_lane(v.z, lane)};
}
HWY_INLINE Vec3f lane_of(const Vector& v, int lane) {
  return {lane_of(v.x, lane), lane_of(v.y, lane), lane_of(v.z, lane)};
}
HWY_INLINE Vector black() { return splat(Color{}); }
HWY_INLINE Vector grey(Float level) { return {level, level, level}; }

HWY_INLINE Vector operator+(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
HWY_INLINE Vector operator-(const Vector& a, const Vector& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE Vector operator*(const Vector& a, const Vector& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
HWY_INLINE Vector operator*(const Vector& a, Float s) { return {a.x * s, a.y * s, a.z * s}; }
HWY_INLINE Vector operator-(const Vector& a) { return {-a.x, -a.y, -a.z}; }

/// a·s + b.
HWY_INLINE Vector fma(const Vector& a, Float s, const Vector& b) {
  return {fma(a.x, s, b.x), fma(a.y, s, b.y), fma(a.z, s, b.z)};
}

HWY_INLINE Float dot(const Vector& a, const Vector& b) { return fma(a.x, b.x, fma(a.y, b.y, a.z * b.z)); }
HWY_INLINE Vector cross(const Vector& a, const Vector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
HWY_INLINE Float length(const Vector& a) { return sqrt(dot(a, a)); }
HWY_INLINE Vector unit(const Vector& a) { return a * reciprocal_sqrt(dot(a, a)); }

HWY_INLINE Vector mix(const Vector& from, const Vector& to, Float share) {
  return fma(to - from, share, from);
}

HWY_INLINE Vector abs(const Vector& a) { return {abs(a.x), abs(a.y), abs(a.z)}; }
HWY_INLINE Vector min(const Vector& a, const Vector& b) {
  return {min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)};
}
HWY_INLINE Vector max(const Vector& a, const Vector& b) {
  return {max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)};
}
HWY_INLINE Vector floor(const Vector& a) { return {floor(a.x), floor(a.y), floor(a.z)}; }
HWY_INLINE Float largest(const Vector& a) { return max(a.x, max(a.y, a.z)); }
HWY_INLINE Float smallest(const Vector& a) { return min(a.x, min(a.y, a.z)); }
HWY_INLINE Mask is_nonzero(const Vector& a) { return largest(abs(a)) > 0; }
HWY_INLINE Float sum(const Vector& a) { return a.x + a.y + a.z; }

HWY_INLINE Vector select(Mask mask, const Vector& yes, const Vector& no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}
HWY_INLINE Vector zero_unless(Mask mask, const Vector& a) {
  return {zero_unless(mask, a.x), zero_unless(mask, a.y), zero_unless(mask, a.z)};
}

/// For a vector of any length. It is scaled first, since its square may overflow or underflow.
HWY_INLINE Float reciprocal_length(const Vector& a) {
  // The power of two with the opposite exponent, which takes no division and rounds nothing.
  constexpr std::int32_t kExponentBits = 0x7F80'0000;
  const Int exponent = hn::And(hn::BitCast(kInts, largest(abs(a))), splat(kExponentBits));
  const Float scale = hn::BitCast(kFloats, splat(0x7F00'0000) - exponent);
  Vector scaled = a * scale;
  return scale * reciprocal_sqrt(dot(scaled, scaled));
}

/// For a vector of any length. `otherwise` where it is zero or not finite.
HWY_INLINE Vector unit_or(const Vector& a, const Vector& otherwise) {
  const Float squared = dot(a, a);
  if (HWY_LIKELY(all((squared > 1e-30F) & (squared < 1e30F)))) return a * reciprocal_sqrt(squared);
  Vector scaled = a * (1.0F / largest(abs(a)));
  const Float size = length(scaled);
  return select(size < 2, scaled * (1.0F / size), otherwise);
}

/// 1/direction, kept finite so that 0·(1/0) cannot make a NaN.
HWY_INLINE Vector reciprocal(const Vector& direction) {
  const auto invert = [](Float d)
                          GLINT_INLINED { return 1.0F / with_sign_of(max(abs(d), splat(1e-18F)), d); };
  return {invert(direction.x), invert(direction.y), invert(direction.z)};
}

HWY_INLINE Vector point_at(const Ray& ray, Float distance) {
  return fma(ray.direction, distance, ray.origin);
}

/// `normal`, turned against `direction`.
HWY_INLINE Vector facing(const Vector& normal, const Vector& direction) {
  return select(dot(normal, direction) > 0, -normal, normal);
}

HWY_INLINE Vector reflect(const Vector& direction, const Vector& normal) {
  return fma(normal, -2.0F * dot(direction, normal), direction);
}

HWY_INLINE Vector vector_into(const Frame& frame, const Vector& v) {
  const auto& rows = frame.inverse_rows;
  return {dot(splat(rows[0]), v), dot(splat(rows[1]), v), dot(splat(rows[2]), v)};
}

HWY_INLINE Vector point_into(const Frame& frame, const Vector& point) {
  return vector_into(frame, point - splat(frame.origin));
}

/// The result is not a unit vector.
HWY_INLINE Vector normal_out_of(const Frame& frame, const Vector& normal) {
  const auto& rows = frame.inverse_rows;
  return fma(splat(rows[0]), normal.x, fma(splat(rows[1]), normal.y, splat(rows[2]) * normal.z));
}

HWY_INLINE Vector vector_out_of(const Frame& frame, const Vector& v) {
  return fma(splat(frame.axes[0]), v.x, fma(splat(frame.axes[1]), v.y, splat(frame.axes[2]) * v.z));
}

/// The result is not a unit vector.
HWY_INLINE Vector normal_into(const Frame& frame, const Vector& normal) {
  return {dot(splat(frame.axes[0]), normal), dot(splat(frame.axes[1]), normal),
          dot(splat(frame.axes[2]), normal)};
}

/// Where a point lies beside a moving frame, as if that stood still. `times` holds a packet.
HWY_INLINE Vector before_motion(const Frame& frame, const Vector& point, const float* times) {
  return is_zero(frame.motion) ? point : fma(splat(-frame.motion), hn::Load(kFloats, times), point);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
