#include "cli/stats.h"

#include <fmt/format.h>

#include <fstream>

#include "kernels/kernels.h"

namespace glint {
namespace {

double ratio(double a, double b) { return b > 0 ? a / b : 0; }

double rays_per_second(const Stats& stats) {
  return ratio(static_cast<double>(stats.rays.traced()), stats.trace_seconds);
}

double packet_fill(const Stats& stats) {
  return ratio(static_cast<double>(stats.rays.traced()),
               static_cast<double>(stats.rays.packets * kernels_for(stats.isa).lanes));
}

std::size_t total_shapes(const Stats& stats) {
  std::size_t total = 0;
  for (const auto& [kind, count] : stats.shapes) total += count;
  return total;
}

/// Not from getrusage(), whose figure includes the process that started this one.
std::size_t peak_memory_bytes() {
  std::ifstream status("/proc/self/status");
  std::size_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  return kibibytes << 10U;
}

}  // namespace

void Stats::count_shapes(const Scene& scene) {
  shapes["triangles"] += scene.triangles.size();
  scene.shapes.for_each_kind(
      [&]<typename Shape>(const std::vector<Shape>& of_kind) { shapes[Shape::kName] += of_kind.size(); });
  shapes["instances"] += scene.instances.size();
}

std::string tracetime_line(double seconds) { return fmt::format("Tracetime: {:.0f} ms\n", seconds * 1000); }

std::string stats_json(const Stats& stats) {
  const RayCounts& rays = stats.rays;
  std::string shapes;
  for (const auto& [kind, count] : stats.shapes) shapes += fmt::format("\"{}\": {}, ", kind, count);
  return fmt::format(R"({{
  "seconds": {{"parse": {:.6f}, "build": {:.6f}, "trace": {:.6f}, "write": {:.6f}}},
  "rays": {{"camera": {}, "shadow": {}, "reflected": {}, "refracted": {}, "total": {}}},
  "routes": {{"pencils": {}, "packets": {}}},
  "rays_dropped_by_cutoff": {},
  "rays_per_second": {:.0f},
  "packets": {{"count": {}, "width": {}, "fill": {:.4f}}},
  "shapes": {{{}"total": {}}},
  "pictures": {},
  "peak_memory_bytes": {},
  "threads": {},
  "isa": "{}"
}}
)",
                     stats.parse_seconds, stats.build_seconds, stats.trace_seconds, stats.write_seconds,
                     rays.camera, rays.shadow, rays.reflected, rays.refracted, rays.traced(), rays.in_pencils,
                     rays.traced() - rays.in_pencils, rays.dropped, rays_per_second(stats), rays.packets,
                     kernels_for(stats.isa).lanes, packet_fill(stats), shapes, total_shapes(stats),
                     stats.pictures, peak_memory_bytes(), stats.threads, name_of(stats.isa));
}

std::string stats_summary(const Stats& stats) {
  const RayCounts& rays = stats.rays;
  return fmt::format(
      "time:  parse {:.1f} ms, build {:.1f} ms, trace {:.1f} ms, write {:.1f} ms\n"
      "rays:  {} camera, {} shadow, {} reflected, {} refracted, {} dropped by the cutoff\n"
      "speed: {:.1f} million rays a second, packets {:.0f}% full, {} on {} thread{}\n"
      "size:  {} shapes, peak memory {:.0f} MB\n"
      "route: {} rays in pencils, {} in packets\n",
      stats.parse_seconds * 1000, stats.build_seconds * 1000, stats.trace_seconds * 1000,
      stats.write_seconds * 1000, rays.camera, rays.shadow, rays.reflected, rays.refracted, rays.dropped,
      rays_per_second(stats) / 1e6, packet_fill(stats) * 100, name_of(stats.isa), stats.threads,
      stats.threads == 1 ? "" : "s", total_shapes(stats), static_cast<double>(peak_memory_bytes()) / 1e6,
      rays.in_pencils, rays.traced() - rays.in_pencils);
}

}  // namespace glint
