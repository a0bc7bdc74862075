/// @file
/// What every reader produces: plain data, one array per kind of thing, with no trace of the format.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/bulk_array.h"
#include "scene/camera.h"
#include "scene/csg.h"
#include "scene/lights.h"
#include "scene/mesh.h"
#include "scene/shading/atmosphere.h"
#include "scene/shading/bitmap.h"
#include "scene/shading/bumps.h"
#include "scene/shading/mapping.h"
#include "scene/shading/material.h"
#include "scene/shading/spectrum.h"
#include "scene/shading/textures.h"
#include "scene/shapes.h"

namespace glint {

/// Corner cases that tracers settle in different ways. Readers pick what their format's pictures show.
struct Conventions {
  /// Going straight through a filter is no bounce. With this, a ray with none left still stops there.
  bool filters_stop_last_ray = false;

  /// A smooth normal stands for the surface: it is turned toward the ray on its own, and new rays may leave
  /// on either side of the flat triangle. Otherwise the triangle decides both.
  bool smooth_normals_decide_sides = false;

  /// A light that lies exactly on a surface is hidden by it.
  bool surfaces_hide_their_lights = false;

  /// The ambient term is also multiplied by the pigment.
  bool pigments_tint_ambient = false;

  /// A filter dims its surface only as far as its colour's brightest channel lets light through.
  bool dark_filters_stay_opaque = false;

  /// A bump works on the normal that faces the ray, and a mirror ray that it would send into the surface is
  /// turned back. Otherwise it works on the outward one.
  bool bumps_face_the_ray = false;

  /// A ray that is reflected totally carries all the light, but the weight cutoff takes it to have only what
  /// the refracted ray would have had.
  bool total_reflections_weigh_less = false;

  bool operator==(const Conventions&) const = default;
};

/// A plane that was put under a mesh, and is its scene's only unbounded shape. A view from below leaves it
/// out.
struct Floor {
  Vec3d up;
  double height;

  bool operator==(const Floor&) const = default;
};

struct Scene {
  Vec3d origin{};  ///< The point in the author's coordinates that all positions are measured from.
  std::vector<Camera> cameras;
  std::vector<Light> lights;
  std::vector<LightGroup> light_groups;
  std::vector<float> emitter_rows;  ///< See EmitterRow.
  Color ambient_light{};
  Color ambient_sky{};           ///< For PathConversion: the least that a diffused ray sees when it misses.
  Color background{};            ///< What a camera ray sees when it misses.
  Color secondary_background{};  ///< What a reflected or refracted ray sees.
  std::optional<ImageSampler> backdrop;  ///< Stretched over the picture, it replaces `background`.
  std::optional<Sky> sky;
  std::optional<Matte> matte;
  std::optional<Floor> floor;
  std::vector<Medium> atmosphere;  ///< What fills the air, and hollow solids.
  std::int32_t air = kNone;        ///< In `mixtures`: what else does.
  std::vector<Rainbow> rainbows;
  Color wavelengths{0.7F, 0.52F, 0.48F};  ///< For ThinFilm.
  float epsilon = 0.001F;                 ///< How far off a surface new rays start, at the least.
  int max_depth = 0;
  float min_weight = 0.002F;  ///< Rays that weigh less are not traced. Half a level of 255.
  Conventions conventions;
  std::optional<float> gamma;  ///< If set, colours are raised to it and written as sRGB.
  float white_in_floats = 1;   ///< What a picture of floats holds for white.
  bool floats_decode_srgb =
      false;  ///< With no gamma: colours are sRGB, and a picture of floats holds their light.

  std::vector<Material> materials;
  std::vector<Medium> media;
  std::vector<Mixture> mixtures;
  std::vector<LayerStacks> layer_stacks;
  std::vector<Texture> textures;
  std::vector<Bump> bumps;
  std::vector<WaveSource> waves;
  std::vector<BoundProgram> functions;
  std::vector<VoxelGrid> voxel_grids;
  int noise_generator = 2;
  std::vector<Bitmap> images;
  std::vector<Mapping> mappings;
  std::vector<Frame> frames;
  std::vector<Object> objects;
  std::vector<float> solid_indices;           ///< The refraction index of each solid that filters bound.
  std::vector<std::int32_t> solid_is_hollow;  ///< Beside them, if there are media: 1 if they enter the solid.
  std::vector<std::int32_t>
      solid_mixtures;  ///< Beside them, if there are mixtures: the one that fills it, or kNone.
  std::vector<Dispersion> solid_dispersions;  ///< Beside them, if any has one.

  BulkArray<Vec3f> positions;
  BulkArray<Vec3f> normals;  ///< Beside `positions`, as far as the last vertex of a smooth object.
  BulkArray<Triangle> triangles;
  BulkArray<CornerUvs> uvs;  ///< Beside `triangles`, as far as the last that has any.
  std::vector<std::array<Pigment, 3>> corner_pigments;  ///< Likewise. See CornerPigments.
  std::vector<Mesh> meshes;
  std::vector<Instance> instances;

  Shapes shapes;
  std::vector<Volume> volumes;
  std::vector<Cut> cuts;
  std::vector<CutSolid> cut_solids;
  std::vector<Edge> edges;  ///< Of the polygons.

  std::vector<std::string> files;  ///< Every file that was read, the scene's own first.

  [[nodiscard]] bool has_air() const { return !atmosphere.empty() || air != kNone || !rainbows.empty(); }
  bool operator==(const Scene&) const = default;
};

template <typename Shape>
Bounds world_bounds(const Scene& scene, const Shape& shape) {
  const std::int32_t frame = shape.placement.frame;
  return frame == kNone ? shape.bounds() : scene.frames[frame].to_world(shape.bounds());
}

/// A box around all that its cuts leave of an object.
inline Bounds uncut_bounds(const Scene& scene, std::int32_t object) {
  Bounds bounds = Bounds::everything();
  for (std::int32_t i = scene.objects[object].cut; i != kNone; i = scene.cuts[i].next) {
    const Volume& volume = scene.volumes[scene.cuts[i].volume];
    if (volume.beyond != scene.cuts[i].keeps_inside) bounds = bounds.within(volume.bounds);
  }
  return bounds;
}

/// The largest coordinate of any camera.
inline double farthest_camera(const Scene& scene) {
  double farthest = 0;
  for (const Camera& camera : scene.cameras) farthest = std::max(farthest, largest(abs(camera.position)));
  return farthest;
}

inline Bounds triangle_bounds(const Scene& scene, const Triangle& triangle) {
  const Vec3f a = scene.positions[triangle[0]];
  const Vec3f b = scene.positions[triangle[1]];
  const Vec3f c = scene.positions[triangle[2]];
  return {min(a, min(b, c)), max(a, max(b, c))};
}

/// Points outward, and is twice as long as the triangle's area.
inline Vec3d area_normal(const Scene& scene, const Triangle& triangle) {
  const Vec3d a = widen(scene.positions[triangle[0]]);
  return cross(widen(scene.positions[triangle[1]]) - a, widen(scene.positions[triangle[2]]) - a);
}

}  // namespace glint
