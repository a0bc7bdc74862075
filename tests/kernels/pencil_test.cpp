// Pencils against packets, which must find the very same hits, and against the reference tracer.
#include "image/compare.h"
#include "read/lowering.h"
#include "render/renderer.h"
#include "render/work_map.h"
#include "tests/reference/tracer.h"
#include "tests/support/pencil_scenes.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

struct Traced {
  Picture picture;
  RayCounts rays;
};

Traced traced(const Scene& scene, const RenderOptions& options, const RenderHooks& hooks = {}) {
  const View view = frame_view(scene.cameras[0], {});
  Traced result{Picture::blank(view.width, view.height), {}};
  result.rays = Renderer(scene, options).render(view, whole(view), result.picture, hooks);
  return result;
}

/// Returns what the pencils gave.
Traced expect_routes_agree(const Scene& scene, RenderOptions options) {
  Traced pencils = traced(scene, options);
  options.pencils = false;
  const Traced packets = traced(scene, options);
  EXPECT_EQ(compare(pencils.picture, packets.picture, 0).differing, 0) << name_of(options.isa);
  // A grid's rays are not made where the walk has found nothing in their way.
  const bool has_grid =
      std::ranges::any_of(scene.lights, [](const Light& light) { return light.grid.has_value(); });
  if (!has_grid) {
    EXPECT_EQ(pencils.rays.traced(), packets.rays.traced()) << name_of(options.isa);
  }
  EXPECT_GT(pencils.rays.in_pencils, 0);
  EXPECT_EQ(packets.rays.in_pencils, 0);
  return pencils;
}

void expect_all_agree(const Scene& scene, RenderOptions options = {}) {
  const Picture expected = reference::render(scene, options);
  for (const Isa isa : all_isas()) {
    options.isa = isa;
    // Rounding may send a few rays to the other side of an edge.
    EXPECT_LE(compare(expect_routes_agree(scene, options).picture, expected, 1).differing, 5) << name_of(isa);
  }
}

class HardToProject : public ::testing::TestWithParam<std::size_t> {};
using SlowHardToProject = HardToProject;

TEST_P(HardToProject, AgreesWithPacketsAndTheReference) {
  expect_all_agree(pencil_scenes()[GetParam()].make(1));
}

TEST_P(SlowHardToProject, AgreesWithPacketsOnManySeeds) {
  for (unsigned seed = 2; seed < 14; ++seed) {
    SCOPED_TRACE(seed);
    Scene scene = pencil_scenes()[GetParam()].make(seed);
    scene.cameras[0].width = 200 + static_cast<int>(seed);
    scene.cameras[0].height = 121;
    for (const Isa isa : all_isas()) expect_routes_agree(scene, {.cull = seed % 4 == 0, .isa = isa});
  }
}

std::string scene_name(const ::testing::TestParamInfo<std::size_t>& each) {
  return pencil_scenes()[each.param].name;
}

INSTANTIATE_TEST_SUITE_P(Pencils, HardToProject, ::testing::Range(std::size_t{0}, pencil_scenes().size()),
                         scene_name);
INSTANTIATE_TEST_SUITE_P(SlowPencils, SlowHardToProject,
                         ::testing::Range(std::size_t{0}, pencil_scenes().size()), scene_name);

class WithEveryShape : public ::testing::TestWithParam<unsigned> {};

TEST_P(WithEveryShape, AgreesWithPacketsAndTheReference) {
  const unsigned seed = GetParam();
  Scene scene = random_scene(seed, seed < 8 ? 27 : 220);
  scene.instances.clear();  // Pencils stand aside for them.
  if (seed == 2) scene.cameras[0].samples = 4;
  expect_all_agree(scene, {.cull = seed == 1});
}

INSTANTIATE_TEST_SUITE_P(Pencils, WithEveryShape, ::testing::Values(0U, 1U, 2U, 7U));
INSTANTIATE_TEST_SUITE_P(SlowPencils, WithEveryShape, ::testing::Values(4U, 5U, 6U, 9U, 10U));

/// Red is the light, which is behind the mesh, and blue is the background.
Scene watertight_stage(Vec3f light) {
  Scene scene = pencil_stage();
  scene.cameras[0].width = scene.cameras[0].height = 33;
  scene.lights = {{PointLight{light, {1e6F, 0, 0}, false}}};
  scene.ambient_light = {};
  scene.background = {0, 0, 255};
  return scene;
}

TEST(Pencils, NoRaySlipsThroughASharedEdgeOrCorner) {
  // Each pixel's ray, and then its shadow ray, passes through a corner or the middle of an edge.
  const auto grid_at = [](double z, double half) {
    return [=](double u, double v) { return Vec3d{(2 * u - 1) * half, (2 * v - 1) * half, z}; };
  };
  Scene scene = watertight_stage({0, 0, -12});
  add_sheet(scene, kMatt, 17, grid_at(0, 12.0 * 17 / 33));
  scene.materials[kMatt].two_sided = 1;
  Scene shaded = scene;
  add_sheet(shaded, kMatt, 17, grid_at(-5, 7.0 * 17 / 33));
  for (const Isa isa : all_isas()) {
    const Traced dark = traced(shaded, {.isa = isa});
    EXPECT_THAT(dark.picture.bytes, ::testing::Each(0)) << name_of(isa);
    EXPECT_EQ(dark.rays.shadow, 33 * 33);
    EXPECT_GE(dark.rays.in_pencils, 2 * 32 * 32);
  }
}

TEST(Pencils, NoRayLeavesAClosedMeshAtItsPole) {
  Scene scene = watertight_stage({0, 0, -30});
  add_globe(scene, kMatt, 16, {0, 0, 10}, 5);
  scene.materials[kMatt].two_sided = 1;
  add_globe(scene, kMatt, 16, {0, 0, -30}, 2);
  for (const double plane : {1.0, 1e-3, 1e-6}) {
    scene.cameras[0].plane_width = scene.cameras[0].plane_height = plane;
    for (const Isa isa : all_isas())
      EXPECT_THAT(expect_routes_agree(scene, {.isa = isa}).picture.bytes, ::testing::Each(0)) << plane;
  }
}

TEST(Pencils, TheFirstShapeListedWinsATie) {
  const auto wall = [](double u, double v) { return Vec3d{20 * u - 10, 20 * v - 10, -2}; };
  Scene scene = pencil_stage();
  add_sheet(scene, kRed, 5, wall);
  const Scene alone = scene;
  add_sheet(scene, kGreen, 1, wall);
  add_sheet(scene, kGreen, 9, wall);
  for (const Isa isa : all_isas())
    EXPECT_TRUE(expect_routes_agree(scene, {.isa = isa}).picture == render(alone, {.isa = isa}))
        << name_of(isa);
}

Scene many_leaves() { return pencil_scenes().front().make(1); }

TEST(Pencils, TakeCameraRaysShadowRaysAndThoseOffAFlatMirror) {
  Scene scene = pencil_stage();
  add_sheet(scene, kMirror, 3, [](double u, double v) {
    return Vec3d{40 * u - 20, 40 * v - 20, 3 * u - 2 * v};
  });
  scene.lights = {{PointLight{{1, 2, 30}, all_axes(90.0F), false}},
                  {SpotLight{{0, 0, 30}, {0, 0, -1}, all_axes(90.0F), 0.5F, 0.4F}},
                  {DirectionalLight{{0, 0.6F, 0.8F}, all_axes(90.0F)}}};
  for (const bool is_orthographic : {false, true}) {
    if (is_orthographic) scene.cameras[0].projection = Orthographic{};
    scene.cameras[0].samples = is_orthographic ? 1 : 4;
    const RayCounts rays = traced(scene, {}).rays;
    EXPECT_EQ(rays.reflected, rays.camera);
    EXPECT_EQ(rays.shadow, 3 * rays.camera);
    EXPECT_EQ(rays.in_pencils, rays.traced());
  }
}

TEST(Pencils, LeaveTheRaysOffACurvedMirrorToPackets) {
  Scene scene = pencil_stage();
  scene.lights.clear();
  add_sphere({scene, add_object(scene, {"ball", {}, kMirror}), {}}, {}, 4);
  const RayCounts rays = traced(scene, {}).rays;
  EXPECT_GT(rays.reflected, 500);
  EXPECT_EQ(rays.in_pencils, rays.camera);
}

TEST(Pencils, AgreeWithPacketsWhereEdgesAreSmoothed) {
  expect_routes_agree(many_leaves(), {.edge_threshold = 0.3F});
}

TEST(Pencils, RaysToASmallAreaLightShareAWalk) {
  Scene sampled = many_leaves();
  sampled.max_depth = 0;
  sampled.cameras[0].width = 144;
  sampled.cameras[0].height = 96;
  Scene grid = sampled;
  sampled.lights = {{AreaLight{{5, 9, 8}, {0.5F, 0, 0}, {0, 0, 0.5F}, {0, -1, 0}, all_axes(4e4F)}}};
  grid.lights.resize(1);
  grid.lights[0].grid = ShadowGrid{{0.5F, 0, 0}, {0, 0, 0.5F}, 3, 3, 0, true};
  Scene turning = grid;
  turning.lights[0].grid = ShadowGrid{{2, 0, 0}, {0, 0, 2}, 2, 2, 0, true, true, true};
  for (const Scene* scene : {&sampled, &grid, &turning}) {
    for (const Isa isa : all_isas()) {
      const RayCounts rays = expect_routes_agree(*scene, {.isa = isa}).rays;
      EXPECT_GT(rays.in_pencils, rays.camera + rays.shadow / 4) << name_of(isa);
    }
  }
}

TEST(Pencils, AHeatMapCountsTheirTestsAndLeavesThePictureAlone) {
  const Scene scene = many_leaves();
  WorkMap work(whole(frame_view(scene.cameras[0], {})));
  const Traced watched = traced(scene, {.quick = true}, {.observer = &work});
  EXPECT_TRUE(watched.picture == render(scene, {.quick = true}));
  EXPECT_EQ(watched.rays.in_pencils, watched.rays.camera);
  EXPECT_EQ(work.values().front(), 1) << "a ray that passes everything by";
  EXPECT_GT(work.values()[16 * 48 + 16], 8) << "a ray that meets the globe";
}

}  // namespace
}  // namespace glint::test
