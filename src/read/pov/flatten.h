/// @file
/// Adds objects to the scene, with their unions' transforms, textures and interiors handed down.
#pragma once

#include <optional>
#include <vector>

#include "read/context.h"
#include "read/pov/materials.h"

namespace glint::pov {

class Flattener {
 public:
  explicit Flattener(const ReadContext& context)
      : context_(context), scene_(context.scene), materials_(scene_) {}

  /// Throws InputError.
  void add(const Node& node);

  /// See MaterialLowerer::finish().
  void finish(bool legacy_filters) { materials_.finish(legacy_filters); }

  /// The filtering solids that hold the point, the last one written first.
  [[nodiscard]] std::vector<std::int32_t> solids_around(Vec3d point) const;

  /// The first object whose finish asks for ambient light.
  [[nodiscard]] std::optional<Location> first_ambient() const { return first_ambient_; }

 private:
  /// An interior, which becomes a solid when a filtering shape first needs it.
  struct Medium {
    double ior;
    std::int32_t solid = kNone;
  };

  /// What the enclosing unions hand down.
  struct Inheritance {
    Transform transform;
    const Texture* texture;
    Transform texture_transform;
    Medium* medium;
  };

  struct Volume {
    Shape shape;
    Transform transform;
    std::int32_t solid;
  };

  void add_node(const Node& node, Inheritance from);
  void add_shape(const Node& node, const Inheritance& from);
  std::int32_t solid_for(const Finish& finish, Medium* shared);

  const ReadContext& context_;
  Scene& scene_;
  MaterialLowerer materials_;
  std::vector<Volume> volumes_;
  std::optional<Location> first_ambient_;
};

}  // namespace glint::pov
