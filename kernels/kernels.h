/// @file
/// The kernels as the rest of the program calls them: one table per instruction set.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "kernels/batch.h"
#include "kernels/geometry.h"
#include "kernels/irradiance.h"
#include "kernels/isa.h"
#include "kernels/pixel_sampler.h"
#include "scene/camera.h"

namespace glint {

/// A rectangle of pixels.
struct Region {
  int x = 0, y = 0, width = 0, height = 0;

  bool operator==(const Region&) const = default;
};

struct TraceRules {
  int max_depth = 0;
  float min_weight = 0;
  bool cull = false;   ///< All but shadow rays ignore the backs of triangles.
  bool quick = false;  ///< Surfaces show only pigment·(N·V).
  std::optional<PathRules> paths;
  std::uint32_t seed = 0;
  bool pencils = true;  ///< Otherwise all rays go in packets.
  /// The faint skirt of a highlight on glass is not worth a shadow ray: a million such terms make one level.
  float faintest_light = 1e-6F;

  /// These are for Radiosity.
  bool is_gathering = false;  ///< Lights are points, and make no highlights.
  bool has_lights = true, has_media = true, has_bumps = true;

  [[nodiscard]] const PathConversion* conversion() const {
    return paths && paths->conversion ? &*paths->conversion : nullptr;
  }
  [[nodiscard]] int most_bounces() const {
    return paths && paths->roulette && !paths->conversion ? limits::kRayDepth : max_depth;
  }
};

/// How summed light becomes bytes.
struct Exposure {
  float scale = 1;
  bool keep_hue = false;  ///< Too bright a pixel is dimmed as a whole, not clipped by channel.
  std::optional<float> gamma;
  bool keeps_floats = false;  ///< It is neither clamped nor encoded.
  bool keeps_bytes = true;
  float white_in_floats = 1;
  bool decodes_srgb = false;  ///< See Scene::floats_decode_srgb.
};

/// What the kernels share while they work on one batch. It belongs to one thread.
struct Workspace {
  const Geometry* geometry = nullptr;
  TraceRules rules;
  const View* view = nullptr;

  PixelPlaces places;
  const RayBatch* rays = nullptr;  ///< Those that `hits` belong to.
  HitBatch hits;
  SurfaceBatch surfaces;
  ParameterBatch parameters;
  MaterialBatch materials;
  std::deque<LayerBatch> layers;
  Column<std::int32_t> layer_counts;  ///< At the first slot of each packet: how many of them it uses.
  LightBatch light;
  VectorColumn radiance;  ///< The light that leaves each hit toward its ray's origin, so far.
  HitBatch shadow_hits;   ///< Where shadow rays meet filters.
  ParameterBatch shadow_parameters;
  std::vector<GridSample> grid_samples;
  std::vector<std::uint32_t> grid_lanes;  ///< Beside them, a bit for each lane that is known.
  IndirectBatch indirect;
  std::vector<LitStretch> lit_stretches;
  const Column<std::int32_t>* bands = nullptr;  ///< While some hits disperse their rays: into how many, or 0.
  VectorColumn pixels;
  Column<float> clear_pixels;  ///< Beside them: 1 - alpha. For Scene::matte.
  RayCounts counts;
  OutcomeBatch* outcomes = nullptr;        ///< Filled only if set.
  std::vector<Lookup>* lookups = nullptr;  ///< Filled only if set.
  Column<float>* tests = nullptr;  ///< If set, each ray's slot counts the shapes that are tried for it.

  /// Null unless hits draw their lights. A path that never bounces may have no noise, and then gains none.
  [[nodiscard]] const LightTree* light_tree() const {
    return rules.paths && rules.most_bounces() > 0 ? geometry->light_tree : nullptr;
  }
};

/// The filtering solids around a point, innermost first. At most kDeepestNesting.
using SolidStack = std::vector<std::int32_t>;

/// In the order in which a batch meets them. Each reads what those before it wrote.
struct Kernels {
  std::size_t lanes;

  /// The one that the scene lists last counts as the innermost.
  SolidStack (*solids_around)(const Scene& scene, Vec3f point);

  /// True only if no camera ray through the tile can hit anything.
  bool (*sees_only_sky)(const Geometry& geometry, const View& view, Region tile);

  /// One ray for each pixel of `tile`, which is at most kTileSide each way.
  void (*camera_rays)(Workspace& work, const SolidStack& enclosure, Region tile, SamplePoint sample,
                      RayBatch& rays);

  /// One ray for each sample of the run, which is at most a batch. Each ray's pixel is its own slot.
  void (*camera_samples)(Workspace& work, const SolidStack& enclosure, Region tile, const SampleRun& run,
                         RayBatch& rays);

  /// Fills work.hits, and says whether any ray hit.
  bool (*find_hits)(Workspace& work, const RayBatch& rays);

  /// Takes what the air and the mixtures on their way hide out of the rays' throughputs, and adds their light
  /// to work.pixels.
  void (*apply_media)(Workspace& work, RayBatch& rays);

  /// Fills work.surfaces, and work.parameters as they are with no mapping.
  void (*find_surfaces)(Workspace& work, const RayBatch& rays);

  /// Maps work.parameters, and bumps the normals.
  void (*map_surfaces)(Workspace& work, const RayBatch& rays);

  /// Takes what closed glass has absorbed out of the rays' throughputs.
  void (*absorb_in_glass)(Workspace& work, RayBatch& rays);

  /// Fills work.materials, and starts work.radiance with the ambient term or the background.
  void (*apply_materials)(Workspace& work, const RayBatch& rays);

  /// Fills work.layers, and adds their ambient terms to work.radiance.
  void (*apply_layers)(Workspace& work, const RayBatch& rays);

  /// For PathConversion: sets the gain of each hit, and the sky of the diffused rays that miss.
  void (*convert_hits)(Workspace& work, const RayBatch& rays);

  /// For a path: scales each light that a ray has hit, in work.radiance, by its MIS weight.
  void (*apply_mis_weights)(Workspace& work, const RayBatch& rays);

  /// For camera rays that miss: puts Scene::matte in work.radiance, and adds to work.clear_pixels.
  void (*apply_matte)(Workspace& work, const RayBatch& rays);

  /// Starts work.indirect, with no light, and says whether any hit needs some.
  bool (*find_albedos)(Workspace& work, const RayBatch& rays);

  /// Adds the records to work.indirect.
  void (*interpolate_irradiance)(Workspace& work, const RayBatch& rays, const IrradianceCache& cache,
                                 bool follows_bumps);

  /// Adds the light that work.indirect reflects to work.radiance.
  void (*add_irradiance)(Workspace& work, const RayBatch& rays, const Radiosity& radiosity);

  /// Turns each ray from a normal to a direction round it, by a point of the unit square. Even points follow
  /// the cosine.
  void (*aim_gather_rays)(RayBatch& rays, const TilePlaces& points);

  /// Fills work.light for one of the scene's lights, and says whether any shadow ray is needed.
  bool (*shade)(Workspace& work, const RayBatch& rays, const Light& light);

  /// Traces work.light's shadow rays, and adds what arrives to work.radiance.
  void (*add_unshadowed)(Workspace& work, const RayBatch& rays, const Light& light);

  /// The same two steps for one of the lights that each hit draws from work.light_tree().
  void (*add_sampled_light)(Workspace& work, const RayBatch& rays, int draw);

  /// Applies PathConversion::indirect_clamp to work.radiance.
  void (*clamp_indirect)(Workspace& work, const RayBatch& rays, float limit);

  /// Adds work.radiance, by the rays' throughputs, to work.pixels.
  void (*add_to_film)(Workspace& work, const RayBatch& rays);

  /// Fills both batches with the rays that the hits spawn, with no gaps between them.
  void (*scatter)(Workspace& work, const RayBatch& rays, RayBatch& reflected, RayBatch& refracted);

  /// Fills the batch with the mirror rays of one of work.layers.
  void (*reflect_layer)(Workspace& work, const RayBatch& rays, std::size_t layer, RayBatch& reflected);

  /// For a path: fills `next` with one ray for each hit that goes on, with no gaps between them. Where
  /// objects may be hidden from some rays, or there is a matte, those that stay camera rays go to
  /// `seen_through` instead.
  void (*extend_paths)(Workspace& work, const RayBatch& rays, RayBatch& next, RayBatch& seen_through);

  /// Adds each of the run's samples to its pixel in `sums`, and its square in `squares` unless that is null.
  /// Clears work.pixels for the next run.
  void (*sum_samples)(Workspace& work, const SampleRun& run, VectorColumn& sums, VectorColumn* squares);

  /// Turns the pixels into bytes, and clears them for the next tile.
  void (*quantise)(VectorColumn& pixels, const Exposure& exposure, TileBytes& bytes);

  /// These three are for readers. This one fills `values`, unless it meets Program::kMostTerms and returns
  /// false.
  bool (*evaluate_function)(const Scene& scene, const Program& program,
                            std::span<const std::int32_t> textures, std::span<const Vec3f> points,
                            std::span<float> values);
  Vec3f (*turbulence_at)(const Turbulence& turbulence, Vec3f point);
  bool (*is_in_volume)(const Scene& scene, std::int32_t volume, Vec3f point);
};

/// The machine must be able to run `isa`: see best_isa().
const Kernels& kernels_for(Isa isa);

}  // namespace glint
