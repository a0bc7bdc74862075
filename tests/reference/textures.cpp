#include "tests/reference/textures.h"
#include "tests/reference/iterative.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <stdexcept>

namespace glint::reference {
namespace {

using std::numbers::pi;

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

Vec3d moved(const Warps& warps, Vec3d point) {
  for (const Warp& warp : warps) point = std::get<Frame>(warp).transform().inverse_point(point);
  return point;
}

/// The weights of the stops, which fall linearly from each one's place to its neighbours'.
template <typename Value>
std::vector<Stop<Value>> weighted(std::vector<Stop<Value>> stops, double value) {
  const auto above = std::ranges::find_if(stops, [&](const Stop<Value>& stop) { return stop.at >= value; });
  if (above == stops.begin() || above == stops.end())
    return {{1, (above == stops.end() ? stops.back() : *above).value}};
  const auto share = static_cast<float>((value - above[-1].at) / (above->at - above[-1].at));
  return {{1 - share, above[-1].value}, {share, above->value}};
}

void add(Pigment& total, const Pigment& part, float weight) {
  total = {total.color + part.color * weight, total.filter + part.filter * weight,
           total.transmit + part.transmit * weight};
}

}  // namespace

Texturing::Texturing(const Scene& scene, const Ray& ray, const Hit& hit)
    : scene_(scene), point_(ray.at(hit.distance)), outward_(hit.normal), hit_(hit), u_(hit.u), v_(hit.v) {
  if (scene.objects[hit.object].mapping == kNone) return;
  const Mapping& mapping = scene.mappings[scene.objects[hit.object].mapping];
  if (mapping.kind == Mapping::kUnmapped) return;
  if (mapping.kind == Mapping::kCorners) {
    map_triangle(hit);
  } else if (mapping.kind != Mapping::kNoCoordinates) {
    map_shape(mapping);
  }
  const Camera& camera = scene.cameras.front();
  const Vec3d eye = camera.position;
  const double spread =
      std::max(camera.plane_width / camera.width, camera.plane_height / camera.height) / camera.distance;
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

Pigment Texturing::pigment_of(const Masked& masked, Vec3d point) const {
  return {pigment_at(masked.texture, point).color, 0,
          1 - masked.opacity * pigment_at(masked.mask, point).color.x};
}

std::optional<std::array<double, 2>> Texturing::place_in(const ImageMap& map, Vec3d point) const {
  double u = u_;
  double v = v_;
  if (const auto* const axes = std::get_if<PolarUv>(&map.coordinates)) {
    const double phi = std::acos(std::clamp(-dot(outward_, widen(axes->pole)), -1.0, 1.0));
    const double theta =
        std::acos(std::clamp(dot(widen(axes->equator), outward_) / std::sin(phi), -1.0, 1.0)) / (2 * pi);
    u = dot(widen(cross(axes->equator, axes->pole)), outward_) > 0 ? theta : 1 - theta;
    v = 1 - phi / pi;
  } else if (const auto* const projection = std::get_if<UvProjection>(&map.coordinates)) {
    if (projection->kind != UvProjection::kPlane)
      throw std::logic_error("the reference projects only onto a plane");
    u = point.x;
    v = point.y;
  }
  const std::array place{map.offset.u + map.stretch.u * u, map.offset.v + map.stretch.v * v};
  if (map.is_once && (std::min({u, v, place[0], place[1]}) < 0 || std::max({u, v, place[0], place[1]}) > 1))
    return std::nullopt;
  return place;
}

Pigment Texturing::pigment_of(const ImageMap& map, Vec3d point) const {
  const auto place = place_in(map, point);
  if (!place) return {all_axes(1.0F), 0, 1};
  const auto [u, v] = *place;
  const double transparency = map.has_alpha ? image_transparency(scene_, map.sampler, u, v) : 0;
  return {narrow(image_color(scene_, map.sampler, u, v, width_u_, width_v_)), map.added_filter,
          static_cast<float>(map.added_transmit + transparency)};
}

double Texturing::value_of(const Pattern& pattern, Vec3d point) const {
  if (pattern != Pattern{.kind = Onion{}, .wave = Pattern::kSine})
    throw std::logic_error("the reference lacks this pattern");
  return 0.5 + 0.5 * std::sin(2 * pi * length(point));
}

std::vector<Stop<std::int32_t>> Texturing::shares_of(const Mix& mix, Vec3d point) const {
  return mix.pattern ? weighted(mix.stops, value_of(*mix.pattern, point)) : mix.stops;
}

Pigment Texturing::pigment_of(const Warped& warped, Vec3d point) const {
  return pigment_at(warped.texture, moved(warped.warps, point));
}

Pigment Texturing::pigment_of(const ColorMap& map, Vec3d point) const {
  Pigment total;
  for (const auto& [weight, part] : weighted(map.stops, value_of(map.pattern, point)))
    add(total, part, weight);
  return total;
}

Pigment Texturing::pigment_of(const Mix& mix, Vec3d point) const {
  Pigment total;
  for (const auto& [weight, texture] : shares_of(mix, point)) add(total, pigment_at(texture, point), weight);
  return total;
}

Pigment Texturing::pigment_of(const BlobBlend& blend, Vec3d point) const {
  std::vector<double> fields;
  for (const BlobComponent& component : blend.field->components) {
    const bool counts = blend.textures[fields.size()] != kNone;
    fields.push_back(counts ? std::abs(field_of(component, blend.frame.transform().inverse_point(point)))
                            : 0);
  }
  Pigment total;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i] > 0)
      add(total, pigment_at(blend.textures[i], point),
          static_cast<float>(fields[i] / std::reduce(fields.begin(), fields.end())));
  }
  return total;
}

Pigment Texturing::pigment_of(const VolumeShare& share, Vec3d point) const {
  const auto holds = [&](std::int32_t volume) { return is_in_volume(scene_, volume, point); };
  const auto holders = static_cast<float>(std::ranges::count_if(share.volumes, holds));
  const bool has_share = holders == 0 ? share.own == 0 : holds(share.volumes[share.own]);
  return {all_axes(has_share ? 1 / std::max(holders, 1.0F) : 0)};
}

Vec3d Texturing::bumped(std::int32_t bump, Vec3d normal) const {
  const Vec3d result = space_.normal(perturbed(bump, point_, unit(space_.inverse().normal(normal))));
  return std::isnormal(length(result)) ? unit(result) : normal;
}

Vec3d Texturing::perturbed(std::int32_t bump, Vec3d point, Vec3d normal) const {
  if (bump == kNone) return normal;
  return std::visit([&](const auto& kind) { return this->perturb(kind, point, normal); }, scene_.bumps[bump]);
}

Vec3d Texturing::perturb(const NormalMap& map, Vec3d point, Vec3d normal) const {
  const Vec3d c = widen(pigment_at(map.texture, point).color) * 2 - all_axes(1.0);
  const auto direction = [](Vec3d tangent) {
    return std::isnormal(length(tangent)) ? unit(tangent) : Vec3d{};
  };
  return direction(dpdu_) * c.x + direction(dpdv_) * c.y + normal * c.z;
}

Vec3d Texturing::perturb(const ImageBump& bump, Vec3d point, Vec3d normal) const {
  const auto place = place_in(bump.map, point);
  if (!place) return normal;
  const ImageSampler& sampler = bump.map.sampler;
  const Bitmap& bitmap = scene_.images[sampler.image];
  const double u = wrapped(sampler, (*place)[0]);
  const double v = wrapped(sampler, (*place)[1]);
  const auto height = [&](double right, double down) {
    const Vec3d texel =
        bump.stencil == ImageBump::kForward
            ? texel_of(scene_, sampler, u * bitmap.width + right, v * bitmap.height + down)
            : image_color(scene_, sampler, u + right / bitmap.width, v + down / bitmap.height) /
                  sampler.scale;
    return dot(texel, widen(bump.weights));
  };
  if (bump.stencil == ImageBump::kTriangle) {
    const Vec3d level = unit(cross(normal, {0, 1, 0}));
    return normal - level * ((height(1, 1) - height(-1, 1)) / 2) -
           cross(normal, level) * ((height(1, 1) + height(-1, 1)) / 2 - height(0, 0));
  }
  const Vec3d result =
      cross(dpdv_ + normal * (height(0, 1) - height(0, 0)), dpdu_ + normal * (height(1, 0) - height(0, 0)));
  return dot(result, normal) < 0 ? -result : result;
}

Vec3d Texturing::perturb(const SolidBump& bump, Vec3d point, Vec3d normal) const {
  const auto height = [&](Vec3d at) {
    const auto* const source = std::get_if<PigmentPattern>(&bump.heights);
    return source != nullptr ? dot(widen(pigment_at(source->texture, at).color), widen(source->weights))
                             : value_of(std::get<Pattern>(bump.heights), at);
  };
  const auto rise = [&](Vec3d way) { return (height(point + way * bump.step) - height(point)) / bump.step; };
  if (bump.stencil == SolidBump::kForward) {
    const Vec3d gradient = Vec3d{rise({1, 0, 0}), rise({0, 1, 0}), rise({0, 0, 1})} * bump.amount;
    return normal - (gradient - normal * dot(gradient, normal));
  }
  Vec3d gradient = Vec3d{0, 1, 0} * rise({0, 1, 0});
  for (const double degrees : {0, 120, 240}) {
    const Vec3d corner = Transform::rotation(degrees, {0, 1, 0}).vector({std::sqrt(8.0) / 3, -1.0 / 3, 0});
    gradient = gradient + corner * rise(corner);
  }
  return normal - gradient * (0.1 * bump.amount);
}

Vec3d Texturing::perturb(const WarpedBump& warped, Vec3d point, Vec3d normal) const {
  Transform outward;
  for (const Warp& warp : warped.warps) outward = std::get<Frame>(warp).transform().then(outward);
  return unit(outward.normal(
      perturbed(warped.bump, moved(warped.warps, point), unit(outward.inverse().normal(normal)))));
}

Vec3d Texturing::perturb(const Mix& mix, Vec3d point, Vec3d normal) const {
  Vec3d total{};
  for (const auto& [weight, bump] : shares_of(mix, point))
    total = total + perturbed(bump, point, normal) * weight;
  return total;
}

}  // namespace glint::reference
