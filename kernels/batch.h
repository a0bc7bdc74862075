/// @file
/// The arrays that kernels hand to each other. Slot i of each belongs to ray i of the batch.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "scene/shapes.h"
#include "scene/vec3.h"

namespace glint {

constexpr std::size_t kWidestPacket = 16;

/// A batch holds one tile's rays. At this size the few columns that a kernel uses stay in the
/// first-level cache, and all of them in the second.
constexpr int kTileSide = 16;
constexpr std::size_t kBatchSize = std::size_t{kTileSide} * kTileSide;

/// A tile's pixels are numbered by squares of this side, so that a packet's rays stay close together.
constexpr int kBlockSide = 4;

/// The number within its tile of the pixel at (x, y), and back.
constexpr int pixel_slot(int x, int y) {
  const int block = y / kBlockSide * (kTileSide / kBlockSide) + x / kBlockSide;
  return (block * kBlockSide + y % kBlockSide) * kBlockSide + x % kBlockSide;
}
constexpr int slot_x(int slot) {
  return slot / (kBlockSide * kBlockSide) * kBlockSide % kTileSide + slot % kBlockSide;
}
constexpr int slot_y(int slot) {
  return slot / (kBlockSide * kTileSide) * kBlockSide + slot / kBlockSide % kBlockSide;
}

/// The spare packet takes the overrun of a compacting store, and keeps columns out of each other's cache
/// sets.
template <typename T>
struct alignas(64) Column : std::array<T, kBatchSize + kWidestPacket> {};

struct VectorColumn {
  Column<float> x, y, z;

  Vec3f operator[](std::size_t slot) const { return {x[slot], y[slot], z[slot]}; }

  [[nodiscard]] const Column<float>& along(int axis) const { return axis == 0 ? x : (axis == 1 ? y : z); }

  void set(std::size_t slot, Vec3f value) {
    x[slot] = value.x;
    y[slot] = value.y;
    z[slot] = value.z;
  }
};

/// Places in a tile, in pixels from its top left corner.
struct TilePlaces {
  Column<float> x, y;
};

/// Where the rays began, by RayBatch::pixel. For Needs::pixel_places.
struct PixelPlaces {
  Column<float> column, row;  ///< Of the pixel, in the whole view.
};

/// The first `count` slots are rays. No two of them belong to the same pixel.
struct RayBatch {
  std::size_t count = 0;
  int generation = 0;  ///< 0 for camera rays, 1 for their children, and so on.
  RayType ray_type = kCameraRays;
  VectorColumn origin;
  VectorColumn direction;  ///< Unit.
  VectorColumn throughput;
  Column<std::int32_t> pixel;
  Column<std::int32_t> bounces;

  /// Whether the rays may pass through a few points: the eye, or its images in flat mirrors. If so, each has
  /// the distance back to where its point would be, which is infinite for an orthographic camera.
  bool has_apexes = false;
  Column<float> apex_distance;

  /// What the rays' random numbers depend on. For Needs::randomness.
  std::uint32_t branch = 0;     ///< A hash of the reflections and refractions since the camera.
  Column<std::int32_t> seed;    ///< A hash of the pixel's place in the view, and of the user's seed.
  Column<std::int32_t> sample;  ///< Its number within the pixel, with the bits reversed.

  /// For a path: the pdf of its last BSDF sample, or 0 if that was of a delta lobe.
  Column<float> pdf;
  /// Of the hit at which it was sampled, and how many lights that drew. For Workspace::light_tree().
  VectorColumn last_normal;
  Column<float> last_draws;
  Column<float> passed_distance;  ///< From that hit to its origin, through filters. For Needs::filters().
  Column<std::int32_t> diffused;  ///< 1 once its path has sampled a smooth lobe. For PathConversion.

  Column<float> cutoff_factor;  ///< On the throughput, for the weight cutoff. For Needs::cutoff_factors.
  Column<float> power;      ///< For a reflected ray, where some material has one: see ReflectionLobe::power.
  Column<float> clearness;  ///< The product of the greys of its throughput's factors. For Scene::matte.

  /// Whether some rays have been dispersed. If so, each has its place in the spectrum.
  bool has_spectrum = false;
  Column<float> spectral_place;

  /// The filtering solids that each ray is inside, innermost first, then kNone.
  /// Only the first `nesting` columns are in use.
  std::size_t nesting = 0;
  std::array<Column<std::int32_t>, kDeepestNesting> inside;
};

/// What each ray met first, and where. Where `object` is kNone the ray missed, and the rest means nothing.
struct HitBatch {
  Column<std::int32_t> object;
  Column<std::int32_t> kind;      ///< Its place in Shapes, or kTriangleKind.
  Column<std::int32_t> index;     ///< In the scene's array for the kind.
  Column<std::int32_t> instance;  ///< Or kNone. For Needs::instances.
  Column<float> distance;
  Column<float> time;  ///< From 0 to 1. For Needs::motion.

  /// What the test of a triangle or an iterative shape has worked out anyway, and would cost more to find
  /// again.
  VectorColumn plane_normal;      ///< Of any length, in the mesh's coordinates.
  Column<float> plane_magnitude;  ///< Placement::magnitude, times that length.
  VectorColumn corner_weights;    ///< Up to a common factor. For Needs::corner_weights.
};

/// The geometry at each hit.
struct SurfaceBatch {
  Column<std::int32_t> material;  ///< kNone for a miss.
  VectorColumn point;
  VectorColumn normal;  ///< For shading: unit, and turned toward the ray.
  VectorColumn offset;  ///< From the point to where rays start on the side that the ray came from.

  VectorColumn outward;  ///< The flat unit normal. For Needs::closed_glass.
};

/// The surface parameters of each hit, which textures are evaluated with. For Needs::textures.
struct ParameterBatch {
  VectorColumn point;  ///< In Mapping::space.
  VectorColumn outward;
  Column<float> error;  ///< How far off the true surface rounding may have left the point.
  Column<float> u, v;
  Column<float> second_weight, third_weight;  ///< Of a triangle's corners. A mapping changes only u and v.
  Column<std::int32_t> index;                 ///< As in HitBatch.
  Column<float> width_u, width_v;             ///< How much of each a pixel spans. For Needs::mipmaps.

  /// For Needs::bumps.
  VectorColumn dpdu, dpdv;  ///< ∂p/∂u and ∂p/∂v.
  VectorColumn unbumped;    ///< The shading normal before its bump.

  VectorColumn normal, direction;  ///< The shading normal, and the way that the ray went. For Needs::facing.
};

/// One value that a texture or the fog gave for a ray.
struct Lookup {
  enum Kind { kTexel, kNoise, kPattern, kPigment, kLayer, kFog, kMedia, kIrradiance };

  std::size_t slot;
  Kind kind;
  std::int32_t number;  ///< Of the image, or of the layer.
  /// A texel's column, row and mipmap; the point of a noise or a pattern; a pigment's filter and transmit; or
  /// the weight that a layer has, or that fog or media leave; or the albedo that bounced light meets.
  Vec3f place;
  Color value;
};

/// One smooth lobe at each hit, with its textures applied. These are what each light reads again.
struct LobeColumns {
  VectorColumn color;
  Column<float> exponent;
  VectorColumn tint;
};

/// The smooth lobes at each hit, in the order of kSmoothLobes. What Needs does not call for is not set.
struct BsdfBatch {
  std::array<LobeColumns, kSmoothLobeCount> lobes;
  Column<std::int32_t> two_sided;
};

/// The material at each hit. What Needs does not call for stays zero.
struct MaterialBatch {
  Column<std::int32_t> lit;  ///< 1 where direct light plays a part, otherwise 0.
  BsdfBatch bsdf;
  VectorColumn pigment;        ///< For ReflectionLobe::metallic.
  VectorColumn transmittance;  ///< Of the surface, before the mirror takes its share.
  Column<float> coverage;      ///< The share of the surface that is there. For Material::dissolves.
  Column<float> gain;          ///< On the smooth lobes. For PathConversion.
};

/// One layer at each hit. The first LayerBatch stands for the bare surface, and has only a normal, and the
/// mirrors of all the layers that have no bumps and no power.
struct LayerBatch {
  Column<std::int32_t> material;  ///< kNone where the hit has fewer layers.
  VectorColumn normal, weight, mirror;
  VectorColumn color;
  Column<float> filter, transmit;
  BsdfBatch bsdf;
};

/// One light's share of a batch.
struct LightBatch {
  VectorColumn reflected;          ///< As if nothing were in the way.
  VectorColumn diffuse, specular;  ///< Its parts, which filters then tint. Only for Workspace::outcomes.
  VectorColumn origin, direction;
  Column<float> distance;         ///< How far the shadow ray goes. Not positive where none is needed.
  Column<std::int32_t> occluder;  ///< The object that stopped the shadow ray, or kNone.
  bool is_dimmed_by_air = false;

  /// Where each hit draws its own light: its number or kNone, and the probability that it had.
  Column<std::int32_t> drawn;
  Column<float> probability;
};

/// What bounced light needs of each hit, and what it brings. For Radiosity.
struct IndirectBatch {
  VectorColumn albedo;      ///< Zero where the hit needs no such light.
  VectorColumn normal;      ///< With no bumps.
  VectorColumn irradiance;  ///< Over π, and times `weight`.
  Column<float> weight;
};

/// Where each ray enters and leaves the space that a light shines into.
struct LitStretch {
  Column<float> entry, exit;
};

/// The transmittance to one point of a ShadowGrid, for each lane.
using GridSample = std::array<std::array<float, kWidestPacket>, 3>;

/// What became of a ray that a hit might have spawned.
enum class SpawnOutcome : std::int32_t {
  kNotSpawned,
  kTraced,
  kTooDeep,
  kTooFaint,
  kTotallyReflected,
  kLostRoulette
};

struct OutcomeBatch {
  Column<std::int32_t> reflected, refracted;
  Column<std::int32_t> diffused;  ///< A path's ray into the hemisphere.
};

/// A tile's pixels as bytes, in the order of pixel_slot().
using TileBytes = std::array<std::uint8_t, 3 * kBatchSize>;

/// Running totals of rays.
struct RayCounts {
  std::uint64_t camera = 0, shadow = 0, reflected = 0, refracted = 0;
  std::uint64_t dropped = 0;  ///< By the weight cutoff.
  std::uint64_t packets = 0;
  std::uint64_t in_pencils = 0;  ///< The others went in packets.

  [[nodiscard]] std::uint64_t traced() const { return camera + shadow + reflected + refracted; }

  RayCounts& operator+=(const RayCounts& other) {
    camera += other.camera;
    shadow += other.shadow;
    reflected += other.reflected;
    refracted += other.refracted;
    dropped += other.dropped;
    packets += other.packets;
    in_pencils += other.in_pencils;
    return *this;
  }
};

}  // namespace glint
