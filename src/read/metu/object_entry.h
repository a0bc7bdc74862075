/// @file
/// METU's objects as they are written. What they refer to may come later in the file.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "read/markup/element.h"
#include "read/markup/triple_list.h"
#include "read/metu/transforms.h"

namespace glint::metu {

/// The number of a vertex, a material or a texture.
struct Reference {
  std::int64_t number;
  Location location;
};

inline Reference reference_to(const Word& word) { return {word.whole_number(), word.location}; }

struct SphereEntry {
  Reference center;
  double radius;
};

struct PlaneEntry {
  Reference point;
  Vec3d normal;
  bool has_center;  ///< Written with `Center`, as the 2025 edition does.
};

struct CylinderEntry {
  Reference center;
  Vec3d axis;
  double radius, height;
};

struct TriangleEntry {
  std::array<Reference, 3> corners;
};

struct MeshEntry {
  ListSummary faces;  ///< In Scene::triangles, with the vertex numbers as written.
  std::int64_t vertex_offset, texture_offset;
  std::string file;  ///< From `plyFile`.
  Location faces_location;
  bool smooth;
};

/// A mesh is kept apart, since it would make every entry larger.
using BoxedMesh = std::unique_ptr<MeshEntry>;

struct InstanceEntry {
  std::string base_id;
  bool reset_transform;
};

/// Its error has been reported.
struct FaultyEntry {};

struct ObjectEntry {
  std::string_view noun;
  Location location;
  std::string id;
  std::optional<Reference> material;  ///< Only an instance or an emitter may have none.
  TransformList transforms;
  std::variant<SphereEntry, PlaneEntry, CylinderEntry, TriangleEntry, BoxedMesh, InstanceEntry, FaultyEntry>
      shape;
  std::vector<Reference> textures;
  Vec3f motion{};
  std::optional<Color> radiance;

  [[nodiscard]] bool is_emitter() const { return noun.starts_with("Light"); }
};

/// Entries are large, and a deque grows without moving them.
using ObjectEntries = std::deque<ObjectEntry>;

/// `faces` is the list that the element's Faces held, if it is a mesh. Throws InputError.
ObjectEntry read_object(const Element& element, const ListSummary& faces);

/// Keeps the id of an element that could not be read.
ObjectEntry faulty_object(const Element& element);

/// Whether only the 2025 edition has such a shape.
bool is_of_2025_edition(const ObjectEntry& entry);

}  // namespace glint::metu
