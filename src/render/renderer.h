/// @file
/// Renders views of a scene, tile by tile, on the threads of the current oneTBB arena.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "image/picture.h"
#include "render/observer.h"
#include "render/options.h"
#include "trace/world.h"

namespace glint {

struct RenderHooks {
  /// Told how many of the picture's first rows are final. Calls come from any thread, one at a time.
  std::function<void(int rows)> on_rows;
  /// Likewise told the share of the tiles that are done.
  std::function<void(double share)> on_progress;
  Observer* observer = nullptr;
  bool skips_gamma = false;
  /// Asked before each tile, from any thread. Once it says so, the rest of the picture is left unset.
  std::function<bool()> is_cancelled;
  /// Asked after that. A tile that it refuses keeps the pixels that it had.
  std::function<bool(Region tile)> takes_tile;
};

inline Region whole(const View& view) { return {0, 0, view.width, view.height}; }

struct RenderPass;
struct BouncedLight;
struct TraceSetup;

class Renderer {
 public:
  /// Builds the BVH, once for all views. The scene must outlive the renderer.
  Renderer(const Scene& scene, const RenderOptions& options);

  /// Fills `picture`, which has the size of `region`, with the bytes that the region has in the whole view.
  RayCounts render(const View& view, Region region, Picture& picture, const RenderHooks& hooks = {}) const;

  /// The same with no clamp, and with Scene::white_in_floats for white. Every pixel gets all its samples.
  /// A view with an AOV must be rendered this way. The picture may have alphas if the scene has a matte.
  RayCounts render(const View& view, Region region, FloatPicture& picture,
                   const RenderHooks& hooks = {}) const;

  /// The same, but only the pixels that would get all their samples in a picture of bytes get them.
  RayCounts render_adaptively(const View& view, Region region, FloatPicture& picture,
                              const RenderHooks& hooks = {}) const;

  /// Whether the picture has noise, which the seed decides.
  [[nodiscard]] bool is_random(const View& view) const {
    return world_.geometry().needs.randomness || view.lens || view.integrator.paths ||
           view.integrator.sample_clamp;
  }

  /// How far a sparse grid of camera rays go. Infinite for those that miss.
  [[nodiscard]] std::vector<float> sparse_distances(const View& view, bool cull) const;

  /// The point that lies `distance` along the ray through the middle of a pixel.
  [[nodiscard]] Vec3d point_behind(const View& view, int x, int y, double distance) const;

  /// Shares of a sparse grid of camera rays.
  struct Sides {
    double backs;          ///< Their first hit is the back of a triangle.
    double fronts;         ///< It is the front of one.
    double hidden_fronts;  ///< Of the first kind, and there is the front of a triangle behind it.
  };
  [[nodiscard]] Sides sides_seen(const View& view) const;

  [[nodiscard]] const Scene& scene() const { return *world_.geometry().scene; }
  [[nodiscard]] const Bounds& bounds() const { return world_.bounds(); }
  [[nodiscard]] TraceRules rules(const View& view) const;

 private:
  [[nodiscard]] Geometry geometry_for(const View& view) const;
  [[nodiscard]] std::unique_ptr<HitBatch> sparse_hits(const View& view, bool cull) const;
  [[nodiscard]] RenderPass plan_pass(const View& view, int samples, const RenderHooks& hooks) const;
  [[nodiscard]] RenderPass plan_float_pass(const View& view, int samples, const RenderHooks& hooks) const;
  [[nodiscard]] std::optional<float> edge_threshold(const View& view) const;
  [[nodiscard]] int most_samples(const View& view) const;
  /// For the pass in which edges are sought, if there is one.
  [[nodiscard]] std::optional<int> preview_samples(const View& view) const;
  RayCounts render_all_samples(const RenderPass& pass, Region region, Picture& picture,
                               const RenderHooks& hooks) const;
  RayCounts render_edges(const View& view, Region region, Picture& picture, const RenderHooks& hooks) const;

  /// The last one is kept, since a view may be drawn in many parts and passes. Null if the hooks cancel it.
  std::shared_ptr<const BouncedLight> bounced_light(const TraceSetup& setup, const RenderHooks& hooks,
                                                    RayCounts& counts) const;

  /// Calls `work(tracer, tile)` for each tile that the region touches.
  template <typename Work>
  RayCounts for_each_tile(const View& view, Region region, const RenderHooks& hooks, const Work& work) const;

  World world_;
  const Kernels& kernels_;
  RenderOptions options_;
  mutable std::mutex cache_mutex_;
  mutable View cached_view_{};
  mutable std::shared_ptr<const BouncedLight> cache_;
};

}  // namespace glint
