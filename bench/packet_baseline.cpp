#include <tbb/parallel_for.h>

#include "bench/baselines.h"
#include "kernels/isa.h"
#include "kernels/packet/core/columns.h"
#include "kernels/packet/core/records.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {
namespace {

using bench::PlainMaterial;
using bench::PlainScene;
using bench::QueryOptions;

template <typename Four, typename Eight, typename Sixteen>
constexpr auto for_width(Four four, Eight eight, Sixteen sixteen) {
  return std::get<kLanes / 8>(std::tuple(four, eight, sixteen));
}

using Query = decltype(for_width(RTCRayHit4{}, RTCRayHit8{}, RTCRayHit16{}));
using Rays = decltype(Query::ray);

/// Embree's narrowest packet has four lanes.
struct alignas(64) ActiveLanes : std::array<std::int32_t, std::max<std::size_t>(kLanes, 4)> {};

HWY_INLINE ActiveLanes aim(Rays& rays, Mask lanes, const Ray& ray, Float far) {
  const auto put = [](auto* row, auto packet) GLINT_INLINED {
    hn::Store(hn::BitCast(kFloats, packet), kFloats, reinterpret_cast<float*>(row));
  };
  put(rays.org_x, ray.origin.x);
  put(rays.org_y, ray.origin.y);
  put(rays.org_z, ray.origin.z);
  put(rays.dir_x, ray.direction.x);
  put(rays.dir_y, ray.direction.y);
  put(rays.dir_z, ray.direction.z);
  put(rays.tnear, splat(0.0F));
  put(rays.tfar, far);
  put(rays.time, splat(0.0F));
  put(rays.mask, splat(-1));
  put(rays.flags, splat(0));
  ActiveLanes active{};
  put(active.data(), select(lanes, splat(-1), splat(0)));
  return active;
}

struct Hit {
  Vector point, normal;
  Vector diffuse, specular;
  Column<float> exponents;
};

class PacketTracer {
 public:
  PacketTracer(const PlainScene& plain, RTCScene bvh, bool are_coherent)
      : plain_(plain), bvh_(bvh), are_coherent_(are_coherent) {}

  HWY_INLINE Vector trace(Ray ray) const {
    const Scene& scene = plain_.scene;
    Vector color = black();
    Vector weight = grey(splat(1.0F));
    Mask lanes = all_lanes();
    for (int bounce = 0; bounce <= scene.max_depth && any(lanes); ++bounce) {
      QueryOptions options(are_coherent_ && bounce == 0);
      Query query;
      const Mask hits = intersect(options, lanes, ray, query);
      color = color + zero_unless(lanes & ~hits, weight * splat(bounce == 0 ? scene.background
                                                                            : scene.secondary_background));
      if (none(hits)) break;
      const Records materials(plain_.materials.data(), materials_of(query, hits), hits);
      const auto row = [](const float* values) GLINT_INLINED { return hn::Load(kFloats, values); };
      Hit hit;
      hit.point = point_at(ray, row(query.ray.tfar));
      hit.normal =
          facing(unit({row(query.hit.Ng_x), row(query.hit.Ng_y), row(query.hit.Ng_z)}), ray.direction);
      hit.diffuse = materials(materials->diffuse);
      hit.specular = materials(materials->specular);
      store(hit.exponents, 0, materials(materials->exponent));
      ray.origin = fma(hit.normal, splat(scene.epsilon), hit.point);
      Vector shown = materials(materials->ambient);
      for (const PointLight& light : plain_.lights) shown = shown + lit_by(light, options, hits, hit, ray);
      color = color + zero_unless(hits, weight * shown);
      weight = weight * materials(materials->mirror);
      lanes = hits & (largest(weight) >= scene.min_weight);
      ray.direction = reflect(ray.direction, hit.normal);
    }
    return color;
  }

 private:
  HWY_INLINE Mask intersect(QueryOptions& options, Mask lanes, const Ray& ray, Query& query) const {
    auto* const geometries = reinterpret_cast<std::int32_t*>(query.hit.geomID);
    hn::Store(splat(kNone), kInts, geometries);
    const ActiveLanes active = aim(query.ray, lanes, ray, splat(kInfinity));
    options.send(for_width(rtcIntersect4, rtcIntersect8, rtcIntersect16), &query, active.data(), bvh_);
    return greater(hn::Load(kInts, geometries), kNone);
  }

  HWY_INLINE Int materials_of(const Query& query, Mask hits) const {
    Int materials = splat(0);
    for (std::uint32_t rest = bits(hits); rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      materials =
          select(mask_of(1U << lane),
                 splat(plain_.material_of(query.hit.geomID[lane], query.hit.primID[lane])), materials);
    }
    return materials;
  }

  /// `ray` starts just off the hit, and has the direction that led to it.
  HWY_INLINE Vector lit_by(const PointLight& light, QueryOptions& options, Mask lanes, const Hit& hit,
                           const Ray& ray) const {
    const Vector path = splat(light.position) - hit.point;
    const Float nearness = reciprocal_sqrt(dot(path, path));
    const Vector to_light = path * nearness;
    const Float cosine = dot(hit.normal, to_light);
    lanes = lanes & (cosine > 0);
    if (none(lanes)) return black();
    Rays shadow;
    const ActiveLanes active = aim(shadow, lanes, {ray.origin, to_light}, dot(path, to_light));
    options.send(for_width(rtcOccluded4, rtcOccluded8, rtcOccluded16), &shadow, active.data(), bvh_);
    lanes = lanes & (hn::Load(kFloats, shadow.tfar) >= 0);
    if (none(lanes)) return black();
    const Float facet = clamp(dot(hit.normal, unit(to_light - ray.direction)), 0, 1);
    Float gloss = splat(0.0F);
    for_each_value(hit.exponents, 0, lanes, [&](float exponent, Mask same) GLINT_INLINED {
      gloss = select(same, power(facet, exponent), gloss);
    });
    return zero_unless(
        lanes, fma(hit.diffuse, cosine, hit.specular * gloss) * splat(light.intensity) * square(nearness));
  }

  const PlainScene& plain_;
  RTCScene bvh_;
  bool are_coherent_;
};

void trace_tile(const PacketTracer& tracer, const View& view, int left, int top, Picture& picture) {
  const FlushToZero flush_to_zero;
  for (int first = 0; first < kTileSide * kTileSide; first += kLanes) {
    const Int lane = counting_from(0);
    const int x = left + slot_x(first);
    const int y = top + slot_y(first);
    const Float column =
        to_float(hn::And(lane, splat(3)) + splat(x)) - static_cast<float>(view.width - 1) / 2;
    const Float row = to_float(hn::ShiftRight<2>(lane) + splat(y)) - static_cast<float>(view.height - 1) / 2;
    const Vector color =
        tracer.trace({splat(view.origin),
                      unit(fma(splat(view.across), column, fma(splat(view.down), row, splat(view.center))))});
    const auto level = [](Float light) GLINT_INLINED { return to_int(clamp(light, 0, kWhiteLevel) + 0.5F); };
    alignas(64) std::array<std::int32_t, kLanes> packed;
    hn::Store(level(color.x) + hn::ShiftLeft<8>(level(color.y)) + hn::ShiftLeft<16>(level(color.z)), kInts,
              packed.data());
    for (int i = 0; i < static_cast<int>(kLanes); ++i) {
      if (x + i % 4 < view.width && y + i / 4 < view.height)
        std::memcpy(&picture.bytes[picture.offset(x + i % 4, y + i / 4)], &packed[i], 3);
    }
  }
}

}  // namespace
}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace glint::bench {

void trace_packets(const PlainScene& plain, RTCScene bvh, const View& view, bool are_coherent,
                   Picture& picture) {
  const HWY_NAMESPACE::PacketTracer tracer(plain, bvh, are_coherent);
  const int columns = (view.width + kTileSide - 1) / kTileSide;
  tbb::parallel_for(0, columns * ((view.height + kTileSide - 1) / kTileSide), [&](int tile) {
    HWY_NAMESPACE::trace_tile(tracer, view, tile % columns * kTileSide, tile / columns * kTileSide, picture);
  });
}

}  // namespace glint::bench
