/// @file
/// A scene made ready for tracing.
#pragma once

#include <memory>

#include "kernels/isa.h"
#include "trace/leaves.h"

namespace glint {

/// Owns what a Geometry points to. The scene must outlive it.
class World {
 public:
  World(const Scene& scene, Isa isa);

  [[nodiscard]] const Geometry& geometry() const { return geometry_; }

 private:
  LeafSet leaves_;
  BulkArray<Leaf> top_level_;
  std::unique_ptr<BoxColumns> top_level_bounds_ = std::make_unique<BoxColumns>();
  std::unique_ptr<BoxColumns> hierarchy_bounds_ = std::make_unique<BoxColumns>();
  std::unique_ptr<Hierarchy> hierarchy_;
  Geometry geometry_;
};

}  // namespace glint
