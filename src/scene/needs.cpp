#include "scene/needs.h"

namespace glint {

Needs Needs::of(const Scene& scene) {
  Needs needs{.instances = !scene.instances.empty(),
              .smooth_normals = !scene.normals.empty(),
              .mappings = !scene.mappings.empty(),
              .bumps = !scene.bumps.empty(),
              .pixel_places = scene.backdrop.has_value(),
              .corner_weights = !scene.normals.empty() || !scene.images.empty() ||
                                !scene.corner_pigments.empty() || !scene.uvs.empty(),
              .layers = !scene.layer_stacks.empty(),
              .fog = !scene.fogs.empty()};
  for (const Bitmap& image : scene.images) needs.mipmaps |= image.level_starts.size() > 1;
  for (const auto& [pigment, texture, reflectance, optics, highlight_texture, bump, light, stacks,
                    quick_color] : scene.materials) {
    needs.textures |= texture != kNone || highlight_texture != kNone || bump != kNone;
    needs.highlight_textures |= highlight_texture != kNone;
    needs.emission |= !is_zero(reflectance.emission);
    needs.blinn |= !is_zero(reflectance.blinn.color) || highlight_texture != kNone;
    needs.phong |= !is_zero(reflectance.phong.color);
    needs.brdfs |= reflectance.brdf != Brdf{};
    needs.brilliance |= reflectance.brilliance != 1;
    needs.two_sided |= reflectance.two_sided != 0;
    needs.grain |= reflectance.grain != 0;
    needs.fresnel_term |= optics.fresnel_term != Fresnel{};
    needs.interiors |= optics.interior != Interior{};
    needs.metallic |= reflectance.metallic != 0;
    const bool scatters =
        optics.kind != Optics::kOpaque || !is_zero(optics.mirror) || !is_zero(optics.fresnel_term.head_on);
    needs.scattering |= scatters;
    needs.roughness |= scatters && optics.roughness != 0;
    needs.fresnel |= optics.kind == Optics::kConductor || optics.kind == Optics::kDielectric;
    needs.dielectrics |= optics.kind == Optics::kDielectric;
    needs.filters |= optics.kind == Optics::kFilter;
  }
  needs.textures |= needs.layers;
  needs.clear_pigments = needs.filters || needs.layers;
  needs.dissolves = needs.filters && scene.conventions.transmit_is_dissolve;
  needs.free_sides = needs.two_sided ||
                     (needs.smooth_normals && scene.conventions.smooth_normals_decide_sides) ||
                     (needs.bumps && scene.conventions.bumps_face_the_ray);
  for (const Object& object : scene.objects)
    needs.restrictions |= object.cut != kNone || object.hidden_from != 0;
  for (const Frame& frame : scene.frames) needs.motion |= !is_zero(frame.motion);
  for (const Instance& instance : scene.instances) needs.motion |= !is_zero(instance.frame.motion);
  needs.randomness = needs.roughness || needs.motion;
  for (const Light& light : scene.lights) {
    needs.randomness |= light.is_extended();
    needs.environments |= std::holds_alternative<EnvironmentLight>(light.kind);
  }
  return needs;
}

}  // namespace glint
