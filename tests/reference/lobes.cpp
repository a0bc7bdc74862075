#include "tests/reference/lobes.h"

#include <algorithm>
#include <numbers>

namespace glint::reference {
namespace {

using std::numbers::pi;

double glass_reflectance(double n1, double n2, double cos1, double cos2) {
  return (std::pow((n2 * cos1 - n1 * cos2) / (n2 * cos1 + n1 * cos2), 2) +
          std::pow((n1 * cos1 - n2 * cos2) / (n1 * cos1 + n2 * cos2), 2)) /
         2;
}

double metal_reflectance(double n, double k, double c) {
  const double e = n * n + k * k;
  return ((e - 2 * n * c + c * c) / (e + 2 * n * c + c * c) +
          (e * c * c - 2 * n * c + 1) / (e * c * c + 2 * n * c + 1)) /
         2;
}

double tint_kept(double cosine) {
  return 1 -
         std::clamp(0.014567225 / std::pow(std::acos(cosine) / (pi / 2) - 1.12, 2) - 0.011612903, 0.0, 1.0);
}

double fresnel_of(const Fresnel& fresnel, double cosine, double n1, double n2) {
  if (fresnel.kind == Fresnel::kPower) return std::pow(1 - cosine, fresnel.exponent);
  if (fresnel.kind == Fresnel::kConductor) return metal_reflectance(fresnel.eta, fresnel.k, cosine);
  const double far_sine = std::sqrt(1 - cosine * cosine) * n1 / n2;
  if (fresnel.kind == Fresnel::kConstant || far_sine > 1) return 1;
  const double far_cosine = std::sqrt(1 - far_sine * far_sine);
  if (fresnel.kind == Fresnel::kDielectric) return glass_reflectance(n1, n2, cosine, far_cosine);
  const double head_on = glass_reflectance(n1, n2, 1, 1);
  return head_on + (1 - head_on) * std::pow(1 - std::min(cosine, far_cosine), 5);
}

Vec3d halfway(const Directions& at) { return unit(at.to_eye + at.to_light); }
double mirror_cosine(const Directions& at) { return dot(mirrored(-at.to_eye, at.normal), at.to_light); }
double raised(double cosine, double exponent) { return std::pow(std::max(cosine, 0.0), exponent); }

double at_facet(const Fresnel& fresnel, const Directions& at) {
  return fresnel_of(fresnel, dot(at.to_eye, halfway(at)), 1, fresnel.eta);
}

Vec3d tinted(Vec3d color, Vec3d pigment, double share) {
  return color * (pigment * share + all_axes(1 - share));
}

template <typename Model>
Vec3d highlight_of(const Highlight<Model>& lobe, const Colors& colors, const Directions& at,
                   double own_cosine) {
  const double cosine = dot(at.normal, at.to_light);
  return tinted(widen(lobe.color), colors.pigment, lobe.metallic * tint_kept(cosine)) *
         (lobe.weight * raised(own_cosine, lobe.exponent) * (lobe.is_modified != 0 ? cosine : 1));
}

double halfway_pdf(double exponent, const Directions& at) {
  return (exponent + 1) / (2 * pi) * raised(dot(at.normal, halfway(at)), exponent) /
         (4 * dot(at.to_light, halfway(at)));
}

}  // namespace

Vec3d value_of(const DiffuseLobe& lobe, const Colors& colors, const Directions& at) {
  const double kept = lobe.loss.kind == Fresnel::kConstant ? 1 : 1 - at_facet(lobe.loss, at);
  return colors.body * (lobe.weight * kept * std::pow(dot(at.normal, at.to_light), lobe.brilliance));
}

Vec3d value_of(const BlinnLobe& lobe, const Colors& colors, const Directions& at) {
  return highlight_of(lobe, colors, at, dot(at.normal, halfway(at)));
}

Vec3d value_of(const PhongLobe& lobe, const Colors& colors, const Directions& at) {
  return highlight_of(lobe, colors, at, mirror_cosine(at));
}

Vec3d value_of(const MicrofacetLobe& lobe, const Colors& /*colors*/, const Directions& at) {
  const double facing = dot(at.normal, at.to_eye);
  const double tilt = dot(at.normal, halfway(at));
  const double unmasked =
      std::min(1.0, 2 * tilt * std::min(facing, dot(at.normal, at.to_light)) / dot(at.to_eye, halfway(at)));
  if (facing <= 0) return {};
  return widen(lobe.color) *
         (lobe.weight * raised(tilt, lobe.exponent) * at_facet(lobe.fresnel, at) * unmasked / facing);
}

double pdf_of(const DiffuseLobe& /*lobe*/, const Directions& at) { return dot(at.normal, at.to_light) / pi; }
double pdf_of(const BlinnLobe& lobe, const Directions& at) { return halfway_pdf(lobe.exponent, at); }
double pdf_of(const MicrofacetLobe& lobe, const Directions& at) { return halfway_pdf(lobe.exponent, at); }

double pdf_of(const PhongLobe& lobe, const Directions& at) {
  return (lobe.exponent + 1) / (2 * pi) * raised(mirror_cosine(at), lobe.exponent);
}

Vec3d reflected_share(const ReflectionLobe& lobe, Vec3d pigment, double cosine, double n1, double n2) {
  const double grazing = fresnel_of(lobe.fresnel, cosine, n1, n2);
  return tinted(widen(lobe.color) * grazing + widen(lobe.head_on) * (1 - grazing), pigment,
                lobe.metallic * tint_kept(cosine));
}

std::optional<Vec3d> refracted(Vec3d direction, Vec3d normal, double n1, double n2) {
  const Vec3d sideways = (direction - normal * dot(direction, normal)) * (n1 / n2);
  if (length(sideways) > 1) return std::nullopt;
  return sideways - normal * std::sqrt(1 - dot(sideways, sideways));
}

}  // namespace glint::reference
