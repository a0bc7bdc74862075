/// @file
/// Records what the kernels do for one pixel.
#pragma once

#include <optional>
#include <vector>

#include "render/observer.h"

namespace glint {

struct LightRecord {
  const Light* light;
  bool reaches;          ///< The light is in front of the surface, and the material answers to it.
  std::int32_t blocker;  ///< The object in the way, or kNone.
  Color diffuse, specular;
};

struct HitRecord {
  std::int32_t object, triangle;
  float distance;
  Vec3f point, normal;
  bool lit;  ///< Direct light plays a part.
};

struct RayRecord {
  int generation;
  int bounces;
  bool refracted;
  Vec3f origin, direction;
  Color weight;
  std::optional<HitRecord> hit;
  Color base;  ///< The ambient term, or the background.
  std::vector<LightRecord> lights;
  SpawnOutcome reflection = SpawnOutcome::kNotSpawned;
  SpawnOutcome refraction = SpawnOutcome::kNotSpawned;
};

/// Watches a render of the region that is just that pixel.
class RayTree final : public Observer {
 public:
  RayTree(int x, int y) : slot_(pixel_slot(x % kTileSide, y % kTileSide)) {}

  void on_surfaces(const Batch& batch) override;
  void on_light(const Batch& batch, const Light& light) override;
  void on_scattered(const Batch& batch) override;

  /// Each ray stands before its descendants.
  [[nodiscard]] const std::vector<RayRecord>& rays() const { return rays_; }

 private:
  int slot_;
  std::optional<std::size_t> ray_;  ///< The pixel's ray in the current batch.
  std::vector<RayRecord> rays_;
};

}  // namespace glint
