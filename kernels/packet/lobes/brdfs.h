/// @file
/// The five kinds of Brdf: their values, a way to draw directions, and that way's density.
/// Each is a diffuse term and one of two lobes: Phong's, round the mirror direction, or Blinn's, of halfway
/// vectors.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/records.h"
#include "kernels/packet/core/warp.h"
#include "kernels/packet/lobes/optics.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Unit vectors at a lit point.
struct Incidence {
  Vector normal;
  Vector view;  ///< The way that the ray was going.
  Vector to_light;
  Float cosine;  ///< normal·to_light.
};

/// The BRDF times the cosine.
struct Reflected {
  Vector diffuse, specular;
};

HWY_INLINE Float mirror_cosine(const Incidence& in) { return dot(reflect(in.view, in.normal), in.to_light); }

HWY_INLINE Float halfway_cosine(const Incidence& in) {
  const Vector halfway = in.to_light - in.view;
  return dot(in.normal, halfway) * reciprocal_sqrt(dot(halfway, halfway));
}

/// Between the halfway vector and either ray.
HWY_INLINE Float facet_cosine(const Incidence& in) { return 0.5F * length(in.to_light - in.view); }

/// cosine^exponent in the given lanes, and 0 in the others.
HWY_INLINE Float gloss(const HighlightColumns& columns, std::size_t at, Mask lanes, Float cosine) {
  const Float base = clamp(cosine, 0, 1);
  Float result = splat(0.0F);
  for_each_value(columns.exponent, at, lanes, [&](float exponent, Mask same) GLINT_INLINED {
    result = select(same, power(base, exponent), result);
  });
  return result;
}

HWY_INLINE Mask has_phong_lobe(const Workspace& work, std::size_t at) {
  if (!work.geometry->needs.brdfs) return no_lanes();
  const Int kind = load(work.materials.brdf, at);
  return equal(kind, Brdf::kOriginalPhong) | equal(kind, Brdf::kModifiedPhong);
}

/// Rᵖ or Hᵖ.
HWY_INLINE Float lobe(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in) {
  const Mask is_phong = has_phong_lobe(work, at);
  const Float cosine =
      none(lanes & ~is_phong) ? mirror_cosine(in) : select(is_phong, mirror_cosine(in), halfway_cosine(in));
  return gloss(work.materials.blinn, at, lanes & (cosine > 0), cosine);
}

/// Torrance and Sparrow, "Theory for Off-Specular Reflection from Roughened Surfaces" (1967).
HWY_INLINE void apply_facets(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in,
                             Reflected& reflected) {
  const Records materials(work.geometry->scene->materials.data(), load(work.surfaces.material, at), lanes);
  const Brdf& brdf = materials->reflectance.brdf;
  const Float facet = facet_cosine(in);
  const Float to_eye = -dot(in.normal, in.view);
  const Float fresnel =
      conductor_reflectance(materials(brdf.refraction_index), materials(brdf.absorption_index), facet);
  const Float unmasked = min(2.0F * halfway_cosine(in) * min(to_eye, in.cosine) / facet, splat(1.0F));
  reflected.specular = select(
      lanes, reflected.specular * zero_unless(to_eye > 0, fresnel * unmasked / to_eye), reflected.specular);
  reflected.diffuse =
      select(lanes, reflected.diffuse * (1.0F - materials(brdf.diffuse_loss) * fresnel), reflected.diffuse);
}

/// Sets the specular term, and may lessen the diffuse one.
HWY_INLINE void apply_brdfs(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in,
                            Reflected& reflected) {
  const Int kind = load(work.materials.brdf, at);
  const Vector color = load(work.materials.blinn.color, at);
  if (const Mask shiny = lanes & is_nonzero(color); any(shiny)) {
    const Mask is_modified = equal(kind, Brdf::kModifiedBlinn) | equal(kind, Brdf::kModifiedPhong);
    reflected.specular = color * (lobe(work, at, shiny, in) * select(is_modified, in.cosine, splat(1.0F)));
  }
  if (const Mask facets = lanes & equal(kind, Brdf::kTorranceSparrow); any(facets))
    apply_facets(work, at, facets, in, reflected);
}

/// Roughly the shares of light that the two terms send back.
struct Albedos {
  Float diffuse, lobe;

  HWY_INLINE Float lobe_share() const { return zero_unless(lobe > 0, lobe / (diffuse + lobe)); }
};

HWY_INLINE Albedos albedos(const Workspace& work, std::size_t at) {
  const MaterialBatch& terms = work.materials;
  const Float width = select(has_phong_lobe(work, at), splat(2.0F), splat(8.0F));
  return {kPi * largest(abs(load(terms.diffuse, at))),
          kPi * largest(abs(load(terms.blinn.color, at))) * width / (load(terms.blinn.exponent, at) + width)};
}

/// Draws from the lobe where `from_lobe`, and elsewhere by the cosine. It may point below the surface.
HWY_INLINE Vector sample_reflection(const Workspace& work, std::size_t at, Mask from_lobe,
                                    const Vector& normal, const Vector& view, const Sample2D& draw) {
  // Never 0, which would lie in the surface.
  const Float number = 1.0F - draw.x;
  if (none(from_lobe)) return around(normal, sqrt(number), sqrt(draw.x), draw.y);
  const Float exponent = select(from_lobe, load(work.materials.blinn.exponent, at), splat(1.0F));
  const Mask is_phong = from_lobe & has_phong_lobe(work, at);
  const Vector drawn = around(select(is_phong, reflect(view, normal), normal),
                              exp(hn::Log(kFloats, number) / (exponent + 1.0F)), draw.y);
  return select(from_lobe & ~is_phong, reflect(view, drawn), drawn);
}

/// The density of sample_reflection() above the surface, if the lobe is chosen by its share of the albedos.
HWY_INLINE Float reflection_pdf(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in) {
  const Float of_diffuse = in.cosine * (1 / kPi);
  const Mask shiny = lanes & is_nonzero(load(work.materials.blinn.color, at));
  if (none(shiny)) return of_diffuse;
  const Float of_lobe =
      (load(work.materials.blinn.exponent, at) + 1.0F) * (0.5F / kPi) * lobe(work, at, shiny, in);
  return mix(of_diffuse, select(has_phong_lobe(work, at), of_lobe, of_lobe / (4.0F * facet_cosine(in))),
             albedos(work, at).lobe_share());
}

/// The density of a path's ray into the hemisphere.
HWY_INLINE Float hemisphere_pdf(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in) {
  return work.rules.paths->importance ? reflection_pdf(work, at, lanes, in) : splat(0.5F / kPi);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
