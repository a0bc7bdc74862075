/// @file
/// The depth loop: one tile's rays, bounce after bounce.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "kernels/kernels.h"
#include "render/early_stop.h"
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
  /// If there are any, the sampler's count is a multiple of the view's samples. A pixel is the mean of so
  /// many estimates, and each of them takes these rounds until it settles.
  std::vector<SampleRound> rounds;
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
  /// Traces every sample of the run's pixels, a batch at a time. `squares` may be null.
  void add_samples(const RenderPass& pass, Region tile, SampleRun samples, Observer* observer,
                   SampleSums& sums, SampleSums* squares);
  /// Adds to sums_ as much as all the view's samples would.
  void add_estimate(const RenderPass& pass, Region tile, std::span<const int> slots, std::uint32_t seed,
                    Observer* observer);
  /// Fills film_, and clears the pixels.
  void resolve(VectorColumn& pixels, Column<float>& clear_pixels, const Exposure& exposure);
  void resolve_floats(const VectorColumn& pixels, const Exposure& exposure);
  void spawn_children(RayBatch& rays);
  void spawn_pair(const RayBatch& rays);
  void disperse(RayBatch& rays);

  Workspace work_{};
  OutcomeBatch outcomes_{};
  Column<float> tests_{};
  std::vector<Lookup> lookups_;
  SampleSums sums_{};  ///< While work_.pixels holds one sample in each slot.
  ReflectionPowers powers_;
  std::vector<int> slots_, unsettled_;
  TileFilm film_{};
  std::optional<TileFilm> sky_;  ///< A whole tile of background, once one has been traced.
  const Kernels& kernels_;
  std::unique_ptr<IndirectLight> indirect_;
  std::vector<Pending> pending_;
  std::vector<std::unique_ptr<RayBatch>> spare_;
};

}  // namespace glint
