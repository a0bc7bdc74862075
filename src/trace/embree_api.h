/// @file
/// Embree, loaded when it is first needed, with the differences between versions 3 and 4 ironed out.
#pragma once

#if GLINT_EMBREE_MAJOR >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include "kernels/geometry.h"
#include "kernels/isa.h"

namespace glint {

/// Embree's own functions. Loading the library takes longer than a small scene's whole render, so it is
/// not linked: such scenes never load it, and others load it while they are being read.
struct EmbreeApi {
  decltype(&rtcNewDevice) new_device;
  decltype(&rtcGetDeviceError) device_error;
  decltype(&rtcNewScene) new_scene;
  decltype(&rtcSetSceneBuildQuality) set_scene_quality;
  decltype(&rtcCommitScene) commit_scene;
  decltype(&rtcReleaseScene) release_scene;
  decltype(&rtcNewGeometry) new_geometry;
  decltype(&rtcSetGeometryBuildQuality) set_geometry_quality;
  decltype(&rtcSetGeometryUserPrimitiveCount) set_primitive_count;
  decltype(&rtcSetGeometryUserData) set_user_data;
  decltype(&rtcSetGeometryBoundsFunction) set_bounds_function;
  decltype(&rtcSetGeometryIntersectFunction) set_intersect_function;
  decltype(&rtcSetGeometryOccludedFunction) set_occluded_function;
  decltype(&rtcSetGeometryInstancedScene) set_instanced_scene;
  decltype(&rtcSetGeometryTransform) set_transform;
  decltype(&rtcSetGeometryTimeStepCount) set_time_step_count;
  decltype(&rtcCommitGeometry) commit_geometry;
  decltype(&rtcAttachGeometry) attach_geometry;
  decltype(&rtcReleaseGeometry) release_geometry;
  decltype(&rtcIntersect1) intersect1;
  decltype(&rtcIntersect4) intersect4;
  decltype(&rtcIntersect8) intersect8;
  decltype(&rtcIntersect16) intersect16;
  decltype(&rtcOccluded1) occluded1;
  decltype(&rtcOccluded4) occluded4;
  decltype(&rtcOccluded8) occluded8;
  decltype(&rtcOccluded16) occluded16;
};

/// Throws Failure if the library is not installed.
const EmbreeApi& embree_api();

/// The process's device for an instruction set. It lives until the process ends.
RTCDevice embree_device(Isa isa);

/// Throws if the device has an error to report on this thread.
void check_device(RTCDevice device);

/// Embree's context for a query, which leads the callbacks back to the query.
struct QueryContext {
#if GLINT_EMBREE_MAJOR >= 4
  RTCRayQueryContext embree;
#else
  RTCIntersectContext embree;
#endif
  RayQuery* query;  ///< Null for a ray that goes alone.
  LoneVisitor* lone_visitor;
};

/// Sends the query's packet through the scene.
void send_query(const EmbreeApi& api, RTCScene scene, RayQuery& query);
void send_query(const EmbreeApi& api, RTCScene scene, LoneQuery& query, Goal goal, LoneVisitor& visitor);

}  // namespace glint
