// Drawing a few of many lights: the probabilities, by Pearson's χ² test, and the light that they add up to.
#include "trace/light_tree.h"

#include <map>
#include <numbers>

#include "read/emitter_lowering.h"
#include "read/lowering.h"
#include "render/ray_tree.h"
#include "render/renderer.h"
#include "render/threads.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

/// A grey floor, z = 0, for paths.
Scene lit_floor(int depth = 1) {
  Scene scene = empty_stage();
  scene.lights.clear();
  scene.ambient_light = scene.background = scene.secondary_background = {};
  scene.max_depth = depth;
  scene.cameras[0].width = scene.cameras[0].height = 16;
  scene.cameras[0].integrator.paths = PathRules{.importance = true, .next_event = true};
  scene.materials.push_back({.pigment = {all_axes(0.2F)}});
  add_plane({scene, add_object(scene, {}), {}}, {}, {0, 0, 1});
  return scene;
}

/// Of every kind that the tree takes, and some of them below the floor. Those with a surface are very small.
void add_emitters(Scene& scene, int count) {
  Rng rng(3);
  for (int i = 0; i < count; ++i) {
    const Vec3d place = rng.point(6) + Vec3d{0, 0, 4};
    const Color color = all_axes(static_cast<float>(rng.number(1, 9)));
    const Vec3d way = rng.direction();
    const Vec3d side = unit(cross(way, rng.direction()));
    if (i % 5 == 0) {
      scene.lights.push_back({PointLight{narrow(place), color, true}});
    } else if (i % 5 == 1) {
      const auto outer = static_cast<float>(rng.number(-0.6, 0.9));
      scene.lights.push_back({SpotLight{narrow(place), narrow(way), color, outer + 0.1F, outer}});
    } else if (i % 5 == 2) {
      scene.lights.push_back({AreaLight{narrow(place), narrow(side * 1e-3), narrow(cross(way, side) * 1e-3),
                                        narrow(way), color}});
    } else if (i % 5 == 3) {
      scene.lights.push_back({SphereLight{
          color * 3e3F,
          add_frame(scene, Transform::scaling(all_axes(1e-2)).then(Transform::translation(place)))}});
    } else {
      const Destination to{scene, add_object(scene, {}), {}};
      add_triangle(to, std::array{place, place + side * 1e-3, place + cross(way, side) * 1e-3});
      const Mesh mesh{to.object, static_cast<std::uint32_t>(scene.triangles.size() - 1), 1};
      make_emitter(scene, to.object, color * 2e6F, add_mesh_light(scene, mesh, Frame::of({}), color * 2e6F));
    }
  }
}

/// Rays of unrelated pixels that all meet the floor at the origin.
class AtOnePoint {
 public:
  AtOnePoint(const Scene& scene, Isa isa) : world_(scene, isa), kernels_(kernels_for(isa)) {
    work->geometry = &world_.geometry();
    work->rules = {.max_depth = 1, .paths = scene.cameras[0].integrator.paths, .faintest_light = 0};
    rays_->count = kBatchSize;
    for (std::size_t i = 0; i < kBatchSize; ++i) {
      rays_->origin.set(i, {0, 0, 1e-3F});
      rays_->direction.set(i, {0, 0, -1});
    }
    kernels_.find_hits(*work, *rays_);
    kernels_.find_surfaces(*work, *rays_);
    kernels_.apply_materials(*work, *rays_);
  }

  void draw(int number) {
    for (std::int32_t& seed : rays_->seed) seed = rng_.below(std::numeric_limits<int>::max());
    kernels_.add_sampled_light(*work, *rays_, number);
  }

  double light_from(const Light& light) {
    return kernels_.shade(*work, *rays_, light) ? work->light.reflected.x[0] : 0;
  }

  std::unique_ptr<Workspace> work = std::make_unique<Workspace>();

 private:
  World world_;
  const Kernels& kernels_;
  std::unique_ptr<RayBatch> rays_ = std::make_unique<RayBatch>();
  Rng rng_{7};
};

TEST(LightTree, DrawsEachLightAsOftenAsItsChanceSaysAndMissesNone) {
  constexpr int kLightBatches = 120;
  constexpr double kDraws = kLightBatches * kBatchSize;
  Scene scene = lit_floor();
  add_emitters(scene, 300);
  for (const Isa isa : all_isas()) {
    SCOPED_TRACE(name_of(isa));
    AtOnePoint hits(scene, isa);
    std::vector<double> seen(scene.lights.size());
    std::vector<double> probabilities(scene.lights.size());
    double estimate = 0;
    for (int batch = 0; batch < kLightBatches; ++batch) {
      hits.draw(batch % LightTree::draws_at(0));
      const LightBatch& terms = hits.work->light;
      for (std::size_t i = 0; i < kBatchSize; ++i) {
        if (terms.drawn[i] == kNone) continue;
        ++seen[terms.drawn[i]];
        probabilities[terms.drawn[i]] = terms.probability[i];
        if (terms.distance[i] > 0) estimate += terms.reflected.x[i] * LightTree::draws_at(0) / kDraws;
      }
    }
    double exact = 0;
    double missed = 0;
    double chi_squared = 0;
    int bins = 0;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      const double own = hits.light_from(scene.lights[i]);
      exact += own;
      missed += seen[i] == 0 ? own : 0;
      if (probabilities[i] * kDraws < 10) continue;
      chi_squared += std::pow(seen[i] - probabilities[i] * kDraws, 2) / (probabilities[i] * kDraws);
      ++bins;
    }
    EXPECT_GT(bins, 100);
    EXPECT_LT((chi_squared - bins) / std::sqrt(2 * bins), 4);
    EXPECT_LT(missed / exact, 1e-3);
    EXPECT_NEAR(estimate / exact, 1, 0.02);
  }
}

TEST(LightTree, FavoursTheNearTheBrightAndThoseThatFaceTheHit) {
  Scene scene = lit_floor();
  for (int i = 0; i < 40; ++i)
    scene.lights.push_back({PointLight{{static_cast<float>(i), 0, -3}, all_axes(1e3F), true}});
  scene.lights.push_back({SpotLight{{0, 0, 1}, {0, 0, 1}, all_axes(1e3F), 0.9F, 0.8F}});
  const auto near = static_cast<std::int32_t>(scene.lights.size());
  scene.lights.push_back({PointLight{{0, 0, 1}, all_axes(1.0F), true}});
  scene.lights.push_back({PointLight{{0, 0, 2}, all_axes(2.0F), true}});
  AtOnePoint hits(scene, best_isa());
  std::map<std::int32_t, double> probabilities;
  for (int draw = 0; draw < LightTree::draws_at(0); ++draw) {
    hits.draw(draw);
    for (std::size_t i = 0; i < kBatchSize; ++i) {
      if (hits.work->light.drawn[i] != kNone)
        probabilities[hits.work->light.drawn[i]] = hits.work->light.probability[i];
    }
  }
  EXPECT_EQ(probabilities.size(), 2);
  EXPECT_NEAR(probabilities[near] / probabilities[near + 1], 2, 0.02);
}

double mean_red(const Scene& scene, int samples, const RenderOptions& options = {}) {
  const FloatPicture picture = render_floats(scene, options, {.samples = samples});
  double total = 0;
  for (const Color pixel : picture.pixels) total += pixel.x;
  return total / static_cast<double>(picture.pixels.size());
}

TEST(LightTree, AFurnaceOfManyLampsHasItsKnownLevelWhetherOrNotRaysShareThem) {
  // Glowing squares make a closed box round the camera, so the floor gives back its albedo of their radiance.
  Scene scene = lit_floor();
  for (int i = 0; i < 6 * 16; ++i) {
    const auto corner = [&](int u, int v) {
      const std::array place{i / 16 % 2 == 0 ? -40.0 : 40.0, 20.0 * (i % 4 + u) - 40,
                             20.0 * (i / 4 % 4 + v) - 40};
      return Vec3d{place[i / 32], place[(i / 32 + 1) % 3], place[(i / 32 + 2) % 3]};
    };
    const Destination to{scene, add_object(scene, {}), {}};
    add_triangle(to, std::array{corner(0, 0), corner(1, 0), corner(1, 1)});
    add_triangle(to, std::array{corner(0, 0), corner(1, 1), corner(0, 1)});
    make_emitter(scene, to.object, all_axes(5.0F),
                 add_mesh_light(scene, {to.object, 2U * i, 2}, Frame::of({}), all_axes(5.0F)));
  }
  // It stays outside the tree.
  scene.lights.push_back({DirectionalLight{{0, 0, 1}, all_axes(10.0F), Vec3f{0, 0, 30}}});
  for (const bool uses_mis : {false, true}) {
    scene.cameras[0].integrator.paths->uses_mis = uses_mis;
    for (const Isa isa : all_isas())
      EXPECT_NEAR(mean_red(scene, 16, {.isa = isa}) * kWhiteLevel, 0.2 * (5 * std::numbers::pi + 10), 0.04)
          << name_of(isa) << uses_mis;
  }
}

std::uint64_t shadow_rays_of(const Scene& scene) {
  const View view = frame_view(scene.cameras[0], {.samples = 1});
  Picture picture = Picture::blank(view.width, view.height);
  return Renderer(scene, {}).render(view, whole(view), picture).shadow;
}

TEST(LightTree, IsOnlyForManyLightsAndPathsThatBounce) {
  const auto with_lights = [](Scene scene, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i)
      scene.lights.push_back({PointLight{{static_cast<float>(i), 0, 3}, all_axes(9.0F), true}});
    return scene;
  };
  EXPECT_EQ(shadow_rays_of(with_lights(lit_floor(), kMostLightsWithoutTree)), 256 * kMostLightsWithoutTree);
  EXPECT_EQ(shadow_rays_of(with_lights(lit_floor(), 500)), 256 * LightTree::draws_at(0));
  EXPECT_EQ(shadow_rays_of(with_lights(lit_floor(0), 50)), 256 * 50);
  Scene plain = with_lights(lit_floor(), 50);
  plain.cameras[0].integrator.paths.reset();
  EXPECT_EQ(shadow_rays_of(plain), 256 * 50);
}

TEST(LightTree, TakesLightsThatLieInOnePlaceOrAreDark) {
  Scene one = lit_floor();
  Scene many = one;
  one.lights = {{PointLight{{1, 0, 3}, all_axes(600.0F), true}}};
  for (int i = 0; i < 600; ++i)
    many.lights.push_back({PointLight{{1, 0, 3}, all_axes(i % 2 == 0 ? 2.0F : 0), true}});
  EXPECT_NEAR(mean_red(many, 4) / mean_red(one, 4), 1, 1e-3);
}

TEST(LightTree, FloatsDoNotDependOnThreadsOrCropsAndAPixelNamesItsLights) {
  Scene scene = lit_floor();
  add_emitters(scene, 60);
  scene.cameras[0].width = 40;
  const View view = frame_view(scene.cameras[0], {.samples = 3});
  const FloatPicture full = render_floats(scene, {}, {.samples = 3});
  with_threads(5, [&] { EXPECT_TRUE(render_floats(scene, {}, {.samples = 3}) == full); });
  RayTree tree(21, 7);
  FloatPicture part = FloatPicture::blank(1, 1);
  Renderer(scene, {}).render(view, {21, 7, 1, 1}, part, {.observer = &tree});
  EXPECT_EQ(part.at(0, 0), full.at(21, 7));
  EXPECT_THAT(tree.rays().front().lights,
              ::testing::SizeIs(::testing::AllOf(::testing::Ge(1), ::testing::Le(4))));
}

}  // namespace
}  // namespace glint::test
