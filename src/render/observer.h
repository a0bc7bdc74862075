/// @file
/// A way to watch the kernels at work.
#pragma once

#include "kernels/kernels.h"

namespace glint {

/// Called between the kernels of each batch, from any thread. Each tile stays with one thread.
/// Batches come depth first, so that a batch of generation n descends from the last one of n - 1.
class Observer {
 public:
  virtual ~Observer() = default;

  struct Batch {
    Region tile;
    const RayBatch& rays;
    const Workspace& work;
    bool refracted;        ///< Otherwise the rays were reflected, or come from the camera.
    const SampleRun* run;  ///< Set where a pixel has many rays in one batch.

    /// The ray's pixel in the view.
    [[nodiscard]] std::array<int, 2> place(std::size_t ray) const {
      const int slot = run == nullptr ? rays.pixel[ray] : run->slot_of(rays.pixel[ray]);
      return {tile.x + slot_x(slot), tile.y + slot_y(slot)};
    }
  };

  /// The other calls are made only for these tiles.
  [[nodiscard]] virtual bool watches(Region /*tile*/) const { return true; }

  [[nodiscard]] virtual bool wants_lookups() const { return false; }

  /// work.hits, work.surfaces and work.materials are ready, with no light added yet.
  virtual void on_surfaces(const Batch& batch) = 0;
  /// work.light holds this light's terms and occluders. With null, each hit has drawn its own.
  virtual void on_light(const Batch& batch, const Light* light) = 0;
  /// work.outcomes and work.tests are final.
  virtual void on_scattered(const Batch& batch) = 0;
};

}  // namespace glint
