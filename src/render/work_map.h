/// @file
/// Counts the work that each pixel takes.
#pragma once

#include <span>
#include <vector>

#include "render/observer.h"

namespace glint {

/// One unit for each ray, shadow rays too, and one for each shape that is tried for a ray.
class WorkMap final : public Observer {
 public:
  explicit WorkMap(Region region);

  void on_surfaces(const Batch& /*batch*/) override {}
  void on_light(const Batch& batch, const Light* light) override;
  void on_scattered(const Batch& batch) override;

  /// Row by row.
  [[nodiscard]] std::span<const float> values() const { return values_; }

 private:
  void add(const Batch& batch, std::size_t ray, float work);

  Region region_;
  std::vector<float> values_;
};

}  // namespace glint
