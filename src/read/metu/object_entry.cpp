#include "read/metu/object_entry.h"

#include "base/number.h"
#include "read/lowering.h"
#include "read/metu/fields.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

std::vector<Reference> read_textures(const Element& element) {
  std::vector<Reference> textures;
  for (const Element& list : element.children) {
    if (list.name != "Textures" && list.name != "Texture") continue;
    for (const Word& word : list.first_words(limits::kNesting)) textures.push_back(reference_to(word));
    if (textures.size() >= limits::kNesting)
      fail(list.location, "an object's textures are past the limit of {}", limits::kNesting - 1);
  }
  return textures;
}

Vec3f read_motion(const Element& element) {
  const Element* const field = find_nonzero(element, "MotionBlur");
  return field == nullptr ? Vec3f{} : narrow(within_limits(field->vector(), field->location));
}

bool is_emitter(const Element& element) { return element.name.starts_with("Light"); }

std::optional<Color> read_radiance(const Element& element) {
  const Element* const field =
      is_emitter(element) ? &element.child("Radiance") : find_nonzero(element, "Radiance");
  return field != nullptr ? std::optional(light_color(*field)) : std::nullopt;
}

std::int64_t offset_of(const Element& faces, std::string_view name) {
  const Attribute* const offset = faces.find_attribute(name);
  return offset != nullptr ? offset->word().whole_number() : 0;
}

PlaneEntry read_plane(const Element& element) {
  const Element* const point = element.find("Point");
  return {reference_to((point != nullptr ? *point : element.child("Center")).word()),
          direction(element.child("Normal")), point == nullptr};
}

MeshEntry read_mesh(const Element& element, const ListSummary& faces) {
  const Element& list = element.child("Faces");
  choice(list, "type", {"triangle"});
  const Attribute* const ply = list.find_attribute("plyFile");
  if (ply != nullptr && faces.count > 0) {
    fail(list.location, "<Faces> has both a plyFile and indices of its own");
  }
  if (ply != nullptr && ply->word().text.empty()) fail(ply->location, "the plyFile has no name");
  return {.faces = faces,
          .vertex_offset = offset_of(list, "vertexOffset"),
          .texture_offset =
              parse_number(list.attribute_text("textureOffset")) ? offset_of(list, "textureOffset") : 0,
          .file = std::string(list.attribute_text("plyFile")),
          .faces_location = ply != nullptr ? ply->location : list.location,
          .smooth = choice(element, "shadingMode", {"flat", "smooth"}) == "smooth"};
}

decltype(ObjectEntry::shape) read_shape(const Element& element, const ListSummary& faces) {
  if (element.name.ends_with("Mesh")) return std::make_unique<MeshEntry>(read_mesh(element, faces));
  if (element.name == "Plane") return read_plane(element);
  if (element.name == "MeshInstance") {
    const std::string_view reset = choice(element, "resetTransform", {"false", "true", "0", "1"});
    return InstanceEntry{identifier(element, element.attribute("baseMeshId").name),
                         reset == "true" || reset == "1"};
  }
  if (element.name == "Triangle") {
    const std::vector<Word> words = element.child("Indices").words(3);
    return TriangleEntry{{reference_to(words[0]), reference_to(words[1]), reference_to(words[2])}};
  }
  const Reference center = reference_to(element.child("Center").word());
  const double radius = above_zero(element.child("Radius"));
  if (element.name.ends_with("Sphere")) return SphereEntry{center, radius};
  return CylinderEntry{center, direction(element.child("Axis")), radius, above_zero(element.child("Height"))};
}

}  // namespace

ObjectEntry read_object(const Element& element, const ListSummary& faces) {
  std::optional<Reference> material;
  // Nothing of an emitter's material shows.
  if (!is_emitter(element) &&
      (element.name != "MeshInstance" || element.find_filled("Material") != nullptr)) {
    material = reference_to(element.child("Material").word());
  }
  return {element.name,
          element.location,
          identifier(element, "id"),
          material,
          TransformList::of(element),
          read_shape(element, faces),
          read_textures(element),
          read_motion(element),
          read_radiance(element)};
}

ObjectEntry faulty_object(const Element& element) {
  return {element.name, element.location, identifier(element, "id"), {}, {}, FaultyEntry{}};
}

bool is_of_2025_edition(const ObjectEntry& entry) {
  const auto* const plane = std::get_if<PlaneEntry>(&entry.shape);
  return std::holds_alternative<CylinderEntry>(entry.shape) || (plane != nullptr && plane->has_center);
}

}  // namespace glint::metu
