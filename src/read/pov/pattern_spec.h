/// @file
/// A pattern, with the map and the modifiers that pigments, normals and textures give it alike.
#pragma once

#include <string>

#include "read/pov/model.h"
#include "read/tilings/pavements.h"
#include "scene/shading/bumps.h"

namespace glint::pov {

/// The kind of block that a pattern stands in.
enum class Use { kPigment, kNormal, kTexture, kDensity };

constexpr bool has_colors(Use use) { return use == Use::kPigment || use == Use::kDensity; }

struct BlendMap {
  using Entry = std::variant<Rgbft, Slope, Shared<Pigment>, Shared<Normal>, Shared<Texture>>;

  std::vector<Stop<Entry>> stops;  ///< At least one, and all of one type.

  template <typename T>
  [[nodiscard]] bool holds() const {
    return std::holds_alternative<T>(stops[0].value);
  }
};

/// A transfer function: a gamma, or with none that of sRGB.
using Curve = std::optional<double>;

struct ImageSpec {
  std::string name, extension;  ///< The latter is the usual one for its stated type.
  Location location;
  /// Its index and its levels are not yet set, and its v still runs upward.
  ImageMap map{.sampler = {.repeats = true, .texel_center = 0.5F}, .coordinates = UvProjection{}};
  std::optional<Curve> stated_curve;
  std::optional<Curve> working_curve;  ///< Nothing in a scene that has no gamma.
  bool is_legacy = false;
  int indices = 0;  ///< If set, a texel is its index in the palette, or else its red, modulo this.
};

/// The nesting depth and the number of patterns, which are limited.
struct Extent {
  int depth = 0;
  std::int64_t patterns = 0;
};

/// A function of a point, and the pigments for its slots.
struct CompiledFunction {
  Program program;
  std::vector<Shared<Pigment>> pigments;
};

struct NamedFile {
  std::string name;
  Location location;
};

struct PatternSpec {
  enum Kind { kPlain, kPattern, kAverage, kImage };
  using Step = std::variant<Transform, Warp>;

  Kind kind = kPlain;
  Pattern pattern;
  Shared<Pigment> source;  ///< Of a pigment_pattern.
  Shared<CompiledFunction> function;
  std::optional<Pavement> pavement;  ///< If set, it stands in for the function.
  Shared<Node> object;
  Shared<NamedFile> voxel_file;
  Shared<ImageSpec> image;
  Shared<BlendMap> map;
  std::vector<Step> steps;  ///< In the order in which they were written. The last acts on a point first.
  std::optional<Color> quick_color;
  double amount = 0.5, accuracy = 0.02;
  bool keeps_bump_scale = false;      ///< `no_bump_scale`: normals are not made unit between frames.
  bool transmits_for_filter = false;  ///< As the upper layers of a texture did until version 3.1.
  bool may_be_clear = false;
  Extent extent;
};

inline bool may_be_clear(const Pigment& pigment) {
  const bool is_plain = !pigment.spec || pigment.spec->kind == PatternSpec::kPlain;
  return is_plain ? pigment.color.filter != 0 || pigment.color.transmit != 0 : pigment.spec->may_be_clear;
}

struct SkySpec {
  std::vector<Pigment> pigments;  ///< The farthest first.
  Vec3d emission = all_axes(1.0);
  Transform transform;
};

}  // namespace glint::pov
