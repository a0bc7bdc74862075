/// @file
/// Seeded random scenes.
#pragma once

#include <random>

#include "scene/scene.h"
#include "scene/transform.h"

namespace glint::test {

class Rng {
 public:
  explicit Rng(unsigned seed) : engine_(seed) {}

  double number(double low, double high) {
    return low + (high - low) * (static_cast<double>(engine_()) / 0x1p32);
  }
  int below(int end) { return static_cast<int>(engine_() % static_cast<unsigned>(end)); }
  bool flip() { return below(2) == 0; }
  Vec3d point(double reach) { return {number(-reach, reach), number(-reach, reach), number(-reach, reach)}; }
  Vec3d direction() { return unit(point(1)); }
  Color color(double most) { return narrow(abs(point(most))); }

  /// Half of them are uneven or mirroring.
  Transform transform(double reach);

 private:
  std::mt19937 engine_;
};

enum class Kind {
  kTriangle,
  kSmoothTriangle,
  kSphere,
  kCylinder,
  kCone,
  kOpenCone,
  kBox,
  kPolygon,
  kTorus,
  kDisc,
  kDifference,
  kIntersection,
  kMerge,
  kInstance,
  kPlane,
  kQuadric,
  kBlob,
  kSuperellipsoid,
  kPrism,
  kLathe,
  kSor,
  kSphereSweep,
  kIsosurface,
  kHeightField,
  kPolynomial,
  kCutByMesh,
  kCount
};

constexpr auto kKindNames = std::to_array<const char*>(
    {"triangle",   "smooth_triangle", "sphere", "cylinder",     "cone",       "open_cone",
     "box",        "polygon",         "torus",  "disc",         "difference", "intersection",
     "merge",      "instance",        "plane",  "quadric",      "blob",       "superellipsoid",
     "prism",      "lathe",           "sor",    "sphere_sweep", "isosurface", "height_field",
     "polynomial", "cut_by_mesh"});
static_assert(kKindNames.size() == static_cast<std::size_t>(Kind::kCount));

/// A camera looks at the origin from 12 away. There are two lights, and no shapes or materials.
Scene empty_stage();

/// Within about 5 of the origin.
void add_random_shape(Scene& scene, Kind kind, std::int32_t material, Rng& rng);

/// Adds an image of random texels, with its mipmaps.
std::int32_t add_random_image(Scene& scene, Rng& rng, int width, int height, bool is_float = false);

/// Shapes of every kind, with materials that use every feature of the kernels. Odd seeds have filters, and
/// only multiples of 7 the shapes from Kind::kBlob on. Of every four seeds, the third has METU's conventions,
/// and the fourth POV-Ray's, gamma and a camera in glass.
Scene random_scene(unsigned seed, int shapes);

}  // namespace glint::test
