/// @file
/// Single rays into a scene that is not drawn.
#pragma once

#include <memory>
#include <optional>

#include "kernels/kernels.h"
#include "trace/world.h"

namespace glint {

/// The scene must outlive it.
class Prober {
 public:
  struct Hit {
    Vec3d point;
    Vec3d normal;  ///< Unit, and out of the shape. It is smooth where the shape is.
  };

  explicit Prober(const Scene& scene);

  /// `direction` is a unit vector.
  std::optional<Hit> cast(Vec3d origin, Vec3d direction);

 private:
  std::optional<Hit> cast_once(Vec3d origin, Vec3d direction);

  World world_;
  Geometry geometry_ = world_.geometry();
  std::unique_ptr<Workspace> work_ = std::make_unique<Workspace>();
  std::unique_ptr<RayBatch> rays_ = std::make_unique<RayBatch>();
};

}  // namespace glint
