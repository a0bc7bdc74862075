/// @file
/// Surfaces that have several layers, or that blend whole materials.
#pragma once

#include "kernels/packet/mapping/mapping.h"
#include "kernels/packet/scatter/media.h"
#include "kernels/packet/scatter/sheen.h"
#include "kernels/packet/shading/materials.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Narrows the lanes to those in which the stack has a share.
HWY_INLINE Float share_of(const Scene& scene, const Stack& stack, Mask& lanes, const Site& site) {
  Float share = splat(stack.weight);
  for (const std::int32_t texture : stack.shares) {
    share = share * evaluate_texture(scene, texture, lanes, site).color.x;
    lanes = lanes & (abs(share) > 0);
  }
  return share;
}

/// What a shadow ray keeps.
HWY_NOINLINE inline Vector coated_passage(const Geometry& geometry, const Coating& coating, Mask lanes,
                                          const Site& site) {
  Vector total = black();
  for (const Stack& stack : coating) {
    Mask open = lanes;
    Vector through = grey(share_of(*geometry.scene, stack, open, site));
    // The lowest layer is the likeliest to stop the ray.
    for (auto layer = stack.layers.rbegin(); layer != stack.layers.rend() && any(open); ++layer) {
      const Records materials(geometry.scene->materials.data(), splat(*layer), open);
      through =
          through * passage(pigments_of(geometry, materials, open, [&]() GLINT_INLINED { return site; }));
      open = open & is_nonzero(through);
    }
    total = total + zero_unless(open, through);
  }
  return total;
}

/// Lays one material's coating on those lanes of a packet that have it.
class CoatBuilder {
 public:
  HWY_INLINE CoatBuilder(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes)
      : site_(load_site(work, at)),
        direction_(load(rays.direction, at)),
        unbent_(load(work.surfaces.normal, at)),
        lanes_(lanes),
        work_(work),
        scene_(*work.geometry->scene),
        at_(at) {
    const Records objects(scene_.objects.data(), load(work.hits.object, at), lanes);
    ratio_ = cross_surface(scene_, rays, at, lanes, objects(objects->solid)).ratio;
  }

  HWY_INLINE void paint(std::int32_t material) {
    is_filter_ = scene_.materials[material].optics.kind == Optics::kFilter;
    next_coat(material, lanes_, unbent_);
    for (const Stack& stack : scene_.coatings[scene_.materials[material].coating]) add_stack(stack);
    store(work_.materials.passage, at_, lanes_, passage_);
    // The ray that is reflected totally takes the place of the mirrors'.
    const Mask total = lanes_ & is_nonzero(passage_) &
                       snell(ratio_, dot(direction_, load(work_.surfaces.normal, at_))).total;
    for (std::size_t i = 0; is_filter_ && i < used_; ++i) store(work_.coats[i].mirror, at_, total, black());
  }

 private:
  HWY_INLINE CoatBatch& next_coat(std::int32_t material, Mask lanes, const Vector& normal) {
    if (used_ == work_.coats.size()) work_.coats.emplace_back();
    CoatBatch& coat = work_.coats[used_++];
    if (std::cmp_greater(used_, work_.coat_counts[at_])) {
      ++work_.coat_counts[at_];
      store(coat.material, at_, splat(kNone));
      store(coat.mirror, at_, black());
    }
    store(coat.material, at_, lanes, splat(material));
    store(coat.normal, at_, lanes, normal);
    return coat;
  }

  HWY_INLINE void add_stack(const Stack& stack) {
    Mask open = lanes_;
    const Float share = share_of(scene_, stack, open, site_);
    Vector through = grey(splat(1.0F));
    for (std::size_t i = 0; i < stack.layers.size() && any(open); ++i) {
      through = through * add_layer(stack.layers[i], open, share, through);
      if (i == 0) {
        // The top layer of the strongest stack bends the refracted ray.
        store(work_.surfaces.normal, at_, open & (share > strongest_),
              load(work_.coats[used_ - 1].normal, at_));
        strongest_ = max(strongest_, zero_unless(open, share));
      }
      open = open & (abs(greyscale(through)) > work_.rules.min_weight);
    }
    passage_ = passage_ + zero_unless(open, through * share);
  }

  /// Returns what the layer lets through. As in POV-Ray, those above it do not dim its mirror.
  HWY_INLINE Vector add_layer(std::int32_t material, Mask lanes, Float share, const Vector& through) {
    const Records materials(scene_.materials.data(), splat(material), lanes);
    const Pigments pigments =
        pigments_of(*work_.geometry, materials, lanes, [&]() GLINT_INLINED { return site_; });
    const Vector normal = bent_normal(scene_, materials->bend, lanes, site_, unbent_);
    CoatBatch& coat = next_coat(material, lanes, normal);
    store(coat.weight, at_, lanes, through * share);
    store(coat.color, at_, lanes, pigments.color);
    store(coat.filter, at_, lanes, pigments.filter);
    store(coat.transmit, at_, lanes, pigments.transmit);
    if (site_.lookups != nullptr)
      record_lookups(site_, lanes, Lookup::kLayer, through * share, pigments.color,
                     static_cast<std::int32_t>(used_ - 1));
    if (is_zero(materials->optics.mirror) && is_zero(materials->optics.sheen.head_on))
      return passage(pigments);

    const Vector mirror = sheen_of(materials, pigments.color,
                                   is_filter_ ? ratio_ : splat(1 / materials->optics.refraction_index),
                                   abs(dot(direction_, normal)));
    VectorColumn& mirrors = (materials->bend == kNone ? work_.coats[0] : coat).mirror;
    store(mirrors, at_, lanes, fma(mirror, share, load(mirrors, at_)));
    return passage(pigments) * left_by_mirror(materials, mirror);
  }

  Site site_;
  Vector direction_, unbent_;
  Vector passage_ = black();
  Float ratio_;  ///< Of the refraction indices.
  Float strongest_ = splat(0.0F);
  Mask lanes_;
  Workspace& work_;
  const Scene& scene_;
  std::size_t at_;
  std::size_t used_ = 0;
  bool is_filter_ = false;
};

inline void apply_coats(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    work.coat_counts[at] = 0;
    for_each_value(work.surfaces.material, at, is_set(work.surfaces.material, at),
                   [&](std::int32_t material, Mask same) GLINT_INLINED {
                     if (scene.materials[material].coating != kNone)
                       CoatBuilder(work, rays, at, same).paint(material);
                   });
    for (std::int32_t i = 1; i < work.coat_counts[at]; ++i) {
      CoatBatch& coat = work.coats[i];
      const Mask lanes = is_set(coat.material, at);
      const Records materials(scene.materials.data(), load(coat.material, at), lanes);
      const Pigments pigments{load(coat.color, at), load(coat.filter, at), load(coat.transmit, at)};
      const Vector unlit =
          work.rules.quick ? quick_radiance(work, rays, at, materials, body_color(*work.geometry, pigments))
                           : store_terms(work, coat.terms, at, materials, lanes, pigments);
      store(work.radiance, at, lanes, load(work.radiance, at) + unlit * load(coat.weight, at));
    }
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
