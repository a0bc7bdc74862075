/// @file
/// Surfaces that have several layers, or that blend whole materials.
#pragma once

#include "kernels/packet/bsdf/thin_film.h"
#include "kernels/packet/mapping/mapping.h"
#include "kernels/packet/material/materials.h"
#include "kernels/packet/media/nesting.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Narrows the lanes to those in which the stack has a share.
HWY_INLINE Float share_of(const Scene& scene, const LayerStack& stack, Mask& lanes,
                          const TextureContext& context) {
  Float share = splat(stack.weight);
  for (const std::int32_t texture : stack.shares) {
    share = share * evaluate_texture(scene, texture, lanes, context).color.x;
    lanes = lanes & (abs(share) > 0);
  }
  return share;
}

/// What a shadow ray keeps.
HWY_NOINLINE inline Vector layered_transmittance(const Geometry& geometry, const LayerStacks& stacks,
                                                 Mask lanes, const TextureContext& context) {
  Vector total = black();
  for (const LayerStack& stack : stacks) {
    Mask open = lanes;
    Vector through = grey(share_of(*geometry.scene, stack, open, context));
    // The lowest layer is the likeliest to stop the ray.
    for (auto layer = stack.layers.rbegin(); layer != stack.layers.rend() && any(open); ++layer) {
      Records materials(geometry.scene->materials.data(), splat(*layer), open);
      through = through * transmittance(pigments_of(geometry, materials, open,
                                                    [&]() GLINT_INLINED { return context; }));
      open = open & is_nonzero(through);
    }
    total = total + zero_unless(open, through);
  }
  return total;
}

/// Lays one material's layers on those lanes of a packet that have it.
class LayerBuilder {
 public:
  HWY_INLINE LayerBuilder(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes)
      : context_(texture_context(work, at)),
        direction_(load(rays.direction, at)),
        unbumped_(load(work.surfaces.normal, at)),
        lanes_(lanes),
        work_(work),
        scene_(*work.geometry->scene),
        at_(at) {
    Records objects(scene_.objects.data(), load(work.hits.object, at), lanes);
    ratio_ = cross_surface(scene_, rays, at, lanes, objects(objects->solid)).ratio;
  }

  HWY_INLINE void paint(std::int32_t material) {
    transmits_ = scene_.materials[material].bsdf.transmission.is_used();
    next_layer(material, lanes_, unbumped_);
    for (const LayerStack& stack : scene_.layer_stacks[scene_.materials[material].stacks]) add_stack(stack);
    store(work_.materials.transmittance, at_, lanes_, transmittance_);
    // The ray that is reflected totally takes the place of the mirrors'.
    const Mask total = lanes_ & is_nonzero(transmittance_) &
                       snell(ratio_, dot(direction_, load(work_.surfaces.normal, at_))).total;
    for (std::size_t i = 0; transmits_ && i < used_; ++i) store(work_.layers[i].mirror, at_, total, black());
  }

 private:
  HWY_INLINE LayerBatch& next_layer(std::int32_t material, Mask lanes, const Vector& normal) {
    assert(used_ <= limits::kLayers && used_ <= work_.layers.size());
    if (used_ == work_.layers.size()) work_.layers.emplace_back();
    LayerBatch& layer = work_.layers[used_++];
    if (std::cmp_greater(used_, work_.layer_counts[at_])) {
      ++work_.layer_counts[at_];
      store(layer.material, at_, splat(kNone));
      store(layer.mirror, at_, black());
    }
    store(layer.material, at_, lanes, splat(material));
    store(layer.normal, at_, lanes, normal);
    return layer;
  }

  HWY_INLINE void add_stack(const LayerStack& stack) {
    Mask open = lanes_;
    const Float share = share_of(scene_, stack, open, context_);
    Vector through = grey(splat(1.0F));
    for (std::size_t i = 0; i < stack.layers.size() && any(open); ++i) {
      through = through * add_layer(stack.layers[i], open, share, through);
      if (i == 0) {
        // The top layer of the strongest stack gives the normal for the refracted ray.
        store(work_.surfaces.normal, at_, open & (share > strongest_),
              load(work_.layers[used_ - 1].normal, at_));
        strongest_ = max(strongest_, zero_unless(open, share));
      }
      open = open & (abs(greyscale(through)) > work_.rules.min_weight);
    }
    transmittance_ = transmittance_ + zero_unless(open, through * share);
  }

  /// Returns what the layer lets through. As in POV-Ray, those above it do not dim its mirror.
  HWY_INLINE Vector add_layer(std::int32_t material, Mask lanes, Float share, const Vector& through) {
    Records materials(scene_.materials.data(), splat(material), lanes);
    assert(materials->stacks == kNone && "a layer has no layers of its own");
    Vector normal =
        bumped_normal(scene_, work_.rules.has_bumps ? materials->bump : kNone, lanes, context_, unbumped_);
    if (work_.geometry->needs.facing) store(work_.parameters.normal, at_, lanes, normal);
    Pigments pigments =
        pigments_of(*work_.geometry, materials, lanes, [&]() GLINT_INLINED { return context_; });
    if (work_.geometry->needs.facing) store(work_.parameters.normal, at_, lanes, unbumped_);
    LayerBatch& layer = next_layer(material, lanes, normal);
    store(layer.weight, at_, lanes, through * share);
    store(layer.color, at_, lanes, pigments.color);
    store(layer.filter, at_, lanes, pigments.filter);
    store(layer.transmit, at_, lanes, pigments.transmit);
    if (context_.lookups != nullptr)
      record_lookups(context_, lanes, Lookup::kLayer, through * share, pigments.color,
                     static_cast<std::int32_t>(used_ - 1));
    const ReflectionLobe& reflection = materials->bsdf.reflection;
    if (!reflection.is_used()) return transmittance(pigments);

    Vector mirror = albedo(reflection, materials, pigments.color, {transmits_ ? lanes : no_lanes(), ratio_},
                           abs(dot(direction_, normal)));
    VectorColumn& mirrors =
        (materials->bump == kNone && reflection.power == 1 ? work_.layers[0] : layer).mirror;
    Vector tinted = materials->film.amount == 0 ? mirror
                                                : mirror * film_tint(work_, at_, materials, lanes,
                                                                     2.0F * abs(dot(direction_, normal)));
    store(mirrors, at_, lanes, fma(tinted, share, load(mirrors, at_)));
    return transmittance(pigments) * left_by_reflection(materials, mirror);
  }

  TextureContext context_;
  Vector direction_, unbumped_;
  Vector transmittance_ = black();
  Float ratio_;  ///< Of the refraction indices.
  Float strongest_ = splat(0.0F);
  Mask lanes_;
  Workspace& work_;
  const Scene& scene_;
  std::size_t at_;
  std::size_t used_ = 0;
  bool transmits_ = false;
};

inline void apply_layers(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    work.layer_counts[at] = 0;
    for_each_value(work.surfaces.material, at, is_set(work.surfaces.material, at),
                   [&](std::int32_t material, Mask same) GLINT_INLINED {
                     if (scene.materials[material].stacks != kNone)
                       LayerBuilder(work, rays, at, same).paint(material);
                   });
    for (std::int32_t i = 1; i < work.layer_counts[at]; ++i) {
      LayerBatch& layer = work.layers[i];
      const Mask lanes = is_set(layer.material, at);
      Records materials(scene.materials.data(), load(layer.material, at), lanes);
      Pigments pigments{load(layer.color, at), load(layer.filter, at), load(layer.transmit, at)};
      Vector unlit = work.rules.quick
                         ? quick_radiance(work, rays, at, materials, body_color(*work.geometry, pigments))
                         : bind_material(work, layer.bsdf, at, materials, lanes, pigments);
      store(work.radiance, at, lanes, load(work.radiance, at) + unlit * load(layer.weight, at));
    }
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
