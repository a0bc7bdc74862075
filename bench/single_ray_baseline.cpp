#include <tbb/parallel_for.h>

#include <numbers>

#include "bench/baselines.h"
#include "kernels/batch.h"
#include "kernels/isa.h"

namespace glint::bench {
namespace {

class SingleRayTracer {
 public:
  SingleRayTracer(const PlainScene& plain, RTCScene bvh, const View& view, std::uint32_t seed)
      : plain_(plain), bvh_(bvh), view_(view), state_(seed * 0x9E3779B9U | 1U) {}

  Color pixel(int x, int y) {
    const auto off_center = [&](int place, int size) {
      return static_cast<float>(place) - static_cast<float>(size) / 2 + (view_.samples > 1 ? random() : 0.5F);
    };
    Color sum{};
    for (int i = 0; i < view_.samples; ++i) {
      const Vec3f row = view_.center + view_.down * off_center(y, view_.height);
      sum = sum + trace(view_.origin, unit(row + view_.across * off_center(x, view_.width)));
    }
    return sum * (1 / static_cast<float>(view_.samples));
  }

 private:
  /// Marsaglia's xorshift.
  float random() {
    state_ ^= state_ << 13U;
    state_ ^= state_ >> 17U;
    state_ ^= state_ << 5U;
    return static_cast<float>(state_ >> 8U) * 0x1p-24F;
  }

  /// A point of the unit sphere that touches the surface is drawn by the cosine.
  Vec3f diffused(Vec3f normal) {
    const float z = 1 - 2 * random();
    const float ring = std::sqrt(1 - z * z);
    const float turn = 2 * std::numbers::pi_v<float> * random();
    return unit(normal * 1.0001F + Vec3f{ring * std::cos(turn), ring * std::sin(turn), z});
  }

  static RTCRay ray_of(Vec3f origin, Vec3f direction, float far) {
    return {origin.x, origin.y, origin.z, 0, direction.x, direction.y, direction.z, 0, far, ~0U, 0, 0};
  }

  Color trace(Vec3f origin, Vec3f direction) {
    const Scene& scene = plain_.scene;
    const bool is_path = view_.integrator.paths.has_value();
    Color color{};
    Color weight = all_axes(1.0F);
    for (int bounce = 0; bounce <= scene.max_depth && (is_path || largest(weight) >= scene.min_weight);
         ++bounce) {
      RTCRayHit query{.ray = ray_of(origin, direction, kInfinity)};
      query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
      options_.send(rtcIntersect1, &query, bvh_);
      if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID)
        return color + weight * (bounce == 0 ? scene.background : scene.secondary_background);
      const PlainMaterial& material =
          plain_.materials[plain_.material_of(query.hit.geomID, query.hit.primID)];
      const Vec3f outward = unit(Vec3f{query.hit.Ng_x, query.hit.Ng_y, query.hit.Ng_z});
      const Vec3f normal = dot(outward, direction) > 0 ? -outward : outward;
      origin = origin + direction * query.ray.tfar + normal * scene.epsilon;
      color = color + weight * shade(material, origin, normal, direction);
      weight = weight * (is_path ? material.diffuse * std::numbers::pi_v<float> : material.mirror);
      direction = is_path ? diffused(normal) : direction - normal * (2 * dot(direction, normal));
    }
    return color;
  }

  Color shade(const PlainMaterial& material, Vec3f point, Vec3f normal, Vec3f direction) {
    Color color = material.ambient;
    for (const PointLight& light : plain_.lights) {
      const float distance = length(light.position - point);
      const Vec3f to_light = (light.position - point) * (1 / distance);
      const float cosine = dot(normal, to_light);
      if (cosine <= 0) continue;
      RTCRay shadow = ray_of(point, to_light, distance);
      options_.send(rtcOccluded1, &shadow, bvh_);
      if (shadow.tfar < 0) continue;
      const float gloss =
          is_zero(material.specular)
              ? 0
              : std::pow(std::max(dot(normal, unit(to_light - direction)), 0.0F), material.exponent);
      color = color + (material.diffuse * cosine + material.specular * gloss) * light.intensity *
                          (1 / (distance * distance));
    }
    return color;
  }

  const PlainScene& plain_;
  RTCScene bvh_;
  const View& view_;
  QueryOptions options_{false};
  std::uint32_t state_;
};

}  // namespace

void trace_single_rays(const PlainScene& plain, RTCScene bvh, const View& view, Picture& picture) {
  const int columns = (view.width + kTileSide - 1) / kTileSide;
  tbb::parallel_for(0, columns * ((view.height + kTileSide - 1) / kTileSide), [&](int tile) {
    const FlushToZero flush_to_zero;
    SingleRayTracer tracer(plain, bvh, view, tile);
    for (int slot = 0; slot < kTileSide * kTileSide; ++slot) {
      const int x = tile % columns * kTileSide + slot_x(slot);
      const int y = tile / columns * kTileSide + slot_y(slot);
      if (x >= view.width || y >= view.height) continue;
      const Color color = tracer.pixel(x, y);
      for (int i = 0; i < 3; ++i)
        picture.bytes[picture.offset(x, y) + i] =
            static_cast<std::uint8_t>(std::lrint(std::clamp(color[i], 0.0F, kWhiteLevel)));
    }
  });
}

}  // namespace glint::bench
