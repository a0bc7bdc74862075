#include "render/irradiance_cache.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "scene/solids/part_tree.h"

namespace glint {
namespace {

/// Of the first pass's grid, along the longer side of the picture. Each pass doubles it, down to a step of 3
/// pixels.
constexpr int kCoarsestSide = 13;
constexpr int kFinestStep = 3;

/// The weight of records at which a point needs no more. Where many overlap, their noise evens out.
constexpr float kWantedWeight = 3;
constexpr float kWantedWeightBehind = 1;
constexpr float kErrorBoundBehind = 0.4F;

/// Below this weight, a hit also gathers its own light.
constexpr float kLeastWeight = 0.002F;

constexpr int kFewestRays = 384;
constexpr int kRaysBehind = 192;
constexpr int kFewestLateRays = 64;
constexpr int kRaysInGap = 96;

/// A smaller one would leave gaps between the records on a curved surface. It then only shortens their reach.
constexpr float kLeastErrorBound = 0.4F;

int finest_side(const View& view) {
  int side = kCoarsestSide;
  while (2 * side <= std::max(view.width, view.height) / kFinestStep) side *= 2;
  return side;
}

/// Two steps of the finest grid, on the record's surface (Tabellion and Lamorlette, 2004). With less, a pixel
/// would have one record or none, and the picture would be a mosaic or noise.
float least_reach(const View& view, const IrradianceRecord& record, float distance) {
  constexpr float kLeastCosine = 0.1F;
  const bool is_parallel = is_orthographic(view.projection);
  const float pixel = length(view.across) * (is_parallel ? 1 : distance / length(view.center));
  const float step =
      static_cast<float>(std::max(view.width, view.height)) / static_cast<float>(finest_side(view));
  const Vec3f sight = is_parallel ? view.center : (record.point - view.origin) / distance;
  return 2 * step * pixel / std::sqrt(std::max(std::abs(dot(record.normal, sight)), kLeastCosine));
}

class CachedLight final : public IndirectLight {
 public:
  /// A hit that has no records near it sends so many rays, at whose hits `later` adds the next bounce.
  CachedLight(const TraceSetup& setup, const IrradianceCache& cache, int rays,
              std::unique_ptr<IndirectLight> later)
      : gatherer_(setup, gathering_rules(setup), std::move(later)),
        pattern_(gather_pattern(rays)),
        setup_(setup),
        cache_(cache) {}

  void add(Workspace& work, const RayBatch& rays) override {
    setup_.kernels.interpolate_irradiance(work, rays, cache_,
                                          setup_.radiosity.follows_bumps && work.rules.has_bumps);
    gatherer_.fill_gaps(work, rays, pattern_, kLeastWeight);
    setup_.kernels.add_irradiance(work, rays, setup_.radiosity);
  }

 private:
  Gatherer gatherer_;
  std::vector<SamplePoint> pattern_;
  const TraceSetup& setup_;
  const IrradianceCache& cache_;
};

const IrradianceCache kNoRecords{};

/// For the hits of gathering rays. Beyond the cache, each bounce takes one ray, as on a path. Null with no
/// bounces.
std::unique_ptr<IndirectLight> light_behind(const TraceSetup& setup, const IrradianceCache& cache,
                                            int bounces) {
  if (bounces < 1) return nullptr;
  return std::make_unique<CachedLight>(setup, cache, 1, light_behind(setup, kNoRecords, bounces - 1));
}

/// Notes the hits whose records weigh too little, and adds no light.
class GapFinder final : public IndirectLight {
 public:
  GapFinder(const Kernels& kernels, const IrradianceCache& cache, float wanted_weight,
            std::vector<GatherSite>& sites)
      : kernels_(kernels), cache_(cache), sites_(sites), wanted_weight_(wanted_weight) {}

  void add(Workspace& work, const RayBatch& rays) override {
    kernels_.interpolate_irradiance(work, rays, cache_, false);
    for (std::size_t slot = 0; slot < rays.count; ++slot) {
      // A faint reflection hides more noise.
      const float visibility = std::min(largest(abs(rays.throughput[slot])), 1.0F);
      if (!is_zero(work.indirect.albedo[slot]) && work.indirect.weight[slot] < wanted_weight_ * visibility)
        sites_.push_back(GatherSite::at(work, rays, slot));
    }
  }

 private:
  const Kernels& kernels_;
  const IrradianceCache& cache_;
  std::vector<GatherSite>& sites_;
  float wanted_weight_;
};

TraceRules unlit(TraceRules rules) {
  rules.has_lights = rules.has_media = false;
  return rules;
}

/// The tracers of one thread. The scouts put what they find in `sites`.
struct CacheWorker {
  CacheWorker(const TraceSetup& setup, const BouncedLight& light)
      : scout(setup.kernels, setup.geometry, unlit(setup.rules),
              std::make_unique<GapFinder>(setup.kernels, light.seen, kWantedWeight, sites)),
        scout_behind(setup, unlit(gathering_rules(setup)),
                     std::make_unique<GapFinder>(setup.kernels, light.behind, kWantedWeightBehind, sites)),
        seen(setup, gathering_rules(setup), light_behind(setup, light.behind, setup.radiosity.bounces - 1)),
        behind(setup, gathering_rules(setup), light_behind(setup, kNoRecords, setup.radiosity.bounces - 2)) {}

  std::vector<GatherSite> sites;
  TileTracer scout;
  Gatherer scout_behind, seen, behind;
};

class CacheBuilder {
 public:
  CacheBuilder(const TraceSetup& setup, const std::function<bool()>& is_cancelled)
      : light{{std::max(setup.radiosity.error_bound, kLeastErrorBound)}, {kErrorBoundBehind}},
        setup_(setup),
        is_cancelled_(is_cancelled),
        workers_(tbb::this_task_arena::max_concurrency()) {}

  BouncedLight light;

  void fill_behind() {
    const std::vector<GatherSite> seen = gaps_in_view(2 * kCoarsestSide);
    for (const int rays : {1, 2, 4}) {
      const std::vector<SamplePoint> pattern = gather_pattern(rays);
      const std::vector<GatherSite> gaps =
          collect<GatherSite>(tasks_for(seen), [&](CacheWorker& worker, std::size_t task) {
            worker.scout_behind.scout(part_of(seen, task), pattern);
            return std::exchange(worker.sites, {});
          });
      add_records(light.behind, &CacheWorker::behind, gaps, kRaysBehind);
    }
  }

  void fill_seen() {
    int rays = std::max(setup_.radiosity.rays, kFewestRays);
    for (int side = kCoarsestSide; side <= finest_side(setup_.view); side *= 2) {
      // The records of the later passes cover little of the picture.
      if (side > 8 * kCoarsestSide) rays = std::max(rays / 3, kFewestLateRays);
      add_records(light.seen, &CacheWorker::seen, gaps_in_view(side), rays);
    }
  }

  RayCounts counts() {
    RayCounts total;
    for (const std::unique_ptr<CacheWorker>& worker : workers_) {
      if (!worker) continue;
      total += worker->scout.take_counts();
      for (Gatherer* const gatherer : {&worker->scout_behind, &worker->seen, &worker->behind})
        total += gatherer->take_counts();
    }
    return total;
  }

 private:
  static constexpr std::size_t kSitesPerTask = 16;

  static std::size_t tasks_for(std::span<const GatherSite> sites) {
    return (sites.size() + kSitesPerTask - 1) / kSitesPerTask;
  }

  static std::span<const GatherSite> part_of(std::span<const GatherSite> sites, std::size_t task) {
    return sites.subspan(task * kSitesPerTask, std::min(sites.size() - task * kSitesPerTask, kSitesPerTask));
  }

  /// Joins what the tasks give, in their order.
  template <typename Item>
  std::vector<Item> collect(std::size_t tasks,
                            const std::function<std::vector<Item>(CacheWorker&, std::size_t)>& work) {
    std::vector<std::vector<Item>> parts(tasks);
    tbb::parallel_for(std::size_t{0}, tasks, [&](std::size_t task) {
      const FlushToZero flush_to_zero;
      std::unique_ptr<CacheWorker>& worker = workers_[tbb::this_task_arena::current_thread_index()];
      if (!worker) worker = std::make_unique<CacheWorker>(setup_, light);
      if (!is_cancelled_ || !is_cancelled_()) parts[task] = work(*worker, task);
    });
    std::vector<Item> all;
    for (const std::vector<Item>& part : parts) all.insert(all.end(), part.begin(), part.end());
    return all;
  }

  std::vector<GatherSite> gaps_in_view(int side) {
    const View& view = setup_.view;
    const int longest = std::max(view.width, view.height);
    const auto scaled = [&](int pixels) {
      return std::max(1, static_cast<int>(std::int64_t{pixels} * std::min(side, longest) / longest));
    };
    View coarse = resampled(view, scaled(view.width), scaled(view.height));
    coarse.lens.reset();
    const RenderPass pass{coarse,
                          setup_.kernels.solids_around(*setup_.geometry.scene, view.origin),
                          PixelSampler(1, std::nullopt),
                          {.keeps_bytes = false},
                          nullptr};
    const std::size_t columns = (coarse.width + kTileSide - 1) / kTileSide;
    return collect<GatherSite>(
        columns * ((coarse.height + kTileSide - 1) / kTileSide), [&](CacheWorker& worker, std::size_t tile) {
          const int x = static_cast<int>(tile % columns) * kTileSide;
          const int y = static_cast<int>(tile / columns) * kTileSide;
          worker.scout.trace(
              pass, {x, y, std::min(kTileSide, coarse.width - x), std::min(kTileSide, coarse.height - y)});
          return std::exchange(worker.sites, {});
        });
  }

  void add_records(IrradianceCache& cache, Gatherer CacheWorker::*gatherer, std::span<const GatherSite> sites,
                   int rays) {
    const Radiosity& radiosity = setup_.radiosity;
    const std::vector<SamplePoint> pattern = gather_pattern(rays);
    const auto gather = [&](CacheWorker& worker, std::size_t task) {
      std::vector<IrradianceRecord> records;
      (worker.*gatherer).gather(part_of(sites, task), pattern, records);
      return records;
    };
    for (IrradianceRecord& record : collect<IrradianceRecord>(tasks_for(sites), gather)) {
      const float distance = std::max(length(record.point - setup_.view.origin), 1e-15F);
      record.radius = std::min(std::max(radiosity.least_radius * distance, record.radius),
                               radiosity.most_radius * distance);
      if (&cache == &light.seen) {
        record.radius =
            std::max(record.radius * radiosity.error_bound, least_reach(setup_.view, record, distance)) /
            cache.error_bound;
      }
      // Near a corner, the small records know better than the large ones that reach there.
      record.priority = distance / record.radius * static_cast<float>(rays) / kFewestRays;
      cache.records.push_back(record);
    }
    std::vector<Bounds> boxes;
    boxes.reserve(cache.records.size());
    for (const IrradianceRecord& record : cache.records)
      boxes.push_back(Bounds::around(record.point, all_axes(record.radius * cache.error_bound)));
    if (!boxes.empty()) cache.tree = build_part_tree(boxes);
  }

  const TraceSetup& setup_;
  const std::function<bool()>& is_cancelled_;
  std::vector<std::unique_ptr<CacheWorker>> workers_;
};

}  // namespace

std::shared_ptr<const BouncedLight> gather_bounced_light(const TraceSetup& setup,
                                                         const std::function<bool()>& is_cancelled,
                                                         RayCounts& counts) {
  CacheBuilder builder(setup, is_cancelled);
  if (setup.radiosity.bounces > 1) builder.fill_behind();
  builder.fill_seen();
  if (is_cancelled && is_cancelled()) return nullptr;
  counts += builder.counts();
  return std::make_shared<const BouncedLight>(std::move(builder.light));
}

std::unique_ptr<IndirectLight> light_from(const TraceSetup& setup, const BouncedLight& light) {
  return std::make_unique<CachedLight>(setup, light.seen, kRaysInGap,
                                       light_behind(setup, light.behind, setup.radiosity.bounces - 1));
}

}  // namespace glint
