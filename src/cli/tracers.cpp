#include "cli/tracers.h"

#include "cli/run.h"
#include "program/process.h"

namespace glint {

void run_raytracer(int argc, char** argv) {
  run_process("raytracer", kFailed, [&] {
    return run_command(parse_raytracer_command({argv, argv + argc}, "raytracer"));
  });
}

void run_tracer(int argc, char** argv) {
  run_process("tracer", kFailed, [&] { return run_command(parse_tracer_command({argv, argv + argc})); });
}

}  // namespace glint
