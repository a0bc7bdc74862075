/// @file
/// Turns pigments and normals into the scene's textures and bends.
#pragma once

#include <map>

#include "read/pov/image_maps.h"

namespace glint::pov {

glint::Pigment lower_color(const Rgbft& color);

/// The way from the scene's coordinates to a pattern's.
struct PatternSpace {
  Warps warps;
  Transform
      last;  ///< From the end of the way back to where the warps have led. It is kept open to be extended.

  /// On into the pigment's own coordinates.
  [[nodiscard]] PatternSpace into(const Pigment& pigment, Location where) const;
  [[nodiscard]] Warps closed(Location where) const;
};

/// Where a texture reaches the picture.
struct Usage {
  Location statement, object;
  bool has_corners = false;  ///< The object is a mesh.
};

struct LoweredPigment {
  std::int32_t texture;
  bool is_clear;
};

/// What a design comes to within its own coordinates is added once, however many objects use it. All throw
/// InputError.
class PatternLowerer {
 public:
  explicit PatternLowerer(const ReadContext& context)
      : context_(context), scene_(context.scene), images_(context) {}

  void begin(const Usage& usage) { usage_ = usage; }
  [[nodiscard]] const Usage& usage() const { return usage_; }
  void check(const Shared<Lack>& lack) const;

  LoweredPigment pigment(const Pigment& pigment, const PatternSpace& outer, bool transmits = false);
  /// kNone if it bends nothing.
  std::int32_t normal(const Normal& normal, const PatternSpace& outer);
  /// A grey that is `shares[i]` at the map's i-th stop.
  std::int32_t share_in_map(const Pigment& pigment, const std::vector<float>& shares,
                            const PatternSpace& outer);

  [[nodiscard]] bool uses_waves() const { return uses_waves_; }
  /// Waits for the images.
  void finish() { images_.finish(); }

 private:
  LoweredPigment design_texture(const Shared<Design>& design, bool transmits);
  LoweredPigment mapped_texture(const Design& design, bool transmits);
  std::optional<LoweredPigment> plain_checker(const Design& design, const PatternSpace& space,
                                              bool transmits);
  Bend design_bend(const Design& design);
  Pattern pattern_of(const Design& design);
  Mix mix_of(const Design& design, std::vector<Stop<std::int32_t>> stops);
  Warps warps_of(const PatternSpace& space) const;
  std::int32_t warped(const PatternSpace& space, std::int32_t texture);

  const ReadContext& context_;
  Scene& scene_;
  ImageLoader images_;
  Usage usage_;
  std::map<std::tuple<Shared<Design>, bool, bool>, LoweredPigment>
      textures_;  ///< Also by `transmits` and Usage::has_corners.
  std::map<std::pair<Shared<Design>, bool>, std::int32_t> bends_;
  bool uses_waves_ = false;
};

}  // namespace glint::pov
