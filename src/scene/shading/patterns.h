/// @file
/// POV-Ray's patterns. Each gives a number for a point, and has a kernel in kernels/packet/patterns.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "base/bulk_array.h"
#include "scene/shading/warps.h"

namespace glint {

/// A pattern with no parameters.
template <typename Name>
struct Bare {
  bool operator==(const Bare&) const = default;
};

using Incident = Bare<struct IncidentName>;  ///< The angle between the ray and the normal, in half turns.
using BackFace = Bare<struct BackFaceName>;  ///< 1 where the ray meets a surface from within.
using Pyramids = Bare<struct PyramidsName>;  ///< From 0 to 5, by the nearest of the axes' halves.
using Squares = Bare<struct SquaresName>;
using Triangles = Bare<struct TrianglesName>;
using Bozo = Bare<struct BozoName>;
using Bumps = Bare<struct BumpsName>;
using CellNoise = Bare<struct CellNoiseName>;
using Checks = Bare<struct ChecksName>;
using Dents = Bare<struct DentsName>;
using Granite = Bare<struct GraniteName>;
using Hexagon = Bare<struct HexagonName>;
using Leopard = Bare<struct LeopardName>;
using Marble = Bare<struct MarbleName>;
using Onion = Bare<struct OnionName>;
using Radial = Bare<struct RadialName>;
using Spotted = Bare<struct SpottedName>;
using Wood = Bare<struct WoodName>;
using Wrinkles = Bare<struct WrinklesName>;

struct Gradient {
  Vec3f direction;  ///< Unit.

  bool operator==(const Gradient&) const = default;
};

struct Agate {
  float turbulence = 1;

  bool operator==(const Agate&) const = default;
};

/// Rings round the sources in Scene::waves.
struct Rings {
  bool vary;  ///< Each source has its own frequency.

  bool operator==(const Rings&) const = default;
};

struct Spiral {
  float arms;
  bool is_crossed;  ///< Rings cross the arms.

  bool operator==(const Spiral&) const = default;
};

/// From 1 at the origin to 0 at a distance of 1.
struct Falloff {
  enum Shape { kSpherical, kCylindrical, kPlanar, kBoxed };

  Shape shape;

  bool operator==(const Falloff&) const = default;
};

/// 0 in the mortar, and 1 in a brick.
struct Brick {
  Vec3f size{8, 3, 4.5F};
  float mortar = 0.5F;

  bool operator==(const Brick&) const = default;
};

/// Worley's cellular texture (1996).
struct Crackle {
  Vec3f form{-1, 1, 0};  ///< The weights of the distances to the three nearest seeds.
  float metric = 2, offset = 0;
  bool is_solid = false;  ///< Each cell has one value.

  bool operator==(const Crackle&) const = default;
};

/// POV-Ray's weights for the brightness of a colour.
constexpr Color kGreyWeights{0.297F, 0.589F, 0.114F};

/// A pattern whose value is the brightness of another texture, which comes earlier in Scene::textures.
struct PigmentPattern {
  std::int32_t texture;
  Color weights = kGreyWeights;

  bool operator==(const PigmentPattern&) const = default;
};

/// The grey of an image map, or how clear it is. It is 0 where there is no image.
struct ImagePattern {
  std::int32_t texture;        ///< Without the image's alpha.
  std::int32_t alpha_texture;  ///< With it.
  bool is_transmit;

  bool operator==(const ImagePattern&) const = default;
};

struct FunctionPattern {
  std::int32_t function;  ///< In Scene::functions.

  bool operator==(const FunctionPattern&) const = default;
};

/// 1 inside a volume.
struct VolumePattern {
  std::int32_t volume;

  bool operator==(const VolumePattern&) const = default;
};

/// Values that fill the unit cube. x runs fastest.
struct VoxelGrid {
  Vec3<std::int32_t> size;
  BulkArray<float> values;

  bool operator==(const VoxelGrid&) const = default;
};

struct VoxelPattern {
  enum Filter { kNearest, kTrilinear, kTricubic };

  std::int32_t grid;  ///< In Scene::voxel_grids.
  Filter filter = kNearest;

  bool operator==(const VoxelPattern&) const = default;
};

/// Maps the values from `low` to `low + size` onto those from 0 to 1, and then scales them.
struct WeightedRange {
  float weight = 0, low = 0, size = 1;

  bool operator==(const WeightedRange&) const = default;
};

/// The sum of how far the normal has turned toward a direction, from 0 to 1, and of the point's height.
struct Incline {
  Vec3f toward{};  ///< Unit, unless it is a point.
  bool is_point = false;
  WeightedRange slope{1};
  Vec3f up{};
  WeightedRange height;

  bool operator==(const Incline&) const = default;
};

/// Pillows, each of which fills a unit cube.
struct Quilt {
  float control0 = 1, control1 = 1;  ///< Of a Bézier curve from the middle to a corner.

  bool operator==(const Quilt&) const = default;
};

/// Only for bumps. It snaps normals to the nearest of a Crackle's seeds, or tilts them by the cell that the
/// point is in.
struct Facets {
  float size = 0.1F;
  float tilt = 0;  ///< Unless it is 0, the point decides.

  bool operator==(const Facets&) const = default;
};

/// An escape-time fractal in the plane of x and y.
struct Fractal {
  enum Formula { kPower, kFirstMagnet, kSecondMagnet };

  /// What an orbit's value is taken from.
  struct Coloring {
    enum Kind {
      kConstant,
      kTime,
      kReal,
      kImaginary,
      kSquaredReal,
      kSquaredImaginary,
      kModulus,
      kTimeModulo,
      kTimeModuloNext,
      kSquaredModulus
    };

    Kind kind;  ///< For an orbit that stays, kTime stands for its least modulus.
    float factor = 1;

    bool operator==(const Coloring&) const = default;
  };

  Formula formula = kPower;
  int exponent = 2;
  int iterations = 1;
  bool is_julia = false;
  Vec3d constant{};  ///< A Julia set's.
  Vec3d center{};    ///< It is added to the point, which alone has too few digits for a deep zoom.
  Coloring outside{Coloring::kTime}, inside{Coloring::kConstant};

  bool operator==(const Fractal&) const = default;
};

struct Pattern {
  using Kind =
      std::variant<Bozo, Agate, Brick, Bumps, CellNoise, Checks, Crackle, Dents, Falloff, Gradient, Granite,
                   PigmentPattern, Hexagon, Leopard, Marble, Onion, Radial, Rings, Spiral, Spotted, Wood,
                   Wrinkles, Incident, BackFace, Pyramids, Squares, Triangles, ImagePattern, FunctionPattern,
                   VolumePattern, VoxelPattern, Incline, Quilt, Facets, Fractal>;
  enum Wave { kRamp, kTriangle, kSine, kScallop, kCubic, kPower };

  Kind kind;
  std::optional<Turbulence> turbulence;  ///< Only for the kinds that add it to their value.
  int generator = 0;                     ///< Of its noise, from 1 to 3. 0 stands for Scene::noise_generator.
  float frequency = 1, phase = 0;        ///< With a frequency of 0, the value is not folded.
  Wave wave = kRamp;
  float exponent = 1;

  bool operator==(const Pattern&) const = default;
};

/// A gradient stop: the entry of a blend map at one value of its pattern.
template <typename Value>
struct Stop {
  float at;
  Value value;

  bool operator==(const Stop&) const = default;
};

/// Blends earlier textures or bumps: the two whose stops are round the pattern's value.
/// With no pattern it blends them all, and each stop's `at` is its weight.
struct Mix {
  std::optional<Pattern> pattern;
  std::vector<Stop<std::int32_t>> stops;

  bool operator==(const Mix&) const = default;
};

struct WaveSource {
  Vec3f position;
  float frequency;

  bool operator==(const WaveSource&) const = default;
};

}  // namespace glint
