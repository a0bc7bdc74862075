#include "render/renderer.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <mutex>
#include <numeric>

#include "render/irradiance_cache.h"
#include "render/path_gain.h"
#include "render/tile_copy.h"
#include "render/tile_tracer.h"

namespace glint {
namespace {

/// Tiles that a thread takes at once: wide enough that threads seldom write to the same cache line.
constexpr int kRunWidth = 4 * kTileSide;

/// For a pixel on an edge, in a view that stops early.
constexpr int kEdgeEstimates = 4;

/// The cells of `side` pixels that the pixels from `start` to `start + size` touch.
struct CellRange {
  int first, count;

  CellRange(int start, int size, int side)
      : first(start / side), count((start + size - 1) / side - first + 1) {}
};

/// Tells the hooks how much of the picture is complete, without ever making a thread wait.
class RowReporter {
 public:
  RowReporter(Region region, CellRange bands, int runs_per_band, const RenderHooks& hooks)
      : region_(region),
        bands_(bands),
        runs_per_band_(runs_per_band),
        hooks_(hooks),
        finished_(bands.count) {}

  void finish_run(int band) {
    if (!hooks_.on_rows && !hooks_.on_progress) return;
    const int done = ++runs_done_;
    if (++finished_[band] != runs_per_band_ && !hooks_.on_progress) return;
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock) return;
    if (hooks_.on_progress) hooks_.on_progress(done / (static_cast<double>(runs_per_band_) * bands_.count));
    const int before = complete_;
    while (complete_ < bands_.count && finished_[complete_] == runs_per_band_) ++complete_;
    if (complete_ > before && hooks_.on_rows) {
      hooks_.on_rows(std::min((bands_.first + complete_) * kTileSide - region_.y, region_.height));
    }
  }

 private:
  Region region_;
  CellRange bands_;
  int runs_per_band_;
  const RenderHooks& hooks_;
  std::vector<std::atomic<int>> finished_;  ///< Runs, by band.
  std::atomic<int> runs_done_ = 0;
  std::mutex mutex_;
  int complete_ = 0;
};

}  // namespace

Renderer::Renderer(const Scene& scene, const RenderOptions& options)
    : world_(scene, options.isa), kernels_(kernels_for(options.isa)), options_(options) {}

TraceRules Renderer::rules(const View& view) const {
  const Scene& scene = *world_.geometry().scene;
  TraceRules rules{options_.max_depth.value_or(view.integrator.max_depth.value_or(scene.max_depth)),
                   options_.min_weight.value_or(scene.min_weight),
                   options_.cull,
                   options_.quick,
                   view.integrator.paths,
                   options_.seed,
                   options_.pencils};
  // Such a picture may be exposed for any level of light.
  if (view.integrator.paths || view.tone_map || view.aov) rules.faintest_light = 0;
  return rules;
}

std::optional<float> Renderer::edge_threshold(const View& view) const {
  return !options_.edge_threshold && view.integrator.smooths_edges ? kDefaultEdgeThreshold
                                                                   : options_.edge_threshold;
}

int Renderer::most_samples(const View& view) const {
  if (!edge_threshold(view)) return view.samples;
  if (view.stops_early()) return kEdgeEstimates * view.samples;
  return view.samples == 1 ? kDefaultEdgeSamples : view.samples;
}

std::optional<int> Renderer::preview_samples(const View& view) const {
  if (!edge_threshold(view)) return std::nullopt;
  if (view.stops_early()) return view.samples;
  // In a noisy picture, one ray cannot tell which pixels need more.
  return is_random(view) ? std::nullopt : std::optional(1);
}

RayCounts Renderer::render(const View& view, Region region, Picture& picture,
                           const RenderHooks& hooks) const {
  assert(picture.width == region.width && picture.height == region.height);
  if (preview_samples(view)) return render_edges(view, region, picture, hooks);
  return render_all_samples(plan_pass(view, most_samples(view), hooks), region, picture, hooks);
}

RayCounts Renderer::render(const View& view, Region region, FloatPicture& picture,
                           const RenderHooks& hooks) const {
  assert(picture.width == region.width && picture.height == region.height);
  if (const std::optional<Aov> aov = view.aov) {
    const RenderPass pass = plan_pass(view, 1, {});
    return for_each_tile(view, region, hooks, [&](TileTracer& tracer, Region tile) {
      copy_tile(tracer.trace_aov(pass, tile, *aov), tile, region, picture);
    });
  }
  const RenderPass floats = plan_float_pass(view, most_samples(view), hooks);
  return for_each_tile(view, region, hooks, [&](TileTracer& tracer, Region tile) {
    copy_tile(tracer.trace(floats, tile), tile, region, picture);
  });
}

RayCounts Renderer::render_adaptively(const View& view, Region region, FloatPicture& picture,
                                      const RenderHooks& hooks) const {
  const std::optional<int> first_samples = preview_samples(view);
  if (!first_samples) return render(view, region, picture, hooks);
  const Region previewed = preview_region(view, region);
  std::vector<Preview> previews(picture.has_alpha() ? 2 : 1);
  for (Preview& preview : previews) preview = {previewed, Picture::blank(previewed.width, previewed.height)};
  RenderPass first = plan_float_pass(view, *first_samples, hooks);
  first.exposure.keeps_bytes = true;
  RayCounts counts = for_each_tile(view, previewed, {.is_cancelled = hooks.is_cancelled},
                                   [&](TileTracer& tracer, Region tile) {
                                     const TileFilm& film = tracer.trace(first, tile);
                                     copy_tile(film, tile, region, picture);
                                     copy_tile(film.bytes, tile, previewed, previews[0].picture);
                                     if (picture.has_alpha())
                                       copy_alphas(film, tile, previewed, previews[1].picture);
                                   });

  const float threshold = edge_threshold(view).value_or(0);
  const RenderPass fine = plan_float_pass(view, most_samples(view), hooks);
  counts += for_each_tile(view, region, hooks, [&](TileTracer& tracer, Region tile) {
    const std::vector<int> slots = find_edges(previews, tile, threshold);
    if (!slots.empty()) copy_pixels(tracer.trace_some(fine, tile, slots), slots, tile, region, picture);
  });
  return counts;
}

Geometry Renderer::geometry_for(const View& view) const {
  Geometry geometry = world_.geometry();
  const std::optional<Floor>& floor = scene().floor;
  if (floor && dot(widen(view.origin), floor->up) <= floor->height) geometry.unbounded = {};
  return geometry;
}

std::unique_ptr<HitBatch> Renderer::sparse_hits(const View& view, bool cull) const {
  const View sparse = resampled(view, kTileSide, kTileSide);
  const Geometry geometry = geometry_for(view);
  const auto work =
      std::make_unique<Workspace>(Workspace{.geometry = &geometry, .rules = {.cull = cull}, .view = &sparse});
  const auto rays = std::make_unique<RayBatch>();
  kernels_.camera_rays(*work, {}, whole(sparse), {0.5F, 0.5F}, *rays);
  kernels_.find_hits(*work, *rays);
  return std::make_unique<HitBatch>(work->hits);
}

std::vector<float> Renderer::sparse_distances(const View& view, bool cull) const {
  const std::unique_ptr<HitBatch> hits = sparse_hits(view, cull);
  std::vector<float> distances;
  for (std::size_t ray = 0; ray < kBatchSize; ++ray)
    distances.push_back(hits->object[ray] == kNone ? kInfinity : hits->distance[ray]);
  return distances;
}

Vec3d Renderer::point_behind(const View& view, int x, int y, double distance) const {
  const auto work = std::make_unique<Workspace>(Workspace{.geometry = &world_.geometry(), .view = &view});
  const auto rays = std::make_unique<RayBatch>();
  kernels_.camera_rays(*work, {}, {x, y, 1, 1}, {0.5F, 0.5F}, *rays);
  return widen(rays->origin[0]) + widen(rays->direction[0]) * distance;
}

Renderer::Sides Renderer::sides_seen(const View& view) const {
  const std::unique_ptr<HitBatch> nearest = sparse_hits(view, false);
  const std::unique_ptr<HitBatch> culled = sparse_hits(view, true);
  Sides sides{};
  for (std::size_t ray = 0; ray < kBatchSize; ++ray) {
    const auto is_triangle = [&](const HitBatch& hits) {
      return hits.object[ray] != kNone && hits.kind[ray] == kTriangleKind;
    };
    if (!is_triangle(*nearest)) continue;
    const bool is_back = nearest->distance[ray] < culled->distance[ray];
    (is_back ? sides.backs : sides.fronts) += 1.0 / kBatchSize;
    if (is_back && is_triangle(*culled)) sides.hidden_fronts += 1.0 / kBatchSize;
  }
  return sides;
}

RenderPass Renderer::plan_pass(const View& view, int samples, const RenderHooks& hooks) const {
  Exposure exposure{.keep_hue = options_.keep_hue, .gamma = world_.geometry().scene->gamma};
  samples *= view.integrator.paths_per_sample();
  if (hooks.skips_gamma) exposure.gamma.reset();
  exposure.scale = 1 / static_cast<float>(samples);
  return {view,
          kernels_.solids_around(*world_.geometry().scene, view.origin),
          PixelSampler(samples, is_random(view) || (options_.jitters && samples > 1)
                                    ? std::optional(options_.seed)
                                    : std::nullopt),
          exposure,
          hooks.observer,
          sample_rounds(view)};
}

RenderPass Renderer::plan_float_pass(const View& view, int samples, const RenderHooks& hooks) const {
  RenderPass pass = plan_pass(view, samples, hooks);
  pass.exposure.keeps_floats = true;
  pass.exposure.keeps_bytes = false;
  pass.exposure.white_in_floats = scene().white_in_floats;
  pass.exposure.decodes_srgb = scene().floats_decode_srgb;
  return pass;
}

RayCounts Renderer::render_all_samples(const RenderPass& pass, Region region, Picture& picture,
                                       const RenderHooks& hooks) const {
  return for_each_tile(pass.view, region, hooks, [&](TileTracer& tracer, Region tile) {
    copy_tile(tracer.trace(pass, tile).bytes, tile, region, picture);
  });
}

RayCounts Renderer::render_edges(const View& view, Region region, Picture& picture,
                                 const RenderHooks& hooks) const {
  const Region previewed = preview_region(view, region);
  Preview preview{previewed, Picture::blank(previewed.width, previewed.height)};
  RayCounts counts = render_all_samples(plan_pass(view, preview_samples(view).value_or(1), hooks), previewed,
                                        preview.picture, {.is_cancelled = hooks.is_cancelled});

  const float threshold = edge_threshold(view).value_or(0);
  const RenderPass fine = plan_pass(view, most_samples(view), hooks);
  counts += for_each_tile(view, region, hooks, [&](TileTracer& tracer, Region tile) {
    copy_tile(preview, tile, region, picture);
    const std::vector<int> slots = find_edges({&preview, 1}, tile, threshold);
    if (!slots.empty()) copy_pixels(tracer.trace_some(fine, tile, slots).bytes, slots, tile, region, picture);
  });
  return counts;
}

std::shared_ptr<const BouncedLight> Renderer::bounced_light(const TraceSetup& setup, const RenderHooks& hooks,
                                                            RayCounts& counts) const {
  const auto key = [](const View& v) {
    return std::tie(v.origin, v.center, v.across, v.down, v.width, v.height, v.projection, v.bump,
                    v.integrator.radiosity);
  };
  std::unique_lock lock(cache_mutex_);
  if (cache_ && key(cached_view_) == key(setup.view)) return cache_;
  // A thread that waits for its tasks may take up another render.
  lock.unlock();
  std::shared_ptr<const BouncedLight> cache = gather_bounced_light(setup, hooks.is_cancelled, counts);
  lock.lock();
  cached_view_ = setup.view;
  return cache_ = cache;
}

template <typename Work>
RayCounts Renderer::for_each_tile(const View& view, Region region, const RenderHooks& hooks,
                                  const Work& work) const {
  // Tiles keep their places in the whole view, so a region's packets are the same as the full picture's.
  const CellRange bands(region.y, region.height, kTileSide);
  const CellRange runs(region.x, region.width, kRunWidth);
  const auto trace_run = [&](TileTracer& tracer, int band, int run) {
    const int y = (bands.first + band) * kTileSide;
    const int left = std::max((runs.first + run) * kRunWidth, region.x / kTileSide * kTileSide);
    const int right = std::min((runs.first + run + 1) * kRunWidth, region.x + region.width);
    for (int x = left; x < right && !(hooks.is_cancelled && hooks.is_cancelled()); x += kTileSide) {
      const Region tile{x, y, std::min(kTileSide, view.width - x), std::min(kTileSide, view.height - y)};
      if (!hooks.takes_tile || hooks.takes_tile(tile)) work(tracer, tile);
    }
  };

  // Each task takes the next runs, whatever its range. From the top down, rows can be written meanwhile. A
  // slow render hops about instead, so that the runs so far are a fair sample of its cost.
  constexpr int kSlowSamples = 64;
  const int count = bands.count * runs.count;
  const std::int64_t stride =
      view.integrator.paths || view.samples >= kSlowSamples ? golden_stride(count) : 1;
  const TraceRules tile_rules = rules(with_path_gain(*this, view));
  const Geometry geometry = geometry_for(view);
  RayCounts counts;
  const Radiosity radiosity = view.integrator.radiosity.value_or(Radiosity{});
  const TraceSetup setup{kernels_, geometry, tile_rules, view, radiosity};
  const auto cache =
      view.integrator.radiosity && !tile_rules.quick ? bounced_light(setup, hooks, counts) : nullptr;
  RowReporter reporter(region, bands, runs.count, hooks);
  std::vector<std::unique_ptr<TileTracer>> tracers(tbb::this_task_arena::max_concurrency());
  std::atomic<int> next = 0;
  tbb::parallel_for(tbb::blocked_range<int>(0, count), [&](const tbb::blocked_range<int>& range) {
    const FlushToZero flush_to_zero;
    std::unique_ptr<TileTracer>& tracer = tracers[tbb::this_task_arena::current_thread_index()];
    if (!tracer)
      tracer = std::make_unique<TileTracer>(kernels_, geometry, tile_rules,
                                            cache ? light_from(setup, *cache) : nullptr);
    for (std::size_t i = 0; i < range.size() && !tbb::is_current_task_group_canceling(); ++i) {
      const auto ticket = static_cast<int>(next++ * stride % count);
      trace_run(*tracer, ticket / runs.count, ticket % runs.count);
      reporter.finish_run(ticket / runs.count);
    }
  });

  for (const auto& tracer : tracers) {
    if (tracer) counts += tracer->take_counts();
  }
  return counts;
}

}  // namespace glint
