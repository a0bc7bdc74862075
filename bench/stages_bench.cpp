// The four stages of a run: parse, build, trace and write.
#include <filesystem>

#include "bench/inputs.h"
#include "image/picture_file.h"
#include "render/renderer.h"
#include "render/threads.h"

namespace glint::bench {
namespace {

constexpr std::size_t kMillion = 1'000'000;

std::string million_as_xml() { return generated_scene("million", "1000000"); }
std::string million_as_ply() { return generated_scene("million_ply", "--ply binary_little_endian 1000000"); }
std::string million_as_obj() { return generated_scene("million_obj", "--obj 1000000"); }
std::string still_life() { return GLINT_SOURCE_DIR "/scenes/still_life.xml"; }
std::string glassware() { return GLINT_SOURCE_DIR "/scenes/glassware.pov"; }

/// On one thread, which is how the forms of a mesh are compared.
void parse(benchmark::State& state, std::string (*make_scene)()) {
  const std::string path = make_scene();
  const Scene scene = load(path);
  require(state, scene.triangles.size() > kMillion, "triangles are missing");
  with_threads(1, [&] {
    while (state.KeepRunning()) load(path);
  });
  report_rate(state, "bytes", static_cast<double>(std::filesystem::file_size(scene.files.back())));
}

void build(benchmark::State& state) {
  const Scene scene = load(million_as_ply());
  require(state, World(scene, best_isa()).geometry().bvh != nullptr, "nothing was built");
  while (state.KeepRunning()) const World world(scene, best_isa());
  report_rate(state, "triangles", kMillion);
}

void trace(benchmark::State& state, std::string (*make_scene)()) {
  const Scene scene = load(make_scene());
  const Renderer renderer(scene, {});
  const View view = frame_view(scene.cameras[0], {});
  Picture picture = Picture::blank(view.width, view.height);
  const RayCounts rays = renderer.render(view, whole(view), picture);
  require(state, rays.shadow > 0 && rays.reflected > 0, "the camera sees nothing");
  while (state.KeepRunning()) renderer.render(view, whole(view), picture);
  report_rate(state, "rays", static_cast<double>(rays.traced()));
}

void write(benchmark::State& state, const char* name, PpmStyle style) {
  const Scene scene = load(still_life());
  const View view = frame_view(scene.cameras[0], {});
  Picture picture = Picture::blank(view.width, view.height);
  Renderer(scene, {}).render(view, whole(view), picture);
  save_picture(scratch_path(name), picture, style);
  require(state, load_picture(scratch_path(name)) == picture, "the file holds another picture");
  while (state.KeepRunning()) save_picture(scratch_path(name), picture, style);
  report_rate(state, "bytes", static_cast<double>(picture.bytes.size()));
}

void ten_thousand_instances(benchmark::State& state) {
  measure_process(state, generated_scene("instances", "--ply binary_little_endian --instances 10000 100000"));
}

BENCHMARK_CAPTURE(parse, million_xml, million_as_xml)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(parse, million_ply, million_as_ply)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(parse, million_obj, million_as_obj)->Apply(in_milliseconds);
BENCHMARK(build)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(trace, million, million_as_ply)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(trace, still_life, still_life)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(trace, glassware, glassware)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write, p6, "p6.ppm", PpmStyle::kBinary)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write, p3, "p3.ppm", PpmStyle::kText)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write, png, "picture.png", PpmStyle::kBinary)->Apply(in_milliseconds);
BENCHMARK(ten_thousand_instances)->Apply(in_milliseconds);

}  // namespace
}  // namespace glint::bench
