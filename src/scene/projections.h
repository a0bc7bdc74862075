/// @file
/// The kinds of camera. Each turns a point of the image plane into a ray, and has a kernel in
/// kernels/packet/projections.
///
/// Lengths are those of the image plane, and angles are in radians.
#pragma once

#include <variant>

namespace glint {

struct Pinhole {
  bool operator==(const Pinhole&) const = default;
};

/// Rays are parallel, and start in the image plane, moved back to the camera's position.
struct Orthographic {
  bool operator==(const Orthographic&) const = default;
};

/// The angle from the axis grows evenly with the distance from the picture's middle.
struct Fisheye {
  float radius;  ///< Of the circle that it fills.
  float angle;   ///< At that circle.

  bool operator==(const Fisheye&) const = default;
};

/// The lens of a dome theatre, as Max has measured it ("Computer Graphics Distortion for IMAX and OMNIMAX
/// Projection", 1983).
struct Omnimax {
  float radius;
  float drop;  ///< Of the circle's centre below the picture's, in radii.

  bool operator==(const Omnimax&) const = default;
};

/// The sideways and the upward angle each grow evenly.
struct UltraWide {
  float rate;  ///< Of both.

  bool operator==(const UltraWide&) const = default;
};

/// Half a turn across, and from pole to pole, on an ellipsoid whose axes are the plane's sides and its
/// distance.
struct Panoramic {
  float width, height, depth;

  bool operator==(const Panoramic&) const = default;
};

/// The image plane is rolled round an axis.
struct Cylindrical {
  float rate;       ///< Of the angle round it.
  bool is_upright;  ///< Otherwise the axis lies across the picture.
  bool slides;      ///< Rays start along the axis, and leave it at right angles.

  bool operator==(const Cylindrical&) const = default;
};

/// By longitude and latitude.
struct Equirectangular {
  float longitude_rate, latitude_rate;

  bool operator==(const Equirectangular&) const = default;
};

using CameraProjection =
    std::variant<Pinhole, Orthographic, Fisheye, Omnimax, UltraWide, Panoramic, Cylindrical, Equirectangular>;

inline bool is_orthographic(const CameraProjection& projection) {
  return std::holds_alternative<Orthographic>(projection);
}

/// Whether it bends straight lines.
inline bool is_curved(const CameraProjection& projection) {
  return !std::holds_alternative<Pinhole>(projection) && !is_orthographic(projection);
}

}  // namespace glint
