/// @file
/// The things that a POV-Ray scene describes, before they are lowered.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "read/lowering.h"

namespace glint::pov {

/// A float, a vector, or a colour: red, green, blue, filter and transmit. Unused parts are zero.
struct Numbers {
  static constexpr std::size_t kColorSize = 5;

  std::array<double, kColorSize> parts{};
  std::size_t size = 1;

  static Numbers scalar(double value) { return {{value}, 1}; }
  static Numbers vector(Vec3d v) { return {{v.x, v.y, v.z}, 3}; }

  /// A float stands for every part.
  double operator[](std::size_t i) const { return parts[size == 1 ? 0 : i]; }
  [[nodiscard]] Vec3d xyz() const { return {(*this)[0], (*this)[1], (*this)[2]}; }

  bool operator==(const Numbers&) const = default;
};

struct Rgbft {
  Vec3d rgb{};
  double filter = 0;
  double transmit = 0;
};

struct Pigment {
  Rgbft color;
  std::shared_ptr<const std::array<Pigment, 2>> checker;  ///< If set, it takes the colour's place.
  Transform transform;
  int depth = 0;  ///< Of checkers within checkers.
};

struct Finish {
  Vec3d ambient = all_axes(0.1);
  double diffuse = 0.6;
  double phong = 0, phong_size = 40;
  double specular = 0, roughness = 0.05;
  double metallic = 0;
  Vec3d reflection{};
  std::optional<double> ior;  ///< Where old scenes put it.
  double refraction = 1;
  bool states_ambient = false;
};

struct Texture {
  Pigment pigment;
  Finish finish;
  bool covers_another = false;  ///< It is the top layer of several.
};

struct Interior {
  double ior = 1;
};

/// A shape or a light is kept as the function that adds it to the scene. Whatever is parsed is thereby drawn.
struct Primitive {
  std::function<void(const Destination&)> add;
};

struct LightSource {
  std::function<void(Scene&, const Transform&)> add;
};

struct Node;

/// Copies of a declared union share its members.
struct Group {
  std::shared_ptr<const std::vector<Node>> members;  ///< Null if there are none.
};

using Shape = std::variant<Group, Primitive, LightSource>;

/// A shape and its modifiers. Both transforms lead into the coordinates of the enclosing union.
struct Node {
  std::string_view noun;
  Location location;
  Shape shape;
  Transform transform;
  std::shared_ptr<const Texture> texture;  ///< Null if it has none of its own.
  std::optional<Interior> interior;
  std::int64_t shape_count = 1;
  int depth = 0;  ///< Of unions within unions.
};

struct CameraSpec {
  Vec3d location{};
  Vec3d direction{0, 0, 1};
  Vec3d up{0, 1, 0};
  Vec3d sky{0, 1, 0};
  std::optional<Vec3d> right, look_at;
  std::optional<double> angle;
  Transform transform;
  Location place;
};

using Value = std::variant<Numbers, Pigment, Finish, Texture, Interior, Node, CameraSpec>;

}  // namespace glint::pov
