/// @file
/// The limits on input, which docs/formats.md states for users.
#pragma once

#include <cstdint>

namespace glint::limits {

constexpr int kPictureSide = 65'536;
constexpr std::int64_t kPicturePixels = std::int64_t{1} << 30;
constexpr std::int64_t kTexturePixels = std::int64_t{1} << 28;
constexpr int kOctaves = 24;
constexpr int kMapNesting = 32;
constexpr int kPatternsInTexture = 10'000;
constexpr int kLayers = 64;
constexpr int kMapEntries = 512;
constexpr int kWaves = 1'000;
constexpr int kSplitting = 64;
constexpr int kShadowGridSide = 128;
constexpr int kSamples = 65'536;
constexpr double kCoordinate = 1e12;
constexpr int kNesting = 256;
constexpr int kRayDepth = 1'000;
/// A shadow ray that has passed so many filters is taken to reach its light.
constexpr int kShadowSurfaces = 100'000;

/// A fuzzer would spend all its time waiting for the real limits on work.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
constexpr int kWorkScale = 1;
#else
constexpr int kWorkScale = 10'000;
#endif

constexpr int kLoopTurns = 1'000 * kWorkScale;

/// A few lines of POV-Ray can double their includes, or their shapes, again and again.
constexpr int kIncludes = 10 * kWorkScale;
constexpr int kPovShapes = 2'000 * kWorkScale;

constexpr int kArrayElements = 1'000 * kWorkScale;
constexpr int kStringBytes = 1 << 20;

/// Of a spline, or of a prism, a lathe, a sor or a sphere sweep.
constexpr int kSplinePoints = 10 * kWorkScale;
constexpr int kBlobComponents = 100 * kWorkScale;
constexpr int kHeights = 10'000 * kWorkScale;
/// Of one patch or parametric surface.
constexpr int kSurfaceCells = 128 * kWorkScale;
/// Of a function, with those that it calls written out.
constexpr int kFunctionSteps = 10 * kWorkScale + 1'000;
/// Along one ray: a medium's intervals, times the samples in each.
constexpr int kMediumSamples = 10 * kWorkScale + 20;
constexpr int kMediumHalvings = kWorkScale > 1 ? 12 : 3;
constexpr int kVoxels = 1 << 28;
constexpr int kFractalIterations = 100 * kWorkScale;
constexpr int kSpectralBands = kWorkScale > 1 ? 1'000 : 7;
constexpr int kRadiosityBounces = 20;
constexpr int kRadiosityRays = 10 * kWorkScale + 40;

/// Shapes and vertices are numbered by the signed 32-bit lanes of a packet.
constexpr std::int64_t kIndex = 2'000'000'000;

/// Colours and coefficients stay well within single precision.
constexpr double kNumber = 1e30;

}  // namespace glint::limits
