// The check of a scene's indices and ranges, and the needs that are worked out from it.
#include "scene/validate.h"
#include "scene/needs.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

TEST(Validate, EachBrokenIndexIsNamed) {
  const Scene sound = random_scene(9, 27);
  ASSERT_EQ(faults_of(sound), "");
  const std::vector<std::pair<void (*)(Scene&), std::string>> breaks{
      {[](Scene& s) { s.objects[3].material = kNone; }, "an object's material"},
      {[](Scene& s) { s.triangles[0][1] = static_cast<std::uint32_t>(s.positions.size()); },
       "a triangle's corner"},
      {[](Scene& s) { s.meshes.back().count += 1; }, "a mesh's triangles"},
      {[](Scene& s) { s.media.pop_back(); }, "a material's medium"},
      {[](Scene& s) {
         s.textures[0] = Warped{{}, 0};
       },
       "a texture's source"},
      {[](Scene& s) {
         s.bumps[0] = WarpedBump{{}, 1};
       },
       "a bump's source"},
      {[](Scene& s) { s.images[0].texels.pop_back(); }, "an image's size"},
      {[](Scene& s) { s.cuts[0].volume = 1'000; }, "a cut's volume"},
      {[](Scene& s) { s.solid_is_hollow.clear(); }, "the hollow solids"},
      {[](Scene& s) { s.layer_stacks[0][0].layers[0] = 1'000; }, "a layer's material"},
      {[](Scene& s) { s.lights.push_back({EnvironmentLight{0}}); }, "an environment's image"}};
  for (const auto& [spoil, rule] : breaks) {
    Scene scene = sound;
    spoil(scene);
    EXPECT_EQ(faults_of(scene), rule + '\n');
  }
}

TEST(Needs, AFieldIsUsedIfAnyMaterialChangesIt) {
  Scene scene;
  scene.materials = {{.bsdf = {.diffuse = {.grain = 0.5F}}}, {.bsdf = {.diffuse = {.grain = -0.0F}}}, {}};
  const Needs needs = Needs::of(scene);
  EXPECT_EQ(needs.material, scene.materials[0]);
  EXPECT_THAT(needs.smooth_lobes, ::testing::ElementsAre(true, false, false, false));
  EXPECT_FALSE(needs.delta_lobes || needs.textures || needs.clear_pigments() || needs.randomness);
}

}  // namespace
}  // namespace glint::test
