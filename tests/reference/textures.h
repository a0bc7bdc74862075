/// @file
/// Textures, mappings and bumps in double precision, one hit at a time.
#pragma once

#include <stdexcept>

#include "tests/reference/intersect.h"

namespace glint::reference {

template <typename Kind, typename... Kinds>
constexpr bool kIsAmong = (std::is_same_v<Kind, Kinds> || ...);

template <typename Kind>
constexpr bool kIsPovRays =
    kIsAmong<Kind, Warped, ColorMap, Mix, ProjectedImage, PatternBump, ProjectedBump, WarpedBump>;

/// A hit as its textures see it.
class Texturing {
 public:
  /// `spread` is the angle of a pixel, and `eye` the camera's place.
  Texturing(const Scene& scene, const Ray& ray, const Hit& hit, Vec3d eye, double spread);

  [[nodiscard]] Pigment pigment(std::int32_t texture) const { return pigment_at(texture, point_); }

  /// Takes and gives an outward unit normal.
  [[nodiscard]] Vec3d bent(std::int32_t bump, Vec3d normal) const;

 private:
  void map_triangle(const Hit& hit);
  void map_shape(const Mapping& mapping);

  [[nodiscard]] Pigment pigment_at(std::int32_t texture, Vec3d point) const;
  static Pigment pigment_of(const Pigment& solid, Vec3d /*point*/) { return solid; }
  static Pigment pigment_of(const Noise& noise, Vec3d point);
  [[nodiscard]] Pigment pigment_of(const Checker& checker, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const CornerPigments& corners, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const Blend& blend, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const Masked& masked, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const ImageMap& map, Vec3d point) const;

  /// pov_patterns_test.cpp holds POV-Ray's own values for its kinds.
  template <typename Kind>
  requires kIsPovRays<Kind>
  static Pigment pigment_of(const Kind& /*texture*/, Vec3d /*point*/) {
    throw std::logic_error("the reference has no patterns");
  }

  template <typename Kind>
  requires kIsPovRays<Kind>
  static Vec3d perturb(const Kind& /*bump*/, Vec3d /*normal*/) {
    throw std::logic_error("the reference has no patterns");
  }

  [[nodiscard]] Vec3d perturb(const NormalMap& map, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const ImageBump& bump, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const SolidBump& bump, Vec3d normal) const;

  const Scene& scene_;
  Transform space_;
  Vec3d point_, outward_;
  Hit hit_;
  double u_, v_;
  double width_u_ = 0, width_v_ = 0;
  Vec3d dpdu_{}, dpdv_{};
};

/// The filtered and scaled colour at (u, v), for a pixel that spans so much of each.
Vec3d image_color(const Scene& scene, const ImageMap& map, double u, double v, double width_u,
                  double width_v);

}  // namespace glint::reference
