#include "tests/support/examples.h"

#include "read/csg_lowering.h"
#include "read/lowering.h"
#include "read/solids/blobs.h"

namespace glint::test {
namespace {

const Pattern kRings{.kind = Onion{}, .wave = Pattern::kSine};

class Examples {
 public:
  Examples(Scene& scene, Rng& rng) : scene_(scene), rng_(rng), image_(add_random_image(scene, rng, 9, 7)) {
    for (std::int32_t& texel : scene.images[image_].texels) texel |= rng.below(0x80) << 24;
  }

  static std::vector<Texture> of(const Pigment& /*kind*/) { return {Pigment{{0.9F, 0.2F, 0.4F}}}; }
  static std::vector<Texture> of(const Noise& /*kind*/) { return {Noise{2.5F}, Noise{1.5F, 3, true}}; }
  std::vector<Texture> of(const Masked& /*kind*/) { return {Masked{noise(), plain(), 0.8F}}; }
  std::vector<Texture> of(const Warped& /*kind*/) { return {Warped{warps(), noise()}}; }

  std::vector<Texture> of(const CornerPigments& kind) const {
    return scene_.corner_pigments.empty() ? std::vector<Texture>{} : std::vector<Texture>{kind};
  }

  std::vector<Texture> of(const Checker& /*kind*/) {
    return {Checker{add_frame(scene_, rng_.transform(1)), noise(), plain(), true}};
  }

  std::vector<Texture> of(const ColorMap& /*kind*/) {
    return {ColorMap{kRings, {{0.2F, {rng_.color(1)}}, {0.5F, {rng_.color(1)}}, {0.9F, {rng_.color(1)}}}}};
  }

  std::vector<Texture> of(const Mix& /*kind*/) {
    return {Mix{.stops = {{0.25F, noise()}, {0.75F, plain()}}},
            Mix{kRings, {{0.3F, noise()}, {0.8F, plain()}}}};
  }

  std::vector<Texture> of(const BlobBlend& /*kind*/) {
    // They reach all round the scene.
    const auto part = [&](double strength) {
      return SoftPart{Transform::scaling(all_axes(14.0)).then(Transform::translation(rng_.point(3))), 0,
                      strength};
    };
    return {BlobBlend{Frame::of(Transform::rotation(30, rng_.direction())),
                      make_blob(std::array{part(2), part(-0.5), part(1)}, 0.1).value().field,
                      {noise(), plain(), kNone}}};
  }

  std::vector<Texture> of(const VolumeShare& /*kind*/) {
    const auto unseen_ball = [&](double x) {
      const std::int32_t object = add_object(
          scene_,
          {.noun = "unseen", .cut = add_cut(scene_, {add_constant_volume(scene_, false), true, kNone})});
      add_sphere({scene_, object, {}}, {x, 0, 0}, 4.3);
      return add_shape_volume(scene_, object);
    };
    return {VolumeShare{{unseen_ball(-1.1), unseen_ball(1.7)}, 0}};
  }

  [[nodiscard]] std::vector<Texture> of(const ImageMap& /*kind*/) const {
    ImageMap once = projected(ImageSampler::kBilinear);
    once.sampler.repeats = false;
    once.is_once = once.has_alpha = true;
    ImageMap cut_out{{.image = image_, .filter = ImageSampler::kBilinear, .repeats = true}};
    cut_out.has_alpha = true;
    ImageMap decoded = projected(ImageSampler::kBicubic);
    for (int i = 0; i < 256; ++i) decoded.sampler.levels.push_back(static_cast<float>(255 - i));
    return {ImageMap{{.image = image_, .filter = ImageSampler::kTrilinear, .repeats = true}},
            ImageMap{{image_}, PolarUv{{0, 0.6F, 0.8F}, {1, 0, 0}}},
            projected(ImageSampler::kByDistance),
            once,
            cut_out,
            decoded};
  }

  std::vector<Bump> bumps_of(const NormalMap& /*kind*/) {
    return {NormalMap{add_texture(
        scene_, ImageMap{{.image = image_, .filter = ImageSampler::kBilinear, .repeats = true}})}};
  }

  [[nodiscard]] std::vector<Bump> bumps_of(const ImageBump& /*kind*/) const {
    return {ImageBump{{{.image = image_, .repeats = true}}, all_axes(0.002F)},
            ImageBump{{{image_}}, all_axes(0.007F)},
            ImageBump{projected(ImageSampler::kBilinear), kGreyWeights * 0.004F, ImageBump::kTriangle}};
  }

  std::vector<Bump> bumps_of(const SolidBump& /*kind*/) {
    return {SolidBump{PigmentPattern{noise()}, 0.3F, 0.01F, SolidBump::kForward}, ripples()};
  }

  std::vector<Bump> bumps_of(const WarpedBump& /*kind*/) {
    return {WarpedBump{warps(), add_bump(scene_, ripples()), false}};
  }

  std::vector<Bump> bumps_of(const Mix& /*kind*/) {
    return {Mix{kRings, {{0.2F, kNone}, {0.7F, add_bump(scene_, ripples())}}}};
  }

 private:
  std::int32_t plain() { return add_texture(scene_, Pigment{rng_.color(0.6)}); }
  std::int32_t noise() { return add_texture(scene_, Noise{2}); }
  static SolidBump ripples() { return {kRings, 1, 0.02F}; }

  Warps warps() {
    return {Frame::of(Transform::scaling({0.8, 1.3, 1}).then(Transform::translation(rng_.point(1)))),
            Frame::of(Transform::rotation(40, rng_.direction()))};
  }

  [[nodiscard]] ImageMap projected(ImageSampler::Filter filter) const {
    return {{.image = image_, .filter = filter, .repeats = true, .texel_center = 0.5F},
            UvProjection{},
            {0.9F, -0.8F},
            {0.05F, 0.9F}};
  }

  Scene& scene_;
  Rng& rng_;
  std::int32_t image_;
};

constexpr Fresnel kGold{Fresnel::kConductor, 0.4F, 2.8F};

std::vector<DiffuseLobe> examples_like(const DiffuseLobe& /*kind*/) {
  return {{0.25F}, {.weight = 0.25F, .brilliance = 2.5F}, {.weight = 0.3F, .loss = kGold}};
}

template <typename Model>
std::vector<Highlight<Model>> examples_like(const Highlight<Model>& /*kind*/) {
  return {{all_axes(0.4F), 12}, {.color = all_axes(0.25F), .exponent = 7.5F, .weight = 2, .is_modified = 1}};
}

std::vector<MicrofacetLobe> examples_like(const MicrofacetLobe& /*kind*/) {
  return {{all_axes(0.25F), 12, 2, kNone, kGold}};
}

}  // namespace

std::vector<std::int32_t> add_example_textures(Scene& scene, Rng& rng) {
  Examples examples(scene, rng);
  std::vector<std::int32_t> indices;
  for_each_kind<Texture>([&](const auto& kind) {
    for (const Texture& texture : examples.of(kind)) indices.push_back(add_texture(scene, texture));
  });
  return indices;
}

std::vector<std::int32_t> add_example_bumps(Scene& scene, Rng& rng) {
  Examples examples(scene, rng);
  std::vector<std::int32_t> indices;
  for_each_kind<Bump>([&](const auto& kind) {
    for (const Bump& bump : examples.bumps_of(kind)) indices.push_back(add_bump(scene, bump));
  });
  return indices;
}

std::vector<Bsdf> example_bsdfs() {
  std::vector<Bsdf> all;
  Bsdf bsdf{.diffuse = {0}};
  for_each_smooth_lobe(bsdf, [&](auto& lobe) {
    const auto absent = lobe;
    for (const auto& example : examples_like(lobe)) {
      lobe = example;
      all.push_back(bsdf);
    }
    lobe = absent;
  });
  return all;
}

}  // namespace glint::test
