// Each kernel on one batch, on each instruction set that the machine has.
#include <functional>
#include <memory>

#include "base/text_stream.h"
#include "bench/inputs.h"
#include "kernels/kernels.h"
#include "read/read_scene.h"
#include "tests/support/pov_patterns.h"
#include "tests/support/random_scene.h"
#include "trace/world.h"

namespace glint::bench {
namespace {

/// One tile of a scene, taken through every kernel once so that each has its input.
struct Bench {
  Bench(Scene source, Isa isa)
      : scene(std::move(source)),
        world(scene, isa),
        kernels(kernels_for(isa)),
        view(frame_view(scene.cameras[0], {kTileSide, kTileSide, 0.6, 0.6})) {
    work.geometry = &world.geometry();
    work.view = &view;
    work.rules = {.max_depth = 1};
    make_rays();
    is_lit = kernels.find_hits(work, rays);
    kernels.find_surfaces(work, rays);
    kernels.map_surfaces(work, rays);
    kernels.apply_materials(work, rays);
    is_lit = is_lit && kernels.shade(work, rays, scene.lights[0]);
  }

  void make_rays() { kernels.camera_rays(work, {}, {0, 0, kTileSide, kTileSide}, {0.5F, 0.5F}, rays); }

  Workspace work{};
  RayBatch rays{}, reflected{}, refracted{};
  TileBytes bytes{};
  Scene scene;
  World world;
  const Kernels& kernels;
  View view;
  bool is_lit = false;
};

using Step = std::function<void(Bench&)>;

void add(const std::string& name, const Scene& scene, const Step& step) {
  for (int i = 0; i <= static_cast<int>(best_isa()); ++i) {
    const auto isa = static_cast<Isa>(i);
    benchmark::RegisterBenchmark(("kernel/" + name + "/" + std::string(name_of(isa))).c_str(),
                                 [=](benchmark::State& state) {
                                   const FlushToZero flush_to_zero;
                                   const auto bench = std::make_unique<Bench>(scene, isa);
                                   require(state, bench->is_lit, "the tile shows nothing");
                                   while (state.KeepRunning()) step(*bench);
                                   report_rate(state, "rays", kBatchSize);
                                 })
        ->MinTime(0.1);
  }
}

Scene scene_of(test::Kind kind) {
  test::Rng rng(1);
  Scene scene = test::empty_stage();
  scene.materials.push_back({.pigment = {all_axes(1.0F)}});
  for (int i = 0; i < 16; ++i) test::add_random_shape(scene, kind, 0, rng);
  return scene;
}

bool register_all() {
  const Step find_hits = [](Bench& b) { b.kernels.find_hits(b.work, b.rays); };
  using test::kKindNames;
  for (std::size_t i = 0; i < kKindNames.size(); ++i) {
    add(std::string("find_hits/") + kKindNames[i], scene_of(static_cast<test::Kind>(i)), find_hits);
  }

  for (const auto& [text, scene, pixels] : test::known_answers("patterns")) {
    Diagnostics diagnostics;
    const std::string wall =
        "#declare Grey = color_map { [0 rgb 0] [1 rgb 1] } light_source { 0, 1 } plane { z, 2 pigment { " +
        text + " } }";
    MemorySource source(wall);

    add("pattern/" + text.substr(0, text.find(' ')),
        read_scene(source, "wall", {}, diagnostics).value_or(test::empty_stage()),
        [](Bench& b) { b.kernels.apply_materials(b.work, b.rays); });
  }

  const Scene opaque = test::random_scene(0, 27);
  const Scene filtering = test::random_scene(1, 27);
  const Step add_unshadowed = [](Bench& b) { b.kernels.add_unshadowed(b.work, b.rays, b.scene.lights[0]); };
  add("camera_rays", opaque, &Bench::make_rays);
  add("find_surfaces", opaque, [](Bench& b) { b.kernels.find_surfaces(b.work, b.rays); });
  add("map_surfaces", opaque, [](Bench& b) { b.kernels.map_surfaces(b.work, b.rays); });
  add("apply_materials", opaque, [](Bench& b) { b.kernels.apply_materials(b.work, b.rays); });
  add("shade", opaque, [](Bench& b) { b.kernels.shade(b.work, b.rays, b.scene.lights[0]); });
  add("add_unshadowed/opaque", opaque, add_unshadowed);
  add("add_unshadowed/filters", filtering, add_unshadowed);
  add("deposit", opaque, [](Bench& b) { b.kernels.add_to_film(b.work, b.rays); });
  add("scatter", filtering, [](Bench& b) { b.kernels.scatter(b.work, b.rays, b.reflected, b.refracted); });
  add("quantise", opaque, [](Bench& b) { b.kernels.quantise(b.work.pixels, {}, b.bytes); });
  return true;
}

[[maybe_unused]] const bool kRegistered = register_all();

}  // namespace
}  // namespace glint::bench
