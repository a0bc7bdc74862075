/// @file
/// The kernels as the rest of the program calls them: one table per instruction set.
#pragma once

#include <cstddef>
#include <optional>

#include "kernels/batch.h"
#include "kernels/geometry.h"
#include "kernels/isa.h"
#include "scene/camera.h"

namespace glint {

/// A rectangle of pixels.
struct Region {
  int x = 0, y = 0, width = 0, height = 0;

  bool operator==(const Region&) const = default;
};

/// A place within a pixel, from 0 to 1 each way.
struct SamplePoint {
  float x, y;
};

struct TraceRules {
  int max_depth = 0;
  float min_weight = 0;
  bool cull = false;   ///< All but shadow rays ignore the backs of triangles.
  bool quick = false;  ///< Surfaces show only pigment·(N·V).
};

/// How summed light becomes bytes.
struct Exposure {
  float scale = 1;
  bool keep_hue = false;  ///< Too bright a pixel is dimmed as a whole, not clipped by channel.
  std::optional<float> gamma;
};

/// What the kernels share while they work on one batch. It belongs to one thread.
struct Workspace {
  const Geometry* geometry = nullptr;
  TraceRules rules;

  HitBatch hits;
  SurfaceBatch surfaces;
  LightBatch light;
  HitBatch crossings;  ///< Where shadow rays meet filters.
  VectorColumn pixels;

  RayCounts counts;
  FateBatch* fates = nullptr;      ///< Filled only if set.
  Column<float>* tests = nullptr;  ///< If set, each ray's slot counts the shapes that are tried for it.
};

/// In the order in which a batch meets them.
struct Kernels {
  std::size_t lanes;

  /// One ray for each pixel of `tile`, which is at most kTileSide each way.
  void (*camera_rays)(const View& view, Region tile, SamplePoint sample, RayBatch& rays);

  /// Fills work.hits, and says whether any ray hit.
  bool (*find_hits)(Workspace& work, const RayBatch& rays);

  /// Fills work.surfaces, with the ambient term or the background for a colour.
  /// Settles checkers in work.hits, and takes absorption out of the rays' weights.
  void (*prepare_surfaces)(Workspace& work, RayBatch& rays);

  /// Fills work.light, and says whether any shadow ray is needed.
  bool (*shade)(Workspace& work, const RayBatch& rays, const Light& light);

  /// Traces work.light's shadow rays, and adds what arrives to the surfaces' colours.
  void (*add_unshadowed)(Workspace& work, const RayBatch& rays);

  /// Adds the surfaces' colours, by the rays' weights, to work.pixels.
  void (*deposit)(Workspace& work, const RayBatch& rays);

  /// Fills both batches with the rays that the hits spawn, with no gaps between them.
  void (*scatter)(Workspace& work, const RayBatch& rays, RayBatch& reflected, RayBatch& refracted);

  /// Turns the pixels into bytes, and clears them for the next tile.
  void (*quantise)(VectorColumn& pixels, const Exposure& exposure, TileBytes& bytes);
};

/// The machine must be able to run `isa`: see best_isa().
const Kernels& kernels_for(Isa isa);

}  // namespace glint
