// Reading many small elements, and anti-aliasing.
#include <filesystem>

#include "bench/inputs.h"
#include "render/renderer.h"

namespace glint::bench {
namespace {

/// What `-t` times: building and tracing.
void build_and_trace(benchmark::State& state, const Scene& scene, const RenderOptions& options,
                     const Framing& framing) {
  const View view = frame_view(scene.cameras[0], framing);
  Picture picture = Picture::blank(view.width, view.height);
  const RayCounts rays = Renderer(scene, options).render(view, whole(view), picture);
  require(state, rays.shadow > 0, "the camera sees nothing");
  while (state.KeepRunning()) Renderer(scene, options).render(view, whole(view), picture);
  report_rate(state, "rays", static_cast<double>(rays.traced()));
}

void small_elements(benchmark::State& state, const char* kind) {
  const std::string path = hard_scene(kind);
  while (state.KeepRunning()) load(path);
  report_rate(state, "bytes", static_cast<double>(std::filesystem::file_size(path)));
}

void sixteen_samples(benchmark::State& state, std::optional<float> edge_threshold) {
  build_and_trace(state, load(GLINT_SOURCE_DIR "/scenes/still_life.xml"), {.edge_threshold = edge_threshold},
                  {.samples = 16});
}

BENCHMARK_CAPTURE(small_elements, spheres, "spheres")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(small_elements, chains, "chains")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(sixteen_samples, everywhere, std::nullopt)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(sixteen_samples, at_edges, kDefaultEdgeThreshold)->Apply(in_milliseconds);

}  // namespace
}  // namespace glint::bench
