#include "read/metu/brdfs.h"

#include <numbers>

#include "read/metu/fields.h"

namespace glint::metu {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;

Brdf read_facets(const Element& definition, const Element& material, float exponent) {
  const float own_index =
      number_or(definition, "RefractiveIndex", number_or(definition, "RefractionIndex", 1));
  return {.kind = Brdf::kTorranceSparrow,
          .scale = (exponent + 2) / (8 * kPi),
          .refraction_index = number_or(material, "RefractionIndex", own_index),
          .absorption_index = number_or(material, "AbsorptionIndex", 0),
          .diffuse_loss = has_flag(definition, "kdfresnel") ? 1.0F : 0};
}

}  // namespace

void apply_brdf(const Element& definition, const Element& element, Reflectance& reflectance) {
  if (const Element* const field = definition.find_filled("Exponent"))
    reflectance.blinn.exponent = static_cast<float>(not_negative(*field));
  const float p = reflectance.blinn.exponent;
  const std::string_view name = definition.name;
  const bool is_normalized =
      name == "TorranceSparrow" || (name.starts_with("Modified") && has_flag(definition, "normalized"));
  if (is_normalized) reflectance.diffuse = 1 / kPi;
  if (name == "OriginalPhong") reflectance.brdf = {Brdf::kOriginalPhong};
  if (name == "ModifiedPhong")
    reflectance.brdf = {Brdf::kModifiedPhong, is_normalized ? (p + 2) / (2 * kPi) : 1};
  if (name == "ModifiedBlinnPhong")
    reflectance.brdf = {Brdf::kModifiedBlinn, is_normalized ? (p + 8) / (8 * kPi) : 1};
  if (name == "TorranceSparrow") reflectance.brdf = read_facets(definition, element, p);
}

}  // namespace glint::metu
