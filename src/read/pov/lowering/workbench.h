/// @file
/// Where pigments and objects are lowered for a scene that computes with them. None of it is drawn.
#pragma once

#include <list>

#include "read/pov/language/item_parsers.h"
#include "read/pov/lowering/flatten.h"
#include "trace/prober.h"

namespace glint::pov {

/// All throw InputError.
class Workbench {
 public:
  static Workbench& of(Parser& parser);
  explicit Workbench(Parser& parser);

  std::vector<float> sample(const CompiledFunction& function, std::span<const Vec3f> points, Location where);
  bool is_inside(const Shared<Node>& node, Vec3d point, Location where);
  /// `direction` is a unit vector.
  std::optional<Prober::Hit> trace(const Shared<Node>& node, Vec3d origin, Vec3d direction, Location where);

 private:
  /// An object, as its inside or as its surface.
  struct Specimen {
    Shared<Node> node;
    bool is_surface;
    Scene scene;
    std::int32_t volume = kNone;
    std::optional<Prober> prober;
  };

  Specimen& specimen_of(const Shared<Node>& node, bool is_surface, Location where);

  Parser& parser_;
  Scene scene_;
  ReadContext context_;
  Flattener flattener_{context_};
  std::map<Shared<Pigment>, std::int32_t> textures_;
  std::list<Specimen> specimens_;  ///< The last few, and the latest first.
};

}  // namespace glint::pov
