#include "read/path_conversion.h"

#include <algorithm>
#include <numbers>

#include "read/emitter_lowering.h"
#include "read/lowering.h"

namespace glint {
namespace {

constexpr int kPathSamples = 128;
constexpr int kLeastPathDepth = 8;
constexpr int kAddedPathDepth = 4;
constexpr int kRouletteDepth = 3;
constexpr float kIndirectClamp = 2 * kWhiteLevel;

bool can_be_hit(const Light& light) {
  return std::visit([]<typename Kind>(const Kind&) { return VisibleLight<Kind>; }, light.kind);
}

/// Moves Lambert's π from the lights into the lobes. Direct light stays as it is, and an emitting surface or
/// a sky then lights others as brightly as it looks.
void move_pi_into_lobes(Scene& scene) {
  constexpr float kPi = std::numbers::pi_v<float>;
  for (Light& light : scene.lights) {
    std::visit(
        [&](auto& kind) {
          if constexpr (requires { kind.intensity; }) kind.intensity = kind.intensity * kPi;
          if constexpr (requires { kind.irradiance; }) kind.irradiance = kind.irradiance * kPi;
        },
        light.kind);
  }
  for (Medium& medium : scene.media) medium.scattering = medium.scattering / kPi;
  for (Material& material : scene.materials) {
    for_each_smooth_lobe(material.bsdf, [&](auto& lobe) { lobe.weight /= lobe.is_used() ? kPi : 1; });
    material.bsdf.diffuse.grain /= kPi;
    material.normalization *= kPi;
  }
}

/// Some scenes have very dark surfaces under very bright lights, and nothing would bounce. They are taken to
/// stand for ordinary surfaces under dimmer lights.
void lighten_dark_scene(Scene& scene) {
  constexpr float kOrdinaryAlbedo = 0.6F;
  constexpr float kDarkAlbedo = 0.25F;
  float lightest = 0;
  for (const Object& object : scene.objects) {
    const Material& material = scene.materials[object.material];
    const float color = material.texture != kNone ? 1 : largest(material.pigment.color);
    const float albedo =
        std::numbers::pi_v<float> * material.bsdf.diffuse.weight * material.normalization * color;
    lightest = std::max(lightest, material.stacks != kNone ? 1 : albedo);
  }
  if (lightest < 1e-4F || lightest > kDarkAlbedo) return;
  for (Material& material : scene.materials) material.normalization *= kOrdinaryAlbedo / lightest;
}

/// An ambient term that is near white, or has no diffuse term beside it, is how older scenes make a lamp or a
/// sky. Any other stands for light from all around, which an even sky now gives.
void replace_ambient_terms(Scene& scene) {
  constexpr float kDimmestLamp = 0.6F;
  constexpr float kSurestLamp = 0.9F;
  Vec3d ambient{};
  double albedo = 0;
  for (Material& material : scene.materials) {
    const Color level = material.ambient * scene.ambient_light;
    const bool is_tinted = scene.conventions.pigments_tint_ambient || material.texture != kNone;
    const double diffuse =
        std::numbers::pi * material.bsdf.diffuse.weight * (is_tinted ? 1 : largest(material.pigment.color));
    material.ambient_emission =
        diffuse > 0 ? std::clamp((largest(level) / kWhiteLevel - kDimmestLamp) / (kSurestLamp - kDimmestLamp),
                                 0.0F, 1.0F)
                    : 1;
    if (material.ambient_emission > 0) continue;
    ambient = ambient + widen(level);
    albedo += diffuse;
  }
  if (albedo > 0)
    scene.ambient_sky = narrow(min(max(ambient / albedo, Vec3d{}), all_axes<double>(kWhiteLevel)));
}

/// Adds a light for each bright, even emitter that is a whole mesh or sphere. Bounces find the others.
class EmitterFinder {
 public:
  explicit EmitterFinder(Scene& scene) : scene_(scene), piece_counts_(scene.objects.size()) {}

  void run() {
    for_each_mesh(
        [&](std::int32_t object, const Mesh& /*mesh*/, const Frame& /*frame*/) { ++piece_counts_[object]; });
    for_each_mesh([&](std::int32_t object, const Mesh& mesh, const Frame& frame) {
      const std::optional<Color> radiance = piece_counts_[object] == 1 ? radiance_of(object) : std::nullopt;
      if (radiance) add(object, add_mesh_light(scene_, mesh, frame, *radiance));
    });
    for (const Sphere& sphere : scene_.shapes.of<Sphere>()) {
      const std::optional<Color> radiance = radiance_of(sphere.placement.object);
      const Transform placing = Transform::scaling(all_axes<double>(sphere.radius))
                                    .then(Transform::translation(widen(sphere.center)));
      if (radiance && sphere.placement.frame == kNone && placing.is_invertible())
        add(sphere.placement.object, SphereLight{*radiance, add_frame(scene_, placing)});
    }
  }

 private:
  template <typename Visit>
  void for_each_mesh(const Visit& visit) const {
    const Frame in_place = Frame::of({});
    for (const Mesh& mesh : scene_.meshes) {
      if (!mesh.instanced) visit(mesh.object, mesh, in_place);
    }
    for (const Instance& instance : scene_.instances)
      visit(instance.object, scene_.meshes[instance.mesh], instance.frame);
  }

  [[nodiscard]] std::optional<Color> radiance_of(std::int32_t index) const {
    const Object& object = scene_.objects[index];
    const Material& material = scene_.materials[object.material];
    if (object.cut != kNone || object.hidden_from != 0 || material.light != kNone ||
        material.texture != kNone || material.bump != kNone || material.bsdf.transmission.is_used())
      return std::nullopt;
    const Color tint = scene_.conventions.pigments_tint_ambient ? material.pigment.color : all_axes(1.0F);
    const Color radiance = material.emission * material.pigment.color +
                           material.ambient * scene_.ambient_light * tint * material.ambient_emission;
    const bool is_bright =
        largest(radiance) > kWhiteLevel && largest(radiance) < kInfinity && smallest(radiance) >= 0;
    return is_bright ? std::optional(radiance) : std::nullopt;
  }

  void add(std::int32_t index, const std::optional<Light::Kind>& light) {
    if (!light) return;
    Object& object = scene_.objects[index];
    Material material = scene_.materials[object.material];
    material.light = static_cast<std::int32_t>(scene_.lights.size());
    scene_.lights.push_back({.kind = *light, .location = object.location, .is_for_paths = true});
    object.material = static_cast<std::int32_t>(scene_.materials.size());
    scene_.materials.push_back(material);
  }

  Scene& scene_;
  std::vector<int> piece_counts_;  ///< By object.
};

void convert(Camera& camera, const Scene& scene, bool has_own_lights) {
  Integrator& integrator = camera.integrator;
  // A tone map exposes the picture itself, for any level of light.
  const bool is_exposed = !camera.tone_maps.empty() && camera.tone_maps.front().map.curve != ToneMap::kClamp;
  PathConversion conversion;
  if (is_exposed || !has_own_lights || camera.is_automatic) conversion.gain = 1;
  if (!is_exposed) conversion.indirect_clamp = kIndirectClamp;
  integrator.paths = {.roulette = true, .roulette_depth = kRouletteDepth, .conversion = conversion};
  integrator.max_depth = std::clamp(integrator.max_depth.value_or(scene.max_depth) + kAddedPathDepth,
                                    kLeastPathDepth, limits::kRayDepth);
  integrator.radiosity.reset();
  integrator.early_stop.reset();
  integrator.smooths_edges = false;
  camera.samples = std::max(camera.samples, kPathSamples);
}

}  // namespace

void convert_to_paths(Scene& scene) {
  const auto has_paths = [](const Camera& camera) { return camera.integrator.paths.has_value(); };
  const bool has_own_lights = !scene.lights.empty();
  // A scene that has paths, or lights that rays can hit, has its units settled already.
  const bool has_any_paths = std::ranges::any_of(scene.cameras, has_paths);
  if (!has_any_paths && std::ranges::none_of(scene.lights, can_be_hit)) {
    move_pi_into_lobes(scene);
    if (has_own_lights) lighten_dark_scene(scene);
  }
  replace_ambient_terms(scene);
  if (!has_any_paths) EmitterFinder(scene).run();
  for (Camera& camera : scene.cameras) {
    if (!has_paths(camera)) convert(camera, scene, has_own_lights);
    if (std::optional<PathRules>& rules = camera.integrator.paths)
      rules->importance = rules->next_event = rules->uses_mis = true;
  }
}

}  // namespace glint
