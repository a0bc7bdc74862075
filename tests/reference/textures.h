/// @file
/// Textures, mappings and bumps in double precision, one hit at a time. Every kind of texture and of bump
/// needs its function here. Of the patterns and warps it has only a few: tests/read/pov/patterns_test.cpp
/// holds each of those to POV-Ray's own pixels.
#pragma once

#include "tests/reference/images.h"
#include "tests/reference/intersect.h"

namespace glint::reference {

/// A hit as its textures see it.
class Texturing {
 public:
  Texturing(const Scene& scene, const Ray& ray, const Hit& hit);

  /// For a point that is on no surface.
  Texturing(const Scene& scene, Vec3d point) : scene_(scene), point_(point) {}

  [[nodiscard]] Pigment pigment(std::int32_t texture) const { return pigment_at(texture, point_); }

  /// Takes and gives a unit normal.
  [[nodiscard]] Vec3d bumped(std::int32_t bump, Vec3d normal) const;

 private:
  void map_triangle(const Hit& hit);
  void map_shape(const Mapping& mapping);

  /// Nothing where the image does not cover the point.
  [[nodiscard]] std::optional<std::array<double, 2>> place_in(const ImageMap& map, Vec3d point) const;
  [[nodiscard]] double value_of(const Pattern& pattern, Vec3d point) const;
  /// Each entry, and its weight.
  [[nodiscard]] std::vector<Stop<std::int32_t>> shares_of(const Mix& mix, Vec3d point) const;

  [[nodiscard]] Pigment pigment_at(std::int32_t texture, Vec3d point) const;
  static Pigment pigment_of(const Pigment& solid, Vec3d /*point*/) { return solid; }
  static Pigment pigment_of(const Noise& noise, Vec3d point);
  [[nodiscard]] Pigment pigment_of(const Checker& checker, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const CornerPigments& corners, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const Masked& masked, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const ImageMap& map, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const Warped& warped, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const ColorMap& map, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const Mix& mix, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const VolumeShare& share, Vec3d point) const;
  [[nodiscard]] Pigment pigment_of(const BlobBlend& blend, Vec3d point) const;

  [[nodiscard]] Vec3d perturbed(std::int32_t bump, Vec3d point, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const NormalMap& map, Vec3d point, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const ImageBump& bump, Vec3d point, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const SolidBump& bump, Vec3d point, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const WarpedBump& warped, Vec3d point, Vec3d normal) const;
  [[nodiscard]] Vec3d perturb(const Mix& mix, Vec3d point, Vec3d normal) const;

  const Scene& scene_;
  Transform space_;
  Vec3d point_, outward_{};
  Hit hit_{};
  double u_ = 0, v_ = 0;
  double width_u_ = 0, width_v_ = 0;
  Vec3d dpdu_{}, dpdv_{};
};

}  // namespace glint::reference
