/// @file
/// The delta lobe of a mirror.
#pragma once

#include "kernels/packet/bsdf/lobe.h"
#include "kernels/packet/bsdf/roughness.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector albedo(const ReflectionLobe& used, const Records<Material>& materials,
                         const Vector& pigment, const Interface& interface, Float cosine) {
  const ReflectionLobe& lobe = materials->bsdf.reflection;
  Vector color = materials(lobe.color);
  if (used.fresnel.kind != Fresnel::kConstant &&
      !all(equal(materials(lobe.fresnel.kind), Fresnel::kConstant)))
    color = mix(materials(lobe.head_on), color, fresnel_term(materials, lobe.fresnel, cosine, interface));
  if (used.metallic == 0) return color;
  return color * mix(grey(splat(1.0F)), pigment, materials(lobe.metallic) * tint_share(cosine));
}

/// The factor that the lobe's albedo leaves for transmitted light.
HWY_INLINE Vector left_by_reflection(const Records<Material>& materials, const Vector& reflected) {
  Vector white = grey(splat(1.0F));
  return min(fma(reflected, -materials(materials->bsdf.reflection.conservation), white), white);
}

HWY_INLINE Vector sample(const ReflectionLobe& used, const Workspace& work, const RayBatch& rays,
                         std::size_t at, Mask lanes, const Vector& normal) {
  const Scene& scene = *work.geometry->scene;
  Vector incoming = load(rays.direction, at);
  Vector direction = reflect(incoming, normal);
  if (work.geometry->needs.bumps && scene.conventions.bumps_face_the_ray) {
    Vector unbumped = load(work.parameters.unbumped, at);
    direction = select(dot(direction, unbumped) < 0,
                       reflect(select(dot(direction, normal) < 0, incoming, direction), unbumped), direction);
  }
  if (used.roughness == 0 || !work.geometry->needs.randomness) return unit(direction);
  Records materials(scene.materials.data(), load(work.surfaces.material, at), lanes);
  return roughened(unit(direction), materials(materials->bsdf.reflection.roughness),
                   {rays, at, key_of(rays.branch, kReflection)});
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
