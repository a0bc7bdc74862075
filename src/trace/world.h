/// @file
/// A scene made ready for tracing.
#pragma once

#include <memory>
#include <optional>

#include "kernels/geometry.h"
#include "trace/bvh.h"
#include "trace/leaves.h"

namespace glint {

/// Owns what a Geometry points to. The scene must outlive it.
class World {
 public:
  World(const Scene& scene, Isa isa);

  [[nodiscard]] const Geometry& geometry() const { return geometry_; }

  /// Around the bounded shapes, but for the floors and walls of a large scene.
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }

 private:
  void add_bvh(const Scene& scene, Isa isa);
  [[nodiscard]] bool suits_pencils(const Scene& scene) const;

  LeafSet leaves_;
  Bounds bounds_ = Bounds::nothing();
  BulkArray<LeafGroup> top_level_;
  GroupSet groups_;
  BulkArray<LeafGroup> branches_;
  std::vector<BoxGroup> cover_;
  float group_size_ = 0;
  std::unique_ptr<Bvh> bvh_;
  std::optional<LightTree> light_tree_;
  Geometry geometry_;
};

}  // namespace glint
