/// @file
/// One pigment everywhere.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& /*scene*/, const Pigment& pigment, Mask /*lanes*/,
                             const TextureContext& /*context*/) {
  return {splat(pigment.color), splat(pigment.filter), splat(pigment.transmit)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
