// The kernels of textures, mappings and bumps, against the reference on every instruction set.
#include "image/compare.h"
#include "read/lowering.h"
#include "read/mesh_lowering.h"
#include "tests/reference/tracer.h"
#include "tests/support/examples.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

enum class Carrier { kSphere, kPole, kCylinder, kPlane, kMesh, kInstance, kDegenerate, kCount };

/// Two triangles, whose coordinates run past the image on all sides.
void add_square(Scene& scene, const Transform& placing, Carrier carrier) {
  scene.positions = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
  scene.triangles = {{0, 1, 2}, {0, 2, 3}};
  scene.uvs = {{{{-0.4F, 1.3F}, {1.6F, 1.2F}, {1.5F, -0.7F}}},
               {{{-0.4F, 1.3F}, {1.5F, -0.7F}, {-0.2F, -0.3F}}}};
  // One has them all at a point, and the other along a line.
  if (carrier == Carrier::kDegenerate)
    scene.uvs = {{{{0.3F, 0.3F}, {0.3F, 0.3F}, {0.3F, 0.3F}}}, {{{0, 0}, {0.5F, 0.5F}, {1, 1}}}};
  scene.meshes.push_back({0, 0, 2, carrier == Carrier::kInstance});
  MeshFinisher finisher(scene);
  if (carrier == Carrier::kInstance) return finisher.add_instance(0, 0, placing);
  finisher.bake(0, placing);
}

/// One shape that fills most of the picture. The camera faces a round one's seam, or its pole.
Scene stage_with(Carrier carrier) {
  Scene scene = empty_stage();
  scene.cameras[0].width = scene.cameras[0].height = 48;
  scene.materials.push_back({.pigment = {all_axes(0.7F)}, .bsdf = {.blinn = {all_axes(0.3F), 9}}});
  const Transform size = Transform::scaling({-5, 4.5, 4});
  const Transform facing = Transform::rotation(
      carrier == Carrier::kPole ? 88 : -89, carrier == Carrier::kPole ? Vec3d{1, 0.01, 0} : Vec3d{0.1, 1, 0});
  const Destination round{scene, add_object(scene, {}), size.then(facing)};
  const Destination flat{scene, 0, size.then(Transform::rotation(35, {1, 0.4, 0.1}))};
  const auto map = [&](Mapping::Kind kind, const Transform& placing) {
    // Askew, so that no pattern's centre or border lies on the shape.
    const Transform askew =
        Transform::rotation(20, {1, 0.3, 0.5}).then(Transform::translation({-0.3, -0.4, 0.2}));
    scene.objects[0].mapping = add_mapping(scene, kind, Frame::of(placing), Frame::of(askew.then(placing)));
  };
  if (carrier == Carrier::kSphere || carrier == Carrier::kPole) {
    map(Mapping::kSphere, round.transform);
    add_sphere(round, {}, 1);
  } else if (carrier == Carrier::kCylinder) {
    map(Mapping::kCylinder, round.transform);
    add_cone(round, {{0, -1.2, 0}, 1}, {{0, 1.2, 0}, 1}, true);
  } else if (carrier == Carrier::kPlane) {
    map(Mapping::kPlane, flat.transform);
    add_plane(flat, {}, {0, 1, 0});
  } else {
    map(Mapping::kCorners, flat.transform);
    add_square(scene, flat.transform, carrier);
  }
  return scene;
}

void expect_as_reference(const Scene& scene) {
  const Picture expected = reference::render(scene, {});
  for (const Isa isa : all_isas()) {
    // Rounding may put a few of the 2,304 pixels on the other side of a texel's edge.
    EXPECT_LE(compare(render(scene, {.isa = isa}), expected, 1).differing, 3) << name_of(isa);
  }
}

/// Also shows that the change makes a difference, unless it is one that degenerate coordinates undo.
void expect_effect(const Scene& scene, const Scene& plain, bool may_vanish = false) {
  expect_as_reference(scene);
  if (may_vanish) return;
  EXPECT_GT(compare(render(scene), render(plain), 2).differing, 200);
}

class EachCarrier : public ::testing::TestWithParam<int> {
 protected:
  const Carrier carrier = static_cast<Carrier>(GetParam());
  const Scene plain = stage_with(carrier);
  Scene scene = plain;
  Rng rng{7};
};

TEST_P(EachCarrier, Images) {
  // Enlarged and reduced, of bytes and of floats, and of one texel.
  add_random_image(scene, rng, 9, 7);
  add_random_image(scene, rng, 83, 50);
  add_random_image(scene, rng, 3, 12, true);
  add_random_image(scene, rng, 1, 1);
  for (int i = 0; i < 24; ++i) {
    SCOPED_TRACE(i);
    const ImageSampler sampler{.image = i / 6,
                               .filter = static_cast<ImageSampler::Filter>(i % 3),
                               .repeats = i % 6 < 3,
                               .gamma = i % 5 == 4 ? 2.2F : 1,
                               .texel_center = i % 4 == 1 ? 0.5F : 0};
    scene.materials[0].texture = add_texture(scene, ImageMap{sampler});
    expect_effect(scene, plain);
  }
}

TEST_P(EachCarrier, EveryKindOfTexture) {
  scene.corner_pigments.resize(scene.triangles.size(), {{{rng.color(1)}, {rng.color(1)}, {rng.color(1)}}});
  scene.materials[0].bsdf.transmission = TransmissionLobe::filter();
  scene.objects[0].solid = 0;
  scene.solid_indices = {1};
  for (const std::int32_t texture : add_example_textures(scene, rng)) {
    SCOPED_TRACE(texture);
    scene.materials[0].texture = scene.materials[0].bsdf.blinn.texture = texture;
    expect_effect(scene, plain);
  }
}

TEST_P(EachCarrier, EveryKindOfBump) {
  for (const std::int32_t bump : add_example_bumps(scene, rng)) {
    SCOPED_TRACE(bump);
    scene.materials[0].bump = bump;
    expect_effect(scene, plain, carrier == Carrier::kDegenerate);
  }
}

INSTANTIATE_TEST_SUITE_P(Texture, EachCarrier, ::testing::Range(0, static_cast<int>(Carrier::kCount)));

TEST(Texture, TheBackdropIsOneTexelForAllOfAPixelsSamples) {
  const Scene plain = stage_with(Carrier::kSphere);
  Scene scene = plain;
  Rng rng(1);
  scene.cameras[0].samples = 4;
  for (const auto filter : {ImageSampler::kNearest, ImageSampler::kBilinear, ImageSampler::kTrilinear}) {
    scene.backdrop = {.image = add_random_image(scene, rng, 120, 36), .filter = filter, .scale = 1};
    expect_effect(scene, plain);
  }
}

TEST(Texture, AMipmapTexelIsTheMeanOfAllThoseUnderIt) {
  Bitmap bitmap{5, 2, {10, 20, 30, 60, 90, 30, 40, 0, 0, 0}};
  bitmap.add_mipmaps();
  EXPECT_THAT(bitmap.level_starts, ::testing::ElementsAre(0, 10, 12));
  EXPECT_THAT(std::span(bitmap.texels).subspan(10), ::testing::ElementsAre(23, 33, 28));
}

TEST(Texture, WildCoordinatesStayWithinTheImage) {
  Scene scene = stage_with(Carrier::kMesh);
  scene.uvs.assign(2, {{{1e30F, -1e30F}, {-1e30F, 1e-40F}, {3e9F, 1e30F}}});
  scene.images.push_back({4, 4, BulkArray<std::int32_t>(16, 0x335577)});
  scene.images[0].add_mipmaps();
  for (int i = 0; i < 10; ++i) {
    const ImageMap map{{.image = 0, .filter = static_cast<ImageSampler::Filter>(i % 5), .repeats = i < 5}};
    scene.materials[0] = {.texture = add_texture(scene, map),
                          .emission = all_axes(kWhiteLevel),
                          .bsdf = {.diffuse = {0}},
                          .bump = add_bump(scene, ImageBump{map, all_axes(0.01F)})};
    EXPECT_EQ(center_color(scene), (Rgb{0x77, 0x55, 0x33})) << i;
  }
}

}  // namespace
}  // namespace glint::test
