#include "trace/embree_api.h"

#include <cstddef>
#include <mutex>
#include <string>

#include "base/failure.h"
#include "base/shared_library.h"

namespace glint {
namespace {

constexpr std::size_t row_offset(RayQuery::Row row) { return row * 16 * sizeof(float); }

// Kernels write RayQuery::rays, and Embree reads the same bytes as its own packet.
static_assert(offsetof(RTCRay16, org_x) == row_offset(RayQuery::kOrigin));
static_assert(offsetof(RTCRay16, tnear) == row_offset(RayQuery::kNear));
static_assert(offsetof(RTCRay16, dir_x) == row_offset(RayQuery::kDirection));
static_assert(offsetof(RTCRay16, time) == row_offset(RayQuery::kTime));
static_assert(offsetof(RTCRay16, tfar) == row_offset(RayQuery::kFar));
static_assert(offsetof(RTCRay16, mask) == row_offset(RayQuery::kMask));
static_assert(offsetof(RTCRay16, id) == row_offset(RayQuery::kLane));
static_assert(offsetof(RTCRay16, flags) == row_offset(RayQuery::kFlags));
static_assert(sizeof(RTCRayHit16) <= sizeof(RayQuery::rays));

// The same goes for a LoneQuery.
static_assert(offsetof(RTCRay, dir_x) == offsetof(LoneQuery, direction));
static_assert(offsetof(RTCRay, tfar) == offsetof(LoneQuery, t_max));
static_assert(offsetof(RTCRay, mask) == offsetof(LoneQuery, mask));
static_assert(sizeof(RTCRayHit) <= sizeof(LoneQuery));

EmbreeApi load_api() {
  const std::string major = std::to_string(GLINT_EMBREE_MAJOR);
  const SharedLibrary library("Embree", "libembree" + major + ".so." + major);
  const auto find = [&](const char* name) { return library.find(name); };
  return {
      .new_device = find("rtcNewDevice"),
      .device_error = find("rtcGetDeviceError"),
      .new_scene = find("rtcNewScene"),
      .set_scene_quality = find("rtcSetSceneBuildQuality"),
      .commit_scene = find("rtcCommitScene"),
      .release_scene = find("rtcReleaseScene"),
      .new_geometry = find("rtcNewGeometry"),
      .set_geometry_quality = find("rtcSetGeometryBuildQuality"),
      .set_primitive_count = find("rtcSetGeometryUserPrimitiveCount"),
      .set_user_data = find("rtcSetGeometryUserData"),
      .set_bounds_function = find("rtcSetGeometryBoundsFunction"),
      .set_intersect_function = find("rtcSetGeometryIntersectFunction"),
      .set_occluded_function = find("rtcSetGeometryOccludedFunction"),
      .set_instanced_scene = find("rtcSetGeometryInstancedScene"),
      .set_transform = find("rtcSetGeometryTransform"),
      .set_time_step_count = find("rtcSetGeometryTimeStepCount"),
      .commit_geometry = find("rtcCommitGeometry"),
      .attach_geometry = find("rtcAttachGeometry"),
      .release_geometry = find("rtcReleaseGeometry"),
      .intersect1 = find("rtcIntersect1"),
      .intersect4 = find("rtcIntersect4"),
      .intersect8 = find("rtcIntersect8"),
      .intersect16 = find("rtcIntersect16"),
      .occluded1 = find("rtcOccluded1"),
      .occluded4 = find("rtcOccluded4"),
      .occluded8 = find("rtcOccluded8"),
      .occluded16 = find("rtcOccluded16"),
  };
}

#if GLINT_EMBREE_MAJOR >= 4

template <typename Arguments>
Arguments arguments_for(QueryContext& context, bool coherent) {
  rtcInitRayQueryContext(&context.embree);
  Arguments arguments{};
  arguments.flags = coherent ? RTC_RAY_QUERY_FLAG_COHERENT : RTC_RAY_QUERY_FLAG_INCOHERENT;
  arguments.feature_mask = RTC_FEATURE_FLAG_ALL;
  arguments.context = &context.embree;
  return arguments;
}

template <typename Packet, typename Arguments>
void send(void (*function)(const int*, RTCScene, Packet*, Arguments*), RTCScene scene, RayQuery& query) {
  QueryContext context{.query = &query};
  auto arguments = arguments_for<Arguments>(context, query.coherent);
  function(query.active.data(), scene, reinterpret_cast<Packet*>(query.rays.data()), &arguments);
}

template <typename Ray, typename Arguments>
void send(void (*function)(RTCScene, Ray*, Arguments*), RTCScene scene, LoneQuery& query,
          LoneVisitor& visitor) {
  QueryContext context{.lone_visitor = &visitor};
  auto arguments = arguments_for<Arguments>(context, false);
  function(scene, reinterpret_cast<Ray*>(&query), &arguments);
}

#else

template <typename Packet>
void send(void (*function)(const int*, RTCScene, RTCIntersectContext*, Packet*), RTCScene scene,
          RayQuery& query) {
  QueryContext context{.query = &query};
  rtcInitIntersectContext(&context.embree);
  if (query.coherent) context.embree.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  function(query.active.data(), scene, &context.embree, reinterpret_cast<Packet*>(query.rays.data()));
}

template <typename Ray>
void send(void (*function)(RTCScene, RTCIntersectContext*, Ray*), RTCScene scene, LoneQuery& query,
          LoneVisitor& visitor) {
  QueryContext context{.lone_visitor = &visitor};
  rtcInitIntersectContext(&context.embree);
  function(scene, &context.embree, reinterpret_cast<Ray*>(&query));
}

#endif

}  // namespace

const EmbreeApi& embree_api() {
  static const EmbreeApi api = load_api();
  return api;
}

RTCDevice embree_device(Isa isa) {
  // Without the frequency level, Embree keeps to 256-bit vectors on some processors.
  constexpr std::array kSettings{"max_isa=sse2", "max_isa=sse4.2", "max_isa=avx2", "frequency_level=simd512"};
  static std::array<RTCDevice, kSettings.size()> devices{};
  static std::mutex mutex;

  const std::lock_guard lock(mutex);
  const auto index = static_cast<std::size_t>(isa);
  if (devices[index] == nullptr) {
    // Off x86 there is one set of kernels, and nothing to cap.
    const std::string settings = best_isa() == Isa::kBaseline ? "" : kSettings[index];
    // The cache is for subdivision surfaces, and would reserve 128 MiB.
    devices[index] = embree_api().new_device(("tessellation_cache_size=0," + settings).c_str());
    if (devices[index] == nullptr) check_device(nullptr);
  }
  return devices[index];
}

void check_device(RTCDevice device) {
  const RTCError error = embree_api().device_error(device);
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
  if (error != RTC_ERROR_NONE) throw Failure("Embree failed with error " + std::to_string(error));
}

void send_query(const EmbreeApi& api, RTCScene scene, RayQuery& query) {
  const bool nearest = query.goal == Goal::kNearest;
  switch (query.width) {
    case 16: return nearest ? send(api.intersect16, scene, query) : send(api.occluded16, scene, query);
    case 8: return nearest ? send(api.intersect8, scene, query) : send(api.occluded8, scene, query);
    default: return nearest ? send(api.intersect4, scene, query) : send(api.occluded4, scene, query);
  }
}

void send_query(const EmbreeApi& api, RTCScene scene, LoneQuery& query, Goal goal, LoneVisitor& visitor) {
  return goal == Goal::kNearest ? send(api.intersect1, scene, query, visitor)
                                : send(api.occluded1, scene, query, visitor);
}

}  // namespace glint
