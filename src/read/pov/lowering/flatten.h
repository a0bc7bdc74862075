/// @file
/// Adds objects to the scene, with what their groups hand down: transforms, textures, interiors, flags and
/// cuts.
#pragma once

#include <map>
#include <optional>

#include "read/context.h"
#include "read/pov/lowering/materials.h"
#include "read/pov/lowering/mesh_placer.h"
#include "read/solids/mesh_interiors.h"

namespace glint::pov {

/// All of these throw InputError.
class Flattener {
 public:
  explicit Flattener(const ReadContext& context)
      : context_(context),
        scene_(context.scene),
        materials_(context,
                   [this](const Node& node) {
                     return add_unseen({&node, 1}, {}, false);
                   }),
        meshes_(scene_) {}

  /// `statement` is where the scene uses it.
  void add(const Node& node, const Texture& default_texture, Location statement);

  /// For a node that is not to be seen. Returns its inside, in Scene::volumes, or if it `measures` that and
  /// its patches' boxes.
  std::int32_t add_inside(const Node& node, Location statement, bool measures);
  /// Just its surface, with no textures, and hidden from no ray.
  void add_bare(const Node& node, Location statement);

  void set_sky(const SkySpec& sky, Location statement);
  void add_to_air(const MediumSpec& medium, Location statement);

  /// For patterns that lie on no object.
  PatternLowerer& patterns_at(Location statement);

  /// The scene must have its cameras and its fogs.
  void finish(int wave_count);

  /// The first object whose finish asks for ambient light.
  [[nodiscard]] std::optional<Location> first_ambient() const { return first_ambient_; }

 private:
  /// An interior, which becomes a solid when a filtering shape first needs it.
  struct SharedInterior {
    const Interior* interior;
    Transform transform;  ///< From the coordinates of its media.
    std::int32_t solid = kNone;
  };

  /// The textures that a cut lays open, each with the volume that it fills.
  struct Cutaway {
    std::vector<PlacedTexture> textures;
    std::vector<std::int32_t> volumes;
    std::int32_t material = kNone;
  };

  /// What a node inherits from the groups around it.
  struct Inheritance {
    Transform transform;
    const Texture* texture = nullptr;  ///< Null within a node that is not to be seen.
    Transform texture_transform;
    const Texture* back_texture = nullptr;
    const Transform* back_transform = nullptr;
    Cutaway* cutaway = nullptr;  ///< Null where there is a texture to inherit.
    bool has_texture = false;    ///< Otherwise `texture` is the default.
    std::int32_t light_group = kNone;
    SharedInterior* inside = nullptr;
    std::int32_t cut = kNone;
    std::uint8_t hidden_from = 0;
    bool is_uv_mapped = false;
    bool is_hollow = false, is_two_sided = false, is_inverted = false;
    bool needs_volume = false;
    bool is_bare = false;
    bool measures = false;  ///< A patch's volume is its box, and not nothing.
  };

  /// These return the inside, if it is needed and is not a light's. Otherwise kNone.
  std::int32_t add_node(const Node& node, const Inheritance& outer);
  std::int32_t add_content(const Node& node, const Inheritance& from);
  std::int32_t add_group(const Group& group, Inheritance from);
  std::int32_t add_shape(const Node& node, const Primitive& shape, const Inheritance& from);
  std::int32_t add_mesh(const Node& node, const Shared<MeshData>& mesh, const Inheritance& from);
  std::int32_t add_mesh_interior(const Node& node, const Shared<MeshData>& mesh, Inheritance from);
  std::int32_t add_isosurface(const Node& node, const IsosurfaceSpec& spec, const Inheritance& from);
  void add_light(const LightSource& light, const Inheritance& from);
  std::int32_t add_unseen(std::span<const Node> nodes, const Transform& transform, bool measures);

  /// These are in object_materials.cpp.
  Object make_object(const Node& node, const Inheritance& from, const MeshPart* part = nullptr);
  std::int32_t material_for(const Node& node, const Inheritance& from, const MeshPart* part);
  std::int32_t cutaway_material(Cutaway& cutaway, const ObjectTraits& traits);
  void find_cut_textures(const Node& node, const Inheritance& outer, Cutaway& cutaway);
  std::int32_t solid_for(const Node& node, const Finish& finish, SharedInterior* shared, bool is_hollow);
  void finish_solids();

  void check(const Shared<Unsupported>& unsupported) const;

  const ReadContext& context_;
  Scene& scene_;
  MaterialLowerer materials_;
  MeshPlacer meshes_;
  std::optional<Location> first_ambient_;
  Location statement_;

  inline static const Interior kNoInterior;

  /// What decides a material.
  struct MaterialKey {
    const Texture* texture = nullptr;
    const Interior* interior = nullptr;
    Transform transform;
    const Texture* back_texture = nullptr;
    bool is_two_sided = false, is_uv_mapped = false, is_mesh = false, is_inverted = false;

    bool operator==(const MaterialKey&) const = default;
  };

  /// The members of a group mostly have one material. This holds within one statement, while the pointers do.
  std::unordered_map<const Texture*, std::pair<MaterialKey, std::int32_t>> last_materials_;
  std::map<Shared<MeshData>, TurnedInterior> mesh_interiors_;
  std::int32_t bare_mapping_ = kNone;
  std::vector<bool> object_is_hollow_;
  std::vector<CutSolid> opaque_solids_;
};

/// The box round a node, which is not added to the scene.
Bounds bounds_of(const Node& node, const ReadContext& context, Location statement);

}  // namespace glint::pov
