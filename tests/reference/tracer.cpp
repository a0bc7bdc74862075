#include "tests/reference/tracer.h"

#include <algorithm>
#include <numbers>
#include <stdexcept>

#include "tests/reference/intersect.h"
#include "tests/reference/textures.h"

namespace glint::reference {
namespace {

using std::numbers::pi;

/// A ray's history.
struct Path {
  Vec3d weight = all_axes(1.0);
  int bounces = 0;
  bool from_camera = true;
  RayType ray_type = kCameraRays;
  Vec3d sky{};                       ///< What the camera ray sees if it misses.
  std::vector<std::int32_t> inside;  ///< Innermost last.
};

struct Surface {
  const Material& material;
  Vec3d point;
  Vec3d normal;  ///< Toward the ray.
  Vec3d offset;  ///< Toward the ray, too.
  Pigment pigment;
  Highlight blinn;
  bool from_inside;
};

Vec3d transmittance_of(const Pigment& pigment) {
  return widen(pigment.color) * pigment.filter + all_axes<double>(pigment.transmit);
}

double to_srgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

Vec3d toward(Vec3d normal, const Ray& ray) { return dot(normal, ray.direction) > 0 ? -normal : normal; }
Vec3d mirrored(Vec3d direction, Vec3d normal) { return direction - normal * (2 * dot(direction, normal)); }

/// Nothing past the critical angle.
std::optional<Vec3d> bent(Vec3d direction, Vec3d normal, double from_index, double to_index) {
  const Vec3d sideways = (direction - normal * dot(direction, normal)) * (from_index / to_index);
  if (length(sideways) > 1) return std::nullopt;
  return sideways - normal * std::sqrt(1 - dot(sideways, sideways));
}

double glass_reflectance(double n1, double n2, double cos1, double cos2) {
  return (std::pow((n2 * cos1 - n1 * cos2) / (n2 * cos1 + n1 * cos2), 2) +
          std::pow((n1 * cos1 - n2 * cos2) / (n1 * cos1 + n2 * cos2), 2)) /
         2;
}

double metal_reflectance(double n, double k, double c) {
  const double e = n * n + k * k;
  return ((e - 2 * n * c + c * c) / (e + 2 * n * c + c * c) +
          (e * c * c - 2 * n * c + 1) / (e * c * c + 2 * n * c + 1)) /
         2;
}

Vec3d highlight_of(const Highlight& highlight, double cosine) {
  return widen(highlight.color) * std::pow(std::max(cosine, 0.0), highlight.exponent);
}

double tint_kept(double cosine) {
  return 1 -
         std::clamp(0.014567225 / std::pow(std::acos(cosine) / (pi / 2) - 1.12, 2) - 0.011612903, 0.0, 1.0);
}

/// For a ray that goes from the index n1 to n2.
Vec3d mirror_share(const Ray& ray, const Surface& surface, double n1, double n2) {
  const Optics& optics = surface.material.optics;
  const double cosine = std::abs(dot(ray.direction, surface.normal));
  double grazing =
      optics.fresnel_term.kind == Fresnel::kFalloff ? std::pow(1 - cosine, optics.fresnel_term.falloff) : 1;
  if (const auto onward = bent(ray.direction, toward(surface.normal, ray), n1, n2);
      onward && optics.fresnel_term.kind == Fresnel::kFresnel)
    grazing = glass_reflectance(n1, n2, cosine, std::abs(dot(*onward, surface.normal)));
  const double tinted = optics.fresnel_term.metallic * tint_kept(cosine);
  return (widen(optics.mirror) * grazing + widen(optics.fresnel_term.head_on) * (1 - grazing)) *
         (widen(surface.pigment.color) * tinted + all_axes(1 - tinted));
}

struct Arrival {
  Vec3d from, irradiance;
};

Arrival arrival(const PointLight& light, Vec3d point) {
  const Vec3d offset = widen(light.position) - point;
  return {widen(light.position), widen(light.intensity) / (light.fades ? dot(offset, offset) : 1)};
}

double eased(double share) {
  share = std::clamp(share, 0.0, 1.0);
  return 3 * share * share - 2 * share * share * share;
}

Arrival arrival(const SpotLight& light, Vec3d point) {
  const double cosine = dot(unit(point - widen(light.position)), widen(light.direction));
  const double share =
      std::clamp((cosine - light.outer_cosine) / (light.inner_cosine - light.outer_cosine), 0.0, 1.0);
  const double strength =
      light.tightness ? eased(share) * std::pow(std::max(cosine, 0.0), *light.tightness) : std::pow(share, 4);
  return arrival(PointLight{light.position, light.intensity * static_cast<float>(strength), light.fades},
                 point);
}

Arrival arrival(const DirectionalLight& light, Vec3d point) {
  if (!light.source) return {point + widen(light.to_light) * 1e9, widen(light.irradiance)};
  const Vec3d from = point + widen(light.to_light) * dot(widen(*light.source) - point, widen(light.to_light));
  if (!light.cylinder) return {from, widen(light.irradiance)};
  const auto& [inner, outer, tightness] = *light.cylinder;
  const double left = std::max(outer - length(from - widen(*light.source)), 0.0);
  return {from,
          widen(light.irradiance) * (eased(left / (outer - inner)) * std::pow(left / outer, tightness))};
}

/// Only for a light that is tiny. sampling_test.cpp integrates over larger ones.
Arrival arrival(const AreaLight& light, Vec3d point) {
  const double cosine = std::abs(dot(unit(point - widen(light.corner)), widen(light.normal)));
  return arrival(PointLight{light.corner, light.intensity * static_cast<float>(cosine), true}, point);
}

template <VisibleLight Kind>
Arrival arrival(const Kind& /*light*/, Vec3d /*point*/) {
  throw std::logic_error("the reference draws no random numbers: see density_test.cpp");
}

class Tracer {
 public:
  Tracer(const Scene& scene, const RenderOptions& options) : scene_(scene), options_(options) {}

  /// Already scaled by the path's weight.
  [[nodiscard]] Vec3d trace(const Ray& ray, Path path) const {
    const std::optional<Hit> hit = nearest_hit(scene_, ray, options_.cull, path.ray_type);
    if (!hit) return path.weight * (path.from_camera ? path.sky : widen(scene_.secondary_background));
    const Surface surface = surface_at(ray, *hit);
    const Material& material = surface.material;
    if (options_.quick) {
      return widen(surface.pigment.color) * (-255 * dot(surface.normal, ray.direction));
    }
    if (material.optics.kind == Optics::kDielectric && surface.from_inside) {
      const Vec3d loss = widen(material.optics.absorption) * -hit->distance;
      path.weight = path.weight * Vec3d{std::exp(loss.x), std::exp(loss.y), std::exp(loss.z)};
      return scattered(ray, *hit, surface, path);
    }
    Vec3d color = widen(material.reflectance.ambient * scene_.ambient_light);
    if (scene_.conventions.pigments_tint_ambient) color = color * body_color(surface.pigment);
    color = color + widen(material.reflectance.emission) * body_color(surface.pigment);
    for (const Light& light : scene_.lights) color = color + direct(ray, surface, light);
    return path.weight * color + scattered(ray, *hit, surface, path);
  }

 private:
  [[nodiscard]] Surface surface_at(const Ray& ray, const Hit& hit) const {
    const Vec3d point = ray.at(hit.distance);
    const Material& material = scene_.materials[scene_.objects[hit.object].material];
    const bool from_inside = dot(hit.normal, ray.direction) > 0;
    const Camera& camera = scene_.cameras.front();
    const Texturing texturing(
        scene_, ray, hit, camera.position,
        std::max(camera.plane_width / camera.width, camera.plane_height / camera.height) / camera.distance);
    Vec3d normal = scene_.conventions.smooth_normals_decide_sides
                       ? toward(hit.smooth_normal, ray) * (from_inside ? -1 : 1)
                       : hit.smooth_normal;
    if (material.bump != kNone && scene_.objects[hit.object].mapping != kNone)
      normal = texturing.bent(material.bump, normal);
    Highlight blinn = material.reflectance.blinn;
    if (material.highlight_texture != kNone)
      blinn.color = texturing.pigment(material.highlight_texture).color;
    return {material,
            point,
            from_inside ? -normal : normal,
            toward(hit.normal, ray) * scene_.epsilon,
            material.texture == kNone ? material.pigment : texturing.pigment(material.texture),
            blinn,
            from_inside};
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

  [[nodiscard]] Vec3d direct(const Ray& ray, const Surface& surface, const Light& source) const {
    Arrival light = std::visit([&](const auto& kind) { return arrival(kind, surface.point); }, source.kind);
    if (source.fading)
      light.irradiance =
          light.irradiance * (2 / (1 + std::pow(length(light.from - surface.point) / source.fading->distance,
                                                source.fading->power)));
    const Reflectance& material = surface.material.reflectance;
    const Vec3d to_light = unit(light.from - surface.point);
    const double cosine = dot(surface.normal, to_light);
    if (cosine <= 0) return {};

    const auto [kept, highlight] =
        brdf_terms(material.brdf, surface.blinn, surface.normal, -ray.direction, to_light);
    const Vec3d specular =
        highlight * cosine +
        highlight_of(material.phong, dot(mirrored(ray.direction, surface.normal), to_light));
    const Vec3d tint =
        (widen(surface.pigment.color) - all_axes(1.0)) * (material.metallic * tint_kept(cosine));
    const Vec3d diffuse =
        body_color(surface.pigment) * (material.diffuse * kept * std::pow(cosine, material.brilliance));
    if (source.is_shadowless) return diffuse * light.irradiance;
    return (diffuse + specular * (all_axes(1.0) + tint)) * light.irradiance *
           transmittance(leave(surface, to_light).origin, light.from);
  }

  [[nodiscard]] Vec3d transmittance(Vec3d from, Vec3d to) const {
    const Ray ray{from, unit(to - from)};
    const std::optional<Hit> hit = nearest_hit(scene_, ray, false, kShadowRays);
    const double margin = scene_.conventions.surfaces_hide_their_lights ? 1e-6 : -1e-6;
    if (!hit || hit->distance > length(to - from) + margin) return all_axes(1.0);
    const Surface surface = surface_at(ray, *hit);
    const Vec3d share = transmittance_of(surface.pigment);
    return is_zero(share) ? Vec3d{} : share * transmittance(surface.point - surface.offset, to);
  }

  [[nodiscard]] Vec3d follow(const Ray& ray, Path path, Vec3d share, int bounces) const {
    path.weight = path.weight * share;
    path.bounces += bounces;
    path.from_camera = false;
    const double strength = largest(abs(path.weight));
    return path.bounces > options_.max_depth.value_or(scene_.max_depth) ||
                   strength < options_.min_weight.value_or(scene_.min_weight) || strength == 0
               ? Vec3d{}
               : trace(ray, path);
  }

  [[nodiscard]] double index_of(const Path& path) const {
    return path.inside.empty() ? 1 : scene_.solid_indices[path.inside.back()];
  }

  [[nodiscard]] Vec3d scattered(const Ray& ray, const Hit& hit, const Surface& surface,
                                const Path& path) const {
    const Optics& material = surface.material.optics;
    const double cosine = std::abs(dot(ray.direction, surface.normal));
    const auto reflected = [&](Vec3d share) {
      Path mirrored_path = path;
      mirrored_path.ray_type = kReflectedRays;
      return follow(leave(surface, mirrored(ray.direction, surface.normal)), mirrored_path, share, 1);
    };
    const bool is_solid_part = material.kind == Optics::kFilter && is_zero(transmittance_of(surface.pigment));
    if (material.kind == Optics::kOpaque || is_solid_part)
      return reflected(mirror_share(ray, surface, 1, material.refraction_index));
    if (material.kind == Optics::kConductor) {
      return reflected(widen(material.mirror) *
                       metal_reflectance(material.refraction_index, material.absorption_index, cosine));
    }

    Path beyond = path;
    double n1 = surface.from_inside ? material.refraction_index : 1;
    double n2 = surface.from_inside ? 1 : material.refraction_index;
    if (material.kind == Optics::kFilter) {
      const std::int32_t solid = scene_.objects[hit.object].solid;
      if (std::erase(beyond.inside, solid) == 0) beyond.inside.push_back(solid);
      n1 = index_of(path);
      n2 = index_of(beyond);
    }
    const std::optional<Vec3d> onward = bent(ray.direction, toward(surface.normal, ray), n1, n2);
    if (!onward) return reflected(all_axes<double>(material.refraction));
    const Ray refracted = leave(surface, *onward, true);
    if (material.kind == Optics::kFilter) {
      const bool is_stopped = scene_.conventions.filters_stop_last_ray &&
                              path.bounces >= options_.max_depth.value_or(scene_.max_depth);
      return reflected(mirror_share(ray, surface, n1, n2)) +
             follow(refracted, beyond,
                    is_stopped ? Vec3d{} : transmittance_of(surface.pigment) * material.refraction,
                    n1 == n2 ? 0 : 1);
    }
    const double far_cosine = std::abs(dot(*onward, surface.normal));
    const double head_on = glass_reflectance(n1, n2, 1, 1);
    const double share =
        material.uses_schlick != 0
            ? head_on + (1 - head_on) * std::pow(1 - (surface.from_inside ? far_cosine : cosine), 5)
            : glass_reflectance(n1, n2, cosine, far_cosine);
    return reflected(all_axes(share)) + follow(refracted, beyond, all_axes(1 - share), 1);
  }

  const Scene& scene_;
  const RenderOptions& options_;
};

}  // namespace

BrdfTerms brdf_terms(const Brdf& brdf, const Highlight& highlight, Vec3d normal, Vec3d to_eye,
                     Vec3d to_light) {
  const Vec3d halfway = unit(to_eye + to_light);
  const double cosine = dot(normal, to_light);
  const Vec3d blinn = highlight_of(highlight, dot(normal, halfway)) * brdf.scale;
  const Vec3d phong = highlight_of(highlight, dot(mirrored(-to_eye, normal), to_light)) * brdf.scale;
  if (brdf.kind == Brdf::kOriginalBlinn) return {1, blinn / cosine};
  if (brdf.kind == Brdf::kOriginalPhong) return {1, phong / cosine};
  if (brdf.kind == Brdf::kModifiedBlinn) return {1, blinn};
  if (brdf.kind == Brdf::kModifiedPhong) return {1, phong};
  const double fresnel =
      metal_reflectance(brdf.refraction_index, brdf.absorption_index, dot(to_eye, halfway));
  const double facing = dot(normal, to_eye);
  const double unmasked =
      std::min(1.0, 2 * dot(normal, halfway) * std::min(facing, cosine) / dot(to_eye, halfway));
  return {1 - brdf.diffuse_loss * fresnel,
          facing > 0 ? blinn * (fresnel * unmasked / (cosine * facing)) : Vec3d{}};
}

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
        const Ray ray = camera.is_orthographic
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
