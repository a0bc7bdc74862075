#include "bench/inputs.h"

#include <cstdlib>
#include <fstream>
#include <set>

#include "read/read_scene.h"

namespace glint::bench {

std::string scratch_path(const std::string& name) { return GLINT_BUILD_DIR "/bench/" + name; }

std::string generated_scene(const std::string& name, const std::string& arguments,
                            const std::string& script) {
  static std::set<std::string> written;
  std::string path = scratch_path(name + ".xml");
  if (!written.insert(name).second) return path;
  // Paths go through the environment, so that the shell never parses them.
  setenv("GENERATOR", (GLINT_SOURCE_DIR "/tools/" + script).c_str(), 1);
  setenv("SCENE", path.c_str(), 1);
  if (std::system(fmt::format(R"("$GENERATOR" {} "$SCENE")", arguments).c_str()) != 0) {
    throw std::runtime_error("cannot write " + path);
  }
  return path;
}

std::string hard_scene(const std::string& kind) { return generated_scene(kind, kind, "make_hard_scene.py"); }

Scene load(const std::string& path) {
  Diagnostics diagnostics;
  std::optional<Scene> scene = read_scene(path, {}, diagnostics);
  if (!scene) throw std::runtime_error(diagnostics.text());
  return std::move(*scene);
}

void measure_process(benchmark::State& state, const std::string& scene_path) {
  setenv("BUILD", GLINT_BUILD_DIR, 1);
  setenv("SCENE", scene_path.c_str(), 1);
  const char* const command =
      R"(cd "$BUILD/bench" && ../src/raytracer --output-dir pictures --stats stats.json "$SCENE")";
  while (state.KeepRunning()) require(state, std::system(command) == 0, "the render failed");
  std::ifstream stats(scratch_path("stats.json"));
  double bytes = 0;
  for (std::string word; stats >> word;) {
    if (word == "\"peak_memory_bytes\":") stats >> bytes;
  }
  state.counters["peak_bytes"] = bytes;
}

}  // namespace glint::bench
