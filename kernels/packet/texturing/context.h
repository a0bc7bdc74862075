/// @file
/// What the files in textures/ have in common. Each has `evaluate(scene, texture, lanes, context)`, which
/// gives those lanes their Pigments.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"
#include "kernels/packet/core/records.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What a texture is evaluated with: the surface parameters of a packet, and a point that warps may move.
struct TextureContext {
  Vector point;
  Float error;  ///< How far rounding may have moved the point.
  const ParameterBatch& parameters;
  std::size_t at;
  std::vector<Lookup>* lookups;  ///< See Workspace::lookups.

  HWY_INLINE Float u() const { return load(parameters.u, at); }
  HWY_INLINE Float v() const { return load(parameters.v, at); }

  HWY_INLINE std::array<Float, 3> barycentrics() const {
    const Float second = load(parameters.second_weight, at);
    const Float third = load(parameters.third_weight, at);
    return {1.0F - second - third, second, third};
  }
};

/// For the textures of a function, a medium or a camera.
inline ParameterBatch no_surface;

HWY_INLINE TextureContext texture_context(const Workspace& work, std::size_t at) {
  return {load(work.parameters.point, at), load(work.parameters.error, at), work.parameters, at,
          work.lookups};
}

HWY_NOINLINE inline void record_lookups(const TextureContext& context, Mask lanes, Lookup::Kind kind,
                                        const Vector& place, const Vector& value,
                                        std::int32_t number = kNone) {
  for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    context.lookups->push_back({context.at + lane, kind, number, lane_of(place, lane), lane_of(value, lane)});
  }
}

/// A Pigment in each lane.
struct Pigments {
  Vector color;
  Float filter, transmit;
};

HWY_INLINE Pigments opaque(const Vector& color) { return {color, splat(0.0F), splat(0.0F)}; }

HWY_INLINE Pigments select(Mask mask, const Pigments& yes, const Pigments& no) {
  return {select(mask, yes.color, no.color), select(mask, yes.filter, no.filter),
          select(mask, yes.transmit, no.transmit)};
}

/// a·s + b.
HWY_INLINE Pigments fma(const Pigments& a, Float s, const Pigments& b) {
  return {fma(a.color, s, b.color), fma(a.filter, s, b.filter), fma(a.transmit, s, b.transmit)};
}

template <typename Record>
HWY_INLINE Pigments load(const Records<Record>& records, const Pigment& pigment) {
  return {records(pigment.color), records(pigment.filter), records(pigment.transmit)};
}

HWY_INLINE Float greyscale(const Vector& color) { return dot(color, splat(kGreyWeights)); }

/// The share of light that goes through.
HWY_INLINE Vector transmittance(const Pigments& pigments) {
  return pigments.color * pigments.filter + grey(pigments.transmit);
}

/// Any entry of Scene::textures, for a texture that is made of others.
inline Pigments evaluate_texture(const Scene& scene, std::int32_t texture, Mask lanes,
                                 const TextureContext& context);

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
