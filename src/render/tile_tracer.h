/// @file
/// The depth loop: one tile's rays, bounce after bounce.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "kernels/kernels.h"
#include "render/observer.h"
#include "render/reflection_powers.h"
#include "render/stages.h"

namespace glint {

/// What all the tiles of one picture share.
struct RenderPass {
  const View& view;
  SolidStack enclosure;
  PixelSampler sampler;
  Exposure exposure;
  Observer* observer;
};

/// A tile's pixels, in the order of pixel_slot(). The Exposure says which are set.
struct TileFilm {
  TileBytes bytes;
  std::array<Color, kBatchSize> floats;
  std::array<float, kBatchSize> alphas;  ///< For Scene::matte.
};

/// Belongs to one thread and one RenderPass, and reuses its batches from tile to tile.
///
/// A batch spawns only a few, and the newest is traced first, so few wait per generation however
/// the rays split. A tile's bytes depend on nothing but the tile.
class TileTracer {
 public:
  TileTracer(const Kernels& kernels, const Geometry& geometry, const TraceRules& rules,
             std::unique_ptr<IndirectLight> indirect = nullptr);

  /// The film lasts until the next call. Throws Failure if the rays multiply without bound.
  const TileFilm& trace(const RenderPass& pass, Region tile);

  /// Likewise for only the pixels in `slots`. A pixel's samples share packets, which keeps them coherent.
  const TileFilm& trace_some(const RenderPass& pass, Region tile, std::span<const int> slots);

  /// Likewise for the floats of the pass's View::aov.
  const TileFilm& trace_aov(const RenderPass& pass, Region tile, Aov aov);

  /// What rays that no camera has made find, by their RayBatch::pixel.
  struct Findings {
    VectorColumn light;
    Column<float> nearness;  ///< The inverse of the distance to what stops the ray, through clear surfaces.
    VectorColumn origins;
  };

  /// `fill` makes the rays. Each has its own slot for its pixel.
  void trace_rays(const View& view, const std::function<void(RayBatch&)>& fill, Findings& findings);

  /// The rays since the last call.
  RayCounts take_counts();

 private:
  struct Pending {
    std::unique_ptr<RayBatch> rays;
    bool refracted;
  };

  /// Returns the observer, if it watches this tile.
  Observer* begin_tile(const RenderPass& pass, Region tile);
  std::span<const int> all_slots(Region tile);
  std::unique_ptr<RayBatch> fresh_batch();
  void queue(std::unique_ptr<RayBatch> rays, bool refracted);
  void trace_tree(std::unique_ptr<RayBatch> camera_rays, Region tile, const SampleRun* run,
                  Observer* observer, Findings* findings = nullptr);
  /// Fills film_, and clears the pixels.
  void resolve(VectorColumn& pixels, Column<float>& clear_pixels, const Exposure& exposure);
  void resolve_floats(const VectorColumn& pixels, const Exposure& exposure);
  void sum_clearness(const SampleRun& run);
  void spawn_children(RayBatch& rays);
  void spawn_pair(const RayBatch& rays);
  void disperse(RayBatch& rays);

  Workspace work_{};
  OutcomeBatch outcomes_{};
  Column<float> tests_{};
  std::vector<Lookup> lookups_;
  VectorColumn sums_{};  ///< Of each pixel's samples, where work_.pixels holds one sample in each slot.
  Column<float> clear_sums_{};
  ReflectionPowers powers_;
  std::vector<int> slots_;
  TileFilm film_{};
  std::optional<TileFilm> sky_;  ///< A whole tile of background, once one has been traced.
  const Kernels& kernels_;
  std::unique_ptr<IndirectLight> indirect_;
  std::vector<Pending> pending_;
  std::vector<std::unique_ptr<RayBatch>> spare_;
};

}  // namespace glint
