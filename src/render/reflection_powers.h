/// @file
/// ReflectionLobe::power, which acts on all the light that a reflected ray and its descendants find.
#pragma once

#include <vector>

#include "kernels/batch.h"

namespace glint {

/// Batches are traced depth first. So that light is what a pixel gains from when the ray's batch is taken off
/// the stack, until the stack is as low again.
class ReflectionPowers {
 public:
  /// Sets aside what the rays' pixels hold. `waiting` batches are left on the stack.
  void open(const RayBatch& reflected, std::size_t waiting, VectorColumn& pixels);

  /// Raises the light of the rays that were opened with so many waiting or more, and puts back what was set
  /// aside.
  void close(std::size_t waiting, VectorColumn& pixels);

 private:
  struct OpenRay {
    std::size_t waiting;
    std::int32_t pixel;
    float power;
    Color throughput, set_aside;
  };

  std::vector<OpenRay> open_;
};

}  // namespace glint
