#include "read/metu/materials.h"

#include "base/number.h"
#include "base/text.h"
#include "read/metu/fields.h"

namespace glint::metu {
namespace {

Color color_or_black(const Element& material, std::string_view name) {
  const Element* const field = material.find_filled(name);
  return field == nullptr ? Color{} : narrow(field->vector());
}

float number_or(const Element& material, std::string_view name, float otherwise) {
  const Element* const field = material.find_filled(name);
  return field == nullptr ? otherwise : static_cast<float>(not_negative(*field));
}

Material read_reflectances(const Element& element) {
  const Color diffuse = color_or_black(element, "DiffuseReflectance");
  return {.pigment = diffuse,
          .ambient = color_or_black(element, "AmbientReflectance"),
          .diffuse = diffuse,
          .blinn = {color_or_black(element, "SpecularReflectance"), number_or(element, "PhongExponent", 1)},
          .mirror = color_or_black(element, "MirrorReflectance")};
}

}  // namespace

void MaterialReader::read(const Element& element) {
  // It takes its number even if it is faulty, so that the later ones keep theirs.
  std::vector<Material>& materials = context_.scene.materials;
  Material& material = materials.emplace_back();
  const std::string_view id = element.attribute_text("id");
  if (!id.empty() && parse_number(id) != static_cast<double>(materials.size())) {
    context_.diagnostics.warn(
        element.location,
        fmt::format("this is material {}, though its id is {}: materials are numbered by position",
                    materials.size(), quote(id)));
  }

  material = read_reflectances(element);
  const std::string_view type = element.attribute_text("type");
  if (type.empty()) {
    untyped_.push_back(materials.size() - 1);
  } else if (equal_ignoring_case(type, "conductor")) {
    material.optics = Optics::kConductor;
    material.refraction_index = static_cast<float>(not_negative(element.child("RefractionIndex")));
    material.absorption_index = number_or(element, "AbsorptionIndex", 0);
  } else if (equal_ignoring_case(type, "dielectric")) {
    material.optics = Optics::kDielectric;
    material.refraction_index = static_cast<float>(above_zero(element.child("RefractionIndex")));
    material.absorption = color_or_black(element, "AbsorptionCoefficient");
  } else if (!equal_ignoring_case(type, "mirror")) {
    material.mirror = {};
    context_.diagnostics.warn(
        element.location,
        fmt::format("a material of the unknown type {} does not reflect; the nearest known type is '{}'",
                    quote(type), nearest_name(type, {"mirror", "conductor", "dielectric"})));
  }
}

void MaterialReader::finish(bool infer_mirrors) {
  std::vector<Material>& materials = context_.scene.materials;
  if (infer_mirrors && untyped_.size() == materials.size()) return;
  for (const std::size_t index : untyped_) materials[index].mirror = {};
}

}  // namespace glint::metu
