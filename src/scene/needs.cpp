#include "scene/needs.h"

namespace glint {

Needs Needs::of(const Scene& scene) {
  Needs needs{.instances = !scene.instances.empty(),
              .smooth_normals = !scene.normals.empty(),
              .corner_weights = !scene.normals.empty() || !scene.images.empty()};
  for (const auto& [pigment, texture, reflectance, optics] : scene.materials) {
    needs.textures |= texture != kNone;
    needs.blinn |= !is_zero(reflectance.blinn.color);
    needs.phong |= !is_zero(reflectance.phong.color);
    needs.metallic |= reflectance.metallic != 0;
    needs.scattering |= optics.kind != Optics::kOpaque || !is_zero(optics.mirror);
    needs.fresnel |= optics.kind == Optics::kConductor || optics.kind == Optics::kDielectric;
    needs.dielectrics |= optics.kind == Optics::kDielectric;
    needs.filters |= optics.kind == Optics::kFilter;
  }
  return needs;
}

}  // namespace glint
