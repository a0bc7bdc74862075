#include "read/pov/lowering/flatten.h"

#include <algorithm>

#include "base/overloaded.h"
#include "read/csg_lowering.h"
#include "read/pov/language/parser.h"
#include "read/pov/lowering/quality.h"

namespace glint::pov {
namespace {

const Interior kNoInterior;

}  // namespace

void Flattener::add(const Node& node, const Texture& default_texture, Location statement) {
  statement_ = statement;
  if (!last_materials_.empty()) last_materials_ = {};
  add_node(node, {context_.to_scene(), &default_texture, context_.to_scene()});
}

std::int32_t Flattener::add_inside(const Node& node, Location statement, bool measures) {
  statement_ = statement;
  return add_unseen({&node, 1}, {}, measures);
}

void Flattener::add_bare(const Node& node, Location statement) {
  statement_ = statement;
  const Texture any;
  add_node(node, {.texture = &any, .is_bare = true});
}

void Flattener::check(const Shared<Unsupported>& unsupported) const {
  if (unsupported) refuse(*unsupported, statement_);
}

std::int32_t Flattener::add_unseen(std::span<const Node> nodes, const Transform& transform, bool measures) {
  const Inheritance unseen{.transform = transform,
                           .cut = add_cut(scene_, {add_constant_volume(scene_, false), true, kNone}),
                           .needs_volume = true,
                           .measures = measures};
  std::vector<Operand> operands;
  for (const Node& node : nodes) {
    if (const std::int32_t volume = add_node(node, unseen); volume != kNone) operands.push_back({volume});
  }
  return operands.empty() ? add_constant_volume(scene_, true)
                          : join_volumes(scene_, Volume::kBoth, operands, kNone);
}

std::int32_t Flattener::add_node(const Node& node, const Inheritance& outer) {
  check(node.unsupported);
  Inheritance from = outer;
  from.transform = node.transform.then(outer.transform);
  if (node.texture && outer.texture != nullptr) {
    from.texture = node.texture.get();
    from.texture_transform = outer.transform;
    from.is_uv_mapped = node.is_uv_mapped;
  }
  if (!from.is_bare) from.hidden_from |= node.hidden_from;
  from.is_hollow = node.is_hollow.value_or(outer.is_hollow);
  from.is_two_sided = node.is_two_sided.value_or(outer.is_two_sided);
  from.is_inverted = outer.is_inverted != node.is_inverted;

  const auto* const group = std::get_if<Group>(&node.shape);
  const bool cuts =
      !node.clips.empty() || (group != nullptr && (group->operation != Group::kUnion || from.is_inverted));
  // The parts of one solid share an interior, even if it is given none.
  SharedInterior own{node.interior ? node.interior.get() : &kNoInterior};
  if (node.interior || (cuts && outer.inside == nullptr)) from.inside = &own;
  from.needs_volume = outer.needs_volume || cuts;

  // A bound only speeds POV-Ray up, and helps here where a shape has no end of its own.
  if (!node.bounds.empty() && node.is_endless && from.needs_volume) {
    const Volume bound = scene_.volumes[add_unseen(node.bounds, outer.transform, true)];
    if (!bound.beyond)
      from.cut = add_cut(
          scene_,
          {add_box_volume(scene_, bound.bounds.grown(largest(bound.bounds.size()) / 100)), true, from.cut});
  }
  const std::int32_t clip = node.clips.empty() ? kNone : add_unseen(node.clips, outer.transform, false);
  if (clip != kNone) from.cut = add_cut(scene_, {clip, true, from.cut});

  std::int32_t volume = add_content(node, from);
  if (clip != kNone && volume != kNone) {
    std::array operands{Operand{volume}, Operand{clip}};
    volume = join_volumes(scene_, Volume::kBoth, operands, kNone);
  }
  if (outer.needs_volume) return volume;
  if (volume != kNone && from.inside != nullptr) {
    const CutSolid solid{static_cast<std::int32_t>(scene_.objects.size() - 1), volume, from.inside->solid};
    if (solid.solid != kNone) scene_.cut_solids.push_back(solid);
    if (solid.solid == kNone && !from.is_hollow) opaque_solids_.push_back(solid);
  }
  return kNone;
}

std::int32_t Flattener::add_content(const Node& node, const Inheritance& from) {
  return std::visit(
      Overloaded{
          [&](const Primitive& shape) { return add_shape(node, shape, from); },
          [&](const Shared<MeshData>& mesh) { return add_mesh(node, mesh, from); },
          [&](const Shared<TexturedBlob>& blob) { return add_shape(node, primitive_of(blob->shape), from); },
          [&](const Shared<IsosurfaceSpec>& spec) { return add_isosurface(node, *spec, from); },
          [&](const Group& group) { return add_group(group, from); },
          [&](const LightSource& light) {
            if (from.texture != nullptr) light.add(scene_, from.transform);
            return kNone;
          }},
      node.shape);
}

/// By De Morgan's laws, an inverted group is its opposite, of inverted members.
std::int32_t Flattener::add_group(const Group& group, Inheritance from) {
  if (!group.members || group.members->empty())
    return from.needs_volume ? add_constant_volume(scene_, from.is_inverted) : kNone;
  const bool intersects = (group.operation == Group::kIntersection) != from.is_inverted;
  const bool cuts = group.operation != Group::kUnion || from.is_inverted;
  const std::int32_t next = from.cut;
  std::vector<Operand> operands;
  for (const Node& member : *group.members) {
    if (cuts) from.cut = add_cut(scene_, {});
    if (const std::int32_t volume = add_node(member, from); volume != kNone)
      operands.push_back({volume, cuts ? from.cut : kNone});
  }
  return operands.empty()
             ? kNone
             : join_volumes(scene_, intersects ? Volume::kBoth : Volume::kEither, operands, next);
}

std::int32_t Flattener::material_for(const Node& node, const Inheritance& from, const MeshPart* part) {
  const bool has_own = part != nullptr && part->texture;
  const MaterialKey key{has_own ? part->texture.get() : from.texture,
                        from.inside != nullptr ? from.inside->interior : &kNoInterior,
                        has_own ? from.transform : from.texture_transform,
                        from.is_two_sided,
                        has_own ? node.is_uv_mapped : from.is_uv_mapped,
                        part != nullptr};
  const auto* const blob = std::get_if<Shared<TexturedBlob>>(&node.shape);
  const auto lowered = [&] {
    materials_.patterns.begin({statement_, node.location, key.is_mesh});
    const ObjectTraits traits{*key.interior, key.is_two_sided};
    if (blob != nullptr)
      return materials_.table.intern(
          materials_.lower_blob(**blob, from.transform, {key.texture, key.transform}, traits));
    if (part != nullptr && !part->corner_colors.empty())
      return materials_.table.intern(materials_.lower_blended(*key.texture, part->has_clear_corner, traits));
    return materials_.table.intern(materials_.lower(
        *key.texture,
        key.is_uv_mapped ? PatternSpace{{CornerCoordinates{}}} : PatternSpace{{}, key.transform}, traits));
  };
  if (key.texture->is_plain() || blob != nullptr) return lowered();
  auto& [last, material] = last_materials_[key.texture];
  if (std::exchange(last, key) != key) material = lowered();
  return material;
}

Object Flattener::make_object(const Node& node, const Inheritance& from, const MeshPart* part) {
  if (from.transform != Transform{}) check_transform(from.transform, node.location);
  Object object{.noun = node.noun,
                .location = node.location,
                .inverted = from.is_inverted,
                .hidden_from = from.hidden_from,
                .cut = from.cut};
  object_is_hollow_.push_back(from.is_hollow);
  if (from.texture == nullptr || from.is_bare) {
    object.material = materials_.table.intern(Material{});
    return object;
  }
  const Texture& texture = part != nullptr && part->texture ? *part->texture : *from.texture;
  if (texture.finish.states_ambient && !is_zero(texture.finish.ambient) && !first_ambient_)
    first_ambient_ = node.location;

  object.material = material_for(node, from, part);
  const Material& material = scene_.materials[object.material];
  if (material.bump != kNone) {
    if (bare_mapping_ == kNone)
      bare_mapping_ = add_mapping(scene_, Mapping::kUnmapped, Frame::of({}), Frame::of({}));
    object.mapping = bare_mapping_;
  }
  if (material.bsdf.transmission.is_used()) {
    const Interior& interior = from.inside != nullptr ? *from.inside->interior : kNoInterior;
    check(interior.unsupported);
    if (from.is_hollow) check(interior.media);
    object.solid = solid_for(inner_finish(texture), from.inside, from.is_hollow);
  }
  return object;
}

std::int32_t Flattener::add_shape(const Node& node, const Primitive& shape, const Inheritance& from) {
  if (shape.is_patch && from.texture == nullptr && !from.measures) return add_constant_volume(scene_, false);
  const std::int32_t object = add_object(scene_, make_object(node, from));
  const std::size_t first_vertex = scene_.positions.size();
  shape.add({scene_, object, from.transform, context_.detail});
  if (!from.needs_volume) return kNone;
  if (shape.is_patch && !from.measures) return add_constant_volume(scene_, false);
  if (first_vertex == scene_.positions.size()) return add_shape_volume(scene_, object);
  return add_box_volume(scene_, triangle_bounds(scene_, scene_.triangles.back()));
}

std::int32_t Flattener::add_mesh(const Node& node, const Shared<MeshData>& mesh, const Inheritance& from) {
  if (from.measures) {
    Bounds bounds = Bounds::nothing();
    for (const Vec3f position : mesh->positions)
      bounds.include(narrow(from.transform.point(widen(position))));
    return add_box_volume(scene_, bounds);
  }

  std::vector<std::int32_t> objects;
  for (std::size_t i = 0; from.texture != nullptr && i < mesh->parts.size(); ++i)
    objects.push_back(add_object(scene_, make_object(node, from, &mesh->parts[i])));
  meshes_.place(mesh, from.transform, std::move(objects));
  if (!from.needs_volume) return kNone;
  return has_direction(mesh->inside_vector) && !mesh->parts.empty() ? add_mesh_interior(node, mesh, from)
                                                                    : add_constant_volume(scene_, false);
}

std::int32_t Flattener::add_mesh_interior(const Node& node, const Shared<MeshData>& mesh, Inheritance from) {
  auto known = mesh_interiors_.find(mesh);
  if (known == mesh_interiors_.end()) {
    std::vector<Triangle> triangles;
    for (const MeshPart& part : mesh->parts)
      triangles.insert(triangles.end(), part.triangles.begin(), part.triangles.end());
    known = mesh_interiors_.emplace(mesh, make_mesh_interior(mesh->positions, triangles, mesh->inside_vector))
                .first;
  }
  from.is_bare = true;
  return add_shape(
      node, {[&](const Destination& to) { add_solid(to, known->second.shape, known->second.placing); }},
      from);
}

std::int32_t Flattener::add_isosurface(const Node& node, const IsosurfaceSpec& spec,
                                       const Inheritance& from) {
  Isosurface shape = spec.shape;
  materials_.patterns.begin({statement_, node.location});
  for (const Shared<Pigment>& pigment : spec.pigments)
    shape.textures.push_back(materials_.patterns.pigment(*pigment, {}).texture);
  return add_shape(node, primitive_of(std::move(shape)), from);
}

std::int32_t Flattener::solid_for(const Finish& finish, SharedInterior* shared, bool is_hollow) {
  SharedInterior own{&kNoInterior};
  SharedInterior& inside = shared != nullptr ? *shared : own;
  if (inside.solid == kNone) {
    inside.solid = static_cast<std::int32_t>(scene_.solid_indices.size());
    scene_.solid_indices.push_back(static_cast<float>(inside.interior->ior));
    scene_.solid_is_hollow.push_back(is_hollow ? 1 : 0);
  }
  if (finish.ior) scene_.solid_indices[inside.solid] = static_cast<float>(*finish.ior);
  return inside.solid;
}

void Flattener::set_sky(const SkySpec& sky, Location statement) {
  materials_.patterns.begin({statement, statement});
  Sky lowered{.emission = narrow(sky.emission)};
  for (auto pigment = sky.pigments.rbegin(); pigment != sky.pigments.rend(); ++pigment)
    lowered.textures.push_back(
        materials_.patterns.pigment(at_quality(*pigment, context_.options.pov_quality()), {{}, sky.transform})
            .texture);
  scene_.sky = std::move(lowered);
}

/// Even an opaque object has no fog in it unless it is hollow, which shows when the camera is inside.
void Flattener::keep_fog_out() {
  const auto airless = static_cast<std::int32_t>(scene_.solid_indices.size());
  scene_.solid_indices.push_back(1);
  scene_.solid_is_hollow.push_back(0);
  for (std::size_t i = 0; i < object_is_hollow_.size(); ++i) {
    if (!object_is_hollow_[i] && scene_.objects[i].solid == kNone) scene_.objects[i].solid = airless;
  }
  for (const CutSolid& solid : opaque_solids_)
    scene_.cut_solids.push_back({solid.object, solid.volume, airless});
}

void Flattener::finish(int wave_count) {
  meshes_.finish();
  materials_.patterns.finish(wave_count);
  if (!scene_.atmosphere.empty()) keep_fog_out();
  const auto follows_corners = [](const auto& kind) {
    if constexpr (requires { kind.warps; })
      return !kind.warps.empty() && std::holds_alternative<CornerCoordinates>(kind.warps[0]);
    return false;
  };
  const auto uses_corners = [&](const auto& entry) { return std::visit(follows_corners, entry); };
  if (std::ranges::any_of(scene_.textures, uses_corners) || std::ranges::any_of(scene_.bumps, uses_corners)) {
    scene_.uvs.resize(scene_.triangles.size(), CornerUvs{});
  } else {
    scene_.uvs = {};
  }
}

Bounds bounds_of(const Node& node, const ReadContext& context, Location statement) {
  Scene scratch;
  const ReadContext apart{scratch, context.diagnostics, context.options};
  const std::int32_t outline = Flattener(apart).add_inside(node, statement, true);
  return scratch.volumes[outline].beyond ? Bounds::everything() : scratch.volumes[outline].bounds;
}

}  // namespace glint::pov
