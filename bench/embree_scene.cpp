#include "bench/embree_scene.h"

#include <stdexcept>

namespace glint::bench {
namespace {

bool is_plain(const Scene& scene) {
  bool plain = scene.instances.empty() && scene.frames.empty() && scene.cuts.empty();
  scene.shapes.for_each_kind([&]<typename Shape>(const std::vector<Shape>& shapes) {
    plain = plain && (shapes.empty() || std::is_same_v<Shape, Sphere> || std::is_same_v<Shape, Cone>);
  });
  for (const Light& light : scene.lights) plain = plain && std::holds_alternative<PointLight>(light.kind);
  for (const Camera& camera : scene.cameras)
    plain = plain && std::holds_alternative<Pinhole>(camera.projection) && camera.aperture == 0;
  return plain;
}

}  // namespace

PlainScene::PlainScene(const Scene& source)
    : scene(source), positions_(source.positions.begin(), source.positions.end()) {
  if (!is_plain(scene))
    throw std::runtime_error("the baselines know only meshes, spheres, cones and point lights");
  positions_.push_back({});  // Embree reads a little past the last one.
  for (const Material& material : scene.materials) {
    const Bsdf& bsdf = material.bsdf;
    materials.push_back({material.ambient * scene.ambient_light, material.pigment.color * bsdf.diffuse.weight,
                         bsdf.blinn.color, bsdf.reflection.color, bsdf.blinn.exponent});
  }
  for (const Light& light : scene.lights) lights.push_back(std::get<PointLight>(light.kind));

  materials_of_[kTriangles].resize(scene.triangles.size());
  for (const Mesh& mesh : scene.meshes)
    std::fill_n(materials_of_[kTriangles].begin() + mesh.first, mesh.count,
                scene.objects[mesh.object].material);
  for (const Sphere& sphere : scene.shapes.of<Sphere>()) {
    spheres_.push_back({sphere.center, sphere.radius});
    materials_of_[kSpheres].push_back(scene.objects[sphere.placement.object].material);
  }
  for (const Cone& cone : scene.shapes.of<Cone>()) {
    cone_starts_.push_back(static_cast<std::uint32_t>(cone_ends_.size()));
    for (const float height : {-cone.half_height, cone.half_height})
      cone_ends_.push_back({cone.center + cone.axis * height, cone.radius + cone.slope * height});
    materials_of_[kCones].push_back(scene.objects[cone.placement.object].material);
  }
}

PlainScene::Bvh PlainScene::build() const {
  static const RTCDevice device = rtcNewDevice("frequency_level=simd512");
  Bvh bvh(rtcNewScene(device), rtcReleaseScene);
  const auto share = [](RTCGeometry geometry, RTCBufferType type, RTCFormat format, const auto& values) {
    rtcSetSharedGeometryBuffer(geometry, type, 0, format, values.data(), 0, sizeof values[0], values.size());
  };
  const auto add = [&](Geometry id, RTCGeometryType type, const auto& share_buffers) {
    if (materials_of_[id].empty()) return;
    RTCGeometry geometry = rtcNewGeometry(device, type);
    share_buffers(geometry);
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(bvh.get(), geometry, id);
    rtcReleaseGeometry(geometry);
  };
  add(kTriangles, RTC_GEOMETRY_TYPE_TRIANGLE, [&](RTCGeometry geometry) {
    share(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, positions_);
    share(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, scene.triangles);
  });
  add(kSpheres, RTC_GEOMETRY_TYPE_SPHERE_POINT,
      [&](RTCGeometry geometry) { share(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4, spheres_); });
  add(kCones, RTC_GEOMETRY_TYPE_CONE_LINEAR_CURVE, [&](RTCGeometry geometry) {
    share(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4, cone_ends_);
    share(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT, cone_starts_);
  });
  rtcCommitScene(bvh.get());
  if (rtcGetDeviceError(device) != RTC_ERROR_NONE) throw std::runtime_error("Embree cannot build the scene");
  return bvh;
}

}  // namespace glint::bench
