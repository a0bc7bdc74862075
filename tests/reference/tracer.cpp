#include "tests/reference/tracer.h"

#include <algorithm>
#include <numbers>

#include "tests/reference/intersect.h"

namespace glint::reference {
namespace {

using std::numbers::pi;

/// A ray's history.
struct Path {
  Vec3d weight = all_axes(1.0);
  int bounces = 0;
  bool from_camera = true;
  std::vector<std::int32_t> inside;  ///< Innermost last.
};

struct Surface {
  const Material& material;
  Vec3d point;
  Vec3d normal;  ///< Toward the ray.
  Vec3d lift;
  Vec3d texel;
  bool from_inside;
};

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

Vec3d glint_of(const Highlight& highlight, double cosine) {
  return widen(highlight.color) * std::pow(std::max(cosine, 0.0), highlight.exponent);
}

class Tracer {
 public:
  Tracer(const Scene& scene, const RenderOptions& options) : scene_(scene), options_(options) {}

  /// Already scaled by the path's weight.
  [[nodiscard]] Vec3d trace(const Ray& ray, Path path) const {
    const std::optional<Hit> hit = nearest_hit(scene_, ray, options_.cull);
    if (!hit) return path.weight * widen(path.from_camera ? scene_.background : scene_.secondary_background);
    const Surface surface = surface_at(ray, *hit);
    const Material& material = surface.material;
    if (options_.quick) {
      return widen(material.pigment) * surface.texel * (-255 * dot(surface.normal, ray.direction));
    }
    if (material.optics == Optics::kDielectric && surface.from_inside) {
      const Vec3d loss = widen(material.absorption) * -hit->distance;
      path.weight = path.weight * Vec3d{std::exp(loss.x), std::exp(loss.y), std::exp(loss.z)};
      return scattered(ray, *hit, surface, path);
    }
    Vec3d color = widen(material.ambient * scene_.ambient_light);
    for (const Light& light : scene_.lights) color = color + direct(ray, surface, light);
    return path.weight * color + scattered(ray, *hit, surface, path);
  }

 private:
  [[nodiscard]] Surface surface_at(const Ray& ray, const Hit& hit) const {
    const Vec3d point = ray.at(hit.distance);
    const Material* material = &scene_.materials[scene_.objects[hit.object].material];
    while (material->checker.frame != kNone) {
      const Frame& frame = scene_.frames[material->checker.frame];
      const Vec3d p = into_frame(frame, point - widen(frame.origin));
      const bool is_even = std::fmod(std::floor(p.x) + std::floor(p.y) + std::floor(p.z), 2) == 0;
      material = &scene_.materials[is_even ? material->checker.even : material->checker.odd];
    }
    return {*material,
            point,
            dot(hit.normal, ray.direction) > 0 ? -hit.smooth_normal : hit.smooth_normal,
            toward(hit.normal, ray) * scene_.epsilon,
            texel(material->image, hit),
            dot(hit.normal, ray.direction) > 0};
  }

  [[nodiscard]] Vec3d texel(const ImageMap& image, Hit hit) const {
    if (image.texture == kNone) return all_axes(1.0);
    if (!is_zero(image.pole)) {
      const double phi = std::acos(std::clamp(-dot(hit.normal, widen(image.pole)), -1.0, 1.0));
      const double theta =
          std::acos(std::clamp(dot(widen(image.equator), hit.normal) / std::sin(phi), -1.0, 1.0)) / (2 * pi);
      hit.u = dot(widen(cross(image.equator, image.pole)), hit.normal) > 0 ? theta : 1 - theta;
      hit.v = 1 - phi / pi;
    }
    const Texture& texture = scene_.textures[image.texture];
    const auto cell = [](double share, int cells) {
      return std::min(static_cast<int>(share * cells), cells - 1);
    };
    const int value =
        texture.texels[cell(hit.v, texture.height) * texture.width + cell(hit.u, texture.width)];
    return Vec3d{static_cast<double>(value & 255), static_cast<double>(value >> 8 & 255),
                 static_cast<double>(value >> 16)} /
           255;
  }

  [[nodiscard]] Vec3d direct(const Ray& ray, const Surface& surface, const Light& light) const {
    const Material& material = surface.material;
    const Vec3d offset = widen(light.position) - surface.point;
    const Vec3d to_light = unit(offset);
    const double cosine = dot(surface.normal, to_light);
    if (cosine <= 0) return {};
    const double grazing =
        std::clamp(0.014567225 / std::pow(std::acos(cosine) / (pi / 2) - 1.12, 2) - 0.011612903, 0.0, 1.0);
    const Vec3d specular = glint_of(material.blinn, dot(surface.normal, unit(to_light - ray.direction))) +
                           glint_of(material.phong, dot(mirrored(ray.direction, surface.normal), to_light));
    const Vec3d reflectance = widen(material.diffuse) * surface.texel * cosine +
                              specular * (all_axes(1.0) + widen(material.metal_tint) * (1 - grazing));
    return reflectance * widen(light.intensity) *
           passage(surface.point + surface.lift, widen(light.position)) /
           (light.fades ? dot(offset, offset) : 1);
  }

  [[nodiscard]] Vec3d passage(Vec3d from, Vec3d to) const {
    const Ray ray{from, unit(to - from)};
    const std::optional<Hit> hit = nearest_hit(scene_, ray);
    if (!hit || hit->distance > length(to - from)) return all_axes(1.0);
    const Surface surface = surface_at(ray, *hit);
    return is_zero(surface.material.passage)
               ? Vec3d{}
               : widen(surface.material.passage) * passage(surface.point - surface.lift, to);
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
    const Material& material = surface.material;
    const double cosine = std::abs(dot(ray.direction, surface.normal));
    const auto reflected = [&](Vec3d share) {
      return follow({surface.point + surface.lift, mirrored(ray.direction, surface.normal)}, path, share, 1);
    };
    if (material.optics == Optics::kOpaque) return reflected(widen(material.mirror));
    if (material.optics == Optics::kConductor) {
      return reflected(widen(material.mirror) *
                       metal_reflectance(material.refraction_index, material.absorption_index, cosine));
    }

    Path beyond = path;
    double n1 = surface.from_inside ? material.refraction_index : 1;
    double n2 = surface.from_inside ? 1 : material.refraction_index;
    if (material.optics == Optics::kFilter) {
      const std::int32_t solid = scene_.objects[hit.object].solid;
      if (std::erase(beyond.inside, solid) == 0) beyond.inside.push_back(solid);
      n1 = index_of(path);
      n2 = index_of(beyond);
    }
    const std::optional<Vec3d> onward = bent(ray.direction, toward(surface.normal, ray), n1, n2);
    if (!onward) return reflected(all_axes(1.0));
    const Ray refracted{surface.point - surface.lift, *onward};
    if (material.optics == Optics::kFilter) {
      return reflected(widen(material.mirror)) +
             follow(refracted, beyond, widen(material.passage), n1 == n2 ? 0 : 1);
    }
    const double share = glass_reflectance(n1, n2, cosine, std::abs(dot(*onward, surface.normal)));
    return reflected(all_axes(share)) + follow(refracted, beyond, all_axes(1 - share), 1);
  }

  const Scene& scene_;
  const RenderOptions& options_;
};

}  // namespace

Picture render(const Scene& scene, const RenderOptions& options) {
  const Camera& camera = scene.cameras.front();
  Picture picture = Picture::blank(camera.width, camera.height);
  for (int y = 0; y < camera.height; ++y) {
    for (int x = 0; x < camera.width; ++x) {
      const double across = camera.shift_x + ((x + 0.5) / camera.width - 0.5) * camera.plane_width;
      const double up = camera.shift_y + (0.5 - (y + 0.5) / camera.height) * camera.plane_height;
      Vec3d color = Tracer(scene, options)
                        .trace({camera.position, unit(camera.forward * camera.distance +
                                                      camera.right * across + camera.up * up)},
                               {});
      if (options.keep_hue && largest(color) > 255) color = color * (255 / largest(color));
      for (int i = 0; i < 3; ++i) {
        picture.bytes[picture.offset(x, y) + i] =
            static_cast<std::uint8_t>(std::lround(std::clamp(color[i], 0.0, 255.0)));
      }
    }
  }
  return picture;
}

}  // namespace glint::reference
