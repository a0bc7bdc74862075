#include "render/tile_tracer.h"

#include <utility>

#include "base/failure.h"
#include "base/number.h"
#include "base/srgb.h"
#include "render/aovs.h"
#include "render/dispersion.h"
#include "render/stages.h"

namespace glint {
namespace {

/// Surfaces that both reflect and refract nearly everything double the rays at each bounce, for ever.
constexpr int kMostBatchesPerSample = 1 << 17;

/// What passes through a surface takes back its share of that surface's nearness.
void add_nearness(const HitBatch& hits, const RayBatch& rays, TileTracer::Findings& findings) {
  for (std::size_t ray = 0; ray < rays.count; ++ray) {
    const float distance = hits.object[ray] == kNone ? kInfinity : hits.distance[ray];
    const std::int32_t slot = rays.pixel[ray];
    if (rays.generation == 1) {
      findings.nearness[slot] = 1 / distance;
      continue;
    }
    const float passed = std::max(length(rays.origin[ray] - findings.origins[slot]), 1e-15F);
    const float change =
        (1 / (passed + distance) - 1 / passed) * std::min(smallest(rays.throughput[ray]), 1.0F);
    findings.nearness[slot] = std::max(findings.nearness[slot] + change, 0.0F);
  }
}

}  // namespace

TileTracer::TileTracer(const Kernels& kernels, const Geometry& geometry, const TraceRules& rules,
                       std::unique_ptr<IndirectLight> indirect)
    : kernels_(kernels), indirect_(std::move(indirect)) {
  work_.geometry = &geometry;
  work_.rules = rules;
}

const TileFilm& TileTracer::trace(const RenderPass& pass, Region tile) {
  Observer* const observer = begin_tile(pass, tile);
  const bool is_sky = observer == nullptr && tile.width == kTileSide && tile.height == kTileSide &&
                      kernels_.sees_only_sky(*work_.geometry, pass.view, tile);
  if (is_sky && sky_) {
    const std::size_t rays =
        kBatchSize * (pass.rounds.empty() ? pass.sampler.count() : pass.rounds.front().total);
    // The tile was culled as a whole, as a pencil is.
    work_.counts +=
        {.camera = rays, .packets = rays / kernels_.lanes, .in_pencils = work_.rules.pencils ? rays : 0};
    return *sky_;
  }
  if (pass.sampler.seed()) {
    // On meshes, packets of one pixel's samples take a sixth less time than packets of 16 pixels.
    trace_some(pass, tile, all_slots(tile));
  } else {
    for (const SamplePoint sample : pass.sampler.in_pixel()) {
      std::unique_ptr<RayBatch> rays = fresh_batch();
      kernels_.camera_rays(work_, pass.enclosure, tile, sample, *rays);
      trace_tree(std::move(rays), tile, nullptr, observer);
    }
    resolve(work_.pixels, work_.clear_pixels, pass.exposure);
  }
  if (is_sky) sky_ = film_;
  return film_;
}

const TileFilm& TileTracer::trace_some(const RenderPass& pass, Region tile, std::span<const int> slots) {
  Observer* const observer = begin_tile(pass, tile);
  if (pass.rounds.empty()) {
    add_samples(pass, tile, {pass.sampler, slots}, observer, sums_, nullptr);
  } else {
    for (int estimate = 0; estimate < pass.sampler.count() / pass.view.samples; ++estimate)
      add_estimate(pass, tile, slots, pass.sampler.seed().value_or(0) + estimate, observer);
  }
  resolve(sums_.light, sums_.clearness, pass.exposure);
  return film_;
}

void TileTracer::add_samples(const RenderPass& pass, Region tile, SampleRun samples, Observer* observer,
                             SampleSums& sums, SampleSums* squares) {
  const int total = static_cast<int>(samples.slots.size()) * samples.sampler.count();
  // A run ends between two samples, and not among the paths of one.
  const int longest =
      static_cast<int>(kBatchSize) - static_cast<int>(kBatchSize) % pass.view.integrator.paths_per_sample();
  for (samples.first = 0; samples.first < total; samples.first += longest) {
    samples.count = std::min(longest, total - samples.first);
    std::unique_ptr<RayBatch> rays = fresh_batch();
    kernels_.camera_samples(work_, pass.enclosure, tile, samples, *rays);
    trace_tree(std::move(rays), tile, &samples, observer);
    kernels_.sum_samples(work_, samples, sums.light, squares != nullptr ? &squares->light : nullptr);
    for (int ray = 0; work_.geometry->scene->matte && ray < samples.count; ++ray) {
      const float clearness = std::exchange(work_.clear_pixels[ray], 0);
      sums.clearness[samples.slot_of(ray)] += clearness;
      if (squares != nullptr) squares->clearness[samples.slot_of(ray)] += clearness * clearness;
    }
  }
}

void TileTracer::add_estimate(const RenderPass& pass, Region tile, std::span<const int> slots,
                              std::uint32_t seed, Observer* observer) {
  SampleSums sums{};
  SampleSums squares{};
  unsettled_.assign(slots.begin(), slots.end());
  for (const SampleRound& round : pass.rounds) {
    const PixelSampler sampler(round.total - round.skipped, seed);
    add_samples(pass, tile, {.sampler = sampler, .slots = unsettled_, .skipped = round.skipped}, observer,
                sums, &squares);
    const float scale = static_cast<float>(pass.view.samples) / static_cast<float>(round.total);
    std::erase_if(unsettled_, [&](int slot) {
      if (round.total < pass.view.samples && !round.settles(sums, squares, slot)) return false;
      sums_.light.set(slot, sums_.light[slot] + sums.light[slot] * scale);
      sums_.clearness[slot] += sums.clearness[slot] * scale;
      return true;
    });
    if (unsettled_.empty()) return;
  }
}

const TileFilm& TileTracer::trace_aov(const RenderPass& pass, Region tile, Aov aov) {
  begin_tile(pass, tile);
  const std::span<const int> slots = all_slots(tile);
  std::unique_ptr<RayBatch> rays = fresh_batch();
  kernels_.camera_samples(work_, pass.enclosure, tile,
                          {pass.sampler, slots, 0, static_cast<int>(slots.size())}, *rays);
  work_.counts.camera += rays->count;
  std::array<Color, kBatchSize> values;
  find_aov(kernels_, work_, *rays, aov, std::span(values).first(slots.size()));
  for (std::size_t ray = 0; ray < slots.size(); ++ray) film_.floats[slots[ray]] = values[ray];
  spare_.push_back(std::move(rays));
  return film_;
}

void TileTracer::trace_rays(const View& view, const std::function<void(RayBatch&)>& fill,
                            Findings& findings) {
  work_.view = &view;
  std::unique_ptr<RayBatch> rays = fresh_batch();
  fill(*rays);
  findings.nearness.fill(0);
  findings.origins = rays->origin;
  trace_tree(std::move(rays), {}, nullptr, nullptr, &findings);
  findings.light = std::exchange(work_.pixels, {});
}

std::span<const int> TileTracer::all_slots(Region tile) {
  slots_.clear();
  for (int slot = 0; slot < kTileSide * kTileSide; ++slot) {
    if (slot_x(slot) < tile.width && slot_y(slot) < tile.height) slots_.push_back(slot);
  }
  return slots_;
}

Observer* TileTracer::begin_tile(const RenderPass& pass, Region tile) {
  const bool is_watched = pass.observer != nullptr && pass.observer->watches(tile);
  work_.view = &pass.view;
  work_.lookups = is_watched && pass.observer->wants_lookups() ? &lookups_ : nullptr;
  work_.outcomes = is_watched ? &outcomes_ : nullptr;
  work_.tests = is_watched ? &tests_ : nullptr;
  return is_watched ? pass.observer : nullptr;
}

RayCounts TileTracer::take_counts() { return std::exchange(work_.counts, {}); }

std::unique_ptr<RayBatch> TileTracer::fresh_batch() {
  if (spare_.empty()) return std::make_unique<RayBatch>();
  std::unique_ptr<RayBatch> rays = std::move(spare_.back());
  spare_.pop_back();
  return rays;
}

void TileTracer::queue(std::unique_ptr<RayBatch> rays, bool refracted) {
  if (rays->count == 0) return spare_.push_back(std::move(rays));
  pending_.push_back({std::move(rays), refracted});
}

void TileTracer::trace_tree(std::unique_ptr<RayBatch> camera_rays, Region tile, const SampleRun* run,
                            Observer* observer, Findings* findings) {
  (camera_rays->generation == 0 ? work_.counts.camera : work_.counts.reflected) += camera_rays->count;
  queue(std::move(camera_rays), false);
  const bool has_powers = work_.geometry->needs.reflection_powers() && !work_.rules.paths;
  bool is_unreflected = findings != nullptr;
  for (int batches = 0; !pending_.empty(); ++batches) {
    if (batches == kMostBatchesPerSample) {
      throw Failure("the rays keep splitting, past the limit of " + spelled(kMostBatchesPerSample) +
                    " paths for a tile of pixels: lower the depth with -r, or raise --min-weight");
    }
    auto [rays, refracted] = std::move(pending_.back());
    pending_.pop_back();
    if (has_powers && !refracted && batches > 0) powers_.open(*rays, pending_.size(), work_.pixels);
    const Observer::Batch batch{tile, *rays, work_, refracted, run};
    const bool has_hits = light_batch(kernels_, work_, *rays, batch, observer, indirect_.get());
    // Refracted rays are queued first, so those that were never reflected are at the bottom of the stack.
    if (is_unreflected && pending_.empty()) {
      is_unreflected = refracted || batches == 0;
      if (is_unreflected) add_nearness(work_.hits, *rays, *findings);
    }
    if (has_hits && (work_.rules.paths || work_.geometry->needs.delta_lobes)) spawn_children(*rays);
    if (observer != nullptr) observer->on_scattered(batch);
    spare_.push_back(std::move(rays));
    if (has_powers) powers_.close(pending_.size(), work_.pixels);
  }
}

void TileTracer::resolve(VectorColumn& pixels, Column<float>& clear_pixels, const Exposure& exposure) {
  for (std::size_t slot = 0; work_.geometry->scene->matte && slot < kBatchSize; ++slot) {
    const float alpha = 1 - std::exchange(clear_pixels[slot], 0) * exposure.scale;
    // The sum of a clear pixel's samples is rounded.
    film_.alphas[slot] = alpha > 1e-6F ? std::min(alpha, 1.0F) : 0;
  }
  if (exposure.keeps_floats) resolve_floats(pixels, exposure);
  if (exposure.keeps_bytes) return kernels_.quantise(pixels, exposure, film_.bytes);
  pixels = {};
}

void TileTracer::resolve_floats(const VectorColumn& pixels, const Exposure& exposure) {
  const float scale = exposure.scale * (exposure.white_in_floats / kWhiteLevel);
  const float gamma = exposure.gamma.value_or(1);
  const auto level = [&](float sum) {
    const float mean = sum * scale;
    const float linear = exposure.decodes_srgb ? srgb_to_linear(mean)
                                               : (gamma != 1 && mean > 0 ? std::pow(mean, gamma) : mean);
    return std::isnan(linear) ? 0 : std::clamp(linear, -1e30F, 1e30F);
  };
  for (std::size_t slot = 0; slot < kBatchSize; ++slot)
    film_.floats[slot] = {level(pixels.x[slot]), level(pixels.y[slot]), level(pixels.z[slot])};
}

void TileTracer::spawn_pair(const RayBatch& rays) {
  std::unique_ptr<RayBatch> reflected = fresh_batch();
  std::unique_ptr<RayBatch> refracted = fresh_batch();
  (work_.rules.paths ? kernels_.extend_paths : kernels_.scatter)(work_, rays, *reflected, *refracted);
  queue(std::move(refracted), true);
  queue(std::move(reflected), false);
}

void TileTracer::disperse(RayBatch& rays) {
  Column<std::int32_t> bands;
  const int most = count_bands(work_, rays, bands);
  if (most > 0 && work_.rules.paths) draw_bands(bands, rays);
  if (most == 0 || work_.rules.paths) return spawn_pair(rays);
  work_.bands = &bands;
  spawn_pair(rays);
  std::unique_ptr<RayBatch> one = fresh_batch();
  for (int band = 0; band < most; ++band) {
    take_band(rays, bands, band, *one);
    spawn_pair(*one);
  }
  spare_.push_back(std::move(one));
  work_.bands = nullptr;
}

void TileTracer::spawn_children(RayBatch& rays) {
  work_.geometry->scene->solid_dispersions.empty() ? spawn_pair(rays) : disperse(rays);
  if (work_.rules.paths) return;
  for (std::size_t layer = 0; layer < work_.layers.size(); ++layer) {
    std::unique_ptr<RayBatch> mirrored = fresh_batch();
    kernels_.reflect_layer(work_, rays, layer, *mirrored);
    queue(std::move(mirrored), false);
  }
}

}  // namespace glint
