#include "read/metu/brdfs.h"

#include <numbers>
#include <utility>

#include "read/metu/fields.h"

namespace glint::metu {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;

void make_microfacets(const Element& definition, const Element& material, const BlinnLobe& highlight,
                      Bsdf& bsdf) {
  const float own_index =
      number_or(definition, "RefractiveIndex", number_or(definition, "RefractionIndex", 1));
  const Fresnel fresnel{Fresnel::kConductor, number_or(material, "RefractionIndex", own_index),
                        number_or(material, "AbsorptionIndex", 0)};
  bsdf.microfacet = {highlight.color, highlight.exponent, (highlight.exponent + 2) / (8 * kPi), kNone,
                     fresnel};
  if (has_flag(definition, "kdfresnel")) bsdf.diffuse.loss = fresnel;
}

}  // namespace

void apply_brdf(const Element& definition, const Element& element, Material& material) {
  Bsdf& bsdf = material.bsdf;
  if (const Element* const field = definition.find_filled("Exponent"))
    bsdf.blinn.exponent = static_cast<float>(not_negative(*field));
  const float p = bsdf.blinn.exponent;
  const std::string_view name = definition.name;
  const bool is_modified = name.starts_with("Modified");
  const bool is_normalized = name == "TorranceSparrow" || (is_modified && has_flag(definition, "normalized"));
  if (is_normalized) {
    bsdf.diffuse.weight = 1 / kPi;
    material.normalization = 1;
  }

  if (name == "TorranceSparrow") {
    make_microfacets(definition, element, std::exchange(bsdf.blinn, {.weight = 0}), bsdf);
  } else if (name == "OriginalPhong" || name == "ModifiedPhong") {
    bsdf.phong = {.color = std::exchange(bsdf.blinn, {.weight = 0}).color,
                  .exponent = p,
                  .weight = is_normalized ? (p + 2) / (2 * kPi) : 1,
                  .is_modified = is_modified ? 1 : 0};
  } else if (is_modified) {
    bsdf.blinn.weight = is_normalized ? (p + 8) / (8 * kPi) : 1;
    bsdf.blinn.is_modified = 1;
  }
}

void set_highlight_texture(Bsdf& bsdf, std::int32_t texture) {
  if (bsdf.blinn.weight != 0) {
    bsdf.blinn.texture = texture;
  } else if (bsdf.microfacet != MicrofacetLobe{}) {
    bsdf.microfacet.texture = texture;
  } else {
    bsdf.phong.texture = texture;
  }
}

}  // namespace glint::metu
