#include "tests/reference/textures.h"

#include <algorithm>
#include <numbers>

namespace glint::reference {
namespace {

using std::numbers::pi;

Vec3d lerp(Vec3d from, Vec3d to, double share) { return from * (1 - share) + to * share; }
double mean(Vec3d color) { return (color.x + color.y + color.z) / 3; }
double within(const ImageMap& map, double t) {
  return map.repeats ? t - std::floor(t) : std::clamp(t, 0.0, 1.0);
}

/// One level of an image.
struct Grid {
  const Bitmap& bitmap;
  const ImageMap& map;
  int level;
  int width = std::max(1, bitmap.width >> level);
  int height = std::max(1, bitmap.height >> level);

  [[nodiscard]] Vec3d texel(double x, double y) const {
    const auto cell = [&](double place, int cells) {
      const auto whole = static_cast<int>(std::floor(place));
      return map.repeats ? (whole + cells) % cells : std::clamp(whole, 0, cells - 1);
    };
    const Vec3d c =
        widen(bitmap[bitmap.level_starts[level] + cell(y, height) * width + cell(x, width)]) / 255;
    return Vec3d{std::pow(c.x, map.gamma), std::pow(c.y, map.gamma), std::pow(c.z, map.gamma)} *
           (255.0 * map.scale);
  }

  [[nodiscard]] Vec3d blended(double u, double v) const {
    const double shift = (std::pow(0.5, level) - 1) / 2;
    const double x = u * width + shift;
    const double y = v * height + shift;
    const auto row = [&](double at) { return lerp(texel(x, at), texel(x + 1, at), x - std::floor(x)); };
    return lerp(row(y), row(y + 1), y - std::floor(y));
  }
};

double perlin(Vec3d p) {
  constexpr std::array kShuffle{4, 10, 11, 15, 14, 5, 13, 1, 6, 9, 3, 7, 8, 2, 0, 12};
  constexpr auto kGradients = std::to_array<Vec3d>({{1, 1, 0},
                                                    {-1, 1, 0},
                                                    {1, -1, 0},
                                                    {-1, -1, 0},
                                                    {1, 0, 1},
                                                    {-1, 0, 1},
                                                    {1, 0, -1},
                                                    {-1, 0, -1},
                                                    {0, 1, 1},
                                                    {0, -1, 1},
                                                    {0, 1, -1},
                                                    {0, -1, -1},
                                                    {1, 1, 0},
                                                    {-1, 1, 0},
                                                    {0, -1, 1},
                                                    {0, -1, -1}});
  const auto f = [&](double n) { return kShuffle[std::abs(static_cast<int>(n)) % 16]; };
  const auto weight = [](double t) {
    return 1 - (6 * std::pow(t, 5) - 15 * std::pow(t, 4) + 10 * std::pow(t, 3));
  };
  double total = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3d node{std::floor(p.x) + (corner & 1), std::floor(p.y) + (corner >> 1 & 1),
                     std::floor(p.z) + (corner >> 2)};
    const Vec3d away = abs(p - node);
    total += weight(away.x) * weight(away.y) * weight(away.z) *
             dot(kGradients[f(node.x + f(node.y + f(node.z)))], p - node);
  }
  return total;
}

}  // namespace

Vec3d image_color(const Scene& scene, const ImageMap& map, double u, double v, double width_u,
                  double width_v) {
  const Bitmap& bitmap = scene.images[map.image];
  u = within(map, map.offset.u + map.stretch.u * u);
  v = within(map, map.offset.v + map.stretch.v * v);
  if (map.filter == ImageMap::kNearest)
    return Grid{bitmap, map, 0}.texel(u * bitmap.width, v * bitmap.height);
  if (map.filter == ImageMap::kBilinear) return Grid{bitmap, map, 0}.blended(u, v);
  const auto last = static_cast<int>(bitmap.level_starts.size() - 1);
  const double texels = std::max(width_u * bitmap.width, width_v * bitmap.height);
  const double level = texels > 1 ? std::min<double>(std::log2(texels), last) : 0;
  const auto finer = static_cast<int>(level);
  return lerp(Grid{bitmap, map, finer}.blended(u, v),
              Grid{bitmap, map, std::min(finer + 1, last)}.blended(u, v), level - finer);
}

Texturing::Texturing(const Scene& scene, const Ray& ray, const Hit& hit, Vec3d eye, double spread)
    : scene_(scene), point_(ray.at(hit.distance)), outward_(hit.normal), hit_(hit), u_(hit.u), v_(hit.v) {
  if (scene.objects[hit.object].mapping == kNone) return;
  const Mapping& mapping = scene.mappings[scene.objects[hit.object].mapping];
  if (mapping.kind == Mapping::kCorners) {
    map_triangle(hit);
  } else if (mapping.kind != Mapping::kNoCoordinates) {
    map_shape(mapping);
  }
  // How far u and v move when the ray is shifted by a pixel, each of two ways.
  const Transform basis{{dpdu_, dpdv_, ray.direction}};
  const Vec3d sideways = perpendicular(ray.direction) * (spread * (length(ray.origin - eye) + hit.distance));
  const Vec3d first = basis.inverse_point(sideways);
  const Vec3d second = basis.inverse_point(cross(sideways, ray.direction));
  width_u_ = std::hypot(first.x, second.x);
  width_v_ = std::hypot(first.y, second.y);

  if (mapping.space) space_ = mapping.space->transform();
  point_ = space_.inverse_point(point_);
  for (Vec3d* tangent : {&dpdu_, &dpdv_}) *tangent = Transform{space_.axes}.inverse_point(*tangent);
}

void Texturing::map_triangle(const Hit& hit) {
  const auto& [a, b, c] = hit.triangle < scene_.uvs.size() ? scene_.uvs[hit.triangle] : kPlainUvs;
  const Transform to_uv{{Vec3d{b.u - a.u, b.v - a.v, 0}, {c.u - a.u, c.v - a.v, 0}, {0, 0, 1}}};
  const Vec3d moved = to_uv.vector({hit.u, hit.v, 0});
  u_ = a.u + moved.x;
  v_ = a.v + moved.y;
  const Transform sides{{hit.side1, hit.side2, {}}};
  dpdu_ = sides.vector(to_uv.inverse_point({1, 0, 0}));
  dpdv_ = sides.vector(to_uv.inverse_point({0, 1, 0}));
}

void Texturing::map_shape(const Mapping& mapping) {
  const Transform shape = mapping.shape.transform();
  const Vec3d p = shape.inverse_point(point_);
  const double phi = std::atan2(p.z, p.x);
  const double theta = std::acos(std::clamp(p.y, -1.0, 1.0));
  const bool is_flat = mapping.kind == Mapping::kPlane;
  u_ = is_flat ? p.x : (pi - phi) / (2 * pi);
  dpdu_ = shape.vector(is_flat ? Vec3d{1, 0, 0} : Vec3d{p.z, 0, -p.x} * (2 * pi));
  if (mapping.kind == Mapping::kSphere) {
    v_ = theta / pi;
    dpdv_ = shape.vector(Vec3d{p.y * std::cos(phi), -std::sin(theta), p.y * std::sin(phi)} * pi);
  } else {
    v_ = is_flat ? p.z : -p.y;
    dpdv_ = is_flat ? shape.axes[2] : -shape.axes[1];
  }
}

Pigment Texturing::pigment_at(std::int32_t texture, Vec3d point) const {
  return std::visit([&](const auto& kind) { return this->pigment_of(kind, point); },
                    scene_.textures[texture]);
}

Pigment Texturing::pigment_of(const Checker& checker, Vec3d point) const {
  const Vec3d p = scene_.frames[checker.frame].transform().inverse_point(point);
  const auto whole = [&](double t) { return checker.toward_zero ? std::trunc(t) : std::floor(t); };
  return pigment_at(std::fmod(whole(p.x) + whole(p.y) + whole(p.z), 2) == 0 ? checker.even : checker.odd,
                    point);
}

Pigment Texturing::pigment_of(const Noise& noise, Vec3d point) {
  double total = 0;
  for (int k = 0; k < noise.octaves; ++k)
    total += perlin(point * noise.scale * std::pow(2, k)) / std::pow(2, k);
  return {narrow(all_axes(noise.folds ? std::abs(total) : (total + 1) / 2))};
}

Pigment Texturing::pigment_of(const CornerPigments& /*corners*/, Vec3d /*point*/) const {
  const auto& [a, b, c] = scene_.corner_pigments[hit_.triangle];
  return {narrow(widen(a.color) * (1 - hit_.u - hit_.v) + widen(b.color) * hit_.u + widen(c.color) * hit_.v)};
}

Pigment Texturing::pigment_of(const Blend& blend, Vec3d point) const {
  return {(pigment_at(blend.first, point).color + pigment_at(blend.second, point).color) / 2};
}

Pigment Texturing::pigment_of(const Masked& masked, Vec3d point) const {
  return {pigment_at(masked.texture, point).color, 0,
          1 - masked.opacity * pigment_at(masked.mask, point).color.x};
}

Pigment Texturing::pigment_of(const ImageMap& map, Vec3d /*point*/) const {
  if (is_zero(map.pole)) return {narrow(image_color(scene_, map, u_, v_, width_u_, width_v_))};
  const double phi = std::acos(std::clamp(-dot(outward_, widen(map.pole)), -1.0, 1.0));
  const double theta =
      std::acos(std::clamp(dot(widen(map.equator), outward_) / std::sin(phi), -1.0, 1.0)) / (2 * pi);
  const double u = dot(widen(cross(map.equator, map.pole)), outward_) > 0 ? theta : 1 - theta;
  return {narrow(image_color(scene_, map, u, 1 - phi / pi, 0, 0))};
}

Vec3d Texturing::bent(std::int32_t bump, Vec3d normal) const {
  const auto& [x, y, z] = space_.axes;
  const Vec3d local = unit(Vec3d{dot(x, normal), dot(y, normal), dot(z, normal)});
  const Vec3d result =
      space_.normal(std::visit([&](const auto& kind) { return perturb(kind, local); }, scene_.bumps[bump]));
  return std::isnormal(length(result)) ? unit(result) : normal;
}

Vec3d Texturing::perturb(const NormalMap& map, Vec3d normal) const {
  const Vec3d c = widen(pigment(map.texture).color) * 2 - all_axes(1.0);
  const auto direction = [](Vec3d tangent) {
    return std::isnormal(length(tangent)) ? unit(tangent) : Vec3d{};
  };
  return direction(dpdu_) * c.x + direction(dpdv_) * c.y + normal * c.z;
}

Vec3d Texturing::perturb(const ImageBump& bump, Vec3d normal) const {
  const Grid grid{scene_.images[bump.map.image], bump.map, 0};
  const double x = within(bump.map, u_) * grid.width;
  const double y = within(bump.map, v_) * grid.height;
  const double here = mean(grid.texel(x, y));
  const Vec3d result = cross(dpdv_ + normal * (mean(grid.texel(x, y + 1)) - here),
                             dpdu_ + normal * (mean(grid.texel(x + 1, y)) - here));
  return dot(result, normal) < 0 ? -result : result;
}

Vec3d Texturing::perturb(const SolidBump& bump, Vec3d normal) const {
  const auto slope = [&](Vec3d axis) {
    return mean(widen(pigment_at(bump.texture, point_ + axis * bump.step).color -
                      pigment(bump.texture).color)) /
           bump.step;
  };
  const Vec3d gradient = Vec3d{slope({1, 0, 0}), slope({0, 1, 0}), slope({0, 0, 1})} * bump.factor;
  return normal - (gradient - normal * dot(gradient, normal));
}

}  // namespace glint::reference
