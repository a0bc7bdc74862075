#include "read/pov/lowering/flatten.h"

#include <algorithm>

#include "base/overloaded.h"
#include "read/csg_lowering.h"
#include "read/pov/language/parser.h"
#include "read/pov/lowering/media.h"
#include "read/pov/lowering/quality.h"
#include "read/pov/lowering/uv_charts.h"

namespace glint::pov {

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
    from.has_texture = true;
    from.cutaway = nullptr;
  }
  if (node.back_texture) {
    from.back_texture = node.back_texture.get();
    from.back_transform = &outer.transform;
  }
  if (node.is_light_group) {
    // As in POV-Ray 3.7, the outermost group decides, and passes on none of its own lights.
    from.light_group = static_cast<std::int32_t>(scene_.light_groups.size());
    scene_.light_groups.push_back(outer.light_group == kNone ? LightGroup{node.takes_global_lights}
                                                             : scene_.light_groups[outer.light_group]);
  }
  Cutaway cutaway;
  if (node.shows_cut_textures && from.texture != nullptr && !from.has_texture && !from.is_bare) {
    find_cut_textures(node, outer, cutaway);
    if (!cutaway.textures.empty()) from.cutaway = &cutaway;
  }
  if (!from.is_bare) from.hidden_from |= node.hidden_from;
  from.is_hollow = node.is_hollow.value_or(outer.is_hollow);
  from.is_two_sided = node.is_two_sided.value_or(outer.is_two_sided);
  from.is_inverted = outer.is_inverted != node.is_inverted;

  const auto* const group = std::get_if<Group>(&node.shape);
  const bool cuts =
      !node.clips.empty() || (group != nullptr && (group->operation != Group::kUnion || from.is_inverted));
  // The parts of one solid share an interior, even if it is given none.
  SharedInterior own{node.interior ? node.interior.get() : &kNoInterior, outer.transform};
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
            if (from.texture != nullptr) add_light(light, from);
            return kNone;
          }},
      node.shape);
}

void Flattener::add_light(const LightSource& light, const Inheritance& from) {
  std::optional<LightWindow> window;
  if (light.window) {
    const auto first = static_cast<std::int32_t>(scene_.objects.size());
    // finish() turns the last of these round, for every object.
    constexpr std::uint8_t kAllRays = kCameraRays | kReflectedRays | kShadowRays | kGatherRays | kWindowRays;
    add_node(*light.window, {.transform = from.transform,
                             .texture = from.texture,
                             .hidden_from = kAllRays,
                             .is_hollow = true,
                             .is_bare = true});
    window = {first, static_cast<std::int32_t>(scene_.objects.size())};
  }
  light.add(scene_, from.transform);
  scene_.lights.back().group = from.light_group;
  scene_.lights.back().window = window;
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

std::int32_t Flattener::add_shape(const Node& node, const Primitive& shape, const Inheritance& from) {
  if (shape.is_patch && from.texture == nullptr && !from.measures) return add_constant_volume(scene_, false);
  const std::int32_t object = add_object(scene_, make_object(node, from));
  if (materials_.patterns.uses_mappings() && from.texture != nullptr && !from.is_bare) {
    scene_.objects[object].mapping = static_cast<std::int32_t>(scene_.mappings.size());
    scene_.mappings.push_back(uv_mapping_of(shape, from.transform, context_.to_scene()));
  }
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

PatternLowerer& Flattener::patterns_at(Location statement) {
  statement_ = statement;
  materials_.patterns.begin({statement, statement});
  return materials_.patterns;
}

void Flattener::add_to_air(const MediumSpec& medium, Location statement) {
  if (scene_.air == kNone) {
    scene_.air = static_cast<std::int32_t>(scene_.mixtures.size());
    scene_.mixtures.emplace_back();
  }
  add_to_mixture(scene_, patterns_at(statement), {&medium, 1}, context_.to_scene(),
                 scene_.mixtures[scene_.air]);
}

void Flattener::set_sky(const SkySpec& sky, Location statement) {
  PatternLowerer& patterns = patterns_at(statement);
  Sky lowered{.emission = narrow(sky.emission)};
  for (auto pigment = sky.pigments.rbegin(); pigment != sky.pigments.rend(); ++pigment)
    lowered.textures.push_back(
        patterns.pigment(at_quality(*pigment, context_.options.pov_quality()), {{}, sky.transform}).texture);
  scene_.sky = std::move(lowered);
}

void Flattener::finish(int wave_count) {
  meshes_.finish();
  materials_.patterns.finish(wave_count);
  finish_solids();
  // Where no such rays are traced, hiding from them must cost nothing.
  const bool has_windows =
      std::ranges::any_of(scene_.lights, [](const Light& light) { return light.window.has_value(); });
  const bool gathers = !scene_.cameras.empty() && scene_.cameras[0].integrator.radiosity;
  for (Object& object : scene_.objects) {
    if (has_windows) object.hidden_from ^= kWindowRays;
    if (!gathers) object.hidden_from &= ~kGatherRays;
  }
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
