#include "tests/reference/tracer.h"

#include <algorithm>

#include "tests/reference/lights.h"
#include "tests/reference/media.h"
#include "tests/reference/surface.h"
#include "tests/reference/textures.h"

namespace glint::reference {
namespace {

/// A ray's history.
struct Path {
  Vec3d throughput = all_axes(1.0);
  double cutoff_factor = 1;
  int bounces = 0;
  bool from_camera = true;
  RayType ray_type = kCameraRays;
  Vec3d sky{};                       ///< What the camera ray sees if it misses.
  std::vector<std::int32_t> inside;  ///< Innermost last.
};

double to_srgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

class Tracer {
 public:
  Tracer(const Scene& scene, const RenderOptions& options)
      : scene_(scene), options_(options), max_depth_(options.max_depth.value_or(scene.max_depth)) {}

  /// Already scaled by the path's throughput.
  [[nodiscard]] Vec3d trace(const Ray& ray, Path path) const {
    const std::optional<Hit> hit = nearest_hit(scene_, ray, options_.cull, path.ray_type);
    const Vec3d haze = options_.quick ? Vec3d{} : cross_atmosphere(ray, hit ? hit->distance : 2e10, path);
    return haze + (hit ? shade(ray, *hit, path) : path.throughput * background(ray, path));
  }

 private:
  /// Dims the path, and returns the air's own light.
  Vec3d cross_atmosphere(const Ray& ray, double distance, Path& path) const {
    const auto is_hollow = [&](std::int32_t solid) { return scene_.solid_is_hollow[solid] != 0; };
    if (scene_.atmosphere.empty() || !std::ranges::all_of(path.inside, is_hollow)) return {};
    const Vec3d before = path.throughput;
    Vec3d light{};
    for (const Medium& medium : scene_.atmosphere) {
      const Vec3d kept = transmittance_of(medium, ray, distance);
      light = light + widen(medium.inscatter) * (all_axes(1.0) - kept);
      path.throughput = path.throughput * kept * widen(medium.tint);
    }
    return before * light;
  }

  [[nodiscard]] Vec3d background(const Ray& ray, const Path& path) const {
    if (!scene_.sky) return path.from_camera ? path.sky : widen(scene_.secondary_background);
    Vec3d shown{};
    Vec3d through = all_axes(1.0);
    for (const std::int32_t texture : scene_.sky->textures) {
      const Pigment layer = Texturing(scene_, ray.direction).pigment(texture);
      shown = shown + widen(layer.color) * through * (1.0 - layer.filter - layer.transmit);
      through = through * transmittance_of(layer);
    }
    return shown * widen(scene_.sky->emission) * 255.0 + through * widen(scene_.background);
  }

  [[nodiscard]] Vec3d inside_of(const Material& material, const Ray& ray, double distance) const {
    if (material.medium == kNone) return all_axes(1.0);
    const Medium& medium = scene_.media[material.medium];
    return transmittance_of(medium, ray, distance) * widen(medium.tint);
  }

  [[nodiscard]] double index_of(const Path& path) const {
    return path.inside.empty() ? 1 : scene_.solid_indices[path.inside.back()];
  }

  [[nodiscard]] Vec3d shade(const Ray& ray, const Hit& hit, Path path) const {
    const Object& object = scene_.objects[hit.object];
    const Material& material = scene_.materials[object.material];
    const TransmissionLobe& glass = material.bsdf.transmission;
    const bool is_in_closed_glass = glass.is_used() && glass.nests == 0 && dot(hit.normal, ray.direction) > 0;
    if (is_in_closed_glass) path.throughput = path.throughput * inside_of(material, ray, hit.distance);
    Path beyond = path;
    const bool leaves = glass.nests != 0 && std::erase(beyond.inside, object.solid) > 0;
    if (glass.nests != 0 && !leaves) beyond.inside.push_back(object.solid);
    const double n1 = glass.nests != 0 ? index_of(path) : (is_in_closed_glass ? glass.eta : 1);
    const double n2 = glass.nests != 0 ? index_of(beyond) : (is_in_closed_glass ? 1 : glass.eta);

    const Surface surface = surface_at(scene_, ray, hit, n1, n2);
    if (options_.quick)
      return widen(surface.layers[0].material.pigment.color) * (-255 * dot(surface.normal, ray.direction));
    Vec3d color{};
    for (const Layer& layer : surface.layers)
      color = color + (is_in_closed_glass ? Vec3d{}
                                          : path.throughput * layer.weight * lit(ray, surface, layer, path));
    if (!glass.is_used() || is_zero(surface.transmittance)) return color + mirrors(ray, surface, path);

    const Vec3d weight = (leaves ? inside_of(material, ray, hit.distance) : all_axes(1.0)) * glass.weight;
    const std::optional<Vec3d> onward = refracted(ray.direction, toward(surface.normal, ray), n1, n2);
    if (!onward && scene_.conventions.total_reflections_weigh_less)
      path.cutoff_factor *= largest(abs(surface.transmittance));
    if (!onward) return color + reflect(ray, surface, surface.normal, path, weight);
    color = color + mirrors(ray, surface, path);
    if (scene_.conventions.filters_stop_last_ray && path.bounces >= max_depth_) return color;
    return color + follow(leave(surface, *onward, true), beyond, surface.transmittance * weight,
                          glass.nests != 0 && n1 == n2 ? 0 : 1);
  }

  /// `through` says which side a ray leaves on, unless its direction does.
  [[nodiscard]] Ray leave(const Surface& surface, Vec3d direction, bool through = false) const {
    if (scene_.conventions.smooth_normals_decide_sides && !scene_.normals.empty())
      through = dot(direction, surface.offset) < 0;
    return {surface.point + (through ? -surface.offset : surface.offset), direction};
  }

  [[nodiscard]] Vec3d body_color(const Pigment& pigment) const {
    const double filtered =
        pigment.filter * (scene_.conventions.dark_filters_stay_opaque ? largest(pigment.color) : 1);
    return widen(pigment.color) * (1 - filtered - pigment.transmit);
  }

  /// A layer's ambient term, emission and direct light.
  [[nodiscard]] Vec3d lit(const Ray& ray, const Surface& surface, const Layer& layer,
                          const Path& path) const {
    const Material& material = layer.material;
    const Colors colors{widen(material.pigment.color), body_color(material.pigment)};
    Vec3d color = widen(material.ambient * scene_.ambient_light);
    if (scene_.conventions.pigments_tint_ambient) color = color * colors.body;
    color = color + widen(material.emission) * colors.body;
    for (const Light& source : scene_.lights) {
      const auto [from, irradiance] = arrival_of(source, surface.point);
      const Directions at{layer.normal, -ray.direction, unit(from - surface.point)};
      if (dot(at.normal, at.to_light) <= 0) continue;
      const Vec3d arriving =
          source.is_shadowless
              ? irradiance
              : irradiance * transmittance(leave(surface, at.to_light).origin, from, path.inside);
      if (source.is_matt) {
        color = color + value_of(material.bsdf.diffuse, colors, at) * arriving;
        continue;
      }
      for_each_smooth_lobe(material.bsdf,
                           [&](const auto& lobe) { color = color + value_of(lobe, colors, at) * arriving; });
    }
    return color;
  }

  [[nodiscard]] Vec3d transmittance(Vec3d from, Vec3d to, std::vector<std::int32_t> inside) const {
    const Ray ray{from, unit(to - from)};
    const std::optional<Hit> hit = nearest_hit(scene_, ray, false, kShadowRays);
    const double margin = scene_.conventions.surfaces_hide_their_lights ? 1e-6 : -1e-6;
    if (!hit || hit->distance > length(to - from) + margin) return all_axes(1.0);
    const Material& material = scene_.materials[scene_.objects[hit->object].material];
    if (material.bsdf.transmission.passes_shadow_rays == 0) return {};
    const Surface surface = surface_at(scene_, ray, *hit);
    Vec3d share = surface.tint;
    const std::int32_t solid = scene_.objects[hit->object].solid;
    const bool leaves = std::erase(inside, solid) > 0;
    if (!leaves && solid != kNone) inside.push_back(solid);
    if (leaves && material.medium != kNone && scene_.media[material.medium].dims_shadow_rays)
      share = share * inside_of(material, ray, hit->distance);
    if (const double caustics = material.bsdf.transmission.caustics; caustics != 0)
      share = share * (1 + std::pow(std::abs(dot(hit->normal, ray.direction)), caustics));
    return is_zero(share) ? Vec3d{} : share * transmittance(surface.point - surface.offset, to, inside);
  }

  [[nodiscard]] Vec3d follow(const Ray& ray, Path path, Vec3d share, int bounces) const {
    path.throughput = path.throughput * share;
    path.bounces += bounces;
    path.from_camera = false;
    const double strength = largest(abs(path.throughput)) * path.cutoff_factor;
    const bool is_faint = strength < options_.min_weight.value_or(scene_.min_weight) || strength == 0;
    return path.bounces > max_depth_ || is_faint ? Vec3d{} : trace(ray, path);
  }

  [[nodiscard]] Vec3d reflect(const Ray& ray, const Surface& surface, Vec3d normal, Path path,
                              Vec3d share) const {
    path.ray_type = kReflectedRays;
    return follow(leave(surface, mirrored(ray.direction, normal)), path, share, 1);
  }

  [[nodiscard]] Vec3d mirrors(const Ray& ray, const Surface& surface, const Path& path) const {
    Vec3d color{};
    for (const Layer& layer : surface.layers) {
      const Vec3d found = reflect(ray, surface, layer.normal, path, layer.mirror);
      const Vec3d white = path.throughput * layer.mirror * 255.0;
      const double power = layer.material.bsdf.reflection.power;
      const auto raised = [&](int i) {
        return power == 1 || found[i] == 0 ? found[i] : white[i] * std::pow(found[i] / white[i], power);
      };
      color = color + Vec3d{raised(0), raised(1), raised(2)};
    }
    return color;
  }

  const Scene& scene_;
  const RenderOptions& options_;
  int max_depth_;
};

}  // namespace

Picture render(const Scene& scene, const RenderOptions& options) {
  const Camera& camera = scene.cameras.front();
  Picture picture = Picture::blank(camera.width, camera.height);
  const Tracer tracer(scene, options);
  Path start{.inside = solids_around(scene, camera.position)};
  const auto side = static_cast<int>(std::sqrt(camera.samples));
  for (int y = 0; y < camera.height; ++y) {
    for (int x = 0; x < camera.width; ++x) {
      start.sky = scene.backdrop
                      ? image_color(scene, *scene.backdrop, (x + 1e-9) / camera.width,
                                    (y + 1e-9) / camera.height, 1.0 / camera.width, 1.0 / camera.height)
                      : widen(scene.background);
      Vec3d color{};
      for (int sample = 0; sample < camera.samples; ++sample) {
        const auto [row, column] = std::div(sample, side);
        const double across =
            camera.shift_x + ((x + (column + 0.5) / side) / camera.width - 0.5) * camera.plane_width;
        const double up =
            camera.shift_y + (0.5 - (y + (row + 0.5) / side) / camera.height) * camera.plane_height;
        const Vec3d direction =
            unit(camera.forward * camera.distance + camera.right * across + camera.up * up);
        const Ray ray = is_orthographic(camera.projection)
                            ? Ray{camera.position + camera.right * across + camera.up * up, camera.forward}
                            : Ray{camera.position, direction};
        color = color + tracer.trace(ray, start) / camera.samples;
      }
      if (options.keep_hue && largest(color) > 255) color = color * (255 / largest(color));
      for (int i = 0; i < 3; ++i) {
        const double level = std::clamp(color[i] / 255, 0.0, 1.0);
        picture.bytes[picture.offset(x, y) + i] = static_cast<std::uint8_t>(
            std::lround(255 * (scene.gamma ? to_srgb(std::pow(level, *scene.gamma)) : level)));
      }
    }
  }
  return picture;
}

}  // namespace glint::reference
