/// @file
/// Turns pigments and normals into the scene's textures and bumps.
#pragma once

#include <map>

#include "read/pov/lowering/images.h"

namespace glint::pov {

glint::Pigment lower_color(const Rgbft& color);

/// The warps and transforms from the scene's coordinates to a pattern's.
struct PatternSpace {
  Warps warps;
  Transform last;  ///< Follows the warps. It stays a Transform, so that more can be folded into it.

  /// Extends it into the pigment's own coordinates.
  [[nodiscard]] PatternSpace into(const Pigment& pigment, Location where) const;
  [[nodiscard]] Warps closed(Location where) const;
};

/// The statement and the object that use a texture, for messages.
struct Usage {
  Location statement, object;
  bool has_corners = false;  ///< The object is a mesh.
};

struct LoweredPigment {
  std::int32_t texture;
  bool is_clear;
};

/// A pattern spec is lowered once, in its own coordinates, however many objects use it. All throw
/// InputError.
class PatternLowerer {
 public:
  /// `add_inside` adds an object that is not seen, and returns its volume.
  PatternLowerer(const ReadContext& context, std::function<std::int32_t(const Node&)> add_inside)
      : context_(context), scene_(context.scene), images_(context), add_inside_(std::move(add_inside)) {}

  void begin(const Usage& usage) { usage_ = usage; }
  [[nodiscard]] const Usage& usage() const { return usage_; }
  void check(const Shared<Unsupported>& unsupported) const;

  LoweredPigment pigment(const Pigment& pigment, const PatternSpace& outer, bool transmits = false);
  /// kNone if it bumps nothing.
  std::int32_t normal(const Normal& normal, const PatternSpace& outer);
  /// A texture for the weight of one entry of a texture map: `shares[i]` at the map's i-th stop.
  std::int32_t share_in_map(const Pigment& pigment, const std::vector<float>& shares,
                            const PatternSpace& outer);

  /// Whether some pattern so far needs the texture coordinates of a shape that is no mesh.
  [[nodiscard]] bool uses_mappings() const { return uses_mappings_; }

  /// Makes the scene ready for all that has been lowered so far: it waits for the images.
  void finish(int wave_count);

 private:
  LoweredPigment spec_texture(const Shared<PatternSpec>& spec, bool transmits);
  LoweredPigment mapped_texture(const PatternSpec& spec, bool transmits);
  std::optional<LoweredPigment> plain_checker(const PatternSpec& spec, const PatternSpace& space,
                                              bool transmits);
  std::optional<LoweredPigment> zoomed_fractal(const PatternSpec& spec, PatternSpace space, bool transmits);
  Bump spec_bump(const PatternSpec& spec);
  Pattern pattern_of(const PatternSpec& spec);
  Mix mix_of(const PatternSpec& spec, std::vector<Stop<std::int32_t>> stops);
  std::int32_t function_of(const PatternSpec& spec);
  std::int32_t grid_of(const NamedFile& file);
  std::int32_t volume_of(const Shared<Node>& object);
  std::int32_t image_of(const ImageSpec& image, bool with_alpha);
  Warps warps_of(const PatternSpace& space);
  std::int32_t warped(const PatternSpace& space, std::int32_t texture);

  const ReadContext& context_;
  Scene& scene_;
  ImageLoader images_;
  std::function<std::int32_t(const Node&)> add_inside_;
  Usage usage_;
  std::map<Shared<Node>, std::int32_t> volumes_;
  std::map<std::string, std::int32_t> grids_;  ///< By their paths.
  std::map<std::tuple<Shared<PatternSpec>, bool, bool>, LoweredPigment>
      textures_;  ///< Also by `transmits` and Usage::has_corners.
  std::map<std::pair<Shared<PatternSpec>, bool>, std::int32_t> bumps_;
  bool uses_waves_ = false, uses_mappings_ = false;
};

}  // namespace glint::pov
