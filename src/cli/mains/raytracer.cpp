#include "cli/run.h"
#include "program/process.h"

int main(int argc, char** argv) {
  using namespace glint;
  run_process("raytracer", kFailed, [&] {
    return run_command(parse_raytracer_command({argv, argv + argc}, "raytracer"));
  });
}
