/// @file
/// Adds objects to the scene, with their unions' transforms, textures and interiors handed down.
#pragma once

#include <optional>

#include "read/context.h"
#include "read/pov/materials.h"

namespace glint::pov {

class Flattener {
 public:
  explicit Flattener(const ReadContext& context)
      : context_(context), scene_(context.scene), materials_(scene_) {}

  /// Throws InputError.
  void add(const Node& node);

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

  void add_node(const Node& node, Inheritance from);
  void add_shape(const Node& node, const Primitive& shape, const Inheritance& from);
  std::int32_t solid_for(const Finish& finish, Medium* shared);

  const ReadContext& context_;
  Scene& scene_;
  MaterialTable materials_;
  std::optional<Location> first_ambient_;
};

}  // namespace glint::pov
