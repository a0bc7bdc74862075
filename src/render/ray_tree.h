/// @file
/// Records what the kernels do for one pixel.
#pragma once

#include <optional>
#include <vector>

#include "render/observer.h"

namespace glint {

struct LightRecord {
  const Light* light;
  bool reaches;           ///< The light is in front of the surface, and the material answers to it.
  std::int32_t occluder;  ///< The object in the way, or kNone.
  Color diffuse, specular;
};

struct HitRecord {
  std::int32_t object, triangle;
  float distance;
  Vec3f point, normal;
  bool lit;  ///< Direct light plays a part.
  std::optional<Uv> uv;
  std::optional<Vec3f> unbumped;  ///< Set if `normal` has been bumped.
};

struct RayRecord {
  std::size_t sample;  ///< The same for a camera ray and its descendants, and larger for later ones.
  int generation;
  int bounces;
  bool refracted;
  Vec3f origin, direction;
  Color weight;
  std::optional<HitRecord> hit;
  Color base;  ///< The ambient term, or the background.
  std::vector<Lookup> lookups;
  std::vector<LightRecord> lights;
  SpawnOutcome reflection = SpawnOutcome::kNotSpawned;
  SpawnOutcome refraction = SpawnOutcome::kNotSpawned;
  SpawnOutcome diffusion = SpawnOutcome::kNotSpawned;
};

/// Watches a render of the region that is just that pixel.
class RayTree final : public Observer {
 public:
  RayTree(int x, int y, bool keeps_only_first_sample = false)
      : place_{x, y}, keeps_only_first_sample_(keeps_only_first_sample) {}

  [[nodiscard]] bool watches(Region tile) const override;
  [[nodiscard]] bool wants_lookups() const override { return true; }
  void on_surfaces(const Batch& batch) override;
  void on_light(const Batch& batch, const Light* light) override;
  void on_scattered(const Batch& batch) override;

  /// Each ray stands before its descendants.
  [[nodiscard]] std::vector<RayRecord> rays() const;

  [[nodiscard]] int samples() const { return samples_; }
  /// Of all the samples, before it is clamped.
  [[nodiscard]] Vec3d mean() const { return total_ / samples_; }

 private:
  /// One of the pixel's rays in the current batch.
  struct Watched {
    std::size_t slot, record;
  };

  std::array<int, 2> place_;
  bool keeps_only_first_sample_;
  int samples_ = 0;
  Vec3d total_{};
  std::size_t camera_batches_ = 0;
  std::vector<Watched> watched_;
  std::vector<RayRecord> rays_;
};

}  // namespace glint
