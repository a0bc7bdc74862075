/// @file
/// A scene as Embree's own triangles, spheres and cones, for the baselines that Glint is raced against.
#pragma once

#if GLINT_EMBREE_MAJOR >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <array>
#include <memory>
#include <vector>

#include "scene/scene.h"

namespace glint::bench {

/// What the baselines know of a material: that of METU's first homework.
struct PlainMaterial {
  Color ambient;  ///< Times the scene's ambient light.
  Color diffuse, specular, mirror;
  float exponent;
};

/// The arrays that Embree reads. Making them is part of reading a scene, and is not timed.
class PlainScene {
 public:
  /// Throws if the scene has a shape, a light or a camera that the baselines lack.
  explicit PlainScene(const Scene& source);

  using Bvh = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;
  [[nodiscard]] Bvh build() const;

  [[nodiscard]] std::int32_t material_of(unsigned geometry, unsigned shape) const {
    return materials_of_[geometry][shape];
  }

  const Scene& scene;
  std::vector<PlainMaterial> materials;
  std::vector<PointLight> lights;

 private:
  enum Geometry : unsigned { kTriangles, kSpheres, kCones, kGeometries };

  struct Ball {
    Vec3f center;
    float radius;
  };

  std::vector<Vec3f> positions_;
  std::vector<Ball> spheres_, cone_ends_;
  std::vector<std::uint32_t> cone_starts_;
  std::array<std::vector<std::int32_t>, kGeometries> materials_of_;
};

/// Embree 3 and 4 take a query's options in different ways.
class QueryOptions {
 public:
  explicit QueryOptions(bool are_coherent) {
#if GLINT_EMBREE_MAJOR >= 4
    rtcInitIntersectArguments(&nearest_);
    rtcInitOccludedArguments(&any_);
    if (are_coherent) nearest_.flags = any_.flags = RTC_RAY_QUERY_FLAG_COHERENT;
#else
    rtcInitIntersectContext(&context_);
    if (are_coherent) context_.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
#endif
  }

  /// `leading` are the function's arguments as far as the scene.
  template <typename Function, typename Rays, typename... Leading>
  void send(Function function, Rays* rays, Leading... leading) {
#if GLINT_EMBREE_MAJOR >= 4
    if constexpr (requires { rays->hit; }) {
      function(leading..., rays, &nearest_);
    } else {
      function(leading..., rays, &any_);
    }
#else
    function(leading..., &context_, rays);
#endif
  }

 private:
#if GLINT_EMBREE_MAJOR >= 4
  RTCIntersectArguments nearest_;
  RTCOccludedArguments any_;
#else
  RTCIntersectContext context_;
#endif
};

}  // namespace glint::bench
