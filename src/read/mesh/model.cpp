#include "read/mesh/model.h"

#include <algorithm>

#include "read/lowering.h"
#include "read/mesh/mtl.h"
#include "read/mesh/studio.h"

namespace glint {
namespace {

struct Model {
  BulkArray<Uv> uvs;
  BulkArray<Color> colors;
  MaterialUses materials;
};

/// Of the vertices that faces use.
Bounds bounds_of(const Scene& scene) {
  Bounds bounds = Bounds::nothing();
  for (const Triangle& triangle : scene.triangles) bounds.include(triangle_bounds(scene, triangle));
  return bounds;
}

/// A mesh that lies far from the origin, beside its size, is read again and measured from one of its
/// vertices. Its faces are split, and its normals found, from the exact positions.
void recenter(MeshFormat format, std::string_view bytes, const ReadContext& context) {
  Scene scene;
  Diagnostics unheard;
  unheard.add_file({});
  Model model;
  BulkArray<Vec3d> exact;
  parse_mesh(format, bytes, 0, {scene, unheard, context.options},
             {true, &exact, &model.uvs, &model.colors, &model.materials});
  context.scene.triangles = std::move(scene.triangles);
  context.scene.normals = std::move(scene.normals);
  context.scene.origin = exact[context.scene.triangles[0][0]];
  std::ranges::transform(exact, context.scene.positions.begin(),
                         [&](Vec3d position) { return narrow(position - context.scene.origin); });
}

/// Returns their texture. Some programs write floats that run to 255.
std::int32_t add_corner_colors(Scene& scene, const Model& model) {
  const bool are_bytes = std::ranges::any_of(model.colors, [](Color color) { return largest(color) > 2; });
  const auto pigment = [&](std::uint32_t vertex) {
    return Pigment{model.colors[vertex] / (are_bytes ? kWhiteLevel : 1)};
  };
  scene.corner_pigments.reserve(scene.triangles.size());
  for (const auto& [a, b, c] : scene.triangles)
    scene.corner_pigments.push_back({pigment(a), pigment(b), pigment(c)});
  return add_texture(scene, CornerPigments{});
}

/// v runs up an image in these files.
void add_corner_uvs(Scene& scene, const Model& model) {
  const auto uv = [&](std::uint32_t vertex) {
    return model.uvs.empty() ? Uv{} : Uv{model.uvs[vertex].u, 1 - model.uvs[vertex].v};
  };
  for (const auto& [a, b, c] : scene.triangles) scene.uvs.push_back(CornerUvs{uv(a), uv(b), uv(c)});
  const std::int32_t mapping = add_mapping(scene, Mapping::kCorners, Frame::of({}), Frame::of({}));
  for (Object& object : scene.objects) {
    if (scene.materials[object.material].texture != kNone) object.mapping = mapping;
  }
}

/// Each run of faces with one material is an object.
void bind_textures(const Model& model, const ReadContext& context) {
  Scene& scene = context.scene;
  obj::MaterialLibrary library(context, model.materials,
                               model.colors.empty() ? kNone : add_corner_colors(scene, model));
  const auto& runs = model.materials.runs;
  for (std::size_t i = 0; i <= runs.size(); ++i) {
    const auto first = static_cast<std::uint32_t>(i == 0 ? 0 : runs[i - 1].first_triangle);
    const auto end =
        static_cast<std::uint32_t>(i < runs.size() ? runs[i].first_triangle : scene.triangles.size());
    if (first == end) continue;
    const std::optional<Mention> name = i > 0 ? std::optional(runs[i - 1].material) : std::nullopt;
    const auto [material, solid] = library.find(name);
    Object object{.noun = "mesh", .location = name ? name->location : Location{}, .material = material};
    object.solid = solid;
    object.smooth = !scene.normals.empty();
    scene.meshes.push_back({add_object(scene, object), first, end - first});
  }
  if (!scene.images.empty()) add_corner_uvs(scene, model);
}

}  // namespace

void read_model(MeshFormat format, std::string_view bytes, const ReadContext& context) {
  constexpr float kMostSizesAway = 64;
  Scene& scene = context.scene;
  Model model;
  parse_mesh(format, bytes, 0, context, {true, nullptr, &model.uvs, &model.colors, &model.materials});
  if (scene.triangles.empty())
    fail({}, "there is nothing to show: Glint draws a mesh's faces, and not its points or lines");
  Bounds bounds = bounds_of(scene);
  if (bounds.magnitude() > kMostSizesAway * largest(bounds.size())) {
    recenter(format, bytes, context);
    bounds = bounds_of(scene);
  }
  bind_textures(model, context);
  // Programs for CAD and for printing, which write STL, have z upward.
  build_studio(scene, bounds,
               context.options.pose.up.value_or(format == MeshFormat::kStl ? Vec3d{0, 0, 1} : Vec3d{0, 1, 0}),
               context.options.paths);
}

}  // namespace glint
