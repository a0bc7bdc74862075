#include "read/pov/flatten.h"

#include "base/overloaded.h"
#include "read/diagnostics.h"

namespace glint::pov {

void Flattener::add(const Node& node) {
  static const Texture kDefaultTexture;
  add_node(node, {context_.to_scene(), &kDefaultTexture, context_.to_scene(), nullptr});
}

void Flattener::add_node(const Node& node, Inheritance from) {
  if (node.texture) {
    from.texture = node.texture.get();
    from.texture_transform = from.transform;
  }
  Medium own{node.interior ? node.interior->ior : 1};
  if (node.interior) from.medium = &own;
  from.transform = node.transform.then(from.transform);

  std::visit(Overloaded{[&](const Primitive& shape) { add_shape(node, shape, from); },
                        [&](const LightSource& light) { light.add(scene_, from.transform); },
                        [&](const Group& group) {
                          if (!group.members) return;
                          for (const Node& member : *group.members) add_node(member, from);
                        }},
             node.shape);
}

void Flattener::add_shape(const Node& node, const Primitive& shape, const Inheritance& from) {
  const auto& [pigment, finish, covers_another] = *from.texture;
  if (from.transform != Transform{}) check_transform(from.transform, node.location);
  if (finish.states_ambient && !is_zero(finish.ambient) && !first_ambient_) first_ambient_ = node.location;

  const Material material = lower_material(scene_, pigment, finish, from.texture_transform, node.location);
  Object object{node.noun, node.location, materials_.intern(material)};
  if (material.optics.kind == Optics::kFilter) {
    if (covers_another) {
      fail(node.location,
           "POV-Ray's layered textures are not supported: this shape has one that shows through another");
    }
    object.solid = solid_for(finish, from.medium);
  }
  shape.add({scene_, add_object(scene_, object), from.transform, context_.detail});
}

std::int32_t Flattener::solid_for(const Finish& finish, Medium* shared) {
  Medium own{1};
  Medium& medium = shared != nullptr ? *shared : own;
  if (medium.solid == kNone) {
    medium.solid = static_cast<std::int32_t>(scene_.solid_indices.size());
    scene_.solid_indices.push_back(static_cast<float>(medium.ior));
  }
  if (finish.ior) scene_.solid_indices[medium.solid] = static_cast<float>(*finish.ior);
  return medium.solid;
}

}  // namespace glint::pov
