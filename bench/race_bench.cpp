#include "bench/race_bench.h"

#include <functional>
#include <numeric>

#include "bench/baselines.h"
#include "bench/inputs.h"
#include "image/compare.h"
#include "render/renderer.h"

namespace glint::bench {
namespace {

using Trace = std::function<void(const View&, Picture&)>;

/// Builds what it needs, and returns the function that traces.
using Runner = std::function<Trace()>;

Runner glint_runner(const Scene& scene, bool pencils) {
  return [&scene, pencils] {
    return [renderer = std::make_shared<Renderer>(scene, RenderOptions{.pencils = pencils})](
               const View& view, Picture& picture) { renderer->render(view, whole(view), picture); };
  };
}

template <typename Baseline>
Runner baseline_runner(const Scene& scene, const Baseline& baseline) {
  return [plain = std::make_shared<PlainScene>(scene), baseline] {
    return [&, bvh = std::shared_ptr(plain->build())](const View& view, Picture& picture) {
      baseline(*plain, bvh.get(), view, picture);
    };
  };
}

Runner packet_runner(const Scene& scene, bool are_coherent) {
  return baseline_runner(scene,
                         [=](const PlainScene& plain, RTCScene bvh, const View& view, Picture& picture) {
                           trace_packets(plain, bvh, view, are_coherent, picture);
                         });
}

/// Returns the last camera's picture.
Picture run(const Runner& runner, const Scene& scene) {
  const Trace trace = runner();
  Picture picture;
  for (const Camera& camera : scene.cameras) {
    const View view = frame_view(camera, {});
    picture = Picture::blank(view.width, view.height);
    trace(view, picture);
  }
  return picture;
}

double mean_level(const Picture& picture) {
  return std::accumulate(picture.bytes.begin(), picture.bytes.end(), 0.0) /
         static_cast<double>(picture.bytes.size());
}

/// A wrong picture has no speed. Tiny mirrors magnify rounding, so some pixels may differ, and noise differs
/// in all.
bool is_alike(const Scene& scene, const Picture& a, const Picture& b) {
  if (scene.cameras.back().integrator.paths) return std::abs(mean_level(a) / mean_level(b) - 1) < 0.01;
  return compare(a, b, 2).differing < std::int64_t{a.width} * a.height / 20;
}

void race(benchmark::State& state, const std::function<std::string()>& path,
          const std::function<Runner(const Scene&)>& runner_for) try {
  const Scene scene = load(path());
  const Runner runner = runner_for(scene);
  require(state, is_alike(scene, run(runner, scene), run(glint_runner(scene, true), scene)),
          "the picture is not Glint's");
  while (state.KeepRunning()) run(runner, scene);
} catch (const std::runtime_error& error) {
  state.SkipWithError(error.what());
}

/// `path()` is called only if one of them runs.
void add_runners(const std::string& name, const std::function<std::string()>& path, bool has_paths) {
  const auto add = [&](const char* runner, const std::function<Runner(const Scene&)>& runner_for) {
    benchmark::RegisterBenchmark(("race/" + name + "/" + runner).c_str(), race, path, runner_for)
        ->Apply(in_milliseconds);
  };
  add("glint", [](const Scene& scene) { return glint_runner(scene, true); });
  add("embree_single_rays", [](const Scene& scene) { return baseline_runner(scene, trace_single_rays); });
  if (has_paths) return;
  add("glint_no_pencils", [](const Scene& scene) { return glint_runner(scene, false); });
  add("embree_packets", [](const Scene& scene) { return packet_runner(scene, false); });
  add("embree_coherent_packets", [](const Scene& scene) { return packet_runner(scene, true); });
}

}  // namespace

void add_race(const std::string& name, const std::string& scene_path) {
  add_runners(
      name, [=] { return scene_path; }, load(scene_path).cameras.back().integrator.paths.has_value());
}

void add_hard_races() {
  for (const char* kind : {"dense", "mirrors", "leaves", "needles", "vista", "spheres", "chains", "lights"})
    add_runners(
        kind, [=] { return hard_scene(kind); }, false);
  for (const std::string kind : {"mirrors", "leaves", "needles", "chains", "hall", "lights"})
    add_runners(
        "paths_" + kind,
        [=] { return generated_scene("paths_" + kind, "--paths " + kind, "make_hard_scene.py"); }, true);
}

}  // namespace glint::bench
