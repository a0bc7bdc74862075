#include "read/metu/objects.h"

#include "base/text.h"
#include "read/emitter_lowering.h"
#include "read/lowering.h"
#include "read/mesh/mesh_file.h"
#include "read/mesh_lowering.h"
#include "read/metu/instances.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

/// Turns y to `up`. An image then stands upright on a wall, and on a floor its top is toward -z.
Transform standing_along(Vec3d up) {
  const Vec3d y = unit(up);
  const Vec3d x = are_parallel(y, {0, 1, 0}) ? Vec3d{1, 0, 0} : unit(cross(Vec3d{0, 1, 0}, y));
  return {.axes = {x, y, cross(x, y)}};
}

/// Entry i becomes object i.
class ObjectAdder {
 public:
  ObjectAdder(const ReadContext& context, const ObjectEntries& entries, const TransformTable& table,
              VertexData& vertices, TextureBinder& binder)
      : context_(context),
        scene_(context.scene),
        entries_(entries),
        table_(table),
        binder_(binder),
        farthest_(vertices.farthest()),
        exact_(vertices.exact()),
        vertex_count_(static_cast<std::int64_t>(scene_.positions.size())),
        first_number_(vertices.first_number()),
        has_textures_(
            std::ranges::any_of(entries, [](const ObjectEntry& entry) { return !entry.textures.empty(); })),
        meshes_(entries.size()) {}

  void run() {
    scene_.objects.reserve(entries_.size());
    for (const ObjectEntry& entry : entries_) add_object(scene_, {entry.noun, entry.location, kNone});
    for (std::size_t i = 0; i < entries_.size(); ++i) context_.diagnostics.attempt([&] { add_entry(i); });

    const std::vector<Copy> copies = resolve_instances(context_, entries_, transforms_);
    if (context_.diagnostics.failed()) return;

    for (const Copy& copy : copies) {
      if (entries_[copy.base].is_emitter())
        emitter_copies_.emplace(copy.object, *entries_[copy.base].radiance);
    }
    if (has_textures_) bind_mesh_textures(copies);
    if (context_.diagnostics.failed()) return;
    for (const Copy& copy : copies) scene_.meshes[meshes_[copy.base]].instanced = true;
    MeshFinisher finisher(scene_, exact_ != nullptr ? *exact_ : std::span<const Vec3d>());
    for (const auto& own : transforms_) {
      const std::size_t i = own.first;
      if (std::holds_alternative<BoxedMesh>(entries_[i].shape)) {
        context_.diagnostics.attempt([&] { finish_mesh(finisher, i); });
      }
    }
    for (const Copy& copy : copies) {
      context_.diagnostics.attempt([&] {
        finisher.add_instance(meshes_[copy.base], copy.object, copy.transform.then(context_.to_scene()),
                              motion_of(copy.object));
      });
    }
    if (!context_.diagnostics.failed()) light_meshes();
  }

 private:
  /// It comes last, since an instance may take its base's material without its textures.
  void bind_mesh_textures(std::vector<Copy> placed) {
    for (const auto& [i, source] : uv_sources_)
      placed.push_back({static_cast<std::int32_t>(i), i, transforms_[i], i});
    for (const Copy& copy : placed) {
      if (emitter_copies_.contains(copy.object)) continue;
      context_.diagnostics.attempt([&] {
        const Transform space = copy.transform.then(context_.to_scene());
        if (!binder_.bind_textures(copy.object, entries_[copy.textured_as].textures, Mapping::kCorners, space,
                                   space, motion_of(copy.object)))
          return;
        if (const auto source = uv_sources_.extract(copy.base))
          binder_.add_uvs(scene_.meshes[meshes_[copy.base]], source.mapped());
      });
    }
  }

  /// `shape` leads to the object's own coordinates.
  bool bind_textures(const Destination& to, Mapping::Kind kind, const Transform& shape) {
    return binder_.bind_textures(to.object, entries_[to.object].textures, kind, shape.then(to.transform),
                                 to.transform, to.motion);
  }

  void light_meshes() {
    const auto light = [&](std::int32_t object, const Mesh& mesh, const Frame& frame) {
      std::optional<Color> radiance = entries_[object].radiance;
      if (!radiance && emitter_copies_.contains(object)) radiance = emitter_copies_[object];
      if (radiance) make_emitter(scene_, object, *radiance, add_mesh_light(scene_, mesh, frame, *radiance));
    };
    const Frame in_place = Frame::of({});
    for (const Mesh& mesh : scene_.meshes) {
      if (!mesh.instanced || mesh.count == 0) light(mesh.object, mesh, in_place);
    }
    for (const Instance& instance : scene_.instances)
      light(instance.object, scene_.meshes[instance.mesh], instance.frame);
  }

  /// For a shape that no light can sample.
  void emit_unsampled(const Destination& to) {
    const std::optional<Color>& radiance = entries_[to.object].radiance;
    if (!radiance) return;
    make_emitter(scene_, to.object, *radiance, std::nullopt);
    context_.diagnostics.warn(
        to.location(),
        "this shape glows, but lights the scene only in path tracing, unlike a mesh or a sphere");
  }

  [[nodiscard]] Vec3d motion_of(std::size_t index) const { return widen(entries_[index].motion); }

  void add_entry(std::size_t index) {
    const ObjectEntry& entry = entries_[index];
    const bool may_be_copied = std::holds_alternative<BoxedMesh>(entry.shape) ||
                               std::holds_alternative<InstanceEntry>(entry.shape) ||
                               std::holds_alternative<FaultyEntry>(entry.shape);
    if (may_be_copied) transforms_.try_emplace(index);
    if (entry.material) scene_.objects[index].material = material(*entry.material);
    const Transform own = table_.compose(entry.transforms);
    if (may_be_copied) transforms_[index] = own;
    const Destination to{scene_, static_cast<std::int32_t>(index), own.then(context_.to_scene()),
                         context_.detail, motion_of(index)};
    std::visit([&](const auto& shape) { add(to, shape); }, entry.shape);
  }

  [[nodiscard]] std::int32_t material(const Reference& reference) const {
    if (reference.number < 1 || reference.number > material_count_) {
      fail(reference.location, "material {} does not exist: the scene has {}, numbered from 1",
           reference.number, material_count_);
    }
    return static_cast<std::int32_t>(reference.number - 1);
  }

  /// Returns its index.
  std::uint32_t check_vertex(const Reference& reference) const {
    if (reference.number < first_number_ || reference.number - first_number_ >= vertex_count_) {
      fail(reference.location, "vertex {} does not exist: <VertexData> has {}, numbered from {}",
           reference.number, vertex_count_, first_number_);
    }
    return static_cast<std::uint32_t>(reference.number - first_number_);
  }

  [[nodiscard]] Vec3d vertex(const Reference& reference) const {
    const std::uint32_t index = check_vertex(reference);
    return exact_ != nullptr ? (*exact_)[index] : widen(scene_.positions[index]);
  }

  void add(const Destination& to, const SphereEntry& sphere) {
    add_sphere(to, vertex(sphere.center), sphere.radius);
    const std::optional<Color>& radiance = entries_[to.object].radiance;
    if (!has_textures_ && !radiance) return;
    const Transform from_unit =
        Transform::scaling(all_axes(sphere.radius)).then(Transform::translation(vertex(sphere.center)));
    bind_textures(to, Mapping::kSphere, from_unit);
    if (!radiance) return;
    check_transform(from_unit.then(to.transform), to.location());
    make_emitter(scene_, to.object, *radiance,
                 SphereLight{*radiance, add_frame(scene_, from_unit.then(to.transform), to.motion)});
  }
  void add(const Destination& to, const PlaneEntry& plane) {
    add_plane(to, vertex(plane.point), plane.normal);
    if (has_textures_)
      bind_textures(to, Mapping::kPlane,
                    standing_along(plane.normal).then(Transform::translation(vertex(plane.point))));
    emit_unsampled(to);
  }
  void add(const Destination& /*to*/, const InstanceEntry& /*instance*/) {}
  void add(const Destination& /*to*/, const FaultyEntry& /*faulty*/) {}

  void add(const Destination& to, const TriangleEntry& triangle) {
    const auto& [a, b, c] = triangle.corners;
    add_triangle(to, std::array{vertex(a), vertex(b), vertex(c)});
    if (!is_zero(to.motion)) {
      scene_.meshes.back().instanced = true;
      scene_.instances.push_back(
          {to.object, static_cast<std::uint32_t>(scene_.meshes.size() - 1), Frame::of({}, to.motion)});
    }
    if (has_textures_ && bind_textures(to, Mapping::kCorners, {}))
      binder_.add_uvs(scene_.meshes.back(), {check_vertex(a), check_vertex(b), check_vertex(c)}, a.location);
  }

  void add(const Destination& to, const CylinderEntry& cylinder) {
    const Vec3d half = unit(cylinder.axis) * (cylinder.height / 2);
    const Destination centered{
        scene_, to.object, Transform::translation(vertex(cylinder.center)).then(to.transform), {}, to.motion};
    add_cone(centered, {-half, cylinder.radius}, {half, cylinder.radius}, false);
    bind_textures(to, Mapping::kCylinder,
                  Transform::scaling({cylinder.radius, cylinder.height, cylinder.radius})
                      .then(standing_along(cylinder.axis))
                      .then(Transform::translation(vertex(cylinder.center) + half)));
    emit_unsampled(to);
  }

  void add(const Destination& to, const BoxedMesh& boxed) {
    const MeshEntry& entry = *boxed;
    scene_.objects[to.object].smooth = entry.smooth;
    UvSource uvs{.first_vertex = entry.file.empty() ? entry.vertex_offset : std::ssize(scene_.positions),
                 .offset = entry.texture_offset,
                 .location = entry.faces_location};
    Mesh mesh = entry.file.empty() ? number_from_zero(entry) : load_file(entry, uvs.own);
    if (has_textures_) uv_sources_.emplace(to.object, std::move(uvs));
    mesh.object = to.object;
    mesh.instanced = !is_zero(to.motion);
    meshes_[to.object] = static_cast<std::uint32_t>(scene_.meshes.size());
    scene_.meshes.push_back(mesh);
  }

  Mesh number_from_zero(const MeshEntry& entry) {
    const ListSummary& faces = entry.faces;
    if (faces.count == 0) return {};
    for (const Landmark& end : {faces.lowest, faces.highest}) {
      check_vertex({static_cast<std::int64_t>(end.value) + entry.vertex_offset, end.location});
    }
    const auto shift = static_cast<std::uint32_t>(entry.vertex_offset - first_number_);
    for (Triangle& triangle : std::span(scene_.triangles).subspan(faces.first, faces.count)) {
      for (std::uint32_t& corner : triangle) corner += shift;
    }
    return {.first = static_cast<std::uint32_t>(faces.first),
            .count = static_cast<std::uint32_t>(faces.count)};
  }

  Mesh load_file(const MeshEntry& entry, BulkArray<Uv>& uvs) {
    const std::optional<std::string> path = context_.find_file(entry.file, entry.faces_location);
    if (!path) fail(entry.faces_location, "cannot find {}", mesh_file_phrase(entry.file));
    while (exact_ != nullptr && exact_->size() < scene_.positions.size())
      exact_->push_back(widen(scene_.positions[exact_->size()]));
    const MeshResult result = read_mesh(*path, entry.faces_location, context_,
                                        {entry.smooth, exact_, has_textures_ ? &uvs : nullptr});
    if (result.farthest > farthest_.value) farthest_ = {result.farthest, entry.faces_location};
    return result.mesh;
  }

  void finish_mesh(MeshFinisher& finisher, std::size_t index) {
    const std::uint32_t mesh = meshes_[index];
    const bool instanced = scene_.meshes[mesh].instanced;
    const Transform transform = transforms_[index].then(context_.to_scene());
    if (farthest_.value > limits::kCoordinate && (instanced || transform == Transform{})) {
      finisher.check_limits(mesh, farthest_.location);
    }
    if (!instanced) return finisher.bake(mesh, transform);
    finisher.prepare_for_instances(mesh);
    finisher.add_instance(mesh, static_cast<std::int32_t>(index), transform, motion_of(index));
  }

  const ReadContext& context_;
  Scene& scene_;
  const ObjectEntries& entries_;
  const TransformTable& table_;
  TextureBinder& binder_;
  Landmark farthest_;
  BulkArray<Vec3d>* exact_;
  std::int64_t vertex_count_;  ///< Of VertexData alone.
  std::int64_t first_number_;
  bool has_textures_;
  std::int64_t material_count_ = std::ssize(scene_.materials);  ///< Before textures add more.
  std::map<std::size_t, UvSource> uv_sources_;                  ///< By a mesh's entry.
  std::map<std::int32_t, Color> emitter_copies_;  ///< By their objects: the radiance of their base.
  OwnTransforms transforms_;
  std::vector<std::uint32_t> meshes_;  ///< For each mesh's entry, its index in the scene.
};

}  // namespace

void add_objects(const ReadContext& context, const ObjectEntries& entries, const TransformTable& transforms,
                 VertexData& vertices, TextureBinder& binder) {
  ObjectAdder(context, entries, transforms, vertices, binder).run();
}

}  // namespace glint::metu
