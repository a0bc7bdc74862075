#include "render/gatherer.h"

#include <bit>
#include <numbers>
#include <numeric>

namespace glint {
namespace {

/// Random, and the same for one point whichever thread or batch comes to it.
SamplePoint shift_for(const GatherSite& site, std::uint32_t seed) {
  std::uint64_t mixed = seed;
  for (const float coordinate : {site.point.x, site.point.y, site.point.z}) {
    mixed = (mixed ^ std::bit_cast<std::uint32_t>(coordinate)) * 0x9E3779B97F4A7C15U;
    mixed ^= mixed >> 29U;
  }
  return {static_cast<float>(mixed >> 40U) * 0x1p-24F,
          static_cast<float>(mixed >> 16U & 0xFFFFFFU) * 0x1p-24F};
}

}  // namespace

GatherSite GatherSite::at(const Workspace& work, const RayBatch& rays, std::size_t slot) {
  const Vec3f point = work.surfaces.point[slot];
  GatherSite site{point, point + work.surfaces.offset[slot], work.indirect.normal[slot], rays.nesting};
  for (std::size_t level = 0; level < rays.nesting; ++level) site.inside[level] = rays.inside[level][slot];
  return site;
}

std::vector<SamplePoint> gather_pattern(int count) {
  std::vector<SamplePoint> points;
  points.reserve(count);
  // Fibonacci's lattice.
  for (int i = 0; i < count; ++i)
    points.push_back({static_cast<float>(i) / static_cast<float>(count),
                      static_cast<float>(std::fmod(i * std::numbers::phi, 1.0))});
  // Each ring is sorted by its turn.
  const auto ring = static_cast<std::ptrdiff_t>(std::bit_ceil(static_cast<unsigned>(5 * std::sqrt(count))));
  for (std::ptrdiff_t first = 0; first < count; first += ring)
    std::sort(points.begin() + first, points.begin() + std::min<std::ptrdiff_t>(first + ring, count),
              [](SamplePoint a, SamplePoint b) { return a.y < b.y; });
  return points;
}

TraceRules gathering_rules(const TraceSetup& setup) {
  TraceRules rules = setup.rules;
  rules.is_gathering = true;
  rules.has_media = setup.radiosity.sees_media;
  // Bumps take long, and change little of what a whole surface sends back.
  rules.has_bumps = false;
  rules.min_weight = setup.radiosity.min_weight;
  // The hits lie too far apart to have many leaves in common.
  rules.pencils = false;
  return rules;
}

Gatherer::Gatherer(const TraceSetup& setup, const TraceRules& rules, std::unique_ptr<IndirectLight> later)
    : tracer_(setup.kernels, setup.geometry, rules, std::move(later)), setup_(setup) {}

void Gatherer::make_rays(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern,
                         std::size_t first, RayBatch& rays) {
  rays.count = std::min(sites.size() * pattern.size() - first, kBatchSize);
  rays.generation = 1;
  rays.ray_type = kGatherRays;
  rays.has_apexes = rays.has_spectrum = false;
  rays.nesting = 0;
  for (Column<float>* const column :
       {&rays.throughput.x, &rays.throughput.y, &rays.throughput.z, &rays.cutoff_factor})
    column->fill(1);
  rays.bounces.fill(0);
  std::iota(rays.pixel.begin(), rays.pixel.end(), 0);
  TilePlaces points{};
  const auto fraction = [](float value) { return value - static_cast<float>(static_cast<int>(value)); };
  const SamplePoint first_shift = shift_for(sites[0], setup_.rules.seed);
  std::size_t point = first % pattern.size();
  std::size_t ray = 0;
  for (const GatherSite* site = &sites[first / pattern.size()]; ray < rays.count; ++site, point = 0) {
    while (rays.nesting < site->nesting) rays.inside[rays.nesting++].fill(kNone);
    // Roberts's R2 sequence spreads the sites' shifts evenly.
    const auto number = static_cast<float>(site - sites.data());
    const SamplePoint shift{fraction(first_shift.x + 0.754877666F * number),
                            fraction(first_shift.y + 0.569840291F * number)};
    for (; point < pattern.size() && ray < rays.count; ++point, ++ray) {
      rays.origin.set(ray, site->origin);
      rays.direction.set(ray, site->normal);
      points.x[ray] = pattern[point].x + shift.x / static_cast<float>(pattern.size());
      points.y[ray] = pattern[point].y + shift.y;
      for (std::size_t level = 0; level < rays.nesting; ++level)
        rays.inside[level][ray] = level < site->nesting ? site->inside[level] : kNone;
    }
  }
  setup_.kernels.aim_gather_rays(rays, points);
  if (setup_.radiosity.follows_bumps) directions_ = rays.direction;
}

void Gatherer::add_findings(std::span<IrradianceRecord> records, std::size_t each, std::size_t first) const {
  const Radiosity& radiosity = setup_.radiosity;
  const float share = 1 / static_cast<float>(each);
  const std::size_t count = std::min(records.size() * each - first, kBatchSize);
  std::size_t ray = 0;
  std::size_t end = each - first % each;
  for (IrradianceRecord* record = &records[first / each]; ray < count; ++record, end += each) {
    for (; ray < std::min(end, count); ++ray) {
      Color light = findings_.light[ray];
      const float grey = dot(light, kGreyWeights);
      if (!std::isfinite(grey)) continue;
      if (radiosity.sample_clamp && grey > *radiosity.sample_clamp)
        light = light * (*radiosity.sample_clamp / grey);
      record->irradiance = record->irradiance + light * share;
      record->radius += share * findings_.nearness[ray];
      if (!radiosity.follows_bumps || each == 1) continue;
      // Ward and Heckbert's rotational gradient (1992). The rays that graze would be most of its noise.
      const float cosine = dot(directions_[ray], record->normal);
      const Vec3f tangent = (directions_[ray] - record->normal * cosine) * (share / std::max(cosine, 0.2F));
      for (int axis = 0; axis < 3; ++axis)
        record->gradient[axis] = record->gradient[axis] + light * tangent[axis];
    }
  }
}

void Gatherer::trace(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern,
                     std::size_t first) {
  tracer_.trace_rays(
      setup_.view, [&](RayBatch& rays) { make_rays(sites, pattern, first, rays); }, findings_);
}

void Gatherer::scout(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern) {
  for (std::size_t first = 0; first < sites.size() * pattern.size(); first += kBatchSize)
    trace(sites, pattern, first);
}

void Gatherer::gather(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern,
                      std::vector<IrradianceRecord>& records) {
  for (const GatherSite& site : sites) records.push_back({site.point, site.normal});
  const std::span added = std::span(records).last(sites.size());
  for (std::size_t first = 0; first < sites.size() * pattern.size(); first += kBatchSize) {
    trace(sites, pattern, first);
    add_findings(added, pattern.size(), first);
  }
  for (IrradianceRecord& record : added) record.radius = 1 / record.radius;
}

void Gatherer::fill_gaps(Workspace& work, const RayBatch& rays, std::span<const SamplePoint> pattern,
                         float least_weight) {
  IndirectBatch& indirect = work.indirect;
  sites_.clear();
  slots_.clear();
  records_.clear();
  for (std::size_t slot = 0; slot < rays.count; ++slot) {
    if (indirect.weight[slot] >= least_weight || is_zero(indirect.albedo[slot])) continue;
    sites_.push_back(GatherSite::at(work, rays, slot));
    slots_.push_back(slot);
  }
  if (sites_.empty()) return;
  gather(sites_, pattern, records_);
  work.counts += take_counts();
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    const std::size_t slot = slots_[i];
    indirect.irradiance.set(
        slot, indirect.irradiance[slot] + records_[i].irradiance * (least_weight - indirect.weight[slot]));
    indirect.weight[slot] = least_weight;
  }
}

}  // namespace glint
