// The material and the solid that each of the Flattener's objects gets.
#include "base/text.h"
#include "read/csg_lowering.h"
#include "read/lowering.h"
#include "read/pov/lowering/flatten.h"
#include "read/pov/lowering/media.h"
#include "read/pov/lowering/quality.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// A texture that is white where rays meet a surface from that side, and black on the other.
std::int32_t add_side_share(Scene& scene, bool is_back) {
  const float level = is_back ? 1 : 0;
  return add_texture(scene, ColorMap{{.kind = BackFace{}, .frequency = 0},
                                     {{0, {all_axes(1 - level)}}, {1, {all_axes(level)}}}});
}

}  // namespace

void Flattener::find_cut_textures(const Node& node, const Inheritance& outer, Cutaway& cutaway) {
  Inheritance from{node.transform.then(outer.transform), outer.has_texture ? outer.texture : nullptr,
                   outer.texture_transform};
  from.is_inverted = outer.is_inverted != node.is_inverted;
  if (node.texture) {
    from.texture = node.texture.get();
    from.texture_transform = outer.transform;
  }
  from.has_texture = from.texture != nullptr;
  if (const auto* const group = std::get_if<Group>(&node.shape)) {
    for (std::size_t i = 0; group->members && i < group->members->size(); ++i)
      find_cut_textures((*group->members)[i], from, cutaway);
    return;
  }
  if (!from.has_texture) return;
  Node solid = node;
  solid.is_inverted = from.is_inverted;
  const std::int32_t volume = add_unseen({&solid, 1}, outer.transform, false);
  for (std::size_t i = 0; i < cutaway.textures.size(); ++i) {
    const auto& [texture, space] = cutaway.textures[i];
    if (texture->is_plain() ? texture->pigment.color != from.texture->pigment.color ||
                                  texture->finish != from.texture->finish || !from.texture->is_plain()
                            : *texture != *from.texture || space != from.texture_transform)
      continue;
    std::array operands{Operand{cutaway.volumes[i]}, Operand{volume}};
    cutaway.volumes[i] = join_volumes(scene_, Volume::kEither, operands, kNone);
    return;
  }
  if (cutaway.textures.size() == limits::kLayers)
    fail_unsupported(node.location, "this cut lays open more than the limit of {} textures", limits::kLayers);
  cutaway.textures.push_back({from.texture, from.texture_transform});
  cutaway.volumes.push_back(volume);
}

std::int32_t Flattener::cutaway_material(Cutaway& cutaway, const ObjectTraits& traits) {
  if (cutaway.material != kNone) return cutaway.material;
  std::vector<TextureShare> parts;
  for (const auto& [texture, space] : cutaway.textures)
    parts.push_back({texture, {{}, space}, add_texture(scene_, VolumeShare{cutaway.volumes, parts.size()})});
  return cutaway.material = materials_.table.intern(materials_.lower_shares(parts, traits));
}

std::int32_t Flattener::material_for(const Node& node, const Inheritance& from, const MeshPart* part) {
  const bool has_own = part != nullptr && part->texture;
  const auto* const primitive = std::get_if<Primitive>(&node.shape);
  // A mesh faces as a lone triangle does.
  const bool faces_back = part != nullptr || (primitive != nullptr && primitive->faces_back);
  const MaterialKey key{has_own ? part->texture.get() : from.texture,
                        from.inside != nullptr ? from.inside->interior : &kNoInterior,
                        has_own ? from.transform : from.texture_transform,
                        from.back_texture,
                        from.is_two_sided,
                        has_own ? node.is_uv_mapped : from.is_uv_mapped,
                        part != nullptr,
                        from.back_texture != nullptr && from.is_inverted != faces_back};
  const auto* const blob = std::get_if<Shared<TexturedBlob>>(&node.shape);
  const auto space_of = [&](const Transform& transform) {
    return key.is_uv_mapped ? PatternSpace{{CornerCoordinates{}}} : PatternSpace{{}, transform};
  };
  const auto lowered = [&] {
    materials_.patterns.begin({statement_, node.location, key.is_mesh});
    const ObjectTraits traits{*key.interior, key.is_two_sided};
    if (blob != nullptr)
      return materials_.table.intern(
          materials_.lower_blob(**blob, from.transform, {key.texture, key.transform}, traits));
    if (part != nullptr && !part->corner_colors.empty())
      return materials_.table.intern(materials_.lower_blended(*key.texture, part->has_clear_corner, traits));
    if (from.cutaway != nullptr && !has_own) return cutaway_material(*from.cutaway, traits);
    if (key.back_texture == nullptr)
      return materials_.table.intern(materials_.lower(*key.texture, space_of(key.transform), traits));
    const std::array sides{
        TextureShare{key.texture, space_of(key.transform), add_side_share(scene_, key.is_inverted)},
        TextureShare{key.back_texture, space_of(*from.back_transform),
                     add_side_share(scene_, !key.is_inverted)}};
    return materials_.table.intern(materials_.lower_shares(sides, traits));
  };
  if ((key.texture->is_plain() && key.back_texture == nullptr) || blob != nullptr || from.cutaway != nullptr)
    return lowered();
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
                .cut = from.cut,
                .light_group = from.light_group};
  if (from.texture == nullptr || from.is_bare) {
    object.material = materials_.table.intern(Material{});
  } else {
    const Texture& texture = part != nullptr && part->texture ? *part->texture : *from.texture;
    if (texture.finish.states_ambient && !is_zero(texture.finish.ambient) && !first_ambient_)
      first_ambient_ = node.location;
    object.material = material_for(node, from, part);
    if (scene_.materials[object.material].bump != kNone) {
      if (bare_mapping_ == kNone)
        bare_mapping_ = add_mapping(scene_, Mapping::kUnmapped, Frame::of({}), Frame::of({}));
      object.mapping = bare_mapping_;
    }
    // The camera may stand among the media of an opaque object.
    const bool holds_media =
        from.is_hollow && from.inside != nullptr && !from.inside->interior->media.empty();
    if (holds_media || scene_.materials[object.material].bsdf.transmission.is_used())
      object.solid = solid_for(node, inner_finish(texture), from.inside, from.is_hollow);
  }
  // Its patterns may have added objects of their own.
  object_is_hollow_.push_back(from.is_hollow);
  return object;
}

std::int32_t Flattener::solid_for(const Node& node, const Finish& finish, SharedInterior* shared,
                                  bool is_hollow) {
  SharedInterior own{&kNoInterior};
  SharedInterior& inside = shared != nullptr ? *shared : own;
  const Interior& interior = *inside.interior;
  if (inside.solid == kNone) {
    inside.solid = static_cast<std::int32_t>(scene_.solid_indices.size());
    scene_.solid_indices.push_back(static_cast<float>(interior.ior));
    scene_.solid_is_hollow.push_back(is_hollow ? 1 : 0);
    if (interior.dispersion != 1 && interior.dispersion > 0) {
      if (interior.bands > limits::kSpectralBands)
        fail_unsupported(node.location, "this object's dispersion_samples are past the limit of {}",
                         spelled(limits::kSpectralBands));
      scene_.solid_dispersions.resize(inside.solid);
      scene_.solid_dispersions.push_back({static_cast<float>(std::log(interior.dispersion)), interior.bands});
    }
    if (is_hollow && !interior.media.empty() && context_.options.pov_quality() >= Quality::kAir) {
      scene_.solid_mixtures.resize(inside.solid, kNone);
      scene_.solid_mixtures.push_back(static_cast<std::int32_t>(scene_.mixtures.size()));
      materials_.patterns.begin({statement_, node.location});
      add_to_mixture(scene_, materials_.patterns, interior.media, inside.transform,
                     scene_.mixtures.emplace_back());
    }
  }
  if (finish.ior) scene_.solid_indices[inside.solid] = static_cast<float>(*finish.ior);
  return inside.solid;
}

void Flattener::finish_solids() {
  // Even an opaque object has no media in it unless it is hollow, which shows when the camera is inside.
  if (scene_.has_air() || !scene_.solid_mixtures.empty()) {
    const auto airless = static_cast<std::int32_t>(scene_.solid_indices.size());
    scene_.solid_indices.push_back(1);
    scene_.solid_is_hollow.push_back(0);
    for (std::size_t i = 0; i < object_is_hollow_.size(); ++i) {
      if (!object_is_hollow_[i] && scene_.objects[i].solid == kNone) scene_.objects[i].solid = airless;
    }
    for (const CutSolid& solid : opaque_solids_)
      scene_.cut_solids.push_back({solid.object, solid.volume, airless});
  }
  if (!scene_.solid_mixtures.empty()) scene_.solid_mixtures.resize(scene_.solid_indices.size(), kNone);
  if (!scene_.solid_dispersions.empty()) scene_.solid_dispersions.resize(scene_.solid_indices.size());
}

}  // namespace glint::pov
