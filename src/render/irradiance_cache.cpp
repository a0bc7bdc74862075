#include "render/irradiance_cache.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "scene/solids/part_tree.h"

namespace glint {
namespace {

float tune(const char* name, float usual) {
  const char* text = std::getenv(name);
  return text ? std::atof(text) : usual;
}
constexpr int kFirstPassSide = 12;
const float kFinestStride = tune("T_STRIDE", 3);  ///< In pixels.
const float kWantedWeight = tune("T_WEIGHT", 1);
const float kLeastWeight = tune("T_LEAST", 0.002F);
const float kBoundScale = tune("T_BOUND", 1);
const float kMostBound = tune("T_MOST", 9);
const int kFewestRays = tune("T_RAYS", 128);
const int kRaysInGap = tune("T_GAP", 32);
float bound_of(const Radiosity& radiosity) {
  return std::min(radiosity.error_bound * kBoundScale, kMostBound);
}

/// Notes the hits that have too few records, and adds no light.
class GapFinder final : public IndirectLight {
 public:
  GapFinder(const TraceSetup& setup, const IrradianceCache& cache, std::vector<GatherSite>& sites)
      : setup_(setup), cache_(cache), sites_(sites) {}

  void add(Workspace& work, const RayBatch& rays) override {
    setup_.kernels.interpolate_irradiance(work, rays, cache_, bound_of(setup_.radiosity), false);
    for (std::size_t slot = 0; slot < rays.count; ++slot) {
      // A faint reflection hides more noise.
      const float visibility = std::min(largest(abs(rays.throughput[slot])), 1.0F);
      if (!is_zero(work.indirect.albedo[slot]) && work.indirect.weight[slot] < kWantedWeight * visibility)
        sites_.push_back(GatherSite::at(work, rays, slot));
    }
  }

 private:
  const TraceSetup& setup_;
  const IrradianceCache& cache_;
  std::vector<GatherSite>& sites_;
};

class CacheBuilder {
 public:
  CacheBuilder(const TraceSetup& setup, const std::function<bool()>& is_cancelled)
      : setup_(setup),
        is_cancelled_(is_cancelled),
        pattern_(gather_pattern(std::max(setup.radiosity.rays, kFewestRays))),
        workers_(tbb::this_task_arena::max_concurrency()) {}

  IrradianceCache cache;
  int passes = 0;

  /// `side` is that of the grid, along the longer one of the picture.
  void add_pass(int side) {
    ++passes;
    const std::vector<GatherSite> sites = find_gaps(side);
    constexpr std::size_t kSitesPerTask = 8;
    std::vector<std::vector<IrradianceRecord>> parts((sites.size() + kSitesPerTask - 1) / kSitesPerTask);
    for_each(parts.size(), [&](Worker& worker, std::size_t i) {
      const std::span rest = std::span(sites).subspan(i * kSitesPerTask);
      worker.gatherer.gather(rest.first(std::min(rest.size(), kSitesPerTask)), pattern_, parts[i]);
    });
    for (const std::vector<IrradianceRecord>& part : parts) {
      for (const IrradianceRecord& record : part) add(record);
    }
    if (!sites.empty() && !boxes_.empty()) cache.tree = build_part_tree(boxes_);
    if (std::getenv("T_LOG")) std::fprintf(stderr, "%d:%zu ", side, sites.size());
  }

  RayCounts counts() {
    RayCounts total;
    for (const std::unique_ptr<Worker>& worker : workers_) {
      if (worker) total += worker->counts;
    }
    return total;
  }

 private:
  struct Worker {
    Worker(const TraceSetup& setup, const TraceRules& unlit, const IrradianceCache& cache)
        : scout(setup.kernels, setup.geometry, unlit, std::make_unique<GapFinder>(setup, cache, sites)),
          gatherer(setup, setup.radiosity.bounces, counts) {}

    RayCounts counts;
    std::vector<GatherSite> sites;
    TileTracer scout;
    Gatherer gatherer;
  };

  void for_each(std::size_t count, const std::function<void(Worker&, std::size_t)>& work) {
    TraceRules unlit = setup_.rules;
    unlit.has_lights = unlit.has_media = false;
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      const FlushToZero flush_to_zero;
      std::unique_ptr<Worker>& worker = workers_[tbb::this_task_arena::current_thread_index()];
      if (!worker) worker = std::make_unique<Worker>(setup_, unlit, cache);
      if (!is_cancelled_ || !is_cancelled_()) work(*worker, i);
    });
  }

  /// In the order of the tiles.
  std::vector<GatherSite> find_gaps(int side) {
    const View& view = setup_.view;
    const auto scaled = [&](int pixels) {
      return std::max(1, static_cast<int>(std::int64_t{pixels} * side / std::max(view.width, view.height)));
    };
    View coarse = resampled(view, scaled(view.width), scaled(view.height));
    coarse.lens.reset();
    const RenderPass pass{coarse,
                          setup_.kernels.solids_around(*setup_.geometry.scene, view.origin),
                          PixelSampler(1, std::nullopt),
                          {.keeps_bytes = false},
                          nullptr};
    const int columns = (coarse.width + kTileSide - 1) / kTileSide;
    std::vector<std::vector<GatherSite>> found(std::size_t{1} * columns *
                                               ((coarse.height + kTileSide - 1) / kTileSide));
    for_each(found.size(), [&](Worker& worker, std::size_t i) {
      const int x = static_cast<int>(i % columns) * kTileSide;
      const int y = static_cast<int>(i / columns) * kTileSide;
      worker.scout.trace(
          pass, {x, y, std::min(kTileSide, coarse.width - x), std::min(kTileSide, coarse.height - y)});
      worker.counts += worker.scout.take_counts();
      found[i] = std::exchange(worker.sites, {});
    });
    std::vector<GatherSite> sites;
    for (const std::vector<GatherSite>& part : found) sites.insert(sites.end(), part.begin(), part.end());
    return sites;
  }

  void add(IrradianceRecord record) {
    const Radiosity& radiosity = setup_.radiosity;
    const float distance = std::max(length(record.point - setup_.view.origin), 1e-15F);
    record.radius = std::min(std::max(radiosity.least_radius * distance, record.radius),
                             radiosity.most_radius * distance);
    cache.records.push_back(record);
    boxes_.push_back(Bounds::around(record.point, all_axes(record.radius * bound_of(radiosity))));
  }

  const TraceSetup& setup_;
  const std::function<bool()>& is_cancelled_;
  std::vector<SamplePoint> pattern_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<Bounds> boxes_;
};

class CachedLight final : public IndirectLight {
 public:
  CachedLight(const TraceSetup& setup, const IrradianceCache& cache)
      : gatherer_(setup, setup.radiosity.bounces, counts_), setup_(setup), cache_(cache) {}

  void add(Workspace& work, const RayBatch& rays) override {
    const Radiosity& radiosity = setup_.radiosity;
    setup_.kernels.interpolate_irradiance(work, rays, cache_, bound_of(radiosity), radiosity.follows_bumps);
    gatherer_.fill_gaps(work, rays, pattern_, kLeastWeight);
    work.counts += std::exchange(counts_, {});
    setup_.kernels.add_irradiance(work, rays, radiosity);
  }

 private:
  RayCounts counts_;
  Gatherer gatherer_;
  std::vector<SamplePoint> pattern_ = gather_pattern(kRaysInGap);
  const TraceSetup& setup_;
  const IrradianceCache& cache_;
};

}  // namespace

std::shared_ptr<const IrradianceCache> build_irradiance_cache(const TraceSetup& setup,
                                                              const std::function<bool()>& is_cancelled,
                                                              RayCounts& counts) {
  CacheBuilder builder(setup, is_cancelled);
  const int longest = std::max(setup.view.width, setup.view.height);
  for (int side = std::min(kFirstPassSide, longest);
       side == kFirstPassSide || side * kFinestStride <= longest || builder.passes == 0; side *= 2) {
    builder.add_pass(side);
    if (is_cancelled && is_cancelled()) return nullptr;
  }
  counts += builder.counts();
  return std::make_shared<const IrradianceCache>(std::move(builder.cache));
}

std::unique_ptr<IndirectLight> light_from_cache(const TraceSetup& setup, const IrradianceCache& cache) {
  return std::make_unique<CachedLight>(setup, cache);
}

}  // namespace glint
