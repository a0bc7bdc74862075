/// @file
/// The nearest hit of each ray of a batch.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/pencils/routes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// How many of the block's rays share an apex with the one in slot `leader`.
HWY_INLINE std::size_t followers_in_block(const RayBatch& rays, const RaySet& among, std::size_t leader) {
  // Far enough back, parallel rays look as if they met.
  constexpr float kFarthestApex = 1e15F;
  const float distance = std::min(rays.apex_distance[leader], kFarthestApex);
  Vector apex = splat(rays.origin[leader] - rays.direction[leader] * distance);
  std::size_t followers = 0;
  for_each_packet(1U << leader / kBlockSize, [&](std::size_t /*block*/, std::size_t at) GLINT_INLINED {
    Vector own = point_at(load_ray(rays, at), -min(load(rays.apex_distance, at), splat(kFarthestApex)));
    followers += count(among[at] & (largest(abs(own - apex)) <= distance * kMostDrift));
  });
  return followers;
}

/// A batch has a pencil for each flat mirror that it came off. Each block's first ray is tried as a leader.
HWY_INLINE void send_pencils(Routes<Goal::kNearest>& routes, const RayBatch& rays) {
  constexpr std::size_t kFewestFollowers = 6;
  for (std::size_t block = 0; block < kBlocks && routes.pending().size() >= kFewestInPencil; ++block) {
    while (const std::uint32_t pending = routes.pending().of_block(block)) {
      const std::size_t slot = block * kBlockSize + std::countr_zero(pending);
      if (rays.generation > 0 && followers_in_block(rays, routes.pending(), slot) < kFewestFollowers) break;
      if (routes.send_pencil({rays.origin[slot], rays.direction[slot], rays.apex_distance[slot]}) <
          kFewestInPencil)
        break;
    }
  }
}

inline bool find_hits(Workspace& work, const RayBatch& rays) {
  work.rays = &rays;
  HitBatch& hits = work.hits;
  if (work.geometry->needs.motion) {
    for (std::size_t at = 0; at < rays.count; at += kLanes) store(hits.time, at, Sampler{rays, at}.time());
  }
  work.counts.packets += (rays.count + kLanes - 1) / kLanes;
  const SearchTask task = search_task(work, hits.object, &hits, rays.ray_type);
  const Segments segments{rays.origin, rays.direction, hits.distance};
  const auto t_max = [count = rays.count](std::size_t at) GLINT_INLINED {
    return select(first_lanes(count - at), splat(kHorizon), splat(kFinished));
  };
  if (rays.has_apexes && uses_pencils(work) && rays.count >= kFewestInPencil) {
    Routes<Goal::kNearest> routes(work, task, segments, rays.count, t_max);
    send_pencils(routes, rays);
    routes.send_packets();
  } else {
    search_in_packets<Goal::kNearest>(task, segments, rays.count, t_max);
  }

  Mask found = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) found = found | is_set(hits.object, at);
  return any(found);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
