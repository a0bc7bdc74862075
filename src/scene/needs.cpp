#include "scene/needs.h"

#include <algorithm>
#include <bit>

namespace glint {
namespace {

using MaterialWords = std::array<std::uint32_t, sizeof(Material) / sizeof(float)>;

Material merged(const std::vector<Material>& materials) {
  constexpr auto kNegativeZero = std::bit_cast<std::uint32_t>(-0.0F);
  const auto defaults = std::bit_cast<MaterialWords>(Material{});
  MaterialWords all = defaults;
  for (const Material& material : materials) {
    const auto words = std::bit_cast<MaterialWords>(material);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::uint32_t word = words[i] == kNegativeZero ? 0 : words[i];
      all[i] = word == defaults[i] ? all[i] : word;
    }
  }
  return std::bit_cast<Material>(all);
}

bool has_plain_lobes(Material material) {
  for_each_smooth_lobe(material.bsdf, []<typename Lobe>(Lobe& lobe) {
    lobe.weight = Lobe{}.weight;
    if constexpr (requires { lobe.color; }) {
      lobe.color = Lobe{}.color;
      lobe.exponent = Lobe{}.exponent;
      lobe.texture = Lobe{}.texture;
    }
  });
  material.bsdf.reflection = {};
  material.bsdf.transmission = {};
  return material.bsdf == kPlainMaterial.bsdf && material.two_sided == 0 && material.film.amount == 0;
}

template <typename Kind>
bool depends_on_facing(const Kind& kind) {
  if constexpr (std::is_same_v<Kind, Pattern>) {
    return std::holds_alternative<Incident>(kind.kind) || std::holds_alternative<Incline>(kind.kind) ||
           std::holds_alternative<BackFace>(kind.kind);
  } else if constexpr (std::is_same_v<Kind, Mix>) {
    return kind.pattern && depends_on_facing(*kind.pattern);
  } else if constexpr (std::is_same_v<Kind, ColorMap>) {
    return depends_on_facing(kind.pattern);
  } else if constexpr (std::is_same_v<Kind, SolidBump>) {
    return std::visit([](const auto& heights) { return depends_on_facing(heights); }, kind.heights);
  }
  return false;
}

void add_lobes(const Bsdf& bsdf, Needs& needs) {
  std::size_t number = 0;
  for_each_smooth_lobe(bsdf, [&](const auto& lobe) {
    needs.smooth_lobes[number++] |= lobe.is_used();
    if constexpr (requires { lobe.texture; }) needs.textures |= lobe.texture != kNone;
  });
  const auto& [reflection, transmission] = std::tie(bsdf.reflection, bsdf.transmission);
  needs.delta_lobes |= reflection.is_used() || transmission.is_used();
  needs.closed_glass |= transmission.is_used() && transmission.nests == 0;
  needs.randomness |= (reflection.is_used() && reflection.roughness != 0) ||
                      (transmission.is_used() && transmission.roughness != 0);
}

}  // namespace

Needs Needs::of(const Scene& scene) {
  Needs needs{.material = merged(scene.materials),
              .instances = !scene.instances.empty(),
              .smooth_normals =
                  !scene.normals.empty() ||
                  std::ranges::any_of(scene.shapes.of<HeightField>(),
                                      [](const HeightField& field) { return !field.grid->normals.empty(); }),
              .mappings = !scene.mappings.empty(),
              .bumps = !scene.bumps.empty(),
              .pixel_places = scene.backdrop.has_value(),
              .corner_weights = !scene.normals.empty() || !scene.images.empty() ||
                                !scene.corner_pigments.empty() || !scene.uvs.empty()};
  needs.plain_lobes = has_plain_lobes(needs.material);
  needs.textures = needs.material.texture != kNone || needs.material.bump != kNone || needs.layers();
  needs.free_sides = needs.material.two_sided != 0 ||
                     (needs.smooth_normals && scene.conventions.smooth_normals_decide_sides) ||
                     (needs.bumps && scene.conventions.bumps_face_the_ray);
  needs.cutoff_factors = scene.conventions.total_reflections_weigh_less &&
                         std::ranges::any_of(scene.solid_indices, [](float index) { return index != 1; });
  for (const Material& material : scene.materials) add_lobes(material.bsdf, needs);
  needs.cutoff_factors |= !scene.solid_dispersions.empty();
  const auto faces = [](const auto& entry) {
    return std::visit([](const auto& kind) { return depends_on_facing(kind); }, entry);
  };
  needs.facing = std::ranges::any_of(scene.textures, faces) || std::ranges::any_of(scene.bumps, faces);
  for (const Bitmap& image : scene.images) needs.mipmaps |= image.level_starts.size() > 1;
  for (const Object& object : scene.objects)
    needs.restrictions |= object.cut != kNone || object.hidden_from != 0;
  for (const Frame& frame : scene.frames) needs.motion |= !is_zero(frame.motion);
  for (const Instance& instance : scene.instances) needs.motion |= !is_zero(instance.frame.motion);
  needs.randomness |= needs.motion;
  for (const Light& light : scene.lights) {
    needs.randomness |= light.is_extended();
    needs.environments |= std::holds_alternative<EnvironmentLight>(light.kind);
  }
  return needs;
}

}  // namespace glint
