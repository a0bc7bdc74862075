/// @file
/// Gathers the light that arrives at points of diffuse surfaces, for Radiosity.
#pragma once

#include "kernels/irradiance.h"
#include "render/tile_tracer.h"

namespace glint {

/// What all the tracers of one view share.
struct TraceSetup {
  const Kernels& kernels;
  const Geometry& geometry;
  TraceRules rules;
  const View& view;
  const Radiosity& radiosity;
};

struct GatherSite {
  Vec3f point, origin;  ///< Rays start at the latter, just off the surface.
  Vec3f normal;
  std::size_t nesting;
  std::array<std::int32_t, kDeepestNesting> inside;

  /// For a hit that work.indirect describes.
  static GatherSite at(const Workspace& work, const RayBatch& rays, std::size_t slot);
};

/// Points that lie evenly in the unit square, with neighbours side by side, so that a packet's rays run
/// together.
std::vector<SamplePoint> gather_pattern(int count);

/// Those of `setup`, for the rays that gather.
TraceRules gathering_rules(const TraceSetup& setup);

/// It belongs to one thread.
class Gatherer {
 public:
  /// `later` gives the bounced light at the hits of its rays, and may be null.
  Gatherer(const TraceSetup& setup, const TraceRules& rules, std::unique_ptr<IndirectLight> later);

  RayCounts take_counts() { return tracer_.take_counts(); }

  /// Appends a record for each site, whose radius has no limits yet.
  void gather(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern,
              std::vector<IrradianceRecord>& records);

  /// Sends the same rays, only so that `later` sees their hits.
  void scout(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern);

  /// Fills work.indirect for the hits that need light, and whose weight is below `least_weight`.
  void fill_gaps(Workspace& work, const RayBatch& rays, std::span<const SamplePoint> pattern,
                 float least_weight);

 private:
  /// Each site has a ray for each point of the pattern. These trace, make and take those from `first` on.
  void trace(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern, std::size_t first);
  void make_rays(std::span<const GatherSite> sites, std::span<const SamplePoint> pattern, std::size_t first,
                 RayBatch& rays);
  void add_findings(std::span<IrradianceRecord> records, std::size_t each, std::size_t first) const;

  TileTracer tracer_;
  TileTracer::Findings findings_{};
  VectorColumn directions_{};
  const TraceSetup& setup_;
  std::vector<GatherSite> sites_;
  std::vector<std::size_t> slots_;
  std::vector<IrradianceRecord> records_;
};

}  // namespace glint
