// Time and memory must grow in step with the input. Each pair of lines here differs tenfold in one thing.
#include <fmt/format.h>

#include <fstream>

#include "bench/inputs.h"

namespace glint::bench {
namespace {

/// In `entry`, {0} is a number that differs from one copy to the next.
std::string copies(const char* entry, std::int64_t count) {
  std::string text;
  for (std::int64_t i = 1; i <= count; ++i) text += fmt::format(fmt::runtime(entry), i);
  return text;
}

constexpr const char* kCamera =
    "<Camera><Position>0 0 9</Position><Gaze>0 0 -1</Gaze><Up>0 1 0</Up><NearPlane>-1 1 -1 "
    "1</NearPlane><NearDistance>1</NearDistance>"
    "<ImageResolution>64 64</ImageResolution><ImageName>{0}.ppm</ImageName></Camera>\n";
constexpr const char* kVertex = "{0}e-4 1 0\n";
constexpr const char* kLight =
    "<PointLight><Position>{0} 1 9</Position><Intensity>9 9 9</Intensity></PointLight>\n";
constexpr const char* kMaterial = "<Material><DiffuseReflectance>1 1 {0}</DiffuseReflectance></Material>\n";
constexpr const char* kMesh =
    "<Mesh id='{0}'><Material>1</Material><Transformations>t{0}</Transformations><Faces>1 2 "
    "3</Faces></Mesh>\n";
constexpr const char* kDeclare = "#declare Name{0} = {0};\n";

/// A scene with `count` copies of `grown`, and one of everything else.
std::string scene_text(const char* grown, std::int64_t count) {
  if (grown == kDeclare) return copies(kDeclare, count) + "sphere { 0, Name1 }";
  const auto many = [&](const char* entry) { return copies(entry, entry == grown ? count : 1); };
  return fmt::format(
      "<Scene><Cameras>{}</Cameras><Lights>{}</Lights><Materials>{}</Materials><VertexData>-1 0 0 1 0 0 "
      "{}</VertexData>"
      "<Transformations>{}</Transformations><Objects>{}</Objects></Scene>",
      many(kCamera), many(kLight), many(kMaterial), many(kVertex),
      copies("<Translation id='{0}'>{0} 0 0</Translation>\n", grown == kMesh ? count : 1), many(kMesh));
}

void scaling(benchmark::State& state, const char* grown) {
  const std::string path = scratch_path("scaling.txt");
  std::ofstream(path) << scene_text(grown, state.range());
  measure_process(state, path);
}

template <std::int64_t kCount>
void tenfold(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(kCount)->Arg(10 * kCount)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(scaling, vertices, kVertex)->Apply(tenfold<500'000>);
BENCHMARK_CAPTURE(scaling, meshes, kMesh)->Apply(tenfold<10'000>);
BENCHMARK_CAPTURE(scaling, materials, kMaterial)->Apply(tenfold<10'000>);
BENCHMARK_CAPTURE(scaling, lights, kLight)->Apply(tenfold<1'000>);
BENCHMARK_CAPTURE(scaling, cameras, kCamera)->Apply(tenfold<300>);
BENCHMARK_CAPTURE(scaling, declares, kDeclare)->Apply(tenfold<10'000>);

}  // namespace
}  // namespace glint::bench
