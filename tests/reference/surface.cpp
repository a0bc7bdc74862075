#include "tests/reference/surface.h"

#include "tests/reference/textures.h"

namespace glint::reference {
namespace {

class SurfaceBuilder {
 public:
  SurfaceBuilder(const Scene& scene, const Ray& ray, const Hit& hit, double n1, double n2)
      : scene_(scene), ray_(ray), hit_(hit), n1_(n1), n2_(n2), texturing_(scene, ray, hit) {}

  Surface build() {
    const Object& object = scene_.objects[hit_.object];
    const Material& material = scene_.materials[object.material];
    const double side = dot(hit_.normal, ray_.direction) > 0 ? -1 : 1;
    Vec3d normal = scene_.conventions.smooth_normals_decide_sides ? toward(hit_.smooth_normal, ray_)
                                                                  : hit_.smooth_normal * side;
    if (material.bump != kNone && object.mapping != kNone)
      normal = texturing_.bumped(material.bump, normal * side) * side;
    Surface surface{material, ray_.at(hit_.distance), normal, toward(hit_.normal, ray_) * scene_.epsilon};
    if (material.stacks == kNone) {
      add_layers(surface, {{object.material}}, false, normal);
      return surface;
    }
    for (const LayerStack& stack : scene_.layer_stacks[material.stacks])
      add_layers(surface, stack, true, normal);
    return surface;
  }

 private:
  [[nodiscard]] Material textured(Material material) const {
    if (material.texture != kNone) material.pigment = texturing_.pigment(material.texture);
    const float coverage = material.dissolves != 0 ? 1 - material.pigment.transmit : 1;
    for_each_smooth_lobe(material.bsdf, [&](auto& lobe) {
      if constexpr (requires { lobe.texture; })
        lobe.color = (lobe.texture != kNone ? texturing_.pigment(lobe.texture).color : lobe.color) * coverage;
    });
    ReflectionLobe& mirror = material.bsdf.reflection;
    mirror.color = mirror.color * coverage;
    mirror.head_on = mirror.head_on * coverage;
    return material;
  }

  void add_layers(Surface& surface, const LayerStack& stack, bool bumps_each, Vec3d normal) {
    double share = stack.weight;
    for (const std::int32_t texture : stack.shares) share *= texturing_.pigment(texture).color.x;
    Vec3d through = all_axes(share);
    Vec3d tint = through;
    for (const std::int32_t index : stack.layers) {
      if (is_zero(through)) break;
      Layer layer{textured(scene_.materials[index]), normal, through};
      const auto& [pigment, bsdf] = std::tie(layer.material.pigment, layer.material.bsdf);
      if (bumps_each && layer.material.bump != kNone)
        layer.normal = texturing_.bumped(layer.material.bump, normal);
      if (share > strongest_) surface.normal = layer.normal;
      strongest_ = std::max(strongest_, share);

      const bool transmits = surface.material.bsdf.transmission.is_used();
      const Vec3d mirror =
          reflected_share(bsdf.reflection, widen(pigment.color), std::abs(dot(ray_.direction, layer.normal)),
                          transmits ? n1_ : 1, transmits ? n2_ : bsdf.reflection.fresnel.eta);
      layer.mirror = mirror * share;
      const Vec3d passed =
          transmittance_of(pigment) + widen(bsdf.transmission.color) * (1.0 - pigment.transmit);
      tint = tint * passed;
      through = through * passed * (all_axes(1.0) - mirror * bsdf.reflection.conservation);
      surface.layers.push_back(layer);
    }
    surface.transmittance = surface.transmittance + through;
    surface.tint = surface.tint + (is_zero(through) && bumps_each ? Vec3d{} : tint);
  }

  const Scene& scene_;
  const Ray& ray_;
  const Hit& hit_;
  double n1_, n2_;
  Texturing texturing_;
  double strongest_ = 0;
};

}  // namespace

Surface surface_at(const Scene& scene, const Ray& ray, const Hit& hit, double n1, double n2) {
  return SurfaceBuilder(scene, ray, hit, n1, n2).build();
}

}  // namespace glint::reference
