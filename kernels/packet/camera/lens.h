/// @file
/// The thin lens of Cook, Porter and Carpenter, "Distributed Ray Tracing" (1984).
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/core/records.h"
#include "kernels/packet/core/warp.h"
#include "kernels/pixel_sampler.h"
#include "scene/camera.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Where a pixel may stop early, its first rays go through the sites of a hexagon: the middle, the corners,
/// and then the rest, so that those of each round span the lens.
struct HexagonalSites {
  int count = 1;
  float spacing;  ///< In widths of the lens.
  std::array<SamplePoint, 37> places{};

  /// The sites of one quadrant, in halves of the spacing across and in rows up. Each has its mirror images.
  constexpr HexagonalSites(float site_spacing, std::initializer_list<std::pair<int, int>> quadrant)
      : spacing(site_spacing) {
    for (const auto& [halves, row] : quadrant) {
      const float x = spacing * static_cast<float>(halves) / 2;
      const float y = spacing * static_cast<float>(row) * std::numbers::sqrt3_v<float> / 2;
      places[count++] = {x, y};
      places[count++] = {-x, -y};
      if (halves == 0 || row == 0) continue;
      places[count++] = {-x, y};
      places[count++] = {x, -y};
    }
  }
};

/// A pixel uses the largest that it has enough samples for. They blur as POV-Ray does.
constexpr std::array kHexagons{
    HexagonalSites(0.141F,
                   {{6, 0}, {3, 3}, {4, 0}, {2, 2}, {2, 0}, {1, 1}, {5, 1}, {4, 2}, {1, 3}, {3, 1}, {0, 2}}),
    HexagonalSites(0.186F, {{4, 0}, {2, 2}, {3, 1}, {0, 2}, {2, 0}, {1, 1}}),
    HexagonalSites(0.286F, {{2, 0}, {1, 1}})};

/// Null if the view uses none.
HWY_INLINE const HexagonalSites* sites_of(const View& view) {
  for (const HexagonalSites& sites : kHexagons) {
    if (view.stops_early() && view.samples >= sites.count) return &sites;
  }
  return nullptr;
}

/// In widths of the lens, from its middle. It is at most 0.5 along each axis.
HWY_INLINE Sample2D place_on_lens(const View& view, const Lens& lens, const RayBatch& rays, std::size_t at,
                                  Int sample) {
  const std::uint32_t key = key_of(0, kLensPlace);
  Sample2D random = Sampler{rays, at, key}();
  if (!lens.is_round) return {random.x - 0.5F, random.y - 0.5F};
  auto [cosine, sine] = on_circle(random.y);
  Sample2D place{0.5F * sqrt(random.x) * cosine, 0.5F * sqrt(random.x) * sine};
  const HexagonalSites* const sites = sites_of(view);
  const Mask on_sites = sites != nullptr ? greater(splat(sites->count), sample) : no_lanes();
  if (none(on_sites)) return place;
  // A pixel's sites move as one, and so stay evenly spread.
  Sample2D shift = sobol_sample(as_bits(load(rays.seed, at)), splat_bits(0), key);
  const float jitter = std::min(sites->spacing, 1 / std::sqrt(static_cast<float>(view.samples)));
  Records site(sites->places.data(), sample, on_sites);
  return {select(on_sites, fma(shift.x - 0.5F, splat(jitter), site(site->x)), place.x),
          select(on_sites, fma(shift.y - 0.5F, splat(jitter), site(site->y)), place.y)};
}

HWY_INLINE Ray through_lens(const View& view, const Lens& lens, const Ray& ray, const Sample2D& place) {
  Vector shift = fma(splat(lens.across), place.x, splat(lens.down) * place.y);
  const Float nearness = is_curved(view.projection) ? length(ray.direction) * length(lens.focus)
                                                    : dot(ray.direction, splat(lens.focus));
  return {ray.origin + shift, fma(shift, -nearness, ray.direction)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
