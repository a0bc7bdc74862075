#include "trace/bvh.h"

#include "trace/embree_api.h"

namespace glint {
namespace {

/// With more groups than this, a Morton-order build saves more time than its worse tree costs.
constexpr std::size_t kMostGroupsForBestTree = 50'000;

const LeafGroup& group_at(const void* groups, unsigned index) {
  return static_cast<const LeafGroup*>(groups)[index];
}

void report_bounds(const RTCBoundsFunctionArguments* arguments) {
  const auto& [lower, upper] = group_at(arguments->geometryUserPtr, arguments->primID).bounds;
  *arguments->bounds_o = {lower.x, lower.y, lower.z, 0, upper.x, upper.y, upper.z, 0};
}

/// For an Embree that has regrouped the rays into a packet of its own: their ids lead back to our lanes.
void visit_regrouped(RayQuery& query, const LeafGroup& group, std::int32_t instance, RTCRayN* rays,
                     unsigned width, const int* valid) {
  std::array<std::int32_t, kWidestPacket> lanes{};
  for (unsigned i = 0; i < width; ++i) {
    assert(valid[i] == 0 || RTCRayN_id(rays, width, i) < query.width);
    if (valid[i] != 0) lanes[RTCRayN_id(rays, width, i)] = -1;
  }
  query.visitor->visit(group, lanes.data(), instance);
  for (unsigned i = 0; i < width; ++i) {
    if (valid[i] != 0) {
      RTCRayN_tfar(rays, width, i) = query.rays[RayQuery::kFar * query.width + RTCRayN_id(rays, width, i)];
    }
  }
}

/// Hits stay with the kernels. All that Embree needs to hear is how far each ray still reaches.
template <typename Arguments>
void visit(const Arguments& arguments, RTCRayN* rays) {
  const auto& context = *reinterpret_cast<const QueryContext*>(arguments.context);
  const LeafGroup& group = group_at(arguments.geometryUserPtr, arguments.primID);
  static_assert(RTC_INVALID_GEOMETRY_ID == static_cast<unsigned>(kNone));
  const auto instance = static_cast<std::int32_t>(arguments.context->instID[0]);
  if (context.query == nullptr) {
    assert(arguments.N == 1);
    RTCRayN_tfar(rays, 1, 0) = context.lone_visitor->visit(group, instance);
    return;
  }
  RayQuery& query = *context.query;
  if (static_cast<void*>(rays) == query.rays.data() && arguments.N == query.width) {
    query.visitor->visit(group, arguments.valid, instance);
  } else {
    visit_regrouped(query, group, instance, rays, arguments.N, arguments.valid);
  }
}

void intersect(const RTCIntersectFunctionNArguments* arguments) {
  visit(*arguments, RTCRayHitN_RayN(arguments->rayhit, arguments->N));
}

void occluded(const RTCOccludedFunctionNArguments* arguments) { visit(*arguments, arguments->ray); }

class EmbreeBvh final : public Bvh {
 public:
  EmbreeBvh(const Scene& scene, const GroupSet& groups, Isa isa)
      : api_(embree_api()),
        device_(embree_device(isa)),
        root_(new_scene()),
        has_instances_(!scene.instances.empty()) {
    std::vector<OwnedScene> meshes;
    for (const BulkArray<LeafGroup>& mesh : groups.of_mesh) {
      meshes.push_back(mesh.empty() ? OwnedScene(nullptr, api_.release_scene) : new_scene());
      if (!mesh.empty()) commit_with_groups(meshes.back().get(), mesh);
    }
    // Instances are attached first, so that Embree numbers them as the scene does.
    for (const Instance& instance : scene.instances) {
      add_instance(meshes[instance.mesh].get(), instance.frame);
    }
    commit_with_groups(root_.get(), groups.in_place);
  }

  void traverse(RayQuery& query) const override {
    // Built by GCC 12, as Debian's is, Embree's coherent 16-wide shadow loop over instances reads its mask
    // together with stale bytes of the stack, and never ends. Embree's pull request 574 describes the fault.
    if (has_instances_ && query.goal == Goal::kAny) query.coherent = false;
    send_query(api_, root_.get(), query);
  }

  void traverse(LoneQuery& query, Goal goal, LoneVisitor& visitor) const override {
    send_query(api_, root_.get(), query, goal, visitor);
  }

 private:
  using OwnedScene = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

  [[nodiscard]] OwnedScene new_scene() const { return {api_.new_scene(device_), api_.release_scene}; }

  void attach(RTCScene scene, RTCGeometry geometry) const {
    api_.commit_geometry(geometry);
    api_.attach_geometry(scene, geometry);
    api_.release_geometry(geometry);
    check_device(device_);
  }

  void add_instance(RTCScene mesh, const Frame& frame) const {
    std::array columns{frame.axes[0], frame.axes[1], frame.axes[2], frame.origin};
    RTCGeometry geometry = api_.new_geometry(device_, RTC_GEOMETRY_TYPE_INSTANCE);
    api_.set_instanced_scene(geometry, mesh);
    const unsigned steps = is_zero(frame.motion) ? 1 : 2;
    if (steps > 1) api_.set_time_step_count(geometry, steps);
    for (unsigned step = 0; step < steps; ++step) {
      api_.set_transform(geometry, step, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, columns.data());
      columns.back() = frame.origin + frame.motion;
    }
    attach(root_.get(), geometry);
  }

  void commit_with_groups(RTCScene scene, const BulkArray<LeafGroup>& groups) const {
    const RTCBuildQuality quality =
        groups.size() > kMostGroupsForBestTree ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM;
    if (!groups.empty()) {
      RTCGeometry geometry = api_.new_geometry(device_, RTC_GEOMETRY_TYPE_USER);
      api_.set_geometry_quality(geometry, quality);
      api_.set_primitive_count(geometry, static_cast<unsigned>(groups.size()));
      api_.set_user_data(geometry, const_cast<LeafGroup*>(groups.data()));
      api_.set_bounds_function(geometry, report_bounds, nullptr);
      api_.set_intersect_function(geometry, intersect);
      api_.set_occluded_function(geometry, occluded);
      attach(scene, geometry);
    }
    api_.set_scene_quality(scene, quality);
    api_.commit_scene(scene);
    check_device(device_);
  }

  const EmbreeApi& api_;
  RTCDevice device_;
  OwnedScene root_;
  bool has_instances_;
};

}  // namespace

std::unique_ptr<Bvh> build_bvh(const Scene& scene, const GroupSet& groups, Isa isa) {
  return std::make_unique<EmbreeBvh>(scene, groups, isa);
}

void prepare_bvh_builder(Isa isa) noexcept {
  try {
    embree_device(isa);
  } catch (const std::exception&) {
    return;
  }
}

}  // namespace glint
