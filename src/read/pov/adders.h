/// @file
/// The Primitive::add of those shapes whose numbers are needed again, to open them or to wrap a texture round
/// them.
#pragma once

#include "read/lowering.h"
#include "read/pov/model.h"
#include "read/solids/outlines.h"

namespace glint::pov {

struct SphereAdder {
  Vec3d center;
  double radius;

  void operator()(const Destination& to) const { add_sphere(to, center, radius); }
};

struct BoxAdder {
  Vec3d corner, opposite;

  void operator()(const Destination& to) const { add_box(to, corner, opposite); }
};

struct TorusAdder {
  double major, minor;

  void operator()(const Destination& to) const { add_torus(to, major, minor); }
};

struct ConeAdder {
  ConeEnd base, top;
  bool open;

  void operator()(const Destination& to) const { add_cone(to, base, top, open); }
};

struct RevolutionAdder {
  Revolution shape;
  Shared<Contour> contour;
  std::optional<double> center;  ///< If set, textures wrap round it as round a sphere at this height.

  void operator()(const Destination& to) const { add_solid(to, shape); }
};

}  // namespace glint::pov
