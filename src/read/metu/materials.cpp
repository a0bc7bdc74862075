#include "read/metu/materials.h"

#include <map>

#include "base/number.h"
#include "base/text.h"
#include "read/metu/fields.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

Color color_or_black(const Element& material, std::string_view name) {
  const Element* const field = material.find_filled(name);
  return field == nullptr ? Color{} : narrow(field->vector());
}

float amount_or(const Element& material, std::string_view name, float otherwise) {
  const Element* const field = material.find_filled(name);
  return field == nullptr ? otherwise : static_cast<float>(not_negative(*field));
}

Material read_reflectances(const Element& element) {
  const bool is_encoded = has_flag(element, "degamma");
  const auto reflectance = [&](std::string_view name) {
    const Color color = color_or_black(element, name);
    const auto linear = [](float level) {
      return std::copysign(std::pow(std::abs(level), kDisplayGamma), level);
    };
    return is_encoded ? Color{linear(color.x), linear(color.y), linear(color.z)} : color;
  };
  return {.pigment = {reflectance("DiffuseReflectance")},
          .ambient = reflectance("AmbientReflectance"),
          .bsdf = {.blinn = {reflectance("SpecularReflectance"), amount_or(element, "PhongExponent", 1)},
                   .reflection = {reflectance("MirrorReflectance")}}};
}

/// From the share of light that is left after a unit of distance.
Color absorption_for(Vec3d shares) {
  const auto absorption = [](double share) {
    return share > 0 ? static_cast<float>(-std::log(share)) : 1e20F;
  };
  return {absorption(shares.x), absorption(shares.y), absorption(shares.z)};
}

void make_glass(Scene& scene, const Element& element, Fresnel::Kind fresnel, Color absorption,
                Material& material) {
  material.bsdf.make_glass(static_cast<float>(above_zero(element.child("RefractionIndex"))), fresnel);
  if (is_zero(absorption)) return;
  material.medium = static_cast<std::int32_t>(scene.media.size());
  scene.media.push_back({.extinction = absorption});
}

}  // namespace

void MaterialReader::read(const Element& element) {
  // It takes its number even if it is faulty, so that the later ones keep theirs.
  std::vector<Material>& materials = context_.scene.materials;
  Material& material = materials.emplace_back();
  const std::string_view id = element.attribute_text("id");
  if (!id.empty() && parse_number(id) != static_cast<double>(materials.size())) {
    misnumbered_.push_back({std::string(id), std::ssize(materials), element.location});
  }

  material = read_reflectances(element);
  material.number = static_cast<std::int32_t>(materials.size());
  if (!element.attribute_text("BRDF").empty()) brdf_uses_.push_back({materials.size() - 1, element});
  const std::string_view type = element.attribute_text("type");
  has_types_ = has_types_ || !type.empty();
  const Element* const transparency = find_nonzero(element, "Transparency");
  if (transparency != nullptr && !type.empty())
    context_.diagnostics.warn(transparency->location,
                              "<Transparency> is ignored in a material that has a type");
  if (transparency != nullptr && type.empty()) {
    make_glass(context_.scene, element, Fresnel::kSchlick, absorption_for(transparency->vector()), material);
  } else if (type.empty()) {
    untyped_.push_back(materials.size() - 1);
  } else if (equal_ignoring_case(type, "conductor")) {
    material.bsdf.reflection.fresnel = {Fresnel::kConductor,
                                        static_cast<float>(not_negative(element.child("RefractionIndex"))),
                                        amount_or(element, "AbsorptionIndex", 0)};
  } else if (equal_ignoring_case(type, "dielectric")) {
    make_glass(context_.scene, element, Fresnel::kDielectric,
               color_or_black(element, "AbsorptionCoefficient"), material);
  } else if (!equal_ignoring_case(type, "mirror")) {
    material.bsdf.reflection = {};
    context_.diagnostics.warn(
        element.location,
        fmt::format("a material of the unknown type {} does not reflect; the nearest known type is '{}'",
                    quote(type), nearest_name(type, {"mirror", "conductor", "dielectric"})));
  }
  if (const Element* const roughness = find_nonzero(element, "Roughness"))
    material.bsdf.reflection.roughness = material.bsdf.transmission.roughness =
        static_cast<float>(std::min(std::abs(roughness->number()), limits::kCoordinate));
}

void MaterialReader::resolve_ids(ObjectEntries& objects) {
  std::map<double, std::int64_t> by_id;
  for (const auto& [id, position, location] : misnumbered_) {
    if (const std::optional<double> number = parse_number(id)) by_id.try_emplace(*number, position);
  }
  const auto exists_only_as_id = [&](const ObjectEntry& object) {
    const std::int64_t number = object.material ? object.material->number : 1;
    return (number < 1 || number > std::ssize(context_.scene.materials)) &&
           by_id.contains(static_cast<double>(number));
  };
  if (std::none_of(objects.begin(), objects.end(), exists_only_as_id)) {
    for (const auto& [id, position, location] : misnumbered_) {
      context_.diagnostics.warn(
          location,
          fmt::format("this is material {}, though its id is {}: materials are numbered by position",
                      position, quote(id)));
    }
    return;
  }
  context_.diagnostics.warn(misnumbered_.front().location,
                            "the ids are not 1, 2, 3 and so on, and an object uses one that is no position, "
                            "so materials are found by id");
  for (ObjectEntry& object : objects) {
    const auto found =
        object.material ? by_id.find(static_cast<double>(object.material->number)) : by_id.end();
    if (found != by_id.end()) object.material->number = found->second;
  }
}

void MaterialReader::finish(bool infer_mirrors, ObjectEntries& objects) {
  if (!misnumbered_.empty()) resolve_ids(objects);
  std::vector<Material>& materials = context_.scene.materials;
  for (const BrdfUse& use : brdf_uses_) {
    context_.diagnostics.attempt([&] {
      apply_brdf(brdfs_.at(reference_to(use.element.attribute("BRDF").word()), "BRDF"), use.element,
                 materials[use.material]);
    });
  }
  if (infer_mirrors && !has_types_) return;
  for (const std::size_t index : untyped_) materials[index].bsdf.reflection = {};
}

}  // namespace glint::metu
