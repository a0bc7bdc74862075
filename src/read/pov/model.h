/// @file
/// The things that a POV-Ray scene describes, before they are lowered.
#pragma once

#include <array>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "read/lowering.h"
#include "scene/projections.h"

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

template <typename T>
using Shared = std::shared_ptr<const T>;

template <typename T>
Shared<T> share(T value) {
  return std::make_shared<const T>(std::move(value));
}

/// A feature that Glint lacks. It is an error only once it reaches the picture.
struct Unsupported {
  Location location;
  std::string feature;
  std::exception_ptr fault;  ///< If set, it is no feature but a mistake, which waits in the same way.
};

struct Rgbft {
  Vec3d rgb{};
  double filter = 0;
  double transmit = 0;

  bool operator==(const Rgbft&) const = default;
};

struct PatternSpec;

struct Pigment {
  Rgbft color;
  Shared<PatternSpec> spec;  ///< Null for a plain colour with no modifiers.
  Transform transform;       ///< What has been applied since the spec's last warp.
  Shared<Unsupported> unsupported;

  bool operator==(const Pigment&) const = default;
};

/// It is written like a pigment, and has no use for the colour.
struct Normal : Pigment {};

struct Finish {
  Vec3d ambient = all_axes(0.1);
  Vec3d emission{};
  double diffuse = 0.6, brilliance = 1;
  double diffuse_from_behind = 0;
  double phong = 0, phong_size = 40;
  double specular = 0, roughness = 0.05;
  double metallic = 0;
  double crand = 0;
  Vec3d reflection{}, head_on_reflection{};
  double reflection_falloff = 1, reflection_metallic = 0, reflection_exponent = 1;
  bool has_fresnel = false;
  bool conserves_energy = false;
  std::optional<double> ior, caustics;  ///< Where old scenes put them.
  double refraction = 1;
  ThinFilm film;
  bool states_ambient = false;
  Shared<Unsupported> unsupported;

  bool operator==(const Finish&) const = default;
};

struct Texture {
  Pigment pigment;
  Finish finish;
  Shared<Normal> normal;
  Shared<Texture> under;   ///< The next layer.
  bool is_mapped = false;  ///< The pigment's map holds whole textures, and the rest plays no part.
  Shared<Unsupported> unsupported;

  /// Whether it has one colour, and nothing else but a finish.
  [[nodiscard]] bool is_plain() const {
    return !pigment.spec && !pigment.unsupported && !normal && !under && !unsupported;
  }
  bool operator==(const Texture&) const = default;
};

/// What POV-Ray calls `media`.
struct MediumSpec {
  Location location;
  Color absorption{};
  float scattering_extinction = 1;  ///< The share of the scattering that also dims.
  Medium medium;                    ///< But for its extinction and its densities.
  std::vector<Pigment> densities;
  int method = 3;
  int fewest_samples = 10, most_samples = 10;
  int levels = 3;
  Shared<Unsupported> fault;
};

struct RainbowSpec {
  Vec3d direction{}, up{0, 1, 0};
  float angle = 0, width = 0, distance = 1e7F, jitter = 0;
  std::optional<float> arc, falloff;
  Shared<PatternSpec> colors;
  Shared<Unsupported> fault;
};

struct Interior {
  double ior = 1;
  double caustics = 0;
  double fade_distance = 0, fade_power = 0;
  Vec3d fade_color{};
  double dispersion = 1;
  int bands = 7;
  std::vector<MediumSpec> media;  ///< They show only in a hollow object.
};

struct Fog {
  Rgbft color;
  float distance = 0;
  bool is_ground_fog = false;
  Vec3f up{0, 1, 0};
  float offset = 0, altitude = 0;
  std::optional<Turbulence> turbulence;
  float turbulence_depth = 0.5F;
};

/// What POV-Ray calls a material.
struct MaterialSpec {
  std::optional<Texture> texture;
  std::optional<Texture> back_texture;
  std::optional<Interior> interior;
};

/// A shape or a light is kept as the function that adds it to the scene. Whatever is parsed is thereby drawn.
struct Primitive {
  std::function<void(const Destination&)> add;
  bool is_patch = false;  ///< It has no inside, even if it is inverted.
  /// POV-Ray's flat shapes face the side from which their corners run the other way round than ours.
  bool faces_back = false;
};

template <typename Solid>
Primitive primitive_of(Solid solid) {
  return {[solid = std::move(solid)](const Destination& to) { add_solid(to, solid); }};
}

struct Node;

struct LightSource {
  std::function<void(Scene&, const Transform&)> add;
  Shared<Node> window;  ///< For `projected_through`.
};

/// Copies of a declared group share its members.
struct Group {
  enum Operation { kUnion, kMerge, kIntersection };

  Shared<std::vector<Node>> members;  ///< Null if there are none.
  Operation operation = kUnion;
};

/// Those triangles of a mesh that have one texture.
struct MeshPart {
  Shared<Texture> texture;  ///< Null if they take the object's.
  BulkArray<Triangle> triangles;
  BulkArray<Triangle> corner_colors;  ///< In MeshData::colors. If there are any, they replace its pigment.
  BulkArray<CornerUvs> uvs;           ///< Beside the triangles, if there are any.
  bool has_clear_corner = false;
};

struct MeshData {
  BulkArray<Vec3f> positions;
  BulkArray<Vec3f> normals;  ///< Beside them, if any has one. Zero where a triangle is flat.
  std::vector<MeshPart> parts;
  std::vector<glint::Pigment> colors;
  Vec3d inside_vector{};  ///< Zero if it has no inside.
};

/// One whose components have textures of their own.
struct TexturedBlob {
  Blob shape;
  std::vector<Shared<Texture>> textures;  ///< In its coordinates. Null for those that take the object's.
};

/// Its Isosurface::textures are yet to be lowered from the pigments.
struct IsosurfaceSpec {
  Isosurface shape;
  std::vector<Shared<Pigment>> pigments;
};

using Shape = std::variant<Group, Primitive, LightSource, Shared<MeshData>, Shared<TexturedBlob>,
                           Shared<IsosurfaceSpec>>;

/// A shape and its modifiers. Its transform and its texture's both lead into the coordinates of the enclosing
/// union.
struct Node {
  std::string_view noun;
  Location location;
  Shape shape;
  Transform transform;
  std::shared_ptr<const Texture> texture;  ///< Null if it has none of its own.
  Shared<Texture> back_texture;            ///< For `interior_texture`.
  Shared<Interior> interior;
  std::vector<Node> clips, bounds;  ///< Their transforms lead into the same coordinates.
  Shared<Unsupported> unsupported;
  std::uint8_t hidden_from = 0;  ///< Bits of RayType.
  std::optional<bool> is_hollow, is_two_sided;
  bool is_inverted = false;
  bool is_light_group = false, takes_global_lights = false;
  bool shows_cut_textures = false;  ///< For `cutaway_textures`.
  bool is_uv_mapped = false;        ///< Its texture follows its corners' coordinates, and no transform.
  bool is_endless = false;          ///< It has a plane, a quadric or a polynomial.
  std::int64_t shape_count = 1;
  int depth = 0;  ///< Of unions within unions.
};

struct CameraSpec {
  CameraProjection projection;  ///< Its lengths and its angles are not yet set.
  Vec3d location{};
  Vec3d direction{0, 0, 1};
  Vec3d up{0, 1, 0};
  Vec3d sky{0, 1, 0};
  std::optional<Vec3d> right, look_at;
  std::optional<double> angle, upward_angle;
  Transform transform;
  Location place;
  Shared<Normal> normal;
  double aperture = 0;
  std::optional<Vec3d> focal_point;
  int blur_samples = 0;
  EarlyStop early_stop;
  bool states_size = false;   ///< It has been given `right` or `up`.
  bool states_angle = false;  ///< Even one of 0, which leaves `angle` unset.
  Shared<Unsupported> unsupported;
};

}  // namespace glint::pov
